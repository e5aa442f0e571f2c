#include "equity_plans.h"

#include "../base/sum.h"
#include "ranking.h"

#include <float.h>
#include <math.h>

/* Worths tie within this share of themselves, and the rounding of the gains that cancel in them. */
static const double SAME_WORTH = 1e-11, CANCELLED = 8 * DBL_EPSILON;

ly_incumbent ly_new_incumbent(const ly_equity_problem *problem, ly_arena *arena) {
  const size_t groups = problem->society.groups.n;
  return (ly_incumbent){.problem = problem,
                        .share = ly_take(arena, problem->rows.n, sizeof(double)),
                        .gain = ly_take(arena, groups, sizeof(double)),
                        .weight = ly_take(arena, groups, sizeof(double)),
                        .worth = -INFINITY,
                        .peak = -INFINITY,
                        .runner_up = -INFINITY,
                        .scratch = ly_take(arena, 3 * groups, sizeof(double))};
}

int ly_is_dearer(const ly_incumbent *best, const double spent) {
  const ly_outturn own = best->outturn;
  return spent - own.spent > ly_rounding_allowance(own, own.spent);
}

static int wins_tie(const ly_incumbent *best, const double *share, const ly_outturn outturn) {
  const ly_equity_problem *problem = best->problem;
  if (ly_is_dearer(best, outturn.spent)) return 0;
  if (best->outturn.spent - outturn.spent > ly_rounding_allowance(outturn, outturn.spent)) return 1;
  size_t first = SIZE_MAX;
  for (size_t i = 0; i < problem->rows.n; i++)
    if (share[i] != best->share[i] &&
        (first == SIZE_MAX || problem->rank[i] < problem->rank[first]))
      first = i;
  return first != SIZE_MAX && share[first] == 1;
}

/* With `forced`, a plan that is allowed at all wins. */
static int offer(ly_incumbent *best, const double *share, const int forced) {
  const ly_equity_problem *problem = best->problem;
  const size_t n = problem->rows.n, groups = problem->society.groups.n;
  if (best->found && !memcmp(share, best->share, n * sizeof *share)) return 0;
  const ly_outturn outturn = ly_plan_outturn(&problem->rows, share);
  if (outturn.spent - problem->budget > ly_rounding_allowance(outturn, problem->budget)) return 0;

  double *gain = best->scratch, *size = gain + groups, *weight = size + groups;
  for (size_t g = 0; g < groups; g++) {
    ly_sum sum = {0, 0};
    size[g] = 0;
    for (size_t i = 0; i < n; i++) {
      if (share[i] == 0) continue;
      sum = ly_plus(sum, problem->gain[i * groups + g]);
      size[g] += fabs(problem->gain[i * groups + g]);
    }
    gain[g] = ly_total(sum);
  }
  const double worth = ly_ede_gain(&problem->society, gain, weight);
  if (isnan(worth)) return 0;
  best->peak = fmax(best->peak, worth);
  const double least = best->peak - best->tie;
  const int wins = forced || !best->found || best->worth < least ||
                   (worth >= least && wins_tie(best, share, outturn));
  best->runner_up = fmax(best->runner_up, wins ? best->worth : worth);
  if (!wins) return 0;

  best->found = 1;
  best->worth = worth;
  best->outturn = outturn;
  best->tie = SAME_WORTH * fabs(worth);
  for (size_t g = 0; g < groups; g++)
    best->tie += CANCELLED * weight[g] * size[g];
  memcpy(best->share, share, n * sizeof *share);
  memcpy(best->gain, gain, groups * sizeof *gain);
  memcpy(best->weight, weight, groups * sizeof *weight);
  return 1;
}

int ly_offer_plan(ly_incumbent *best, const double *share) {
  return offer(best, share, 0);
}

int ly_solve_at_weights(ly_incumbent *best, const double *weight, const ly_search_limits *limits,
                        ly_arena *arena) {
  const ly_equity_problem *problem = best->problem;
  const size_t n = problem->rows.n, groups = problem->society.groups.n, mark = arena->count;
  double *effect = ly_take(arena, 2 * n, sizeof *effect), *share = effect + n, size = 0;
  for (size_t i = 0; i < n; i++) {
    ly_sum sum = {0, 0};
    for (size_t g = 0; g < groups; g++)
      sum = ly_plus(sum, weight[g] * problem->gain[i * groups + g]);
    effect[i] = ly_total(sum);
    size += fabs(effect[i]);
  }
  int proves = 0;
  if (isfinite(size)) {
    const ly_programmes rows = {n, problem->rows.cost, effect, problem->rows.set,
                                problem->rows.required};
    const ly_allocation plan =
        ly_allocate(&rows, problem->budget, LY_OPTIMAL, limits, arena, share);
    /* The solver's gap is a share of the weighted effect, which must not pass the worth. */
    if (plan.outcome == LY_BEST && weight == best->weight) {
      const double own = ly_plan_outturn(&rows, best->share).effect, rounding = best->tie / 100;
      proves = plan.bound - own <= rounding && fabs(plan.effect) <= fabs(best->worth) + rounding;
    }
    if (plan.outcome <= LY_MEMORY_LIMIT) offer(best, share, 0);
  }
  ly_release(arena, mark);
  return proves;
}

/* Each set's funded row, or none, may give way to a row that gains as much in every group. */
void ly_spend_the_rest(ly_incumbent *best, const ly_search_limits *limits, ly_arena *arena) {
  const ly_equity_problem *problem = best->problem;
  const ly_programmes *rows = &problem->rows;
  const size_t n = rows->n, groups = problem->society.groups.n;
  double *cost = ly_take(arena, 3 * n, sizeof *cost), *effect = cost + n, *share = effect + n;
  double *nothing = memset(ly_take(arena, groups, sizeof *nothing), 0, groups * sizeof *nothing);
  size_t *replaced = ly_take(arena, n, sizeof *replaced);
  for (size_t from = 0, to = 0; from < n; from = to) {
    to = ly_end_of_set(rows, from);
    size_t held = from;
    while (held < to && best->share[held] == 0)
      held++;
    const int holds = held < to, free = !(holds && rows->required && rows->required[held]);
    for (size_t i = from; i < to; i++) {
      const double added = rows->effect[i] - (holds ? rows->effect[held] : 0);
      const int may = free && added > SAME_WORTH * fabs(rows->effect[i]) &&
                      ly_gains_as_much(problem->gain + i * groups,
                                       holds ? problem->gain + held * groups : nothing, groups);
      cost[i] = may ? rows->cost[i] - (holds ? rows->cost[held] : 0) : 0;
      effect[i] = may ? added : 0;
      replaced[i] = holds ? held : i;
    }
  }
  const ly_programmes changes = {n, cost, effect, rows->set, NULL};
  const double left = problem->budget - best->outturn.spent +
                      ly_rounding_allowance(best->outturn, problem->budget) / 2;
  if (ly_allocate(&changes, left, LY_OPTIMAL, limits, arena, share).outcome > LY_MEMORY_LIMIT)
    return;
  double *plan = memcpy(cost, best->share, n * sizeof *plan);
  for (size_t i = 0; i < n; i++) {
    if (share[i] == 0 || effect[i] == 0) continue;
    plan[replaced[i]] = 0;
    plan[i] = 1;
  }
  offer(best, plan, 1);
}
