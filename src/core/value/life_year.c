#include "life_year.h"

#include <math.h>

double ly_composite_good(const double consumption, const double quality, const double reference,
                         const double exponent) {
  return quality == reference ? consumption : consumption * pow(quality / reference, exponent);
}

double ly_consumer_surplus(const double good, const double subsistence, const double elasticity) {
  const double power = 1 - 1 / elasticity, log_ratio = log(good / subsistence);
  /* expm1() keeps the precision as the elasticity nears 1. */
  return (power == 0 ? log_ratio : -expm1(-power * log_ratio) / power) - 1;
}
