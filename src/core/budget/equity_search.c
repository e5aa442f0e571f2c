/* The search of equity.h: depth first, on a stack of its own. */
#include "equity_bound.h"
#include "equity_greedy.h"

/* Work is counted in plans listed. These are about what other steps cost beside one of those,
   with a few groups. */
enum {
  WORK_TO_PRICE = 4,
  WORK_TO_JUDGE = 16,
  WORK_BETWEEN_CLOCKS = 1 << 20,
  WORK_FOR_TIES = 1 << 20,
  WORK_FOR_MILDER_BOUND = 1 << 23
};
enum { SOLVER_ROUNDS = 2, LISTINGS_BEFORE_CLIMBING = 128 };

/* With the plan's tie, this stays within LY_OPTIMALITY_GAP. */
static const double SEARCH_GAP = 0.9 * LY_OPTIMALITY_GAP;

/* A change from a set's top option to another. Its amounts err on the side of the change. */
typedef struct {
  double loss, cost, value;
  ly_index place, option; /* the set's place among the open ones */
} move;

/* A branch that has been split. */
typedef struct {
  size_t open_count, struck;
  double bound;
  ly_index option;
  int taken, sides_done; /* the side that goes first, and how many have been entered */
} split;

typedef struct {
  ly_incumbent best;
  ly_branch branch;
  ly_bounder bounder;
  const ly_search_limits *limits;
  int keeps_ties, out_of_time;
  double wanted; /* a plan worth less is of no use */
  size_t work, next_clock, most_work;

  split *splits; /* and for each, the settled totals and the gains at its plane */
  ly_sum *split_totals;
  double *split_gains;
  size_t depth;

  move *moves; /* by rising loss */
  size_t move_count, stop_listing;
  ly_keyed *keys;
  ly_index *plan; /* by open set */
  ly_index *path; /* the places in which it differs from the top options */
  size_t path_length;
  ly_sum *top_gain;
  double *gain, *share;
} search;

static void update_wanted(search *s) {
  const ly_incumbent *best = &s->best;
  if (!best->found) return;
  s->wanted = s->keeps_ties ? best->peak - best->tie
                            : nextafter(best->worth + SEARCH_GAP * fabs(best->worth), INFINITY);
}

/* Whether plans with this bound are of no use, noting if they might still tie. */
static int sets_aside(search *s, const double bound) {
  if (!(bound < s->wanted || bound == -INFINITY)) return 0;
  if (bound > s->best.runner_up) s->best.runner_up = bound;
  return 1;
}

static void judge_plan(search *s) {
  const ly_branch *b = &s->branch;
  s->work += WORK_TO_JUDGE;
  for (size_t g = 0; g < b->groups; g++) {
    ly_sum gain = s->top_gain[g];
    for (size_t k = 0; k < s->path_length; k++) {
      gain = ly_plus(gain, -b->options[s->bounder.best.top[s->path[k]]].gain[g]);
      gain = ly_plus(gain, b->options[s->plan[s->path[k]]].gain[g]);
    }
    s->gain[g] = ly_total(gain);
  }
  if (!(ly_ede_gain(&b->problem->society, s->gain, NULL) >= s->best.peak - s->best.tie)) return;
  memset(s->share, 0, b->problem->rows.n * sizeof *s->share);
  for (size_t k = 0; k < b->sets; k++) {
    const ly_index row =
        b->options[k < b->open_count ? s->plan[k] : ly_first_left(b, b->open[k])].row;
    if (row) s->share[row - 1] = 1;
  }
  s->work += b->sets;
  ly_offer_plan(&s->best, s->share);
  update_wanted(s);
}

/* Judges the plan at hand, then those that add some of the first `count` moves. All plans of the
   first moves come before any with a later one, so a listing that is cut short has tried the most
   promising, and the depth is small. Returns 0 if it is cut short. */
static int list_plans(search *s, const size_t count, const double bound, const double slack,
                      const double value) {
  if (slack >= 0 && !sets_aside(s, value)) judge_plan(s);
  const ly_index *top = s->bounder.best.top;
  for (size_t k = 0; k < count; k++) {
    const move *m = &s->moves[k];
    if (sets_aside(s, bound - m->loss)) break;
    if (++s->work > s->stop_listing) return 0;
    if (s->plan[m->place] != top[m->place]) continue;
    s->plan[m->place] = m->option;
    s->path[s->path_length++] = m->place;
    const int whole = list_plans(s, k, bound - m->loss, slack - m->cost, value + m->value);
    s->plan[m->place] = top[m->place];
    s->path_length--;
    if (!whole) return 0;
  }
  return 1;
}

