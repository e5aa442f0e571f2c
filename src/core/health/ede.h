/* Equally distributed equivalent (EDE) health: the health that, if all had it, would be as good as
   the health that they have.

   Both indices are one mean, log(sum(share exp(power x))) / power. For Kolm's, x is health and the
   power is -aversion. For Atkinson's, x is the logarithm of health, the power is 1 - aversion, and
   the mean is the logarithm of the EDE. x is counted from the worst off, so nothing overflows.

   A change is never found by subtracting two EDEs. It is the same mean of the changes in x, with
   each group's part of the sum above in place of its share.

   `equity` is that change less the change in mean health, which may be all but equal to it. So it
   is also found as what the groups' weights add, plus what the EDE's curvature takes away. Both are
   sums of terms that vanish with the aversion. Of the two ways, the one with smaller terms wins. */
#ifndef LY_CORE_EDE_H
#define LY_CORE_EDE_H

#include <stddef.h>

/* n >= 1 groups with positive people, whose sum is finite, and finite health a head. Under
   Atkinson's index health is positive. */
typedef struct {
  size_t n;
  const double *people, *health;
  int atkinson;
} ly_population;

/* A population as judged at one aversion. */
typedef struct {
  ly_population groups;
  double aversion, power, people, ede;
  double *share; /* of the people */
  double *above; /* x less its mean */
  double *part;  /* of the sum; the parts add to 1 */
  double *moved; /* scratch: the last change in x */
} ly_society;

enum { LY_SOCIETY_DOUBLES = 4 };

/* The aversion is finite and at least 0. `memory` holds LY_SOCIETY_DOUBLES for each group. */
ly_society ly_judge(const ly_population *groups, double aversion, double *memory);

/* Below, `gain` is each group's total, not a head. */

/* Whether the index is defined after a group's gain. Under Atkinson's, health must stay above zero
   by more than rounding. */
int ly_keeps_health(const ly_population *groups, size_t group, double gain);

/* The people times the change in EDE; NaN if the index is not defined after the gains. If `slope`
   is not NULL and the index is defined, writes the derivative by each group's gain. */
double ly_ede_gain(const ly_society *society, const double *gain, double *slope);

typedef struct {
  double health, ede, equity;
} ly_equity_impact;

ly_equity_impact ly_impact_on(const ly_society *society, const double *gain);

#endif
