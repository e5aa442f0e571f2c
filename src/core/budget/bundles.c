#include "bundles.h"

enum { FEWEST_COPIES = 4 };

static int repeats_step(const ly_menu *menu, const ly_league *league, const size_t k) {
  const ly_step a = league->steps[k - 1], b = league->steps[k];
  const ly_point first = ly_step_change(menu, a), second = ly_step_change(menu, b);
  return first.cost == second.cost && first.effect == second.effect &&
         menu->first[a.set + 1] - menu->first[a.set] == 2 &&
         menu->first[b.set + 1] - menu->first[b.set] == 2;
}

static void bundle_run(ly_menu *menu, const ly_step *steps, const size_t n, ly_copy *copies) {
  const ly_point change = ly_step_change(menu, steps[0]);
  size_t left = n, next_size = 1;
  for (size_t k = 0; k < n; k++) {
    const ly_step step = steps[k];
    const size_t size = next_size < left ? next_size : left;
    const ly_point cheap = menu->options[step.from];
    menu->options[step.to] = (ly_point){cheap.cost + (double)size * change.cost,
                                        cheap.effect + (double)size * change.effect};
    copies[k] =
        (ly_copy){step.set, menu->labels[step.from], menu->labels[step.to], (ly_index)size, k == 0};
    left -= size;
    next_size = 2 * size;
  }
}

/* An empty bundle's dear option has become its cheap one. */
static void drop_empty_bundles(ly_menu *menu) {
  ly_index kept = 0, from = 0;
  for (size_t s = 0; s < menu->sets; s++) {
    const ly_index to = menu->first[s + 1], start = kept;
    for (ly_index o = from; o < to; o++) {
      if (kept > start && menu->options[o].cost == menu->options[kept - 1].cost) continue;
      menu->options[kept] = menu->options[o];
      menu->labels[kept++] = menu->labels[o];
    }
    from = to;
    menu->first[s + 1] = kept;
  }
}

ly_bundles ly_bundle(ly_menu *menu, ly_league *league, ly_arena *arena) {
  ly_bundles bundles = {NULL, 0};
  for (size_t from = 0, to = 1; from < league->count; from = to++) {
    while (to < league->count && repeats_step(menu, league, to))
      to++;
    if (to - from < FEWEST_COPIES) continue;
    if (!bundles.copies) bundles.copies = ly_take(arena, league->count, sizeof(ly_copy));
    bundle_run(menu, league->steps + from, to - from, bundles.copies + bundles.count);
    bundles.count += to - from;
  }
  if (bundles.count > 0) {
    drop_empty_bundles(menu);
    ly_rank(menu, league);
  }
  return bundles;
}

void ly_unbundle(const ly_bundles *bundles, ly_index *plan) {
  const ly_copy *copies = bundles->copies;
  for (size_t from = 0, to = 0; from < bundles->count; from = to) {
    size_t funded = 0;
    do {
      if (plan[copies[to].set] == copies[to].dear_label) funded += copies[to].size;
    } while (++to < bundles->count && !copies[to].starts_run);
    for (size_t k = from; k < to; k++)
      plan[copies[k].set] = k - from < funded ? copies[k].dear_label : copies[k].cheap_label;
  }
}