/* A bound that is far above a plan's worth must not round that worth away as losses come off. */
static double raised(const double x) {
  return x + LY_EQUITY_ROUNDING * fabs(x);
}

static move move_to(const search *s, const ly_index place, const ly_index option) {
  const ly_pricing *p = &s->bounder.best;
  const ly_branch *b = &s->branch;
  const ly_index top = p->top[place];
  const double from = b->options[top].cost, to = b->options[option].cost;
  const double loss = -raised(-ly_surplus(p, b, top)) - raised(ly_surplus(p, b, option));
  return (move){
      isfinite(p->bound) ? loss : 0, to - from - LY_EQUITY_ROUNDING * (fabs(to) + fabs(from)),
      p->value[option] - p->value[top] + LY_EQUITY_ROUNDING * fabs(p->value[top]), place, option};
}

/* Lists the plans of a branch that has just been bounded. Returns 0 if they are too many. */
static int list_branch(search *s) {
  const ly_branch *b = &s->branch;
  const ly_pricing *p = &s->bounder.best;
  ly_sum spent = b->settled[b->groups], value = {p->base, 0};
  memcpy(s->top_gain, b->settled, b->groups * sizeof *s->top_gain);
  move *unsorted = s->moves + b->first[b->sets];
  size_t count = 0;
  for (ly_index k = 0; k < b->open_count; k++) {
    const ly_index top = s->plan[k] = p->top[k];
    spent = ly_plus(spent, b->options[top].cost);
    value = ly_plus(value, p->value[top]);
    for (size_t g = 0; b->options[top].row && g < b->groups; g++)
      s->top_gain[g] = ly_plus(s->top_gain[g], b->options[top].gain[g]);
    for (ly_index o = b->first[b->open[k]]; o < b->first[b->open[k] + 1]; o++) {
      if (o == top || b->options[o].is_struck) continue;
      unsorted[count] = move_to(s, k, o);
      s->keys[count] = (ly_keyed){ly_sort_key(unsorted[count].loss), count};
      count++;
    }
  }
  ly_sort(s->keys, count, s->keys + count);
  for (size_t k = 0; k < count; k++)
    s->moves[k] = unsorted[s->keys[k].index];
  s->move_count = count;
  s->stop_listing = s->work + b->problem->listing;
  const double slack = b->capacity - ly_total(spent) + LY_EQUITY_ROUNDING * fabs(ly_total(spent));
  return list_plans(s, count, raised(p->bound), slack,
                    isfinite(p->bound) ? raised(ly_total(value)) : INFINITY);
}

/* Strikes the moves that lose too much, and splits on one of the others: the largest that the mix
   funds in part, else the one that loses least. */
static void split_branch(search *s) {
  ly_branch *b = &s->branch;
  const ly_pricing *p = &s->bounder.best;
  while (s->move_count > 0 && sets_aside(s, raised(p->bound) - s->moves[s->move_count - 1].loss))
    ly_strike(b, s->moves[--s->move_count].option);
  if (s->move_count == 0) return;
  ly_index option = s->moves[0].option;
  double most = 0;
  for (size_t k = 0; k < s->move_count; k++) {
    const move *m = &s->moves[k];
    const double share = ly_mixed_share(&s->bounder, m->option);
    const double size = fmin(share, 1 - share) * (fabs(m->value) + p->price * fabs(m->cost));
    if (size > most) {
      most = size;
      option = m->option;
    }
  }
  const int taken = ly_mixed_share(&s->bounder, option) > 0.5;
  s->splits[s->depth] = (split){b->open_count, b->struck, p->bound, option, taken, 0};
  memcpy(s->split_totals + s->depth * (b->groups + 1), b->settled,
         (b->groups + 1) * sizeof *b->settled);
  memcpy(s->split_gains + s->depth * b->groups, p->plane.gain, b->groups * sizeof(double));
  s->depth++;
}

/* Whether the branch can at most tie with the best, and only at a greater cost. */
static int loses_ties(const search *s, const double bound) {
  const ly_branch *b = &s->branch;
  if (!s->keeps_ties || bound > s->best.worth + s->best.tie) return 0;
  ly_sum spent = b->settled[b->groups];
  for (size_t k = 0; k < b->open_count; k++)
    spent = ly_plus(spent, b->options[ly_first_left(b, b->open[k])].cost);
  return ly_is_dearer(&s->best, ly_total(spent));
}

