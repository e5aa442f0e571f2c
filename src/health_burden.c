#include "base_parallel.h"
#include "base_values.h"
#include "core/health/burden.h"
#include "discount_spans.h"

#include <math.h>

typedef struct {
  ly_discount discount;
  ly_burden_table table;
  ly_column weight, duration, age, age_weighting;
  double *values;
} burden_job;

/* Flags an overflow: a result that is not finite although no input is missing. */
static int burden_chunk(const void *data, const ly_chunk chunk) {
  const burden_job *job = data;
  int overflow = 0;
  for (size_t i = chunk.from; i < chunk.to; i++) {
    const ly_discount discount = ly_discount_for_row(&job->discount, i);
    const double weight = ly_at(job->weight, i), duration = ly_at(job->duration, i),
                 age = ly_at(job->age, i), age_weighting = ly_at(job->age_weighting, i);
    job->values[i] =
        weight * ly_age_weighted_years(&discount, job->table, age, duration, age_weighting);
    overflow |= !isfinite(job->values[i]) &&
                !isnan(weight + duration + age + age_weighting + discount.rate);
  }
  return overflow;
}

/* Weight times age-weighted, discounted years; NULL after an overflow. */
SEXP ly_burden_years(SEXP weight, SEXP duration, SEXP age, SEXP age_weighting, SEXP spec, SEXP size,
                     SEXP threads) {
  const R_xlen_t n = (R_xlen_t)Rf_asReal(size);
  burden_job job = {.discount = ly_as_discount(spec),
                    .weight = ly_as_column(weight),
                    .duration = ly_as_column(duration),
                    .age = ly_as_column(age),
                    .age_weighting = ly_as_column(age_weighting)};
  /* The table serves only the age weights, and under a power law it is slow to make. */
  if (job.age_weighting.step || job.age_weighting.values[0] > 0)
    job.table = ly_burden_prepare(
        &job.discount, ly_scratch(ly_burden_room(&job.discount), sizeof(ly_burden_knot)));
  SEXP result = PROTECT(ly_new_doubles(n));
  job.values = REAL(result);
  const int overflow = ly_parallel((size_t)n, LY_ROWS_PER_CHUNK / 8, threads, burden_chunk, &job);
  UNPROTECT(1);
  return overflow ? R_NilValue : result;
}
