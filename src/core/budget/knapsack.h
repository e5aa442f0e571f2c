/* The exact search for the 0/1 and multiple-choice knapsack problem. budget.h has the words.

   Options that cannot be in a better plan than the best one known are struck from the menu. The
   sets that are left are decided one at a time by dynamic programming over non-dominated states,
   each bounded by the divisible plan for the undecided sets (sweep.h). No one order of the sets
   suits all tables, so three take turns with a rising limit on their work. That limit counts
   states and not seconds, so a proven result is the same on every run. */
#ifndef LY_CORE_KNAPSACK_H
#define LY_CORE_KNAPSACK_H

#include "sweep.h"

typedef struct {
  ly_whole_numbers whole;
  double to_beat; /* only plans with more effect than this count */
  double gap;     /* a plan is proved best once no other can add more than this */
} ly_goal;

typedef struct {
  ly_ending ending;
  int found;        /* whether any plan beat the goal */
  double shortfall; /* the most that another plan could add; 0 with LY_PROVED */
} ly_search_result;

/* Takes a menu whose effects rise with cost in each set and whose cheapest options fit, and
 * overwrites it. If it finds a plan, it writes the label of each set's option to `plan`. */
ly_search_result ly_solve_knapsack(ly_menu *menu, ly_goal goal, const ly_search_limits *limits,
                                   ly_arena *arena, ly_index *plan);

#endif
