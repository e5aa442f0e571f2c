/* The options that can be in a plan as good as a known one. budget.h has the words.

   A plan adds to the league's effect at most the headroom less the losses of its options. So an
   option whose own loss is more than the known plan leaves of the headroom is in no plan as good,
   and neither is one that cannot fit. Most sets then have only their chosen option left. */
#ifndef LY_CORE_SHORTLIST_H
#define LY_CORE_SHORTLIST_H

#include "league.h"

/* The sets that still offer a choice. The k-th is the menu's set sets[k], and has the menu's
   options options[first[k]] to options[first[k + 1] - 1], by rising cost. */
typedef struct {
  size_t count;
  ly_index *sets, *first, *options;
  double most_loss; /* that the options of such a plan have between them */
} ly_shortlist;

/* For a known plan that adds `added` to the league's effect. It errs on the side of keeping. Only
   the sets of an `earlier` shortlist are looked at, unless that is NULL. */
ly_shortlist ly_new_shortlist(const ly_menu *menu, const ly_league *league, double added,
                              const ly_shortlist *earlier, ly_arena *arena);

/* Bundles take copies of a set with two options; this is for larger sets.

   Of many sets with the same options, only so many can afford one that has a loss, and it does not
   matter which. Leaves such options to the earliest copies, and to no more than `most` of them. The
   others keep their chosen option, or the two ends of the break, and those can be bundled. Returns
   0 if more than `most` could afford one, so that the list may have lost the best plan. */
int ly_thin_copies(const ly_menu *menu, const ly_league *league, ly_shortlist *list, double most,
                   ly_arena *arena);

/* The least that the loss of a set's option can be, given rounding. */
double ly_least_loss(const ly_menu *menu, const ly_league *league, ly_index set, ly_index option);

#endif
