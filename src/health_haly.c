#include "base_parallel.h"
#include "base_values.h"
#include "core/health/haly.h"
#include "discount_spans.h"

#include <math.h>
#include <string.h>

static ly_population read_population(SEXP lives) {
  return (ly_population){.quality = ly_as_column(ly_element(lives, "quality")),
                         .lifetime = ly_as_column(ly_element(lives, "lifetime")),
                         .reference = ly_as_column(ly_element(lives, "reference"))};
}

typedef struct {
  ly_population population;
  ly_column alpha;
  ly_haly_form form;
  double power, *values;
} haly_job;

static int haly_chunk(const void *data, const ly_chunk chunk) {
  const haly_job *job = data;
  const ly_population *people = &job->population;
  for (size_t i = chunk.from; i < chunk.to; i++)
    job->values[i] =
        ly_haly(ly_at(people->quality, i), ly_at(people->lifetime, i), ly_at(people->reference, i),
                ly_at(job->alpha, i), job->form, job->power);
  return 0;
}

/* Each person's value; `form` counts from 0 as ly_haly_form does. */
SEXP ly_haly_values(SEXP lives, SEXP alpha, SEXP form, SEXP power, SEXP size, SEXP threads) {
  const R_xlen_t n = (R_xlen_t)Rf_asReal(size);
  SEXP result = PROTECT(ly_new_doubles(n));
  const haly_job job = {read_population(lives), ly_as_column(alpha),
                        (ly_haly_form)Rf_asInteger(form), Rf_asReal(power), REAL(result)};
  ly_parallel((size_t)n, LY_ROWS_PER_CHUNK, threads, haly_chunk, &job);
  UNPROTECT(1);
  return result;
}

typedef struct {
  ly_population population;
  ly_column alpha;
  ly_discount discount;
  double *values;
} discounted_job;

enum { CACHED_ROWS = 256 };

/* The value of n spans from time 0, which is worked out once where all the rows share it. */
static ly_column discounted(const ly_discount *discount, const ly_column years, const size_t row,
                            const size_t n, double *buffer) {
  const double now = 0;
  const ly_column block = ly_column_from(years, row);
  const int varies = ly_discount_varies(discount);
  if (!varies && ly_discount_is_memoryless(discount) && discount->rate == 0) return block;
  const size_t step = varies || years.step;
  ly_discount_spans(discount, row, step ? n : 1, (ly_column){&now, 0}, block, buffer);
  return (ly_column){buffer, step};
}

static int discounted_chunk(const void *data, const ly_chunk chunk) {
  const discounted_job *job = data;
  const ly_population *people = &job->population;
  double buffers[2][CACHED_ROWS];
  int refused = 0;
  for (size_t row = chunk.from; row < chunk.to; row += CACHED_ROWS) {
    const size_t n = chunk.to - row < CACHED_ROWS ? chunk.to - row : CACHED_ROWS;
    const ly_column lifetimes = discounted(&job->discount, people->lifetime, row, n, buffers[0]);
    const ly_column references = discounted(&job->discount, people->reference, row, n, buffers[1]);
    for (size_t k = 0, i = row; k < n; k++, i++) {
      const double lifetime = ly_at(lifetimes, k), rounded = ly_at(references, k);
      /* Rounding must not put the reference below a lifetime that is all but equal to it. */
      const double reference = rounded < lifetime || isnan(lifetime) ? lifetime : rounded;
      job->values[i] = ly_haly(ly_at(people->quality, i), lifetime, reference, ly_at(job->alpha, i),
                               LY_POWER_OF_HALY, 1);
      refused |= ly_at(people->reference, i) < ly_at(people->lifetime, i) || isinf(reference) ||
                 isinf(job->values[i]);
    }
  }
  return refused;
}

/* Each person's HALYs, from the arguments of haly(). NULL if a reference is below its lifetime, or
   a value overflows. */
SEXP ly_discounted_halys(SEXP lives, SEXP spec, SEXP size, SEXP threads) {
  const R_xlen_t n = (R_xlen_t)Rf_asReal(size);
  SEXP result = PROTECT(ly_new_doubles(n));
  const discounted_job job = {read_population(lives), ly_as_column(ly_element(lives, "alpha")),
                              ly_as_discount(spec), REAL(result)};
  const int refused = ly_parallel((size_t)n, ly_discount_chunk_size(&job.discount), threads,
                                  discounted_chunk, &job);
  UNPROTECT(1);
  return refused ? R_NilValue : result;
}

/* Chunks are runs of positions, so one large group is shared among the threads too. A group's own
   totals hold its rows in the chunk where it starts; later chunks keep theirs in `carried`. */
typedef struct {
  ly_population population;
  ly_groups groups;
  ly_health_totals *totals, *carried;
} totals_job;

static size_t group_at(const ly_groups *groups, const size_t position) {
  size_t group = 0;
  for (size_t left = groups->count; left > 1; left -= left / 2)
    group += (size_t)groups->start[group + left / 2] <= position ? left / 2 : 0;
  return group;
}

static int totals_chunk(const void *data, const ly_chunk chunk) {
  const totals_job *job = data;
  for (size_t group = group_at(&job->groups, chunk.from), from = chunk.from; from < chunk.to;
       group++) {
    const size_t start = (size_t)job->groups.start[group];
    const size_t end = (size_t)job->groups.start[group + 1], to = end < chunk.to ? end : chunk.to;
    ly_add_health(&job->population, &job->groups, from, to,
                  start < from ? &job->carried[chunk.index] : &job->totals[group]);
    from = to;
  }
  return 0;
}

static ly_health_totals *zero_totals(const size_t n) {
  return memset(ly_scratch(n, sizeof(ly_health_totals)), 0, n * sizeof(ly_health_totals));
}

/* The totals of each group, or NULL if a row is outside its limits. No group is empty, and
   `spec` may be NULL. */
SEXP ly_health_by_group(SEXP lives, SEXP score, SEXP spec, SEXP groups, SEXP threads) {
  totals_job job = {.population = read_population(lives), .groups = ly_as_groups(groups)};
  job.population.people = ly_as_column(ly_element(lives, "people"));
  job.population.score = ly_as_column(score);
  ly_discount discount;
  if (spec != R_NilValue) {
    discount = ly_as_discount(spec);
    job.population.discount = &discount;
  }
  const size_t count = job.groups.count, rows = (size_t)job.groups.start[count];
  const size_t chunks = ly_chunk_count(rows, LY_ROWS_PER_CHUNK);
  job.totals = zero_totals(count);
  job.carried = zero_totals(chunks);
  ly_parallel(rows, LY_ROWS_PER_CHUNK, threads, totals_chunk, &job);
  for (size_t i = 1; i < chunks; i++)
    ly_merge_health(&job.totals[group_at(&job.groups, i * LY_ROWS_PER_CHUNK)], &job.carried[i]);

  const char *names[] = {"people", "qalys", "yll", "yld", "score", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  double *columns[5];
  for (int k = 0; k < 5; k++)
    columns[k] = ly_add_doubles(result, k, (R_xlen_t)count);
  int valid = 1;
  for (size_t group = 0; group < count; group++) {
    const ly_health_totals *totals = &job.totals[group];
    columns[0][group] = totals->people;
    columns[1][group] = totals->qalys;
    columns[2][group] = totals->yll;
    columns[3][group] = totals->yld;
    columns[4][group] = totals->score;
    valid &= totals->invalid == 0;
  }
  UNPROTECT(1);
  return valid ? result : R_NilValue;
}
