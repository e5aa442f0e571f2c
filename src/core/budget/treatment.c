#include "treatment.h"

#include <math.h>

static const int after_failure[LY_TREATMENTS] = {LY_SICK, LY_DEAD, LY_DEAD};
static const int after_success[LY_TREATMENTS] = {LY_HEALTHY, LY_HEALTHY, LY_SICK};

static double success_at(const ly_treatment *treatment, const double spend) {
  const double dose = spend / treatment->scale;
  return treatment->ceiling * (treatment->hyperbolic ? 1 / (1 + 1 / dose) : -expm1(-dose));
}

double ly_marginal_success(const ly_treatment *treatment, const double spend) {
  const double dose = spend / treatment->scale;
  const double decay = treatment->hyperbolic ? 1 / ((1 + dose) * (1 + dose)) : exp(-dose);
  return treatment->ceiling * decay / treatment->scale;
}

typedef struct {
  double spend, success, surplus;
} purchase;

/* The spend on one patient that maximises the surplus, worth x success - price x spend. */
static purchase best_purchase(const ly_treatment *treatment, const double worth,
                              const double log_price) {
  const double most = worth * treatment->ceiling;
  /* The logarithm of the first unit's marginal value over its price. */
  const double excess = most > 0 ? log(most / treatment->scale) - log_price : 0;
  if (!(excess > 0)) return (purchase){0, 0, 0};
  if (treatment->hyperbolic) {
    const double dose = expm1(excess / 2), reached = 1 / (1 + 1 / dose);
    return (purchase){treatment->scale * dose, treatment->ceiling * reached,
                      most * reached * reached};
  }
  const double reached = -expm1(-excess);
  return (purchase){treatment->scale * excess, treatment->ceiling * reached,
                    most * (reached - excess * exp(-excess))};
}

static double level_weight(const ly_treatment_model *model, const ly_treatment *treatment) {
  return model->weigh_level ? treatment->weight : 1;
}

static double weighted_gain(const ly_treatment_model *model, const int period, const int k) {
  return model->treatments[period][k].weight *
         (model->health[after_success[k]] - model->health[after_failure[k]]);
}

static double stays_healthy(const ly_treatment_model *model) {
  return fmax(0, 1 - (model->healthy_sick + model->healthy_dead));
}

/* Makes one period's choices. `value` holds what it is worth, net of priced spending, to end the
   period in each state, and is replaced by what it is worth to start the period there. */
static void choose_period(const ly_treatment_model *model, const int period, const double utility,
                          const double log_price, double *value, ly_treatment_period *choice) {
  double untreated[LY_TREATMENTS], surplus[LY_TREATMENTS];
  for (int k = 0; k < LY_TREATMENTS; k++) {
    const ly_treatment *treatment = &model->treatments[period][k];
    const int failed = after_failure[k];
    choice->worth[k] = weighted_gain(model, period, k) + (value[after_success[k]] - value[failed]);
    const purchase best = best_purchase(treatment, choice->worth[k], log_price);
    choice->spend[k] = best.spend;
    choice->success[k] = best.success;
    surplus[k] = best.surplus;
    untreated[k] =
        level_weight(model, treatment) * (utility + model->health[failed]) + value[failed];
  }
  /* Like is subtracted from like, so that a small surplus is not lost beside a large level. */
  const double advantage = (untreated[LY_AVOID_DEATH] - untreated[LY_EXTEND_LIFE]) +
                           (surplus[LY_AVOID_DEATH] - surplus[LY_EXTEND_LIFE]);
  const double lambda = isnan(model->lambda[period]) ? advantage >= 0 : model->lambda[period];
  const double sickening = untreated[LY_AVOID_SICKNESS] + surplus[LY_AVOID_SICKNESS];
  const double dying = lambda * (untreated[LY_AVOID_DEATH] + surplus[LY_AVOID_DEATH]) +
                       (1 - lambda) * (untreated[LY_EXTEND_LIFE] + surplus[LY_EXTEND_LIFE]);
  const double well = utility + model->health[LY_HEALTHY] + value[LY_HEALTHY];
  choice->lambda = lambda;
  choice->advantage = advantage;
  value[LY_HEALTHY] =
      stays_healthy(model) * well + model->healthy_sick * sickening + model->healthy_dead * dying;
  value[LY_SICK] = (1 - model->sick_dead) * sickening + model->sick_dead * dying;
}

