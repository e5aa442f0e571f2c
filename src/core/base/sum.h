/* Sums that do not drift, and need no long double.

   The rounding error of one addition is itself a double, and can be found exactly. These errors
   are added up on the side and put back at the end, so the total is as good as one worked with
   twice the digits. A compiler must not reorder the arithmetic, which rules out -ffast-math. */
#ifndef LY_CORE_SUM_H
#define LY_CORE_SUM_H

/* A sum that keeps what each addition rounds away (Knuth's two-sum). Start it as {0, 0}. */
typedef struct {
  double rounded, lost;
} ly_sum;

static inline ly_sum ly_plus(const ly_sum sum, const double x) {
  const double rounded = sum.rounded + x, taken = rounded - sum.rounded;
  return (ly_sum){rounded, sum.lost + ((sum.rounded - (rounded - taken)) + (x - taken))};
}

/* After an overflow the lost part is NaN. */
static inline double ly_total(const ly_sum sum) {
  return sum.lost == sum.lost ? sum.rounded + sum.lost : sum.rounded;
}

#endif
