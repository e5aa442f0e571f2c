/* Good plans for a search that will be long. equity.h has the words.

   At fixed weights the budget solver gives everything to whoever is worst off, and overshoots. Here
   a plan moves a step at a time, to the option with the best weighted gain for its cost, and the
   weights follow it. No proof rests on this, and the work is bounded without a clock. */
#ifndef LY_CORE_EQUITY_GREEDY_H
#define LY_CORE_EQUITY_GREEDY_H

#include "equity_branch.h"

/* Offers the plan that climbs from the cheapest until the money is gone. */
void ly_climb(ly_incumbent *best, const ly_branch *branch, ly_arena *arena);

/* Forces options into the best plan, one at a time, steps down until it fits and climbs again.
   Offers what comes of the changes that add worth. */
void ly_exchange(ly_incumbent *best, const ly_branch *branch, ly_arena *arena);

#endif
