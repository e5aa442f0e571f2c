#include "base_arguments.h"

#include "base_values.h"

#include <Rversion.h>

/* As R/base-arguments.R lays them out. */
enum { KIND, NEEDS, CHECK, DETAIL, OPTIONAL, RECYCLED };
enum { NUMBERS = 1, SCREENED, CHOICE, CALL };
enum { SYMBOL, IS_MISSING, EXPRESSION };
enum { RULES, NAMES };

/* A value, or an expression that is more than a name. Later versions of R keep promises private. */
static int is_surely_given(SEXP symbol, SEXP frame) {
#if R_VERSION < R_Version(4, 5, 0)
  SEXP bound = Rf_findVarInFrame(frame, symbol);
  return TYPEOF(TYPEOF(bound) == PROMSXP ? R_PromiseExpr(bound) : bound) != SYMSXP;
#else
  (void)symbol;
  (void)frame;
  return 0;
#endif
}

/* Whether the rule's arguments can be evaluated; if in doubt, R has the word. missing() is also
   true of a default, whose expression is a constant or a call. */
static int is_given(SEXP rule, SEXP frame) {
  SEXP needs = VECTOR_ELT(rule, NEEDS);
  for (R_xlen_t i = 0, n = XLENGTH(needs); i < n; i++) {
    SEXP probes = VECTOR_ELT(needs, i);
    if (is_surely_given(VECTOR_ELT(probes, SYMBOL), frame)) continue;
    if (LOGICAL_RO(Rf_eval(VECTOR_ELT(probes, IS_MISSING), frame))[0] &&
        TYPEOF(Rf_eval(VECTOR_ELT(probes, EXPRESSION), frame)) == SYMSXP)
      return 0;
  }
  return 1;
}

static SEXP value_of(SEXP rule, SEXP frame) {
  return Rf_eval(VECTOR_ELT(VECTOR_ELT(VECTOR_ELT(rule, NEEDS), 0), SYMBOL), frame);
}

ly_limits ly_rule_limits(SEXP rule) {
  const double *limit = REAL_RO(VECTOR_ELT(rule, DETAIL));
  return (ly_limits){limit[0], limit[1], limit[2], limit[3], limit[4] != 0, limit[5] != 0};
}

int ly_is_text(SEXP x, SEXP text) {
  return TYPEOF(x) == STRSXP && XLENGTH(x) == 1 && STRING_ELT(x, 0) == text &&
         !ly_has_attributes(x);
}

/* These three return R_NilValue for what they leave to R. */

static SEXP take_numbers(SEXP x, SEXP rule) {
  if (!ly_is_plain_numeric(x)) return R_NilValue;
  SEXP numbers = PROTECT(ly_bare_doubles(x));
  const ly_fault fault = ly_find_fault(numbers, ly_rule_limits(rule));
  UNPROTECT(1);
  return fault ? R_NilValue : numbers;
}

static SEXP take_screened(SEXP x, SEXP keep_integer) {
  if (!ly_is_plain_numeric(x)) return R_NilValue;
  return Rf_asLogical(keep_integer) ? x : ly_bare_doubles(x);
}

static SEXP take_choice(SEXP x, SEXP choices) {
  for (R_xlen_t i = 0; i < XLENGTH(choices); i++)
    if (ly_is_text(x, STRING_ELT(choices, i))) return x;
  return R_compute_identical(x, choices, 0) ? Rf_ScalarString(STRING_ELT(choices, 0)) : R_NilValue;
}

static int kind_of(SEXP rule) {
  return INTEGER_RO(VECTOR_ELT(rule, KIND))[0];
}

static SEXP read_argument(SEXP rule, SEXP frame, const ly_taker take_own, SEXP data) {
  const int kind = kind_of(rule);
  SEXP detail = VECTOR_ELT(rule, DETAIL);
  if ((kind != CALL || (take_own && detail != R_NilValue)) && is_given(rule, frame)) {
    SEXP x = PROTECT(value_of(rule, frame));
    SEXP taken = kind == NUMBERS    ? take_numbers(x, rule)
                 : kind == SCREENED ? take_screened(x, detail)
                 : kind == CHOICE   ? take_choice(x, detail)
                 : take_own         ? take_own(x, detail, frame, data)
                                    : R_NilValue;
    UNPROTECT(1);
    if (taken != R_NilValue) return taken;
    if (x == R_NilValue && LOGICAL_RO(VECTOR_ELT(rule, OPTIONAL))[0]) return R_NilValue;
  }
  return Rf_eval(VECTOR_ELT(rule, CHECK), frame);
}

