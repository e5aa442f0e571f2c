#include "discount.h"

#include "../base/exponential.h"

ly_discount ly_discount_for_row(const ly_discount *discount, const size_t row) {
  ly_discount one = *discount;
  if (!ly_discount_varies(discount)) return one;
  one.rates = (ly_column){discount->rates.values + row, 0};
  one.rate = one.rates.values[0];
  if (one.effective && !isnan(one.rate)) one.rate = log1p(one.rate);
  one.timing_ratio =
      one.discrete ? exp(-one.rate * one.offset) / ly_decay_integral(one.rate, 1) : 1;
  return one;
}

double ly_discount_factor(const ly_discount *discount, const double time) {
  if (isnan(time)) return time;
  if (discount->kind == LY_PIECEWISE) return ly_pieces_factor(discount->pieces, time);
  if (discount->kind == LY_POWER_LAW) return ly_power_factor(discount->law, time);
  return exp(-ly_weigh(discount->rate, time));
}

static double memoryless_span(const double rate, const double start, const double duration) {
  const double integral = ly_decay_integral(rate, duration);
  return rate == 0 || start == 0 ? integral : ly_weigh(exp(-rate * start), integral);
}

double ly_discount_span(const ly_discount *discount, const double start, const double duration) {
  const double any = start + duration + discount->rate;
  if (isnan(any)) return any;
  if (duration == 0) return 0;
  if (discount->kind == LY_MEMORYLESS)
    return discount->timing_ratio * memoryless_span(discount->rate, start, duration);
  if (discount->kind == LY_PIECEWISE)
    return ly_pieces_span(discount->timed_pieces, start, duration);
  return discount->discrete ? ly_power_timed_span(discount->law, discount->offset, start, duration)
                            : ly_power_span(discount->law, start, duration);
}

/* The integral is the span's value times the line's height at the span's centre of weight. */
double ly_discount_line(const ly_discount *discount, const double start, const double duration,
                        const double first, const double last) {
  const double any = start + duration + discount->rate + first + last;
  if (isnan(any)) return any;
  if (duration == 0) return 0;
  if (discount->kind == LY_PIECEWISE)
    return ly_pieces_line(discount->pieces, start, duration, first, last);
  const int memoryless = ly_discount_is_memoryless(discount);
  const double value = memoryless ? memoryless_span(discount->rate, start, duration)
                                  : ly_power_span(discount->law, start, duration);
  const double centre = memoryless ? ly_decay_centre(discount->rate * duration)
                                   : ly_power_centre(discount->law, start, duration);
  return ly_weigh(value, first * (1 - centre) + last * centre);
}

double ly_discount_duration(const ly_discount *discount, const double value) {
  if (isnan(value + discount->rate)) return value + discount->rate;
  if (value == 0) return 0;
  /* So close to the limit, only rounding would decide the answer. */
  if (value >= ly_discount_span(discount, 0, INFINITY) * (1 - 4 * DBL_EPSILON)) return INFINITY;
  if (discount->kind == LY_MEMORYLESS)
    return ly_decay_duration(discount->rate, value / discount->timing_ratio);
  if (discount->kind == LY_PIECEWISE) return ly_pieces_duration(discount->timed_pieces, value);
  return discount->discrete ? ly_power_timed_duration(discount->law, discount->offset, value)
                            : ly_power_duration(discount->law, value);
}
