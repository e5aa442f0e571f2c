#include "discount_spans.h"

#include "base_parallel.h"
#include "base_values.h"
#include "core/base/exponential.h"
#include "core/base/simd.h"

static double number(SEXP spec, const char *name) {
  return Rf_asReal(ly_element(spec, name));
}

static ly_pieces read_pieces(SEXP table) {
  const size_t count = (size_t)XLENGTH(ly_element(table, "from"));
  const double *from = REAL_RO(ly_element(table, "from"));
  const ly_column scale = ly_as_column(ly_element(table, "scale")),
                  level = ly_as_column(ly_element(table, "level")),
                  rate = ly_as_column(ly_element(table, "rate"));
  ly_piece *piece = ly_scratch(count, sizeof(ly_piece));
  for (size_t i = 0; i < count; i++)
    piece[i] = (ly_piece){from[i], ly_at(scale, i), ly_at(level, i), ly_at(rate, i), 0, 0};
  return ly_pieces_prepare(piece, count);
}

ly_discount ly_as_discount(SEXP spec) {
  SEXP rates = ly_element(spec, "rate"), pieces = ly_element(spec, "pieces"),
       law = ly_element(spec, "law");
  const double offset = number(spec, "offset");
  ly_discount discount = {.kind = LY_MEMORYLESS,
                          .discrete = !isnan(offset),
                          .offset = isnan(offset) ? 0 : offset,
                          .rates = {REAL_RO(rates), 1},
                          .effective = number(spec, "effective") != 0};
  if (XLENGTH(rates) == 1) discount = ly_discount_for_row(&discount, 0);
  if (pieces != R_NilValue) {
    discount.kind = LY_PIECEWISE;
    discount.pieces = discount.timed_pieces = read_pieces(pieces);
    if (discount.discrete) {
      ly_piece *room = ly_scratch(LY_TIMED_PER_PIECE * discount.pieces.count, sizeof(ly_piece));
      discount.timed_pieces = ly_pieces_timed(discount.pieces, offset, room);
    }
  } else if (law != R_NilValue) {
    discount.kind = LY_POWER_LAW;
    discount.law = (ly_power_law){number(law, "shift"), number(law, "exponent")};
  }
  return discount;
}

size_t ly_discount_chunk_size(const ly_discount *discount) {
  if (ly_discount_is_memoryless(discount)) return LY_ROWS_PER_CHUNK;
  const size_t slowness = discount->kind == LY_POWER_LAW && discount->discrete ? 32 : 4;
  return LY_ROWS_PER_CHUNK / slowness;
}

size_t ly_discount_group_chunk_size(const ly_discount *discount, const ly_groups *groups) {
  const size_t mean_size = (size_t)groups->start[groups->count] / groups->count;
  return 1 + ly_discount_chunk_size(discount) / (mean_size + 1);
}

typedef struct {
  ly_discount discount;
  ly_column input, start, quality;
  double *values;
} vector_job;

static SEXP run_rows(vector_job *job, const ly_task task, SEXP size, SEXP threads) {
  const R_xlen_t n = (R_xlen_t)Rf_asReal(size);
  SEXP result = PROTECT(ly_new_doubles(n));
  job->values = REAL(result);
  const int refused =
      ly_parallel((size_t)n, ly_discount_chunk_size(&job->discount), threads, task, job);
  UNPROTECT(1);
  return refused ? R_NilValue : result;
}

static int factor_chunk(const void *data, const ly_chunk chunk) {
  const vector_job *job = data;
  ly_discount_factors(&job->discount, chunk.from, chunk.to - chunk.from,
                      ly_column_from(job->input, chunk.from), job->values + chunk.from);
  return 0;
}

SEXP ly_factors_at(SEXP time, SEXP spec, SEXP size, SEXP threads) {
  vector_job job = {.discount = ly_as_discount(spec), .input = ly_as_column(time)};
  return run_rows(&job, factor_chunk, size, threads);
}

/* Whether any of the first n values is below 0 or above `most`. */
static int any_outside(const ly_column column, const size_t n, const double most) {
  const size_t count = column.step ? n : 1;
  double outside = 0;
  LY_SIMD_WITH(reduction(+ : outside))
  for (size_t i = 0; i < count; i++)
    outside += (column.values[i] < 0 ? 1.0 : 0.0) + (column.values[i] > most ? 1.0 : 0.0);
  return outside > 0;
}

/* Rows are screened here, a cache's worth at a time, which saves a pass over memory in R. */
static int span_chunk(const void *data, const ly_chunk chunk) {
  const vector_job *job = data;
  enum { CACHED_ROWS = 512 };
  for (size_t row = chunk.from; row < chunk.to; row += CACHED_ROWS) {
    const size_t n = chunk.to - row < CACHED_ROWS ? chunk.to - row : CACHED_ROWS;
    const ly_column start = ly_column_from(job->start, row);
    const ly_column duration = ly_column_from(job->input, row);
    if (any_outside(start, n, DBL_MAX) || any_outside(duration, n, INFINITY)) return 1;
    ly_discount_spans(&job->discount, row, n, start, duration, job->values + row);
    if (!job->quality.values) continue;
    for (size_t i = row; i < row + n; i++)
      job->values[i] = ly_weigh(ly_at(job->quality, i), job->values[i]);
  }
  return 0;
}

/* The value of each span, times `quality` unless that is NULL. NULL if a time is out of range. */
SEXP ly_span_values(SEXP duration, SEXP start, SEXP quality, SEXP spec, SEXP size, SEXP threads) {
  vector_job job = {.discount = ly_as_discount(spec),
                    .input = ly_as_column(duration),
                    .start = ly_as_column(start)};
  if (quality != R_NilValue) job.quality = ly_as_column(quality);
  return run_rows(&job, span_chunk, size, threads);
}

static int duration_chunk(const void *data, const ly_chunk chunk) {
  const vector_job *job = data;
  for (size_t i = chunk.from; i < chunk.to; i++) {
    const ly_discount discount = ly_discount_for_row(&job->discount, i);
    job->values[i] = ly_discount_duration(&discount, ly_at(job->input, i));
  }
  return 0;
}

SEXP ly_equivalent_durations(SEXP value, SEXP spec, SEXP size, SEXP threads) {
  vector_job job = {.discount = ly_as_discount(spec), .input = ly_as_column(value)};
  return run_rows(&job, duration_chunk, size, threads);
}
