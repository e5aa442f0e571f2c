/* The QALY shortfall of a condition, and its severity weight in English appraisals.

   The shortfall is the QALYs expected without the condition less those with it, as an amount and
   as a share. Each has two thresholds, and whichever gives the higher weight counts. */
#ifndef LY_CORE_SHORTFALL_H
#define LY_CORE_SHORTFALL_H

#include <math.h>

typedef struct {
  double absolute, proportional, weight;
} ly_shortfall;

/* Whether a shortfall reaches either threshold, but for rounding. */
static inline int ly_shortfall_reaches(const ly_shortfall shortfall, const double absolute,
                                       const double proportional) {
  const double slack = 1 - 1e-12;
  return shortfall.absolute >= absolute * slack || shortfall.proportional >= proportional * slack;
}

/* From the QALYs `expected` without the condition and the `qalys` with it. NaN gives NaN, and the
   proportion and the weight are NaN unless `expected` is positive. */
static inline ly_shortfall ly_shortfall_of(const double expected, const double qalys) {
  ly_shortfall shortfall = {expected - qalys, NAN, NAN};
  if (!(expected > 0) || isnan(qalys)) return shortfall;
  shortfall.proportional = shortfall.absolute / expected;
  shortfall.weight = ly_shortfall_reaches(shortfall, 18, 0.95)   ? 1.7
                     : ly_shortfall_reaches(shortfall, 12, 0.85) ? 1.2
                                                                 : 1;
  return shortfall;
}

#endif
