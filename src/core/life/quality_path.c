#include "quality_path.h"

#include <math.h>

double ly_path_quality(const ly_quality_path *path, const double age) {
  if (isnan(age)) return age;
  if (age >= path->end) return 0;
  if (age <= path->from[0]) return path->start;
  size_t k = path->count - 1;
  while (path->from[k] >= age)
    k--;
  const double years = age - path->from[k];
  const double quality = path->linear ? path->level[k] - path->decline[k] * years
                                      : path->level[k] * pow(1 - path->decline[k], years);
  /* Only rounding can leave the range. */
  return quality < 0 ? 0 : quality > 1 ? 1 : quality;
}

static double stretch_area(const ly_quality_path *path, const size_t k, const double years) {
  if (path->linear) return years * (path->level[k] - path->decline[k] * years / 2);
  const double growth = log1p(-path->decline[k]);
  return path->level[k] * (growth == 0 ? years : expm1(growth * years) / growth);
}

double ly_path_area(const ly_quality_path *path, const double age) {
  const double last = fmin(age, path->end);
  double area = path->start * fmin(last, path->from[0]);
  for (size_t k = 0; k < path->count && path->from[k] < last; k++) {
    const double to = k + 1 < path->count ? fmin(last, path->from[k + 1]) : last;
    area += stretch_area(path, k, to - path->from[k]);
  }
  return area;
}
