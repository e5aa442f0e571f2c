/* A best plan to a given gap, however large some effects are. budget.h has the words.

   A search adds effects up, so it cannot tell apart small options whose effects are below the
   rounding of the largest. It does settle the large ones. So the search is run again among the
   options that are near the plan's in effect, counted as changes from it, until the rounding of
   what is left is below `finest`. Most menus need one search. */
#ifndef LY_CORE_SWITCHING_SEARCH_H
#define LY_CORE_SWITCHING_SEARCH_H

#include "best_plan.h"

typedef struct {
  ly_ending ending;
  int fits; /* whether any plan does; if not, none was written */
} ly_finding;

/* Takes a menu whose effects rise with cost, and whose labels differ, in each set, and overwrites
   it. The request's gap and `finest` are positive. Writes the label of each set's option to
   `labels`. */
ly_finding ly_search_closely(ly_menu menu, const ly_plan_request *request, double finest,
                             ly_arena *arena, ly_index *labels);

#endif
