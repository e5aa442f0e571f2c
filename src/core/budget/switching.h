/* Where each row's decision turns. budget.h has the words.

   A best plan is the best with a row or the best without it, so one more search gives the other.
   Their effects differ by the row's `loss`. Its switching effect is what the plan without it gains
   beyond the other rows of the plan with it.

   Its switching cost is the budget less the least that the other sets must spend for the row to
   make up the effect of the plan without it. That is a knapsack with the roles swapped: starting
   from the plan without the row, save the most cost while giving up no more effect than the row
   adds. Effects tie as they do in cheapest.h. Swapping one huge row for its like may then seem to
   make up for a small one, so the plan that is found is added up again, and must pass.

   A row may be tiny beside the total. So two plans are compared by adding up only the rows in which
   they differ, and each search is proved to a gap that suits the row: a millionth of its own
   amount or of the median one, whichever is less, and never more than the gap of an allocation.
   Rows go by falling size of effect, and the best plan is proved again as their gaps shrink.
   switching_search.h keeps a huge row from rounding the others away. */
#ifndef LY_CORE_SWITCHING_H
#define LY_CORE_SWITCHING_H

#include "budget.h"

/* Any may be infinite. A value that is not proved is NaN, and `outcome` says why: a limit, or
   LY_UNPROVED for a cost that is lost in the rounding of far larger rows. */
typedef struct {
  double loss, effect, cost;
  ly_outcome outcome;
} ly_switch;

/* `share` is what ly_allocate() gave for these rows and this budget, and must fit. Writes n
   switches, and counts in `done` those that are finished. Once time is out, no search is begun. */
void ly_switching_values(const ly_programmes *rows, double budget, const double *share,
                         const ly_search_limits *limits, ly_arena *arena, ly_switch *switches,
                         size_t *done);

#endif
