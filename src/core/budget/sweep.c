#include "sweep.h"

#include "units.h"

enum { WORK_BETWEEN_POLLS = 1 << 21, MOST_SETS_TO_PAIR = 64 };

/* A corner of the divisible plan for the undecided sets: the change up to it, the step that leads
   to it from the centre, and the yield from it to the next dearer corner. */
typedef struct {
  double cost, effect, yield;
  ly_index step;
} corner;

typedef struct {
  ly_search *search;
  unsigned char *decided; /* by set */
  double *cost_steps;     /* by position in the order: what divides every later change of cost */
  ly_index *outward;      /* by step: the next undecided step away from the centre */
  ly_index first_up, first_down;
  corner *centre;
  ptrdiff_t lowest, highest; /* the corners that are traced */
  double work, bound;
} sweep;

static const ly_index END = UINT32_MAX;

double ly_target(const ly_search *search) {
  const double target = search->best + search->gap, step = search->effect_step;
  /* Just short of the next multiple of the step, so that rounding cannot hide a plan at it. */
  return step > 0 ? fmax(target, (floor(target / step) + 0.999) * step) : target;
}

/* Follows a chain of steps past the decided ones, and unlinks those. */
static ly_index undecided_step(sweep *w, ly_index *link) {
  while (*link != END && w->decided[w->search->league->steps[*link].set])
    *link = w->outward[*link];
  return *link;
}

/* Traces the corners for changes in cost from `least` to `most`. The centre is the corner of no
   change. Sums run outwards from it, so that a huge step far away costs no precision nearby. */
static void trace_corners(sweep *w, const double least, const double most) {
  const ly_menu *menu = w->search->menu;
  const ly_step *steps = w->search->league->steps;
  corner *at = w->centre;
  *at = (corner){0, 0, 0, END};
  for (ly_index k = undecided_step(w, &w->first_up); k != END;
       k = undecided_step(w, &w->outward[k])) {
    const ly_point change = ly_step_change(menu, steps[k]);
    at->yield = change.effect / change.cost;
    if (at->cost + change.cost > most) break;
    at[1] = (corner){at->cost + change.cost, at->effect + change.effect, 0, k};
    at++;
  }
  w->highest = at - w->centre;
  at = w->centre;
  for (ly_index k = undecided_step(w, &w->first_down); k != END && at->cost > least;
       k = undecided_step(w, &w->outward[k])) {
    const ly_point change = ly_step_change(menu, steps[k]);
    at[-1] = (corner){at->cost - change.cost, at->effect - change.effect,
                      change.effect / change.cost, k};
    at--;
  }
  w->lowest = at - w->centre;
  w->work += (double)(w->highest - w->lowest);
}

static void take_option(ly_search *search, const ly_index option) {
  size_t low = 0, high = search->menu->sets;
  while (high - low > 1) {
    const size_t middle = (low + high) / 2;
    *(search->menu->first[middle] <= option ? &low : &high) = middle;
  }
  search->better[low] = option;
}

static void take_state(ly_search *search, const ly_state state) {
  if (state.option != LY_NO_OPTION) take_option(search, state.option);
  for (ly_index link = state.trail; link; link = search->pool.links[link].parent)
    take_option(search, search->pool.links[link].option);
}

static void start_better_plan(ly_search *search, const ly_state state) {
  memcpy(search->better, search->league->chosen, search->menu->sets * sizeof(ly_index));
  search->improved = 1;
  take_state(search, state);
}

/* The best plan is now this state with the whole steps up to a corner. */
static void keep_plan(sweep *w, const ly_state state, const ptrdiff_t reached) {
  ly_search *search = w->search;
  start_better_plan(search, state);
  for (ptrdiff_t k = 1; k <= reached; k++) {
    const ly_step step = search->league->steps[w->centre[k].step];
    search->better[step.set] = step.to;
  }
  for (ptrdiff_t k = -1; k >= reached; k--) {
    const ly_step step = search->league->steps[w->centre[k].step];
    search->better[step.set] = step.from;
  }
}

