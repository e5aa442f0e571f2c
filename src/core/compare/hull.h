/* The efficient frontier of points on the cost-effectiveness plane.

   Points are taken by rising cost. One that gains no more than the last is passed over.
   Otherwise it is added, after removing earlier points for as long as the step to it would yield
   more for the money than the step before. What is left are the corners of a convex hull. */
#ifndef LY_CORE_HULL_H
#define LY_CORE_HULL_H

#include <stddef.h>

typedef struct {
  double cost, effect;
} ly_point;

/* The extra effect for each unit of extra cost. */
static inline double ly_yield(const ly_point from, const ly_point to) {
  return (to.effect - from.effect) / (to.cost - from.cost);
}

/* The efficient frontier of n points that are sorted by rising cost, ties in any order.
   Writes its positions to `hull`, which has room for n, and returns their number. Along it cost and
   effect rise strictly and ly_yield() never rises. Of identical points it has the first. */
size_t ly_hull(const ly_point *points, size_t n, size_t *hull);

#endif
