#include "ede_switch.h"

#include "../base/exponential.h"

#include <stdlib.h>

/* Amounts that differ by less than these shares of themselves are taken as equal. */
static const double SAME_INPUT = 1e-14, SAME_AREA = 1e-12;

typedef struct {
  const ly_strip *strips;
  size_t count;
  int atkinson;
} contest;

/* The logarithms of the two sides' areas. */
typedef struct {
  double leader, rival;
} areas;

static double distance(const ly_sum from, const ly_sum to) {
  return (to.rounded - from.rounded) + (to.lost - from.lost);
}

static int by_level(const void *a, const void *b) {
  const ly_strip *first = a, *second = b;
  const double gap = distance(second->level, first->level);
  if (gap != 0) return gap > 0 ? 1 : -1;
  return (first->people > second->people) - (first->people < second->people);
}

static size_t list_steps(const ly_population *groups, const double *leader, const double *rival,
                         ly_strip *steps) {
  size_t count = 0;
  for (size_t g = 0; g < groups->n; g++) {
    if (fabs(leader[g] - rival[g]) <= SAME_INPUT * fabs(leader[g])) continue;
    const ly_sum health = {groups->health[g], 0};
    const double people = groups->people[g], led = leader[g] / people, rivalled = rival[g] / people;
    steps[count++] = (ly_strip){ly_plus(health, led), led, -people, 0, 0, 0};
    steps[count++] = (ly_strip){ly_plus(health, rivalled), rivalled, people, 0, 0, 0};
  }
  qsort(steps, count, sizeof *steps, by_level);
  return count;
}

/* Keeps the strips that are more than rounding, with x counted from the lowest. */
static size_t cut_strips(ly_strip *strips, const size_t steps, const int atkinson) {
  size_t count = 0;
  ly_sum height = {0, 0};
  double tallest = 0;
  for (size_t k = 0; k + 1 < steps; k++) {
    ly_strip strip = strips[k];
    height = ly_plus(height, strip.people);
    tallest = fmax(tallest, fabs(strip.people));
    strip.height = ly_total(height);
    strip.width = distance(strip.level, strips[k + 1].level);
    if (fabs(strip.height) <= SAME_INPUT * tallest ||
        strip.width <= SAME_INPUT * fmax(fabs(strip.gain), fabs(strips[k + 1].gain)))
      continue;
    const ly_sum lowest = count ? strips[0].level : strip.level;
    strip.x = distance(lowest, strip.level);
    if (atkinson) {
      strip.x = log1p(strip.x / lowest.rounded);
      strip.width = log1p(strip.width / strip.level.rounded);
    }
    strips[count++] = strip;
  }
  return count;
}

static double log_of_sum(const double a, const double b) {
  return a == -INFINITY ? b : fmax(a, b) + log1p(exp(-fabs(a - b)));
}

static areas areas_at(const contest *c, const double aversion) {
  const double power = c->atkinson - aversion, vanishing = -1e300;
  areas sum = {-INFINITY, -INFINITY};
  for (const ly_strip *strip = c->strips; strip < c->strips + c->count; strip++) {
    const double area = fmax(power * strip->x, vanishing) +
                        log(fabs(strip->height / c->strips->height)) +
                        ly_log_decay_integral(-power, strip->width);
    double *side = strip->height > 0 ? &sum.leader : &sum.rival;
    *side = log_of_sum(*side, area);
  }
  return sum;
}

static double lead(const areas at) {
  return at.leader - at.rival;
}

static double crossing(const contest *c, double ahead, double behind) {
  for (;;) {
    const double middle = ahead + (behind - ahead) / 2;
    if (middle <= ahead || middle >= behind) return behind;
    *(lead(areas_at(c, middle)) > 0 ? &ahead : &behind) = middle;
  }
}

/* Steps double while they are shown to be safe, and halve when not. */
static double first_crossing(const contest *c, const double from, const double to) {
  double at = from, step = to - from, last_ahead = NAN;
  areas start = areas_at(c, from);
  while (isfinite(lead(start)) && lead(start) >= -SAME_AREA) {
    if (lead(start) > SAME_AREA) last_ahead = at;
    if (at >= to) return INFINITY;
    const double next = fmin(at + step, to);
    const areas middle = areas_at(c, at + (next - at) / 2), end = areas_at(c, next);
    /* A convex curve is nowhere further below its chord than twice as far as in the middle. */
    const double sag = start.leader + end.leader - 2 * middle.leader;
    const double rival_sag = start.rival + end.rival - 2 * middle.rival;
    const double rounding = 4 * DBL_EPSILON * fabs(end.leader - start.leader);
    const int safe = fmin(lead(start), lead(end)) - sag - rounding > SAME_AREA;
    if (safe || fmax(sag, rival_sag) + rounding <= SAME_AREA || step <= SAME_AREA * at) {
      at = next;
      start = end;
      step = fmin(2 * step, to);
    } else {
      step /= 2;
    }
  }
  return isnan(last_ahead) ? from : crossing(c, last_ahead, at);
}

double ly_overtaking(const ly_population *groups, const double *leader, const double *rival,
                     const double from, const double to, ly_strip *strips) {
  const size_t steps = list_steps(groups, leader, rival, strips);
  const contest c = {strips, cut_strips(strips, steps, groups->atkinson), groups->atkinson};
  size_t won = 0;
  for (size_t k = 0; k < c.count; k++)
    won += strips[k].height > 0;
  if (won == c.count) return INFINITY;
  return won ? first_crossing(&c, from, to) : from;
}
