/* One respondent's measured utility of life duration: points that say what share of the utility
   of the whole horizon has been lived by some time. They are sorted, checked to rise, and scaled
   to end at (1, 1). Their area comes from the trapezoid rule, and their fits from
   duration_fit.h. */
#ifndef LY_CORE_DURATION_CURVE_H
#define LY_CORE_DURATION_CURVE_H

#include "duration_fit.h"

/* The utility of the certainty equivalent at `level`, in a chain of even gambles whose better
   outcome has the decision weight `weight`. Needs a multiple of 2^-30 from 0 to 1. */
double ly_chained_utility(double level, double weight);

/* In the order of curve_problems in R/study-duration-curves.R. */
typedef enum {
  LY_CURVE_SOUND,
  LY_CURVE_OUT_OF_ORDER, /* utility falls, or one time has two utilities */
  LY_CURVE_INCOMPLETE,
  LY_CURVE_TOO_FEW_POINTS,
  LY_CURVE_NO_BEST_RATE,
  LY_CURVE_SEVERAL /* (0, 0) comes more than once */
} ly_curve_problem;

typedef struct {
  ly_curve_problem problem;
  double area;
  ly_family_fit fits[LY_FIT_FAMILIES];
} ly_curve_summary;

/* Sorts n >= 1 points by time, scales them by the last, and fits every family. Times are at least
   0, nothing is infinite, and (0, 0) is implied. Whatever cannot be found is NaN.
   The points are overwritten. */
ly_curve_summary ly_summarise_curve(ly_duration_point *points, size_t n);

#endif
