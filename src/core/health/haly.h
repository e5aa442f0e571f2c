/* Health-adjusted life years of people, and their totals over a population.

   A person's HALYs are quality times lifetime, less alpha times a reference lifetime: QALYs at
   alpha 0, and minus the DALY burden at 1. Discounting replaces both times by their present
   values. Totals are added in short blocks, and the same pass checks the rows, so a table is
   read once.

   A person has a quality from 0 to 1 and finite times 0 <= lifetime <= reference. */
#ifndef LY_CORE_HALY_H
#define LY_CORE_HALY_H

#include "../discount/discount.h"

/* What is raised to a power. With a power of 1, all are quality * lifetime - alpha * reference. */
typedef enum { LY_POWER_OF_HALY, LY_POWER_OF_LIFETIME, LY_POWER_OF_SHORTFALL } ly_haly_form;

/* One person's value, from discounted times and for a positive power. NaN in gives NaN out. */
double ly_haly(double quality, double lifetime, double reference, double alpha, ly_haly_form form,
               double power);

typedef struct {
  ly_column quality, lifetime, reference;
  ly_column people;            /* how many a row stands for */
  ly_column score;             /* any number for each of them */
  const ly_discount *discount; /* with one rate; NULL for none */
} ly_population;

/* Sums over people. `invalid` is 0 only if every row is finite and within its limits. */
typedef struct {
  double people, qalys, yll, yld, score, invalid;
} ly_health_totals;

/* Adds the rows at the positions `from` to `to` - 1 of `groups`. They need not be valid. */
void ly_add_health(const ly_population *population, const ly_groups *groups, size_t from, size_t to,
                   ly_health_totals *totals);

void ly_merge_health(ly_health_totals *totals, const ly_health_totals *more);

#endif