static void visit(search *s, const double *start) {
  s->work += s->branch.open_count + WORK_TO_JUDGE;
  if (!ly_settle(&s->branch)) return;
  s->bounder.work = 0;
  const double bound = ly_bound_branch(&s->bounder, &s->branch, start, s->wanted);
  s->work += WORK_TO_PRICE * s->bounder.work;
  if (!sets_aside(s, bound) && !loses_ties(s, bound) && !list_branch(s)) split_branch(s);
}

/* Less work takes as long where groups are many. */
static size_t for_groups(const search *s, const size_t work) {
  return work / (1 + s->branch.groups / 8);
}

static int must_stop(search *s) {
  if (s->work >= s->next_clock) {
    s->next_clock = s->work + for_groups(s, WORK_BETWEEN_CLOCKS);
    s->out_of_time = s->limits->out_of_time(s->limits->context);
  }
  return s->out_of_time || s->work > s->most_work;
}

static void restart(search *s) {
  ly_unstrike(&s->branch, 0);
  s->branch.open_count = s->branch.sets;
  memset(s->branch.settled, 0, (s->branch.groups + 1) * sizeof(ly_sum));
  s->depth = 0;
  update_wanted(s);
}

/* Returns whether it reached the end. If not, the plans that are left lie under `splits`. */
static int explore(search *s, const double *start) {
  ly_branch *b = &s->branch;
  restart(s);
  visit(s, start);
  while (s->depth > 0) {
    const size_t level = s->depth - 1;
    split *at = &s->splits[level];
    if (at->sides_done == 2 || sets_aside(s, at->bound)) {
      s->depth--;
      continue;
    }
    if (must_stop(s)) return 0;
    ly_unstrike(b, at->struck);
    b->open_count = at->open_count;
    memcpy(b->settled, s->split_totals + level * (b->groups + 1),
           (b->groups + 1) * sizeof *b->settled);
    ly_decide(b, at->option, at->sides_done++ ? !at->taken : at->taken);
    visit(s, s->split_gains + level * b->groups);
  }
  return 1;
}

static double bound_of_rest(const search *s) {
  double bound = s->wanted, least = INFINITY;
  for (size_t level = 0; level < s->depth; level++) {
    least = fmin(least, s->splits[level].bound);
    if (s->splits[level].sides_done < 2) bound = fmax(bound, least);
  }
  return bound;
}

static void prepare(search *s, const ly_equity_problem *problem, ly_arena *arena) {
  s->best = ly_new_incumbent(problem, arena);
  s->branch = ly_whole_branch(problem, arena);
  s->bounder = ly_new_bounder(&s->branch, arena);
  const size_t groups = s->branch.groups, sets = s->branch.sets, options = s->branch.first[sets];
  s->splits = ly_take(arena, options, sizeof *s->splits);
  s->split_totals = ly_take(arena, options, (groups + 1) * sizeof *s->split_totals);
  s->split_gains = ly_take(arena, options, groups * sizeof *s->split_gains);
  s->moves = ly_take(arena, 2 * options, sizeof *s->moves);
  s->keys = ly_take(arena, 2 * options, sizeof *s->keys);
  s->plan = ly_take(arena, sets, sizeof *s->plan);
  s->path = ly_take(arena, sets, sizeof *s->path);
  s->top_gain = ly_take(arena, groups, sizeof *s->top_gain);
  s->gain = ly_take(arena, groups, sizeof *s->gain);
  s->share = ly_take(arena, problem->rows.n, sizeof *s->share);
}

/* Takes plans from the budget solver: first at the weights of the whole problem's mix, whose gains
   it leaves in `start`, and then at the best plan's own. Returns whether the best is proved. */
static int ask_solver(search *s, double *start, ly_arena *arena) {
  const ly_plane *plane = &s->bounder.best.plane;
  ly_settle(&s->branch);
  if (ly_bound_branch(&s->bounder, &s->branch, start, -INFINITY) == -INFINITY) return 0;
  memcpy(start, plane->gain, s->branch.groups * sizeof *start);
  ly_solve_at_weights(&s->best, plane->weight, s->limits, arena);
  for (int round = 0; s->best.found && round < SOLVER_ROUNDS; round++) {
    const double before = s->best.worth;
    if (ly_solve_at_weights(&s->best, s->best.weight, s->limits, arena)) return 1;
    if (s->best.worth <= before) break;
  }
  return 0;
}

/* The whole problem's bound, from the best plan's plane. */
static double bound_at_best(search *s) {
  restart(s);
  ly_settle(&s->branch);
  return ly_bound_branch(&s->bounder, &s->branch, s->best.gain, -INFINITY);
}

