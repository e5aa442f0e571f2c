#include "interpolation.h"

#include <math.h>
#include <string.h>

enum { DEGREE = LY_FIT_DEGREE, POINTS_PER_SLOT = 2 * DEGREE + 2, MOST_SLOTS = 256 };
static const double TOLERANCE = 1e-11, HALF_TURN = 3.14159265358979323846;

/* Values this far below the largest would lose their digits, or even their sign. */
static const double WIDEST_RATIO = 100;

size_t ly_fit_slots(const size_t n, const double low, const double high) {
  if (low == high) return n > 1;
  /* The slots of so narrow a range would be lost in rounding. */
  if (n < POINTS_PER_SLOT || high - low < 1e-9 * (1 + fabs(high))) return 0;
  size_t slots = 1;
  while (slots < MOST_SLOTS && 2 * slots * POINTS_PER_SLOT <= n)
    slots *= 2;
  return slots;
}

static ly_fit_part constant_part(const double value) {
  return (ly_fit_part){.coefficient = {value}, .smooth = 1};
}

/* The nodes include both ends, so a kink cannot hide outside them. */
static ly_fit_part fit_chebyshev(const ly_costly_function f, const double low, const double high) {
  if (low == high) return constant_part(f.at(f.context, low));
  double cosine[2 * DEGREE], sample[DEGREE + 1], least = INFINITY, most = -INFINITY;
  for (int i = 0; i < 2 * DEGREE; i++)
    cosine[i] = cos(HALF_TURN * i / DEGREE);
  for (int i = 0; i <= DEGREE; i++) {
    sample[i] = f.at(f.context, fmin(low + (high - low) * (1 + cosine[i]) / 2, high));
    if (!isfinite(sample[i])) return constant_part(sample[i]);
    least = fmin(least, sample[i]);
    most = fmax(most, sample[i]);
  }
  ly_fit_part part = {.centre = (low + high) / 2, .scale = 2 / (high - low)};
  for (int k = 0; k <= DEGREE; k++) {
    double sum = 0;
    for (int i = 0; i <= DEGREE; i++)
      sum += sample[i] / DEGREE * cosine[i * k % (2 * DEGREE)] * (i % DEGREE ? 1 : 0.5);
    part.coefficient[k] = k % DEGREE ? 2 * sum : sum;
  }
  const double largest = fmax(most, -least), smallest = fmax(least, -most);
  const double error = fabs(part.coefficient[DEGREE]) + fabs(part.coefficient[DEGREE - 1]);
  part.smooth = error <= TOLERANCE * largest && smallest >= largest / WIDEST_RATIO;
  return part;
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

static double slot_start(const ly_fit *fit, const size_t slot) {
  return fmin(fit->low + (fit->high - fit->low) * (double)slot / (double)fit->slots, fit->high);
}

/* Each call halves n, so the recursion is shallow. NOLINTNEXTLINE(misc-no-recursion) */
static void fit_slots(const ly_costly_function f, const ly_fit *fit, const size_t first,
                      const size_t n) {
  fit->part[first] = fit_chebyshev(f, slot_start(fit, first), slot_start(fit, first + n));
  if (fit->part[first].smooth || n == 1) {
    memset(fit->part_of + first, (int)first, n);
  } else {
    fit_slots(f, fit, first, n / 2);
    fit_slots(f, fit, first + n / 2, n / 2);
  }
}

void ly_fit_function(const ly_costly_function f, const ly_fit *fit) {
  fit_slots(f, fit, 0, fit->slots);
}

double ly_fitted_value(const ly_costly_function f, const ly_fit *fit, const double x) {
  if (!fit->slots) return f.at(f.context, x);
  const double share = x < fit->high ? (x - fit->low) / (fit->high - fit->low) : 1;
  const size_t slot = (size_t)(int)(share * (double)fit->slots);
  const ly_fit_part *part = &fit->part[fit->part_of[slot - (slot == fit->slots)]];
  if (!part->smooth) return f.at(f.context, x);
  return chebyshev_at(part->coefficient, (x - part->centre) * part->scale);
}
