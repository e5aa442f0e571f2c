/* The solver gets whole numbers times a unit. The textbook table over every total cost works on the
   whole numbers themselves, so it is exact. */
#include "../../src/core/budget/budget.h"

#include "input.h"

#include <limits.h>

enum { MOST_ROWS = 48, MOST_TOTAL = 128 * MOST_ROWS, NO_PLAN = INT_MIN / 2 };

typedef struct {
  size_t n;
  int cost[MOST_ROWS], effect[MOST_ROWS], set[MOST_ROWS], required[MOST_ROWS];
  int least, most; /* no plan costs less, or more */
  int budget;      /* the cost of some of the rows, so that exact fits are common */
  int effects;     /* the sum of their sizes */
} table;

static size_t end_of_set(const table *t, const size_t from) {
  size_t to = from + 1;
  while (to < t->n && t->set[from] && t->set[to] == t->set[from])
    to++;
  return to;
}

static table draw_table(input *in) {
  table t = {0};
  const size_t most_rows = draw(in, 4) == 3 ? MOST_ROWS : 2 + draw(in, 8);
  const int coarse = (int)draw(in, 2); /* few values make many ties */
  int set = 1, has_required = 0;
  do {
    const size_t i = t.n++, kind = draw(in, 64);
    if (kind % 4 < 2) {
      set++;
      has_required = 0;
    }
    t.set[i] = kind % 4 ? set : 0;
    t.required[i] = kind >= 60 && !has_required;
    has_required |= t.required[i];
    t.cost[i] = coarse ? (int)draw(in, 8) - 2 : draw_whole(in);
    t.effect[i] = coarse ? (int)draw(in, 8) - 2 : draw_whole(in);
    *(t.cost[i] < 0 ? &t.least : &t.most) += t.cost[i];
    t.budget += kind % 8 < 4 ? t.cost[i] : 0;
    t.effects += abs(t.effect[i]);
  } while (t.n < most_rows && in->next < in->end);
  return t;
}

/* The most effect at each total cost, from the least on. */
static void fill_best(const table *t, int *best) {
  static int before[MOST_TOTAL + 1];
  const int width = t->most - t->least + 1;
  for (int c = 0; c < width; c++)
    best[c] = c == -t->least ? 0 : NO_PLAN;
  for (size_t from = 0, to; from < t->n; from = to) {
    to = end_of_set(t, from);
    memcpy(before, best, (size_t)width * sizeof *best);
    for (size_t i = from; i < to; i++) {
      for (int c = 0; c < width; c++) {
        const int rest = c - t->cost[i];
        const int with = rest >= 0 && rest < width && before[rest] != NO_PLAN
                             ? before[rest] + t->effect[i]
                             : NO_PLAN;
        if (t->required[i] || with > best[c]) best[c] = with;
      }
      if (t->required[i]) break;
    }
  }
}

/* Checks a plan against the rules, and returns its totals. */
static ly_point totals_of(const table *t, const double *share, const ly_method method) {
  ly_point total = {0, 0};
  for (size_t from = 0, to; from < t->n; from = to) {
    to = end_of_set(t, from);
    double in_set = 0;
    for (size_t i = from; i < to; i++) {
      CHECK(share[i] == 1 || (share[i] >= 0 && !t->required[i]));
      CHECK(share[i] == 0 || share[i] == 1 || method == LY_DIVISIBLE);
      in_set += share[i];
      total.cost += share[i] * t->cost[i];
      total.effect += share[i] * t->effect[i];
    }
    CHECK(in_set <= 1 + 1e-15);
  }
  return total;
}

static int never(void *context) {
  (void)context;
  return 0;
}

static void check_plans(const table *t, const ly_programmes *rows, const ly_point unit,
                        const int budget, ly_arena *arena) {
  static int best[MOST_TOTAL + 1];
  fill_best(t, best);
  int most = NO_PLAN, cheapest = 0;
  for (int c = t->least; c <= budget && c <= t->most; c++)
    if (best[c - t->least] > most) {
      most = best[c - t->least];
      cheapest = c;
    }
  const ly_search_limits limits = {.bytes = 1e8, .out_of_time = never};
  double *share = room_for(t->n, sizeof *share);
  for (ly_method method = LY_OPTIMAL; method <= LY_DIVISIBLE; method++) {
    const ly_allocation plan = ly_allocate(rows, budget * unit.cost, method, &limits, arena, share);
    CHECK((plan.outcome == LY_OVER_BUDGET) == (most == NO_PLAN));
    if (most == NO_PLAN) continue;
    const ly_point total = totals_of(t, share, method);
    CHECK(total.cost <= budget + 1e-9);
    CHECK(is_near(plan.spent / unit.cost, total.cost, t->most - t->least));
    CHECK(is_near(plan.effect / unit.effect, total.effect, t->effects));
    CHECK(plan.bound / unit.effect >= most - 1e-6);
    CHECK(plan.outcome == LY_BEST ? total.effect >= most - 1e-6 : method == LY_RANKED);
    if (method == LY_OPTIMAL) CHECK(total.effect == most && total.cost == cheapest);
  }
  free(share);
}

/* The steps lead from plan to plan, at a rising threshold. */
static void check_steps(const table *t, const ly_programmes *rows, const ly_point unit,
                        ly_arena *arena) {
  ly_budget_step *steps = room_for(ly_most_budget_steps(t->n), sizeof *steps);
  double share[MOST_ROWS + 1] = {0}; /* by row, from 1 */
  const size_t count = ly_budget_steps(rows, arena, steps);
  CHECK(count != SIZE_MAX);
  for (size_t k = 0; k < count; k++) {
    share[steps[k].leaves] = 0;
    share[steps[k].enters] = 1;
    if (k + 1 < count && isnan(steps[k + 1].threshold)) continue;
    const ly_point total = totals_of(t, share + 1, LY_RANKED);
    CHECK(is_near(steps[k].budget / unit.cost, total.cost, t->most - t->least));
    CHECK(is_near(steps[k].effect / unit.effect, total.effect, t->effects));
    CHECK(k == 0 || !(steps[k].threshold < steps[k - 1].threshold * (1 - 1e-9)));
  }
  free(steps);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, const size_t size) {
  input in = {data, data + size};
  ly_point unit;
  unit.cost = draw_unit(&in);
  unit.effect = draw_unit(&in);
  const int spare = draw(&in, 2) ? draw_whole(&in) : 0;
  const table t = draw_table(&in);
  double *cost = room_for(t.n, sizeof *cost), *effect = room_for(t.n, sizeof *effect);
  for (size_t i = 0; i < t.n; i++) {
    cost[i] = t.cost[i] * unit.cost;
    effect[i] = t.effect[i] * unit.effect;
  }
  const ly_programmes rows = {
      .n = t.n, .cost = cost, .effect = effect, .set = t.set, .required = t.required};
  ly_arena arena = {.out_of_memory = abort};
  check_plans(&t, &rows, unit, t.budget + spare, &arena);
  check_steps(&t, &rows, unit, &arena);
  ly_free_arena(&arena);
  free(cost);
  free(effect);
  return 0;
}
