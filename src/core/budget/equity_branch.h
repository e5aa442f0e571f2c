/* The options that a branch has left, and the way back to an earlier branch. equity.h has the
   words.

   Struck options go on a trail, and sets with one option left are swapped to the end of the list of
   open sets. So going back needs only the length of each, and the totals of the settled sets. */
#ifndef LY_CORE_EQUITY_BRANCH_H
#define LY_CORE_EQUITY_BRANCH_H

#include "../base/sum.h"
#include "equity_plans.h"

#include <math.h>

typedef struct {
  double cost;        /* a saving is stretched by the allowance for rounding */
  const double *gain; /* by group */
  ly_index set, row;  /* rows count from 1, and 0 is none */
  int is_struck;
} ly_equity_option;

typedef struct {
  const ly_equity_problem *problem;
  size_t groups, sets;
  ly_index *first; /* set s has the options first[s] to first[s + 1] - 1, by rising cost */
  ly_equity_option *options;
  double capacity;
  ly_index *left; /* by set: how many options are not struck */
  ly_index *open, *trail;
  size_t open_count, struck;
  ly_sum *settled; /* the settled sets' gains by group, and then their cost */
} ly_branch;

/* All plans, but for those with a row that neither saves nor gains. */
ly_branch ly_whole_branch(const ly_equity_problem *problem, ly_arena *arena);

void ly_strike(ly_branch *branch, ly_index option);

/* Brings back the options that were struck since there were `struck` of them. */
void ly_unstrike(ly_branch *branch, size_t struck);

/* Takes an option of an open set, or strikes it. A row that stands alone brings others with it: no
   plan need fund it while leaving out one that costs no more and gains as much in every group. */
void ly_decide(ly_branch *branch, ly_index option, int taken);

/* Moves the sets that have one option left into the totals. Returns 0 if a set has none. */
int ly_settle(ly_branch *branch);

/* The cheapest option that a set has left. */
static inline ly_index ly_first_left(const ly_branch *branch, const ly_index set) {
  ly_index option = branch->first[set];
  while (branch->options[option].is_struck)
    option++;
  return option;
}

#endif
