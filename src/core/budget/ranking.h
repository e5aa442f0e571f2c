/* The rows of a table as a menu. budget.h has the words.

   Amounts are counted in the solver's units, each set keeps the options that no other dominates,
   and the budget with its allowance for rounding becomes the capacity. */
#ifndef LY_CORE_RANKING_H
#define LY_CORE_RANKING_H

#include "best_plan.h"
#include "units.h"

/* n >= 1 rows with finite costs and effects. Rows that share a nonzero `set` are neighbours and
   exclude each other, and at most one of them is required. `set` and `required` may be NULL. Where
   plans tie in both cost and effect, the order of the rows decides. */
typedef struct {
  size_t n;
  const double *cost, *effect;
  const int *set, *required;
} ly_programmes;

typedef struct {
  const ly_programmes *rows;
  ly_units cost, effect;
  ly_menu menu; /* labelled by row, from 1; 0 is "none of this set" */
  ly_league league;
} ly_ranking;

static inline size_t ly_end_of_set(const ly_programmes *rows, const size_t from) {
  size_t to = from + 1;
  while (rows->set && rows->set[from] && to < rows->n && rows->set[to] == rows->set[from])
    to++;
  return to;
}

static inline ly_point ly_as_given(const ly_ranking *r, const ly_index label) {
  return label ? (ly_point){r->rows->cost[label - 1], r->rows->effect[label - 1]}
               : (ly_point){0, 0};
}

/* A row's cost and effect as the menu has them. */
ly_point ly_as_counted(const ly_ranking *r, ly_index label);

/* Leaves the league to be ranked. Returns 0 if the amounts span too much. */
int ly_read_rows(ly_ranking *r, const ly_programmes *rows, double budget, ly_arena *arena);

/* A row, and its set, which has the rows `from` to `to` - 1. */
typedef struct {
  ly_index label, set, from, to;
} ly_place;

/* The menu if a row must be funded, or must not. No row of its set may be required. */
ly_menu ly_menu_with_verdict(const ly_ranking *r, ly_place row, int funded, ly_arena *arena);

#endif
