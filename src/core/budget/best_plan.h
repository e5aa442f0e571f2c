/* The best plan of whole options. budget.h has the words.

   A greedy plan gives a shortlist, the knapsack search finds the most effect within that, and the
   cheapest plan with that effect is the answer.

   The search works in changes from the chosen options, so a saving that dwarfs the budget would
   round away the costs of the plans that do not make it. Such plans get a search of their own, on
   the menu without the largest savings. */
#ifndef LY_CORE_BEST_PLAN_H
#define LY_CORE_BEST_PLAN_H

#include "knapsack.h"

/* Costs fit if they pass the budget by at most this share of the budget and the savings. */
#define LY_BUDGET_ROUNDING 1e-13

/* The relative gap within which a plan counts as the best, or the cheapest. */
#define LY_OPTIMALITY_GAP 1e-9

typedef struct {
  ly_whole_numbers whole;
  int cheapest; /* without this, any plan with the most effect will do */
  const ly_search_limits *limits;
  double gap; /* in units of effect; 0 stands for LY_OPTIMALITY_GAP of the best effect */
} ly_plan_request;

typedef struct {
  ly_ending effect, cost; /* how the search for each ended */
  double shortfall;       /* the most effect that another plan could add */
} ly_proof;

/* Takes a menu whose effects rise with cost in each set, and its league, in which the cheapest
   options fit; it overwrites both. Writes the label of each set's option to `labels`. */
ly_proof ly_best_plan(ly_menu *menu, ly_league *league, const ly_plan_request *request,
                      ly_arena *arena, ly_index *labels);

#endif
