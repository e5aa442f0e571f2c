#include "equity_bound.h"

enum { MOST_PLANES = 30 };

static ly_pricing new_pricing(const ly_branch *b, ly_arena *arena) {
  return (ly_pricing){.value = ly_take(arena, b->first[b->sets], sizeof(double)),
                      .top = ly_take(arena, b->sets, sizeof(ly_index)),
                      .plane = ly_new_plane(b->groups, arena)};
}

ly_bounder ly_new_bounder(const ly_branch *b, ly_arena *arena) {
  const size_t options = b->first[b->sets];
  const ly_menu widest = {.sets = b->sets, .first = b->first};
  ly_bounder bounder = {.best = new_pricing(b, arena),
                        .trial = new_pricing(b, arena),
                        .mix = ly_new_mix(&b->problem->society, arena),
                        .menu = ly_new_menu(b->sets, options, 0, arena),
                        .league = ly_new_league(&widest, arena)};
  for (size_t k = 0; k < LY_MOST_CORNERS; k++)
    bounder.funded[k] = ly_take(arena, options, sizeof(double));
  return bounder;
}

static double weigh(const double *weight, const double *gain, const size_t groups) {
  double sum = 0, size = 0;
  for (size_t g = 0; g < groups; g++) {
    sum += weight[g] * gain[g];
    size += weight[g] * fabs(gain[g]);
  }
  return sum + LY_EQUITY_ROUNDING * size;
}

/* Ranks the open sets at the trial plane, and fills in the rest of the trial. */
static void price(ly_bounder *bounder, const ly_branch *b) {
  ly_pricing *p = &bounder->trial;
  ly_menu *menu = &bounder->menu;
  const double *weight = p->plane.weight, spent = ly_total(b->settled[b->groups]);
  menu->sets = menu->first[1] = 0;
  menu->capacity = b->capacity - spent + LY_EQUITY_ROUNDING * fabs(spent);
  for (size_t k = 0; k < b->open_count; k++) {
    for (ly_index o = b->first[b->open[k]]; o < b->first[b->open[k] + 1]; o++) {
      if (b->options[o].is_struck) continue;
      p->value[o] = weigh(weight, b->options[o].gain, b->groups);
      ly_add_option(menu, (ly_point){b->options[o].cost, p->value[o]}, o);
      bounder->work++;
    }
    ly_end_set(menu);
  }
  ly_rank_roughly(menu, &bounder->league);
  p->price = bounder->league.yield > 0 ? bounder->league.yield : 0;

  p->base = p->plane.worth + LY_EQUITY_ROUNDING * fabs(p->plane.worth);
  for (size_t g = 0; g < b->groups; g++) {
    const double settled = ly_total(b->settled[g]), at = p->plane.gain[g];
    p->base += weight[g] * (settled - at + LY_EQUITY_ROUNDING * (fabs(settled) + fabs(at)));
  }
  ly_sum bound = ly_plus((ly_sum){p->base, 0}, p->price * menu->capacity);
  for (size_t k = 0; k < b->open_count; k++) {
    ly_index top = ly_first_left(b, b->open[k]);
    for (ly_index o = top + 1; o < b->first[b->open[k] + 1]; o++)
      if (!b->options[o].is_struck && ly_surplus(p, b, o) > ly_surplus(p, b, top)) top = o;
    p->top[k] = top;
    bound = ly_plus(bound, ly_surplus(p, b, top));
  }
  p->bound = isfinite(ly_total(bound)) ? ly_total(bound) : INFINITY;
}

static void fund(const ly_branch *b, const ly_index option, const double share, double *funded,
                 double *gain) {
  funded[option] += share;
  for (size_t g = 0; b->options[option].row && g < b->groups; g++)
    gain[g] += share * b->options[option].gain[g];
}

/* Adds the league's corner to the mix, with no share, in place of the corner that has the least. */
static void add_corner(ly_bounder *bounder, const ly_branch *b) {
  ly_mix *mix = &bounder->mix;
  size_t slot = 0;
  for (size_t k = 1; k < mix->count; k++)
    if (mix->share[k] < mix->share[slot]) slot = k;
  if (mix->count == 0 || (mix->share[slot] > 0 && mix->count < LY_MOST_CORNERS)) {
    slot = mix->count++;
  } else if (mix->share[slot] > 0) {
    /* The mix is full, so that corner is merged into its neighbour. */
    const size_t into = (slot + 1) % mix->count;
    mix->share[into] += mix->share[slot];
    const double part = mix->share[slot] / mix->share[into];
    for (size_t g = 0; g < b->groups; g++)
      mix->corner[into][g] += part * (mix->corner[slot][g] - mix->corner[into][g]);
    for (size_t k = 0; k < b->open_count; k++)
      for (ly_index o = b->first[b->open[k]]; o < b->first[b->open[k] + 1]; o++)
        bounder->funded[into][o] += part * (bounder->funded[slot][o] - bounder->funded[into][o]);
  }
  mix->share[slot] = 0;
  const ly_league *league = &bounder->league;
  const ly_index *labels = bounder->menu.labels;
  double *gain = mix->corner[slot], *funded = bounder->funded[slot];
  for (size_t g = 0; g < b->groups; g++)
    gain[g] = ly_total(b->settled[g]);
  for (size_t k = 0; k < b->open_count; k++) {
    for (ly_index o = b->first[b->open[k]]; o < b->first[b->open[k] + 1]; o++)
      funded[o] = 0;
    fund(b, labels[league->chosen[k]], 1, funded, gain);
  }
  if (league->funded == league->count || league->room < 0) return;
  const ly_step step = league->steps[league->funded];
  const double part = fmin(fmax(league->slack / ly_step_change(&bounder->menu, step).cost, 0), 1);
  fund(b, labels[step.from], -part, funded, gain);
  fund(b, labels[step.to], part, funded, gain);
}

