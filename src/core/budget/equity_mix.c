#include "equity_mix.h"

#include <math.h>

enum { NEWTON_STEPS = 6, TRADES = 60, HALVINGS = 50 };

/* The worth near the mix: by corner, its slope and the curvature between it and each other. */
typedef struct {
  double slope[LY_MOST_CORNERS], curve[LY_MOST_CORNERS][LY_MOST_CORNERS];
} quadratic;

ly_plane ly_new_plane(const size_t groups, ly_arena *arena) {
  double *memory = ly_take(arena, 2 * groups, sizeof *memory);
  return (ly_plane){memory, memory + groups, 0};
}

int ly_touch(const ly_society *society, ly_plane *plane) {
  plane->worth = ly_ede_gain(society, plane->gain, plane->weight);
  double size = plane->worth;
  for (size_t g = 0; isfinite(size) && g < society->groups.n; g++)
    size += plane->weight[g];
  return isfinite(size);
}

ly_mix ly_new_mix(const ly_society *society, ly_arena *arena) {
  const size_t groups = society->groups.n;
  ly_mix mix = {.society = society,
                .plane = ly_new_plane(groups, arena),
                .trial = ly_new_plane(groups, arena),
                .scratch = ly_take(arena, groups, sizeof(double))};
  for (size_t k = 0; k < LY_MOST_CORNERS; k++)
    mix.corner[k] = ly_take(arena, groups, sizeof(double));
  return mix;
}

/* Returns the greatest slope. */
static double fit_slopes(const ly_mix *mix, quadratic *q) {
  double steepest = 0;
  for (size_t k = 0; k < mix->count; k++) {
    q->slope[k] = 0;
    for (size_t g = 0; g < mix->society->groups.n; g++)
      q->slope[k] += mix->plane.weight[g] * (mix->corner[k][g] - mix->plane.gain[g]);
    if (q->slope[k] > steepest) steepest = q->slope[k];
  }
  return steepest;
}

/* The curvature is the aversion times a weighted covariance of the groups' rises. */
static void fit_curvature(const ly_mix *mix, quadratic *q) {
  const ly_population *groups = &mix->society->groups;
  const ly_plane *at = &mix->plane;
  double *level = mix->scratch, mass = 0;
  for (size_t g = 0; g < groups->n; g++) {
    level[g] = groups->people[g];
    if (groups->atkinson) level[g] = level[g] * groups->health[g] + at->gain[g];
    mass += at->weight[g] * level[g];
  }
  for (size_t k = 0; k < mix->count; k++)
    for (size_t j = 0; j <= k; j++)
      q->curve[k][j] = 0;
  for (size_t g = 0; g < groups->n; g++) {
    double rise[LY_MOST_CORNERS];
    for (size_t k = 0; k < mix->count; k++) {
      rise[k] = (mix->corner[k][g] - at->gain[g]) / level[g] - q->slope[k] / mass;
      const double pull = mix->society->aversion * at->weight[g] * level[g] * rise[k];
      for (size_t j = 0; j <= k; j++)
        q->curve[j][k] = q->curve[k][j] += pull * rise[j];
    }
  }
}

/* Moves `share` towards the quadratic's best, each time from the least to the greatest slope. */
static void trade(quadratic *q, const size_t count, const double enough, double *share) {
  for (int round = 0; round < TRADES; round++) {
    size_t to = 0, from = count;
    for (size_t k = 0; k < count; k++) {
      if (q->slope[k] > q->slope[to]) to = k;
      if (share[k] > 0 && (from == count || q->slope[k] < q->slope[from])) from = k;
    }
    if (from == count) return;
    const double slope = q->slope[to] - q->slope[from];
    if (!(slope > enough)) return;
    const double curve = q->curve[to][to] + q->curve[from][from] - 2 * q->curve[to][from];
    const double moved = curve * share[from] > slope ? slope / curve : share[from];
    share[to] += moved;
    share[from] -= moved;
    for (size_t k = 0; k < count; k++)
      q->slope[k] -= moved * (q->curve[to][k] - q->curve[from][k]);
  }
}

static double slope_along(const ly_plane *plane, const double *way, const size_t groups) {
  double slope = 0;
  for (size_t g = 0; g < groups; g++)
    slope += plane->weight[g] * way[g];
  return slope;
}

/* Goes towards the shares `aim` until the slope has all but gone. Returns 0 if it cannot. */
static int advance(ly_mix *mix, const double *aim) {
  const size_t groups = mix->society->groups.n;
  double *way = mix->scratch;
  for (size_t g = 0; g < groups; g++) {
    way[g] = 0;
    for (size_t k = 0; k < mix->count; k++)
      way[g] += (aim[k] - mix->share[k]) * (mix->corner[k][g] - mix->plane.gain[g]);
  }
  const double start = slope_along(&mix->plane, way, groups);
  double low = 0, high = 1, step = 1;
  for (int round = 0; start > 0 && round < HALVINGS; round++) {
    for (size_t g = 0; g < groups; g++)
      mix->trial.gain[g] = mix->plane.gain[g] + step * way[g];
    const double slope =
        ly_touch(mix->society, &mix->trial) ? slope_along(&mix->trial, way, groups) : -INFINITY;
    if (slope >= -start / 4 && (round == 0 || slope <= start / 2)) {
      const ly_plane reached = mix->trial;
      mix->trial = mix->plane;
      mix->plane = reached;
      for (size_t k = 0; k < mix->count; k++)
        mix->share[k] = (1 - step) * mix->share[k] + step * aim[k];
      return 1;
    }
    *(slope > 0 ? &low : &high) = step;
    step = (low + high) / 2;
  }
  return 0;
}

void ly_improve_mix(ly_mix *mix, const double enough) {
  quadratic q;
  double aim[LY_MOST_CORNERS];
  for (int round = 0; round < NEWTON_STEPS && fit_slopes(mix, &q) > enough; round++) {
    fit_curvature(mix, &q);
    for (size_t k = 0; k < mix->count; k++)
      aim[k] = mix->share[k];
    trade(&q, mix->count, enough / 2, aim);
    if (!advance(mix, aim)) return;
  }
}
