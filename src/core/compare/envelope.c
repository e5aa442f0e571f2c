#include "envelope.h"

#include "benefit.h"
#include "ties.h"

#include <float.h>

/* A tally holds TOTALS sums for each strategy. Then each threshold, and the end past the last, has
   a row of changes since the one before: in the best cost, the best effect and each one's wins. */
enum { COST, EFFECT, COST_SIZE, EFFECT_SIZE, TOTALS };
enum { FIRST_WINS = EFFECT + 1 };

static size_t row_width(const ly_decision *decision) {
  return FIRST_WINS + (decision->with_probability ? decision->strategies : 0);
}

static size_t row_start(const ly_decision *decision, const size_t threshold) {
  return TOTALS * decision->strategies + threshold * row_width(decision);
}

size_t ly_tally_size(const ly_decision *decision) {
  return row_start(decision, decision->thresholds + 1);
}

static void add_to(ly_sum *sum, const double x) {
  *sum = ly_plus(*sum, x);
}

static void add_sums(ly_sum *sums, const ly_sum *more, const size_t n) {
  for (size_t i = 0; i < n; i++) {
    add_to(&sums[i], more[i].rounded);
    sums[i].lost += more[i].lost;
  }
}

void ly_merge_tally(const ly_decision *decision, ly_sum *tally, const ly_sum *other) {
  add_sums(tally, other, ly_tally_size(decision));
}

static void add_over(const ly_decision *decision, ly_sum *tally, const size_t column,
                     const size_t from, const size_t to, const double amount) {
  add_to(&tally[row_start(decision, from) + column], amount);
  add_to(&tally[row_start(decision, to) + column], -amount);
}

/* The bisection has no branch, because none could be predicted. */
static size_t thresholds_below(const ly_decision *decision, const double limit) {
  const double *threshold = decision->threshold;
  size_t n = decision->thresholds, below = 0;
  if (limit <= threshold[0]) return 0;
  if (limit > threshold[n - 1]) return n;
  for (; n > 1; n -= n / 2)
    below += threshold[below + n / 2] < limit ? n / 2 : 0;
  return below + 1;
}

/* The threshold at which two strategies have the same net benefit. */
static double break_even(const ly_point a, const ly_point b) {
  return (b.cost - a.cost) / (b.effect - a.effect);
}

/* Leaves the corners of the hull of the strategies at their worst in space.worst, and which
   strategies they are in space.hull. Returns their number. */
static size_t find_corners(const ly_envelope_space space, const size_t n) {
  for (size_t i = 0; i < n; i++)
    space.sorted[i] = (ly_keyed){ly_sort_key(space.points[i].cost), i};
  ly_sort(space.sorted, n, space.spare);
  for (size_t i = 0; i < n; i++)
    space.worst[i] = ly_at_worst(space.points[space.sorted[i].index]);
  const size_t corners = ly_hull(space.worst, n, space.hull);
  for (size_t i = 0; i < corners; i++) {
    space.worst[i] = space.worst[space.hull[i]];
    space.hull[i] = space.sorted[space.hull[i]].index;
  }
  return corners;
}

static void tally_envelope(const ly_decision *decision, const ly_envelope_space space,
                           const size_t corners, ly_sum *tally) {
  for (size_t i = 0, from = 0; from < decision->thresholds; i++) {
    const size_t to =
        i + 1 < corners ? thresholds_below(decision, break_even(space.worst[i], space.worst[i + 1]))
                        : decision->thresholds;
    if (to <= from) continue;
    add_over(decision, tally, COST, from, to, space.points[space.hull[i]].cost);
    add_over(decision, tally, EFFECT, from, to, space.points[space.hull[i]].effect);
    from = to;
  }
}

static size_t corners_less_effective(const ly_point *corner, size_t n, const double effect) {
  size_t below = 0;
  for (; n > 1; n -= n / 2)
    below += corner[below + n / 2].effect < effect ? n / 2 : 0;
  return below + (corner[below].effect < effect);
}

/* The thresholds at which `point` has at least the net benefit of every corner. It beats a less
   effective corner above their break-even threshold, and a more effective one below theirs. From
   the nearest corner outwards those limits first tighten and then loosen, so each search stops when
   a limit has loosened by more than rounding (`slack`) could explain. */
static ly_reign find_reign(const ly_decision *decision, const ly_point *corner,
                           const size_t corners, const size_t strategy, const ly_point point) {
  const double slack = 1e-9;
  const ly_reign never = {strategy, 0, 0};
  const size_t below = corners_less_effective(corner, corners, point.effect);
  if (below < corners && corner[below].cost < point.cost) return never;
  double lowest = 0, highest = HUGE_VAL;
  for (size_t i = below; i-- > 0;) {
    const double limit = break_even(corner[i], point);
    if (limit < lowest * (1 - slack) && lowest > 0) break;
    if (limit > lowest) lowest = limit;
  }
  for (size_t i = below; i < corners && lowest <= highest; i++) {
    if (corner[i].effect == point.effect) continue;
    const double limit = break_even(point, corner[i]);
    if (limit > highest * (1 + slack)) break;
    if (limit < highest) highest = limit;
  }
  if (lowest > highest) return never;
  ly_reign reign = {strategy, thresholds_below(decision, lowest),
                    thresholds_below(decision, highest)};
  while (reign.to < decision->thresholds && decision->threshold[reign.to] == highest)
    reign.to++;
  return reign;
}