/* The length with which a checked argument takes part in recycling. */
static R_xlen_t recycled_length(SEXP rule, SEXP value) {
  if (value == R_NilValue || kind_of(rule) == CHOICE) return 1;
  if (kind_of(rule) != CALL) return XLENGTH(value);
  return XLENGTH(ly_element(value, CHAR(STRING_ELT(VECTOR_ELT(rule, RECYCLED), 0))));
}

static void refuse_lengths(SEXP rules, SEXP values, SEXP frame) {
  SEXP sizes = PROTECT(Rf_allocVector(REALSXP, XLENGTH(rules)));
  for (R_xlen_t i = 0; i < XLENGTH(rules); i++)
    REAL(sizes)[i] = (double)recycled_length(VECTOR_ELT(rules, i), VECTOR_ELT(values, i));
  Rf_setAttrib(sizes, R_NamesSymbol, Rf_getAttrib(rules, R_NamesSymbol));
  Rf_eval(PROTECT(Rf_lang2(Rf_install("abort_lengths"), sizes)), frame);
  UNPROTECT(2);
}

static SEXP new_arguments(SEXP table) {
  SEXP values = PROTECT(Rf_allocVector(VECSXP, XLENGTH(VECTOR_ELT(table, NAMES))));
  Rf_setAttrib(values, R_NamesSymbol, VECTOR_ELT(table, NAMES));
  UNPROTECT(1);
  return values;
}

SEXP ly_read_by_rules(SEXP table, SEXP frame, const ly_taker take_own, SEXP data) {
  SEXP rules = VECTOR_ELT(table, RULES), values = PROTECT(new_arguments(table));
  const R_xlen_t count = XLENGTH(rules);
  R_xlen_t size = 1;
  int unequal = 0;
  for (R_xlen_t i = 0; i < count; i++) {
    SEXP rule = VECTOR_ELT(rules, i);
    SET_VECTOR_ELT(values, i, read_argument(rule, frame, take_own, data));
    const R_xlen_t length = recycled_length(rule, VECTOR_ELT(values, i));
    if (size == 1) size = length;
    unequal |= length != 1 && length != size;
  }
  if (unequal) refuse_lengths(rules, values, frame);
  SET_VECTOR_ELT(values, count, Rf_ScalarReal((double)size));
  SET_VECTOR_ELT(values, count + 1, ly_threads_for(size));
  UNPROTECT(1);
  return values;
}

SEXP ly_read_arguments(SEXP table, SEXP frame) {
  return ly_read_by_rules(table, frame, NULL, R_NilValue);
}

/* Leaves `size` NULL, and gives the threads for the longest argument. */
SEXP ly_bare_arguments(SEXP table, SEXP frame) {
  SEXP rules = VECTOR_ELT(table, RULES), values = PROTECT(new_arguments(table));
  const R_xlen_t count = XLENGTH(rules);
  R_xlen_t longest = 0;
  for (R_xlen_t i = 0; i < count; i++) {
    SEXP rule = VECTOR_ELT(rules, i);
    SEXP x = PROTECT(is_given(rule, frame) ? value_of(rule, frame) : R_NilValue);
    SEXP numbers =
        ly_is_plain_numeric(x) && !ly_has_attributes(x) ? take_numbers(x, rule) : R_NilValue;
    SET_VECTOR_ELT(values, i, numbers);
    UNPROTECT(1);
    if (numbers == R_NilValue) {
      UNPROTECT(1);
      return R_NilValue;
    }
    if (XLENGTH(numbers) > longest) longest = XLENGTH(numbers);
  }
  SET_VECTOR_ELT(values, count + 1, ly_threads_for(longest));
  UNPROTECT(1);
  return values;
}
