/* The unit in which the budget solver counts a column. Amounts on a grid, such as cents, become
   whole numbers: their sums are exact, and a budget between two grid points can be rounded down.
   Other amounts are counted in a unit between the least and the greatest of them, so that sums and
   ratios cannot overflow. Either way the counts do not depend on the user's unit, and so neither
   does the search. */
#ifndef LY_CORE_UNITS_H
#define LY_CORE_UNITS_H

#include <math.h>
#include <stddef.h>

typedef struct {
  double base, parts; /* the unit is base / parts */
  int whole;
  int span; /* binary orders of magnitude between the least and greatest nonzero amounts */
} ly_units;

/* For n finite amounts. */
ly_units ly_choose_units(const double *amounts, size_t n);

static inline double ly_in_units(const ly_units *units, const double amount) {
  const double count = amount / units->base * units->parts;
  return units->whole ? rint(count) : count;
}

/* The greatest common divisor of two whole numbers below 2^53. */
double ly_common_divisor(double a, double b);

#endif
