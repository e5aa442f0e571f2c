#include "best_plan.h"

#include "../base/sum.h"
#include "../compare/ties.h"
#include "cheapest.h"

/* Savings within this factor of each other, or of the budget, can share a search. */
enum { SAVINGS_RANGE = 8 };

enum { FIRST_COPIES = 16, COPIES_GROWTH = 4 };

/* A tenth of the gap is left for rounding. */
static const double SEARCH_GAP = 0.9 * LY_OPTIMALITY_GAP;

/* The best effect is between `low` and `high`; the gap is a share of its smallest possible size. */
static double effect_gap(const double low, const double high) {
  return SEARCH_GAP * (low > 0 ? low : high < 0 ? -high : 0);
}

static double cost_gap(const ly_menu *menu, const ly_index *plan) {
  double size = 0;
  for (size_t s = 0; s < menu->sets; s++)
    size += fabs(menu->options[plan[s]].cost);
  return SEARCH_GAP * size;
}

/* The shortlist as a menu of changes from the chosen options, labelled by option. */
static ly_menu menu_of_changes(const ly_menu *menu, const ly_league *league,
                               const ly_shortlist *list, ly_arena *arena) {
  ly_menu changes = ly_new_menu(list->count, list->first[list->count], league->slack, arena);
  for (size_t k = 0; k < list->count; k++) {
    for (ly_index i = list->first[k]; i < list->first[k + 1]; i++)
      ly_add_option(&changes, ly_change(menu, league->chosen[list->sets[k]], list->options[i]),
                    list->options[i]);
    ly_end_set(&changes);
  }
  return changes;
}

/* Writes the best plan on the shortlist to `plan`, and what it adds to the league's to `added`. */
static ly_search_result search_shortlist(const ly_menu *menu, const ly_league *league,
                                         const ly_shortlist *list, const ly_goal goal,
                                         const ly_search_limits *limits, ly_arena *arena,
                                         ly_index *plan, double *added) {
  ly_menu changes = menu_of_changes(menu, league, list, arena);
  ly_index *options = ly_take(arena, list->count, sizeof *options);
  const ly_search_result best = ly_solve_knapsack(&changes, goal, limits, arena, options);
  memcpy(plan, league->chosen, menu->sets * sizeof *plan);
  *added = 0;
  for (size_t k = 0; k < list->count; k++) {
    plan[list->sets[k]] = options[k];
    *added += ly_change(menu, league->chosen[list->sets[k]], options[k]).effect;
  }
  return best;
}

/* Writes an option for each set to `plan`. */
static ly_proof search_menu(const ly_menu *menu, const ly_league *league,
                            const ly_plan_request *request, ly_arena *arena, ly_index *plan) {
  double known = ly_fill_greedily(menu, league, plan), added = 0;
  /* No plan reaches the effect of the chosen options for less, so they win if none can add to it.
   */
  if (league->funded == league->count || (request->whole.effects && ly_headroom(league) < 0.999))
    return (ly_proof){LY_PROVED, LY_PROVED, 0};

  const double usual_gap = effect_gap(league->effect + known, league->effect + ly_headroom(league));
  const ly_goal goal = {request->whole, -INFINITY, request->gap > 0 ? request->gap : usual_gap};
  ly_shortlist list;
  /* A search among a few copies of each set finds a good plan, which shortens the next list. */
  for (size_t copies = FIRST_COPIES;; copies *= COPIES_GROWTH) {
    const size_t mark = arena->count;
    list = ly_new_shortlist(menu, league, known, NULL, arena);
    const int complete = ly_thin_copies(menu, league, &list, (double)copies, arena);
    const ly_search_result best =
        search_shortlist(menu, league, &list, goal, request->limits, arena, plan, &added);
    if (best.ending != LY_PROVED)
      return (ly_proof){best.ending, LY_PROVED,
                        complete ? best.shortfall : ly_headroom(league) - added};
    if (complete) break;
    known = fmax(known, added - goal.gap);
    ly_release(arena, mark);
  }
  ly_proof proof = {LY_PROVED, LY_PROVED, 0};
  if (!request->cheapest) return proof;

  const ly_shortlist rivals = ly_new_shortlist(menu, league, added, &list, arena);
  proof.cost = ly_cheapen(menu, league, &rivals, request->whole, cost_gap(menu, plan),
                          request->limits, arena, plan);
  return proof;
}

/* The size above which savings need a search apart from the plans without them; or 0 if none
   dwarfs the money that is in every plan, the budget and the savings that cannot be avoided. */
