#include "treatment_search.h"

#include <float.h>
#include <math.h>
#include <stddef.h>

static const double welfare_tolerance = 1e-13, budget_tolerance = 4e-15, widest_step = 1e300;

/* A search takes about a thousand prices and 25 halvings; these only stop a runaway. */
enum { MOST_STEPS = 5000000, MOST_HALVINGS = 200, STEPS_PER_SPLIT = 20 };

typedef struct {
  const ly_treatment_model *model;
  ly_consumption_utility utility;
  const ly_treatment_policy *fixed; /* if not NULL, only consumption is chosen */
  double tolerance;
  long steps;
  bool failed;
  ly_treatment_optimum best;
} plan_search;

/* Returns whether the policy at this price spends the budget. That settles the price, unless the
   budget is 0: then it is the lowest at which nothing is bought. */
static bool try_price(plan_search *search, const double *utility, const double log_price,
                      ly_treatment_policy *policy) {
  const double budget = search->model->budget;
  ly_policy_at_price(search->model, utility, log_price, policy);
  if (++search->steps > MOST_STEPS || isnan(policy->spent)) search->failed = true;
  return search->failed || fabs(policy->spent - budget) < budget_tolerance * budget;
}

/* How far `policy` is from the point sought between it and `other`. Spending jumps where a lambda
   switches, but the advantage that decides the switch is smooth, so that point is sought first. */
static double distance(const ly_treatment_policy *policy, const ly_treatment_policy *other,
                       const double budget) {
  for (int period = 0; period < LY_PERIODS; period++)
    if (policy->periods[period].lambda != other->periods[period].lambda)
      return fabs(policy->periods[period].advantage);
  return fabs(policy->spent - budget);
}

/* Closes in on the price between a policy that is over the budget and one within it, by the
   Illinois method. Every fifth step bisects, to be sure of progress. */
static ly_treatment_policy narrow_price(plan_search *search, const double *utility,
                                        ly_treatment_policy over, ly_treatment_policy within) {
  const double budget = search->model->budget;
  double over_weight = 1, within_weight = 1;
  bool was_over = false;
  for (int step = 1;; step++) {
    const double width = within.log_price - over.log_price;
    const double resolution = 2 * DBL_EPSILON * fmax(1, fabs(over.log_price));
    if (width <= 2 * resolution) break;
    const double behind = over_weight * distance(&over, &within, budget);
    const double ahead = within_weight * distance(&within, &over, budget);
    const bool bisect = step % 5 == 0 || budget == 0 || isinf(behind);
    const double move = width * (bisect ? 0.5 : behind / (behind + ahead));
    const double log_price = over.log_price + fmin(fmax(move, resolution), width - resolution);
    ly_treatment_policy policy;
    if (try_price(search, utility, log_price, &policy)) return policy;
    const bool is_over = policy.spent > budget;
    const double damping = step > 1 && is_over == was_over ? 0.5 : 1;
    over_weight = is_over ? 1 : over_weight * damping;
    within_weight = is_over ? within_weight * damping : 1;
    *(is_over ? &over : &within) = policy;
    was_over = is_over;
  }
  if (isinf(over.spent)) search->failed = true;
  const double share = (budget - within.spent) / (over.spent - within.spent);
  ly_mix_policies(search->model, &over, share, &within);
  return within;
}

/* The best policy within the budget for fixed consumption. The price is sought from `log_price`
   outwards, in growing steps. */
static ly_treatment_policy best_policy(plan_search *search, const double *utility,
                                       const double log_price, double step) {
  if (search->fixed) return *search->fixed;
  ly_treatment_policy last, next;
  if (try_price(search, utility, isfinite(log_price) ? log_price : 0, &last)) return last;
  const bool over = last.spent > search->model->budget;
  while (step < widest_step) {
    if (try_price(search, utility, last.log_price + (over ? step : -step), &next)) return next;
    if ((next.spent > search->model->budget) != over)
      return narrow_price(search, utility, over ? last : next, over ? next : last);
    last = next;
    step *= 4;
  }
  /* Money is left at any price only if nothing is worth buying. */
  if (last.spent > 0) search->failed = true;
  last.log_price = -INFINITY;
  return last;
}

typedef struct {
  double consumption[LY_PERIODS], utility[LY_PERIODS];
} split;

static split split_at(const plan_search *search, const double first, const double second) {
  split point = {{first, second}, {0, 0}};
  search->utility.evaluate(search->utility.context, point.consumption, point.utility);
  return point;
}

static bool is_finite_pair(const double *utility) {
  return isfinite(utility[0]) && isfinite(utility[1]);
}

