/* From the rows of a table and a budget to funded shares.

   The solver's words, with a budget of 10 and these rows, of which A and B exclude each other:

                A   B   C   D   E
       cost     2   6   5   4   4
       effect   6  10  10   3   3

   set       Rows of which at most one is funded: {A, B}, {C}, {D} and {E}.
   option    One way to decide a set: none, A or B in the first.
   menu      All sets with their options, and the capacity: the budget in the solver's units.
   plan      One option from each set.
   frontier  A set's options that no mix of the others beats: none, A and B.
   step      A move to the next option on a set's frontier. Its yield is the effect that it adds
             for each unit of cost: none to A yields 3, and A to B yields 1.
   league    All steps by falling yield: A (3), C (2), A to B (1), D (0.75), E (0.75).
   break     The first step that does not fit: A to B, which costs 4.
   slack     The capacity that the steps before the break leave: 3.
   chosen    The options that the steps before the break lead to: A and C, with an effect of 16.
   headroom  The slack at the yield of the break, 3. No plan has more effect than 16 + 3.
   loss      What an option takes off the headroom if it replaces the chosen one: its added cost at
             the yield of the break, less its added effect. For D that is 4 x 1 - 3.
   shortlist The options whose loss leaves them a chance. Dropping A loses 4 and dropping C 5, both
             more than the headroom, so neither is on it.
   bundle    Copies of a row, such as D and E, decided in lots of 1, 2, 4, ... and not one by one.
   state     The change in cost and effect from deciding some sets: (4, 3) if D is funded.
   trail     The options that make up a state, as a chain of links that states share.
   corner    The change from taking, or undoing, whole steps of the undecided sets, outwards from
             the break: (0, 0), which is the centre, then (4, 4) for A to B, or (-5, -10) without
             C. The line through the corners bounds what a state can still reach.
   sweep     One pass that decides the sets in some order, keeping the states that may yet win.

   Here nothing on the shortlist fits into the slack, so A and C are proved best. The files, in the
   order of the work: units.h, ranking.h, league.h, best_plan.h, shortlist.h, knapsack.h (with
   bundles.h, sweep.h, states.h and count_bound.h), cheapest.h. */
#ifndef LY_CORE_BUDGET_H
#define LY_CORE_BUDGET_H

#include "ranking.h"

/* LY_ANY_OPTIMAL does not look for the cheapest of the plans with the most effect. */
typedef enum { LY_OPTIMAL, LY_RANKED, LY_DIVISIBLE, LY_ANY_OPTIMAL } ly_method;

/* R/budget-problem.R knows these in this order. The first three are those of ly_ending. */
typedef enum {
  LY_BEST,
  LY_TIME_LIMIT,
  LY_MEMORY_LIMIT,
  LY_UNPROVED, /* a ranked plan that may not be the best */
  LY_OVER_BUDGET,
  LY_TOO_WIDE, /* the amounts span so much that their ratios would overflow */
  LY_BROKEN    /* the plan failed its own check */
} ly_outcome;

typedef struct {
  ly_outcome outcome;
  double spent, effect; /* with LY_OVER_BUDGET, of the cheapest plan */
  double bound;         /* on the best effect */
  double threshold;     /* the cost per effect of the break */
  ly_ending cheapest;   /* how the search for a cheaper plan with this effect ended */
} ly_allocation;

/* Writes n shares. The budget may be infinite. */
ly_allocation ly_allocate(const ly_programmes *rows, double budget, ly_method method,
                          const ly_search_limits *limits, ly_arena *arena, double *share);

/* A plan's outturn: what its shares of the rows cost and gain, and what its savings come to. */
typedef struct {
  double spent, effect, saved;
} ly_outturn;

ly_outturn ly_plan_outturn(const ly_programmes *rows, const double *share);

/* The most by which an outturn may pass the budget and still fit. */
double ly_rounding_allowance(ly_outturn outturn, double budget);

/* A point on the divisible optimum as the budget rises. Rows count from 1, and 0 is none. */
typedef struct {
  double budget, effect, threshold;
  ly_index enters, leaves;
} ly_budget_step;

/* A row enters once, and a set that starts on a saving can also step back to none of its rows. */
static inline size_t ly_most_budget_steps(const size_t rows) {
  return 2 * rows;
}

/* Writes at most ly_most_budget_steps(n) steps: the rows of the cheapest plan, each with that
   plan's totals and no threshold, then the league. Returns their number, or SIZE_MAX for
   LY_TOO_WIDE. */
size_t ly_budget_steps(const ly_programmes *rows, ly_arena *arena, ly_budget_step *steps);

#endif
