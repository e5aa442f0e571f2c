/* What counts as a tie between strategies. Each cost and effect is taken as known only to within a
   share LY_TIE_TOLERANCE of itself, so that neither rounding nor a change of unit decides. */
#ifndef LY_CORE_TIES_H
#define LY_CORE_TIES_H

#include "hull.h"

#include <math.h>

#define LY_TIE_TOLERANCE 1e-13

/* Neither of these changes the order of two numbers. */
static inline double ly_at_least(const double x) {
  return x - LY_TIE_TOLERANCE * fabs(x);
}

static inline double ly_at_most(const double x) {
  return x + LY_TIE_TOLERANCE * fabs(x);
}

static inline int ly_clearly_below(const double x, const double y) {
  return ly_at_most(x) < ly_at_least(y);
}

static inline ly_point ly_at_best(const ly_point point) {
  return (ly_point){ly_at_least(point.cost), ly_at_most(point.effect)};
}

static inline ly_point ly_at_worst(const ly_point point) {
  return (ly_point){ly_at_most(point.cost), ly_at_least(point.effect)};
}

#endif
