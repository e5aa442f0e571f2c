#include "shortlist.h"

#include <math.h>

/* A shorter list is searched quickly as it is. */
enum { FEWEST_SETS_TO_THIN = 64 };

double ly_least_loss(const ly_menu *menu, const ly_league *league, const ly_index set,
                     const ly_index option) {
  const ly_index chosen = league->chosen[set];
  if (option == chosen) return 0;
  const ly_point a = menu->options[chosen], b = menu->options[option];
  const double size =
      fabs(a.effect) + fabs(b.effect) + league->yield * (fabs(a.cost) + fabs(b.cost));
  return ly_loss(league, ly_change(menu, chosen, option)) - 1e-11 * size;
}

/* Lists a set whose options run up to `end`, if they are a choice. Returns where the next start. */
static ly_index end_set(ly_shortlist *list, const ly_index set, const ly_index end) {
  if (end - list->first[list->count] < 2) return list->first[list->count];
  list->sets[list->count++] = set;
  list->first[list->count] = end;
  return end;
}

ly_shortlist ly_new_shortlist(const ly_menu *menu, const ly_league *league, const double added,
                              const ly_shortlist *earlier, ly_arena *arena) {
  const size_t sets = earlier ? earlier->count : menu->sets;
  const size_t options = earlier ? earlier->first[sets] : menu->first[sets];
  const double at_break = ly_step_change(menu, league->steps[league->funded]).effect;
  ly_shortlist list = {
      0, ly_take(arena, sets, sizeof(ly_index)), ly_take(arena, sets + 1, sizeof(ly_index)),
      ly_take(arena, options, sizeof(ly_index)), ly_headroom(league) - added + 1e-9 * at_break};
  ly_index kept = list.first[0] = 0;
  for (ly_index k = 0; k < sets; k++) {
    const ly_index set = earlier ? earlier->sets[k] : k;
    const ly_index from = earlier ? earlier->first[k] : menu->first[k];
    const ly_index to = earlier ? earlier->first[k + 1] : menu->first[k + 1];
    for (ly_index i = from; i < to; i++) {
      const ly_index option = earlier ? earlier->options[i] : i;
      const int too_dear = option > league->chosen[set] &&
                           ly_change(menu, menu->first[set], option).cost > league->room;
      if (!too_dear && ly_least_loss(menu, league, set, option) <= list.most_loss)
        list.options[kept++] = option;
    }
    kept = end_set(&list, set, kept);
  }
  return list;
}

static uint64_t hash_of_set(const ly_menu *menu, const ly_index set) {
  const uint64_t odd = UINT64_C(0x9E3779B97F4A7C15);
  uint64_t hash = 0;
  for (ly_index o = menu->first[set]; o < menu->first[set + 1]; o++) {
    hash = (hash ^ hash >> 31 ^ ly_sort_key(menu->options[o].cost)) * odd;
    hash = (hash ^ hash >> 31 ^ ly_sort_key(menu->options[o].effect)) * odd;
  }
  return hash;
}

static int same_options(const ly_menu *menu, const ly_index a, const ly_index b) {
  const ly_index count = menu->first[a + 1] - menu->first[a];
  if (count != menu->first[b + 1] - menu->first[b]) return 0;
  for (ly_index k = 0; k < count; k++) {
    const ly_point change = ly_change(menu, menu->first[a] + k, menu->first[b] + k);
    if (change.cost != 0 || change.effect != 0) return 0;
  }
  return 1;
}

/* How many copies of the k-th set can take an option with a loss, and one more for rounding. */
static double most_losers(const ly_menu *menu, const ly_league *league, const ly_shortlist *list,
                          const size_t k) {
  double least = INFINITY;
  for (ly_index i = list->first[k]; i < list->first[k + 1]; i++) {
    const double loss = ly_least_loss(menu, league, list->sets[k], list->options[i]);
    if (loss > 0 && loss < least) least = loss;
  }
  return list->most_loss / least + 1;
}

/* Marks the sets of the list that have enough copies before them. Returns as ly_thin_copies(). */
static int mark_spare_copies(const ly_menu *menu, const ly_league *league, const ly_shortlist *list,
                             const double most, ly_arena *arena, unsigned char *spare) {
  size_t count = 0;
  int complete = 1;
  ly_keyed *keys = ly_take(arena, 2 * list->count, sizeof *keys);
  memset(spare, 0, list->count);
  for (size_t k = 0; k < list->count; k++) {
    const ly_index set = list->sets[k];
    if (menu->first[set + 1] - menu->first[set] > 2)
      keys[count++] = (ly_keyed){hash_of_set(menu, set), k};
  }
  ly_sort(keys, count, keys + count);
  for (size_t from = 0, to = 0; from < count; from = to) {
    const ly_index set = list->sets[keys[from].index];
    const double needed = most_losers(menu, league, list, keys[from].index);
    for (to = from + 1; to < count && same_options(menu, set, list->sets[keys[to].index]); to++)
      spare[keys[to].index] = (double)(to - from) >= fmin(needed, most);
    if (fmin(needed, (double)(to - from)) > most) complete = 0;
  }
  return complete;
}

int ly_thin_copies(const ly_menu *menu, const ly_league *league, ly_shortlist *list,
                   const double most, ly_arena *arena) {
  const size_t count = list->count, mark = arena->count;
  if (count < FEWEST_SETS_TO_THIN) return 1;
  unsigned char *spare = ly_take(arena, count, 1);
  const int complete = mark_spare_copies(menu, league, list, most, arena, spare);
  ly_index kept = 0, from = 0;
  list->count = 0;
  for (size_t k = 0; k < count; k++) {
    const ly_index set = list->sets[k];
    for (; from < list->first[k + 1]; from++)
      if (!spare[k] || ly_least_loss(menu, league, set, list->options[from]) <= 0)
        list->options[kept++] = list->options[from];
    kept = end_set(list, set, kept);
  }
  ly_release(arena, mark);
  return complete;
}
