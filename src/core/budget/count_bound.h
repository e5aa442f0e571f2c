#ifndef LY_CORE_COUNT_BOUND_H
#define LY_CORE_COUNT_BOUND_H

#include "league.h"

/* A bound on what a plan can add to the league's effect, if it adds more than `target`. Only so
   many sets can leave their cheapest option, and so many must; pricing that count in closes the gap
   that fixed costs or fixed effects leave in the divisible bound (Martello and Toth's idea). */
double ly_count_bound(const ly_menu *menu, const ly_league *league, double target, ly_arena *arena);

#endif
