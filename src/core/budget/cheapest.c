#include "cheapest.h"

#include "../compare/ties.h"

enum { MOST_SETS_TO_WALK = 32, MOST_VISITS = 1 << 17 };

/* Options in place of the given plan's: the change in cost, what rounding may hide of that, the
   most that the change in effect can be, and their loss. */
typedef struct {
  double cost, cost_rounding, effect, loss;
} swap;

static swap *list_swaps(const ly_menu *menu, const ly_league *league, const ly_shortlist *list,
                        const ly_whole_numbers whole, const ly_index *plan, ly_arena *arena) {
  swap *swaps = ly_take(arena, list->first[list->count], sizeof *swaps);
  for (size_t k = 0; k < list->count; k++) {
    const ly_index set = list->sets[k];
    for (ly_index i = list->first[k]; i < list->first[k + 1]; i++) {
      const ly_point from = menu->options[plan[set]], to = menu->options[list->options[i]];
      const double share = list->options[i] == plan[set] ? 0 : LY_TIE_TOLERANCE;
      const double effect_rounding = share * (fabs(from.effect) + fabs(to.effect));
      swaps[i] =
          (swap){to.cost - from.cost, whole.costs ? 0 : share * (fabs(from.cost) + fabs(to.cost)),
                 to.effect - from.effect + (whole.effects ? 0 : effect_rounding),
                 ly_least_loss(menu, league, set, list->options[i])};
    }
  }
  return swaps;
}

typedef struct {
  const ly_shortlist *list;
  const swap *swaps;
  double spare;   /* the capacity that the given plan leaves */
  double to_beat; /* a plan must surely cost less than this */
  int visits, found;
  ly_index path[MOST_SETS_TO_WALK], best[MOST_SETS_TO_WALK];
  ly_point reach[MOST_SETS_TO_WALK + 1]; /* the least cost and most effect of the sets from here */
} walk;

static void visit(walk *w, const size_t k, const swap so_far) {
  const ly_shortlist *list = w->list;
  if (++w->visits > MOST_VISITS || so_far.loss > list->most_loss) return;
  if (so_far.effect + w->reach[k].effect < 0) return;
  if (so_far.cost + w->reach[k].cost > fmin(w->spare, w->to_beat)) return;
  if (k == list->count) {
    if (so_far.cost + so_far.cost_rounding >= w->to_beat) return;
    w->to_beat = so_far.cost - so_far.cost_rounding;
    w->found = 1;
    memcpy(w->best, w->path, k * sizeof *w->best);
    return;
  }
  for (ly_index i = list->first[k + 1]; i-- > list->first[k];) {
    const swap next = w->swaps[i];
    w->path[k] = list->options[i];
    visit(w, k + 1,
          (swap){so_far.cost + next.cost, so_far.cost_rounding + next.cost_rounding,
                 so_far.effect + next.effect, so_far.loss + next.loss});
  }
}

/* Returns 0, with the plan as it was, if there are too many plans to try. */
static int walk_through(const ly_shortlist *list, const swap *swaps, const double spare,
                        ly_index *plan) {
  if (list->count > MOST_SETS_TO_WALK) return 0;
  walk w = {.list = list, .swaps = swaps, .spare = spare, .to_beat = INFINITY};
  for (size_t k = list->count; k-- > 0;)
    w.reach[k] = (ly_point){w.reach[k + 1].cost + swaps[list->first[k]].cost,
                            w.reach[k + 1].effect + swaps[list->first[k + 1] - 1].effect};
  visit(&w, 0, (swap){0, 0, 0, 0});
  if (w.visits > MOST_VISITS || !w.found) return 0;
  for (size_t k = 0; k < list->count; k++)
    plan[list->sets[k]] = w.best[k];
  return 1;
}

static ly_ending save_most(const ly_shortlist *list, const swap *swaps, ly_goal goal,
                           const ly_search_limits *limits, ly_arena *arena, ly_index *plan) {
  ly_menu swapped = ly_new_menu(list->count, list->first[list->count], 0, arena);
  for (size_t k = 0; k < list->count; k++) {
    for (ly_index i = list->first[k + 1]; i-- > list->first[k];) {
      ly_add_option(&swapped, (ly_point){-swaps[i].effect, -swaps[i].cost}, list->options[i]);
      goal.to_beat = fmax(goal.to_beat, swaps[i].cost_rounding);
    }
    ly_end_set(&swapped);
  }
  ly_index *options = ly_take(arena, list->count, sizeof *options);
  const ly_search_result result = ly_solve_knapsack(&swapped, goal, limits, arena, options);
  for (size_t k = 0; result.found && k < list->count; k++)
    plan[list->sets[k]] = options[k];
  return result.ending;
}

ly_ending ly_cheapen(const ly_menu *menu, const ly_league *league, const ly_shortlist *list,
                     const ly_whole_numbers whole, const double gap, const ly_search_limits *limits,
                     ly_arena *arena, ly_index *plan) {
  double spare = league->slack;
  for (size_t k = 0; k < list->count; k++)
    spare -= ly_change(menu, league->chosen[list->sets[k]], plan[list->sets[k]]).cost;
  const swap *swaps = list_swaps(menu, league, list, whole, plan, arena);
  if (walk_through(list, swaps, fmax(spare, 0), plan)) return LY_PROVED;
  const ly_goal goal = {{whole.effects, whole.costs}, 0, gap};
  return save_most(list, swaps, goal, limits, arena, plan);
}
