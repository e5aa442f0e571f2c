#include "core/life/survival.h"

#include "base_parallel.h"
#include "base_values.h"
#include "core/base/interpolation.h"
#include "discount_spans.h"
#include "life_table.h"

#include <math.h>

/* The memory of one table's life; `risk` is NULL if nobody needs the table. */
typedef struct {
  double *risk, *from, *at_knots;
  ly_cubic *piece;
  ly_age_weights sampled;
} life_room;

typedef struct {
  ly_life_table all;
  ly_groups groups;
  const double *first;   /* each table's first age */
  ly_column row_weights; /* in the order of `all`; no values if the weights are sampled */
  ly_discount discount;
  size_t delay;
  life_room *rooms;
  ly_life *lives; /* by table */

  ly_column age;
  const int *table, *order; /* by person, from 1 */
  size_t table_step;
  double *years;
} years_job;

static ly_age_weights sampled_weights(SEXP weights) {
  SEXP from = ly_element(weights, "from");
  const size_t count = (size_t)XLENGTH(from) - 1;
  const double *nodes = REAL_RO(ly_element(weights, "nodes"));
  const double *samples = REAL_RO(ly_element(weights, "samples"));
  ly_cubic *piece = ly_scratch(count, sizeof(ly_cubic));
  for (size_t i = 0; i < count; i++)
    piece[i] = ly_cubic_through(nodes, samples + i * LY_CUBIC_TERMS);
  return (ly_age_weights){count, REAL_RO(from), piece, ly_cubic_at(&piece[count - 1], 1), 0};
}

/* A piece for each year, with the weight of its row; the last row's goes on. */
static ly_age_weights stepped_weights(const years_job *job, const size_t group,
                                      const ly_life_table *table) {
  const life_room *room = &job->rooms[group];
  const ly_column weight = ly_column_from(job->row_weights, (size_t)job->groups.start[group]);
  const size_t count = ly_closed_years(table) + job->delay;
  double row_end = table->width[0];
  for (size_t year = 0, row = 0; year <= count; year++) {
    if ((double)year >= row_end && row + 1 < table->rows) row_end += table->width[++row];
    room->from[year] = job->first[group] + (double)year;
    room->piece[year] = (ly_cubic){{ly_at(weight, row), 0, 0, 0}};
  }
  return (ly_age_weights){count, room->from, room->piece, room->piece[count].term[0], 1};
}

static life_room make_room(const years_job *job, const size_t group, const ly_age_weights sampled) {
  const ly_life_table table = ly_one_life_table(&job->all, &job->groups, group);
  const size_t years = ly_closed_years(&table);
  const size_t knots = (job->row_weights.values ? years + job->delay : sampled.count) + 1;
  life_room room = {ly_scratch(years, sizeof(double)), NULL, NULL, NULL, sampled};
  if (!job->order) room.at_knots = ly_scratch(knots, sizeof(double));
  if (job->row_weights.values) {
    room.from = ly_scratch(knots, sizeof(double));
    room.piece = ly_scratch(knots, sizeof(ly_cubic));
  }
  return room;
}

static int lives_chunk(const void *data, const ly_chunk chunk) {
  const years_job *job = data;
  for (size_t group = chunk.from; group < chunk.to; group++) {
    const life_room *room = &job->rooms[group];
    if (!room->risk) continue;
    const ly_life_table table = ly_one_life_table(&job->all, &job->groups, group);
    const size_t last = table.rows - 1;
    ly_yearly_risks(&table, room->risk);
    job->lives[group] = (ly_life){
        {job->first[group] + (double)job->delay, isinf(table.width[last]) ? table.mx[last] : 0,
         ly_closed_years(&table), room->risk},
        job->row_weights.values ? stepped_weights(job, group, &table) : room->sampled,
        NULL};
    if (room->at_knots) ly_years_at_knots(&job->lives[group], &job->discount, room->at_knots);
  }
  return 0;
}

/* NULL for a person whose age, table or rate is missing. */
static const ly_life *life_of(const years_job *job, const size_t person) {
  const int table = job->table[person * job->table_step];
  const int rate_missing = job->discount.rates.values && isnan(ly_at(job->discount.rates, person));
  if (table == NA_INTEGER || isnan(ly_at(job->age, person)) || rate_missing) return NULL;
  return &job->lives[table - 1];
}

static int constant_time_chunk(const void *data, const ly_chunk chunk) {
  const years_job *job = data;
  int diverged = 0;
  for (size_t i = chunk.from; i < chunk.to; i++) {
    const ly_life *life = life_of(job, i);
    job->years[i] =
        life ? ly_expected_years(life, &job->discount, ly_at(job->age, i), (double)job->delay)
             : NA_REAL;
    diverged |= life && !isfinite(job->years[i]);
  }
  return diverged;
}

