#include "shortlist.h"

#include <math.h>

double ly_least_loss(const ly_menu *menu, const ly_league *league, const ly_index set,
                     const ly_index option) {
  const ly_index chosen = league->chosen[set];
  if (option == chosen) return 0;
  const ly_point a = menu->options[chosen], b = menu->options[option];
  const double size =
      fabs(a.effect) + fabs(b.effect) + league->yield * (fabs(a.cost) + fabs(b.cost));
  return ly_loss(league, ly_change(menu, chosen, option)) - 1e-11 * size;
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
    if (kept - list.first[list.count] < 2) {
      kept = list.first[list.count];
      continue;
    }
    list.sets[list.count++] = set;
    list.first[list.count] = kept;
  }
  return list;
}
