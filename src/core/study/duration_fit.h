/* Rates and one-parameter curves from the measured utility of life duration. The exponential
   curve is U(t) = (1 - exp(-rate t)) / (1 - exp(-rate horizon)).

   A fit needs no starting value. It sets out from the straight line and bends the curve in small
   steps, first one way and then the other, refining each minimum of the squared residuals that
   it passes. Bending upwards can only add to the residuals of points that are already below the
   curve, so the search stops once those alone are worse than the best fit so far; likewise
   downwards. */
#ifndef LY_CORE_DURATION_FIT_H
#define LY_CORE_DURATION_FIT_H

#include <stddef.h>

/* The rate whose exponential curve passes through (time, utility).
   Needs 0 <= time <= horizon, a finite horizon above 0, and 0 <= utility <= 1.
   NaN at (0, 0) and (horizon, 1), which every rate fits; infinite on the rest of the border. */
double ly_rate_through(double time, double utility, double horizon);

typedef enum {
  LY_FIT_EXPONENTIAL, /* the parameter is the rate */
  LY_FIT_HYPERBOLIC,  /* k, with U in proportion to log(1 + k t) */
  LY_FIT_POWER,       /* the exponent, with U in proportion to t^exponent */
  LY_FIT_FAMILIES
} ly_fit_family;

typedef struct {
  double time, utility;
} ly_duration_point;

typedef struct {
  double parameter, rmse;
} ly_family_fit;

/* The least-squares fit in utility to n >= 1 points with 0 < time < 1, on a curve that is scaled to
   end at (1, 1). The parameter is for time in the units of `horizon`. Both results are NaN if no
   parameter within reach is best. */
ly_family_fit ly_fit_points(ly_fit_family family, const ly_duration_point *points, size_t n,
                            double horizon);

#endif