static inline double usable(const double amount, const double cost_step) {
  return cost_step > 1 ? floor(amount / cost_step) * cost_step : amount;
}

/* Drops the states that cannot beat the target, and returns the highest bound of the others. */
static double prune(sweep *w, ly_state_list *list, const double cost_step) {
  ly_search *search = w->search;
  const double slack = search->league->slack;
  trace_corners(w, usable(slack - list->states[list->size - 1].cost, cost_step),
                usable(slack - list->states[0].cost, cost_step));
  const corner *at = w->centre + w->highest, *lowest = w->centre + w->lowest, *best_corner = NULL;
  ly_state best_state = list->states[0], *kept = list->states;
  double target = ly_target(search), highest = -INFINITY;
  for (const ly_state *state = kept, *end = kept + list->size; state < end; state++) {
    const double amount = usable(slack - state->cost, cost_step);
    while (at > lowest && at->cost > amount)
      at--;
    if (at->cost > amount) break;
    const double reached = state->effect + at->effect;
    const double bound = reached + at->yield * (amount - at->cost);
    if (reached > search->best) {
      search->best = reached;
      target = ly_target(search);
      best_state = *state;
      best_corner = at;
    }
    highest = bound > highest ? bound : highest;
    *kept = *state;
    kept += bound > target;
  }
  w->work += (double)list->size;
  list->size = (size_t)(kept - list->states);
  if (best_corner) keep_plan(w, best_state, best_corner - w->centre);
  return highest;
}

static int out_of_time(ly_search *search, const double work) {
  search->work_since_poll += work;
  if (search->work_since_poll < WORK_BETWEEN_POLLS) return 0;
  search->work_since_poll = 0;
  return search->limits->out_of_time(search->limits->context);
}

/* Grows the current list by the options of one set. LY_PROVED here means that no limit was met;
   otherwise the current list is as it was. */
static ly_ending decide(sweep *w, const ly_index set, const double cost_step) {
  ly_search *search = w->search;
  ly_states *pool = &search->pool;
  const ly_index chosen = search->league->chosen[set];
  int kept = LY_CURRENT;
  double bound = w->bound;
  w->decided[set] = 1;
  for (ly_index option = search->menu->first[set]; option < search->menu->first[set + 1];
       option++) {
    const ly_point change = ly_change(search->menu, chosen, option);
    const double headroom = ly_headroom(search->league) - ly_loss(search->league, change);
    if (option == chosen || headroom <= ly_target(search)) continue;
    const double work_before = w->work;
    if (!ly_merge_option(pool, kept, option, change)) return LY_OUT_OF_MEMORY;
    bound = prune(w, &pool->lists[LY_MERGED], cost_step);
    if (!ly_extend_trails(pool, LY_MERGED)) return LY_OUT_OF_MEMORY;
    ly_swap_lists(pool, LY_MERGED, kept = LY_GROWN);
    if (out_of_time(search, w->work - work_before)) return LY_OUT_OF_TIME;
  }
  ly_swap_lists(pool, LY_CURRENT, kept);
  ly_collect_trails(pool);
  w->bound = bound;
  return LY_PROVED;
}

static void start_sweep(sweep *w, const ly_index *order) {
  const ly_menu *menu = w->search->menu;
  const ly_league *league = w->search->league;
  memset(w->decided, 0, menu->sets);
  for (ly_index k = 0; k < league->count; k++)
    w->outward[k] = k < league->funded ? k - 1 : k + 1 < league->count ? k + 1 : END;
  w->first_down = (ly_index)league->funded - 1;
  w->first_up = league->funded < league->count ? (ly_index)league->funded : END;
  double divisor = w->search->whole.costs ? 0 : 1;
  for (size_t k = menu->sets; k-- > 0;) {
    w->cost_steps[k] = divisor;
    const ly_index first = menu->first[order[k]];
    for (ly_index o = first + 1; divisor != 1 && o < menu->first[order[k] + 1]; o++)
      divisor = ly_common_divisor(divisor, ly_change(menu, first, o).cost);
  }
  w->work = 0;
  w->bound = w->search->bound;
  ly_restart_states(&w->search->pool);
}

