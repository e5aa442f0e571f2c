/* Expected years for many people. Those who differ only in table and age share the work: through
   one backward pass where the discount allows it, and else through a fit over each year of age. */
#include "base_parallel.h"
#include "base_values.h"
#include "core/base/interpolation.h"
#include "discount_spans.h"
#include "life_lives.h"
#include "life_table.h"

#include <math.h>

/* The people of one table and one year of age. */
typedef struct {
  size_t people, example;
  ly_fit fit;
} cohort;

typedef struct {
  size_t size, tables;
  ly_life *lives;    /* by table */
  double **at_knots; /* by table */
  ly_discount discount;
  double delay;
  ly_column age, ratio, horizon;
  const int *table; /* by person, from 1 */
  size_t table_step;
  cohort *cohorts;
  size_t *first_cohort; /* by table */
  double *years;
} years_job;

enum { WALKS_PER_CHUNK = 512, FITTED_PER_CHUNK = 8192, COHORTS_PER_CHUNK = 4 };

/* NULL for a person of whom anything is missing. */
static const ly_life *life_of(const years_job *job, const size_t person) {
  const int table = job->table[person * job->table_step];
  const int missing = isnan(ly_at(job->age, person)) || isnan(ly_at(job->ratio, person)) ||
                      isnan(ly_at(job->horizon, person)) ||
                      isnan(ly_at(job->discount.rates, person));
  return table == NA_INTEGER || missing ? NULL : &job->lives[table - 1];
}

typedef struct {
  const years_job *job;
  const ly_life *life;
  const ly_discount *discount;
  size_t row;
} person_kind;

static double years_at_age(const void *context, const double age) {
  const person_kind *kind = context;
  const years_job *job = kind->job;
  const ly_person person = {age, job->delay, ly_at(job->ratio, kind->row),
                            ly_at(job->horizon, kind->row)};
  return ly_expected_years(kind->life, kind->discount, &person);
}

static int knots_chunk(const void *data, const ly_chunk chunk) {
  const years_job *job = data;
  for (size_t k = chunk.from; k < chunk.to; k++)
    if (job->at_knots[k])
      ly_years_at_knots(&job->lives[k], &job->discount, job->ratio.values[0], job->at_knots[k]);
  return 0;
}

static void pass_backwards(years_job *job, SEXP threads) {
  job->at_knots = (double **)ly_scratch(job->tables, sizeof(double *));
  for (size_t k = 0; k < job->tables; k++) {
    const ly_age_weights *weights = &job->lives[k].weights;
    job->at_knots[k] = weights->from ? ly_scratch(weights->count + 1, sizeof(double)) : NULL;
  }
  ly_parallel(job->tables, LY_TABLES_PER_CHUNK, threads, knots_chunk, job);
}

/* The whole years from the table's first age, which `delay` has moved, to this age. */
static size_t year_in(const years_job *job, const ly_life *life, const double age) {
  return (size_t)(int)(age - (life->survival.first - job->delay));
}

static cohort *cohort_of(const years_job *job, const ly_life *life, const double age) {
  return &job->cohorts[job->first_cohort[life - job->lives] + year_in(job, life, age)];
}

static int fit_chunk(const void *data, const ly_chunk chunk) {
  const years_job *job = data;
  for (size_t i = chunk.from; i < chunk.to; i++) {
    const cohort *own = &job->cohorts[i];
    if (!own->fit.slots) continue;
    const person_kind kind = {job, life_of(job, own->example), &job->discount, own->example};
    ly_fit_function((ly_costly_function){years_at_age, &kind}, &own->fit);
  }
  return 0;
}

/* Sorts the people into cohorts, and returns how many of those there are. */
static size_t gather_cohorts(years_job *job, const double oldest) {
  size_t count = 0;
  job->first_cohort = ly_scratch(job->tables, sizeof(size_t));
  for (size_t k = 0; k < job->tables; k++) {
    const ly_life *life = &job->lives[k];
    job->first_cohort[k] = count;
    if (life->weights.from && oldest >= life->survival.first - job->delay)
      count += year_in(job, life, oldest) + 1;
  }
  job->cohorts = ly_scratch(count, sizeof(cohort));
  for (size_t i = 0; i < count; i++)
    job->cohorts[i] = (cohort){.fit = {.low = INFINITY, .high = -INFINITY}};
  for (size_t i = 0; i < job->size; i++) {
    const ly_life *life = life_of(job, i);
    if (!life) continue;
    const double age = ly_at(job->age, i);
    cohort *own = cohort_of(job, life, age);
    own->people++;
    own->example = i;
    if (age < own->fit.low) own->fit.low = age;
    if (age > own->fit.high) own->fit.high = age;
  }
  return count;
}

