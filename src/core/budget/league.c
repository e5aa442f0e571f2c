#include "league.h"

#include "../base/sum.h"

enum { BUCKET_BITS = 11, BUCKETS = 1 << BUCKET_BITS, STEPS_AROUND_BREAK = 512 };

/* Keys this many doubles apart, about 1e-12 of their size, differ only by rounding. */
static const uint64_t TIED_KEYS = 1 << 13;

ly_menu ly_new_menu(const size_t sets, const size_t options, const double capacity,
                    ly_arena *arena) {
  const ly_menu menu = {0, ly_take(arena, sets + 2, sizeof(ly_index)),
                        ly_take(arena, options, sizeof(ly_point)),
                        ly_take(arena, options, sizeof(ly_index)), capacity};
  menu.first[0] = menu.first[1] = 0;
  return menu;
}

void ly_copy_sets(const ly_menu *menu, const size_t from, const size_t to, ly_menu *copy) {
  const ly_index start = menu->first[from], count = menu->first[to] - start;
  const ly_index end = copy->first[copy->sets];
  memcpy(copy->options + end, menu->options + start, count * sizeof(ly_point));
  memcpy(copy->labels + end, menu->labels + start, count * sizeof(ly_index));
  for (size_t s = from; s < to; s++)
    copy->first[++copy->sets] = end + (menu->first[s + 1] - start);
  copy->first[copy->sets + 1] = end + count;
}

ly_menu ly_copy_menu(const ly_menu *menu, ly_arena *arena) {
  ly_menu copy = ly_new_menu(menu->sets, menu->first[menu->sets], menu->capacity, arena);
  ly_copy_sets(menu, 0, menu->sets, &copy);
  return copy;
}

ly_league ly_new_league(const ly_menu *menu, ly_arena *arena) {
  size_t widest = 0;
  for (size_t s = 0; s < menu->sets; s++)
    if (menu->first[s + 1] - menu->first[s] > widest) widest = menu->first[s + 1] - menu->first[s];
  const size_t steps = menu->first[menu->sets] - menu->sets;
  return (ly_league){.steps = ly_take(arena, steps, sizeof(ly_step)),
                     .chosen = ly_take(arena, menu->sets, sizeof(ly_index)),
                     .unsorted = ly_take(arena, steps, sizeof(ly_step)),
                     .keys = ly_take(arena, steps, sizeof(ly_keyed)),
                     .scratch = ly_take(arena, steps, sizeof(ly_keyed)),
                     .hull = ly_take(arena, widest, sizeof(size_t))};
}

static uint64_t yield_key(const ly_menu *menu, const ly_index from, const ly_index to) {
  return ly_sort_key(-ly_yield(menu->options[from], menu->options[to]));
}

static int keys_tie(const uint64_t a, const uint64_t b) {
  return (a > b ? a - b : b - a) <= TIED_KEYS;
}

static inline void list_step(ly_league *league, const ly_index set, const ly_index from,
                             const ly_index to, const uint64_t key) {
  const size_t k = league->count++;
  league->unsorted[k] = (ly_step){set, from, to};
  league->keys[k] = (ly_keyed){key, k};
}

/* Lists an edge of a frontier, cut at the options that only rounding has put below it. */
static void list_edge(const ly_menu *menu, ly_league *league, ly_step edge) {
  const uint64_t key = yield_key(menu, edge.from, edge.to);
  for (ly_index o = edge.from + 1; o <= edge.to; o++) {
    if (o < edge.to && !(keys_tie(yield_key(menu, edge.from, o), key) &&
                         keys_tie(yield_key(menu, o, edge.to), key)))
      continue;
    list_step(league, edge.set, edge.from, o, key);
    edge.from = o;
  }
}

static void list_steps(const ly_menu *menu, ly_league *league) {
  league->count = 0;
  for (ly_index s = 0; s < menu->sets; s++) {
    const ly_index first = menu->first[s], options = menu->first[s + 1] - first;
    if (options == 2 && menu->options[first + 1].effect > menu->options[first].effect)
      list_step(league, s, first, first + 1, yield_key(menu, first, first + 1));
    if (options <= 2) continue;
    const size_t size = ly_hull(menu->options + first, options, league->hull);
    for (size_t k = 1; k < size; k++)
      list_edge(
          menu, league,
          (ly_step){s, first + (ly_index)league->hull[k - 1], first + (ly_index)league->hull[k]});
  }
}

/* Where the run of sorted keys that tie with the one at `from` ends. */
static size_t end_of_tie(const ly_keyed *keys, const size_t from, const size_t n) {
  size_t to = from + 1;
  while (to < n && keys_tie(keys[to].key, keys[from].key))
    to++;
  return to;
}

/* Steps of one yield go by their cost above the set's cheapest option, and then as they were
   listed. Both keep a set's own steps in order. */
static void break_tie(const ly_menu *menu, const ly_league *league, ly_keyed *keys, const size_t n,
                      ly_keyed *scratch) {
  for (size_t k = 0; k < n; k++) {
    const ly_step step = league->unsorted[keys[k].index];
    keys[k].key = ly_sort_key(ly_change(menu, menu->first[step.set], step.to).cost);
  }
  ly_sort(keys, n, scratch);
  for (size_t from = 0, to = 0; from < n; from = to) {
    to = end_of_tie(keys, from, n);
    for (size_t k = from; k < to; k++)
      keys[k].key = keys[k].index;
    if (to - from > 1) ly_sort(keys + from, to - from, scratch);
  }
}

