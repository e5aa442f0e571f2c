/* Reads a function's arguments from its frame, by the rules of R/base-arguments.R. */
#ifndef LY_ARGUMENTS_H
#define LY_ARGUMENTS_H

#include "base_checks.h"

/* The value of an argument, or R_NilValue if it may be missing, which is for R to say. */
SEXP ly_argument(SEXP frame, SEXP symbol);

/* The limits of a numbers_rule(). */
ly_limits ly_rule_limits(SEXP rule);

/* Whether `x` is one string without attributes, and the same as `text`, an ASCII CHARSXP. */
int ly_is_text(SEXP x, SEXP text);

#endif
