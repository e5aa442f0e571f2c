#include "budget.h"

#include "../base/sum.h"

/* Halved, so that the difference of two finite amounts is finite. */
static ly_point half_change(const ly_ranking *r, const ly_step step) {
  const ly_point from = ly_as_given(r, r->menu.labels[step.from]),
                 to = ly_as_given(r, r->menu.labels[step.to]);
  return (ly_point){to.cost / 2 - from.cost / 2, to.effect / 2 - from.effect / 2};
}

ly_outturn ly_plan_outturn(const ly_programmes *rows, const double *share) {
  ly_sum spent = {0, 0}, effect = {0, 0};
  double saved = 0;
  for (size_t i = 0; i < rows->n; i++) {
    if (share[i] == 0) continue;
    spent = ly_plus(spent, share[i] * rows->cost[i]);
    effect = ly_plus(effect, share[i] * rows->effect[i]);
    if (rows->cost[i] < 0) saved -= share[i] * rows->cost[i];
  }
  return (ly_outturn){ly_total(spent), ly_total(effect), saved};
}

double ly_rounding_allowance(const ly_outturn outturn, const double budget) {
  return LY_BUDGET_ROUNDING * fabs(budget) + LY_BUDGET_ROUNDING * outturn.saved;
}

/* Checks whole shares against the rows as they were given. The allowance is doubled, since a plan
   at its very edge may be judged either way. */
static int keeps_rules(const ly_programmes *rows, const double *share, const ly_outturn outturn,
                       const double budget) {
  for (size_t from = 0, to = 0; (rows->set || rows->required) && from < rows->n; from = to) {
    to = ly_end_of_set(rows, from);
    double funded = 0;
    for (size_t i = from; i < to; i++) {
      if (rows->required && rows->required[i] && share[i] != 1) return 0;
      funded += share[i];
    }
    if (funded > 1) return 0;
  }
  return !(outturn.spent - budget > 2 * ly_rounding_allowance(outturn, budget));
}

/* What the money that is `left` buys of the break. */
static void add_part(const ly_ranking *r, const double left, const ly_method method, double *share,
                     ly_allocation *result) {
  const ly_step step = r->league.steps[r->league.funded];
  const ly_point half = half_change(r, step);
  const double part = fmin(left / 2 / half.cost, 1);
  result->bound += 2 * (part * half.effect);
  if (method == LY_RANKED) {
    if (result->bound - result->effect > LY_OPTIMALITY_GAP * fabs(result->effect))
      result->outcome = LY_UNPROVED;
    return;
  }
  const ly_index from = r->menu.labels[step.from], to = r->menu.labels[step.to];
  if (from) share[from - 1] = 1 - part;
  if (to) share[to - 1] = part;
  result->effect = result->bound;
}

ly_allocation ly_allocate(const ly_programmes *rows, const double budget, const ly_method method,
                          const ly_search_limits *limits, ly_arena *arena, double *share) {
  ly_allocation result = {LY_TOO_WIDE, 0, 0, 0, INFINITY, LY_PROVED};
  ly_ranking r;
  memset(share, 0, rows->n * sizeof *share);
  if (!ly_read_rows(&r, rows, budget, arena)) return result;
  ly_rank_roughly(&r.menu, &r.league);

  result.outcome = r.league.room < 0 ? LY_OVER_BUDGET : LY_BEST;
  const int binds = result.outcome == LY_BEST && r.league.funded < r.league.count;
  const int searches = binds && (method == LY_OPTIMAL || method == LY_ANY_OPTIMAL);
  if (binds) {
    const ly_point half = half_change(&r, r.league.steps[r.league.funded]);
    result.threshold = half.cost / half.effect;
  }
  ly_index *labels = ly_take(arena, r.menu.sets, sizeof *labels);
  double shortfall = 0;
  if (searches) {
    const ly_plan_request request = {
        {r.cost.whole, r.effect.whole}, method == LY_OPTIMAL, limits, 0};
    const ly_proof proof = ly_best_plan(&r.menu, &r.league, &request, arena, labels);
    result.outcome = (ly_outcome)proof.effect;
    result.cheapest = proof.cost;
    shortfall = proof.shortfall / r.effect.parts * r.effect.base;
  }
  for (size_t s = 0; s < r.menu.sets; s++) {
    const ly_index label = searches ? labels[s] : r.menu.labels[r.league.chosen[s]];
    if (label) share[label - 1] = 1;
  }

  const ly_outturn outturn = ly_plan_outturn(rows, share);
  result.spent = outturn.spent;
  result.effect = outturn.effect;
  result.bound = outturn.effect + shortfall;
  const double left = budget - outturn.spent;
  if (result.outcome != LY_OVER_BUDGET && !keeps_rules(rows, share, outturn, budget)) {
    result.outcome = LY_BROKEN;
  } else if (binds && !searches && left > ly_rounding_allowance(outturn, budget)) {
    add_part(&r, left, method, share, &result);
    if (method == LY_DIVISIBLE) result.spent = budget;
  }
  return result;
}

size_t ly_budget_steps(const ly_programmes *rows, ly_arena *arena, ly_budget_step *steps) {
  ly_ranking r;
  if (!ly_read_rows(&r, rows, 0, arena)) return SIZE_MAX;
  ly_rank(&r.menu, &r.league);
  ly_sum budget = {0, 0}, effect = {0, 0};
  size_t count = 0;
  for (size_t s = 0; s < r.menu.sets; s++) {
    const ly_index label = r.menu.labels[r.menu.first[s]];
    budget = ly_plus(budget, ly_as_given(&r, label).cost);
    effect = ly_plus(effect, ly_as_given(&r, label).effect);
    if (label) steps[count++].enters = label;
  }
  for (size_t k = 0; k < count; k++)
    steps[k] = (ly_budget_step){ly_total(budget), ly_total(effect), NAN, steps[k].enters, 0};
  for (size_t k = 0; k < r.league.count; k++) {
    const ly_step step = r.league.steps[k];
    const ly_index from = r.menu.labels[step.from], to = r.menu.labels[step.to];
    const ly_point half = half_change(&r, step);
    budget = ly_plus(ly_plus(budget, -ly_as_given(&r, from).cost), ly_as_given(&r, to).cost);
    effect = ly_plus(ly_plus(effect, -ly_as_given(&r, from).effect), ly_as_given(&r, to).effect);
    steps[count++] =
        (ly_budget_step){ly_total(budget), ly_total(effect), half.cost / half.effect, to, from};
  }
  return count;
}
