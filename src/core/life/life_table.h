/* The columns of a life table. Survivors fall linearly within each year of age. A wider interval
   spreads its deaths over its years so that both its qx and its mx hold. An open last interval has
   an infinite width, a qx of 1 and the constant hazard mx. */
#ifndef LY_CORE_LIFE_TABLE_H
#define LY_CORE_LIFE_TABLE_H

#include <stddef.h>

/* One table's rows, at least one, by rising age. Finite widths are whole numbers of years. */
typedef struct {
  size_t rows;
  double *width, *qx, *mx, *lx, *ex;
} ly_life_table;

typedef enum { LY_FROM_QX, LY_FROM_MX, LY_FROM_LX } ly_life_source;

/* Fills in the other columns from the finite widths and the column `source`; lx starts at 100,000
   unless it is the source. With `open` the last interval is left open, unless it is a single year
   that nobody survives. With qx as the source, the last mx is read too: it is the open interval's
   hazard where the last qx is 1, and may be NaN.
   Preconditions: qx is 0 to 1; mx is at least 0, and at most 2 in a closed interval; lx has two
   rows or more, starts above 0 and never rises. */
void ly_complete_life_table(const ly_life_table *table, ly_life_source source, int open);

/* Whether a row is as ly_complete_life_table() leaves it, given the next row. Any values pass in.
 */
int ly_life_row_agrees(const ly_life_table *table, size_t row);

/* The years that the closed intervals cover. */
size_t ly_closed_years(const ly_life_table *table);

/* Writes the probability of dying in each of those years. */
void ly_yearly_risks(const ly_life_table *table, double *risk);

#endif
