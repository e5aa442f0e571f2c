#include "base_parallel.h"
#include "base_values.h"
#include "core/compare/increment.h"

typedef struct {
  const double *cost, *effect;
  const int *rows;
  double *inc_cost, *inc_effect;
  int *quadrant;
} increment_job;

static int increment_chunk(const void *data, const ly_chunk chunk) {
  const increment_job *job = data;
  for (size_t i = chunk.from; i < chunk.to; i++) {
    const int row = job->rows[2 * i] - 1, comparator = job->rows[2 * i + 1] - 1;
    const ly_point increment = {ly_increment(job->cost[row], job->cost[comparator]),
                                ly_increment(job->effect[row], job->effect[comparator])};
    job->inc_cost[i] = increment.cost;
    job->inc_effect[i] = increment.effect;
    job->quadrant[i] = ly_quadrant(increment);
  }
  return 0;
}

/* list(cost, effect, quadrant) for pairs of rows, from 1: a strategy's, then its comparator's. */
SEXP ly_pair_increments(SEXP cost, SEXP effect, SEXP rows, SEXP threads) {
  const R_xlen_t n = XLENGTH(rows) / 2;
  const char *names[] = {"cost", "effect", "quadrant", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  const increment_job job = {REAL_RO(cost),
                             REAL_RO(effect),
                             INTEGER_RO(rows),
                             ly_add_doubles(result, 0, n),
                             ly_add_doubles(result, 1, n),
                             ly_add_integers(result, 2, n)};
  ly_parallel((size_t)n, LY_ROWS_PER_CHUNK, threads, increment_chunk, &job);
  UNPROTECT(1);
  return result;
}
