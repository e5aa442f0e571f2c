#include "core/discount/present_value.h"

#include "base_parallel.h"
#include "base_values.h"
#include "core/base/sum.h"
#include "discount_spans.h"

typedef struct {
  ly_discount discount;
  ly_groups groups;
  ly_column amount, time, duration;
  double *weights, *totals;
} payment_job;

static int weight_chunk(const void *data, const ly_chunk chunk) {
  const payment_job *job = data;
  if (job->duration.step == 0 && job->duration.values[0] == 0) {
    ly_discount_factors(&job->discount, chunk.from, chunk.to - chunk.from,
                        ly_column_from(job->time, chunk.from), job->weights + chunk.from);
    return 0;
  }
  for (size_t i = chunk.from; i < chunk.to; i++) {
    const ly_discount discount = ly_discount_for_row(&job->discount, i);
    job->weights[i] = ly_payment_weight(&discount, ly_at(job->time, i), ly_at(job->duration, i));
  }
  return 0;
}

static int total_chunk(const void *data, const ly_chunk chunk) {
  const payment_job *job = data;
  const int *start = job->groups.start;
  for (size_t group = chunk.from; group < chunk.to; group++) {
    ly_sum total = {0, 0};
    for (int position = start[group]; position < start[group + 1]; position++) {
      const size_t row = ly_group_row(&job->groups, (size_t)position);
      total = ly_plus(total, ly_weigh(ly_at(job->amount, row), job->weights[row]));
    }
    job->totals[group] = ly_total(total);
  }
  return 0;
}

SEXP ly_present_values(SEXP amount, SEXP time, SEXP duration, SEXP groups, SEXP spec,
                       SEXP threads) {
  payment_job job = {.discount = ly_as_discount(spec),
                     .groups = ly_as_groups(groups),
                     .amount = ly_as_column(amount),
                     .time = ly_as_column(time),
                     .duration = ly_as_column(duration)};
  const size_t rows = (size_t)job.groups.start[job.groups.count];
  job.weights = ly_scratch(rows, sizeof(double));
  SEXP result = PROTECT(ly_new_doubles((R_xlen_t)job.groups.count));
  job.totals = REAL(result);
  ly_parallel(rows, ly_discount_chunk_size(&job.discount), threads, weight_chunk, &job);
  ly_parallel(job.groups.count, ly_discount_group_chunk_size(&job.discount, &job.groups), threads,
              total_chunk, &job);
  UNPROTECT(1);
  return result;
}

typedef struct {
  ly_discount discount;
  ly_column age, untreated, treated, income, retirement, pension;
  double *values;
} income_job;

static int income_chunk(const void *data, const ly_chunk chunk) {
  const income_job *job = data;
  for (size_t i = chunk.from; i < chunk.to; i++) {
    const ly_discount discount = ly_discount_for_row(&job->discount, i);
    const double years =
        ly_earning_years(&discount, ly_at(job->untreated, i), ly_at(job->treated, i),
                         ly_at(job->retirement, i) - ly_at(job->age, i), ly_at(job->pension, i));
    job->values[i] = ly_weigh(ly_at(job->income, i), years);
  }
  return 0;
}

SEXP ly_added_incomes(SEXP cases, SEXP spec, SEXP size, SEXP threads) {
  const R_xlen_t n = (R_xlen_t)Rf_asReal(size);
  SEXP result = PROTECT(ly_new_doubles(n));
  const income_job job = {ly_as_discount(spec),
                          ly_as_column(ly_element(cases, "age")),
                          ly_as_column(ly_element(cases, "untreated")),
                          ly_as_column(ly_element(cases, "treated")),
                          ly_as_column(ly_element(cases, "income")),
                          ly_as_column(ly_element(cases, "retirement")),
                          ly_as_column(ly_element(cases, "pension")),
                          REAL(result)};
  ly_parallel((size_t)n, ly_discount_chunk_size(&job.discount), threads, income_chunk, &job);
  UNPROTECT(1);
  return result;
}
