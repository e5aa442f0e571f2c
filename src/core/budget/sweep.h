/* One sweep of the knapsack search: dynamic programming over the sets in a given order. budget.h
   has the words.

   Deciding a set pairs every state with each of the set's options, and keeps the states that no
   other beats on both cost and effect. A state is then dropped if even the divisible plan for the
   undecided sets, read off the corners, cannot lift it above the best plan known. When no state is
   left, that plan is proved. If the states keep doubling, a second list is built for the next sets
   and the two are paired. */
#ifndef LY_CORE_SWEEP_H
#define LY_CORE_SWEEP_H

#include "states.h"

typedef enum { LY_PROVED, LY_OUT_OF_TIME, LY_OUT_OF_MEMORY, LY_OUT_OF_WORK } ly_ending;

typedef struct {
  double bytes;               /* for the lists of states */
  int (*out_of_time)(void *); /* asked every few milliseconds; an interrupt jumps out of it */
  void *context;
} ly_search_limits;

/* Whether all costs, and all effects, are whole numbers. */
typedef struct {
  int costs, effects;
} ly_whole_numbers;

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
ly_ending ly_sweep(ly_search *search, ly_index *order, double most_work);

#endif
