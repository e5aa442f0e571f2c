/* The best plan so far, and the rule by which another replaces it. equity.h has the words.

   Every plan is judged from the rows as they were given. The greater worth wins. Where worths
   differ only by rounding the cheaper plan wins, and then the one that funds the row of the lowest
   rank in which they differ. */
#ifndef LY_CORE_EQUITY_PLANS_H
#define LY_CORE_EQUITY_PLANS_H

#include "equity.h"

typedef struct {
  const ly_equity_problem *problem;
  int found;
  double *share, *gain, *weight; /* its rows, and by group its gains and its plane's weights */
  double worth;
  ly_outturn outturn;
  double peak;      /* the greatest worth seen, which ties with this plan's */
  double tie;       /* the difference in worth that is only rounding */
  double runner_up; /* the most that any other plan set aside so far could be worth */
  double *scratch;
} ly_incumbent;

ly_incumbent ly_new_incumbent(const ly_equity_problem *problem, ly_arena *arena);

/* Takes a plan that keeps the rules of its sets, if it fits the budget, leaves every group some
   health, and wins. Returns whether it did. */
int ly_offer_plan(ly_incumbent *best, const double *share);

/* Whether a plan that costs this much is dearer than the best by more than rounding. */
int ly_is_dearer(const ly_incumbent *best, double spent);

/* Offers the budget solver's best plan at these weights for the groups. Returns whether that proves
   the incumbent best, which it can only at the incumbent's own weights. */
int ly_solve_at_weights(ly_incumbent *best, const double *weight, const ly_search_limits *limits,
                        ly_arena *arena);

/* Spends what the plan leaves on the most health, by changes that take from no group. */
void ly_spend_the_rest(ly_incumbent *best, const ly_search_limits *limits, ly_arena *arena);

/* Whether the gains `a` are at least `b` in each of n groups. */
static inline int ly_gains_as_much(const double *a, const double *b, const size_t n) {
  for (size_t g = 0; g < n; g++)
    if (a[g] < b[g]) return 0;
  return 1;
}

#endif
