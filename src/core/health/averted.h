/* The deaths that a programme puts off, and their UnitSqrt (Pollard's decomposition).

   At time t the untreated survivors S0 meet the hazard h0 where the treated would meet h1, so
   S0 (h0 - h1) deaths a year are put off. Each of those people gains the treated life expectancy e
   at that time, and scores sqrt(e / (age + t + e)). The count has a closed form in each span of
   cohort.h. The score is found by Gauss's quadrature, to about seven digits. Neither is
   discounted. */
#ifndef LY_CORE_AVERTED_H
#define LY_CORE_AVERTED_H

#include "cohort.h"

typedef struct {
  double lives, unit_sqrt;
} ly_averted;

/* For one person, up to the horizon; `spans` are from ly_cut_life(). */
ly_averted ly_deaths_put_off(const ly_cohort *cohort, const ly_span *spans, size_t count);

#endif
