/* A choice of one option from each set within a capacity, and its league table: the steps along
   each set's frontier, best yield first. Funding them in that order solves the divisible problem.
 */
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

/* Fills the league from the menu. Of steps with one yield, the cheaper comes first. */
void ly_rank(const ly_menu *menu, ly_league *league);

/* As ly_rank(), but in a long league only the steps around the first that does not fit are sorted.
   The others are on the right side of it, and a set's own steps stay in order. */
void ly_rank_roughly(const ly_menu *menu, ly_league *league);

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
