#include "discount_power.h"

#include "../base/exponential.h"

/* From here on, a year is lost in the rounding of a time. */
static const double whole_years_end = 0x1p52;

/* log(1 + part / base), also where the ratio overflows. */
static double log_growth(const double part, const double base) {
  const double ratio = part / base;
  return isinf(ratio) ? log(part) - log(base) : log1p(ratio);
}

static double log_factor(const ly_power_law law, const double time) {
  if (law.shift == 0) return log(law.exponent) + (law.exponent - 1) * log(time);
  return (law.exponent - 1) * log_growth(time, law.shift);
}

double ly_power_factor(const ly_power_law law, const double time) {
  return law.shift == 0 ? law.exponent * pow(time, law.exponent - 1) : exp(log_factor(law, time));
}

/* On the scale of log(shift + t), the integrand is an exponential with the rate -exponent. */
double ly_power_span(const ly_power_law law, const double start, const double duration) {
  const double base = law.shift + start;
  if (base == 0) return pow(duration, law.exponent);
  const double factor = ly_power_factor(law, start), growth = log_growth(duration, base);
  if (growth < DBL_MIN) return ly_weigh(factor, duration);
  const double value = factor * (base * ly_decay_integral(-law.exponent, growth));
  if (isnormal(factor) && isfinite(value)) return value;
  if (isinf(growth) && law.exponent >= 0) return INFINITY;
  return exp(log_factor(law, start) + log(base) + ly_log_decay_integral(-law.exponent, growth));
}

double ly_power_centre(const ly_power_law law, const double start, const double duration) {
  const double base = law.shift + start, power = law.exponent - 1;
  if (base == 0) return law.exponent / (law.exponent + 1);
  const double ratio = duration / base;
  if (ratio * (fabs(power) + 1) < 0.25) {
    /* The closed form cancels on a short span; the binomial series does not. */
    double mass = 0, moment = 0, term = 1;
    for (int n = 0; fabs(term) > DBL_EPSILON / 4; n++) {
      mass += term / (n + 1);
      moment += term / (n + 2);
      term *= ratio * (power - n) / (n + 1);
    }
    return moment / mass;
  }
  const double growth = log_growth(duration, base);
  const double mean = ly_log_decay_integral(-law.exponent - 1, growth) -
                      ly_log_decay_integral(-law.exponent, growth);
  return exp(mean - growth) * expm1(-mean) / expm1(-growth);
}

double ly_power_duration(const ly_power_law law, const double value) {
  if (law.shift == 0) return pow(value, 1 / law.exponent);
  return law.shift * expm1(ly_decay_duration(-law.exponent, value / law.shift));
}

/* What the Euler-Maclaurin formula adds to the integral, for a sum of D that starts at `time`. */
static double sum_correction(const ly_power_law law, const double time) {
  /* The Bernoulli numbers B(2n) / (2n)!. */
  static const double coefficient[] = {1.0 / 12,           -1.0 / 720,     1.0 / 30240,
                                       -1.0 / 1209600,     1.0 / 47900160, -691.0 / 1307674368000.0,
                                       1.0 / 74724249600.0};
  const double step = 1 / (law.shift + time);
  double power = law.exponent - 1, derivative = power * step, sum = 0.5;
  for (unsigned n = 0; n < sizeof coefficient / sizeof *coefficient; n++) {
    sum -= coefficient[n] * derivative;
    derivative *= (power - 1) * step * (power - 2) * step;
    power -= 2;
  }
  return sum * ly_power_factor(law, time);
}

/* D(time) + D(time + 1) + ..., `count` terms. They are added one by one only while D changes fast,
   which lasts a few hundred terms at most before D is smooth or negligible. */
static double sum_of_factors(const ly_power_law law, double time, double count) {
  const double smooth_from = 2 * fabs(law.exponent - 1) + 14 - law.shift;
  double sum = 0;
  while (count > 0 && (time < smooth_from || count < 4)) {
    const double term = ly_power_factor(law, time);
    sum += term;
    if (law.exponent < 0 && term <= sum * DBL_EPSILON / 8) return sum;
    time++;
    count--;
  }
  if (count <= 0) return sum;
  const double integral = ly_power_span(law, time, count);
  if (isinf(integral)) return integral;
  const double past_end = isinf(time + count) ? 0 : sum_correction(law, time + count);
  return sum + integral + (sum_correction(law, time) - past_end);
}

/* A span inside one year. */
static double part_of_year(const ly_power_law law, const double offset, const double start,
                           const double duration) {
  if (duration <= 0) return 0;
  const double year = floor(start), weight = ly_power_factor(law, year + offset);
  if (duration == 1 || isinf(weight)) return weight;
  const double whole = ly_power_span(law, year, 1);
  const double share = isnormal(whole) ? ly_power_span(law, start, duration) / whole : duration;
  return weight * share;
}

double ly_power_timed_span(const ly_power_law law, const double offset, const double start,
                           const double duration) {
  if (start >= whole_years_end) return ly_power_span(law, start, duration);
  const double first_year = ceil(start), head = fmin(first_year - start, duration);
  const double years = floor(duration - head), tail = isinf(years) ? 0 : duration - head - years;
  return part_of_year(law, offset, start, head) + sum_of_factors(law, first_year + offset, years) +
         part_of_year(law, offset, first_year + years, tail);
}

/* Doubles, then halves, to find the whole years; the part of the last has a closed form. */
double ly_power_timed_duration(const ly_power_law law, const double offset, const double value) {
  double low = 0, high = 1, reached = 0;
  for (double sum; (sum = sum_of_factors(law, offset, high)) < value;) {
    if (high == DBL_MAX) return INFINITY;
    low = high;
    reached = sum;
    high = fmin(high < 1024 ? 2 * high : high * high, DBL_MAX);
  }
  for (;;) {
    const double middle = floor(high > 4 * low ? sqrt(low) * sqrt(high) : low + (high - low) / 2);
    if (middle <= low || middle >= high) break;
    const double sum = sum_of_factors(law, offset, middle);
    if (sum < value) {
      low = middle;
      reached = sum;
    } else {
      high = middle;
    }
  }
  if (low >= whole_years_end) return high;
  const double share = (value - reached) / ly_power_factor(law, low + offset);
  const double part = share * ly_power_span(law, low, 1);
  return fmin(fmax(ly_power_duration(law, ly_power_span(law, 0, low) + part), low), high);
}
