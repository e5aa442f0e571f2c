#include "qaly.h"

#include "../base/exponential.h"
#include "../base/sum.h"

ly_profile_value ly_value_profile(const ly_discount *discount, const ly_groups *groups,
                                  const size_t group, const ly_column quality,
                                  const ly_column duration) {
  ly_sum years = {0, 0}, qalys = {0, 0}, discounted = {0, 0}, in_full_health = {0, 0};
  for (int position = groups->start[group]; position < groups->start[group + 1]; position++) {
    const size_t row = ly_group_row(groups, (size_t)position);
    const double length = ly_at(duration, row), level = ly_at(quality, row);
    const double value = ly_discount_span(discount, fmin(ly_total(years), DBL_MAX), length);
    years = ly_plus(years, length);
    qalys = ly_plus(qalys, ly_weigh(level, length));
    discounted = ly_plus(discounted, ly_weigh(level, value));
    in_full_health = ly_plus(in_full_health, value);
  }
  ly_profile_value result = {ly_total(years), ly_total(qalys), ly_total(discounted), NAN, NAN};
  const double most = ly_total(in_full_health);
  if (isfinite(most)) result.degree_of_living = result.discounted_qalys / most;
  /* Late years can vanish in the rounding of the value, which the inverse could not undo. */
  if (result.degree_of_living == 1)
    result.equivalent_years = result.years;
  else if (result.discounted_qalys >= 0)
    result.equivalent_years =
        fmin(ly_discount_duration(discount, result.discounted_qalys), result.years);
  return result;
}

/* The area between the line and `baseline`, from one point to the next or to `end` if sooner. */
static double segment_area(const ly_discount *discount, const ly_visit from, ly_visit to,
                           const double end, const double baseline) {
  if (from.time >= end) return 0;
  if (to.time > end) {
    const double share = (end - from.time) / (to.time - from.time);
    to = (ly_visit){end, from.utility * (1 - share) + to.utility * share};
  }
  return ly_discount_line(discount, from.time, to.time - from.time, from.utility - baseline,
                          to.utility - baseline);
}

double ly_visit_area(const ly_discount *discount, const ly_visit *visits, const size_t n,
                     const double death, const ly_visit_rules rules) {
  double end = rules.horizon;
  if (isnan(end)) end = isfinite(death) && death > visits[n - 1].time ? death : visits[n - 1].time;
  ly_visit known = visits[0];
  if (death <= known.time && !rules.change) return 0;
  if (isnan(known.utility) || known.time > end) return NAN;
  const double baseline = rules.change ? known.utility : 0;

  double area = 0;
  for (size_t i = 1; i < n && known.time < end && visits[i].time <= death; i++) {
    /* A 0 at the moment of death records the death, and says nothing of the time before. */
    if (visits[i].time == death && (isnan(visits[i].utility) || visits[i].utility == 0)) break;
    if (isnan(visits[i].utility)) {
      if (rules.interpolate) continue;
      return NAN;
    }
    area += segment_area(discount, known, visits[i], end, baseline);
    known = visits[i];
  }
  if (known.time >= end) return area;
  if (isinf(death)) return NAN;
  const ly_visit dying = {fmax(death, known.time), rules.fall_to_death ? 0 : known.utility};
  return area + segment_area(discount, known, dying, end, baseline) +
         segment_area(discount, (ly_visit){dying.time, 0}, (ly_visit){end, 0}, end, baseline);
}
