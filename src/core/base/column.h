/* How the core sees a table: columns of doubles, and a list of the rows in each group. Nothing
   is copied or sorted to form a group; a position in the list is turned into a row when it is
   read. */
#ifndef LY_CORE_COLUMN_H
#define LY_CORE_COLUMN_H

#include <stddef.h>

/* A value for each row, or one value for all of them (step 0). */
typedef struct {
  const double *values;
  size_t step;
} ly_column;

static inline double ly_at(const ly_column column, const size_t row) {
  return column.values[row * column.step];
}

/* Rows in groups. Group g holds the positions start[g] to start[g + 1] - 1. */
typedef struct {
  size_t count;
  const int *start;
  const int *order; /* row numbers from 1; NULL when positions are rows */
} ly_groups;

/* The row, from 0, at a position. */
static inline size_t ly_group_row(const ly_groups *groups, const size_t position) {
  return groups->order ? (size_t)groups->order[position] - 1 : position;
}

static inline size_t ly_group_size(const ly_groups *groups, const size_t group) {
  return (size_t)(groups->start[group + 1] - groups->start[group]);
}

#endif
