#include "base_parallel.h"
#include "base_values.h"
#include "core/study/duration_curve.h"

#include <math.h>

enum { ROOTS_PER_CHUNK = 2048, CURVES_PER_CHUNK = 128 };

static double or_missing(const double x) {
  return isnan(x) ? NA_REAL : x;
}

typedef struct {
  ly_column level, weight;
  double *utility;
} chain_job;

static int chain_chunk(const void *data, const ly_chunk chunk) {
  const chain_job *job = data;
  for (size_t i = chunk.from; i < chunk.to; i++)
    job->utility[i] = ly_chained_utility(ly_at(job->level, i), ly_at(job->weight, i));
  return 0;
}

SEXP ly_certainty_utilities(SEXP level, SEXP weight, SEXP threads) {
  SEXP utility = PROTECT(ly_new_doubles(XLENGTH(level)));
  const chain_job job = {ly_as_column(level), ly_as_column(weight), REAL(utility)};
  ly_parallel((size_t)XLENGTH(level), LY_ROWS_PER_CHUNK, threads, chain_chunk, &job);
  UNPROTECT(1);
  return utility;
}

typedef struct {
  ly_column time, utility, horizon;
  double *rate;
} root_job;

static int root_chunk(const void *data, const ly_chunk chunk) {
  const root_job *job = data;
  for (size_t i = chunk.from; i < chunk.to; i++) {
    const double time = ly_at(job->time, i), utility = ly_at(job->utility, i);
    const double horizon = ly_at(job->horizon, i);
    const int missing = isnan(time) || isnan(utility) || isnan(horizon);
    job->rate[i] = missing ? NA_REAL : or_missing(ly_rate_through(time, utility, horizon));
  }
  return 0;
}

SEXP ly_implied_rate(SEXP time, SEXP utility, SEXP horizon, SEXP size, SEXP threads) {
  const R_xlen_t n = (R_xlen_t)Rf_asReal(size);
  SEXP rate = PROTECT(ly_new_doubles(n));
  const root_job job = {ly_as_column(time), ly_as_column(utility), ly_as_column(horizon),
                        REAL(rate)};
  ly_parallel((size_t)n, ROOTS_PER_CHUNK, threads, root_chunk, &job);
  UNPROTECT(1);
  return rate;
}

typedef struct {
  const double *time, *utility;
  ly_groups groups;
  ly_duration_point *points; /* scratch, by position */
  double *parameter[LY_FIT_FAMILIES], *rmse[LY_FIT_FAMILIES], *area;
  int *problem;
} fit_job;

static int fit_chunk(const void *data, const ly_chunk chunk) {
  const fit_job *job = data;
  for (size_t group = chunk.from; group < chunk.to; group++) {
    const size_t start = (size_t)job->groups.start[group], n = ly_group_size(&job->groups, group);
    for (size_t at = start; at < start + n; at++) {
      const size_t row = ly_group_row(&job->groups, at);
      job->points[at] = (ly_duration_point){job->time[row], job->utility[row]};
    }
    const ly_curve_summary curve = ly_summarise_curve(job->points + start, n);
    for (int family = 0; family < LY_FIT_FAMILIES; family++) {
      job->parameter[family][group] = or_missing(curve.fits[family].parameter);
      job->rmse[family][group] = or_missing(curve.fits[family].rmse);
    }
    job->area[group] = or_missing(curve.area);
    job->problem[group] = (int)curve.problem;
  }
  return 0;
}

/* The columns of fit_discount(), with each problem as its ly_curve_problem. */
SEXP ly_fit_discount(SEXP time, SEXP utility, SEXP groups, SEXP threads) {
  const char *names[] = {"rate",     "rmse",       "area",    "k", "rmse_hyperbolic",
                         "exponent", "rmse_power", "problem", ""};
  const R_xlen_t parameter_column[LY_FIT_FAMILIES] = {0, 3, 5};
  SEXP fits = PROTECT(Rf_mkNamed(VECSXP, names));
  fit_job job = {.time = REAL_RO(time), .utility = REAL_RO(utility)};
  job.groups = ly_as_groups(groups);
  job.points = ly_scratch((size_t)XLENGTH(time), sizeof(ly_duration_point));
  const R_xlen_t count = (R_xlen_t)job.groups.count;
  for (int family = 0; family < LY_FIT_FAMILIES; family++) {
    job.parameter[family] = ly_add_doubles(fits, parameter_column[family], count);
    job.rmse[family] = ly_add_doubles(fits, parameter_column[family] + 1, count);
  }
  job.area = ly_add_doubles(fits, 2, count);
  job.problem = ly_add_integers(fits, 7, count);
  ly_parallel(job.groups.count, CURVES_PER_CHUNK, threads, fit_chunk, &job);
  UNPROTECT(1);
  return fits;
}