/* A treatment without patients costs nothing, even if its spend has overflowed. */
static double outlay(const double patients, const double spend) {
  return patients > 0 ? patients * spend : 0;
}

/* Fills in all that follows from a policy's lambdas, spends and successes. */
static void follow_cohort(const ly_treatment_model *model, ly_treatment_policy *policy) {
  static const double at_birth[LY_STATES] = {1, 0, 0};
  const double *before = at_birth;
  policy->spent = policy->health_welfare = 0;
  for (int period = 0; period < LY_PERIODS; period++) {
    ly_treatment_period *now = &policy->periods[period];
    const double healthy = before[LY_HEALTHY], sick = before[LY_SICK];
    const double dying = healthy * model->healthy_dead + sick * model->sick_dead;
    now->patients[LY_AVOID_SICKNESS] =
        healthy * model->healthy_sick + sick * (1 - model->sick_dead);
    now->patients[LY_AVOID_DEATH] = dying * now->lambda;
    now->patients[LY_EXTEND_LIFE] = dying * (1 - now->lambda);
    now->consumers = now->states[LY_HEALTHY] = healthy * stays_healthy(model);
    now->states[LY_SICK] = 0;
    now->states[LY_DEAD] = before[LY_DEAD];
    policy->health_welfare += now->consumers * model->health[LY_HEALTHY];
    for (int k = 0; k < LY_TREATMENTS; k++) {
      const double patients = now->patients[k], successes = patients * now->success[k];
      const double weighted = patients * level_weight(model, &model->treatments[period][k]);
      now->states[after_success[k]] += successes;
      now->states[after_failure[k]] += patients - successes;
      now->consumers += weighted;
      policy->health_welfare +=
          weighted * model->health[after_failure[k]] + successes * weighted_gain(model, period, k);
      policy->spent += outlay(patients, now->spend[k]);
    }
    before = now->states;
  }
}

void ly_policy_at_price(const ly_treatment_model *model, const double *utility,
                        const double log_price, ly_treatment_policy *policy) {
  double value[LY_STATES] = {0, 0, 0};
  for (int period = LY_PERIODS - 1; period >= 0; period--) {
    if (!model->future_effects) value[LY_HEALTHY] = value[LY_SICK] = 0;
    choose_period(model, period, utility[period], log_price, value, &policy->periods[period]);
  }
  policy->log_price = log_price;
  follow_cohort(model, policy);
}

void ly_mix_policies(const ly_treatment_model *model, const ly_treatment_policy *other,
                     const double share, ly_treatment_policy *policy) {
  for (int period = 0; period < LY_PERIODS; period++) {
    const ly_treatment_period *theirs = &other->periods[period];
    ly_treatment_period *ours = &policy->periods[period];
    double patients[LY_TREATMENTS];
    for (int k = 0; k < LY_TREATMENTS; k++) {
      const double joining = share * theirs->patients[k], staying = (1 - share) * ours->patients[k];
      patients[k] = joining + staying;
      if (!(joining > 0)) continue;
      ours->spend[k] =
          joining / patients[k] * theirs->spend[k] + outlay(staying / patients[k], ours->spend[k]);
      ours->success[k] = success_at(&model->treatments[period][k], ours->spend[k]);
    }
    const double dying = patients[LY_AVOID_DEATH] + patients[LY_EXTEND_LIFE];
    if (ours->lambda != theirs->lambda && dying > 0)
      ours->lambda = patients[LY_AVOID_DEATH] / dying;
  }
  follow_cohort(model, policy);
}

double ly_policy_welfare(const ly_treatment_policy *policy, const double *utility) {
  return policy->periods[0].consumers * utility[0] + policy->periods[1].consumers * utility[1] +
         policy->health_welfare;
}
