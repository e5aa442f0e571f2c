/* The years that a treatment adds, as an interval from the untreated to the treated time of
   death. Three questions are asked of such intervals: at what discount rate two are worth the
   same (by Newton's method), how a gain falls into whole years, and how long several are
   together when overlaps count once.

   Ends are times or ages, finite and at least 0. */
#ifndef LY_CORE_ADDED_YEARS_H
#define LY_CORE_ADDED_YEARS_H

#include <stddef.h>

typedef struct {
  double from, to; /* from <= to */
} ly_interval;

/* The interval between two times in either order. */
static inline ly_interval ly_interval_between(const double a, const double b) {
  return a <= b ? (ly_interval){a, b} : (ly_interval){b, a};
}

/* The annual effective rate at which two intervals have the same present value. There is one such
   rate if one interval both starts and ends before the other and neither is empty; else NaN. */
double ly_tie_rate(ly_interval one, ly_interval other);

/* The whole years that an interval touches; an empty one touches the year that holds it. */
size_t ly_first_year(ly_interval interval);
size_t ly_last_year(ly_interval interval);

/* Adds to `years`, which starts at the interval's first year, each year's part of `amount`. The
   first t years of x have the share t / x, or with `by_root` its square root. */
void ly_spread_over_years(ly_interval interval, double amount, int by_root, double *years);

/* The union of intervals that are added in rising order of `from`. Starts as {0, 0}. */
typedef struct {
  double length, end;
} ly_cover;

static inline void ly_cover_add(ly_cover *cover, const ly_interval interval) {
  if (interval.to <= cover->end || interval.to == interval.from) return;
  cover->length += interval.to - (interval.from > cover->end ? interval.from : cover->end);
  cover->end = interval.to;
}

#endif
