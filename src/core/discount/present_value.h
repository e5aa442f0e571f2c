/* Present values of money. An amount paid at once weighs the discount factor of that moment, and
   one paid evenly over a span weighs the span's value over its length.

   Times are as in discount.h, and the discount is that of the row. */
#ifndef LY_CORE_PRESENT_VALUE_H
#define LY_CORE_PRESENT_VALUE_H

#include "../base/exponential.h"
#include "discount.h"

/* The value of 1 paid evenly over a finite span, or at once if the span has no length. */
static inline double ly_payment_weight(const ly_discount *discount, const double time,
                                       const double duration) {
  if (duration < DBL_MIN) return ly_discount_factor(discount, time);
  return ly_discount_span(discount, time, duration) / duration;
}

/* The value of 1 a year until the time `retirement` and `pension` a year after it, over the years
   between `untreated` and `treated`; negative if those years are lost. The shorter is finite. */
static inline double ly_earning_years(const ly_discount *discount, const double untreated,
                                      const double treated, const double retirement,
                                      const double pension) {
  const double any = untreated + treated + pension + (isnan(retirement) ? retirement : 0);
  if (isnan(any)) return any;
  const double from = fmin(untreated, treated), to = fmax(untreated, treated);
  const double stop = fmin(fmax(retirement, from), to);
  double value = ly_discount_span(discount, from, stop - from);
  if (stop < to) value += ly_weigh(pension, ly_discount_span(discount, stop, to - stop));
  return treated < untreated ? -value : value;
}

#endif
