/* Dominance and incremental ratios among strategies that exclude each other.

   In order of cost, a first pass drops each strategy that another beats outright. A second drops
   those that lie behind the hull of the rest, which a mix of two others beats. Each one that is
   left is compared with the one before it. Twins are strategies with the same cost and effect
   within the tolerance of ties.h; they stand or fall together. In a long table a rough screen
   comes first, so that most rows need no sorting. */
#ifndef LY_CORE_FRONTIER_H
#define LY_CORE_FRONTIER_H

#include "../base/column.h"
#include "../base/sort.h"
#include "hull.h"

enum { LY_ON_FRONTIER = 1, LY_DOMINATED, LY_EXTENDEDLY_DOMINATED };

/* Flags: the frontier has twins; a ratio is too large or too small for a double. */
enum { LY_SAW_TWINS = 1, LY_SAW_EXTREME_RATIO = 2 };

typedef struct {
  /* Inputs, by row. Values are at most 1e300 in size. Among twins, the comparator is the one of
     lowest rank, or the first row where `rank` is NULL. */
  const double *cost, *effect;
  const int *rank;
  /* Outputs, by row. A comparator is a row from 1. */
  int *status, *comparator;
  double *inc_cost, *inc_effect, *icer;
  /* What the outputs hold where there is no comparator. */
  int no_row;
  double no_number;
  /* From ly_shortlist(), and scratch with room for its rows. Groups use separate parts of that,
     so they may run at once. */
  ly_groups shortlist;
  ly_keyed *sorted, *spare;
  ly_point *points, *worst;
  size_t *hull;
} ly_frontiers;

/* First step. Marks every row dominated, and returns the groups without rows that plainly are.
   `start` has room for one more than the groups, and `order` for every row. */
ly_groups ly_shortlist(const ly_frontiers *table, ly_groups all, int *start, int *order);

/* Then settles status and comparator in one group, and returns flags. Ties are as in ties.h. */
int ly_find_frontier(const ly_frontiers *table, size_t group);

/* Last, fills the other outputs for the rows `from` to `to` - 1, and returns flags. */
int ly_find_ratios(const ly_frontiers *table, size_t from, size_t to);

#endif
