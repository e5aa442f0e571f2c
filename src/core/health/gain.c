#include "gain.h"

#include "../base/exponential.h"
#include "../base/simd.h"

#include <math.h>
#ifdef __SSE2__
#include <emmintrin.h>
#endif

static inline double longer(const double a, const double b) {
  return a > b ? a : b;
}

static inline double shorter(const double a, const double b) {
  return a < b ? a : b;
}

/* Dividing by the longer life makes a loss minus the gain from undoing it. Where that life is 0 so
   is the change, and any positive divisor will do. */
static void unit_gains(const ly_lives *lives, double *gain) {
  const double *age = lives->age, *untreated = lives->untreated, *treated = lives->treated;
  const size_t n = lives->n;
  LY_SIMD
  for (size_t i = 0; i < n; i++) {
    const double life = age[i] + longer(untreated[i], treated[i]);
    gain[i] = (treated[i] - untreated[i]) / (life + (life == 0 ? 1.0 : 0.0));
  }
}

/* Compilers do not vectorise sqrt(), because it may set errno. */
static void signed_roots(double *x, const size_t n) {
  size_t i = 0;
#ifdef __SSE2__
  const __m128d sign = _mm_set1_pd(-0.0);
  for (; i + 2 <= n; i += 2) {
    const __m128d pair = _mm_loadu_pd(x + i), roots = _mm_sqrt_pd(_mm_andnot_pd(sign, pair));
    _mm_storeu_pd(x + i, _mm_or_pd(roots, _mm_and_pd(sign, pair)));
  }
#endif
  for (; i < n; i++)
    x[i] = copysign(sqrt(fabs(x[i])), x[i]);
}

LY_WIDE static void unit_log_gains(const ly_lives *lives, double *gain) {
  const double *age = lives->age, *untreated = lives->untreated, *treated = lives->treated;
  const size_t n = lives->n;
  LY_SIMD
  for (size_t i = 0; i < n; i++) {
    const double change = treated[i] - untreated[i];
    const double whole = ly_quick_positive_log1p(age[i] + longer(untreated[i], treated[i]));
    const double share = ly_quick_positive_log1p(fabs(change)) / (whole + (whole == 0 ? 1.0 : 0.0));
    gain[i] = copysign(share, change) + 0; /* never -0 */
  }
}

/* 1 - sqrt(shorter / longer), without its cancellation. */
static double marginal_gain(const double untreated, const double treated) {
  if (treated == untreated) return 0;
  const double life = longer(untreated, treated);
  return (treated - untreated) / life / (1 + sqrt(shorter(untreated, treated) / life));
}

static void discounted_gains(const ly_lives *lives, const ly_discount *discount,
                             const size_t first_row, double *gain) {
  const double *untreated = lives->untreated, *treated = lives->treated;
  const size_t n = lives->n;
  double start[LY_GAIN_BLOCK], duration[LY_GAIN_BLOCK];
  if (n == 0) return;
  LY_SIMD
  for (size_t i = 0; i < n; i++) {
    start[i] = shorter(untreated[i], treated[i]);
    duration[i] = fabs(treated[i] - untreated[i]);
  }
  ly_discount_spans(discount, first_row, n, (ly_column){start, 1}, (ly_column){duration, 1}, gain);
  LY_SIMD
  for (size_t i = 0; i < n; i++)
    gain[i] = copysign(gain[i], treated[i] - untreated[i]);
}

void ly_gains(const ly_lives *lives, const ly_measure measure, const ly_discount *discount,
              const size_t first_row, double *gain) {
  const double *age = lives->age, *untreated = lives->untreated, *treated = lives->treated;
  switch (measure) {
  case LY_LIVES:
    for (size_t i = 0; i < lives->n; i++)
      gain[i] = (treated[i] > untreated[i]) - (treated[i] < untreated[i]);
    break;
  case LY_ABSOLUTE:
    for (size_t i = 0; i < lives->n; i++)
      gain[i] = treated[i] - untreated[i];
    break;
  case LY_DISCOUNTED:
    discounted_gains(lives, discount, first_row, gain);
    break;
  case LY_RELATIVE:
    for (size_t i = 0; i < lives->n; i++)
      gain[i] =
          treated[i] == untreated[i] ? 0 : (treated[i] - untreated[i]) / (age[i] + untreated[i]);
    break;
  case LY_UNIT:
    unit_gains(lives, gain);
    break;
  case LY_UNIT_SQRT:
    unit_gains(lives, gain);
    signed_roots(gain, lives->n);
    break;
  case LY_UNIT_LOG:
    unit_log_gains(lives, gain);
    break;
  case LY_MARGINAL:
    for (size_t i = 0; i < lives->n; i++)
      gain[i] = marginal_gain(untreated[i], treated[i]);
    break;
  }
}
