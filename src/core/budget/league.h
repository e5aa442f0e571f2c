/* The menu and its league table, which solves the divisible problem. budget.h has the words.

   Each set's frontier is cut into steps, and all steps are sorted by yield, best first. Yields that
   differ only by rounding tie, and then the cheaper step comes first. Steps are funded in that
   order up to the break. */
#ifndef LY_CORE_LEAGUE_H
#define LY_CORE_LEAGUE_H

#include "../base/arena.h"
#include "../base/sort.h"
#include "../compare/hull.h"

typedef uint32_t ly_index;

/* Set s has the options first[s] to first[s + 1] - 1, by strictly rising cost. */
typedef struct {
  size_t sets;
  ly_index *first;
  ly_point *options;
  ly_index *labels; /* by option, for the caller */
  double capacity;
} ly_menu;

/* An empty menu with room for so many sets and options. */
ly_menu ly_new_menu(size_t sets, size_t options, double capacity, ly_arena *arena);

/* Adds an option to the set being built, unless the one before has as much effect. Options come
   by rising cost, but for rounding; those that this one makes pointless go. */
static inline void ly_add_option(ly_menu *menu, const ly_point option, const ly_index label) {
  const ly_index first = menu->first[menu->sets];
  ly_index end = menu->first[menu->sets + 1];
  if (end > first && option.effect <= menu->options[end - 1].effect) return;
  while (end > first && option.cost <= menu->options[end - 1].cost)
    end--;
  menu->options[end] = option;
  menu->labels[end] = label;
  menu->first[menu->sets + 1] = end + 1;
}

/* Ends the set being built, which must have an option. */
static inline void ly_end_set(ly_menu *menu) {
  menu->sets++;
  menu->first[menu->sets + 1] = menu->first[menu->sets];
}

/* Adds the sets `from` to `to` - 1 of a menu to `copy`. */
void ly_copy_sets(const ly_menu *menu, size_t from, size_t to, ly_menu *copy);

/* A search overwrites its menu, so each of several needs its own. */
ly_menu ly_copy_menu(const ly_menu *menu, ly_arena *arena);

typedef struct {
  ly_index set, from, to;
} ly_step;

typedef struct {
  ly_step *steps;
  size_t count;
  size_t funded;    /* the steps before the first that does not fit */
  ly_index *chosen; /* by set: the option that those steps lead to */
  double slack;     /* the capacity that they leave; negative if the cheapest options do not fit */
  double room;      /* the capacity that the cheapest options leave */
  double effect;    /* of the chosen options */
  double yield;     /* of the first step that does not fit, else 0 */
  ly_step *unsorted;
  ly_keyed *keys, *scratch;
  size_t *hull;
} ly_league;

/* Has room for this menu, and for any that is left when options are struck from it. */
ly_league ly_new_league(const ly_menu *menu, ly_arena *arena);

/* Fills the league from the menu. */
void ly_rank(const ly_menu *menu, ly_league *league);

/* As ly_rank(), but in a long league only the steps around the first that does not fit are sorted.
   The others are on the right side of it, and a set's own steps stay in order. */
void ly_rank_roughly(const ly_menu *menu, ly_league *league);

/* Writes to `plan`, by set, the chosen options and then every later step that still fits. Returns
   what that adds to their effect. */
double ly_fill_greedily(const ly_menu *menu, const ly_league *league, ly_index *plan);

/* The change in cost and effect between two options. */
static inline ly_point ly_change(const ly_menu *menu, const ly_index from, const ly_index to) {
  return (ly_point){menu->options[to].cost - menu->options[from].cost,
                    menu->options[to].effect - menu->options[from].effect};
}

static inline ly_point ly_step_change(const ly_menu *menu, const ly_step step) {
  return ly_change(menu, step.from, step.to);
}

/* The most that any plan can add to the chosen options' effect. */
static inline double ly_headroom(const ly_league *league) {
  return league->yield * league->slack;
}

/* What a change from a chosen option takes off that headroom. */
static inline double ly_loss(const ly_league *league, const ly_point change) {
  return league->yield * change.cost - change.effect;
}

#endif
