/* The columns of a life table, and how any one of them gives the others.

     width  the years in a row's interval of age
     qx     the risk: the chance that someone who enters the interval dies in it
     mx     the rate: deaths per year lived in it, so that each entrant lives qx / mx years there
     lx     the survivors at its start: the next lx is lx (1 - qx)
     ex     the life expectancy at its start: qx / mx + (1 - qx) times the next ex

   Within a year of age survivors fall linearly, so mx = qx / (1 - qx / 2). Within a wider interval
   the hazard is taken to rise exponentially, as fast as it does between the neighbouring rows, and
   that links qx to mx. To get single years back, the interval's deaths are spread over its years so
   that both its qx and its mx hold.

   The last row is either closed, and nobody is counted after it, or open: it then has an infinite
   width, a qx of 1 and the constant hazard mx. */
#ifndef LY_CORE_LIFE_TABLE_H
#define LY_CORE_LIFE_TABLE_H

#include <stddef.h>

/* One table's rows, at least one, by rising age. Finite widths are whole numbers of years. */
typedef struct {
  size_t rows;
  double *width, *qx, *mx, *lx, *ex;
} ly_life_table;

typedef enum { LY_FROM_QX, LY_FROM_MX, LY_FROM_LX, LY_FROM_EX } ly_life_source;

/* Fills in the other columns from the finite widths and the column `source`; lx starts at 100,000
   unless it is the source. With `open` the last interval is left open, unless it is a single year
   that nobody survives. A rate above 2 in a closed interval becomes 2: nobody survives a year.

   With qx or lx as the source, the last mx is read too, and is NaN if unknown. It is the hazard of
   an open last row, and the rate of a closed one that has no risk below 1 of its own.

   Preconditions: qx is 0 to 1; mx is at least 0; lx has two rows or more, starts above 0 and never
   rises; ex is above 0, and in a closed row from 0.5 to the width plus the next ex, if any. */
void ly_complete_life_table(const ly_life_table *table, ly_life_source source, int open);

/* The life expectancy under a hazard that starts at `hazard` and grows by the factor exp(slope) a
   year (Gompertz's law), to about five digits. Preconditions: both are finite and above 0. */
double ly_ageing_expectancy(double hazard, double slope);

/* Whether a row is as ly_complete_life_table() leaves it, given the next row. No preconditions. */
int ly_life_row_agrees(const ly_life_table *table, size_t row);

/* The years that the closed intervals cover. */
size_t ly_closed_years(const ly_life_table *table);

/* Writes the probability of dying in each of those years. */
void ly_yearly_risks(const ly_life_table *table, double *risk);

#endif
