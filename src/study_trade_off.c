#include "base_parallel.h"
#include "base_values.h"
#include "core/study/trade_off.h"
#include "discount_spans.h"

#include <math.h>

enum { OWN_CURVES_PER_CHUNK = 1024 };

typedef struct {
  const ly_discount *timing;
  const double *time, *utility;
  const int *start, *usable;
  ly_piece *room;
  ly_discount *own;
} curves_job;

static int curves_chunk(const void *data, const ly_chunk chunk) {
  const curves_job *job = data;
  for (size_t k = chunk.from; k < chunk.to; k++) {
    const size_t first = (size_t)job->start[k], n = (size_t)job->start[k + 1] - first;
    if (job->usable[k])
      job->own[k] = ly_own_discount(job->timing, job->time + first, job->utility + first, n,
                                    job->room + LY_ROOM_PER_POINT * first);
  }
  return 0;
}

static const ly_discount *own_discounts(SEXP curves, const ly_discount *timing, SEXP threads) {
  SEXP time = ly_element(curves, "time"), usable = ly_element(curves, "usable");
  const size_t count = (size_t)XLENGTH(usable);
  const curves_job job = {timing,
                          REAL_RO(time),
                          REAL_RO(ly_element(curves, "utility")),
                          INTEGER_RO(ly_element(curves, "start")),
                          LOGICAL_RO(usable),
                          ly_scratch(LY_ROOM_PER_POINT * (size_t)XLENGTH(time), sizeof(ly_piece)),
                          ly_scratch(count, sizeof(ly_discount))};
  ly_parallel(count, OWN_CURVES_PER_CHUNK, threads, curves_chunk, &job);
  return job.own;
}

typedef struct {
  ly_column healthy, impaired, lead;
  ly_discount shared;
  const ly_discount *own; /* by curve, or NULL */
  const int *curve;       /* by row, from 1; NA for none */
  double *utility;
} trade_job;

static double trade_row(const trade_job *job, const size_t i) {
  const double healthy = ly_at(job->healthy, i), impaired = ly_at(job->impaired, i);
  const double lead = ly_at(job->lead, i);
  if (isnan(healthy) || isnan(impaired) || isnan(lead)) return NA_REAL;
  if (job->own) {
    if (job->curve[i] == NA_INTEGER) return NA_REAL;
    return ly_trade_off(&job->own[job->curve[i] - 1], healthy, impaired, lead);
  }
  if (!ly_discount_varies(&job->shared)) {
    return isnan(job->shared.rate) ? NA_REAL : ly_trade_off(&job->shared, healthy, impaired, lead);
  }
  const ly_discount discount = ly_discount_for_row(&job->shared, i);
  return isnan(discount.rate) ? NA_REAL : ly_trade_off(&discount, healthy, impaired, lead);
}

static int trade_chunk(const void *data, const ly_chunk chunk) {
  const trade_job *job = data;
  for (size_t i = chunk.from; i < chunk.to; i++)
    job->utility[i] = trade_row(job, i);
  return 0;
}

/* `curves` is NULL, or the result of own_curves(), and then `spec` gives only the timing. */
SEXP ly_tto_utility(SEXP healthy, SEXP impaired, SEXP lead, SEXP spec, SEXP curves, SEXP size,
                    SEXP threads) {
  const R_xlen_t n = (R_xlen_t)Rf_asReal(size);
  SEXP utility = PROTECT(ly_new_doubles(n));
  trade_job job = {.healthy = ly_as_column(healthy),
                   .impaired = ly_as_column(impaired),
                   .lead = ly_as_column(lead),
                   .shared = ly_as_discount(spec),
                   .utility = REAL(utility)};
  if (curves != R_NilValue) {
    job.own = own_discounts(curves, &job.shared, threads);
    job.curve = INTEGER_RO(ly_element(curves, "curve"));
  }
  ly_parallel((size_t)n, ly_discount_chunk_size(&job.shared) / 4, threads, trade_chunk, &job);
  UNPROTECT(1);
  return utility;
}
