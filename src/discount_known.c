/* The answer of as_discount() for a plain rate, or for an object that it has checked before. */
#include "base_arguments.h"
#include "base_values.h"

#include <math.h>

/* Positions in the result of discount_spec(), and of a discount object's first parameter. */
enum { RATE = 0, END = 2, TIMING = 4, DISCOUNT = 5, PARAMETER = 2 };

/* For R_compute_identical(): numbers are the same only if their bits are. */
enum { SAME_BITS = 1 | 2 };

static int has_timing(SEXP spec, SEXP timing) {
  return ly_is_text(timing, STRING_ELT(VECTOR_ELT(spec, TIMING), 0));
}

static SEXP with_element(SEXP list, const R_xlen_t position, SEXP value) {
  PROTECT(value);
  SEXP copy = Rf_shallow_duplicate(list);
  SET_VECTOR_ELT(copy, position, value);
  UNPROTECT(1);
  return copy;
}

/* The rates are copied, as new_discount() copies them. */
static SEXP with_rates(SEXP blank, SEXP given, const ly_limits limits) {
  SEXP rates = ly_bare_doubles(given);
  rates = PROTECT(rates == given ? Rf_duplicate(given) : rates);
  SEXP spec = R_NilValue;
  if (!ly_find_fault(rates, limits)) {
    spec =
        with_element(blank, DISCOUNT, with_element(VECTOR_ELT(blank, DISCOUNT), PARAMETER, rates));
    SET_VECTOR_ELT(spec, RATE, rates);
  }
  UNPROTECT(1);
  return spec;
}

/* Most objects differ in their first parameter, which is quicker to compare than the whole. */
static int is_same_object(SEXP a, SEXP b) {
  return R_compute_identical(VECTOR_ELT(a, PARAMETER), VECTOR_ELT(b, PARAMETER), SAME_BITS) &&
         R_compute_identical(a, b, SAME_BITS);
}

static SEXP find_spec(SEXP discount, SEXP timing, const int per_row, SEXP known) {
  enum { RULE, BLANK, CHECKED };
  if (ly_is_plain_numeric(discount)) {
    ly_limits limits = ly_rule_limits(VECTOR_ELT(known, RULE));
    limits.allow_na = per_row;
    if (!per_row && XLENGTH(discount) != 1) return R_NilValue;
    SEXP specs = VECTOR_ELT(known, BLANK);
    for (R_xlen_t i = 0; i < XLENGTH(specs); i++)
      if (has_timing(VECTOR_ELT(specs, i), timing))
        return with_rates(VECTOR_ELT(specs, i), discount, limits);
  } else if (TYPEOF(discount) == VECSXP && XLENGTH(discount) > PARAMETER) {
    SEXP specs = VECTOR_ELT(known, CHECKED);
    for (R_xlen_t i = 0; i < XLENGTH(specs); i++) {
      SEXP spec = VECTOR_ELT(specs, i);
      if (has_timing(spec, timing) && is_same_object(VECTOR_ELT(spec, DISCOUNT), discount))
        return with_element(spec, DISCOUNT, discount);
    }
  }
  return R_NilValue;
}

/* `known` is known_discounts$all. NULL leaves the work to R. */
SEXP ly_known_discount(SEXP discount, SEXP timing, SEXP per_row, SEXP known) {
  return find_spec(discount, timing, Rf_asLogical(per_row), known);
}

static SEXP take_discount(SEXP discount, SEXP timing, SEXP frame, SEXP known) {
  SEXP spec = find_spec(discount, PROTECT(Rf_eval(timing, frame)), 1, known);
  UNPROTECT(1);
  return spec;
}

/* Whether some sum of the `times` could pass the end. Long vectors are not looked at. */
static int is_near_end(SEXP arguments, SEXP times, const double end) {
  if (isinf(end)) return 0;
  double total = 0;
  for (R_xlen_t i = 0; i < XLENGTH(times); i++) {
    SEXP time = VECTOR_ELT(arguments, INTEGER_RO(times)[i] - 1);
    if (XLENGTH(time) != 1) return 1;
    total += fabs(Rf_asReal(time));
  }
  return !(total <= end);
}

/* `table` is a result of discounted_rules(). */
SEXP ly_read_discounted(SEXP table, SEXP frame, SEXP known) {
  SEXP arguments = PROTECT(ly_read_by_rules(table, frame, take_discount, known));
  SEXP spec = VECTOR_ELT(arguments, Rf_asInteger(ly_element(table, "discount")) - 1);
  const int near_end =
      is_near_end(arguments, ly_element(table, "times"), Rf_asReal(VECTOR_ELT(spec, END)));
  SET_VECTOR_ELT(arguments, XLENGTH(arguments) - 1, Rf_ScalarLogical(near_end));
  UNPROTECT(1);
  return arguments;
}
