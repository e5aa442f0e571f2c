/* Zhang's (2014) model of treatment spending: three states, three treatments, two periods.
   Everyone starts healthy. Amounts of people and money are for each member of that cohort. */
#ifndef LY_CORE_TREATMENT_H
#define LY_CORE_TREATMENT_H

#include <stdbool.h>

enum { LY_PERIODS = 2 };
enum { LY_HEALTHY, LY_SICK, LY_DEAD, LY_STATES };
enum { LY_AVOID_SICKNESS, LY_AVOID_DEATH, LY_EXTEND_LIFE, LY_TREATMENTS };

/* Success is ceiling (1 - exp(-spend / scale)), or ceiling spend / (spend + scale) if hyperbolic.
   The ceiling is from 0 to 1, the scale above 0 and the weight at least 0. */
typedef struct {
  double ceiling, scale, weight;
  bool hyperbolic;
} ly_treatment;

typedef struct {
  double healthy_sick, healthy_dead, sick_dead; /* the first two sum to at most 1 */
  double health[LY_STATES];
  ly_treatment treatments[LY_PERIODS][LY_TREATMENTS];
  double lambda[LY_PERIODS]; /* NaN where the planner chooses it */
  bool weigh_level;          /* a weight multiplies a patient's whole utility, not just the gain */
  bool future_effects;       /* first-period choices count what they do to the second period */
  double budget, income;     /* at least 0 */
} ly_treatment_model;

typedef struct {
  double lambda;               /* the share of the dying who are treated to avoid death */
  double advantage;            /* of that over extending life, for each of them */
  double spend[LY_TREATMENTS]; /* on each patient */
  double worth[LY_TREATMENTS]; /* of one success, as the planner counts it */
  double success[LY_TREATMENTS], patients[LY_TREATMENTS];
  double states[LY_STATES]; /* at the period's end */
  double consumers;         /* the weighted number of people who enjoy its consumption */
} ly_treatment_period;

typedef struct {
  ly_treatment_period periods[LY_PERIODS];
  double log_price; /* of a unit of budget, in welfare; a large budget underflows the price */
  double spent, health_welfare;
} ly_treatment_policy;

/* The policy that maximises welfare - price x spending, by backward induction. `utility` holds the
   finite utility of each period's consumption. A free lambda is 0 or 1, and 1 at a tie. */
void ly_policy_at_price(const ly_treatment_model *model, const double *utility, double log_price,
                        ly_treatment_policy *policy);

/* Changes `policy` as if a share of the cohort followed `other`, a policy at the same price. */
void ly_mix_policies(const ly_treatment_model *model, const ly_treatment_policy *other,
                     double share, ly_treatment_policy *policy);

double ly_policy_welfare(const ly_treatment_policy *policy, const double *utility);

/* The slope of the success curve. */
double ly_marginal_success(const ly_treatment *treatment, double spend);

#endif