/* Cuts the thresholds wherever a reign starts or ends, and shares each piece equally. */
static void share_wins(const ly_decision *decision, const ly_reign *reigns, const size_t n,
                       ly_sum *tally) {
  for (size_t from = 0, to; from < decision->thresholds; from = to) {
    double tied = 0;
    to = decision->thresholds;
    for (size_t i = 0; i < n; i++) {
      const size_t change = reigns[i].from > from ? reigns[i].from : reigns[i].to;
      if (change > from && change < to) to = change;
      tied += reigns[i].from <= from && from < reigns[i].to;
    }
    for (size_t i = 0; i < n; i++)
      if (reigns[i].from <= from && from < reigns[i].to)
        add_over(decision, tally, FIRST_WINS + reigns[i].strategy, from, to, 1 / tied);
  }
}

static void tally_wins(const ly_decision *decision, const ly_envelope_space space,
                       const size_t corners, ly_sum *tally) {
  size_t count = 0, covered = 0;
  for (size_t i = 0; i < decision->strategies; i++) {
    const ly_reign reign =
        find_reign(decision, space.worst, corners, i, ly_at_best(space.points[i]));
    space.reigns[count] = reign;
    count += reign.to > reign.from;
    covered += reign.to - reign.from;
  }
  /* Every threshold has a best strategy, so any more than that is a tie. */
  if (covered > decision->thresholds) {
    share_wins(decision, space.reigns, count, tally);
    return;
  }
  for (const ly_reign *reign = space.reigns; reign < space.reigns + count; reign++)
    add_over(decision, tally, FIRST_WINS + reign->strategy, reign->from, reign->to, 1);
}

void ly_tally_draws(const ly_decision *decision, const size_t from, const size_t to,
                    const ly_envelope_space space, ly_sum *tally) {
  const size_t n = decision->strategies;
  for (size_t draw = from; draw < to; draw++) {
    for (size_t i = 0; i < n; i++) {
      const int row = decision->rows[draw * n + i] - 1;
      const ly_point point = space.points[i] =
          (ly_point){decision->cost[row], decision->effect[row]};
      ly_sum *total = tally + TOTALS * i;
      add_to(&total[COST], point.cost);
      add_to(&total[EFFECT], point.effect);
      total[COST_SIZE].rounded += fabs(point.cost);
      total[EFFECT_SIZE].rounded += fabs(point.effect);
    }
    if (decision->thresholds == 0) continue;
    const size_t corners = find_corners(space, n);
    tally_envelope(decision, space, corners, tally);
    if (decision->with_probability) tally_wins(decision, space, corners, tally);
  }
}

static double mean_of(const ly_decision *decision, const ly_sum sum) {
  return ly_total(sum) / (double)decision->draws;
}

/* Draws such as 0.1, 0.2 and -0.3 cancel but for rounding, which must not give the mean a sign. */
static double signed_mean(const ly_decision *decision, const ly_sum sum, const ly_sum size) {
  return fabs(ly_total(sum)) <= 2 * DBL_EPSILON * ly_total(size) ? 0 : mean_of(decision, sum);
}

static double mean_benefit(const ly_decision *decision, const ly_sum *sums,
                           const double threshold) {
  return ly_money_benefit(mean_of(decision, sums[COST]), mean_of(decision, sums[EFFECT]),
                          threshold);
}

/* How far the tolerance on each cost and effect can move a strategy's mean net benefit. */
static double mean_doubt(const ly_decision *decision, const ly_sum *total, const double threshold) {
  return LY_TIE_TOLERANCE *
         (threshold * mean_of(decision, total[EFFECT_SIZE]) + mean_of(decision, total[COST_SIZE]));
}

/* Fills one place of the curves from `level`, the running sum of the rows of changes. */
static void read_threshold(const ly_decision *decision, const ly_sum *tally, const ly_sum *level,
                           const double threshold, const size_t place, const ly_curves curves) {
  const size_t n = decision->strategies, first = place * n;
  const double informed = mean_benefit(decision, level, threshold);
  double least_loss = HUGE_VAL, surely_reached = -HUGE_VAL;
  for (size_t i = 0; i < n; i++) {
    const double benefit = mean_benefit(decision, tally + TOTALS * i, threshold);
    const double doubt = mean_doubt(decision, tally + TOTALS * i, threshold);
    const double loss = informed - benefit > doubt ? informed - benefit : 0;
    if (loss < least_loss) least_loss = loss;
    if (benefit - doubt > surely_reached) surely_reached = benefit - doubt;
    if (!decision->with_probability) continue;
    curves.net_benefit[first + i] = benefit;
    curves.expected_loss[first + i] = loss;
    curves.probability[first + i] = mean_of(decision, level[FIRST_WINS + i]);
  }
  curves.evpi[place] = least_loss;
  for (size_t i = 0; decision->with_probability && i < n; i++)
    curves.optimal[first + i] =
        curves.net_benefit[first + i] + mean_doubt(decision, tally + TOTALS * i, threshold) >=
        surely_reached;
}

void ly_read_tally(const ly_decision *decision, ly_sum *tally, const int *place,
                   const ly_curves curves) {
  for (size_t i = 0; i < decision->strategies; i++) {
    const ly_sum *total = tally + TOTALS * i;
    curves.mean_cost[i] = signed_mean(decision, total[COST], total[COST_SIZE]);
    curves.mean_effect[i] = signed_mean(decision, total[EFFECT], total[EFFECT_SIZE]);
  }
  ly_sum *level = tally + row_start(decision, 0);
  for (size_t t = 0; t < decision->thresholds; t++) {
    read_threshold(decision, tally, level, decision->threshold[t], (size_t)place[t] - 1, curves);
    add_sums(level, tally + row_start(decision, t + 1), row_width(decision));
  }
}
