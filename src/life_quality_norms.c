#include "base_values.h"
#include "core/life/quality_norms.h"

#include <math.h>

SEXP ly_quality_norms(SEXP age, SEXP male, SEXP size) {
  SEXP result = PROTECT(ly_new_doubles((R_xlen_t)Rf_asReal(size)));
  const ly_column ages = ly_as_column(age), males = ly_as_column(male);
  const size_t n = (size_t)XLENGTH(result);
  double *norms = REAL(result);
  for (size_t i = 0; i < n; i++) {
    const double years = ly_at(ages, i), man = ly_at(males, i);
    norms[i] = isnan(years + man) ? NA_REAL : ly_quality_norm(years, man);
  }
  UNPROTECT(1);
  return result;
}
