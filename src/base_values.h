/* Between R's values and the core's. R has checked types and lengths before any call. */
#ifndef LY_VALUES_H
#define LY_VALUES_H

#include "core/base/column.h"
#include "routines.h"

/* A double vector, recycled if it has length one. */
ly_column ly_as_column(SEXP x);

/* The result of group_rows(). */
ly_groups ly_as_groups(SEXP groups);

/* The element of a list by name, or R_NilValue. */
SEXP ly_element(SEXP list, const char *name);

/* An unprotected double vector whose n values are about to be written. */
SEXP ly_new_doubles(R_xlen_t n);

/* Stores a new vector in a protected list, and returns its values. */
double *ly_add_doubles(SEXP list, R_xlen_t position, R_xlen_t n);
int *ly_add_integers(SEXP list, R_xlen_t position, R_xlen_t n);

/* Room for n items that R frees when the call returns, fails or is interrupted. Never NULL. */
void *ly_scratch(size_t n, size_t item_size);

#endif
