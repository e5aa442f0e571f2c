/* A discount factor that is a power of time: the hyperbolic and power families.

   Integrals have closed forms. The sums over whole years that a discrete timing needs do not:
   their first terms are added one by one, and once D changes slowly the rest is the integral
   plus the Euler-Maclaurin correction.

   Times are at least 0 and not NaN; only a duration may be infinite. */
#ifndef LY_CORE_DISCOUNT_POWER_H
#define LY_CORE_DISCOUNT_POWER_H

/* With a positive shift, D(t) = (1 + t / shift)^(exponent - 1) and the exponent is below 1.
   With shift 0, U(t) = t^exponent and the exponent is positive, at most 100 and not 1. */
typedef struct {
  double shift, exponent;
} ly_power_law;

double ly_power_factor(ly_power_law law, double time);
double ly_power_span(ly_power_law law, double start, double duration);

/* The mean position under D in a finite span of positive length, from 0 (its start) to 1. */
double ly_power_centre(ly_power_law law, double start, double duration);

/* The duration from 0 that is worth `value`; infinite if none is. */
double ly_power_duration(ly_power_law law, double value);

/* The span and its inverse when year j weighs D(j + offset). The work does not grow with the span.
 */
double ly_power_timed_span(ly_power_law law, double offset, double start, double duration);
double ly_power_timed_duration(ly_power_law law, double offset, double value);

#endif
