#include "base_parallel.h"
#include "base_values.h"
#include "core/value/life_year.h"

typedef struct {
  const double *consumption, *quality, *reference;
  double exponent, *good;
} good_job;

static int good_chunk(const void *data, const ly_chunk chunk) {
  const good_job *job = data;
  for (size_t i = chunk.from; i < chunk.to; i++)
    job->good[i] =
        ly_composite_good(job->consumption[i], job->quality[i], job->reference[i], job->exponent);
  return 0;
}

/* The three vectors have one length. */
SEXP ly_composite_goods(SEXP consumption, SEXP quality, SEXP reference, SEXP exponent,
                        SEXP threads) {
  SEXP good = PROTECT(ly_new_doubles(XLENGTH(consumption)));
  const good_job job = {REAL_RO(consumption), REAL_RO(quality), REAL_RO(reference),
                        Rf_asReal(exponent), REAL(good)};
  ly_parallel((size_t)XLENGTH(good), LY_ROWS_PER_CHUNK, threads, good_chunk, &job);
  UNPROTECT(1);
  return good;
}

typedef struct {
  const double *income, *consumption, *good, *surplus;
  double subsistence, elasticity, *value;
} year_job;

static int year_chunk(const void *data, const ly_chunk chunk) {
  const year_job *job = data;
  for (size_t i = chunk.from; i < chunk.to; i++) {
    const double surplus =
        job->surplus ? job->surplus[i]
                     : ly_consumer_surplus(job->good[i], job->subsistence, job->elasticity);
    job->value[i] = ly_life_year(job->income[i], job->consumption[i], surplus);
  }
  return 0;
}

/* The vectors have one length. A NULL `surplus` follows from the parameters in `utility`. */
SEXP ly_life_year_values(SEXP income, SEXP consumption, SEXP good, SEXP surplus, SEXP utility,
                         SEXP threads) {
  SEXP value = PROTECT(ly_new_doubles(XLENGTH(income)));
  const year_job job = {REAL_RO(income),
                        REAL_RO(consumption),
                        REAL_RO(good),
                        Rf_isNull(surplus) ? NULL : REAL_RO(surplus),
                        Rf_asReal(ly_element(utility, "subsistence")),
                        Rf_asReal(ly_element(utility, "elasticity")),
                        REAL(value)};
  ly_parallel((size_t)XLENGTH(value), LY_ROWS_PER_CHUNK, threads, year_chunk, &job);
  UNPROTECT(1);
  return value;
}
