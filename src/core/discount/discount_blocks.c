/* The block forms of discount.h. For a memoryless discount they run the quick kernels on every row,
   then redo the rare rows that lie outside the kernels' range. */
#include "discount.h"

#include "../base/exponential.h"
#include "../base/simd.h"

enum { BLOCK = 256 };

/* Two quick results within this limit, a timing ratio and 1 / rate multiply without overflow. */
static const double quick_limit = LY_QUICK_EXP_LIMIT / 4;
static const double least_quick_rate = 1e-50;

static const double *as_block(const ly_column column, const size_t n, double *buffer) {
  if (column.step) return column.values;
  for (size_t i = 0; i < n; i++)
    buffer[i] = column.values[0];
  return buffer;
}

/* Each row's continuous rate, or NaN where the quick logarithm does not reach. */
LY_WIDE static const double *block_rates(const ly_discount *discount, const size_t first_row,
                                         const size_t n, double *buffer) {
  if (!ly_discount_varies(discount)) return as_block((ly_column){&discount->rate, 0}, n, buffer);
  const double *given = discount->rates.values + first_row;
  if (!discount->effective) return given;
  LY_SIMD
  for (size_t i = 0; i < n; i++)
    buffer[i] = ly_quick_log1p(given[i]) + (fabs(given[i]) <= LY_QUICK_LOG1P_LIMIT ? 0 : NAN);
  return buffer;
}

LY_WIDE static void quick_factors(const ly_discount *discount, const size_t first_row,
                                  const size_t n, const double *time, double *values) {
  double buffer[BLOCK];
  const double *rate = block_rates(discount, first_row, n, buffer);
  LY_SIMD
  for (size_t i = 0; i < n; i++)
    values[i] = ly_quick_exp(-rate[i] * time[i]);
  for (size_t i = 0; i < n; i++) {
    if (fabs(rate[i] * time[i]) <= quick_limit) continue;
    const ly_discount one = ly_discount_for_row(discount, first_row + i);
    values[i] = ly_discount_factor(&one, time[i]);
  }
}

void ly_discount_factors(const ly_discount *discount, const size_t first_row, const size_t n,
                         const ly_column time, double *values) {
  if (!ly_discount_is_memoryless(discount)) {
    for (size_t i = 0; i < n; i++)
      values[i] = ly_discount_factor(discount, ly_at(time, i));
    return;
  }
  double buffer[BLOCK];
  for (size_t done = 0; done < n; done += BLOCK) {
    const size_t size = n - done < BLOCK ? n - done : BLOCK;
    quick_factors(discount, first_row + done, size,
                  as_block(ly_column_from(time, done), size, buffer), values + done);
  }
}

LY_WIDE static void one_rate_spans(const ly_discount *discount, const size_t n,
                                   const ly_column start, const double *duration, double *values) {
  const double rate = discount->rate, longest = quick_limit / fabs(rate);
  const double shared_start = start.step ? 0 : start.values[0];
  const double scale = -exp(-rate * shared_start) * discount->timing_ratio / rate;
  double outside = 0;
  LY_SIMD_WITH(reduction(+ : outside))
  for (size_t i = 0; i < n; i++) {
    values[i] = 0 + scale * ly_quick_expm1(-rate * duration[i]); /* never -0 */
    outside += shared_start + duration[i] <= longest ? 0.0 : 1.0;
  }
  if (start.step) {
    LY_SIMD_WITH(reduction(+ : outside))
    for (size_t i = 0; i < n; i++) {
      values[i] *= ly_quick_exp(-rate * start.values[i]);
      outside += start.values[i] + duration[i] <= longest ? 0.0 : 1.0;
    }
  }
  if (outside == 0) return;
  for (size_t i = 0; i < n; i++)
    if (!(ly_at(start, i) + duration[i] <= longest))
      values[i] = ly_discount_span(discount, ly_at(start, i), duration[i]);
}

LY_WIDE static void row_rate_spans(const ly_discount *discount, const size_t first_row,
                                   const size_t n, const ly_column start, const double *duration,
                                   double *values) {
  double rate_buffer[BLOCK], start_buffer[BLOCK];
  const double *rate = block_rates(discount, first_row, n, rate_buffer);
  const double *from = as_block(start, n, start_buffer), offset = discount->offset;
  LY_SIMD
  for (size_t i = 0; i < n; i++)
    values[i] = fabs(ly_quick_expm1(-rate[i] * duration[i]) / rate[i]);
  if (discount->discrete) {
    LY_SIMD
    for (size_t i = 0; i < n; i++)
      values[i] *= -rate[i] / ly_quick_expm1(-rate[i]);
  }
  if (start.step || start.values[0] + offset != 0) {
    LY_SIMD
    for (size_t i = 0; i < n; i++)
      values[i] *= ly_quick_exp(-rate[i] * (from[i] + offset));
  }
  for (size_t i = 0; i < n; i++) {
    const double size = fabs(rate[i]);
    if (size >= least_quick_rate && size * (from[i] + duration[i]) <= quick_limit) continue;
    const ly_discount one = ly_discount_for_row(discount, first_row + i);
    values[i] = ly_discount_span(&one, from[i], duration[i]);
  }
}

void ly_discount_spans(const ly_discount *discount, const size_t first_row, const size_t n,
                       const ly_column start, const ly_column duration, double *values) {
  const int varies = ly_discount_varies(discount);
  const int quick = varies || fabs(discount->rate) >= least_quick_rate;
  if (!ly_discount_is_memoryless(discount) || !quick) {
    for (size_t i = 0; i < n; i++)
      values[i] = ly_discount_span(discount, ly_at(start, i), ly_at(duration, i));
    return;
  }
  double buffer[BLOCK];
  for (size_t done = 0; done < n; done += BLOCK) {
    const size_t size = n - done < BLOCK ? n - done : BLOCK;
    const ly_column from = ly_column_from(start, done);
    const double *length = as_block(ly_column_from(duration, done), size, buffer);
    if (varies)
      row_rate_spans(discount, first_row + done, size, from, length, values + done);
    else
      one_rate_spans(discount, size, from, length, values + done);
  }
}
