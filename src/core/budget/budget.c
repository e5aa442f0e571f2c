#include "budget.h"

#include "../base/sum.h"
#include "units.h"

/* Binary orders of magnitude that costs and effects may span together before a ratio overflows. */
enum { WIDEST_SPAN = 1800 };

typedef struct {
  const ly_programmes *rows;
  ly_units cost, effect;
  ly_menu menu; /* labelled by row, from 1; 0 is "none of this set" */
  ly_league league;
} ranking;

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

static double capacity(const ly_units *units, const double budget) {
  const double beyond_any_total = 1e300;
  const double amount =
      fmax(fmin(budget / units->base * units->parts, beyond_any_total), -beyond_any_total);
  const double rounding = LY_BUDGET_ROUNDING * fabs(amount);
  if (!units->whole) return amount + rounding;
  return rint(amount) - amount <= rounding ? rint(amount) : floor(amount);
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

  ly_menu *menu = &r->menu;
  const ly_index first = menu->first[menu->sets];
  ly_index end = first;
  for (size_t k = 0; k < count; k++) {
    const ly_point option = in_units(r, (ly_index)keys[k].index);
    if (end > first && option.effect <= menu->options[end - 1].effect) continue;
    if (end > first && option.cost == menu->options[end - 1].cost) end--;
    menu->options[end] = option;
    menu->labels[end++] = (ly_index)keys[k].index;
  }
  menu->first[++menu->sets] = end;
}

/* Returns 0 if the amounts span too much. */
static int read_rows(ranking *r, const ly_programmes *rows, const double budget, ly_arena *arena) {
  const size_t n = rows->n, widest = rows->set ? n + 1 : 2;
  r->rows = rows;
  r->cost = ly_choose_units(rows->cost, n);
  r->effect = ly_choose_units(rows->effect, n);
  if (r->cost.span + r->effect.span > WIDEST_SPAN) return 0;

  r->menu =
      (ly_menu){0, ly_take(arena, n + 1, sizeof(ly_index)), ly_take(arena, 2 * n, sizeof(ly_point)),
                ly_take(arena, 2 * n, sizeof(ly_index)), capacity(&r->cost, budget)};
  r->menu.first[0] = 0;
  ly_keyed *keys = ly_take(arena, 2 * widest, sizeof(ly_keyed));
  for (size_t from = 0, to = 1; from < n; from = to++) {
    while (rows->set && rows->set[from] && to < n && rows->set[to] == rows->set[from])
      to++;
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

static void fund(const ranking *r, const ly_index *plan, const size_t sets, double *share,
                 ly_allocation *result) {
  ly_sum spent = {0, 0}, effect = {0, 0};
  memset(share, 0, r->rows->n * sizeof *share);
  for (size_t s = 0; s < sets; s++) {
    if (!plan[s]) continue;
    share[plan[s] - 1] = 1;
    spent = ly_plus(spent, as_given(r, plan[s]).cost);
    effect = ly_plus(effect, as_given(r, plan[s]).effect);
  }
  result->spent = ly_total(spent);
  result->effect = result->bound = ly_total(effect);
}

/* What the rest of the budget buys of the step that does not fit. */
static void add_part(const ranking *r, const double budget, const ly_method method, double *share,
                     ly_allocation *result) {
  double saved = 0;
  for (size_t i = 0; i < r->rows->n; i++)
    saved -= share[i] * fmin(r->rows->cost[i], 0);
  const double left = budget - result->spent;
  if (left <= LY_BUDGET_ROUNDING * (fabs(budget) + saved)) return;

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
  result->spent = budget;
  result->effect = result->bound;
}

ly_allocation ly_allocate(const ly_programmes *rows, const double budget, const ly_method method,
                          const ly_search_limits *limits, ly_arena *arena, double *share) {
  ly_allocation result = {LY_TOO_WIDE, 0, 0, 0, INFINITY};
  ranking r;
  memset(share, 0, rows->n * sizeof *share);
  if (!read_rows(&r, rows, budget, arena)) return result;
  ly_rank_roughly(&r.menu, &r.league);

  result.outcome = r.league.slack < 0 ? LY_OVER_BUDGET : LY_BEST;
  const int binds = result.outcome == LY_BEST && r.league.funded < r.league.count;
  if (binds) {
    const ly_point half = half_change(&r, r.league.steps[r.league.funded]);
    result.threshold = half.cost / half.effect;
  }
  const size_t sets = r.menu.sets;
  ly_index *plan = ly_take(arena, sets, sizeof(ly_index));
  double shortfall = 0;
  if (binds && method == LY_OPTIMAL) {
    const ly_whole_numbers whole = {r.cost.whole, r.effect.whole};
    result.outcome =
        (ly_outcome)ly_solve_knapsack(&r.menu, &r.league, whole, limits, arena, plan, &shortfall);
  } else {
    for (size_t s = 0; s < sets; s++)
      plan[s] = r.menu.labels[r.league.chosen[s]];
  }
  fund(&r, plan, sets, share, &result);
  result.bound += shortfall / r.effect.parts * r.effect.base;
  if (binds && method != LY_OPTIMAL) add_part(&r, budget, method, share, &result);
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
