/* QALYs of one person, as the discounted area under the quality of life. The discount has one
   rate.

   Spells follow each other, each at one quality, so the area is a sum of rectangles. Visits
   measure quality at moments; straight lines join them, and each line is integrated exactly
   against the discount factor. */
#ifndef LY_CORE_QALY_H
#define LY_CORE_QALY_H

#include "../discount/discount.h"

typedef struct {
  double years, qalys, discounted_qalys;
  double degree_of_living; /* NaN if the years are worth nothing, or infinitely much */
  double equivalent_years; /* NaN if the life is worse than none */
} ly_profile_value;

/* The group's rows are spells that follow each other from time 0. Quality is finite and at most 1;
   durations are at least 0, and only the last may be infinite. */
ly_profile_value ly_value_profile(const ly_discount *discount, const ly_groups *groups,
                                  size_t group, ly_column quality, ly_column duration);

typedef struct {
  double time, utility; /* a missed visit has the utility NaN */
} ly_visit;

typedef struct {
  int interpolate;   /* bridge missed visits, rather than give NaN */
  int fall_to_death; /* the line falls to 0 at death, rather than keep its last level */
  int change;        /* subtract the first visit's utility throughout */
  double horizon;    /* NaN: the later of the last visit and death */
} ly_visit_rules;

/* The discounted area under the line through n >= 1 visits in rising order of time, from the first
   of them to the horizon; NaN if the line is not known all the way. `death` is infinite for a
   survivor; from then on the utility is 0, whatever the visits say. */
double ly_visit_area(const ly_discount *discount, const ly_visit *visits, size_t n, double death,
                     ly_visit_rules rules);

#endif
