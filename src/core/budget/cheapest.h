/* The cheapest of the plans that have the effect of a given one. budget.h has the words.

   Effects are equal if they differ by no more than the rounding of the options in which two plans
   differ. A short shortlist is walked through whole, and of plans that tie in cost too the one that
   spends on the earlier sets wins. A long one is a knapsack with the roles swapped: save the most
   cost, while giving up no effect. */
#ifndef LY_CORE_CHEAPEST_H
#define LY_CORE_CHEAPEST_H

#include "knapsack.h"
#include "shortlist.h"

/* `plan` has an option for each set and fits; `list` is its shortlist. Replaces it with the
   cheapest that was found, which with LY_PROVED is within `gap` of the cheapest of all. */
ly_ending ly_cheapen(const ly_menu *menu, const ly_league *league, const ly_shortlist *list,
                     ly_whole_numbers whole, double gap, const ly_search_limits *limits,
                     ly_arena *arena, ly_index *plan);

#endif
