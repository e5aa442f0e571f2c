#include "base_parallel.h"
#include "base_values.h"
#include "core/compare/frontier.h"

static int frontier_chunk(const void *job, const ly_chunk chunk) {
  int flags = 0;
  for (size_t group = chunk.from; group < chunk.to; group++)
    flags |= ly_find_frontier(job, group);
  return flags;
}

static int ratio_chunk(const void *job, const ly_chunk chunk) {
  return ly_find_ratios(job, chunk.from, chunk.to);
}

/* The columns of icer_table(), with codes for status and rows for comparator, and the two flags. */
SEXP ly_frontier_table(SEXP cost, SEXP effect, SEXP rank, SEXP groups, SEXP threads) {
  const R_xlen_t rows = XLENGTH(cost);
  const size_t n = (size_t)rows;
  const char *names[] = {"status", "comparator", "inc_cost", "inc_effect",
                         "icer",   "twins",      "extreme",  ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  ly_frontiers table = {.cost = REAL_RO(cost),
                        .effect = REAL_RO(effect),
                        .rank = Rf_isNull(rank) ? NULL : INTEGER_RO(rank),
                        .status = ly_add_integers(result, 0, rows),
                        .comparator = ly_add_integers(result, 1, rows),
                        .inc_cost = ly_add_doubles(result, 2, rows),
                        .inc_effect = ly_add_doubles(result, 3, rows),
                        .icer = ly_add_doubles(result, 4, rows),
                        .no_row = NA_INTEGER,
                        .no_number = NA_REAL};
  const ly_groups all = ly_as_groups(groups);
  const size_t count = all.count;
  table.shortlist =
      ly_shortlist(&table, all, ly_scratch(count + 1, sizeof(int)), ly_scratch(n, sizeof(int)));
  const size_t listed = (size_t)table.shortlist.start[count];
  table.sorted = ly_scratch(listed, sizeof(ly_keyed));
  table.spare = ly_scratch(listed, sizeof(ly_keyed));
  table.points = ly_scratch(listed, sizeof(ly_point));
  table.worst = ly_scratch(listed, sizeof(ly_point));
  table.hull = ly_scratch(listed, sizeof(size_t));

  const size_t groups_per_chunk = 1 + LY_ROWS_PER_CHUNK / (listed / count);
  int flags = ly_parallel(count, groups_per_chunk, threads, frontier_chunk, &table);
  flags |= ly_parallel(n, LY_ROWS_PER_CHUNK, threads, ratio_chunk, &table);
  SET_VECTOR_ELT(result, 5, Rf_ScalarLogical((flags & LY_SAW_TWINS) != 0));
  SET_VECTOR_ELT(result, 6, Rf_ScalarLogical((flags & LY_SAW_EXTREME_RATIO) != 0));
  UNPROTECT(1);
  return result;
}
