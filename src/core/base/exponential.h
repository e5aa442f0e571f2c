/* exp(), expm1() and log1p() without branches or tables, so that loops over them vectorise, and the
   integrals of an exponential that keep their precision near zero. */
#ifndef LY_CORE_EXPONENTIAL_H
#define LY_CORE_EXPONENTIAL_H

#include <float.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

/* The quick functions are within 2 ulp for |x| up to this. Past it they return nonsense, safely. */
#define LY_QUICK_EXP_LIMIT 700.0

#if FLT_EVAL_METHOD == 0

/* exp(x) = power_of_two * (1 + excess). */
typedef struct {
  double power_of_two, excess;
} ly_exp_parts;

static inline ly_exp_parts ly_split_exp(const double x) {
  /* The sum rounds x / log(2) to a whole number, and leaves it, with its bias, in the low bits. */
  const double rounder = 0x1.8p52 + 1023;
  const double shifted = x * 0x1.71547652b82fep0 + rounder, k = shifted - rounder;
  const double r = (x - k * 0x1.62e42feep-1) - k * 0x1.a39ef35793c76p-33;
  uint64_t bits;
  memcpy(&bits, &shifted, sizeof bits);
  bits <<= 52;
  double power_of_two;
  memcpy(&power_of_two, &bits, sizeof bits);

  /* Taylor's series to r^13, in pairs that do not wait for each other. */
  const double r2 = r * r, r4 = r2 * r2;
  const double low = (1.0 / 2 + r * (1.0 / 6)) + r2 * (1.0 / 24 + r * (1.0 / 120));
  const double middle = (1.0 / 720 + r * (1.0 / 5040)) + r2 * (1.0 / 40320 + r * (1.0 / 362880));
  const double high =
      (1.0 / 3628800 + r * (1.0 / 39916800)) + r2 * (1.0 / 479001600 + r * (1.0 / 6227020800.0));
  return (ly_exp_parts){power_of_two, r + r2 * (low + r4 * (middle + r4 * high))};
}

static inline double ly_quick_exp(const double x) {
  const ly_exp_parts parts = ly_split_exp(x);
  return parts.power_of_two * (1 + parts.excess);
}

static inline double ly_quick_expm1(const double x) {
  const ly_exp_parts parts = ly_split_exp(x);
  return parts.power_of_two * parts.excess + (parts.power_of_two - 1);
}

#else /* Wider registers would defeat the rounding above. */

static inline double ly_quick_exp(const double x) {
  return exp(x);
}

static inline double ly_quick_expm1(const double x) {
  return expm1(x);
}

#endif

/* log1p(), as twice the series of atanh(x / (2 + x)); within 1 ulp for |x| up to this. */
#define LY_QUICK_LOG1P_LIMIT 0.2

static inline double ly_quick_log1p(const double x) {
  const double s = x / (2 + x), y = s * s, y2 = y * y;
  const double low = (2.0 / 3 + y * (2.0 / 5)) + y2 * (2.0 / 7 + y * (2.0 / 9));
  const double high = (2.0 / 11 + y * (2.0 / 13)) + y2 * (2.0 / 15 + y * (2.0 / 17));
  return x - s * (x - y * (low + y2 * y2 * high));
}

/* log1p() for x from 0 to 1e307, within about 2 ulp. 1 + x is a power of two times 1 + f, with f
 * from -0.3 to 0.42, and the same series serves for f. What rounding took from 1 + x is put back.
 */
static inline double ly_quick_positive_log1p(const double x) {
#if FLT_EVAL_METHOD == 0
  const uint64_t one = UINT64_C(0x3ff0000000000000), root_half = UINT64_C(0x3fe6a09e667f3bcd);
  const double sum = 1 + x;
  uint64_t bits;
  memcpy(&bits, &sum, sizeof bits);
  const uint64_t biased = (bits + (one - root_half)) >> 52;
  /* In the low bits of 2^52 the exponent is a double, without a conversion. */
  const uint64_t k_bits = biased | UINT64_C(0x4330000000000000);
  const uint64_t inverse_bits = (2046 - biased) << 52;
  double k, inverse;
  memcpy(&k, &k_bits, sizeof k);
  memcpy(&inverse, &inverse_bits, sizeof inverse);
  k -= 0x1p52 + 1023;
  const double f = (sum * inverse - 1) + (x - (sum - 1)) * inverse;
  const double s = f / (2 + f), y = s * s, y2 = y * y, y4 = y2 * y2;
  const double low = (2.0 / 3 + y * (2.0 / 5)) + y2 * (2.0 / 7 + y * (2.0 / 9));
  const double high = (2.0 / 11 + y * (2.0 / 13)) + y2 * (2.0 / 15 + y * (2.0 / 17));
  const double series = y * (low + y4 * (high + y4 * (2.0 / 19 + y * (2.0 / 21))));
  return k * 0x1.62e42feep-1 + (f - (s * (f - series) - k * 0x1.a39ef35793c76p-33));
#else
  return log1p(x);
#endif
}

/* The integral of exp(-rate t) from 0 to `duration`, which may be infinite. */
static inline double ly_decay_integral(const double rate, const double duration) {
  if (rate == 0 || fabs(rate * duration) < DBL_EPSILON / 2) return duration;
  return -expm1(-rate * duration) / rate;
}

/* Its logarithm, also where the integral itself would overflow. */
static inline double ly_log_decay_integral(const double rate, const double duration) {
  return (rate < 0 ? -rate * duration : 0) + log(ly_decay_integral(fabs(rate), duration));
}

/* The integral's inverse; infinite from the integral's limit on. */
static inline double ly_decay_duration(const double rate, const double integral) {
  if (rate == 0 || fabs(rate * integral) < DBL_EPSILON / 2) return integral;
  return rate * integral >= 1 ? INFINITY : -log1p(-rate * integral) / rate;
}

/* The mean of u from 0 to 1 under the weight exp(-x u). */
static inline double ly_decay_centre(const double x) {
  if (!(fabs(x) < 0.25)) return 1 / x - 1 / expm1(x);
  const double y = x * x;
  const double tail = 1.0 / 30240 - y * (1.0 / 1209600 - y * (1.0 / 47900160));
  return 0.5 - x * (1.0 / 12 - y * (1.0 / 720 - y * tail));
}

/* A product in which nothing of an infinite amount is nothing. */
static inline double ly_weigh(const double weight, const double amount) {
  if (isnan(weight) || isnan(amount)) return weight + amount;
  return weight == 0 || amount == 0 ? 0 : weight * amount;
}

#endif
