/* The years that a person can expect to live, weighted by age and discounted:

     the integral over t from 0 of  D(t) w(age + t) S(age + t) / S(age).

   D is the discount factor, w the weight of a year at each age, and S the survivors. Life is walked
   in steps that end at each knot (an age where w or S may jump or bend) and wherever D changes its
   form. Within a step w is a cubic, S is a line or an exponential, and D is an exponential, so the
   integral has a closed form; under a power law it is found by Gauss's quadrature. At one constant
   rate the rest of life from a knot is the same for all who reach it, and is worked out once.

   Where D falls at one rate, every whole year of age sees the same shape of D, so a run of such
   years is crossed in one stride, at a few multiplications a year.

   A ratio k raises each year's chance of surviving to the power k, and multiplies the last hazard.

   Under a discrete timing, all that is lived in year j weighs D(j + offset). The result is exact
   but for rounding, or within about 1e-11 under a power law; it is not finite if it diverges. */
#ifndef LY_CORE_SURVIVAL_H
#define LY_CORE_SURVIVAL_H

#include "../discount/discount.h"

/* S. From the whole age `first`, survivors fall linearly within each of `years` years. After them
   `hazard` applies for ever, or life ends if that is 0. */
typedef struct {
  double first, hazard;
  size_t years;
  const double *risk;  /* of dying within each year */
  const double *decay; /* from ly_yearly_decays() */
} ly_survival;

/* The coefficients of 1, u, u^2 and u^3, where u runs from 0 to 1 over a piece. */
enum { LY_CUBIC_TERMS = 4 };
typedef struct {
  double term[LY_CUBIC_TERMS];
} ly_cubic;

/* w. Piece p runs from the age from[p] to from[p + 1]; after the last one, w is `held`. The knots
   rise, include every whole age between the first and the last, and reach the end of the survival
   curve's `years` with a whole age, or else everyone's horizon. */
typedef struct {
  size_t count;
  const double *from;
  const ly_cubic *piece;
  double held;
  int stepped; /* whether each piece is a whole year with one weight */
} ly_age_weights;

typedef struct {
  ly_survival survival;
  ly_age_weights weights;
  const double *at_knots; /* from ly_years_at_knots() for the same discount and ratio, or NULL */
} ly_life;

/* Someone who is safe from death for the first `safe` years: with the survival curve moved that
   much later, this delays every death. Nothing counts after `horizon` years, which may be infinite.
   All are at least 0, and the ratio is finite. */
typedef struct {
  double age, safe, ratio, horizon;
} ly_person;

/* The cubic through four points with distinct u. */
ly_cubic ly_cubic_through(const double *u, const double *value);

double ly_cubic_at(const ly_cubic *cubic, double u);

/* Writes -log(1 - risk) for each year, or 0 where the risk is 1, which no ratio changes. */
void ly_yearly_decays(const double *risk, size_t years, double *decay);

/* The integral up to the horizon. The age is at least from[0], and age + safe at least `first`. The
   discount has one rate. With a ratio of 0 and a last hazard, the horizon is finite. */
double ly_expected_years(const ly_life *life, const ly_discount *discount, const ly_person *person);

/* One backward pass, after which an age takes constant time. Needs a memoryless discount with
   continuous timing, and people with this ratio and no horizon. `at_knots` has room for count + 1
   values, and the life comes to use it. */
void ly_years_at_knots(ly_life *life, const ly_discount *discount, double ratio, double *at_knots);

#endif
