/* A costly function at many points, from its values at a few.

   A polynomial is fitted over the range of the points. If the function is smooth enough there,
   the polynomial gives all the values. If not, the points are halved and each half is tried
   again, until so few are left that they are evaluated one by one. */
#ifndef LY_CORE_INTERPOLATION_H
#define LY_CORE_INTERPOLATION_H

#include <stddef.h>

/* A continuous function that is costly to evaluate. */
typedef struct {
  double (*at)(const void *context, double x);
  const void *context;
} ly_costly_function;

/* Writes f at n finite points that are sorted, rising. Where they are many and f is smooth, values
   come from a Chebyshev polynomial, within about 1e-10 of the largest value nearby; around a kink
   they come from f. If f is not finite at a point that is tried, its neighbours get that value. */
void ly_evaluate_sorted(ly_costly_function f, const double *x, size_t n, double *value);

#endif