/* Decides up to `count` sets, and sets `count` to the number that it did decide. */
static ly_ending decide_sets(sweep *w, const ly_index *order, size_t *count,
                             const double most_work) {
  ly_search *search = w->search;
  const size_t wanted = *count;
  start_sweep(w, order);
  for (*count = 0; *count < wanted; ++*count) {
    if (w->work > most_work) return LY_OUT_OF_WORK;
    const ly_ending ending = decide(w, order[*count], w->cost_steps[*count]);
    if (ending != LY_PROVED) return ending;
    search->bound = fmin(search->bound, w->bound);
    if (search->pool.lists[LY_CURRENT].size == 0) search->bound = search->best;
    if (search->bound <= ly_target(search)) break;
  }
  return LY_PROVED;
}

/* The best plan from one frozen and one current state, which cover different sets. */
static void pair_lists(ly_search *search) {
  const ly_state_list frozen = search->pool.lists[LY_FROZEN],
                      current = search->pool.lists[LY_CURRENT];
  const ly_state *best_first = NULL, *best_second = NULL;
  size_t fitting = current.size;
  for (const ly_state *first = frozen.states; first < frozen.states + frozen.size; first++) {
    while (fitting > 0 && first->cost + current.states[fitting - 1].cost > search->league->slack)
      fitting--;
    if (fitting == 0) break;
    if (first->effect + current.states[fitting - 1].effect <= search->best) continue;
    best_first = first;
    best_second = &current.states[fitting - 1];
    search->best = best_first->effect + best_second->effect;
  }
  if (!best_first) return;
  start_better_plan(search, *best_first);
  take_state(search, *best_second);
}

static void reverse(ly_index *order, size_t from, size_t to) {
  for (; from + 1 < to; from++, to--) {
    const ly_index set = order[from];
    order[from] = order[to - 1];
    order[to - 1] = set;
  }
}

/* When states double with every set, as under tied ratios, a second list for the next sets tries
   the square of their number (Horowitz and Sahni). If the two cover all sets, that is a proof. */
static ly_ending meet_in_the_middle(sweep *w, ly_index *order, const size_t done,
                                    const double most_work) {
  ly_search *search = w->search;
  const size_t sets = search->menu->sets;
  size_t rest = sets - done;
  reverse(order, 0, done);
  reverse(order, done, sets);
  reverse(order, 0, sets);
  ly_swap_lists(&search->pool, LY_CURRENT, LY_FROZEN);
  const ly_ending ending = decide_sets(w, order, &rest, most_work);
  pair_lists(search);
  search->pool.lists[LY_FROZEN].size = 0;
  return ending;
}

ly_ending ly_sweep(ly_search *search, ly_index *order, const double most_work) {
  ly_arena *arena = search->pool.arena;
  const size_t mark = arena->count, sets = search->menu->sets, steps = search->league->count;
  corner *corners = ly_take(arena, steps + 1, sizeof(corner));
  sweep w = {.search = search,
             .decided = ly_take(arena, sets, 1),
             .cost_steps = ly_take(arena, sets, sizeof(double)),
             .outward = ly_take(arena, steps, sizeof(ly_index)),
             .centre = corners + search->league->funded};
  size_t done = sets;
  ly_ending ending = decide_sets(&w, order, &done, most_work);
  if (ending != LY_PROVED && ending != LY_OUT_OF_TIME && done <= MOST_SETS_TO_PAIR) {
    const ly_ending second = meet_in_the_middle(&w, order, done, most_work);
    if (second == LY_PROVED || second == LY_OUT_OF_TIME) ending = second;
  }
  ly_release(arena, mark);
  return search->bound <= ly_target(search) ? LY_PROVED : ending;
}
