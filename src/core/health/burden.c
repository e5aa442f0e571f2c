#include "burden.h"

#include "../base/exponential.h"
#include "../base/quadrature.h"

static const double weight_scale = 0.1658, weight_decay = 0.04;

/* exp(-x) is 0 in doubles from here on. */
static const double exhausted = 750;

/* A power law may be singular at 0, so up to this time the age weight is taken as a line. */
static const double first_panel = 1e-5;

/* The steepest power needs about 7,500 panels before it overflows. */
enum { MOST_PANELS = 8192 };

/* Each of these carries a knot on to `time`, across a stretch in which D has no break. */

static ly_burden_knot extend_exponential(const ly_discount *discount, const double rate,
                                         const ly_burden_knot knot, const double time) {
  const double decay = rate + weight_decay;
  const double length = fmin(time - knot.time, decay > 0 ? exhausted / decay : INFINITY);
  const double height = ly_discount_factor(discount, knot.time) * exp(-weight_decay * knot.time);
  const double mass = height * ly_decay_integral(decay, length);
  const double centre = knot.time + length * ly_decay_centre(decay * length);
  return (ly_burden_knot){time, knot.mass + mass, knot.moment + mass * centre};
}

static ly_burden_knot extend_power_law(const ly_discount *discount, ly_burden_knot knot,
                                       const double time) {
  if (knot.time == 0) {
    const double last = exp(-weight_decay * time);
    return (ly_burden_knot){time, ly_discount_line(discount, 0, time, 1, last),
                            ly_discount_line(discount, 0, time, 0, time * last)};
  }
  const double length = time - knot.time;
  for (int i = 0; i < LY_GAUSS_POINTS; i++) {
    const double s = knot.time + length * ly_gauss_node(i);
    const double mass =
        length * ly_gauss_weight(i) * exp(-weight_decay * s) * ly_discount_factor(discount, s);
    knot.mass += mass;
    knot.moment += mass * s;
  }
  knot.time = time;
  return knot;
}

/* Panels across which neither D nor the age weight changes much, until they add nothing. */
static size_t power_law_knots(const ly_discount *discount, ly_burden_knot *knot) {
  const ly_power_law law = discount->law;
  knot[1] = extend_power_law(discount, knot[0], first_panel);
  size_t count = 2;
  while (count < MOST_PANELS) {
    const ly_burden_knot last = knot[count - 1];
    const double width = fmin((law.shift + last.time) / (4 * fabs(law.exponent - 1) + 4), 15);
    const ly_burden_knot next = knot[count++] = extend_power_law(discount, last, last.time + width);
    if (!isfinite(next.moment) || (next.moment > 0 && next.moment == last.moment)) break;
  }
  return count;
}

size_t ly_burden_room(const ly_discount *discount) {
  if (discount->kind == LY_POWER_LAW) return MOST_PANELS;
  return discount->kind == LY_PIECEWISE ? discount->pieces.count : 1;
}

ly_burden_table ly_burden_prepare(const ly_discount *discount, ly_burden_knot *room) {
  room[0] = (ly_burden_knot){0, 0, 0};
  if (discount->kind == LY_POWER_LAW)
    return (ly_burden_table){room, power_law_knots(discount, room)};
  const size_t count = ly_burden_room(discount);
  const ly_piece *piece = discount->pieces.piece;
  for (size_t i = 1; i < count; i++)
    room[i] = extend_exponential(discount, piece[i - 1].rate, room[i - 1], piece[i].from);
  return (ly_burden_table){room, count};
}

static ly_burden_knot integrals_to(const ly_discount *discount, const ly_burden_table table,
                                   const double time) {
  size_t at = 0;
  for (size_t left = table.count; left > 1; left -= left / 2)
    at += table.knot[at + left / 2].time <= time ? left / 2 : 0;
  const ly_burden_knot knot = table.knot[at];
  if (discount->kind == LY_POWER_LAW)
    return at + 1 == table.count ? knot : extend_power_law(discount, knot, time);
  const double rate =
      discount->kind == LY_PIECEWISE ? discount->pieces.piece[at].rate : discount->rate;
  return extend_exponential(discount, rate, knot, time);
}

double ly_age_weighted_years(const ly_discount *discount, const ly_burden_table table,
                             const double age, const double duration, const double age_weighting) {
  const double any = age + duration + age_weighting + discount->rate;
  if (isnan(any)) return any;
  double years = 0;
  if (age_weighting < 1) years += (1 - age_weighting) * ly_discount_span(discount, 0, duration);
  if (age_weighting > 0) {
    const ly_burden_knot sums = integrals_to(discount, table, duration);
    const double height = age_weighting * weight_scale * exp(-weight_decay * age);
    years += height * age * sums.mass + height * sums.moment;
  }
  return years;
}
