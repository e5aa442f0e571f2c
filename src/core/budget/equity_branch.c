#include "equity_branch.h"

#include "ranking.h"
#include "units.h"

/* On a grid of costs, the budget is rounded down to it. */
static double spendable(const ly_equity_problem *problem) {
  const ly_programmes *rows = &problem->rows;
  double spending = 0, savings = 0;
  for (size_t i = 0; i < rows->n; i++)
    *(rows->cost[i] > 0 ? &spending : &savings) += fabs(rows->cost[i]);
  double budget = fmin(problem->budget, 2 * spending);
  const ly_units units = ly_choose_units(rows->cost, rows->n);
  if (units.whole) {
    const double reach = budget + 2 * LY_BUDGET_ROUNDING * (fabs(budget) + savings);
    budget = fmin(budget, floor(reach / units.base * units.parts) / units.parts * units.base);
  }
  return budget + 1.1 * LY_BUDGET_ROUNDING * fabs(budget);
}

static void add_set(ly_branch *b, const size_t from, const size_t to, const double *nothing,
                    ly_keyed *keys) {
  const ly_programmes *rows = &b->problem->rows;
  size_t count = 1;
  keys[0] = (ly_keyed){ly_sort_key(0), 0};
  for (size_t i = from; i < to; i++) {
    const int required = rows->required && rows->required[i];
    if (required)
      count = 0;
    else if (rows->cost[i] >= 0 &&
             ly_gains_as_much(nothing, b->problem->gain + i * b->groups, b->groups))
      continue;
    keys[count++] = (ly_keyed){ly_sort_key(rows->cost[i]), i + 1};
    if (required) break;
  }
  ly_sort(keys, count, keys + count);
  const ly_index set = (ly_index)b->sets++;
  for (size_t k = 0; k < count; k++) {
    const size_t row = keys[k].index;
    const double cost = row ? rows->cost[row - 1] : 0;
    b->options[b->first[set] + k] = (ly_equity_option){
        cost < 0 ? cost * (1 + 1.1 * LY_BUDGET_ROUNDING) : cost,
        row ? b->problem->gain + (row - 1) * b->groups : nothing, set, (ly_index)row, 0};
  }
  b->left[set] = (ly_index)count;
  b->first[set + 1] = b->first[set] + (ly_index)count;
  b->open[b->open_count++] = set;
}

ly_branch ly_whole_branch(const ly_equity_problem *problem, ly_arena *arena) {
  const size_t n = problem->rows.n, groups = problem->society.groups.n;
  ly_branch b = {.problem = problem,
                 .groups = groups,
                 .first = ly_take(arena, n + 1, sizeof(ly_index)),
                 .options = ly_take(arena, 2 * n, sizeof(ly_equity_option)),
                 .capacity = spendable(problem),
                 .left = ly_take(arena, n, sizeof(ly_index)),
                 .open = ly_take(arena, n, sizeof(ly_index)),
                 .trail = ly_take(arena, 2 * n, sizeof(ly_index)),
                 .settled = ly_take(arena, groups + 1, sizeof(ly_sum))};
  memset(b.settled, 0, (groups + 1) * sizeof *b.settled);
  double *nothing = memset(ly_take(arena, groups, sizeof *nothing), 0, groups * sizeof *nothing);
  ly_keyed *keys = ly_take(arena, 2 * (n + 1), sizeof *keys);
  b.first[0] = 0;
  for (size_t from = 0, to = 0; from < n; from = to) {
    to = ly_end_of_set(&problem->rows, from);
    add_set(&b, from, to, nothing, keys);
  }
  return b;
}

void ly_strike(ly_branch *b, const ly_index option) {
  if (b->options[option].is_struck) return;
  b->options[option].is_struck = 1;
  b->left[b->options[option].set]--;
  b->trail[b->struck++] = option;
}

void ly_unstrike(ly_branch *b, const size_t struck) {
  while (b->struck > struck) {
    ly_equity_option *option = &b->options[b->trail[--b->struck]];
    option->is_struck = 0;
    b->left[option->set]++;
  }
}

/* The option that funds a set's only row, or its other option; LY_NO_OPTION for any other set. */
static ly_index lone_option(const ly_branch *b, const ly_index set, const int funded) {
  const ly_index first = b->first[set];
  if (b->first[set + 1] - first != 2) return LY_NO_OPTION;
  return (b->options[first].row != 0) == funded ? first : first + 1;
}

/* Whether funding `a` in place of `other` always wins, by the rule of equity_plans.h. */
static int outdoes(const ly_branch *b, const ly_equity_option *a, const ly_equity_option *other) {
  const int *rank = b->problem->rank;
  const double clear = LY_OPTIMALITY_GAP * (fabs(b->capacity) + fabs(other->cost));
  return a->cost <= other->cost &&
         (rank[a->row - 1] < rank[other->row - 1] || other->cost - a->cost > clear) &&
         ly_gains_as_much(a->gain, other->gain, b->groups);
}

void ly_decide(ly_branch *b, const ly_index option, const int taken) {
  const ly_index set = b->options[option].set, lone = lone_option(b, set, 1);
  for (ly_index o = b->first[set]; o < b->first[set + 1]; o++)
    if ((o == option) != taken) ly_strike(b, o);
  if (lone == LY_NO_OPTION) return;
  const int funded = !b->options[lone].is_struck;
  for (size_t k = 0; k < b->open_count; k++) {
    const ly_index other = lone_option(b, b->open[k], 1);
    if (other == LY_NO_OPTION || other == lone) continue;
    if (outdoes(b, &b->options[funded ? other : lone], &b->options[funded ? lone : other]))
      ly_strike(b, lone_option(b, b->open[k], !funded));
  }
}

int ly_settle(ly_branch *b) {
  for (size_t k = b->open_count; k-- > 0;) {
    const ly_index set = b->open[k];
    if (b->left[set] == 0) return 0;
    if (b->left[set] > 1) continue;
    const ly_equity_option *option = &b->options[ly_first_left(b, set)];
    for (size_t g = 0; g < b->groups; g++)
      b->settled[g] = ly_plus(b->settled[g], option->gain[g]);
    b->settled[b->groups] = ly_plus(b->settled[b->groups], option->cost);
    b->open[k] = b->open[--b->open_count];
    b->open[b->open_count] = set;
  }
  return 1;
}
