/* What the entry points that search for a plan share. */
#ifndef LY_BUDGET_SEARCH_H
#define LY_BUDGET_SEARCH_H

#include "base_values.h"
#include "core/budget/budget.h"

/* Runs `work(request)` with a new `arena`, which is freed even if an interrupt or an error jumps
   out of the work. */
SEXP ly_with_arena(SEXP (*work)(void *), void *request, ly_arena *arena);

/* A list of `cost`, `effect`, `set` and `required`, in the solver's order. */
ly_programmes ly_as_programmes(SEXP rows);

/* The limits of `settings`: `bytes`, and `out_of_time`, an R function of no arguments. */
ly_search_limits ly_as_search_limits(SEXP settings);

#endif
