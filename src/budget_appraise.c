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

/* `gains` is a named list of double vectors, each as long as `cost`. */
SEXP ly_stack_gains(SEXP gains, SEXP cost) {
  const R_xlen_t n = XLENGTH(cost), count = XLENGTH(gains);
  const char *names[] = {"measure", "gain", "cost_per_gain", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  SEXP labels = PROTECT(Rf_getAttrib(gains, R_NamesSymbol));
  SEXP measure = SET_VECTOR_ELT(result, 0, Rf_allocVector(STRSXP, n * count));
  double *gain = ly_add_doubles(result, 1, n * count),
         *ratio = ly_add_doubles(result, 2, n * count);
  const double *costs = REAL_RO(cost), none = NA_REAL;
  for (R_xlen_t k = 0; k < count; k++) {
    const double *own = REAL_RO(VECTOR_ELT(gains, k));
    SEXP label = STRING_ELT(labels, k);
    for (R_xlen_t i = 0; i < n; i++) {
      SET_STRING_ELT(measure, k * n + i, label);
      gain[k * n + i] = own[i];
      ratio[k * n + i] = own[i] > 0 ? costs[i] / own[i] : none;
    }
  }
  UNPROTECT(2);
  return result;
}
