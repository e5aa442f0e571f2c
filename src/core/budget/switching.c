#include "switching.h"

#include "../base/sum.h"
#include "../compare/ties.h"
#include "switching_search.h"

#include <float.h>

/* Short searches never ask the time themselves. */
enum { MOST_ROWS_BETWEEN_POLLS = 16, SETS_BETWEEN_POLLS = 1 << 14 };

/* The best plan is proved this much more closely than a row needs, to serve the next rows too. */
enum { SPARE_PRECISION = 4 };

static const double ROW_GAP = 1e-6;

/* The sizes of a column's nonzero amounts, and their sum in the given plan, all in units. */
typedef struct {
  double least, median, in_plan;
} sizes;

/* A plan here is the label of each set's option. */
typedef struct {
  ly_ranking ranking;
  double budget;
  sizes costs, effects;
  ly_index *best, *reversed, *leanest;
  double best_gap;       /* to which `best` is proved */
  ly_ending best_ending; /* of the last try at a smaller gap */
  const ly_search_limits *limits;
  ly_arena *arena;
} analysis;

/* Also leaves the rows in `keys` by falling size. `keys` has room for twice their number. */
static sizes measure(const double *amounts, const double *share, const size_t n,
                     const ly_units *units, ly_keyed *keys) {
  size_t nonzero = 0;
  double in_plan = 0;
  for (size_t i = 0; i < n; i++) {
    keys[i] = (ly_keyed){ly_sort_key(-fabs(amounts[i])), i};
    nonzero += amounts[i] != 0;
    in_plan += share[i] * fabs(ly_in_units(units, amounts[i]));
  }
  ly_sort(keys, n, keys + n);
  if (nonzero == 0) return (sizes){1, 1, 0};
  return (sizes){fabs(ly_in_units(units, amounts[keys[nonzero - 1].index])),
                 fabs(ly_in_units(units, amounts[keys[nonzero / 2].index])), in_plan};
}

/* A gap below the rounding of an ordinary row could never be closed where ratios tie. */
static double gap_for(const sizes *column, const double amount) {
  const double size = fmin(fmax(fabs(amount), column->least), column->median);
  return fmax(fmin(ROW_GAP * size, LY_OPTIMALITY_GAP * column->in_plan),
              LY_TIE_TOLERANCE * column->median);
}

/* A sum, and what the rounding of its terms, as they were given, may have added to it. */
typedef struct {
  ly_sum sum;
  double rounding;
} tally;

static tally add(const tally t, const double amount) {
  return (tally){ly_plus(t.sum, amount), t.rounding + DBL_EPSILON * fabs(amount)};
}

/* 0.1 + 0.2 - 0.3 is 0. */
static double settle(const tally t) {
  const double total = ly_total(t.sum);
  return isfinite(total) && fabs(total) <= t.rounding ? 0 : total;
}

/* The effect of one plan less that of another, in which the row `ignored` counts as nothing. */
static double effect_beyond(const analysis *a, const ly_index *plan, const ly_index *other,
                            const ly_index ignored) {
  const ly_ranking *r = &a->ranking;
  tally t = {{0, 0}, 0};
  for (size_t s = 0; s < r->menu.sets; s++) {
    if (plan[s] == other[s]) continue;
    t = add(t, ly_as_given(r, plan[s]).effect);
    if (other[s] != ignored) t = add(t, -ly_as_given(r, other[s]).effect);
  }
  return settle(t);
}

/* What the budget leaves for one set, if the others follow the plan. */
static double money_left(const analysis *a, const ly_index *plan, const ly_index set) {
  tally t = add((tally){{0, 0}, 0}, a->budget);
  for (size_t s = 0; s < a->ranking.menu.sets; s++)
    if (s != set && plan[s]) t = add(t, -ly_as_given(&a->ranking, plan[s]).cost);
  return settle(t);
}

static ly_finding most_effect(const analysis *a, const ly_menu menu, const double gap,
                              ly_index *plan) {
  const ly_plan_request request = {
      {a->ranking.cost.whole, a->ranking.effect.whole}, 0, a->limits, gap};
  return ly_search_closely(menu, &request, ROW_GAP * a->effects.least, a->arena, plan);
}

