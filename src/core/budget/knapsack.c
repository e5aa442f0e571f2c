#include "knapsack.h"

#include "bundles.h"
#include "count_bound.h"
#include "units.h"

enum { NEAREST_FIRST, LARGEST_FIRST, LEAST_LOSS_FIRST, ORDERS };
enum { FIRST_WORK = 1 << 13, WORK_GROWTH = 4, FEW_SETS = 256 };

/* The menu shrinks as the search goes on; these tie it to the one that was given. */
typedef struct {
  ly_search search;
  ly_index *origin;  /* by set: its number at the start */
  ly_index *settled; /* by original set: the label of its option, once it has left the menu */
  ly_index *plan;
  size_t original_sets;
  int found; /* whether `plan` has been written */
} solver;

static void save_better_plan(solver *v) {
  ly_search *search = &v->search;
  if (!search->improved) return;
  memcpy(v->plan, v->settled, v->original_sets * sizeof(ly_index));
  for (size_t s = 0; s < search->menu->sets; s++)
    v->plan[v->origin[s]] = search->menu->labels[search->better[s]];
  search->improved = 0;
  v->found = 1;
}

static void try_greedy_plan(solver *v) {
  ly_search *search = &v->search;
  const double effect = ly_fill_greedily(search->menu, search->league, search->better);
  if (effect <= search->best) return;
  search->best = effect;
  search->improved = 1;
  save_better_plan(v);
}

/* Strikes the options that cannot fit or cannot beat the target, settles the sets that have one
   left, and restates the others as changes from their chosen option. Returns how many it struck. */
static size_t strike_options(solver *v) {
  ly_menu *menu = v->search.menu;
  const ly_league *league = v->search.league;
  const double most_loss = ly_headroom(league) - ly_target(&v->search);
  const size_t before = menu->first[menu->sets];
  ly_index sets = 0, kept = 0;
  for (size_t s = 0; s < menu->sets; s++) {
    const ly_index from = menu->first[s], to = menu->first[s + 1], start = kept;
    const ly_point chosen = menu->options[league->chosen[s]], cheapest = menu->options[from];
    for (ly_index o = from; o < to; o++) {
      const ly_point option = menu->options[o];
      const ly_point change = {option.cost - chosen.cost, option.effect - chosen.effect};
      const int useless = ly_loss(league, change) >= most_loss ||
                          (o > league->chosen[s] && option.cost - cheapest.cost > league->room);
      if (useless && o != league->chosen[s]) continue;
      /* Two costs that differ can round to one change; the later has the greater effect. */
      if (kept > start && change.cost == menu->options[kept - 1].cost) kept--;
      menu->options[kept] = change;
      menu->labels[kept++] = menu->labels[o];
    }
    if (kept - start == 1) {
      v->settled[v->origin[s]] = menu->labels[--kept];
      continue;
    }
    v->origin[sets] = v->origin[s];
    menu->first[sets++] = start;
  }
  menu->first[sets] = kept;
  menu->sets = sets;
  menu->capacity = league->slack;
  return before - kept;
}

/* If a whole number divides every option's change in cost, it divides every plan's, so the capacity
   can be rounded down to a multiple of it. Likewise a better plan gains a whole step of effect. */
static void use_common_divisors(ly_search *search) {
  ly_menu *menu = search->menu;
  double cost = search->whole.costs ? 0 : 1, effect = 0;
  for (size_t o = 0; o < menu->first[menu->sets]; o++) {
    if (cost != 1) cost = ly_common_divisor(cost, menu->options[o].cost);
    if (search->whole.effects) effect = ly_common_divisor(effect, menu->options[o].effect);
  }
  if (cost > 1) menu->capacity = floor(menu->capacity / cost) * cost;
  search->effect_step = effect;
}

/* Shrinks the menu for as long as that pays. Returns 1 if the best plan is then proved. */
static int shrink(solver *v) {
  ly_search *search = &v->search;
  int worth_repeating = 1;
  while (worth_repeating && search->bound > ly_target(search)) {
    const size_t struck = strike_options(v);
    use_common_divisors(search);
    ly_rank(search->menu, search->league);
    search->best -= search->league->effect;
    search->bound = fmin(search->bound - search->league->effect, ly_headroom(search->league));
    try_greedy_plan(v);
    worth_repeating = 8 * struck > search->menu->first[search->menu->sets];
  }
  return search->bound <= ly_target(search);
}

/* Pisinger's expanding core: outwards from the step that does not fit, one side and the other. */
static void key_by_nearness(const ly_search *search, ly_keyed *keys) {
  const ly_league *league = search->league;
  for (size_t k = 0; k < league->count; k++) {
    const uint64_t distance =
        k < league->funded ? 2 * (league->funded - k) - 1 : 2 * (k - league->funded);
    ly_keyed *key = &keys[league->steps[k].set];
    if (distance < key->key) key->key = distance;
  }
}

