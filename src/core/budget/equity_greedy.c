#include "equity_greedy.h"

#include "equity_mix.h"
#include "ranking.h"

/* Work is counted in gains weighed. An option costs a few more, and so does each group's weight. */
enum { WORK_FOR_OPTION = 8, WORK_FOR_WEIGHT = 32, MOST_WORK = 1 << 26, FEWEST_SETS = 64 };

typedef struct {
  const ly_branch *branch;
  ly_index *chosen; /* by set */
  ly_plane plane;   /* at the plan */
  double spent;
  size_t window, next; /* a step looks at this many sets, from this one on */
  size_t work;
} climber;

static climber new_climber(const ly_branch *b, ly_arena *arena) {
  const size_t window = MOST_WORK / (b->first[b->sets] * (b->groups + WORK_FOR_OPTION) / 2 + 1);
  return (climber){.branch = b,
                   .chosen = ly_take(arena, b->sets, sizeof(ly_index)),
                   .plane = ly_new_plane(b->groups, arena),
                   .window = window > FEWEST_SETS ? window : FEWEST_SETS};
}

/* This and all that move the plan return 0 if it leaves a group no health. */
static int reweigh(climber *c) {
  c->work += WORK_FOR_WEIGHT * c->branch->groups;
  return ly_touch(&c->branch->problem->society, &c->plane);
}

static int add_up(climber *c) {
  const ly_branch *b = c->branch;
  c->spent = 0;
  memset(c->plane.gain, 0, b->groups * sizeof(double));
  for (size_t set = 0; set < b->sets; set++) {
    const ly_equity_option *option = &b->options[c->chosen[set]];
    c->spent += option->cost;
    for (size_t g = 0; option->row && g < b->groups; g++)
      c->plane.gain[g] += option->gain[g];
  }
  c->work += b->sets * b->groups;
  return reweigh(c);
}

static int move_to(climber *c, const ly_index option) {
  const ly_equity_option *to = &c->branch->options[option];
  const ly_equity_option *from = &c->branch->options[c->chosen[to->set]];
  c->spent += to->cost - from->cost;
  for (size_t g = 0; g < c->branch->groups; g++)
    c->plane.gain[g] += to->gain[g] - from->gain[g];
  c->chosen[to->set] = option;
  return reweigh(c);
}

static double added_cost(const climber *c, const ly_index option) {
  const ly_equity_option *options = c->branch->options;
  return options[option].cost - options[c->chosen[options[option].set]].cost;
}

/* The weighted gain of a move, for each unit of money that it spends or frees. */
static double yield(climber *c, const ly_index option) {
  const ly_branch *b = c->branch;
  const double *to = b->options[option].gain;
  const double *from = b->options[c->chosen[b->options[option].set]].gain;
  double value = 0;
  for (size_t g = 0; g < b->groups; g++)
    value += c->plane.weight[g] * (to[g] - from[g]);
  c->work += b->groups;
  return value == 0 ? 0 : value / fabs(added_cost(c, option));
}

/* The best step outside the set `held`: `up` to a later option that fits and gains, or down to an
   earlier one. It looks past its window only while it has none. */
static ly_index best_step(climber *c, const int up, const size_t held) {
  const ly_branch *b = c->branch;
  ly_index step = LY_NO_OPTION;
  double most = up ? 0 : -INFINITY;
  for (size_t seen = 0; seen < b->sets && (seen < c->window || step == LY_NO_OPTION); seen++) {
    const size_t set = c->next;
    c->next = set + 1 < b->sets ? set + 1 : 0;
    c->work += WORK_FOR_OPTION;
    if (set == held) continue;
    const ly_index end = up ? b->first[set + 1] : c->chosen[set];
    for (ly_index o = up ? c->chosen[set] + 1 : b->first[set]; o < end; o++) {
      if (up && c->spent + added_cost(c, o) > b->capacity) break;
      const double own = yield(c, o);
      if (own > most) {
        most = own;
        step = o;
      }
    }
  }
  return step;
}

/* Steps down until the plan fits, and then up. A climb that is far over its work stops short. */
static int fill_budget(climber *c, const size_t held) {
  while (c->spent > c->branch->capacity) {
    const ly_index step = best_step(c, 0, held);
    if (step == LY_NO_OPTION || c->work > (size_t)4 * MOST_WORK || !move_to(c, step)) return 0;
  }
  while (c->work <= (size_t)4 * MOST_WORK) {
    const ly_index step = best_step(c, 1, held);
    if (step == LY_NO_OPTION) break;
    if (!move_to(c, step)) return 0;
  }
  return 1;
}

static void offer_chosen(ly_incumbent *best, const climber *c, ly_arena *arena) {
  const size_t n = best->problem->rows.n;
  double *share = memset(ly_take(arena, n, sizeof *share), 0, n * sizeof *share);
  for (size_t set = 0; set < c->branch->sets; set++) {
    const ly_index row = c->branch->options[c->chosen[set]].row;
    if (row) share[row - 1] = 1;
  }
  ly_offer_plan(best, share);
}

void ly_climb(ly_incumbent *best, const ly_branch *b, ly_arena *arena) {
  const size_t mark = arena->count;
  climber c = new_climber(b, arena);
  memcpy(c.chosen, b->first, b->sets * sizeof *c.chosen);
  if (add_up(&c) && fill_budget(&c, b->sets)) offer_chosen(best, &c, arena);
  ly_release(arena, mark);
}

/* A row that the branch left out gives way to its set's option of nothing. */
static void choose_rows(climber *c, const double *share) {
  const ly_branch *b = c->branch;
  for (size_t set = 0; set < b->sets; set++) {
    c->chosen[set] = b->first[set];
    for (ly_index o = b->first[set]; o < b->first[set + 1]; o++) {
      const ly_index row = b->options[o].row;
      if (row && share[row - 1] == 0) continue;
      c->chosen[set] = o;
      if (row) break;
    }
  }
}

/* Tries the options that promise a gain, the best first. Returns whether any brought one. */
static int try_options(climber *c, ly_keyed *keys, ly_index *kept) {
  const ly_branch *b = c->branch;
  size_t count = 0;
  for (ly_index o = 0; o < b->first[b->sets]; o++) {
    const double own = yield(c, o);
    if (own > 0) keys[count++] = (ly_keyed){ly_sort_key(-own), o};
  }
  ly_sort(keys, count, keys + count);
  int gained = 0;
  for (size_t k = 0; k < count && c->work < MOST_WORK; k++) {
    const ly_index option = (ly_index)keys[k].index;
    const double enough = c->plane.worth + LY_OPTIMALITY_GAP * fabs(c->plane.worth);
    memcpy(kept, c->chosen, b->sets * sizeof *kept);
    if (move_to(c, option) && fill_budget(c, b->options[option].set) && c->plane.worth > enough) {
      gained = 1;
    } else {
      memcpy(c->chosen, kept, b->sets * sizeof *kept);
      add_up(c);
    }
  }
  return gained;
}

void ly_exchange(ly_incumbent *best, const ly_branch *b, ly_arena *arena) {
  if (!best->found) return;
  const size_t mark = arena->count;
  climber c = new_climber(b, arena);
  ly_keyed *keys = ly_take(arena, b->first[b->sets], 2 * sizeof *keys);
  ly_index *kept = ly_take(arena, b->sets, sizeof *kept);
  choose_rows(&c, best->share);
  int gained = add_up(&c);
  while (gained && c.work < MOST_WORK)
    gained = try_options(&c, keys, kept);
  if (c.plane.worth > best->worth) offer_chosen(best, &c, arena);
  ly_release(arena, mark);
}
