/* The long columns of appraise(), which has every row once for each measure. Touching fresh memory
   is most of the work, so the threads take a measure each. */
#include "base_parallel.h"
#include "base_values.h"

#include <string.h>

typedef struct {
  size_t n;
  const double *values, **gains;
  double *copies, *ratios;
} stack_job;

static int repeat_chunk(const void *data, const ly_chunk chunk) {
  const stack_job *job = data;
  for (size_t k = chunk.from; k < chunk.to; k++)
    memcpy(job->copies + k * job->n, job->values, job->n * sizeof(double));
  return 0;
}

static size_t measures_per_chunk(const size_t n) {
  return LY_ROWS_PER_CHUNK / n + 1;
}

SEXP ly_repeat_doubles(SEXP x, SEXP times, SEXP threads) {
  const size_t n = (size_t)XLENGTH(x), count = (size_t)Rf_asInteger(times);
  SEXP result = PROTECT(ly_new_doubles((R_xlen_t)(n * count)));
  const stack_job job = {.n = n, .values = REAL_RO(x), .copies = REAL(result)};
  ly_parallel(count, measures_per_chunk(n), threads, repeat_chunk, &job);
  UNPROTECT(1);
  return result;
}

static int stack_chunk(const void *data, const ly_chunk chunk) {
  const stack_job *job = data;
  for (size_t k = chunk.from; k < chunk.to; k++) {
    const double *gain = job->gains[k];
    memcpy(job->copies + k * job->n, gain, job->n * sizeof(double));
    for (size_t i = 0; i < job->n; i++)
      job->ratios[k * job->n + i] = gain[i] > 0 ? job->values[i] / gain[i] : NA_REAL;
  }
  return 0;
}

/* `gains` is a list of double vectors, each as long as `cost`. */
SEXP ly_stack_gains(SEXP gains, SEXP cost, SEXP threads) {
  const size_t n = (size_t)XLENGTH(cost), count = (size_t)XLENGTH(gains);
  const char *names[] = {"gain", "cost_per_gain", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  const stack_job job = {n, REAL_RO(cost), ly_scratch(count, sizeof(const double *)),
                         ly_add_doubles(result, 0, (R_xlen_t)(n * count)),
                         ly_add_doubles(result, 1, (R_xlen_t)(n * count))};
  for (size_t k = 0; k < count; k++)
    job.gains[k] = REAL_RO(VECTOR_ELT(gains, (R_xlen_t)k));
  ly_parallel(count, measures_per_chunk(n), threads, stack_chunk, &job);
  UNPROTECT(1);
  return result;
}
