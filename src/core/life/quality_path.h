/* Quality of life as a path over age: stretches of compound or linear decline. */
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
