#include "ranking.h"

#include "../compare/ties.h"

/* Binary orders of magnitude that costs and effects may span together before a ratio overflows. */
enum { WIDEST_SPAN = 1800 };

/* Savings are stretched by the allowance for rounding, so it counts only if they are made. */
ly_point ly_as_counted(const ly_ranking *r, const ly_index label) {
  const ly_point given = ly_as_given(r, label);
  const double cost = ly_in_units(&r->cost, given.cost);
  return (ly_point){cost < 0 && !r->cost.whole ? cost * (1 + LY_BUDGET_ROUNDING) : cost,
                    ly_in_units(&r->effect, given.effect)};
}

/* The budget in units, with its allowance for rounding. On a grid it is rounded down. If the
   allowance for savings could reach the next point, the grid is given up. */
static double capacity(ly_ranking *r, const double budget) {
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
static void add_option(ly_ranking *r, const ly_index label) {
  ly_menu *menu = &r->menu;
  const ly_point option = ly_as_counted(r, label);
  const ly_index end = menu->first[menu->sets + 1];
  if (end == menu->first[menu->sets] ||
      ly_clearly_below(menu->options[end - 1].effect, option.effect))
    ly_add_option(menu, option, label);
}

/* The commonest set: one row that may be funded or not. */
static void add_single_row(ly_ranking *r, const ly_index label) {
  const ly_point option = ly_as_counted(r, label), none = {0, 0};
  if (option.cost >= 0) ly_add_option(&r->menu, none, 0);
  ly_add_option(&r->menu, option, label);
  if (option.cost < 0) ly_add_option(&r->menu, none, 0);
  ly_end_set(&r->menu);
}

/* Adds the set of the rows `from` to `to` - 1, without the row labelled `barred` and the
   options that another one dominates. */
static void add_set(ly_ranking *r, const size_t from, const size_t to, const ly_index barred,
                    ly_keyed *keys, ly_keyed *scratch) {
  size_t count = 1;
  keys[0] = (ly_keyed){ly_sort_key(0), 0};
  for (size_t i = from; i < to; i++) {
    if (i + 1 == barred) continue;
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

int ly_read_rows(ly_ranking *r, const ly_programmes *rows, const double budget, ly_arena *arena) {
  const size_t n = rows->n, widest = rows->set ? n + 1 : 2;
  r->rows = rows;
  r->cost = ly_choose_units(rows->cost, n);
  r->effect = ly_choose_units(rows->effect, n);
  if (r->cost.span + r->effect.span > WIDEST_SPAN) return 0;

  r->menu = ly_new_menu(n, 2 * n, capacity(r, budget), arena);
  ly_keyed *keys = ly_take(arena, 2 * widest, sizeof(ly_keyed));
  for (size_t from = 0, to = 0; from < n; from = to) {
    to = ly_end_of_set(rows, from);
    if (to == from + 1 && !(rows->required && rows->required[from]))
      add_single_row(r, (ly_index)to);
    else
      add_set(r, from, to, 0, keys, keys + widest);
  }
  r->league = ly_new_league(&r->menu, arena);
  return 1;
}

ly_menu ly_menu_with_verdict(const ly_ranking *r, const ly_place row, const int funded,
                             ly_arena *arena) {
  const size_t options = row.to - row.from + 1;
  ly_ranking variant = *r;
  variant.menu = ly_new_menu(r->menu.sets, 2 * r->rows->n, r->menu.capacity, arena);
  ly_keyed *keys = ly_take(arena, 2 * options, sizeof *keys);
  ly_copy_sets(&r->menu, 0, row.set, &variant.menu);
  if (funded) {
    add_option(&variant, row.label);
    ly_end_set(&variant.menu);
  } else {
    add_set(&variant, row.from, row.to, row.label, keys, keys + options);
  }
  ly_copy_sets(&r->menu, row.set + 1, r->menu.sets, &variant.menu);
  return variant.menu;
}
