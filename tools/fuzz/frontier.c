/* The core gets whole numbers times a unit, and the definitions work on the whole numbers. */
#include "../../src/core/compare/frontier.h"

#include "input.h"

/* Enough for the screen that large tables get. */
enum { MOST_ROWS = 600 };

/* A strategy is on the frontier if it is best at some threshold. */
static int status_of(const ly_point *all, const size_t n, const ly_point own) {
  double lowest = 0, highest = INFINITY;
  for (size_t i = 0; i < n; i++) {
    const double cost = all[i].cost - own.cost, effect = all[i].effect - own.effect;
    if (cost <= 0 && effect >= 0 && cost != effect) return LY_DOMINATED;
    if (effect < 0) lowest = fmax(lowest, cost / effect);
    if (effect > 0) highest = fmin(highest, cost / effect);
  }
  return lowest <= highest ? LY_ON_FRONTIER : LY_EXTENDEDLY_DOMINATED;
}

/* A row's comparator is the dearest cheaper strategy on the frontier. */
static void check_row(const ly_frontiers *table, const ly_point *whole, const size_t n,
                      const size_t row, const ly_point unit) {
  CHECK(table->status[row] == status_of(whole, n, whole[row]));
  size_t before = n;
  for (size_t i = 0; i < n && table->status[row] == LY_ON_FRONTIER; i++)
    if (table->status[i] == LY_ON_FRONTIER && whole[i].cost < whole[row].cost &&
        (before == n || whole[i].cost > whole[before].cost))
      before = i;
  CHECK(table->comparator[row] == (before == n ? table->no_row : (int)before + 1));
  CHECK(before == n ? isnan(table->icer[row])
                    : is_near(table->icer[row] / unit.cost * unit.effect,
                              1 / ly_yield(whole[before], whole[row]), 256));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, const size_t size) {
  input in = {data, data + size};
  ly_point unit, whole[MOST_ROWS];
  unit.cost = draw_unit(&in);
  unit.effect = draw_unit(&in);
  const int is_long = draw(&in, 64) == 63;
  size_t n = 0;
  do {
    whole[n].cost = draw_whole(&in);
    whole[n++].effect = draw_whole(&in);
  } while (n < MOST_ROWS && in.next < in.end);
  for (size_t i = 0; is_long && n < MOST_ROWS; i++)
    whole[n++] = (ly_point){whole[i].cost + (double)(i % 3), whole[i].effect + (double)(i % 2)};

  double *cost = room_for(n, sizeof *cost), *effect = room_for(n, sizeof *effect);
  for (size_t i = 0; i < n; i++) {
    cost[i] = whole[i].cost * unit.cost;
    effect[i] = whole[i].effect * unit.effect;
  }
  ly_frontiers table = {.cost = cost,
                        .effect = effect,
                        .status = room_for(n, sizeof(int)),
                        .comparator = room_for(n, sizeof(int)),
                        .inc_cost = room_for(n, sizeof(double)),
                        .inc_effect = room_for(n, sizeof(double)),
                        .icer = room_for(n, sizeof(double)),
                        .no_row = -1,
                        .no_number = NAN};
  const int all[] = {0, (int)n};
  int start[2], *order = room_for(n, sizeof *order);
  table.shortlist = ly_shortlist(&table, (ly_groups){1, all, NULL}, start, order);
  const size_t listed = (size_t)start[1];
  table.sorted = room_for(listed, sizeof(ly_keyed));
  table.spare = room_for(listed, sizeof(ly_keyed));
  table.points = room_for(listed, sizeof(ly_point));
  table.worst = room_for(listed, sizeof(ly_point));
  table.hull = room_for(listed, sizeof(size_t));
  ly_find_frontier(&table, 0);
  CHECK(ly_find_ratios(&table, 0, n) == 0);
  for (size_t row = 0; row < n; row++)
    check_row(&table, whole, n, row, unit);

  void *taken[] = {cost,           effect,           order,      table.status, table.comparator,
                   table.inc_cost, table.inc_effect, table.icer, table.sorted, table.spare,
                   table.points,   table.worst,      table.hull};
  for (size_t i = 0; i < sizeof taken / sizeof *taken; i++)
    free(taken[i]);
  return 0;
}
