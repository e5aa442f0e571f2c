/* One strategy against another on the cost-effectiveness plane: the differences in cost and
   effect, with a tie counted as exactly 0, and the quadrant that their signs put it in. */
#ifndef LY_CORE_INCREMENT_H
#define LY_CORE_INCREMENT_H

#include "ties.h"

/* North costs more and east gains more. */
enum { LY_NORTH_EAST = 1, LY_SOUTH_EAST, LY_SOUTH_WEST, LY_NORTH_WEST, LY_ORIGIN };

/* The value less the comparator's, and 0 for a tie. */
static inline double ly_increment(const double value, const double comparator) {
  const int differ = ly_clearly_below(value, comparator) || ly_clearly_below(comparator, value);
  return differ ? value - comparator : 0;
}

/* A point on an axis dominates or is dominated, so it counts as south-east or north-west. */
static inline int ly_quadrant(const ly_point increment) {
  if (increment.cost == 0 && increment.effect == 0) return LY_ORIGIN;
  if (increment.cost <= 0 && increment.effect >= 0) return LY_SOUTH_EAST;
  if (increment.cost >= 0 && increment.effect <= 0) return LY_NORTH_WEST;
  return increment.cost > 0 ? LY_NORTH_EAST : LY_SOUTH_WEST;
}

#endif