typedef struct {
  const ly_life *life;
  ly_discount discount;
  double safe;
} person_kind;

static double years_at_age(const void *context, const double age) {
  const person_kind *kind = context;
  return ly_expected_years(kind->life, &kind->discount, age, kind->safe);
}

/* Whether two people share a table, a rate and a year of age. */
static int are_alike(const years_job *job, const size_t a, const size_t b) {
  const ly_column rates = job->discount.rates;
  return life_of(job, a) == life_of(job, b) &&
         floor(ly_at(job->age, a)) == floor(ly_at(job->age, b)) &&
         (!rates.step || ly_at(rates, a) == ly_at(rates, b));
}

enum { SORTED_CHUNK = 2048, SORTED_CHUNK_WITH_RATES = 256 };

/* People come sorted by table, rate and age, so that those who are alike can share the work. */
static int sorted_chunk(const void *data, const ly_chunk chunk) {
  const years_job *job = data;
  double age[SORTED_CHUNK], years[SORTED_CHUNK];
  int diverged = 0;
  for (size_t from = chunk.from; from < chunk.to;) {
    const int *order = job->order + from;
    const size_t first = (size_t)order[0] - 1;
    size_t n = 0;
    do {
      age[n] = ly_at(job->age, (size_t)order[n] - 1);
    } while (from + ++n < chunk.to && are_alike(job, first, (size_t)order[n] - 1));
    const person_kind kind = {life_of(job, first), ly_discount_for_row(&job->discount, first),
                              (double)job->delay};
    if (kind.life) ly_evaluate_sorted((ly_costly_function){years_at_age, &kind}, age, n, years);
    for (size_t i = 0; i < n; i++) {
      job->years[order[i] - 1] = kind.life ? years[i] : NA_REAL;
      diverged |= kind.life && !isfinite(years[i]);
    }
    from += n;
  }
  return diverged;
}

/* The years of the people in `lives`, as from locate_lives(), or NULL if a sum is not finite.
   `order` is NULL for one constant rate with continuous timing, and else sorts the people. */
SEXP ly_sum_life_years(SEXP lives, SEXP weights, SEXP spec, SEXP delay, SEXP order, SEXP threads) {
  const size_t size = (size_t)Rf_asReal(ly_element(lives, "size"));
  SEXP result = PROTECT(ly_new_doubles((R_xlen_t)size));
  SEXP table = ly_element(lives, "table"), row_weights = ly_element(weights, "rows");
  years_job job = {.all = ly_as_life_tables(ly_element(lives, "columns")),
                   .groups = ly_as_groups(ly_element(lives, "groups")),
                   .first = REAL_RO(ly_element(lives, "first")),
                   .discount = ly_as_discount(spec),
                   .delay = (size_t)Rf_asInteger(delay),
                   .age = ly_as_column(ly_element(lives, "age")),
                   .table = INTEGER_RO(table),
                   .table_step = XLENGTH(table) != 1,
                   .order = Rf_isNull(order) ? NULL : INTEGER_RO(order),
                   .years = REAL(result)};
  if (!Rf_isNull(row_weights)) job.row_weights = ly_as_column(row_weights);

  const int *used = LOGICAL_RO(ly_element(lives, "used"));
  job.rooms = ly_scratch(job.groups.count, sizeof(life_room));
  job.lives = ly_scratch(job.groups.count, sizeof(ly_life));
  SEXP sets = ly_element(weights, "sampled");
  ly_age_weights sampled = {0};
  if (Rf_xlength(sets) == 1) sampled = sampled_weights(VECTOR_ELT(sets, 0));
  for (size_t group = 0; group < job.groups.count; group++) {
    if (used[group] && Rf_xlength(sets) > 1)
      sampled = sampled_weights(VECTOR_ELT(sets, (R_xlen_t)group));
    job.rooms[group] = used[group] ? make_room(&job, group, sampled) : (life_room){0};
  }
  ly_parallel(job.groups.count, LY_TABLES_PER_CHUNK, threads, lives_chunk, &job);

  const size_t chunk = ly_discount_varies(&job.discount) ? SORTED_CHUNK_WITH_RATES : SORTED_CHUNK;
  const int diverged =
      job.order ? ly_parallel(size, chunk, threads, sorted_chunk, &job)
                : ly_parallel(size, LY_ROWS_PER_CHUNK, threads, constant_time_chunk, &job);
  UNPROTECT(1);
  return diverged ? R_NilValue : result;
}