static void copy_plane(const ly_plane *from, ly_plane *to, const size_t groups) {
  memcpy(to->gain, from->gain, groups * sizeof(double));
  memcpy(to->weight, from->weight, groups * sizeof(double));
  to->worth = from->worth;
}

static int cheapest_fits(const ly_branch *b) {
  ly_sum spent = b->settled[b->groups];
  for (size_t k = 0; k < b->open_count; k++)
    spent = ly_plus(spent, b->options[ly_first_left(b, b->open[k])].cost);
  return ly_total(spent) <= b->capacity;
}

/* No gains stand in for the mix's only corner. They need not be in the branch: any plane bounds. */
static void start_from_nothing(ly_mix *mix, const size_t groups) {
  memset(mix->corner[0], 0, groups * sizeof(double));
  memset(mix->plane.gain, 0, groups * sizeof(double));
  ly_touch(mix->society, &mix->plane);
}

/* The mix starts at the first corner that leaves every group some health. A corner that does not
   gives way to the best for a group that it fails. Returns 0 if even that fails it. */
static int start_mix(ly_bounder *bounder, const ly_branch *b) {
  ly_mix *mix = &bounder->mix;
  const ly_population *groups = &mix->society->groups;
  for (size_t g = 0;; g++) {
    mix->count = 0;
    add_corner(bounder, b);
    mix->share[0] = 1;
    memcpy(mix->plane.gain, mix->corner[0], b->groups * sizeof(double));
    if (ly_touch(mix->society, &mix->plane)) return 1;
    while (g < b->groups && ly_keeps_health(groups, g, mix->corner[0][g]))
      g++;
    if (g == b->groups) {
      start_from_nothing(mix, b->groups);
      return 1;
    }
    ly_plane *only = &bounder->trial.plane;
    only->worth = 0;
    for (size_t other = 0; other < b->groups; other++) {
      only->gain[other] = 0;
      only->weight[other] = other == g;
    }
    price(bounder, b);
    if (!ly_keeps_health(groups, g, bounder->trial.bound)) return 0;
  }
}

static void keep_trial(ly_bounder *bounder) {
  const ly_pricing kept = bounder->trial;
  bounder->trial = bounder->best;
  bounder->best = kept;
}

double ly_bound_branch(ly_bounder *bounder, const ly_branch *b, const double *start,
                       const double wanted) {
  ly_mix *mix = &bounder->mix;
  const ly_pricing *best = &bounder->best;
  if (!cheapest_fits(b)) return -INFINITY;
  memcpy(bounder->trial.plane.gain, start, b->groups * sizeof *start);
  ly_touch(mix->society, &bounder->trial.plane);
  price(bounder, b);
  keep_trial(bounder);
  if (best->bound < wanted) return best->bound;
  if (!start_mix(bounder, b)) return -INFINITY;

  for (int round = 0; round < MOST_PLANES; round++) {
    /* No plane bounds the branch below the worth of the mix. */
    const double room = best->bound - mix->plane.worth;
    const double needed = isfinite(wanted) ? mix->plane.worth - wanted : 0;
    if (room <= fmax(needed / 8, LY_OPTIMALITY_GAP / 1000 * fabs(best->bound))) break;
    copy_plane(&mix->plane, &bounder->trial.plane, b->groups);
    price(bounder, b);
    if (bounder->trial.bound < best->bound) keep_trial(bounder);
    if (best->bound < wanted) break;
    add_corner(bounder, b);
    ly_improve_mix(mix, (best->bound - mix->plane.worth) / 32);
  }
  return best->bound;
}

double ly_mixed_share(const ly_bounder *bounder, const ly_index option) {
  double share = 0;
  for (size_t k = 0; k < bounder->mix.count; k++)
    share += bounder->mix.share[k] * bounder->funded[k][option];
  return share;
}
