/* The bound on a branch. equity.h has the words.

   A plane and a price for money give a bound: what the plane says of no gains, plus the capacity at
   that price, plus each set's greatest surplus of weighted gain over priced cost. That holds for
   any plane and any price. The league table gives the best price for a plane, and a corner. The
   corner joins the mix, whose plane is tried next, until the bound settles the branch or cannot. */
#ifndef LY_CORE_EQUITY_BOUND_H
#define LY_CORE_EQUITY_BOUND_H

#include "equity_branch.h"
#include "equity_mix.h"

/* The share of its terms by which a sum is raised for rounding. */
#define LY_EQUITY_ROUNDING 1e-14

typedef struct {
  double bound, price;
  double base;   /* what the plane says of the settled sets alone */
  double *value; /* by option of an open set: its weighted gain */
  ly_index *top; /* by open set: the option with the greatest surplus */
  ly_plane plane;
} ly_pricing;

typedef struct {
  ly_pricing best, trial;
  ly_mix mix;
  double *funded[LY_MOST_CORNERS]; /* by corner, then by option of an open set */
  ly_menu menu;
  ly_league league;
  size_t work; /* options priced so far */
} ly_bounder;

ly_bounder ly_new_bounder(const ly_branch *branch, ly_arena *arena);

/* Bounds a settled branch, starting at the plane of the gains `start`, and stopping once the bound
   is below `wanted`. It is -infinity if no plan fits the budget and leaves all some health. Unless
   it is below `wanted`, `best` says how it was reached. */
double ly_bound_branch(ly_bounder *bounder, const ly_branch *branch, const double *start,
                       double wanted);

/* How much of an option of an open set the mix funds. */
double ly_mixed_share(const ly_bounder *bounder, ly_index option);

static inline double ly_surplus(const ly_pricing *pricing, const ly_branch *branch,
                                const ly_index option) {
  const double cost = branch->options[option].cost;
  return pricing->value[option] - pricing->price * (cost - LY_EQUITY_ROUNDING * fabs(cost));
}

#endif
