#include "base_parallel.h"
#include "base_values.h"
#include "core/value/scenario_mix.h"

typedef struct {
  ly_column people, base;
  const double *values, *share;
  size_t ages, scenarios, mixes;
  double *reduction;
} reduction_job;

static int reduction_chunk(const void *data, const ly_chunk chunk) {
  const reduction_job *job = data;
  for (size_t i = chunk.from; i < chunk.to; i++) {
    const ly_column share = {job->share + (job->mixes == 1 ? 0 : i), job->mixes};
    job->reduction[i] = ly_cost_reduction(job->people, job->values, job->ages, job->scenarios,
                                          share, ly_at(job->base, i));
  }
  return 0;
}

/* `values` and `share` are matrices with a column a scenario; `share` has 1 row or `size`. */
SEXP ly_cost_reductions(SEXP people, SEXP values, SEXP share, SEXP base, SEXP size, SEXP threads) {
  SEXP reduction = PROTECT(ly_new_doubles((R_xlen_t)Rf_asReal(size)));
  const reduction_job job = {.people = ly_as_column(people),
                             .base = ly_as_column(base),
                             .values = REAL_RO(values),
                             .share = REAL_RO(share),
                             .ages = (size_t)Rf_nrows(values),
                             .scenarios = (size_t)Rf_ncols(values),
                             .mixes = (size_t)Rf_nrows(share),
                             .reduction = REAL(reduction)};
  const size_t chunk_size = 1 + LY_ROWS_PER_CHUNK / (1 + (size_t)XLENGTH(values));
  ly_parallel((size_t)XLENGTH(reduction), chunk_size, threads, reduction_chunk, &job);
  UNPROTECT(1);
  return reduction;
}
