#include "worth.h"

#include <math.h>

/* Under a power law, D may be infinite at the start of a step this short, so its mean is taken. */
static const double SHORT_STEP = 1e-9;

static double piece_until(const ly_pieces pieces, const double time) {
  size_t low = 0, high = pieces.count;
  while (high - low > 1) {
    const size_t middle = (low + high) / 2;
    *(pieces.piece[middle].from <= time ? &low : &high) = middle;
  }
  return fmin(time + 1 / fabs(pieces.piece[low].rate),
              high < pieces.count ? pieces.piece[high].from : INFINITY);
}

double ly_smooth_until(const ly_discount *discount, const double time) {
  if (discount->discrete) return floor(time) + 1;
  if (ly_discount_is_memoryless(discount)) return time + 1 / fabs(discount->rate);
  if (discount->kind == LY_PIECEWISE) return piece_until(discount->pieces, time);
  const ly_power_law law = discount->law;
  if (law.shift > 0 && ly_discount_factor(discount, time) == 0) return INFINITY;
  return time + fmax((time + law.shift) / (3 + fabs(law.exponent - 1)), SHORT_STEP);
}

static double weight_of_year(const ly_discount *discount, const double time) {
  return ly_discount_factor(discount, floor(time) + discount->offset);
}

double ly_years_lost(const ly_discount *discount, const double time, const double years) {
  if (years <= 0) return 0;
  if (!discount->discrete) return ly_discount_span(discount, time, years);
  const double end = time + years, first = floor(time) + 1, last = floor(end);
  if (last < first) return years * weight_of_year(discount, time);
  return (first - time) * weight_of_year(discount, time) +
         ly_discount_span(discount, first, last - first) +
         (end - last) * weight_of_year(discount, end);
}

void ly_step_worth(const ly_discount *discount, const ly_piece_weights *weights, const double time,
                   const double length, const double u, const double width, ly_worth *worth) {
  const int is_short = discount->kind == LY_POWER_LAW && length <= 2 * SHORT_STEP;
  const double flat = discount->discrete ? weight_of_year(discount, time)
                      : is_short         ? ly_discount_span(discount, time, length) / length
                                         : NAN;
  for (int w = 0; w < LY_WEIGHTS; w++)
    worth->level[w] = worth->slope[w] = 0;
  for (int i = 0; i < LY_GAUSS_POINTS; i++) {
    const double v = ly_gauss_node(i), at = time + v * length, place = u + v * width;
    const double span = length * ly_gauss_weight(i);
    double *term = worth->at_node[i];
    term[LY_YEARS] = span * (isnan(flat) ? ly_discount_factor(discount, at) : flat);
    term[LY_NORMS] = term[LY_YEARS] * ly_cubic_at(&weights->norms, place);
    term[LY_MONEY] = term[LY_YEARS] * ly_cubic_at(&weights->value, place);
    term[LY_DEATHS] = span * ly_years_lost(discount, at, ly_cubic_at(&weights->reference, place));
    for (int w = 0; w < LY_WEIGHTS; w++) {
      worth->level[w] += term[w];
      worth->slope[w] += v * term[w];
    }
  }
}
