#include "duration_curve.h"

#include <math.h>
#include <stdlib.h>

double ly_chained_utility(double level, const double weight) {
  if (level == 1) return 1;
  /* Each binary digit of the level picks the lower or the upper gamble of the next round. */
  double worse = 0, range = 1;
  while (level > 0) {
    const int upper = level >= 0.5;
    if (upper) worse += weight * range;
    range *= upper ? 1 - weight : weight;
    level = 2 * level - upper;
  }
  return worse;
}

static int by_time(const void *first, const void *second) {
  const ly_duration_point *a = first, *b = second;
  if (a->time != b->time) return a->time < b->time ? -1 : 1;
  return (a->utility > b->utility) - (a->utility < b->utility);
}

static ly_curve_problem sort_points(ly_duration_point *points, const size_t n) {
  int sorted = 1;
  for (size_t i = 0; i < n; i++) {
    if (isnan(points[i].time) || isnan(points[i].utility)) return LY_CURVE_INCOMPLETE;
    if (i > 0 && by_time(&points[i - 1], &points[i]) > 0) sorted = 0;
  }
  if (!sorted) qsort(points, n, sizeof *points, by_time);

  ly_curve_problem problem = LY_CURVE_SOUND;
  ly_duration_point before = {0, 0};
  for (size_t i = 0; i < n; before = points[i++]) {
    const ly_duration_point at = points[i];
    if (i > 0 && at.time == 0 && at.utility == 0 && before.utility == 0) return LY_CURVE_SEVERAL;
    if (at.utility < before.utility || (at.time == before.time && at.utility > before.utility))
      problem = LY_CURVE_OUT_OF_ORDER;
  }
  return problem;
}

ly_curve_summary ly_summarise_curve(ly_duration_point *points, const size_t n) {
  ly_curve_summary curve = {sort_points(points, n), NAN, {{NAN, NAN}, {NAN, NAN}, {NAN, NAN}}};
  if (curve.problem == LY_CURVE_INCOMPLETE || curve.problem == LY_CURVE_SEVERAL) return curve;

  const ly_duration_point end = points[n - 1];
  for (size_t i = 0; i < n; i++)
    if (points[i].utility > end.utility) return curve; /* out of order, with no end to scale by */

  size_t inner = 0, telling = 0;
  double area = 0;
  ly_duration_point before = {0, 0};
  for (size_t i = 0; i < n && end.time > 0 && end.utility > 0; i++) {
    const ly_duration_point at = {points[i].time / end.time, points[i].utility / end.utility};
    area += (at.time - before.time) * (at.utility + before.utility) / 2;
    before = at;
    if (at.time == 0 || at.time == 1) continue;
    points[inner++] = at;
    telling += at.utility > 0 && at.utility < 1;
  }
  if (telling > 0) {
    curve.area = area * end.time;
    for (int family = 0; family < LY_FIT_FAMILIES; family++)
      curve.fits[family] = ly_fit_points((ly_fit_family)family, points, inner, end.time);
  }
  if (curve.problem == LY_CURVE_SOUND && isnan(curve.fits[LY_FIT_EXPONENTIAL].parameter))
    curve.problem = telling > 0 ? LY_CURVE_NO_BEST_RATE : LY_CURVE_TOO_FEW_POINTS;
  return curve;
}
