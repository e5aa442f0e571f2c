#include "league.h"

#include "../base/sum.h"

enum { BUCKET_BITS = 11, BUCKETS = 1 << BUCKET_BITS, STEPS_AROUND_BREAK = 512 };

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

static void list_steps(const ly_menu *menu, ly_league *league) {
  size_t count = 0;
  for (ly_index s = 0; s < menu->sets; s++) {
    const ly_index first = menu->first[s];
    const size_t size = ly_hull(menu->options + first, menu->first[s + 1] - first, league->hull);
    for (size_t k = 1; k < size; k++, count++) {
      const ly_step step = {s, first + (ly_index)league->hull[k - 1],
                            first + (ly_index)league->hull[k]};
      const double yield = ly_yield(menu->options[step.from], menu->options[step.to]);
      league->unsorted[count] = step;
      league->keys[count] = (ly_keyed){ly_sort_key(-yield), count};
    }
  }
  league->count = count;
}

/* Ties go by the cost above the set's cheapest option, which keeps a set's own steps in order. */
static void sort_steps(const ly_menu *menu, ly_league *league) {
  ly_keyed *keys = league->keys;
  ly_sort(keys, league->count, league->scratch);
  for (size_t from = 0, to = 1; from < league->count; from = to++) {
    while (to < league->count && keys[to].key == keys[from].key)
      to++;
    if (to - from == 1) continue;
    for (size_t k = from; k < to; k++) {
      const ly_step step = league->unsorted[keys[k].index];
      keys[k].key = ly_sort_key(ly_change(menu, menu->first[step.set], step.to).cost);
    }
    ly_sort(keys + from, to - from, league->scratch);
  }
  for (size_t k = 0; k < league->count; k++)
    league->steps[k] = league->unsorted[keys[k].index];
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

/* Returns 0, with nothing settled, if yields tie near the break or rounding moved it. */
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
  ly_sort(near, within, near + within);
  for (size_t k = 0; k < within; k++) {
    if (k > 0 && near[k].key == near[k - 1].key) return 0;
    league->steps[before + k] = league->unsorted[near[k].index];
  }
  fund_steps(menu, league);
  return league->funded >= before && league->funded < before + within;
}

void ly_rank_roughly(const ly_menu *menu, ly_league *league) {
  list_steps(menu, league);
  if (league->count > (size_t)8 * STEPS_AROUND_BREAK && rank_window(menu, league)) return;
  sort_steps(menu, league);
  fund_steps(menu, league);
}
