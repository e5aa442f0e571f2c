/* Checks of plain input. They raise no error of their own: R words every refusal. */
#ifndef LY_CHECKS_H
#define LY_CHECKS_H

#include "routines.h"

/* `above` and `below` are NaN where there is none. */
typedef struct {
  double min, max, above, below;
  int allow_na, allow_infinite;
} ly_limits;

/* In the order in which they are reported. */
typedef enum { LY_NO_FAULT, LY_MISSING, LY_INFINITE, LY_OUTSIDE } ly_fault;

/* The first fault of a double vector. */
ly_fault ly_find_fault(SEXP numbers, ly_limits limits);

int ly_has_attributes(SEXP x);

/* Doubles or integers without a class. */
int ly_is_plain_numeric(SEXP x);

/* Such a vector as doubles without attributes: itself, or an unprotected copy. */
SEXP ly_bare_doubles(SEXP x);

/* The unprotected thread count for work on `size` rows. A bad option is refused at any size. */
SEXP ly_threads_for(R_xlen_t size);

#endif
