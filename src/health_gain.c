#include "base_parallel.h"
#include "base_values.h"
#include "core/base/simd.h"
#include "core/health/gain.h"
#include "discount_spans.h"

#include <math.h>

enum { INPUTS = 3, SAW_BAD_YEARS = 1, SAW_INFINITE_GAIN = 2 };

static const double MOST_YEARS = 1e300;

/* Integers are read as they are, since a converted copy would double the memory. */
typedef struct {
  const double *doubles;
  const int *integers;
  size_t step;
} years_input;

typedef struct {
  years_input inputs[INPUTS];
  ly_measure measure;
  ly_discount discount;
  double *gain;
} gain_job;

static years_input as_years(SEXP x) {
  const int is_double = TYPEOF(x) == REALSXP;
  return (years_input){is_double ? REAL_RO(x) : NULL, is_double ? NULL : INTEGER_RO(x),
                       XLENGTH(x) != 1};
}

static const double *read_block(const years_input *input, const size_t from, const size_t n,
                                double *buffer) {
  if (input->doubles && input->step) return input->doubles + from;
  for (size_t i = 0; i < n; i++) {
    const size_t row = (from + i) * input->step;
    buffer[i] = input->doubles                       ? input->doubles[row]
                : input->integers[row] == NA_INTEGER ? NA_REAL
                                                     : input->integers[row];
  }
  return buffer;
}

/* Two sums screen for all that is missing, negative or too large, and they vectorise. */
static int is_plain(const ly_lives *lives) {
  const double *a = lives->age, *d = lives->untreated, *e = lives->treated;
  double size = 0, negative = 0;
  LY_SIMD_WITH(reduction(+ : size, negative))
  for (size_t i = 0; i < lives->n; i++) {
    size += a[i] + d[i] + e[i];
    negative += (fabs(a[i]) - a[i]) + (fabs(d[i]) - d[i]) + (fabs(e[i]) - e[i]);
  }
  return negative == 0 && size <= MOST_YEARS;
}

static int any_bad(const double *years, const size_t n) {
  for (size_t i = 0; i < n; i++)
    if (years[i] < 0 || years[i] > MOST_YEARS) return 1;
  return 0;
}

/* A block stays in the cache between its check and its use, so memory is read once. */
static int gain_chunk(const void *data, const ly_chunk chunk) {
  const gain_job *job = data;
  double buffers[INPUTS][LY_GAIN_BLOCK];
  const int may_be_infinite = job->measure == LY_RELATIVE;
  const int may_lack_rates = job->measure == LY_DISCOUNTED &&
                             (ly_discount_varies(&job->discount) || isnan(job->discount.rate));
  int flags = 0;
  for (size_t from = chunk.from; from < chunk.to; from += LY_GAIN_BLOCK) {
    const size_t n = chunk.to - from < LY_GAIN_BLOCK ? chunk.to - from : LY_GAIN_BLOCK;
    const ly_lives lives = {n, read_block(&job->inputs[0], from, n, buffers[0]),
                            read_block(&job->inputs[1], from, n, buffers[1]),
                            read_block(&job->inputs[2], from, n, buffers[2])};
    const int plain = is_plain(&lives);
    if (!plain &&
        (any_bad(lives.age, n) || any_bad(lives.untreated, n) || any_bad(lives.treated, n)))
      return SAW_BAD_YEARS;
    double *gain = job->gain + from;
    ly_gains(&lives, job->measure, &job->discount, from, gain);
    if (plain && !may_be_infinite && !may_lack_rates) continue;
    for (size_t i = 0; i < n; i++) {
      if (isnan(lives.age[i] + lives.untreated[i] + lives.treated[i] + gain[i])) gain[i] = NA_REAL;
      if (may_be_infinite && isinf(gain[i])) flags |= SAW_INFINITE_GAIN;
    }
  }
  return flags;
}

/* list(gain, bad_years, undefined): after bad years the gains mean nothing. */
SEXP ly_life_gain(SEXP age, SEXP untreated, SEXP treated, SEXP measure, SEXP discount, SEXP size,
                  SEXP threads) {
  const char *names[] = {"gain", "bad_years", "undefined", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  const R_xlen_t n = (R_xlen_t)Rf_asReal(size);
  double *gain = ly_add_doubles(result, 0, n);
  const gain_job job = {{as_years(age), as_years(untreated), as_years(treated)},
                        (ly_measure)(Rf_asInteger(measure) - 1),
                        ly_as_discount(discount),
                        gain};
  const size_t chunk_size =
      job.measure == LY_DISCOUNTED ? ly_discount_chunk_size(&job.discount) : LY_ROWS_PER_CHUNK;
  const int flags = ly_parallel((size_t)n, chunk_size, threads, gain_chunk, &job);
  SET_VECTOR_ELT(result, 1, Rf_ScalarLogical((flags & SAW_BAD_YEARS) != 0));
  SET_VECTOR_ELT(result, 2, Rf_ScalarLogical((flags & SAW_INFINITE_GAIN) != 0));
  UNPROTECT(1);
  return result;
}
