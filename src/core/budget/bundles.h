/* Tables of people repeat their rows, and k copies would cost the search k stages. Bundles of 1, 2,
   4, ... copies can make up every number of them in about log2(k). */
#ifndef LY_CORE_BUNDLES_H
#define LY_CORE_BUNDLES_H

#include "league.h"

typedef struct {
  ly_index set, cheap_label, dear_label;
  ly_index size; /* the copies that this set now stands for; 0 if it has only its cheap option */
  int starts_run;
} ly_copy;

typedef struct {
  ly_copy *copies;
  size_t count;
} ly_bundles;

/* Bundles the two-option sets that offer the same step, and ranks the menu again if there are any.
   It finds the copies that are neighbours in the league. Sets keep their numbers. */
ly_bundles ly_bundle(ly_menu *menu, ly_league *league, ly_arena *arena);

/* Turns a plan for the bundles into one that funds as many copies, the earliest first. */
void ly_unbundle(const ly_bundles *bundles, ly_index *plan);

#endif
