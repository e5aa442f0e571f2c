/* From the rows of a table and a budget to funded shares. */
#ifndef LY_CORE_BUDGET_H
#define LY_CORE_BUDGET_H

#include "knapsack.h"

/* Costs fit if they pass the budget by at most this share of the budget and the savings. */
#define LY_BUDGET_ROUNDING 1e-13

/* n >= 1 rows with finite costs and effects. Rows that share a nonzero `set` are neighbours and
   exclude each other, and at most one of them is required. */
typedef struct {
  size_t n;
  const double *cost, *effect;
  const int *set, *required;
} ly_programmes;

typedef enum { LY_OPTIMAL, LY_RANKED, LY_DIVISIBLE } ly_method;

/* R/budget-allocate.R knows these in this order. The first three are those of ly_ending. */
typedef enum {
  LY_BEST,
  LY_TIME_LIMIT,
  LY_MEMORY_LIMIT,
  LY_UNPROVED,
  LY_OVER_BUDGET,
  LY_TOO_WIDE
} ly_outcome;

typedef struct {
  ly_outcome outcome;
  double spent, effect; /* with LY_OVER_BUDGET, of the cheapest plan */
  double bound;         /* on the best effect */
  double threshold;     /* the cost per effect of the first step that does not fit */
} ly_allocation;

/* Writes n shares. The budget may be infinite. */
ly_allocation ly_allocate(const ly_programmes *rows, double budget, ly_method method,
                          const ly_search_limits *limits, ly_arena *arena, double *share);

/* A point on the divisible optimum as the budget rises. Rows count from 1, and 0 is none. */
typedef struct {
  double budget, effect, threshold;
  ly_index enters, leaves;
} ly_budget_step;

/* Writes at most n steps: the rows of the cheapest plan, each with that plan's totals and no
   threshold, then the league table. Returns their number, or SIZE_MAX for LY_TOO_WIDE. */
size_t ly_budget_steps(const ly_programmes *rows, ly_arena *arena, ly_budget_step *steps);

#endif
