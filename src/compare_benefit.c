#include "base_parallel.h"
#include "base_values.h"
#include "core/compare/benefit.h"

#include <float.h>
#include <math.h>

typedef struct {
  ly_column cost, effect, threshold;
  int in_health;
  double *benefit;
} benefit_job;

static int benefit_chunk(const void *data, const ly_chunk chunk) {
  const benefit_job job = *(const benefit_job *)data;
  int overflowed = 0;
  for (size_t i = chunk.from; i < chunk.to; i++) {
    const double cost = ly_at(job.cost, i), effect = ly_at(job.effect, i);
    const double threshold = ly_at(job.threshold, i);
    const double benefit = job.in_health ? ly_health_benefit(cost, effect, threshold)
                                         : ly_money_benefit(cost, effect, threshold);
    overflowed |= fabs(benefit) > DBL_MAX;
    job.benefit[i] = isnan(benefit) ? NA_REAL : benefit;
  }
  return overflowed;
}

/* list(benefit, overflowed) */
SEXP ly_net_benefit(SEXP cost, SEXP effect, SEXP threshold, SEXP in_health, SEXP size,
                    SEXP threads) {
  const R_xlen_t n = (R_xlen_t)Rf_asReal(size);
  const char *names[] = {"benefit", "overflowed", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  const benefit_job job = {ly_as_column(cost), ly_as_column(effect), ly_as_column(threshold),
                           Rf_asLogical(in_health), ly_add_doubles(result, 0, n)};
  const int overflowed = ly_parallel((size_t)n, LY_ROWS_PER_CHUNK, threads, benefit_chunk, &job);
  SET_VECTOR_ELT(result, 1, Rf_ScalarLogical(overflowed));
  UNPROTECT(1);
  return result;
}
