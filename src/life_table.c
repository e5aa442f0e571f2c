#include "life_table.h"

#include "base_parallel.h"
#include "base_values.h"

ly_life_table ly_as_life_tables(SEXP columns) {
  SEXP width = ly_element(columns, "width");
  return (ly_life_table){(size_t)XLENGTH(width),          REAL(width),
                         REAL(ly_element(columns, "qx")), REAL(ly_element(columns, "mx")),
                         REAL(ly_element(columns, "lx")), REAL(ly_element(columns, "ex"))};
}

ly_life_table ly_one_life_table(const ly_life_table *all, const ly_groups *groups,
                                const size_t group) {
  const int first = groups->start[group];
  return (ly_life_table){ly_group_size(groups, group),
                         all->width + first,
                         all->qx + first,
                         all->mx + first,
                         all->lx + first,
                         all->ex + first};
}

typedef struct {
  ly_life_table all;
  ly_groups groups;
  ly_life_source source;
  const int *open; /* by table */
} build_job;

static int build_chunk(const void *data, const ly_chunk chunk) {
  const build_job *job = data;
  for (size_t group = chunk.from; group < chunk.to; group++) {
    const ly_life_table table = ly_one_life_table(&job->all, &job->groups, group);
    ly_complete_life_table(&table, job->source, job->open[group]);
  }
  return 0;
}

/* All the columns but age, from those that are `given`. `open` has a flag for each table. */
SEXP ly_build_life_tables(SEXP given, SEXP groups, SEXP source, SEXP open, SEXP threads) {
  const char *names[] = {"width", "qx", "mx", "lx", "ex", ""};
  const R_xlen_t rows = XLENGTH(ly_element(given, "width"));
  SEXP columns = PROTECT(Rf_mkNamed(VECSXP, names));
  for (R_xlen_t k = 0; k < XLENGTH(columns); k++) {
    double *values = ly_add_doubles(columns, k, rows);
    SEXP known = ly_element(given, names[k]);
    const ly_column from = Rf_isNull(known) ? (ly_column){&NA_REAL, 0} : ly_as_column(known);
    for (size_t i = 0; i < (size_t)rows; i++)
      values[i] = ly_at(from, i);
  }
  const build_job job = {ly_as_life_tables(columns), ly_as_groups(groups),
                         (ly_life_source)Rf_asInteger(source), LOGICAL_RO(open)};
  ly_parallel(job.groups.count, LY_TABLES_PER_CHUNK, threads, build_chunk, &job);
  UNPROTECT(1);
  return columns;
}

/* For each row, whether its columns agree with each other and with the next row. */
SEXP ly_check_life_tables(SEXP columns, SEXP groups) {
  const ly_life_table all = ly_as_life_tables(columns);
  const ly_groups tables = ly_as_groups(groups);
  SEXP result = PROTECT(Rf_allocVector(LGLSXP, (R_xlen_t)all.rows));
  int *agrees = LOGICAL(result);
  for (size_t group = 0; group < tables.count; group++) {
    const ly_life_table table = ly_one_life_table(&all, &tables, group);
    for (size_t row = 0; row < table.rows; row++)
      *agrees++ = ly_life_row_agrees(&table, row);
  }
  UNPROTECT(1);
  return result;
}

/* The life expectancy from each starting hazard, all above 0, that rises by `slope` a year. */
SEXP ly_ageing_expectancies(SEXP hazard, SEXP slope) {
  SEXP result = PROTECT(ly_new_doubles(XLENGTH(hazard)));
  const double *start = REAL_RO(hazard), rise = Rf_asReal(slope);
  double *years = REAL(result);
  for (R_xlen_t i = 0; i < XLENGTH(result); i++)
    years[i] = ly_ageing_expectancy(start[i], rise);
  UNPROTECT(1);
  return result;
}
