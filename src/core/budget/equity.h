/* The plan of whole programmes with the greatest equally distributed health. budget.h has the words
   for sets, options and plans, and health/ede.h the EDE. Further words:

   worth    The people times the change in EDE that a plan makes.
   plane    The tangent to the worth at some gains. It gives each group a weight. The worth is
            concave, so no plan is worth more than any plane says.
   branch   The plans that are left when some options are struck. Its open sets have a choice.
   corner   The best divisible plan of a branch at a plane's weights, from its league table. What
   the plane says of the corner bounds the branch. mix      The mixture of a branch's corners with
   the most worth. Its plane gives the least bound. loss     What an option takes off that bound, as
   in budget.h.

   1. The budget solver finds the best plan at the weights of the best plan so far. If that is no
      better, the plan is proved. This settles most problems in which weights hardly move.
   2. Otherwise branch and bound (equity_search.c). Each branch finds its mix (equity_bound.h), so
      the weights follow the plan however great the aversion. Then it lists the few plans whose
      losses leave them a chance. If they are too many, it strikes the options that have none, and
      splits on an option that the mix funds in part.
   3. If a plan may tie with the best, the search runs again for a limited while and keeps ties, so
      that a rule and not rounding chooses among them (equity_plans.h).
   4. At great aversion the better off weigh less than rounding. Money that is left goes to the most
      health that harms no group.

   Every bound is raised by what rounding could have taken from it. */
#ifndef LY_CORE_EQUITY_H
#define LY_CORE_EQUITY_H

#include "../health/ede.h"
#include "budget.h"

typedef struct {
  ly_programmes rows; /* their effects are the total gains */
  const double *gain; /* each row's gains by group, row after row */
  const int *rank;    /* from 1, all different: at a tie the lower rank is funded */
  ly_society society;
  double budget;
  size_t listing; /* the most plans that a branch lists before it splits; at least 1 */
} ly_equity_problem;

typedef struct {
  int found, proved; /* proved but not found: every plan leaves some group no health */
  double worth, bound;
} ly_equity_outcome;

/* `share` comes with a plan to start from, and leaves with the best if one is found. */
ly_equity_outcome ly_fairest_plan(const ly_equity_problem *problem, const ly_search_limits *limits,
                                  ly_arena *arena, double *share);

#endif
