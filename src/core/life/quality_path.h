/* Quality of life as a path over age. The path is cut into stretches. Each may start with a sudden
   drop, and then declines at a steady pace: by a share of what is left (compound), or by the same
   number of points each year (linear). A negative decline is a recovery.

   A path's area is the healthy years that it holds, without mortality or discounting: the sum of
   each stretch's integral, which has a closed form. */
#ifndef LY_CORE_QUALITY_PATH_H
#define LY_CORE_QUALITY_PATH_H

#include <stddef.h>

/* Quality is `start` up to and at from[0]. Just after from[k] it is level[k], and it then loses
   decline[k] a year: that share of itself, or that many points if `linear`. From `end` on it is 0.
   Preconditions: count >= 1; `from` rises strictly from 0 or more; decline < 1; a linear path
   does not cross 0 before `end`. */
typedef struct {
  size_t count;
  const double *from, *level, *decline;
  double start, end;
  int linear;
} ly_quality_path;

/* The quality at an age. NaN gives itself. */
double ly_path_quality(const ly_quality_path *path, double age);

/* The area under the path from birth to a finite age. */
double ly_path_area(const ly_quality_path *path, double age);

#endif
