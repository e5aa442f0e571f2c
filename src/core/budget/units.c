#include "units.h"

#include <float.h>
#include <stdint.h>

/* Above LARGEST_COUNT, rounding is too near a whole unit to tell a grid from chance. */
static const double MOST_PARTS = 1e9, LARGEST_COUNT = 1e12, LARGEST_EXACT_TOTAL = 4e15;

static int is_whole(const double x) {
  return fabs(x - rint(x)) <= 4 * DBL_EPSILON * x;
}

static double next_decimal(const double x) {
  (void)x;
  return 10;
}

/* The least multiplier that makes x whole, from its continued fraction. */
static double denominator(const double x) {
  double before = 0, current = 1, rest = x - floor(x);
  while (current <= MOST_PARTS && !is_whole(x * current)) {
    if (rest <= 0) return INFINITY;
    const double term = floor(1 / rest), next = term * current + before;
    rest = 1 / rest - term;
    before = current;
    current = next;
  }
  return current > 1 ? current : INFINITY;
}

/* The number of parts of `base` in which every amount is whole, or 0. */
static double count_parts(const double *amounts, const size_t n, const double base,
                          const double greatest, double (*refine)(double)) {
  const double most = fmin(MOST_PARTS, LARGEST_COUNT / (greatest / base));
  double parts = 1, total = 0;
  for (size_t i = 0; i < n && parts <= most; i++) {
    const double size = fabs(amounts[i]) / base;
    total += size;
    while (parts <= most && !is_whole(size * parts))
      parts *= refine(size * parts);
  }
  return parts <= most && total * parts <= LARGEST_EXACT_TOTAL ? parts : 0;
}

ly_units ly_choose_units(const double *amounts, const size_t n) {
  double least = INFINITY, greatest = 0;
  for (size_t i = 0; i < n; i++) {
    const double size = fabs(amounts[i]);
    if (size > greatest) greatest = size;
    if (size > 0 && size < least) least = size;
  }
  if (greatest == 0) return (ly_units){1, 1, 1, 0};

  const int span = ilogb(greatest) - ilogb(least);
  const double decimals = count_parts(amounts, n, 1, greatest, next_decimal);
  const double fractions = count_parts(amounts, n, least, greatest, denominator);
  /* Parts of the least amount are the same in any unit, so they win unless they are finer. */
  if (fractions > 0 && (decimals == 0 || fractions < least * decimals + 0.5))
    return (ly_units){least, fractions, 1, span};
  if (decimals > 0) return (ly_units){1, decimals, 1, span};
  return (ly_units){ldexp(least, span / 2), 1, 0, span};
}

double ly_common_divisor(const double a, const double b) {
  uint64_t x = (uint64_t)fabs(a), y = (uint64_t)fabs(b);
  while (x > 1) {
    const uint64_t rest = y % x;
    y = x;
    x = rest;
  }
  return x == 1 ? 1 : (double)y;
}
