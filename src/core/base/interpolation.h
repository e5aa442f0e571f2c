/* A costly function at many points, from its values at a few.

   A polynomial is fitted over the range of the points. If the function is smooth enough there,
   the polynomial gives all the values. If not, the range is halved and each half is tried again,
   down to slots so narrow that their few points are evaluated one by one. The fit depends on the
   range and the number of the points, and not on their order. */
#ifndef LY_CORE_INTERPOLATION_H
#define LY_CORE_INTERPOLATION_H

#include <stddef.h>

/* A continuous function that is costly to evaluate. */
typedef struct {
  double (*at)(const void *context, double x);
  const void *context;
} ly_costly_function;

enum { LY_FIT_DEGREE = 12 };

typedef struct {
  double centre, scale, coefficient[LY_FIT_DEGREE + 1];
  int smooth; /* whether the polynomial stands for the function */
} ly_fit_part;

/* Equal slots from `low` to `high`, which are finite. `part` and `part_of` have room for `slots`.
 */
typedef struct {
  double low, high;
  size_t slots;
  ly_fit_part *part;
  unsigned char *part_of; /* by slot */
} ly_fit;

/* The slots for n points from `low` to `high`; 0 if a fit would cost more than it saves. */
size_t ly_fit_slots(size_t n, double low, double high);

/* Fills in the parts of a fit that has slots. */
void ly_fit_function(ly_costly_function f, const ly_fit *fit);

/* f at a point of the range. Where f is smooth, the value comes from a Chebyshev polynomial, within
   about 1e-10 of the largest value nearby; around a kink or a zero, or without slots, it comes from
   f. If f is not finite at a point that is tried, its neighbours get that value. */
double ly_fitted_value(ly_costly_function f, const ly_fit *fit, double x);

#endif