static void sort_keys(const ly_menu *menu, const ly_league *league, ly_keyed *keys, const size_t n,
                      ly_keyed *scratch) {
  ly_sort(keys, n, scratch);
  for (size_t from = 0, to = 0; from < n; from = to) {
    to = end_of_tie(keys, from, n);
    if (to - from > 1) break_tie(menu, league, keys + from, to - from, scratch);
  }
}

static void sort_steps(const ly_menu *menu, ly_league *league) {
  sort_keys(menu, league, league->keys, league->count, league->scratch);
  for (size_t k = 0; k < league->count; k++)
    league->steps[k] = league->unsorted[league->keys[k].index];
}

static void fund_steps(const ly_menu *menu, ly_league *league) {
  ly_sum slack = {menu->capacity, 0}, effect = {0, 0};
  for (size_t s = 0; s < menu->sets; s++) {
    league->chosen[s] = menu->first[s];
    slack = ly_plus(slack, -menu->options[menu->first[s]].cost);
  }
  league->room = ly_total(slack);
  league->yield = 0;
  for (league->funded = 0; league->funded < league->count; league->funded++) {
    const ly_step step = league->steps[league->funded];
    const ly_point from = menu->options[step.from], to = menu->options[step.to];
    const ly_sum after = ly_plus(ly_plus(slack, from.cost), -to.cost);
    if (ly_total(after) < 0) {
      league->yield = ly_yield(from, to);
      break;
    }
    slack = after;
    league->chosen[step.set] = step.to;
  }
  for (size_t s = 0; s < menu->sets; s++)
    effect = ly_plus(effect, menu->options[league->chosen[s]].effect);
  league->slack = ly_total(slack);
  league->effect = ly_total(effect);
}

void ly_rank(const ly_menu *menu, ly_league *league) {
  list_steps(menu, league);
  sort_steps(menu, league);
  fund_steps(menu, league);
}

/* The keys from `low` to `high` take in the break and some steps on either side of it, as far as a
   histogram of the costs can tell. `before` and `within` count the steps below and inside. */
typedef struct {
  uint64_t low, high;
  size_t before, within;
} window;

static window find_window(const ly_menu *menu, const ly_league *league) {
  uint64_t least = UINT64_MAX, greatest = 0;
  for (size_t k = 0; k < league->count; k++) {
    least = league->keys[k].key < least ? league->keys[k].key : least;
    greatest = league->keys[k].key > greatest ? league->keys[k].key : greatest;
  }
  int shift = 0;
  while ((greatest - least) >> shift >= BUCKETS)
    shift++;
  double costs[BUCKETS] = {0}, room = menu->capacity;
  size_t counts[BUCKETS] = {0}, first = 0;
  for (size_t k = 0; k < league->count; k++) {
    const uint64_t bucket = (league->keys[k].key - least) >> shift;
    costs[bucket] += ly_step_change(menu, league->unsorted[k]).cost;
    counts[bucket]++;
  }
  for (size_t s = 0; s < menu->sets; s++)
    room -= menu->options[menu->first[s]].cost;

  size_t before = 0;
  for (; first < BUCKETS - 1 && costs[first] <= room; first++) {
    room -= costs[first];
    before += counts[first];
  }
  size_t last = first, below = 0, above = 0;
  const size_t at_break = counts[first];
  while (first > 0 && below < STEPS_AROUND_BREAK)
    below += counts[--first];
  while (last < BUCKETS - 1 && above < STEPS_AROUND_BREAK)
    above += counts[++last];
  return (window){least + ((uint64_t)first << shift), least + ((uint64_t)(last + 1) << shift) - 1,
                  before - below, below + at_break + above};
}

/* Returns 0, with nothing settled, if the window is most of the league or the break is at its
   edge, where a tie may reach past it. */
static int rank_window(const ly_menu *menu, ly_league *league) {
  const window w = find_window(menu, league);
  if (2 * w.within > league->count) return 0;
  ly_keyed *near = league->scratch;
  size_t before = 0, within = 0, after = w.before + w.within;
  for (size_t k = 0; k < league->count; k++) {
    const uint64_t key = league->keys[k].key;
    if (key >= w.low && key <= w.high)
      near[within++] = league->keys[k];
    else
      league->steps[key < w.low ? before++ : after++] = league->unsorted[k];
  }
  sort_keys(menu, league, near, within, near + within);
  for (size_t k = 0; k < within; k++)
    league->steps[before + k] = league->unsorted[near[k].index];
  fund_steps(menu, league);
  if (league->funded < before || league->funded >= before + within) return 0;
  const ly_step at_break = league->steps[league->funded];
  const uint64_t key = yield_key(menu, at_break.from, at_break.to);
  return (before == 0 || key > w.low + 4 * TIED_KEYS) && key + 4 * TIED_KEYS < w.high;
}

void ly_rank_roughly(const ly_menu *menu, ly_league *league) {
  list_steps(menu, league);
  if (league->count > (size_t)8 * STEPS_AROUND_BREAK && rank_window(menu, league)) return;
  sort_steps(menu, league);
  fund_steps(menu, league);
}

double ly_fill_greedily(const ly_menu *menu, const ly_league *league, ly_index *plan) {
  double slack = league->slack, added = 0;
  memcpy(plan, league->chosen, menu->sets * sizeof *plan);
  for (size_t k = league->funded; k < league->count; k++) {
    const ly_step step = league->steps[k];
    const ly_point change = ly_change(menu, plan[step.set], step.to);
    if (change.cost > slack) continue;
    slack -= change.cost;
    added += change.effect;
    plan[step.set] = step.to;
  }
  return added;
}
