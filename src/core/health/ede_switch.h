/* The aversion at which one programme's EDE overtakes another's. ede.h has the words.

   Draw, for each programme, the share of people whose health is below each level. Between the two
   staircases lie strips: in some the leader has fewer people below, and in the others its rival.
   The leader has the greater EDE while its strips are the larger, each level x weighing
   exp(power x). What the programmes have in common never enters, so tiny gains keep their digits.

   The logarithm of either side's area is convex in the aversion. So three points bound it over a
   whole interval, and an interval is passed only once it is shown to hold no crossing. Two
   crossings are found however close they lie, unless the lead between them is mere rounding. */
#ifndef LY_CORE_EDE_SWITCH_H
#define LY_CORE_EDE_SWITCH_H

#include "../base/sum.h"
#include "ede.h"

/* A step of either staircase, and the strip from there to the next step. */
typedef struct {
  ly_sum level;
  double gain, people;     /* the gain a head that led here; people are negative for the leader */
  double x, width, height; /* the height is positive where the leader is better */
} ly_strip;

/* The first aversion from `from` to `to` past which the gains `rival` are better than `leader`, or
   infinity. Both keep the index defined. `strips` has room for two for each group. */
double ly_overtaking(const ly_population *groups, const double *leader, const double *rival,
                     double from, double to, ly_strip *strips);

#endif
