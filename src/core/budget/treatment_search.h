/* The global optimum of Zhang's model, whose objective is not concave.

   With consumption fixed, the model is a Markov decision problem with one constraint. Mixing two
   policies across the cohort is itself a policy, through the lambdas, so there is no duality gap:
   the optimum is the best policy at the price that meets the budget, or a mix of the two policies
   on either side of a jump in spending.

   The split of income is not covered by that argument, and can have several local optima. But the
   best welfare is a convex, rising function of the two periods' utilities, being a maximum of
   linear ones, and utility is concave in consumption. That bounds welfare on any interval of
   splits, and branch and bound does the rest. */
#ifndef LY_CORE_TREATMENT_SEARCH_H
#define LY_CORE_TREATMENT_SEARCH_H

#include "treatment.h"

/* Writes the utility of each period's consumption. It is concave and never falls, and is finite
   but for -infinity at 0. It need not return: the search holds no resources. */
typedef struct {
  void (*evaluate)(void *context, const double *consumption, double *utility);
  void *context;
} ly_consumption_utility;

typedef struct {
  ly_treatment_policy policy;
  double consumption[LY_PERIODS], welfare;
} ly_treatment_optimum;

/* Finds the best plan, to 1e-13 of the largest weighted utility. Without `future_effects` the
   treatments follow that short-sighted rule, judged at the best plan's consumption, and income is
   then split to suit them. Returns false if overflow or rounding defeats the search. */
bool ly_best_treatment_plan(const ly_treatment_model *model, ly_consumption_utility utility,
                            ly_treatment_optimum *best);

#endif
