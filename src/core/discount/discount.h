/* Discounting: a factor D(t), its integral U(t), and the value of spans of time under a timing.

   With continuous timing a span is worth U at its end less U at its start. With discrete timing
   each year weighs D at its start, middle or end, and a part of a year takes the share of that
   weight that it has of the year's U. Every family is one of three kinds: one exponential
   (called memoryless, since a delay only scales it), a chain of exponentials, or a power of
   time.

   Times are in years and at least 0; a start is finite, a duration may be infinite. NaN in a
   time or a rate gives NaN. A sum that diverges is infinite. An empirical curve goes on along
   its last segment, so callers refuse times past its end. Nothing here writes to shared memory. */
#ifndef LY_CORE_DISCOUNT_H
#define LY_CORE_DISCOUNT_H

#include "../base/column.h"
#include "discount_pieces.h"
#include "discount_power.h"

typedef enum { LY_MEMORYLESS, LY_PIECEWISE, LY_POWER_LAW } ly_discount_kind;

typedef struct {
  ly_discount_kind kind;
  int discrete;  /* whether year j weighs D(j + offset), rather than its integral */
  double offset; /* 0, 0.5 or 1 */

  /* LY_MEMORYLESS: D(t) = exp(-rate t), and a span is worth timing_ratio times its integral. */
  double rate, timing_ratio;
  ly_column rates; /* by row; annual effective if `effective`, else continuous */
  int effective;

  ly_pieces pieces, timed_pieces; /* LY_PIECEWISE */
  ly_power_law law;               /* LY_POWER_LAW */
} ly_discount;

/* The discount of one row. Where rates differ by row, the functions below need this first. */
ly_discount ly_discount_for_row(const ly_discount *discount, size_t row);

static inline int ly_discount_varies(const ly_discount *discount) {
  return discount->rates.step != 0;
}

/* Whether D(s + t) = D(s) D(t). If so, `rate` is the continuous rate. */
static inline int ly_discount_is_memoryless(const ly_discount *discount) {
  return discount->kind == LY_MEMORYLESS;
}

/* D(time), whatever the timing. The time may be infinite. */
double ly_discount_factor(const ly_discount *discount, double time);

/* The value of the span from `start` to `start + duration`, under the timing. */
double ly_discount_span(const ly_discount *discount, double start, double duration);

/* The integral of D times the straight line from `first` at `start` to `last` at
   `start + duration`, whatever the timing. The duration is finite. */
double ly_discount_line(const ly_discount *discount, double start, double duration, double first,
                        double last);

/* The duration from time 0 that is worth `value` under the timing: infinite for the value of an
   endless life, and for more. */
double ly_discount_duration(const ly_discount *discount, double value);

/* Block forms for any n, several times faster for constant rates and within a few ulp of the
   above. Element i reads position i of the columns and the rate of row `first_row + i`, and does
   not depend on its neighbours. `values` must not overlap the input. */
void ly_discount_factors(const ly_discount *discount, size_t first_row, size_t n, ly_column time,
                         double *values);
void ly_discount_spans(const ly_discount *discount, size_t first_row, size_t n, ly_column start,
                       ly_column duration, double *values);

/* The column from a row on, as the block forms take it. */
static inline ly_column ly_column_from(const ly_column column, const size_t row) {
  return (ly_column){column.values + row * column.step, column.step};
}

#endif