static uint64_t scramble(uint64_t x) {
  x = (x ^ x >> 31) * UINT64_C(0x9E3779B97F4A7C15);
  return (x ^ x >> 29) * UINT64_C(0xD6E8FEB86659FD93);
}

/* Where a few sets cost far more than the rest, deciding them first tightens the bounds soonest.
   Where many yields tie, the best plan is one that fills the budget exactly, and a mix of sizes
   finds it soonest: so sets go by their least loss, in eight grades, and within a grade by a hash
   of their size. */
static uint64_t key_by_size(const ly_search *search, const size_t set, const int kind) {
  const ly_menu *menu = search->menu;
  const ly_league *league = search->league;
  const double size = ly_change(menu, menu->first[set], menu->first[set + 1] - 1).cost;
  if (kind == LARGEST_FIRST) return ly_sort_key(-size);
  double share = 1;
  for (ly_index o = menu->first[set]; o < menu->first[set + 1]; o++)
    if (o != league->chosen[set])
      share = fmin(share,
                   ly_loss(league, ly_change(menu, league->chosen[set], o)) / ly_headroom(league));
  return (uint64_t)(fmax(share, 0) * 8) << 56 | scramble(ly_sort_key(size) >> 24) >> 8;
}

static void order_sets(const ly_search *search, const int kind, ly_index *order) {
  const size_t sets = search->menu->sets;
  ly_keyed *keys = search->league->keys;
  for (size_t s = 0; s < sets; s++)
    keys[s] = (ly_keyed){kind == NEAREST_FIRST ? UINT64_MAX : key_by_size(search, s, kind), s};
  if (kind == NEAREST_FIRST) key_by_nearness(search, keys);
  ly_sort(keys, sets, search->league->scratch);
  for (size_t s = 0; s < sets; s++)
    order[s] = (ly_index)keys[s].index;
}

static ly_ending take_turns(solver *v, const double gap, ly_arena *arena) {
  ly_search *search = &v->search;
  /* The gap is a share of the total effect, so beside one huge effect it could excuse any choice
     among the rest. A short table therefore first gets a round with no gap at all. */
  search->gap = search->menu->sets <= FEW_SETS ? 0 : gap;
  if (shrink(v)) return LY_PROVED;

  ly_index *order = ly_take(arena, search->menu->sets, sizeof(ly_index));
  double most_work = FIRST_WORK + 8.0 * search->menu->first[search->menu->sets];
  int too_large[ORDERS] = {0};
  while (!(too_large[NEAREST_FIRST] && too_large[LARGEST_FIRST] && too_large[LEAST_LOSS_FIRST])) {
    for (int kind = 0; kind < ORDERS; kind++) {
      if (too_large[kind]) continue;
      order_sets(search, kind, order);
      const ly_ending ending = ly_sweep(search, order, most_work);
      too_large[kind] = ending == LY_OUT_OF_MEMORY;
      if (search->improved) memset(too_large, 0, sizeof too_large);
      save_better_plan(v);
      if (ending == LY_PROVED || ending == LY_OUT_OF_TIME) return ending;
      if (shrink(v)) return LY_PROVED;
    }
    search->gap = gap;
    search->bound =
        fmin(search->bound, ly_count_bound(search->menu, search->league, ly_target(search), arena));
    if (search->bound <= ly_target(search)) return LY_PROVED;
    most_work *= WORK_GROWTH;
  }
  return LY_OUT_OF_MEMORY;
}

ly_search_result ly_solve_knapsack(ly_menu *menu, const ly_goal goal,
                                   const ly_search_limits *limits, ly_arena *arena,
                                   ly_index *plan) {
  const size_t mark = arena->count;
  ly_league league = ly_new_league(menu, arena);
  ly_rank_roughly(menu, &league);
  const ly_bundles bundles = ly_bundle(menu, &league, arena);
  solver v = {.search = {.menu = menu,
                         .league = &league,
                         .whole = goal.whole,
                         .limits = limits,
                         .pool = ly_new_states(limits->bytes, arena),
                         .best = goal.to_beat - league.effect,
                         .bound = ly_headroom(&league),
                         .better = ly_take(arena, menu->sets, sizeof(ly_index))},
              .origin = ly_take(arena, menu->sets, sizeof(ly_index)),
              .settled = ly_take(arena, menu->sets, sizeof(ly_index)),
              .original_sets = menu->sets};
  v.plan = plan;
  for (ly_index s = 0; s < menu->sets; s++) {
    v.origin[s] = s;
    v.settled[s] = 0;
  }
  try_greedy_plan(&v);
  const ly_ending ending = take_turns(&v, goal.gap, arena);
  if (v.found) ly_unbundle(&bundles, plan);
  ly_release(arena, mark);
  return (ly_search_result){ending, v.found,
                            ending == LY_PROVED ? 0 : v.search.bound - v.search.best};
}
