/* Reads a function's arguments from its frame, by the rules of R/base-arguments.R. */
#ifndef LY_ARGUMENTS_H
#define LY_ARGUMENTS_H

#include "base_checks.h"

/* Takes an argument by the `detail` of its call_rule(), or returns R_NilValue to leave it to R. */
typedef SEXP (*ly_taker)(SEXP value, SEXP detail, SEXP frame, SEXP data);

/* The unprotected result of read_arguments(). `take_own` gets `data`, and may be NULL. */
SEXP ly_read_by_rules(SEXP table, SEXP frame, ly_taker take_own, SEXP data);

/* The limits of a numbers_rule(). */
ly_limits ly_rule_limits(SEXP rule);

/* Whether `x` is one string without attributes, and the same as `text`, an ASCII CHARSXP. */
int ly_is_text(SEXP x, SEXP text);

#endif
