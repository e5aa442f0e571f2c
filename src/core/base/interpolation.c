#include "interpolation.h"

#include <math.h>

enum { DEGREE = 12, WORTH_FITTING = 2 * DEGREE };
static const double TOLERANCE = 1e-11, HALF_TURN = 3.14159265358979323846;

static int has_many_values(const double *x, const size_t n) {
  size_t distinct = 1;
  for (size_t i = 1; i < n && distinct <= WORTH_FITTING; i++)
    distinct += x[i] != x[i - 1];
  return distinct > WORTH_FITTING;
}

/* The Chebyshev coefficients of f from `low` to `high`. The nodes include both ends, so a kink
   cannot hide outside them. Returns the largest size of a value, or one that is not finite. */
static double fit_chebyshev(const ly_costly_function f, const double low, const double high,
                            double *coefficient) {
  double cosine[2 * DEGREE], sample[DEGREE + 1], largest = 0;
  for (int i = 0; i < 2 * DEGREE; i++)
    cosine[i] = cos(HALF_TURN * i / DEGREE);
  for (int i = 0; i <= DEGREE; i++) {
    sample[i] = f.at(f.context, fmin(low + (high - low) * (1 + cosine[i]) / 2, high));
    if (!isfinite(sample[i])) return sample[i];
    largest = fmax(largest, fabs(sample[i]));
  }
  for (int k = 0; k <= DEGREE; k++) {
    double sum = 0;
    for (int i = 0; i <= DEGREE; i++)
      sum += sample[i] / DEGREE * cosine[i * k % (2 * DEGREE)] * (i % DEGREE ? 1 : 0.5);
    coefficient[k] = k % DEGREE ? 2 * sum : sum;
  }
  return largest;
}

/* Clenshaw's recurrence, for u from -1 to 1. */
static double chebyshev_at(const double *coefficient, const double u) {
  double next = 0, after_next = 0;
  for (int k = DEGREE; k > 0; k--) {
    const double current = coefficient[k] - after_next + 2 * u * next;
    after_next = next;
    next = current;
  }
  return coefficient[0] - after_next + u * next;
}

/* Writes the values and returns 1, unless f is too rough here for one polynomial. */
static int interpolate(const ly_costly_function f, const double *x, const size_t n, double *value) {
  const double low = x[0], width = x[n - 1] - low;
  double coefficient[DEGREE + 1] = {0};
  const double largest = fit_chebyshev(f, low, x[n - 1], coefficient);
  if (fabs(coefficient[DEGREE]) + fabs(coefficient[DEGREE - 1]) > TOLERANCE * fabs(largest))
    return 0;
  for (size_t i = 0; i < n; i++)
    value[i] =
        isfinite(largest) ? chebyshev_at(coefficient, 2 * (x[i] - low) / width - 1) : largest;
  return 1;
}

/* Each call halves n, so the recursion is shallow. NOLINTNEXTLINE(misc-no-recursion) */
void ly_evaluate_sorted(const ly_costly_function f, const double *x, const size_t n,
                        double *value) {
  if (!has_many_values(x, n)) {
    for (size_t i = 0; i < n; i++)
      value[i] = i > 0 && x[i] == x[i - 1] ? value[i - 1] : f.at(f.context, x[i]);
  } else if (!interpolate(f, x, n, value)) {
    ly_evaluate_sorted(f, x, n / 2, value);
    ly_evaluate_sorted(f, x + n / 2, n - n / 2, value + n / 2);
  }
}