/* The given plan stays unless another is better. */
static ly_ending prove_best(analysis *a, const double gap) {
  if (a->best_gap <= gap) return LY_PROVED;
  if (a->best_ending != LY_PROVED) return a->best_ending;
  const double closer = gap / SPARE_PRECISION;
  const ly_finding found =
      most_effect(a, ly_copy_menu(&a->ranking.menu, a->arena), closer, a->reversed);
  a->best_ending = found.ending;
  if (found.ending != LY_PROVED) return found.ending;
  a->best_gap = closer;
  if (found.fits && effect_beyond(a, a->reversed, a->best, 0) > 0)
    memcpy(a->best, a->reversed, a->ranking.menu.sets * sizeof *a->best);
  return LY_PROVED;
}

/* One option in place of another, with the roles swapped: the least effect that this can give up,
   given rounding, and the cost that it saves. */
static ly_point swap(const ly_ranking *r, const ly_point from, const ly_point to) {
  const double rounding =
      r->effect.whole ? 0 : LY_TIE_TOLERANCE * (fabs(from.effect) + fabs(to.effect));
  return (ly_point){from.effect - to.effect - rounding, from.cost - to.cost};
}

/* The swaps from the plan `without` a row. The row's own set has one: to the row. */
static ly_menu menu_of_swaps(const analysis *a, const ly_place row, const ly_index *without) {
  const ly_ranking *r = &a->ranking;
  const ly_menu *menu = &r->menu;
  const ly_point own = swap(r, ly_as_counted(r, without[row.set]), ly_as_counted(r, row.label));
  ly_menu swaps = ly_new_menu(menu->sets, 2 * r->rows->n, -own.cost, a->arena);
  for (size_t s = 0; s < menu->sets; s++) {
    if (s == row.set) {
      ly_add_option(&swaps, (ly_point){0, 0}, row.label);
    } else {
      const ly_point from = ly_as_counted(r, without[s]);
      for (ly_index o = menu->first[s + 1]; o-- > menu->first[s];) {
        const ly_index label = menu->labels[o];
        const ly_point none = {0, 0};
        ly_add_option(&swaps, label == without[s] ? none : swap(r, from, menu->options[o]), label);
      }
    }
    ly_end_set(&swaps);
  }
  return swaps;
}

/* For a row that every plan funds, any cost will do that the cheapest plan leaves room for. */
static ly_switch always_funded(const analysis *a, const ly_place row) {
  const ly_menu *menu = &a->ranking.menu;
  for (size_t s = 0; s < menu->sets; s++)
    a->leanest[s] = menu->labels[menu->first[s]];
  return (ly_switch){INFINITY, -INFINITY, money_left(a, a->leanest, row.set), LY_BEST};
}

static ly_switch unproved(const ly_ending ending) {
  return (ly_switch){NAN, NAN, NAN, (ly_outcome)ending};
}

/* Whether the leanest plan passed only by an allowance for rounding that matters to the row. */
static int falls_short(const analysis *a, const ly_place row, const ly_index *without) {
  const ly_ranking *r = &a->ranking;
  if (r->effect.whole) return 0;
  const double shortfall = ly_in_units(&r->effect, effect_beyond(a, without, a->leanest, 0));
  return shortfall > gap_for(&a->effects, ly_as_counted(r, row.label).effect);
}

/* `with` is NULL if no plan can fund the row at its present cost. */
static ly_switch compare_plans(const analysis *a, const ly_place row, const ly_index *with,
                               const ly_index *without) {
  const ly_ranking *r = &a->ranking;
  const double gap = gap_for(&a->costs, ly_as_counted(r, row.label).cost);
  const ly_plan_request swapped = {{r->effect.whole, r->cost.whole}, 0, a->limits, gap};
  const ly_finding found = ly_search_closely(menu_of_swaps(a, row, without), &swapped,
                                             ROW_GAP * a->costs.least, a->arena, a->leanest);
  ly_switch result = {INFINITY, INFINITY, NAN, (ly_outcome)found.ending};
  if (result.outcome == LY_BEST && found.fits && falls_short(a, row, without))
    result.outcome = LY_UNPROVED;
  if (result.outcome == LY_BEST)
    result.cost = found.fits ? money_left(a, a->leanest, row.set) : -INFINITY;
  if (with) {
    result.loss = fabs(effect_beyond(a, without, with, 0));
    result.effect = effect_beyond(a, without, with, row.label);
  }
  return result;
}

static int set_is_required(const ly_programmes *rows, const ly_place row) {
  for (size_t i = row.from; rows->required && i < row.to; i++)
    if (rows->required[i]) return 1;
  return 0;
}

