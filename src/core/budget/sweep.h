/* One attempt of the knapsack solver: dynamic programming over the sets in a given order. */
#ifndef LY_CORE_SWEEP_H
#define LY_CORE_SWEEP_H

#include "knapsack.h"
#include "states.h"

/* Effects here are what a plan adds to the league's chosen options. */
typedef struct {
  ly_menu *menu;
  ly_league *league;
  ly_whole_numbers whole;
  const ly_search_limits *limits;
  ly_states pool;
  double best, bound;
  double gap, effect_step; /* every plan's effect is a multiple of effect_step, unless that is 0 */
  ly_index *better;        /* by set: the options of the best plan, if `improved` */
  int improved;
  double work_since_poll;
} ly_search;

/* The effect that a plan must exceed to be worth finding. */
double ly_target(const ly_search *search);

/* Decides the sets in `order`, which it may change, until no state is left or a limit is met.
   Updates the search's best plan and bound. */
ly_ending ly_sweep(ly_search *search, ly_index *order, double allowance);

#endif
