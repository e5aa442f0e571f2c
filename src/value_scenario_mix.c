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

/* `share` is a matrix with a row a mix, or one mix as a vector. `values` holds the ages of each
   scenario in turn, and there is at least one scenario unless there is no mix. */
SEXP ly_cost_reductions(SEXP people, SEXP values, SEXP share, SEXP base, SEXP threads) {
  const R_xlen_t mixes = Rf_isMatrix(share) ? Rf_nrows(share) : 1;
  const R_xlen_t scenarios = Rf_isMatrix(share) ? Rf_ncols(share) : XLENGTH(share);
  SEXP reduction = PROTECT(ly_new_doubles(mixes == 1 ? XLENGTH(base) : mixes));
  const reduction_job job = {.people = ly_as_column(people),
                             .base = ly_as_column(base),
                             .values = REAL_RO(values),
                             .share = REAL_RO(share),
                             .ages = scenarios ? (size_t)(XLENGTH(values) / scenarios) : 0,
                             .scenarios = (size_t)scenarios,
                             .mixes = (size_t)mixes,
                             .reduction = REAL(reduction)};
  const size_t chunk_size = 1 + LY_ROWS_PER_CHUNK / (1 + (size_t)XLENGTH(values));
  ly_parallel((size_t)XLENGTH(reduction), chunk_size, threads, reduction_chunk, &job);
  UNPROTECT(1);
  return reduction;
}