static ly_switch find_switch(analysis *a, const ly_place row) {
  const ly_ranking *r = &a->ranking;
  if (set_is_required(r->rows, row))
    return r->rows->required[row.label - 1] ? always_funded(a, row)
                                            : (ly_switch){INFINITY, INFINITY, -INFINITY, LY_BEST};
  const double gap = gap_for(&a->effects, ly_as_counted(r, row.label).effect);
  const ly_ending ending = prove_best(a, gap);
  if (ending != LY_PROVED) return unproved(ending);

  const int funded = a->best[row.set] == row.label;
  const ly_finding found =
      most_effect(a, ly_menu_with_verdict(r, row, !funded, a->arena), gap, a->reversed);
  if (found.ending != LY_PROVED) return unproved(found.ending);
  if (!funded) return compare_plans(a, row, found.fits ? a->reversed : NULL, a->best);
  return found.fits ? compare_plans(a, row, a->best, a->reversed) : always_funded(a, row);
}

/* A row that is in a best plan, or ties with one, has met both its switching values. This removes
   what rounding says to the contrary, as when the plan fits only by its allowance. */
static ly_switch hold_to_decision(ly_switch found, const ly_point own, const int funded) {
  if (found.loss == 0) found.effect = own.effect;
  if ((funded || found.loss == 0) && found.cost < own.cost) found.cost = own.cost;
  return found;
}

static int are_copies(const ly_programmes *rows, const ly_place a, const ly_place b) {
  const size_t i = a.label - 1, j = b.label - 1;
  const int stand_alone = a.to - a.from == 1 && b.to - b.from == 1;
  return (stand_alone || a.set == b.set) && rows->cost[i] == rows->cost[j] &&
         rows->effect[i] == rows->effect[j] &&
         (!rows->required || rows->required[i] == rows->required[j]);
}

/* Finds each row's place, and writes the shares as a plan. */
static ly_place *place_rows(const ly_programmes *rows, const double *share, ly_arena *arena,
                            ly_index *plan) {
  ly_place *places = ly_take(arena, rows->n, sizeof *places);
  for (ly_index set = 0, from = 0, to = 0; from < rows->n; set++, from = to) {
    to = (ly_index)ly_end_of_set(rows, from);
    plan[set] = 0;
    for (ly_index i = from; i < to; i++) {
      places[i] = (ly_place){i + 1, set, from, to};
      if (share[i] == 1) plan[set] = i + 1;
    }
  }
  return places;
}

void ly_switching_values(const ly_programmes *rows, const double budget, const double *share,
                         const ly_search_limits *limits, ly_arena *arena, ly_switch *switches,
                         size_t *done) {
  const size_t n = rows->n;
  analysis a = {.budget = budget,
                .best = ly_take(arena, n, sizeof(ly_index)),
                .reversed = ly_take(arena, n, sizeof(ly_index)),
                .leanest = ly_take(arena, n, sizeof(ly_index)),
                .best_gap = INFINITY,
                .best_ending = LY_PROVED,
                .limits = limits,
                .arena = arena};
  ly_read_rows(&a.ranking, rows, budget, arena);
  const ly_place *places = place_rows(rows, share, arena, a.best);
  ly_keyed *order = ly_take(arena, 2 * n, sizeof *order);
  a.costs = measure(rows->cost, share, n, &a.ranking.cost, order);
  a.effects = measure(rows->effect, share, n, &a.ranking.effect, order);

  const size_t mark = arena->count;
  size_t unpolled = 0;
  int out_of_time = 0;
  for (*done = 0; *done < n; ++*done) {
    const size_t i = order[*done].index, before = order[*done - (*done > 0)].index;
    if (before != i && are_copies(rows, places[before], places[i])) {
      switches[i] = switches[before];
      continue;
    }
    if (!out_of_time &&
        (unpolled == MOST_ROWS_BETWEEN_POLLS || unpolled * n > SETS_BETWEEN_POLLS)) {
      out_of_time = limits->out_of_time(limits->context);
      unpolled = 0;
    }
    if (out_of_time) {
      switches[i] = unproved(LY_OUT_OF_TIME);
      continue;
    }
    const ly_switch found = find_switch(&a, places[i]);
    const int funded = a.best[places[i].set] == i + 1;
    switches[i] = hold_to_decision(found, ly_as_given(&a.ranking, places[i].label), funded);
    out_of_time = found.outcome == LY_TIME_LIMIT;
    unpolled++;
    ly_release(arena, mark);
  }
}
