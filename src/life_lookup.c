/* The table that single, plain keys pick. Anything else, and every refusal, is left to R. */
#include "base_checks.h"
#include "base_values.h"

/* One string, factor level or number, or R_NilValue. Text comes as its CHARSXP. */
static SEXP single_value(SEXP key) {
  if (!Rf_isVectorAtomic(key) || XLENGTH(key) != 1) return R_NilValue;
  if (Rf_isFactor(key)) {
    SEXP levels = Rf_getAttrib(key, R_LevelsSymbol);
    const int code = INTEGER_RO(key)[0];
    const int sound = TYPEOF(levels) == STRSXP && code >= 1 && code <= XLENGTH(levels);
    return sound ? STRING_ELT(levels, code - 1) : R_NilValue;
  }
  if (ly_has_attributes(key)) return R_NilValue;
  if (TYPEOF(key) == STRSXP) return STRING_ELT(key, 0);
  return ly_is_plain_numeric(key) ? key : R_NilValue;
}

/* Clears the flags of the tables whose key is not the one given. */
static void keep_matching(SEXP known, SEXP key, const R_xlen_t count, int *matches) {
  SEXP value = PROTECT(single_value(key));
  const int text = TYPEOF(known) == STRSXP && TYPEOF(value) == CHARSXP && value != NA_STRING;
  const int numeric = TYPEOF(known) == REALSXP && ly_is_plain_numeric(value);
  const double number = numeric ? Rf_asReal(value) : 0;
  for (R_xlen_t k = 0; k < count; k++)
    matches[k] &= text ? STRING_ELT(known, k) == value : numeric && REAL_RO(known)[k] == number;
  UNPROTECT(1);
}

/* Flags the tables that agree with all the keys; none if a name is not exactly one key's. */
static void match_tables(SEXP lookup, SEXP keys, const R_xlen_t count, int *matches) {
  SEXP names = PROTECT(Rf_getAttrib(keys, R_NamesSymbol));
  for (R_xlen_t k = 0; k < count; k++)
    matches[k] = 1;
  for (R_xlen_t i = 0; i < Rf_xlength(keys); i++) {
    SEXP known = Rf_isNull(names) ? R_NilValue : ly_element(lookup, CHAR(STRING_ELT(names, i)));
    for (R_xlen_t j = 0; j < i && !Rf_isNull(known); j++)
      if (STRING_ELT(names, j) == STRING_ELT(names, i)) known = R_NilValue;
    keep_matching(known, VECTOR_ELT(keys, i), count, matches);
  }
  UNPROTECT(1);
}

/* As c() on three named lists, in a fraction of its time. */
static SEXP join_lists(SEXP first, SEXP second, SEXP third) {
  SEXP lists[] = {first, second, third};
  const R_xlen_t count = XLENGTH(first) + XLENGTH(second) + XLENGTH(third);
  SEXP joined = PROTECT(Rf_allocVector(VECSXP, count));
  SEXP names = PROTECT(Rf_allocVector(STRSXP, count));
  for (R_xlen_t k = 0, next = 0; k < 3; k++) {
    SEXP own = Rf_getAttrib(lists[k], R_NamesSymbol);
    for (R_xlen_t i = 0, n = XLENGTH(own); i < n; i++, next++) {
      SET_VECTOR_ELT(joined, next, VECTOR_ELT(lists[k], i));
      SET_STRING_ELT(names, next, STRING_ELT(own, i));
    }
  }
  Rf_setAttrib(joined, R_NamesSymbol, names);
  UNPROTECT(2);
  return joined;
}

/* The result of place_lives(), or NULL unless the keys settle one table that
   covers every age. */
SEXP ly_place_in_one_table(SEXP tables, SEXP people, SEXP keys) {
  const char *names[] = {"table", "used", "span", ""};
  SEXP first = ly_element(tables, "first"), placed = PROTECT(Rf_mkNamed(VECSXP, names));
  const R_xlen_t count = XLENGTH(first);
  int *used = LOGICAL(SET_VECTOR_ELT(placed, 1, Rf_allocVector(LGLSXP, count)));
  match_tables(ly_element(tables, "lookup"), keys, count, used);
  R_xlen_t found = 0, table = 0;
  for (R_xlen_t k = 0; k < count; k++) {
    found += used[k];
    if (used[k]) table = k;
  }
  int covered = 0;
  if (found == 1) {
    SEXP range = PROTECT(ly_scan_range(ly_element(people, "age"), ly_element(people, "threads")));
    const double *span = REAL_RO(SET_VECTOR_ELT(placed, 2, Rf_xlengthgets(range, 2)));
    UNPROTECT(1);
    SET_VECTOR_ELT(placed, 0, Rf_ScalarInteger((int)table + 1));
    covered =
        span[0] >= REAL_RO(first)[table] && span[1] <= REAL_RO(ly_element(tables, "oldest"))[table];
  }
  SEXP lives = covered ? join_lists(placed, people, tables) : R_NilValue;
  UNPROTECT(1);
  return lives;
}
