/* The exact solver for the 0/1 and multiple-choice knapsack problem.

   Options that cannot be in a better plan than the best one known are struck from the menu. The
   sets that are left are decided one at a time by dynamic programming over non-dominated states,
   each bounded by the divisible plan for the undecided sets (sweep.h). No one order of the sets
   suits all tables, so three take turns with a rising allowance of work. The allowance counts
   states and not seconds, so a proven result is the same on every run. */
#ifndef LY_CORE_KNAPSACK_H
#define LY_CORE_KNAPSACK_H

#include "league.h"

/* The relative gap within which a plan counts as the best. */
#define LY_OPTIMALITY_GAP 1e-9

typedef enum { LY_PROVED, LY_OUT_OF_TIME, LY_OUT_OF_MEMORY, LY_OUT_OF_WORK } ly_ending;

typedef struct {
  double bytes;               /* for the lists of states */
  int (*out_of_time)(void *); /* asked every few milliseconds; it need not return */
  void *context;
} ly_search_limits;

typedef struct {
  int costs, effects;
} ly_whole_numbers;

/* Takes a menu whose effects rise with cost in each set, and its league, with slack >= 0; it uses
   up both. Writes the label of each set's option in the best plan found to `plan`, and the most
   that another plan could add to `shortfall`. */
ly_ending ly_solve_knapsack(ly_menu *menu, ly_league *league, ly_whole_numbers whole,
                            const ly_search_limits *limits, ly_arena *arena, ly_index *plan,
                            double *shortfall);

#endif