static void fit_cohorts(years_job *job, const double oldest, SEXP threads) {
  const size_t count = gather_cohorts(job, oldest);
  size_t slots = 0;
  for (cohort *own = job->cohorts; own < job->cohorts + count; own++) {
    own->fit.slots = ly_fit_slots(own->people, own->fit.low, own->fit.high);
    slots += own->fit.slots;
  }
  ly_fit_part *part = ly_scratch(slots, sizeof(ly_fit_part));
  unsigned char *part_of = ly_scratch(slots, 1);
  for (cohort *own = job->cohorts; own < job->cohorts + count; own++) {
    own->fit.part = part;
    own->fit.part_of = part_of;
    part += own->fit.slots;
    part_of += own->fit.slots;
  }
  ly_parallel(count, COHORTS_PER_CHUNK, threads, fit_chunk, job);
}

static int people_chunk(const void *data, const ly_chunk chunk) {
  const years_job *job = data;
  ly_discount discount = job->discount;
  int diverged = 0;
  for (size_t i = chunk.from; i < chunk.to; i++) {
    const person_kind kind = {job, life_of(job, i), &discount, i};
    job->years[i] = NA_REAL;
    if (!kind.life) continue;
    if (ly_discount_varies(&job->discount)) discount = ly_discount_for_row(&job->discount, i);
    const double age = ly_at(job->age, i);
    job->years[i] = job->cohorts ? ly_fitted_value((ly_costly_function){years_at_age, &kind},
                                                   &cohort_of(job, kind.life, age)->fit, age)
                                 : years_at_age(&kind, age);
    diverged |= !isfinite(job->years[i]);
  }
  return diverged;
}

/* Does the work that people can share, and returns the size of a chunk of them after that. */
static size_t share_work(years_job *job, const double oldest, SEXP threads) {
  if (job->size == 1 || job->ratio.step || job->horizon.step || ly_discount_varies(&job->discount))
    return WALKS_PER_CHUNK;
  if (ly_discount_is_memoryless(&job->discount) && !job->discount.discrete &&
      isinf(job->horizon.values[0])) {
    pass_backwards(job, threads);
    return LY_ROWS_PER_CHUNK;
  }
  fit_cohorts(job, oldest, threads);
  return FITTED_PER_CHUNK;
}

static ly_column column_or(SEXP x, const double *otherwise) {
  return Rf_isNull(x) ? (ly_column){otherwise, 0} : ly_as_column(x);
}

/* The years of the people in `lives`, as from locate_lives() and with any `smr` and `horizon`, or
   NULL if a sum is not finite. */
SEXP ly_sum_life_years(SEXP lives, SEXP weights, SEXP spec, SEXP delay, SEXP threads) {
  const double no_ratio = 1, no_horizon = INFINITY;
  const size_t size = (size_t)Rf_asReal(ly_element(lives, "size"));
  SEXP result = PROTECT(ly_new_doubles((R_xlen_t)size)), table = ly_element(lives, "table");
  years_job job = {.size = size,
                   .tables = (size_t)XLENGTH(ly_element(lives, "used")),
                   .lives = ly_as_lives(lives, weights, (size_t)Rf_asInteger(delay)),
                   .discount = ly_as_discount(spec),
                   .delay = Rf_asInteger(delay),
                   .age = ly_as_column(ly_element(lives, "age")),
                   .ratio = column_or(ly_element(lives, "smr"), &no_ratio),
                   .horizon = column_or(ly_element(lives, "horizon"), &no_horizon),
                   .table = INTEGER_RO(table),
                   .table_step = XLENGTH(table) != 1,
                   .years = REAL(result)};
  const size_t chunk = share_work(&job, REAL_RO(ly_element(lives, "span"))[1], threads);
  const int diverged = ly_parallel(size, chunk, threads, people_chunk, &job);
  UNPROTECT(1);
  return diverged ? R_NilValue : result;
}
