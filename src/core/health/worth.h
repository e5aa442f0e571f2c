/* What a short step of life is worth, before anything is known of who lives through it.

   A step is short enough that the discount factor D is smooth in it, so Gauss's five-point rule
   integrates D times a weight of age times any line or gentle exponential to about ten digits.
   Under a discrete timing all that is lived in year j weighs D(j + offset), as in survival.h. */
#ifndef LY_CORE_WORTH_H
#define LY_CORE_WORTH_H

#include "../base/quadrature.h"
#include "../life/survival.h"

/* A year counts as 1, its norm of quality, or its value in money. A death counts as the discounted
   years from then to the end of the reference life. */
enum { LY_YEARS, LY_NORMS, LY_MONEY, LY_DEATHS, LY_WEIGHTS };

/* The weights over one piece of age. */
typedef struct {
  ly_cubic norms, value, reference;
} ly_piece_weights;

/* As v runs from 0 to 1 over the step: the integral over time of each discounted weight (`level`),
   that of v times it (`slope`), and the first one's term at each node. */
typedef struct {
  double level[LY_WEIGHTS], slope[LY_WEIGHTS];
  double at_node[LY_GAUSS_POINTS][LY_WEIGHTS];
} ly_worth;

/* The latest end of a step that starts at `time`. It is after that time, and may be infinite. */
double ly_smooth_until(const ly_discount *discount, double time);

/* The discounted `years` that a death at `time` takes. */
double ly_years_lost(const ly_discount *discount, double time, double years);

/* The step from `time`, over which the place in its piece runs from `u` to `u + width`. */
void ly_step_worth(const ly_discount *discount, const ly_piece_weights *weights, double time,
                   double length, double u, double width, ly_worth *worth);

#endif
