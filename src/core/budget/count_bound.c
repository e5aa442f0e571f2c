#include "count_bound.h"

#include <math.h>

enum { MOST_PRICES = 48 };

/* The bound at one price, and its slope there. The bound is convex in the price. */
typedef struct {
  double price, bound, slope;
} tangent;

typedef struct {
  const ly_menu *menu;
  const ly_league *league;
  ly_menu priced;
  ly_league ranked;
} pricing;

/* How many sets leave their cheapest option in the divisible plan. */
static double raised_sets(const ly_menu *menu, const ly_league *league) {
  double count = 0;
  for (size_t s = 0; s < menu->sets; s++)
    count += league->chosen[s] != menu->first[s];
  if (league->funded == league->count) return count;
  const ly_step next = league->steps[league->funded];
  if (next.from != menu->first[next.set]) return count;
  return count + league->slack / ly_step_change(menu, next).cost;
}

static tangent try_price(pricing *p, const double price, const double limit) {
  const ly_menu *menu = p->menu;
  for (size_t s = 0; s < menu->sets; s++)
    for (ly_index o = menu->first[s]; o < menu->first[s + 1]; o++)
      p->priced.options[o].effect =
          ly_change(menu, p->league->chosen[s], o).effect - (o > menu->first[s] ? price : 0);
  ly_rank(&p->priced, &p->ranked);
  const double rounding = 1e-14 * fabs(price * limit);
  return (tangent){price, p->ranked.effect + ly_headroom(&p->ranked) + price * limit + rounding,
                   limit - raised_sets(&p->priced, &p->ranked)};
}

/* How many of the amounts, taken smallest or largest first, stay within `total`. */
static double how_many_within(const double *amounts, const size_t n, const int smallest_first,
                              double total, const ly_league *space) {
  for (size_t s = 0; s < n; s++)
    space->keys[s] = (ly_keyed){ly_sort_key(smallest_first ? amounts[s] : -amounts[s]), s};
  ly_sort(space->keys, n, space->scratch);
  size_t count = 0;
  for (; count < n && amounts[space->keys[count].index] <= total; count++)
    total -= amounts[space->keys[count].index];
  return (double)count;
}

/* Walks out from price 0 until the slope turns, then cuts where the two tangents meet. */
static double lowest_bound(pricing *p, const double limit, const double first_price,
                           const double target) {
  tangent near = try_price(p, 0, limit), far = try_price(p, first_price, limit);
  double lowest = fmin(near.bound, far.bound);
  for (int i = 0; i < MOST_PRICES && lowest > target; i++) {
    const int bracketed = far.slope * near.slope <= 0;
    if (far.slope == near.slope && bracketed) break;
    const double price =
        bracketed ? (far.bound - near.bound + near.slope * near.price - far.slope * far.price) /
                        (near.slope - far.slope)
                  : 4 * far.price;
    if (!isfinite(price * limit) || price == near.price || price == far.price) break;
    const tangent next = try_price(p, price, limit);
    lowest = fmin(lowest, next.bound);
    if (!bracketed) near = far;
    if (bracketed && next.slope * near.slope > 0)
      near = next;
    else
      far = next;
  }
  return lowest;
}

double ly_count_bound(const ly_menu *menu, const ly_league *league, const double target,
                      ly_arena *arena) {
  const size_t mark = arena->count, options = menu->first[menu->sets];
  pricing p = {menu, league, *menu, ly_new_league(menu, arena)};
  p.priced.options =
      memcpy(ly_take(arena, options, sizeof(ly_point)), menu->options, options * sizeof(ly_point));
  double *least_cost = ly_take(arena, menu->sets, sizeof(double));
  double *most_effect = ly_take(arena, menu->sets, sizeof(double));
  double needed = target, largest = 0;
  for (size_t s = 0; s < menu->sets; s++) {
    const ly_index cheapest = menu->first[s];
    least_cost[s] = ly_change(menu, cheapest, cheapest + 1).cost;
    most_effect[s] = ly_change(menu, cheapest, menu->first[s + 1] - 1).effect;
    needed += ly_change(menu, cheapest, league->chosen[s]).effect;
    largest = fmax(largest, most_effect[s]);
  }
  /* Both counts err on the safe side of rounding. */
  const double margin = 1e-15 * (double)menu->sets;
  const double most =
      how_many_within(least_cost, menu->sets, 1, league->room * (1 + margin), &p.ranked);
  const double fewest =
      how_many_within(most_effect, menu->sets, 0, needed * (1 - margin), &p.ranked) + 1;

  const double raised = raised_sets(menu, league);
  double bound = ly_headroom(league);
  if (fewest > most)
    bound = target;
  else if (raised > most)
    bound = lowest_bound(&p, most, largest, target);
  else if (raised < fewest)
    bound = lowest_bound(&p, fewest, -largest, target);
  ly_release(arena, mark);
  return fmax(bound, target);
}