/* At vast aversion the worth has edges, at which a mix stalls and its bound stays loose. No plan's
   EDE falls as the aversion does, so milder ones bound it too. Each starts at the last plane. */
static double milder_bound(search *s, double bound, ly_arena *arena) {
  const ly_society *own = s->bounder.mix.society;
  const size_t groups = own->groups.n, mark = arena->count;
  double *start = ly_take(arena, groups, (1 + LY_SOCIETY_DOUBLES) * sizeof *start);
  memcpy(start, s->best.gain, groups * sizeof *start);
  double level = 0;
  for (size_t g = 0; g < groups; g++)
    level = fmax(level, fabs(own->groups.health[g]));
  const double rise =
      fmax(fabs(bound), fabs(s->best.worth)) / own->people / (own->groups.atkinson ? own->ede : 1);
  restart(s);
  ly_settle(&s->branch);
  s->bounder.work = 0;
  for (double steepness = 10; steepness <= 1e6 && steepness / rise < own->aversion / 2;
       steepness *= 10) {
    if (WORK_TO_PRICE * s->bounder.work > for_groups(s, WORK_FOR_MILDER_BOUND)) break;
    const ly_society milder = ly_judge(&own->groups, steepness / rise, start + groups);
    s->bounder.mix.society = &milder;
    const double its = ly_bound_branch(&s->bounder, &s->branch, start, -INFINITY);
    s->bounder.mix.society = own;
    if (!isfinite(its)) break;
    const double head_start = milder.ede - own->ede + LY_EQUITY_ROUNDING * level;
    bound = fmin(bound, raised(its) + own->people * head_start);
    memcpy(start, s->bounder.best.plane.gain, groups * sizeof *start);
  }
  ly_release(arena, mark);
  return bound;
}

/* A search that does not end soon starts again from a better plan. Returns -infinity if it reached
   the end, and otherwise a bound. */
static double search_in_time(search *s, double *start, ly_arena *arena) {
  s->most_work = for_groups(s, LISTINGS_BEFORE_CLIMBING * s->best.problem->listing);
  if (explore(s, start)) return -INFINITY;
  const double first_bound = bound_of_rest(s);
  ly_climb(&s->best, &s->branch, arena);
  ly_exchange(&s->best, &s->branch, arena);
  const double climbed = s->best.worth;
  if (s->best.found && isfinite(bound_at_best(s)))
    memcpy(start, s->bounder.best.plane.gain, s->branch.groups * sizeof *start);
  s->most_work = SIZE_MAX;
  if (explore(s, start)) return -INFINITY;
  const double bound = fmin(first_bound, bound_of_rest(s));
  if (s->best.worth > climbed) ly_exchange(&s->best, &s->branch, arena);
  return s->best.found && isfinite(bound) ? milder_bound(s, bound, arena) : bound;
}

/* If the ties are too many to go through, the plan that was proved stays. */
static void settle_ties(search *s, const double *start, double *proved) {
  const ly_equity_problem *problem = s->best.problem;
  memcpy(proved, s->best.share, problem->rows.n * sizeof *proved);
  s->keeps_ties = 1;
  s->most_work = 3 * s->work + WORK_FOR_TIES;
  if (explore(s, start)) return;
  s->best.found = 0;
  s->best.worth = s->best.peak = -INFINITY;
  ly_offer_plan(&s->best, proved);
}

ly_equity_outcome ly_fairest_plan(const ly_equity_problem *problem, const ly_search_limits *limits,
                                  ly_arena *arena, double *share) {
  const size_t groups = problem->society.groups.n;
  search s = {.limits = limits, .wanted = -INFINITY};
  prepare(&s, problem, arena);
  s.next_clock = for_groups(&s, WORK_BETWEEN_CLOCKS);
  double *start = memset(ly_take(arena, groups, sizeof *start), 0, groups * sizeof *start);
  ly_offer_plan(&s.best, share);
  const int by_solver = ask_solver(&s, start, arena);
  const double bound = by_solver ? -INFINITY : search_in_time(&s, start, arena);
  const int proved = bound == -INFINITY;
  if (!s.best.found) return (ly_equity_outcome){0, proved, -INFINITY, bound};
  if (proved && (by_solver || s.best.runner_up >= s.best.peak - s.best.tie))
    settle_ties(&s, start, share);
  ly_spend_the_rest(&s.best, limits, arena);
  memcpy(share, s.best.share, problem->rows.n * sizeof *share);
  return (ly_equity_outcome){1, proved, s.best.worth, fmax(bound, s.best.worth)};
}