static double large_saving(const ly_menu *menu) {
  double largest = 0, in_every_plan = fabs(menu->capacity);
  for (size_t s = 0; s < menu->sets; s++) {
    const double most = -menu->options[menu->first[s]].cost;
    if (most <= 0) continue;
    if (most > largest) largest = most;
    in_every_plan += fmax(-menu->options[menu->first[s + 1] - 1].cost, 0);
  }
  return largest / SAVINGS_RANGE > in_every_plan ? largest / SAVINGS_RANGE : 0;
}

static void drop_savings_above(ly_menu *menu, const double size) {
  ly_index kept = 0, from = 0;
  for (size_t s = 0; s < menu->sets; s++) {
    for (; from < menu->first[s + 1]; from++) {
      if (-menu->options[from].cost > size) continue;
      menu->options[kept] = menu->options[from];
      menu->labels[kept++] = menu->labels[from];
    }
    menu->first[s + 1] = kept;
  }
}

/* A plan's totals, and what rounding may hide of each. */
typedef struct {
  ly_point total, rounding;
} totals;

static totals plan_totals(const ly_menu *menu, const ly_index *plan) {
  ly_sum cost = {0, 0}, effect = {0, 0};
  ly_point rounding = {0, 0};
  for (size_t s = 0; s < menu->sets; s++) {
    const ly_point option = menu->options[plan[s]];
    cost = ly_plus(cost, option.cost);
    effect = ly_plus(effect, option.effect);
    rounding.cost += LY_TIE_TOLERANCE * fabs(option.cost);
    rounding.effect += LY_TIE_TOLERANCE * fabs(option.effect);
  }
  return (totals){{ly_total(cost), ly_total(effect)}, rounding};
}

static int is_better(const totals plan, const totals other) {
  const double added = plan.total.effect - other.total.effect;
  if (fabs(added) > plan.rounding.effect + other.rounding.effect) return added > 0;
  return other.total.cost - plan.total.cost > plan.rounding.cost + other.rounding.cost;
}

static void write_labels(const ly_menu *menu, const ly_index *plan, ly_index *labels) {
  for (size_t s = 0; s < menu->sets; s++)
    labels[s] = menu->labels[plan[s]];
}

/* Searches the menu, and again without the savings above `large`, until none is large. */
static ly_proof search_by_savings(ly_menu *menu, ly_league *league, double large,
                                  const ly_plan_request *request, ly_arena *arena, ly_index *plan,
                                  ly_index *labels) {
  const double capacity = menu->capacity;
  ly_proof proof = {LY_PROVED, LY_PROVED, 0};
  totals best = {{0, -INFINITY}, {0, 0}};
  double bound = -INFINITY;
  for (;;) {
    /* Here rounding could let in a plan that makes no large saving and overspends, so the capacity
       is cut by more than that rounding. A plan that does make one is allowed twice the cut. */
    if (large > 0 && league->room > LY_BUDGET_ROUNDING * large) {
      menu->capacity -= LY_BUDGET_ROUNDING / 2 * large;
      ly_rank_roughly(menu, league);
    }
    const size_t mark = arena->count;
    const ly_proof part = search_menu(menu, league, request, arena, plan);
    ly_release(arena, mark);
    const totals found = plan_totals(menu, plan);
    if (is_better(found, best)) {
      best = found;
      write_labels(menu, plan, labels);
    }
    if (part.effect != LY_PROVED) {
      proof.effect = part.effect;
      bound = fmax(bound, found.total.effect + part.shortfall);
    }
    if (part.cost != LY_PROVED) proof.cost = part.cost;
    if (large == 0) break;

    menu->capacity = capacity;
    drop_savings_above(menu, large);
    large = large_saving(menu);
    ly_rank_roughly(menu, league);
    const double most = league->effect + ly_headroom(league);
    const double rounding =
        best.rounding.effect + plan_totals(menu, league->chosen).rounding.effect;
    if (league->room < 0 || most + rounding < best.total.effect) break;
  }
  proof.shortfall = fmax(bound - best.total.effect, 0);
  return proof;
}

ly_proof ly_best_plan(ly_menu *menu, ly_league *league, const ly_plan_request *request,
                      ly_arena *arena, ly_index *labels) {
  ly_index *plan = ly_take(arena, menu->sets, sizeof *plan);
  const double large = request->whole.costs ? 0 : large_saving(menu);
  if (large > 0) return search_by_savings(menu, league, large, request, arena, plan, labels);
  const ly_proof proof = search_menu(menu, league, request, arena, plan);
  write_labels(menu, plan, labels);
  return proof;
}
