#include "core/health/shortfall.h"

#include "base_parallel.h"
#include "base_values.h"

typedef struct {
  ly_column expected, qalys;
  double *repeated, *absolute, *proportional, *weight;
} shortfall_job;

static double or_missing(const double x) {
  return ISNAN(x) ? NA_REAL : x;
}

static int shortfall_chunk(const void *data, const ly_chunk chunk) {
  const shortfall_job *job = data;
  for (size_t i = chunk.from; i < chunk.to; i++) {
    const ly_shortfall shortfall = ly_shortfall_of(ly_at(job->expected, i), ly_at(job->qalys, i));
    job->repeated[i] = or_missing(ly_at(job->expected, i));
    job->absolute[i] = or_missing(shortfall.absolute);
    job->proportional[i] = or_missing(shortfall.proportional);
    job->weight[i] = or_missing(shortfall.weight);
  }
  return 0;
}

SEXP ly_shortfalls(SEXP expected, SEXP qalys, SEXP size, SEXP threads) {
  const char *names[] = {"expected", "absolute", "proportional", "weight", ""};
  const R_xlen_t n = (R_xlen_t)Rf_asReal(size);
  SEXP columns = PROTECT(Rf_mkNamed(VECSXP, names));
  const shortfall_job job = {ly_as_column(expected),        ly_as_column(qalys),
                             ly_add_doubles(columns, 0, n), ly_add_doubles(columns, 1, n),
                             ly_add_doubles(columns, 2, n), ly_add_doubles(columns, 3, n)};
  ly_parallel((size_t)n, LY_ROWS_PER_CHUNK, threads, shortfall_chunk, &job);
  UNPROTECT(1);
  return columns;
}
