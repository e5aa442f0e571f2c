#include "base_checks.h"

#include "base_parallel.h"
#include "base_values.h"

#include <Rversion.h>
#include <math.h>
#include <string.h>

enum { VALUES_PER_CHUNK = 8 * LY_ROWS_PER_CHUNK };

/* No more rows than this are worth a second thread, or the time to ask whether there is one. */
enum { FEW_ROWS = 256 };

/* What the option lifeyears.threads asks for, or 0 if it is bad. */
static int asked_threads(SEXP option) {
  enum { USUAL = 2, MOST = 1024 };
  if (option == R_NilValue) return USUAL;
  if (!(Rf_isReal(option) || Rf_isInteger(option)) || XLENGTH(option) != 1) return 0;
  const double count = Rf_asReal(option);
  return count >= 1 && count <= 0x1p52 && count == floor(count) ? (int)fmin(count, MOST) : 0;
}

SEXP ly_thread_option(SEXP option) {
  return Rf_ScalarInteger(asked_threads(option));
}

SEXP ly_threads_for(const R_xlen_t size) {
  static SEXP name = NULL;
  if (!name) name = Rf_install("lifeyears.threads");
  if (size <= FEW_ROWS && asked_threads(Rf_GetOption1(name))) return Rf_ScalarInteger(1);
  SEXP package = PROTECT(R_FindNamespace(PROTECT(Rf_mkString("lifeyears"))));
  SEXP threads = Rf_eval(PROTECT(Rf_lang1(Rf_install("thread_count"))), package);
  UNPROTECT(3);
  return threads;
}

int ly_has_attributes(SEXP x) {
#if R_VERSION >= R_Version(4, 5, 0)
  return ANY_ATTRIB(x);
#else
  return ATTRIB(x) != R_NilValue;
#endif
}

int ly_is_plain_numeric(SEXP x) {
  return (TYPEOF(x) == REALSXP || TYPEOF(x) == INTSXP) && !Rf_isObject(x);
}

SEXP ly_bare_doubles(SEXP x) {
  if (TYPEOF(x) == REALSXP && !ly_has_attributes(x)) return x;
  const R_xlen_t n = XLENGTH(x);
  SEXP copy = PROTECT(ly_new_doubles(n));
  double *numbers = REAL(copy);
  if (TYPEOF(x) == INTSXP) {
    const int *integers = INTEGER_RO(x);
    for (R_xlen_t i = 0; i < n; i++)
      numbers[i] = integers[i] == NA_INTEGER ? NA_REAL : integers[i];
  } else if (n > 0) {
    memcpy(numbers, REAL_RO(x), (size_t)n * sizeof(double));
  }
  UNPROTECT(1);
  return copy;
}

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

/* Inf and -Inf if there are no values. */
typedef struct {
  double low, high;
  int missing;
} range;

static range scan_few(SEXP x) {
  range seen;
  const range_job job = {REAL_RO(x), &seen.low, &seen.high};
  seen.missing = scan_chunk(&job, (ly_chunk){0, (size_t)XLENGTH(x), 0, 0});
  return seen;
}

static range scan(SEXP x, SEXP threads) {
  const size_t n = (size_t)XLENGTH(x), chunks = ly_chunk_count(n, VALUES_PER_CHUNK);
  const range_job job = {REAL_RO(x), ly_scratch(chunks, sizeof(double)),
                         ly_scratch(chunks, sizeof(double))};
  range seen = {R_PosInf, R_NegInf, ly_parallel(n, VALUES_PER_CHUNK, threads, scan_chunk, &job)};
  for (size_t i = 0; i < chunks; i++) {
    if (job.low[i] < seen.low) seen.low = job.low[i];
    if (job.high[i] > seen.high) seen.high = job.high[i];
  }
  return seen;
}

/* c(least, greatest, any missing) of a double vector. */
SEXP ly_scan_range(SEXP x, SEXP threads) {
  const range seen = scan(x, threads);
  SEXP result = Rf_allocVector(REALSXP, 3);
  REAL(result)[0] = seen.low;
  REAL(result)[1] = seen.high;
  REAL(result)[2] = seen.missing;
  return result;
}

static range range_of(SEXP x) {
  if (XLENGTH(x) <= VALUES_PER_CHUNK) return scan_few(x);
  const range seen = scan(x, PROTECT(ly_threads_for(XLENGTH(x))));
  UNPROTECT(1);
  return seen;
}

ly_fault ly_find_fault(SEXP numbers, const ly_limits limits) {
  const range seen = range_of(numbers);
  if (seen.missing && !limits.allow_na) return LY_MISSING;
  if (seen.low > seen.high) return LY_NO_FAULT;
  if (!limits.allow_infinite && (isinf(seen.low) || isinf(seen.high))) return LY_INFINITE;
  const int outside = seen.low < limits.min || seen.high > limits.max || seen.low <= limits.above ||
                      seen.high >= limits.below;
  return outside ? LY_OUTSIDE : LY_NO_FAULT;
}

/* The ly_fault of a double vector. A limit may be NULL. */
SEXP ly_numbers_fault(SEXP numbers, SEXP min, SEXP max, SEXP above, SEXP below, SEXP allow_na,
                      SEXP allow_infinite) {
  const ly_limits limits = {Rf_asReal(min),   Rf_asReal(max),         Rf_asReal(above),
                            Rf_asReal(below), Rf_asLogical(allow_na), Rf_asLogical(allow_infinite)};
  (void)ly_threads_for(0); /* so that every function refuses a bad option */
  return Rf_ScalarInteger((int)ly_find_fault(numbers, limits));
}
