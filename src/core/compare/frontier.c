#include "frontier.h"

#include "ties.h"

#include <float.h>

/* Strategies still in the running, by rising cost. Each step narrows them in place. */
typedef struct {
  ly_keyed *rows;
  ly_point *points;
  size_t count;
} contenders;

/* Below every effect, with room for the tolerance. */
#define NO_EFFECT (-DBL_MAX / 2)

static void keep(contenders *kept, const size_t position) {
  kept->rows[kept->count] = kept->rows[position];
  kept->points[kept->count++] = kept->points[position];
}

/* Spares a large table most of its sort: cuts the costs into bands, and drops what a cheaper band
   clearly beats. Whatever a dropped row dominates, the row that beat it does too. */
static size_t screen(const ly_frontiers *table, int *rows, const size_t n) {
  enum { BANDS = 512 };
  if (n < BANDS) return n;
  const double *cost = table->cost, *effect = table->effect;
  double low = cost[rows[0] - 1], high = low;
  for (size_t i = 1; i < n; i++) {
    const double x = cost[rows[i] - 1];
    low = x < low ? x : low;
    high = x > high ? x : high;
  }
  if (high - low < BANDS * DBL_MIN) return n;
  const double per_cost = (BANDS - 1) / (high - low);

  double best_before[BANDS + 1];
  for (size_t band = 0; band <= BANDS; band++)
    best_before[band] = NO_EFFECT;
  for (size_t i = 0; i < n; i++) {
    double *best = &best_before[(int)((cost[rows[i] - 1] - low) * per_cost) + 1];
    if (effect[rows[i] - 1] > *best) *best = effect[rows[i] - 1];
  }
  for (size_t band = 1; band <= BANDS; band++)
    best_before[band] = fmax(best_before[band], best_before[band - 1]);

  size_t count = 0;
  for (size_t i = 0; i < n; i++) {
    const int row = rows[i] - 1;
    if (!ly_clearly_below(effect[row], best_before[(int)((cost[row] - low) * per_cost)]))
      rows[count++] = rows[i];
  }
  return count;
}

ly_groups ly_shortlist(const ly_frontiers *table, const ly_groups all, int *start, int *order) {
  start[0] = 0;
  for (size_t group = 0; group < all.count; group++) {
    const size_t n = ly_group_size(&all, group);
    int *rows = order + start[group];
    for (size_t i = 0; i < n; i++) {
      const size_t row = ly_group_row(&all, (size_t)all.start[group] + i);
      rows[i] = (int)row + 1;
      table->status[row] = LY_DOMINATED;
      table->comparator[row] = table->no_row;
    }
    start[group + 1] = start[group] + (int)screen(table, rows, n);
  }
  return (ly_groups){all.count, start, order};
}

/* Drops what another strategy beats on one count and at least matches on the other. */
static contenders drop_dominated(const contenders all) {
  const ly_point *points = all.points;
  size_t cheaper = 0, no_dearer = 0;
  double best_cheaper = NO_EFFECT, best_no_dearer = NO_EFFECT;
  /* Later rows look back at earlier ones, so none is removed yet. The sort keys are no longer
     needed, and hold whether to keep each row. */
  for (size_t i = 0; i < all.count; i++) {
    const ly_point point = points[i];
    for (; ly_clearly_below(points[cheaper].cost, point.cost); cheaper++)
      if (points[cheaper].effect > best_cheaper) best_cheaper = points[cheaper].effect;
    for (; no_dearer < all.count && !ly_clearly_below(point.cost, points[no_dearer].cost);
         no_dearer++)
      if (points[no_dearer].effect > best_no_dearer) best_no_dearer = points[no_dearer].effect;
    all.rows[i].key = ly_clearly_below(best_cheaper, point.effect) &&
                      !ly_clearly_below(point.effect, best_no_dearer);
  }
  contenders kept = {all.rows, all.points, 0};
  for (size_t i = 0; i < all.count; i++)
    if (all.rows[i].key) keep(&kept, i);
  return kept;
}

/* Drops what, even at its best, lies behind the hull of all at their worst. Sets the statuses. */
static contenders drop_extendedly_dominated(const contenders all, ly_point *worst, size_t *hull,
                                            int *status) {
  for (size_t i = 0; i < all.count; i++)
    worst[i] = ly_at_worst(all.points[i]);
  const size_t corners = ly_hull(worst, all.count, hull);
  contenders kept = {all.rows, all.points, 0};
  for (size_t i = 0, next = 0; i < all.count; i++) {
    const ly_point point = ly_at_best(all.points[i]);
    while (next < corners && worst[hull[next]].cost < point.cost)
      next++;
    const int behind = next > 0 && next < corners &&
                       ly_yield(worst[hull[next - 1]], point) < ly_yield(point, worst[hull[next]]);
    status[all.rows[i].index] = behind ? LY_EXTENDEDLY_DOMINATED : LY_ON_FRONTIER;
    if (!behind) keep(&kept, i);
  }
  return kept;
}

/* A step of the frontier is one strategy or a set of twins. Each is compared with the one before.
 */
static int link_steps(const ly_frontiers *table, const contenders frontier) {
  int flags = 0, comparator = table->no_row;
  size_t leader = 0;
  for (size_t i = 0; i < frontier.count; i++) {
    const size_t row = frontier.rows[i].index;
    if (i == 0) {
      leader = row;
    } else if (ly_clearly_below(frontier.points[i - 1].cost, frontier.points[i].cost)) {
      comparator = (int)leader + 1;
      leader = row;
    } else {
      flags = LY_SAW_TWINS;
      if (table->rank ? table->rank[row] < table->rank[leader] : row < leader) leader = row;
    }
    table->comparator[row] = comparator;
  }
  return flags;
}

int ly_find_frontier(const ly_frontiers *table, const size_t group) {
  const size_t first = (size_t)table->shortlist.start[group];
  contenders left = {table->sorted + first, table->points + first,
                     ly_group_size(&table->shortlist, group)};
  for (size_t i = 0; i < left.count; i++) {
    const size_t row = ly_group_row(&table->shortlist, first + i);
    left.rows[i] = (ly_keyed){ly_sort_key(table->cost[row]), row};
  }
  ly_sort(left.rows, left.count, table->spare + first);
  for (size_t i = 0; i < left.count; i++)
    left.points[i] = (ly_point){table->cost[left.rows[i].index], table->effect[left.rows[i].index]};
  left = drop_dominated(left);
  left = drop_extendedly_dominated(left, table->worst + first, table->hull + first, table->status);
  return link_steps(table, left);
}

int ly_find_ratios(const ly_frontiers *table, const size_t from, const size_t to) {
  int flags = 0;
  for (size_t row = from; row < to; row++) {
    if (table->comparator[row] == table->no_row) {
      table->inc_cost[row] = table->inc_effect[row] = table->icer[row] = table->no_number;
      continue;
    }
    const int comparator = table->comparator[row] - 1;
    table->inc_cost[row] = table->cost[row] - table->cost[comparator];
    table->inc_effect[row] = table->effect[row] - table->effect[comparator];
    table->icer[row] = table->inc_cost[row] / table->inc_effect[row];
    if (!isnormal(table->icer[row])) flags = LY_SAW_EXTREME_RATIO;
  }
  return flags;
}
