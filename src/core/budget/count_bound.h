/* A bound from the number of sets that a plan can fund. budget.h has the words.

   The budget pays for only so many sets to leave their cheapest option, and only so many can reach
   a target. Where the divisible plan funds more or fewer, each funded set is charged a price, and
   the league is ranked again. Any price gives a valid bound, and the lowest is sought. This closes
   the gap that fixed costs or fixed effects leave (Martello and Toth's idea). */
#ifndef LY_CORE_COUNT_BOUND_H
#define LY_CORE_COUNT_BOUND_H

#include "league.h"

/* A bound on what a plan can add to the league's effect, if it adds more than `target`. */
double ly_count_bound(const ly_menu *menu, const ly_league *league, double target, ly_arena *arena);

#endif
