#include "budget.h"

#include "../base/sum.h"
#include "../compare/ties.h"
#include "units.h"

/* Binary orders of magnitude that costs and effects may span together before a ratio overflows. */
enum { WIDEST_SPAN = 1800 };

typedef struct {
  const ly_programmes *rows;
  ly_units cost, effect;
  ly_menu menu; /* labelled by row, from 1; 0 is "none of this set" */
  ly_league league;
} ranking;

static size_t end_of_set(const ly_programmes *rows, const size_t from) {
  size_t to = from + 1;
  while (rows->set && rows->set[from] && to < rows->n && rows->set[to] == rows->set[from])
    to++;
  return to;
}

static ly_point as_given(const ranking *r, const ly_index label) {
  return label ? (ly_point){r->rows->cost[label - 1], r->rows->effect[label - 1]}
               : (ly_point){0, 0};
}

/* Savings are stretched by the allowance for rounding, so it counts only if they are made. */
static ly_point in_units(const ranking *r, const ly_index label) {
  const ly_point given = as_given(r, label);
  const double cost = ly_in_units(&r->cost, given.cost);
  return (ly_point){cost < 0 && !r->cost.whole ? cost * (1 + LY_BUDGET_ROUNDING) : cost,
                    ly_in_units(&r->effect, given.effect)};
}

/* The budget in units, with its allowance for rounding. On a grid it is rounded down. If the
   allowance for savings could reach the next point, the grid is given up. */
static double capacity(ranking *r, const double budget) {
  const double beyond_any_total = 1e300;
  const double amount =
      fmax(fmin(budget / r->cost.base * r->cost.parts, beyond_any_total), -beyond_any_total);
  const double allowed = amount + LY_BUDGET_ROUNDING * fabs(amount);
  double savings = 0;
  for (size_t i = 0; r->cost.whole && i < r->rows->n; i++)
    if (r->rows->cost[i] < 0) savings -= ly_in_units(&r->cost, r->rows->cost[i]);
  if (floor(allowed + LY_BUDGET_ROUNDING * savings) > floor(allowed)) r->cost.whole = 0;
  return r->cost.whole ? floor(allowed) : allowed;
}

/* An option that costs more must gain more than rounding does. */
static void add_option(ranking *r, const ly_index label) {
  ly_menu *menu = &r->menu;
  const ly_point option = in_units(r, label);
  const ly_index end = menu->first[menu->sets + 1];
  if (end == menu->first[menu->sets] ||
      ly_clearly_below(menu->options[end - 1].effect, option.effect))
    ly_add_option(menu, option, label);
}

/* The commonest set: one row that may be funded or not. */
static void add_single_row(ranking *r, const ly_index label) {
  const ly_point option = in_units(r, label), none = {0, 0};
  if (option.cost >= 0) ly_add_option(&r->menu, none, 0);
  ly_add_option(&r->menu, option, label);
  if (option.cost < 0) ly_add_option(&r->menu, none, 0);
  ly_end_set(&r->menu);
}

/* Adds the set of the rows `from` to `to` - 1, without the options that another one dominates. */
static void add_set(ranking *r, const size_t from, const size_t to, ly_keyed *keys,
                    ly_keyed *scratch) {
  size_t count = 1;
  keys[0] = (ly_keyed){ly_sort_key(0), 0};
  for (size_t i = from; i < to; i++) {
    const int required = r->rows->required && r->rows->required[i];
    if (required) count = 0;
    keys[count++] = (ly_keyed){ly_sort_key(r->rows->cost[i]), i + 1};
    if (required) break;
  }
  ly_sort(keys, count, scratch);
  for (size_t k = 0; k < count; k++)
    add_option(r, (ly_index)keys[k].index);
  ly_end_set(&r->menu);
}

/* Returns 0 if the amounts span too much. */
static int read_rows(ranking *r, const ly_programmes *rows, const double budget, ly_arena *arena) {
  const size_t n = rows->n, widest = rows->set ? n + 1 : 2;
  r->rows = rows;
  r->cost = ly_choose_units(rows->cost, n);
  r->effect = ly_choose_units(rows->effect, n);
  if (r->cost.span + r->effect.span > WIDEST_SPAN) return 0;

  r->menu = ly_new_menu(n, 2 * n, capacity(r, budget), arena);
  ly_keyed *keys = ly_take(arena, 2 * widest, sizeof(ly_keyed));
  for (size_t from = 0, to = 0; from < n; from = to) {
    to = end_of_set(rows, from);
    if (to == from + 1 && !(rows->required && rows->required[from]))
      add_single_row(r, (ly_index)to);
    else
      add_set(r, from, to, keys, keys + widest);
  }
  r->league = ly_new_league(&r->menu, arena);
  return 1;
}

/* Halved, so that the difference of two finite amounts is finite. */
static ly_point half_change(const ranking *r, const ly_step step) {
  const ly_point from = as_given(r, r->menu.labels[step.from]),
                 to = as_given(r, r->menu.labels[step.to]);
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
    to = end_of_set(rows, from);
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
static void add_part(const ranking *r, const double left, const ly_method method, double *share,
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
  ranking r;
  memset(share, 0, rows->n * sizeof *share);
  if (!read_rows(&r, rows, budget, arena)) return result;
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
    const ly_plan_request request = {{r.cost.whole, r.effect.whole}, method == LY_OPTIMAL, limits};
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
  ranking r;
  if (!read_rows(&r, rows, 0, arena)) return SIZE_MAX;
  ly_rank(&r.menu, &r.league);
  ly_sum budget = {0, 0}, effect = {0, 0};
  size_t count = 0;
  for (size_t s = 0; s < r.menu.sets; s++) {
    const ly_index label = r.menu.labels[r.menu.first[s]];
    budget = ly_plus(budget, as_given(&r, label).cost);
    effect = ly_plus(effect, as_given(&r, label).effect);
    if (label) steps[count++].enters = label;
  }
  for (size_t k = 0; k < count; k++)
    steps[k] = (ly_budget_step){ly_total(budget), ly_total(effect), NAN, steps[k].enters, 0};
  for (size_t k = 0; k < r.league.count; k++) {
    const ly_step step = r.league.steps[k];
    const ly_index from = r.menu.labels[step.from], to = r.menu.labels[step.to];
    const ly_point half = half_change(&r, step);
    budget = ly_plus(ly_plus(budget, -as_given(&r, from).cost), as_given(&r, to).cost);
    effect = ly_plus(ly_plus(effect, -as_given(&r, from).effect), as_given(&r, to).effect);
    steps[count++] =
        (ly_budget_step){ly_total(budget), ly_total(effect), half.cost / half.effect, to, from};
  }
  return count;
}
