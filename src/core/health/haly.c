#include "haly.h"

#include "../base/simd.h"

#include <math.h>

double ly_haly(const double quality, const double lifetime, const double reference,
               const double alpha, const ly_haly_form form, const double power) {
  const double linear = quality * lifetime - alpha * reference;
  if (power == 1) return linear;
  if (form == LY_POWER_OF_HALY) return copysign(pow(fabs(linear), power), linear);
  const double whole = pow(reference, power);
  const double lived = form == LY_POWER_OF_LIFETIME ? pow(lifetime, power)
                                                    : whole - pow(reference - lifetime, power);
  return quality * lived - alpha * whole;
}

void ly_merge_health(ly_health_totals *totals, const ly_health_totals *more) {
  totals->people += more->people;
  totals->qalys += more->qalys;
  totals->yll += more->yll;
  totals->yld += more->yld;
  totals->score += more->score;
  totals->invalid += more->invalid;
}

/* Short blocks keep the rounding of a long sum small, and their buffers in the fastest cache. */
enum { BLOCK = 256 };

static const double *gather(const ly_column column, const ly_groups *groups, const size_t from,
                            const size_t n, double *buffer) {
  if (column.step == 0) {
    const double value = column.values[0];
    LY_SIMD
    for (size_t i = 0; i < n; i++)
      buffer[i] = value;
    return buffer;
  }
  if (!groups->order) return column.values + from;
  for (size_t i = 0; i < n; i++)
    buffer[i] = column.values[ly_group_row(groups, from + i)];
  return buffer;
}

/* 0 for a finite number that is not negative, else positive or NaN. It needs no branch. */
static inline double fault(const double x) {
  return fabs(x) - x;
}

typedef struct {
  const double *quality, *lifetime, *reference, *people, *score;
} health_block;

static ly_health_totals sum_block(const health_block block, const size_t n) {
  const double *quality = block.quality, *lifetime = block.lifetime, *reference = block.reference,
               *count = block.people, *each = block.score;
  double people = 0, qalys = 0, yll = 0, yld = 0, score = 0, invalid = 0;
  LY_SIMD_WITH(reduction(+ : people, qalys, yll, yld, score, invalid))
  for (size_t i = 0; i < n; i++) {
    const double disability = 1 - quality[i], gap = reference[i] - lifetime[i];
    const double years = count[i] * lifetime[i];
    people += count[i];
    qalys += quality[i] * years;
    yld += disability * years;
    yll += count[i] * gap;
    score += count[i] * each[i];
    invalid +=
        fault(quality[i]) + fault(disability) + fault(lifetime[i]) + fault(gap) + fault(count[i]);
  }
  return (ly_health_totals){people, qalys, yll, yld, score, invalid};
}

static ly_health_totals block_totals(const ly_population *population, const ly_groups *groups,
                                     const size_t from, const size_t n) {
  double buffer[7][BLOCK];
  health_block block = {gather(population->quality, groups, from, n, buffer[0]),
                        gather(population->lifetime, groups, from, n, buffer[1]),
                        gather(population->reference, groups, from, n, buffer[2]),
                        gather(population->people, groups, from, n, buffer[3]),
                        gather(population->score, groups, from, n, buffer[4])};
  ly_health_totals totals = sum_block(block, n);
  if (!population->discount || totals.invalid != 0) return totals;

  const double zero = 0;
  const ly_column now = {&zero, 0};
  ly_discount_spans(population->discount, 0, n, now, (ly_column){block.lifetime, 1}, buffer[5]);
  ly_discount_spans(population->discount, 0, n, now, (ly_column){block.reference, 1}, buffer[6]);
  block.lifetime = buffer[5];
  block.reference = buffer[6];
  totals = sum_block(block, n);
  totals.invalid = 0; /* the limits are those of the times as they were given */
  return totals;
}

void ly_add_health(const ly_population *population, const ly_groups *groups, size_t from,
                   const size_t to, ly_health_totals *totals) {
  for (; from < to; from += BLOCK) {
    const size_t n = to - from < BLOCK ? to - from : BLOCK;
    const ly_health_totals block = block_totals(population, groups, from, n);
    ly_merge_health(totals, &block);
  }
}
