#include "trial.h"

#include "../base/simd.h"

/* Of a sum of squares: the square of the tolerance of R's lm(). */
static const double negligible = 1e-14;

/* A column's parts: a value for each person drawn, one for each arm, and its first sum of squares.
 */
typedef struct {
  double *within, *between, *spread;
} split_column;

void ly_trial_resample(const int *arm_start, const int *unit, const int *times,
                       const ly_resample *resample) {
  int *person = resample->person, drawn = 0;
  double *weight = resample->weight;
  for (size_t a = 0; a < resample->arms; a++) {
    resample->start[a] = drawn;
    /* Everyone is written and only those drawn are kept, since a branch could not be predicted. */
    for (int i = arm_start[a], end = arm_start[a + 1]; i < end; i++) {
      const int count = times[unit[i]];
      person[drawn] = i;
      weight[drawn] = count;
      drawn += count > 0;
    }
  }
  resample->start[resample->arms] = drawn;
}

size_t ly_trial_work(const ly_regression regression, const size_t arms) {
  return arms + (regression.baselines + 1) * (regression.people + arms + 1);
}

static split_column column_at(double *columns, const size_t j, const size_t n, const size_t arms) {
  double *first = columns + j * (n + arms + 1);
  return (split_column){first, first + n, first + n + arms};
}

/* Four running sums, in a fixed order, so that no addition waits for the last. */
static double weighted_product(const double *w, const double *x, const double *y, const size_t n) {
  double sums[4] = {0, 0, 0, 0};
  size_t i = 0;
  for (; i + 4 <= n; i += 4)
    for (size_t k = 0; k < 4; k++)
      sums[k] += w[i + k] * x[i + k] * y[i + k];
  for (; i < n; i++)
    sums[0] += w[i] * x[i] * y[i];
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

/* Arms' means are measured from `origin`. An arm whose values are all alike leaves exactly 0. */
static void split_by_arm(const double *values, const double origin, const ly_resample *resample,
                         double *sizes, const split_column column) {
  for (size_t a = 0; a < resample->arms; a++) {
    const int from = resample->start[a], to = resample->start[a + 1];
    const double first = values[resample->person[from]];
    double sum = 0, size = 0;
    for (int i = from; i < to; i++) {
      column.within[i] = values[resample->person[i]] - first;
      sum += resample->weight[i] * column.within[i];
      size += resample->weight[i];
    }
    const double mean = sum / size;
    LY_SIMD
    for (int i = from; i < to; i++)
      column.within[i] -= mean;
    column.between[a] = (first - origin) + mean;
    sizes[a] = size;
  }
}

static void centre_on_pooled_mean(const double *sizes, const size_t arms, double *between) {
  double sum = 0, size = 0;
  for (size_t a = 0; a < arms; a++) {
    sum += sizes[a] * between[a];
    size += sizes[a];
  }
  for (size_t a = 0; a < arms; a++)
    between[a] -= sum / size;
}

static void subtract_multiple(double *y, const double multiple, const double *x, const size_t n) {
  LY_SIMD
  for (size_t i = 0; i < n; i++)
    y[i] -= multiple * x[i];
}

ly_trial_faults ly_adjusted_means(const ly_regression regression, const ly_resample *resample,
                                  double *work, double *means) {
  const size_t arms = resample->arms, n = (size_t)resample->start[arms];
  const size_t last = regression.baselines;
  const double *weight = resample->weight;
  double *sizes = work, *columns = work + arms;

  const split_column outcome = column_at(columns, last, n, arms);
  split_by_arm(regression.values + last * regression.people, 0, resample, sizes, outcome);
  for (size_t j = 0; j < last; j++) {
    const double *values = regression.values + j * regression.people;
    const split_column x = column_at(columns, j, n, arms);
    split_by_arm(values, values[resample->person[0]], resample, sizes, x);
    centre_on_pooled_mean(sizes, arms, x.between);
    *x.spread = weighted_product(weight, x.within, x.within, n) +
                weighted_product(sizes, x.between, x.between, arms);
  }

  ly_trial_faults faults = {0, 0};
  for (size_t j = 0; j < last; j++) {
    const split_column x = column_at(columns, j, n, arms);
    const double left = weighted_product(weight, x.within, x.within, n);
    if (left <= negligible * *x.spread) {
      if (weighted_product(sizes, x.between, x.between, arms) > negligible * *x.spread) {
        faults.confounded = (int)j + 1;
        return faults;
      }
      if (!faults.redundant) faults.redundant = (int)j + 1;
      continue;
    }
    for (size_t k = j + 1; k <= last; k++) {
      const split_column y = column_at(columns, k, n, arms);
      const double slope = weighted_product(weight, x.within, y.within, n) / left;
      /* The arms' values follow the people's, so one pass does both. */
      subtract_multiple(y.within, slope, x.within, n + arms);
    }
  }
  for (size_t a = 0; a < arms; a++)
    means[a] = outcome.between[a];
  return faults;
}
