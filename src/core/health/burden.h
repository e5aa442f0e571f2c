/* Discounted years under the age weights of the burden of disease studies: a year at age x
   weighs 1 - K + K 0.1658 x exp(-0.04 x). The discount's timing is continuous.

   With x the age now plus the time s, the weighted part splits into two integrals over s in
   which age does not appear. They are tabulated once at some times, the knots, and each person
   needs only the stretch from the last knot on: in closed form where D is exponential, and by
   Gauss's rule where it is a power. */
#ifndef LY_CORE_BURDEN_H
#define LY_CORE_BURDEN_H

#include "../discount/discount.h"

/* The integrals of D(s) exp(-0.04 s) and of s times that, from 0 to `time`. They do not depend on
   age, so one table of them serves every row. */
typedef struct {
  double time, mass, moment;
} ly_burden_knot;

typedef struct {
  const ly_burden_knot *knot;
  size_t count;
} ly_burden_table;

/* Makes a discount's table in `room`, which holds ly_burden_room() knots. */
size_t ly_burden_room(const ly_discount *discount);
ly_burden_table ly_burden_prepare(const ly_discount *discount, ly_burden_knot *room);

/* The value at `age` of the next `duration` years, with K = `age_weighting` from 0 to 1. The times
   are finite and at least 0, and `discount` is that of one row. NaN in gives NaN out; an overflow
   gives NaN or infinity. */
double ly_age_weighted_years(const ly_discount *discount, ly_burden_table table, double age,
                             double duration, double age_weighting);

#endif
