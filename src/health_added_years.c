#include "core/health/added_years.h"

#include "base_parallel.h"
#include "base_values.h"

#include <limits.h>
#include <math.h>

/* For rows that each take a loop of some tens of steps. */
enum { SLOW_ROWS_PER_CHUNK = 2048 };

typedef struct {
  ly_column untreated, treated, other_untreated, other_treated;
  double *rates;
} tie_job;

static int tie_chunk(const void *data, const ly_chunk chunk) {
  const tie_job *job = data;
  for (size_t i = chunk.from; i < chunk.to; i++) {
    const double a = ly_at(job->untreated, i), b = ly_at(job->treated, i);
    const double c = ly_at(job->other_untreated, i), d = ly_at(job->other_treated, i);
    const int comparable = !isnan(a + b + c + d) && (a < b) == (c < d);
    const double rate =
        comparable ? ly_tie_rate(ly_interval_between(a, b), ly_interval_between(c, d)) : NAN;
    job->rates[i] = isnan(rate) ? NA_REAL : rate;
  }
  return 0;
}

SEXP ly_tie_rates(SEXP untreated, SEXP treated, SEXP other_untreated, SEXP other_treated, SEXP size,
                  SEXP threads) {
  const R_xlen_t n = (R_xlen_t)Rf_asReal(size);
  SEXP result = PROTECT(ly_new_doubles(n));
  const tie_job job = {ly_as_column(untreated), ly_as_column(treated),
                       ly_as_column(other_untreated), ly_as_column(other_treated), REAL(result)};
  ly_parallel((size_t)n, SLOW_ROWS_PER_CHUNK, threads, tie_chunk, &job);
  UNPROTECT(1);
  return result;
}

/* Each row's ends, and its group from 1. */
typedef struct {
  const double *from, *to, *amount;
  const int *group, *first_year;
  const size_t *first_cell;
  int by_root;
  double *cells;
} spread_job;

static int spread_chunk(const void *data, const ly_chunk chunk) {
  const spread_job *job = data;
  for (size_t i = chunk.from; i < chunk.to; i++) {
    const ly_interval interval = ly_interval_between(job->from[i], job->to[i]);
    const int group = job->group[i] - 1;
    const size_t skipped = ly_first_year(interval) - (size_t)job->first_year[group];
    ly_spread_over_years(interval, job->amount[i], job->by_root,
                         job->cells + job->first_cell[group] + skipped);
  }
  return 0;
}

/* list(first, last): the whole years that each of `count` groups touches. */
SEXP ly_touched_years(SEXP from, SEXP to, SEXP group, SEXP count) {
  const char *names[] = {"first", "last", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  const int groups = Rf_asInteger(count), *ids = INTEGER_RO(group);
  int *first = ly_add_integers(result, 0, groups), *last = ly_add_integers(result, 1, groups);
  for (int g = 0; g < groups; g++) {
    first[g] = INT_MAX;
    last[g] = 0;
  }
  const double *one = REAL_RO(from), *other = REAL_RO(to);
  for (R_xlen_t i = 0, n = XLENGTH(group); i < n; i++) {
    const ly_interval interval = ly_interval_between(one[i], other[i]);
    const int g = ids[i] - 1, low = (int)ly_first_year(interval),
              high = (int)ly_last_year(interval);
    if (low < first[g]) first[g] = low;
    if (high > last[g]) last[g] = high;
  }
  UNPROTECT(1);
  return result;
}

/* The sums for each of those years, group after group. Rows share cells, so one thread adds. */
SEXP ly_spread_amounts(SEXP from, SEXP to, SEXP amount, SEXP group, SEXP years, SEXP by_root) {
  const size_t groups = (size_t)XLENGTH(ly_element(years, "first"));
  const int *first = INTEGER_RO(ly_element(years, "first"));
  const int *last = INTEGER_RO(ly_element(years, "last"));
  size_t *first_cell = ly_scratch(groups, sizeof(size_t)), cells = 0;
  for (size_t g = 0; g < groups; g++) {
    first_cell[g] = cells;
    cells += (size_t)(last[g] - first[g]) + 1;
  }
  SEXP result = PROTECT(ly_new_doubles((R_xlen_t)cells));
  SEXP one_thread = PROTECT(Rf_ScalarInteger(1));
  const spread_job job = {REAL_RO(from), REAL_RO(to), REAL_RO(amount),       INTEGER_RO(group),
                          first,         first_cell,  Rf_asLogical(by_root), REAL(result)};
  for (size_t i = 0; i < cells; i++)
    job.cells[i] = 0;
  ly_parallel((size_t)XLENGTH(group), SLOW_ROWS_PER_CHUNK, one_thread, spread_chunk, &job);
  UNPROTECT(2);
  return result;
}

typedef struct {
  ly_groups groups;
  const double *age, *untreated, *treated;
  double *first_age, *joint_untreated, *joint_treated;
} cover_job;

static int cover_chunk(const void *data, const ly_chunk chunk) {
  const cover_job *job = data;
  for (size_t group = chunk.from; group < chunk.to; group++) {
    const size_t first = (size_t)job->groups.start[group];
    const size_t last = first + ly_group_size(&job->groups, group);
    size_t earliest = ly_group_row(&job->groups, first);
    for (size_t position = first; position < last; position++) {
      const size_t row = ly_group_row(&job->groups, position);
      if (job->age[row] < job->age[earliest]) earliest = row;
    }
    ly_cover cover = {0, 0};
    for (size_t position = first; position < last; position++) {
      const size_t row = ly_group_row(&job->groups, position);
      const double wait = job->age[row] - job->age[earliest];
      ly_cover_add(&cover, (ly_interval){wait + job->untreated[row], wait + job->treated[row]});
    }
    const double end = cover.length > 0 ? cover.end : job->treated[earliest];
    job->first_age[group] = job->age[earliest];
    job->joint_untreated[group] = fmax(end - cover.length, 0);
    job->joint_treated[group] = end;
  }
  return 0;
}

/* list(age, untreated, treated) of the one treatment that stands for each group's rows, which come
   in rising order of age + untreated. */
SEXP ly_joint_treatments(SEXP age, SEXP untreated, SEXP treated, SEXP groups, SEXP threads) {
  const char *names[] = {"age", "untreated", "treated", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  cover_job job = {.groups = ly_as_groups(groups),
                   .age = REAL_RO(age),
                   .untreated = REAL_RO(untreated),
                   .treated = REAL_RO(treated)};
  job.groups.order = INTEGER_RO(ly_element(groups, "order"));
  job.first_age = ly_add_doubles(result, 0, (R_xlen_t)job.groups.count);
  job.joint_untreated = ly_add_doubles(result, 1, (R_xlen_t)job.groups.count);
  job.joint_treated = ly_add_doubles(result, 2, (R_xlen_t)job.groups.count);
  ly_parallel(job.groups.count, SLOW_ROWS_PER_CHUNK, threads, cover_chunk, &job);
  UNPROTECT(1);
  return result;
}
