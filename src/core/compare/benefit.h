/* Net benefit: cost and effect on one scale, through the threshold, which is the money value of
   a unit of effect. */
#ifndef LY_CORE_BENEFIT_H
#define LY_CORE_BENEFIT_H

static inline double ly_money_benefit(const double cost, const double effect,
                                      const double threshold) {
  return threshold * effect - cost;
}

/* The threshold is above 0. */
static inline double ly_health_benefit(const double cost, const double effect,
                                       const double threshold) {
  return effect - cost / threshold;
}

#endif