/* Keeps the best plan for this split if it beats all so far, and returns its log price. */
static double try_split(plan_search *search, const split *point, const double log_price,
                        const double step) {
  if (!is_finite_pair(point->utility)) return log_price;
  const ly_treatment_policy policy = best_policy(search, point->utility, log_price, step);
  const double welfare = ly_policy_welfare(&policy, point->utility);
  if (!isfinite(welfare)) search->failed = true;
  if (welfare > search->best.welfare)
    search->best =
        (ly_treatment_optimum){policy, {point->consumption[0], point->consumption[1]}, welfare};
  return policy.log_price;
}

/* A bound on the half of an interval that lies beyond `middle`, seen from the end `behind`.
   Concave utility stays below the line through those two points. Along that line welfare is
   convex, so it is highest at `middle`, which has been tried, or at the far end. */
static double bound_beyond(plan_search *search, const split *middle, const split *behind,
                           const double log_price, const double step) {
  const double utility[LY_PERIODS] = {2 * middle->utility[0] - behind->utility[0],
                                      2 * middle->utility[1] - behind->utility[1]};
  if (!is_finite_pair(utility)) return INFINITY;
  const ly_treatment_policy policy = best_policy(search, utility, log_price, step);
  return ly_policy_welfare(&policy, utility);
}

/* NOLINTNEXTLINE(misc-no-recursion): the depth is at most MOST_HALVINGS */
static void search_between(plan_search *search, const split *left, const split *right,
                           const double guess, const int halvings) {
  const double step = fmax(ldexp(1, -halvings), 1e-12);
  const split middle = split_at(search, left->consumption[0] / 2 + right->consumption[0] / 2,
                                left->consumption[1] / 2 + right->consumption[1] / 2);
  search->steps += STEPS_PER_SPLIT;
  if (!is_finite_pair(middle.utility) || search->steps > MOST_STEPS) search->failed = true;
  if (search->failed) return;
  const double log_price = try_split(search, &middle, guess, step);
  if (halvings == MOST_HALVINGS) return;
  const split *ends[2] = {left, right};
  const double bounds[2] = {bound_beyond(search, &middle, right, log_price, step),
                            bound_beyond(search, &middle, left, log_price, step)};
  const int first = bounds[1] > bounds[0];
  for (int turn = 0; turn < 2; turn++) {
    const int side = turn ? !first : first;
    if (bounds[side] > search->best.welfare + search->tolerance)
      search_between(search, ends[side], &middle, log_price, halvings + 1);
  }
}

/* The size of the terms that welfare sums, to which its rounding errors are proportional. */
static double welfare_scale(const ly_treatment_model *model, const split *even, const split *all) {
  double weight = 1, health = 0;
  for (int period = 0; period < LY_PERIODS; period++)
    for (int k = 0; k < LY_TREATMENTS; k++)
      weight = fmax(weight, model->treatments[period][k].weight);
  for (int state = 0; state < LY_STATES; state++)
    health = fmax(health, fabs(model->health[state]));
  return weight * (health + fabs(even->utility[0]) + fabs(all->utility[0]));
}

static void search_splits(plan_search *search) {
  const double income = search->model->income;
  const split even = split_at(search, income / 2, income / 2);
  const split early = split_at(search, income, 0), late = split_at(search, 0, income);
  search->tolerance = welfare_tolerance * welfare_scale(search->model, &even, &early);
  search->best.welfare = -INFINITY;
  /* The even split comes first, so that it wins where the split does not matter. */
  const double log_price = try_split(search, &even, 0, 1);
  try_split(search, &early, log_price, 1);
  try_split(search, &late, log_price, 1);
  search_between(search, &late, &early, log_price, 0);
  if (!isfinite(search->tolerance)) search->failed = true;
}

bool ly_best_treatment_plan(const ly_treatment_model *model, const ly_consumption_utility utility,
                            ly_treatment_optimum *best) {
  ly_treatment_model far_sighted = *model;
  far_sighted.future_effects = true;
  plan_search search = {.model = &far_sighted, .utility = utility};
  search_splits(&search);
  if (!model->future_effects && !search.failed) {
    const split point = split_at(&search, search.best.consumption[0], search.best.consumption[1]);
    search.model = model;
    const ly_treatment_policy short_sighted = best_policy(&search, point.utility, 0, 1);
    search.fixed = &short_sighted;
    search_splits(&search);
    search.fixed = NULL;
  }
  *best = search.best;
  return !search.failed && best->policy.spent <= model->budget * (1 + 1e-12);
}
