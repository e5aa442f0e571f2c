#include "hull.h"

/* Yields are compared, not cross products: those overflow at half the range. */
size_t ly_hull(const ly_point *points, const size_t n, size_t *hull) {
  size_t size = 0;
  for (size_t i = 0; i < n; i++) {
    const ly_point point = points[i];
    if (size > 0 && point.effect <= points[hull[size - 1]].effect) continue;
    if (size > 0 && point.cost == points[hull[size - 1]].cost) size--;
    while (size > 1 && ly_yield(points[hull[size - 2]], points[hull[size - 1]]) <
                           ly_yield(points[hull[size - 1]], point))
      size--;
    hull[size++] = i;
  }
  return size;
}
