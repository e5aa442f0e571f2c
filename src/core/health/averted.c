#include "averted.h"

#include "../base/exponential.h"
#include "../base/quadrature.h"

static const double NEGLIGIBLE = 1e-12;

/* Past this much hazard from either end of a span, the treated have next to no life left. */
enum { MOST_PANELS = 48 };

static double score(const double age, const double years) {
  return years > 0 ? sqrt(years / (age + years)) : 0;
}

/* The score at the point v, from 0 to 1, of a closed span. Of the treated who are alive there,
   the share `reach` live to its end. */
static double score_within(const double age, const ly_span *span, const double v,
                           const double reach) {
  const double years = span->length * (1 - v) * (1 + reach) / 2 + reach * span->treated_years;
  return score(age + span->start + v * span->length, years);
}

/* The score over the treated survivors, at the point v. */
static double score_per_survivor(const double age, const ly_span *span, const double v) {
  const double fall = span->fall[LY_TREATED], inverse = 1 / (1 - fall * v);
  return score_within(age, span, v, (1 - fall) * inverse) * inverse;
}

/* The integral of the score over a panel of the span's hazard, measured back from its end as a
   share of the whole. The nodes crowd towards the end, where the score may fall as a root. */
static double score_panel(const double age, const ly_span *span, const double from,
                          const double to) {
  const double hazard = span->treated_hazard, low = sqrt(from), width = sqrt(to) - low;
  double sum = 0;
  for (int i = 0; i < LY_GAUSS_POINTS; i++) {
    const double root = low + width * ly_gauss_node(i), left = root * root;
    const double v = hazard > 1e-100 ? expm1(-hazard * (1 - left)) / expm1(-hazard) : 1 - left;
    sum += ly_gauss_weight(i) * 2 * root * score_within(age, span, v, exp(-hazard * left));
  }
  return sum * width;
}

/* For a span that few of the treated survive, or that ends near the end of life. */
static double mean_steep_score(const double age, const ly_span *span) {
  const double panels = fmax(ceil(span->treated_hazard), 2), width = 1 / panels;
  double sum = score_panel(age, span, 0, width / 64) +
               score_panel(age, span, width / 64, width / 8) +
               score_panel(age, span, width / 8, width);
  for (int i = 1; i < MOST_PANELS && i < panels; i++)
    sum += score_panel(age, span, i * width, (i + 1) * width);
  for (int i = 0; i < MOST_PANELS && i < panels - MOST_PANELS; i++)
    sum += score_panel(age, span, 1 - (i + 1) * width, 1 - i * width);
  return sum;
}

/* For each untreated person alive at the start of a closed span. With straight survivors,
   S0 (h0 - h1) is the difference of the two falls, over the treated survivors. */
static ly_averted put_off_in_year(const double age, const ly_span *span) {
  const double fall = span->fall[LY_TREATED], spared = span->fall[LY_UNTREATED] - fall;
  const double lives = fall > 1e-100 ? spared * span->treated_hazard / fall : spared;
  double sum = 0;
  if (fall < 0.03 && span->treated_years > 8 * span->length) {
    const double node = 0.21132486540518712; /* of the two-point rule */
    sum = (score_per_survivor(age, span, node) + score_per_survivor(age, span, 1 - node)) / 2;
  } else if (fall < 0.5 && span->treated_years > span->length) {
    for (int i = 0; i < LY_GAUSS_POINTS; i++)
      sum += ly_gauss_weight(i) * score_per_survivor(age, span, ly_gauss_node(i));
  } else {
    return (ly_averted){lives, lives * mean_steep_score(age, span)};
  }
  return (ly_averted){lives, spared * sum};
}

static double years_in_open_span(const ly_span *span, const double elapsed) {
  ly_span rest = *span;
  rest.length -= elapsed;
  return ly_treated_years(&rest);
}

/* The same in the open interval. Steps are short enough for the untreated survivors, for the age
   at death, and for the treated life expectancy, which changes near the span's end. */
static ly_averted put_off_in_open_span(const double age, const ly_span *span, const double alive) {
  const double hazard = span->fall[LY_UNTREATED], treated = span->fall[LY_TREATED];
  double sum = 0;
  for (double time = 0; time < span->length && alive * exp(-hazard * time) > NEGLIGIBLE;) {
    const double left = span->length - time, years = years_in_open_span(span, time);
    const double smooth =
        fmin(fmin(2 / hazard, (age + span->start + time + years) / 2),
             fmax(left / 4, fmin(1 / treated, span->treated_years + 1e-6 * time)));
    const double step = fmin(fmax(smooth, 1e-9 * time), left);
    for (int i = 0; i < LY_GAUSS_POINTS; i++) {
      const double at = time + step * ly_gauss_node(i);
      sum += step * ly_gauss_weight(i) * exp(-hazard * at) *
             score(age + span->start + at, years_in_open_span(span, at));
    }
    time = step < left ? time + step : span->length;
  }
  return (ly_averted){(hazard - treated) * ly_decay_integral(hazard, span->length),
                      (hazard - treated) * sum};
}

ly_averted ly_deaths_put_off(const ly_cohort *cohort, const ly_span *spans, const size_t count) {
  const double at_once = cohort->risk[LY_UNTREATED] - cohort->risk[LY_TREATED];
  const double years = count > 0 && at_once != 0 ? ly_treated_years(spans) : 0;
  ly_averted total = {at_once, at_once * score(cohort->age, years)};
  const double end = fmin(cohort->delay + cohort->duration, cohort->horizon);
  double alive = 1 - cohort->risk[LY_UNTREATED];
  for (const ly_span *span = spans; span < spans + count && span->start < end && alive > 0;
       span++) {
    const double fall = span->fall[LY_UNTREATED];
    if (fall != span->fall[LY_TREATED]) {
      const ly_averted part = span->open ? put_off_in_open_span(cohort->age, span, alive)
                                         : put_off_in_year(cohort->age, span);
      total.lives += alive * part.lives;
      total.unit_sqrt += alive * part.unit_sqrt;
    }
    alive *= span->open ? exp(-fall * span->length) : 1 - fall;
  }
  return total;
}
