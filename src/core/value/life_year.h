/* The money value of a year of life, in Murphy and Topel's form, as Tanizawa et al. use it:

     full income + surplus x full consumption,  where surplus = u(z) / (z u'(z)) - 1.

   "Full" includes the worth of leisure. A year is worth what is earned in it, and what its
   consumption is worth beyond its price: the surplus, for each unit spent. The utility u is 0 at
   subsistence, where life is no better than death. Its argument z, the composite good, is full
   consumption scaled by health. */
#ifndef LY_CORE_LIFE_YEAR_H
#define LY_CORE_LIFE_YEAR_H

/* The composite good z of someone whose quality of life is `quality`, given the full consumption
   observed at `reference`. Preconditions: quality, reference > 0. */
double ly_composite_good(double consumption, double quality, double reference, double exponent);

/* The surplus for u(z) = (z^p - subsistence^p) / p with p = 1 - 1 / elasticity, which is
   log(z / subsistence) at p = 0. Preconditions: all three > 0. */
double ly_consumer_surplus(double good, double subsistence, double elasticity);

/* The value of the year, from full income and full consumption. */
static inline double ly_life_year(const double income, const double consumption,
                                  const double surplus) {
  return income + surplus * consumption;
}

#endif
