#include "base_values.h"

#include <string.h>

static int *zeroed(int *values, const size_t n) {
  return memset(values, 0, n * sizeof *values);
}

/* Each row's group, from 0; NULL when there is only one. */
static const int *group_of_rows(const ly_groups *groups, const size_t n) {
  if (groups->count == 1) return NULL;
  int *group_of = ly_scratch(n, sizeof(int));
  for (size_t group = 0; group < groups->count; group++)
    for (int i = groups->start[group]; i < groups->start[group + 1]; i++)
      group_of[ly_group_row(groups, (size_t)i)] = (int)group;
  return group_of;
}

/* Each row's rank, from 0, among the values of a key that occur in its group. `distinct` gets the
   number of those values for each group. */
static const int *rank_in_group(SEXP sorted_key, const int *group_of, const size_t groups,
                                int *distinct) {
  const ly_groups values = ly_as_groups(sorted_key);
  int *rank = ly_scratch((size_t)values.start[values.count], sizeof(int));
  int *last_seen = zeroed(ly_scratch(groups, sizeof(int)), groups);
  zeroed(distinct, groups);
  for (int value = 1; value <= (int)values.count; value++)
    for (int i = values.start[value - 1]; i < values.start[value]; i++) {
      const size_t row = ly_group_row(&values, (size_t)i);
      const int group = group_of ? group_of[row] : 0;
      distinct[group] += last_seen[group] != value;
      last_seen[group] = value;
      rank[row] = distinct[group] - 1;
    }
  return rank;
}

/* The list that draw_cells() describes, or NULL if a cell has no row or more than one. */
SEXP ly_draw_cells(SEXP by, SEXP sorted_draw, SEXP sorted_option) {
  const ly_groups groups = ly_as_groups(by);
  const size_t n = (size_t)groups.start[groups.count];
  const char *names[] = {"rows", "start", "options", "draws", ""};
  SEXP cells = PROTECT(Rf_mkNamed(VECSXP, names));
  int *rows = zeroed(ly_add_integers(cells, 0, (R_xlen_t)n), n);
  SET_VECTOR_ELT(cells, 1, ly_element(by, "start"));
  int *options = ly_add_integers(cells, 2, (R_xlen_t)groups.count);
  int *draws = ly_add_integers(cells, 3, (R_xlen_t)groups.count);

  const int *group_of = group_of_rows(&groups, n);
  const int *option = rank_in_group(sorted_option, group_of, groups.count, options);
  const int *draw = rank_in_group(sorted_draw, group_of, groups.count, draws);
  int complete = 1;
  for (size_t group = 0; group < groups.count; group++)
    complete &= (double)options[group] * draws[group] == (double)ly_group_size(&groups, group);
  for (size_t row = 0; complete && row < n; row++) {
    const int group = group_of ? group_of[row] : 0;
    int *cell = &rows[groups.start[group] + draw[row] * options[group] + option[row]];
    complete = *cell == 0;
    *cell = (int)row + 1;
  }
  UNPROTECT(1);
  return complete ? cells : R_NilValue;
}
