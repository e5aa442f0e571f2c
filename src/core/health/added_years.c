#include "added_years.h"

#include "../base/exponential.h"

/* The overlap cancels, which leaves an early and a late part with a gap between. The logarithm of
   the ratio of their values rises with the rate and bends one way only, so Newton's method reaches
   its root from anywhere. */
double ly_tie_rate(const ly_interval one, const ly_interval other) {
  const ly_interval first = one.from < other.from ? one : other;
  const ly_interval second = one.from < other.from ? other : one;
  const double inner_from = fmin(first.to, second.from), inner_to = fmax(first.to, second.from);
  const double early = inner_from - first.from, late = second.to - inner_to;
  const double gap = inner_to - inner_from;
  if (!(early > 0 && late > 0)) return NAN;

  enum { MOST_STEPS = 1000 };
  double rate = 0;
  for (int i = 0; i < MOST_STEPS; i++) {
    const double log_ratio =
        ly_log_decay_integral(-rate, early) + rate * gap - ly_log_decay_integral(rate, late);
    const double slope =
        early * ly_decay_centre(-rate * early) + gap + late * ly_decay_centre(rate * late);
    const double step = log_ratio / slope;
    if (!isfinite(step)) break;
    rate -= step;
    /* The error after a step is of the order of the square of the error before it. */
    if (fabs(log_ratio) < 1e-10) break;
  }
  return expm1(rate);
}

size_t ly_first_year(const ly_interval interval) {
  return (size_t)interval.from;
}

/* 16.3 + 56.7 may land a hair past 73, which should not open another year. */
size_t ly_last_year(const ly_interval interval) {
  const size_t first = ly_first_year(interval);
  const size_t last = (size_t)(interval.to * (1 - 4 * DBL_EPSILON));
  return last > first ? last : first;
}

void ly_spread_over_years(const ly_interval interval, const double amount, const int by_root,
                          double *years) {
  const size_t first = ly_first_year(interval), last = ly_last_year(interval);
  double before = 0;
  for (size_t year = first; year < last; year++) {
    const double passed = ((double)(year + 1) - interval.from) / (interval.to - interval.from);
    const double share = by_root ? sqrt(passed) : passed;
    years[year - first] += amount * (share - before);
    before = share;
  }
  years[last - first] += amount * (1 - before);
}
