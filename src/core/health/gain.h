/* Colignatus's measures of the gain from lengthening one life.

   A person of age a has d years left untreated and e treated. Each measure scores the x = e - d
   added years: as one life, as they are, discounted, or as a share of a whole life (a + d or a +
   e) or of what is left of it, perhaps through a root or a logarithm. The unit and marginal
   measures score a loss as minus the gain from undoing it. */
#ifndef LY_CORE_GAIN_H
#define LY_CORE_GAIN_H

#include "../discount/discount.h"

/* In the order of `gain_measures` in R/health-gain.R. */
typedef enum {
  LY_LIVES,
  LY_ABSOLUTE,
  LY_DISCOUNTED,
  LY_RELATIVE,
  LY_UNIT,
  LY_UNIT_SQRT,
  LY_UNIT_LOG,
  LY_MARGINAL
} ly_measure;

enum { LY_GAIN_BLOCK = 256 };

/* Up to LY_GAIN_BLOCK people. Years are from 0 to 1e300; other values give nonsense, safely. */
typedef struct {
  size_t n;
  const double *age, *untreated, *treated;
} ly_lives;

/* Writes n gains. `first_row` picks the rates, where the discount has one for each row. */
void ly_gains(const ly_lives *lives, ly_measure measure, const ly_discount *discount,
              size_t first_row, double *gain);

#endif
