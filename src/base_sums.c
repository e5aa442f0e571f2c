#include "base_values.h"
#include "core/base/sum.h"

/* The sum of each column of a double matrix. */
SEXP ly_column_sums(SEXP x, SEXP rows, SEXP columns) {
  const size_t height = (size_t)Rf_asReal(rows), width = (size_t)Rf_asReal(columns);
  const double *values = REAL_RO(x);
  SEXP result = ly_new_doubles((R_xlen_t)width);
  double *totals = REAL(result);
  for (size_t j = 0; j < width; j++) {
    ly_sum sum = {0, 0};
    for (size_t i = 0; i < height; i++)
      sum = ly_plus(sum, values[j * height + i]);
    totals[j] = ly_total(sum);
  }
  return result;
}

/* The sum of each row of a double matrix. */
SEXP ly_row_sums(SEXP x, SEXP rows, SEXP columns) {
  const size_t height = (size_t)Rf_asReal(rows), width = (size_t)Rf_asReal(columns);
  const double *values = REAL_RO(x);
  ly_sum *sums = ly_scratch(height, sizeof(ly_sum));
  for (size_t i = 0; i < height; i++)
    sums[i] = (ly_sum){0, 0};
  for (size_t j = 0; j < width; j++)
    for (size_t i = 0; i < height; i++)
      sums[i] = ly_plus(sums[i], values[j * height + i]);
  SEXP result = ly_new_doubles((R_xlen_t)height);
  double *totals = REAL(result);
  for (size_t i = 0; i < height; i++)
    totals[i] = ly_total(sums[i]);
  return result;
}

/* The sum up to each element of a double vector. */
SEXP ly_running_sums(SEXP x) {
  const R_xlen_t n = XLENGTH(x);
  const double *values = REAL_RO(x);
  SEXP result = ly_new_doubles(n);
  double *totals = REAL(result);
  ly_sum sum = {0, 0};
  for (R_xlen_t i = 0; i < n; i++) {
    sum = ly_plus(sum, values[i]);
    totals[i] = ly_total(sum);
  }
  return result;
}
