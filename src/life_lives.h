/* From R's life tables and weights to the core's lives. */
#ifndef LY_LIVES_H
#define LY_LIVES_H

#include "core/life/survival.h"
#include "routines.h"

/* A life for each table of `lives`, as from locate_lives(), with every death `delay` years later.
   That of a table that nobody uses is all zeros. `weights` is from tabulate_age_weight(). */
ly_life *ly_as_lives(SEXP lives, SEXP weights, size_t delay);

#endif
