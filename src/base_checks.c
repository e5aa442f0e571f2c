#include "base_parallel.h"
#include "base_values.h"

#include <math.h>

enum { VALUES_PER_CHUNK = 8 * LY_ROWS_PER_CHUNK };

typedef struct {
  const double *values;
  double *low, *high; /* by chunk */
} range_job;

/* Two running extremes, so that a comparison does not wait for the one before it. */
static int scan_chunk(const void *data, const ly_chunk chunk) {
  const range_job *job = data;
  double low[] = {R_PosInf, R_PosInf}, high[] = {R_NegInf, R_NegInf};
  int missing = 0;
  for (size_t i = chunk.from, j = chunk.to; i < j; i++, j--) {
    const double front = job->values[i], back = job->values[j - 1];
    low[0] = front < low[0] ? front : low[0];
    high[0] = front > high[0] ? front : high[0];
    low[1] = back < low[1] ? back : low[1];
    high[1] = back > high[1] ? back : high[1];
    missing |= isunordered(front, back);
  }
  job->low[chunk.index] = fmin(low[0], low[1]);
  job->high[chunk.index] = fmax(high[0], high[1]);
  return missing;
}

/* c(least, greatest, any missing) of a double vector; Inf and -Inf if it has no values. */
SEXP ly_scan_range(SEXP x, SEXP threads) {
  const size_t n = (size_t)XLENGTH(x), chunks = ly_chunk_count(n, VALUES_PER_CHUNK);
  const range_job job = {REAL_RO(x), ly_scratch(chunks, sizeof(double)),
                         ly_scratch(chunks, sizeof(double))};
  const int missing = ly_parallel(n, VALUES_PER_CHUNK, threads, scan_chunk, &job);
  SEXP result = Rf_allocVector(REALSXP, 3);
  double *seen = REAL(result);
  seen[0] = R_PosInf;
  seen[1] = R_NegInf;
  seen[2] = missing;
  for (size_t i = 0; i < chunks; i++) {
    if (job.low[i] < seen[0]) seen[0] = job.low[i];
    if (job.high[i] > seen[1]) seen[1] = job.high[i];
  }
  return result;
}
