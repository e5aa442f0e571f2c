#include "base_values.h"
#include "core/budget/treatment_search.h"

#include <math.h>

enum { PLAN_ROWS = LY_PERIODS * LY_TREATMENTS, PLAN_STATES = LY_PERIODS * LY_STATES };

/* `function` is the user's; R has tried it on a grid, and reports an error raised here. */
static void call_utility(void *function, const double *consumption, double *utility) {
  SEXP amounts = PROTECT(Rf_allocVector(REALSXP, LY_PERIODS));
  for (int period = 0; period < LY_PERIODS; period++)
    REAL(amounts)[period] = consumption[period];
  SEXP call = PROTECT(Rf_lang2((SEXP)function, amounts));
  SEXP answer = PROTECT(Rf_eval(call, R_BaseEnv));
  if (!Rf_isNumeric(answer) || XLENGTH(answer) != LY_PERIODS)
    Rf_error("It must return one number for each of its inputs.");
  SEXP values = PROTECT(Rf_coerceVector(answer, REALSXP));
  for (int period = 0; period < LY_PERIODS; period++) {
    utility[period] = REAL_RO(values)[period];
    if (!isfinite(utility[period]) && !(consumption[period] == 0 && utility[period] < 0))
      Rf_error("It is not finite at a consumption of %g.", consumption[period]);
  }
  UNPROTECT(4);
}

static const double *model_numbers(SEXP model, const char *name) {
  return REAL_RO(ly_element(model, name));
}

static ly_treatment_model as_treatment_model(SEXP list) {
  const double *transitions = model_numbers(list, "transitions");
  ly_treatment_model model = {
      .healthy_sick = transitions[0],
      .healthy_dead = transitions[1],
      .sick_dead = transitions[2],
      .weigh_level = Rf_asLogical(ly_element(list, "weigh_level")),
      .future_effects = Rf_asLogical(ly_element(list, "future_effects")),
      .budget = *model_numbers(list, "budget"),
      .income = *model_numbers(list, "income"),
  };
  for (int state = 0; state < LY_STATES; state++)
    model.health[state] = model_numbers(list, "health")[state];
  for (int period = 0; period < LY_PERIODS; period++)
    model.lambda[period] = model_numbers(list, "lambda")[period];
  for (int row = 0; row < PLAN_ROWS; row++)
    model.treatments[row / LY_TREATMENTS][row % LY_TREATMENTS] = (ly_treatment){
        model_numbers(list, "ceiling")[row], model_numbers(list, "scale")[row],
        model_numbers(list, "weight")[row], LOGICAL_RO(ly_element(list, "hyperbolic"))[row]};
  return model;
}

/* A named list of the plan's columns and totals, or NULL if the search failed. */
SEXP ly_treatment_plan(SEXP inputs, SEXP utility) {
  const ly_treatment_model model = as_treatment_model(inputs);
  ly_treatment_optimum best;
  if (!ly_best_treatment_plan(&model, (ly_consumption_utility){call_utility, utility}, &best))
    return R_NilValue;

  const char *names[] = {"patients", "spend",        "success",     "marginal_value", "welfare",
                         "spent",    "shadow_price", "consumption", "lambda",         "states",
                         ""};
  SEXP plan = PROTECT(Rf_mkNamed(VECSXP, names));
  double *patients = ly_add_doubles(plan, 0, PLAN_ROWS);
  double *spend = ly_add_doubles(plan, 1, PLAN_ROWS);
  double *success = ly_add_doubles(plan, 2, PLAN_ROWS);
  double *marginal_value = ly_add_doubles(plan, 3, PLAN_ROWS);
  *ly_add_doubles(plan, 4, 1) = best.welfare;
  *ly_add_doubles(plan, 5, 1) = best.policy.spent;
  *ly_add_doubles(plan, 6, 1) = exp(best.policy.log_price);
  double *consumption = ly_add_doubles(plan, 7, LY_PERIODS);
  double *lambda = ly_add_doubles(plan, 8, LY_PERIODS);
  double *states = ly_add_doubles(plan, 9, PLAN_STATES);
  for (int period = 0, row = 0; period < LY_PERIODS; period++) {
    const ly_treatment_period *now = &best.policy.periods[period];
    consumption[period] = best.consumption[period];
    lambda[period] = now->lambda;
    for (int state = 0; state < LY_STATES; state++)
      states[period * LY_STATES + state] = now->states[state];
    for (int k = 0; k < LY_TREATMENTS; k++, row++) {
      /* When money is free, a treatment without patients has no finite spend to show. */
      const bool shown = isfinite(now->spend[k]) && isfinite(best.policy.log_price);
      patients[row] = now->patients[k];
      spend[row] = shown ? now->spend[k] : 0;
      success[row] = shown ? now->success[k] : 0;
      marginal_value[row] =
          now->worth[k] * ly_marginal_success(&model.treatments[period][k], spend[row]);
    }
  }
  UNPROTECT(1);
  return plan;
}
