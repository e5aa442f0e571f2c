/* The long columns of appraise(), which has every row once for each measure. */
#include "base_values.h"

#include <string.h>

SEXP ly_repeat_doubles(SEXP x, SEXP times) {
  const R_xlen_t n = XLENGTH(x), count = Rf_asInteger(times);
  SEXP result = ly_new_doubles(n * count);
  for (R_xlen_t k = 0; k < count; k++)
    memcpy(REAL(result) + k * n, REAL_RO(x), (size_t)n * sizeof(double));
  return result;
}

/* `gains` is a list of double vectors, each as long as `cost`. */
SEXP ly_stack_gains(SEXP gains, SEXP cost) {
  const R_xlen_t n = XLENGTH(cost), count = XLENGTH(gains);
  const char *names[] = {"gain", "cost_per_gain", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  double *gain = ly_add_doubles(result, 0, n * count),
         *ratio = ly_add_doubles(result, 1, n * count);
  const double *costs = REAL_RO(cost), none = NA_REAL;
  for (R_xlen_t k = 0; k < count; k++) {
    const double *own = REAL_RO(VECTOR_ELT(gains, k));
    for (R_xlen_t i = 0; i < n; i++) {
      gain[k * n + i] = own[i];
      ratio[k * n + i] = own[i] > 0 ? costs[i] / own[i] : none;
    }
  }
  UNPROTECT(1);
  return result;
}
