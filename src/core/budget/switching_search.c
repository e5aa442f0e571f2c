#include "switching_search.h"

#include "../base/sum.h"
#include "../compare/ties.h"

/* A search settles the changes in effect that are more than this share of the largest effect. */
static const double SETTLED = 1e-6;

static ly_finding search(ly_menu menu, const ly_plan_request *request, ly_arena *arena,
                         ly_index *labels) {
  ly_league league = ly_new_league(&menu, arena);
  ly_rank_roughly(&menu, &league);
  if (league.room < 0) return (ly_finding){LY_PROVED, 0};
  if (league.funded < league.count)
    return (ly_finding){ly_best_plan(&menu, &league, request, arena, labels).effect, 1};
  for (size_t s = 0; s < menu.sets; s++)
    labels[s] = menu.labels[league.chosen[s]];
  return (ly_finding){LY_PROVED, 1};
}

static double largest_effect(const ly_menu *menu) {
  double largest = 0;
  for (ly_index o = 0; o < menu->first[menu->sets]; o++)
    if (fabs(menu->options[o].effect) > largest) largest = fabs(menu->options[o].effect);
  return largest;
}

static double effect_of(const ly_menu *menu, const size_t set, const ly_index label) {
  ly_index option = menu->first[set];
  while (menu->labels[option] != label)
    option++;
  return menu->options[option].effect;
}

/* The options within `reach` of the plan's in effect, with their effects as changes from it. */
static ly_menu near_plan(const ly_menu *menu, const ly_index *labels, const double reach,
                         ly_arena *arena) {
  ly_menu nearby = ly_new_menu(menu->sets, menu->first[menu->sets], menu->capacity, arena);
  for (size_t s = 0; s < menu->sets; s++) {
    const double in_plan = effect_of(menu, s, labels[s]);
    for (ly_index o = menu->first[s]; o < menu->first[s + 1]; o++) {
      const ly_point option = {menu->options[o].cost, menu->options[o].effect - in_plan};
      if (fabs(option.effect) <= reach) ly_add_option(&nearby, option, menu->labels[o]);
    }
    ly_end_set(&nearby);
  }
  return nearby;
}

static double total_effect(const ly_menu *menu, const ly_index *labels) {
  ly_sum total = {0, 0};
  for (size_t s = 0; s < menu->sets; s++)
    total = ly_plus(total, effect_of(menu, s, labels[s]));
  return ly_total(total);
}

ly_finding ly_search_closely(ly_menu menu, const ly_plan_request *request, const double finest,
                             ly_arena *arena, ly_index *labels) {
  double largest = largest_effect(&menu);
  if (LY_TIE_TOLERANCE * largest <= finest) return search(menu, request, arena, labels);

  ly_finding found = search(ly_copy_menu(&menu, arena), request, arena, labels);
  ly_index *closer = ly_take(arena, menu.sets, sizeof *closer);
  while (found.fits && found.ending == LY_PROVED && LY_TIE_TOLERANCE * largest > finest) {
    menu = near_plan(&menu, labels, SETTLED * largest, arena);
    largest = largest_effect(&menu);
    ly_plan_request finer = *request;
    finer.gap = fmin(request->gap, fmax(finest, LY_OPTIMALITY_GAP * largest));
    const ly_finding again = search(ly_copy_menu(&menu, arena), &finer, arena, closer);
    found.ending = again.ending;
    if (again.fits && total_effect(&menu, closer) > 0)
      memcpy(labels, closer, menu.sets * sizeof *labels);
  }
  return found;
}
