#include "survival.h"

#include "../base/exponential.h"
#include "../base/quadrature.h"

/* The walk stops when so small a share is still alive, after discounting too. */
static const double NEGLIGIBLE = 1e-13;

/* Under a power law, a step this short is taken as a straight line. */
static const double SHORT_STEP = 1e-6;

ly_cubic ly_cubic_through(const double *u, const double *value) {
  ly_cubic cubic = {{value[0], value[1], value[2], value[3]}};
  double *term = cubic.term;
  /* Newton's divided differences, then multiplied out. */
  for (int order = 1; order < LY_CUBIC_TERMS; order++)
    for (int i = LY_CUBIC_TERMS - 1; i >= order; i--)
      term[i] = (term[i] - term[i - 1]) / (u[i] - u[i - order]);
  for (int node = LY_CUBIC_TERMS - 2; node >= 0; node--)
    for (int i = node; i < LY_CUBIC_TERMS - 1; i++)
      term[i] -= u[node] * term[i + 1];
  return cubic;
}

double ly_cubic_at(const ly_cubic *cubic, const double u) {
  const double *term = cubic->term;
  return term[0] + u * (term[1] + u * (term[2] + u * term[3]));
}

/* The part of a cubic from u to u + width, as a cubic from 0 to 1. */
static ly_cubic cubic_part(const ly_cubic *cubic, const double u, const double width) {
  const double *term = cubic->term;
  return (ly_cubic){{ly_cubic_at(cubic, u), width * (term[1] + u * (2 * term[2] + 3 * u * term[3])),
                     width * width * (term[2] + 3 * u * term[3]), width * width * width * term[3]}};
}

/* A step in time over which all is smooth. As v runs from 0 to 1, the weight is weight(v), and the
   share that is still alive is (1 - fall v) exp(-decay v). */
typedef struct {
  double start, length, fall, decay;
  ly_cubic weight;
} life_step;

/* The weight times the share alive, at the point v of the step. */
static double step_height(const life_step *step, const double v) {
  const double alive = step->decay > 0 ? exp(-step->decay * v) : 1 - step->fall * v;
  return alive * ly_cubic_at(&step->weight, v);
}

/* The integrals of v^k exp(-z v) from 0 to 1 for k up to 4, each by a recurrence that is stable
   there. Returns exp(-z). */
static double decay_moments(const double z, double *moment) {
  static const double inverse[] = {0,        1,        1.0 / 2,  1.0 / 3,  1.0 / 4,  1.0 / 5,
                                   1.0 / 6,  1.0 / 7,  1.0 / 8,  1.0 / 9,  1.0 / 10, 1.0 / 11,
                                   1.0 / 12, 1.0 / 13, 1.0 / 14, 1.0 / 15, 1.0 / 16, 1.0 / 17,
                                   1.0 / 18, 1.0 / 19, 1.0 / 20};
  const double end = z == 0 ? 1 : exp(-z);
  if (!(fabs(z) < 1)) {
    moment[0] = (1 - end) / z;
    for (int k = 1; k <= 4; k++)
      moment[k] = (k * moment[k - 1] - end) / z;
    return end;
  }
  double series = 1;
  for (int k = z == 0 ? 5 : fabs(z) < 0.0625 ? 12 : 20; k > 5; k--)
    series = 1 + z * inverse[k] * series;
  moment[4] = end * series * inverse[5];
  for (int k = 4; k > 0; k--)
    moment[k - 1] = (z * moment[k] + end) * inverse[k];
  return end;
}

/* The step's integral under exp(-rate t). `left` gets the survivors at its end, discounted. */
static double exponential_step(const life_step *step, const double rate, double *left) {
  double moment[LY_CUBIC_TERMS + 1], sum = 0;
  *left = (1 - step->fall) * decay_moments(step->decay + rate * step->length, moment);
  for (int k = 0; k < LY_CUBIC_TERMS; k++)
    sum += step->weight.term[k] * (moment[k] - step->fall * moment[k + 1]);
  return sum * step->length;
}

/* The step's integral under a power law, discounted to time 0. */
static double power_law_step(const life_step *step, const ly_discount *discount) {
  if (step->length <= 2 * SHORT_STEP && step->decay < 1e-4)
    return ly_discount_line(discount, step->start, step->length, step_height(step, 0),
                            step_height(step, 1));
  double sum = 0;
  for (int i = 0; i < LY_GAUSS_POINTS; i++)
    sum += ly_gauss_weight(i) * step_height(step, ly_gauss_node(i)) *
           ly_discount_factor(discount, step->start + ly_gauss_node(i) * step->length);
  return sum * step->length;
}

/* From some time until `until`, D is `factor` and falls at `rate`; or it follows a power law. */
typedef struct {
  double factor, rate, until;
} discount_phase;

static int follows_power_law(const ly_discount *discount) {
  return discount->kind == LY_POWER_LAW && !discount->discrete;
}

/* The phase that starts at `time`. `piece` remembers the place in a piecewise discount. */
static discount_phase phase_at(const ly_discount *discount, const double time, const double hazard,
                               size_t *piece) {
  if (discount->discrete) {
    const double year = floor(time);
    return (discount_phase){ly_discount_factor(discount, year + discount->offset), 0, year + 1};
  }
  if (ly_discount_is_memoryless(discount))
    return (discount_phase){time > 0 ? exp(-discount->rate * time) : 1, discount->rate, INFINITY};
  const double factor = ly_discount_factor(discount, time);
  if (follows_power_law(discount)) {
    /* Quadrature needs steps over which D and S change little. D is steepest at the start. */
    const ly_power_law law = discount->law;
    const double smooth = fmax((time + law.shift) / (3 + fabs(law.exponent - 1)), SHORT_STEP);
    return (discount_phase){factor, 0, time + fmin(smooth, 1 / hazard)};
  }
  const ly_pieces pieces = discount->pieces;
  while (*piece + 1 < pieces.count && pieces.piece[*piece + 1].from <= time)
    ++*piece;
  return (discount_phase){factor, pieces.piece[*piece].rate,
                          *piece + 1 < pieces.count ? pieces.piece[*piece + 1].from : INFINITY};
}

/* Whether the rest of life counts for nothing, because nobody is left or D has fallen to 0. */
static int is_spent(const ly_discount *discount, const double alive, const double factor) {
  if (factor == 0 && discount->kind == LY_POWER_LAW && discount->law.shift > 0) return 1;
  return alive < NEGLIGIBLE && alive * factor <= NEGLIGIBLE * ly_discount_factor(discount, 1);
}

/* The piece that holds an age, or one before it: pieces last a year at most. */
static size_t piece_near(const ly_age_weights *weights, const double age) {
  const size_t guess = (size_t)(age - weights->from[0]);
  if (guess >= weights->count) return weights->count;
  return guess - (weights->from[guess] > age);
}

/* The weight over one step of someone now of this age, as a cubic from 0 to 1. */
static ly_cubic step_weight(const ly_age_weights *weights, const size_t piece, const double age,
                            const life_step *step) {
  if (piece == weights->count) return (ly_cubic){{weights->held, 0, 0, 0}};
  const double from = weights->from[piece], scale = 1 / (weights->from[piece + 1] - from);
  return cubic_part(&weights->piece[piece], (step->start - (from - age)) * scale,
                    step->length * scale);
}

static double earlier(const double a, const double b) {
  return a < b ? a : b;
}

/* The share that dies in a step of those alive at its start, `rest` years before the year ends. */
static double linear_fall(const double risk, const double length, const double rest) {
  return risk * length / (1 - risk + risk * rest);
}

/* Goes through life step by step, until it ends or reaches a knot whose value is known. */
static double walk(const ly_life *life, const ly_discount *discount, const double age,
                   const double safe) {
  const ly_survival *survival = &life->survival;
  const ly_age_weights *weights = &life->weights;
  size_t piece = piece_near(weights, age), discount_piece = 0;
  double time = 0, alive = 1, sum = 0;
  for (;;) {
    while (piece < weights->count && weights->from[piece + 1] - age <= time)
      piece++;
    const int mortal = time >= safe;
    const size_t year = mortal ? (size_t)(weights->from[piece] - survival->first) : 0;
    const int in_tail = mortal && year >= survival->years;
    if (in_tail && survival->hazard == 0) return sum;

    const double hazard = in_tail ? survival->hazard : 0;
    const discount_phase phase = phase_at(discount, time, hazard, &discount_piece);
    if (time > 0 && is_spent(discount, alive, phase.factor)) return sum;
    const double knot = piece < weights->count ? weights->from[piece + 1] - age : INFINITY;
    const double until = earlier(earlier(knot, phase.until), mortal ? INFINITY : safe);
    const double scale = alive * phase.factor;
    if (isinf(until))
      return sum + ly_weigh(scale * weights->held, ly_decay_integral(phase.rate + hazard, until));

    life_step step = {time, until - time, 0, hazard * (until - time), {{0}}};
    if (step.length == 0) return sum; /* a hazard so high that the rest is lost in rounding */
    step.weight = step_weight(weights, piece, age, &step);
    if (mortal && !in_tail)
      step.fall = linear_fall(survival->risk[year], step.length,
                              (survival->first + (double)year + 1 - age) - time);

    double left = 0;
    sum += follows_power_law(discount) ? alive * power_law_step(&step, discount)
                                       : scale * exponential_step(&step, phase.rate, &left);
    if (life->at_knots && mortal && until == knot)
      return left > 0 ? sum + scale * left * life->at_knots[piece + 1] : sum;
    if (!isfinite(sum)) return sum;
    alive *= in_tail ? exp(-step.decay) : 1 - step.fall;
    time = until;
  }
}

/* The commonest case, a weight that is flat through the year of age, needs no walk. */
double ly_expected_years(const ly_life *life, const ly_discount *discount, const double age,
                         const double safe) {
  const ly_age_weights *weights = &life->weights;
  if (!life->at_knots || !weights->stepped || weights->from[0] != life->survival.first)
    return walk(life, discount, age, safe);
  const size_t year = piece_near(weights, age);
  if (safe > 0 || year >= life->survival.years) return walk(life, discount, age, safe);
  const double rest = weights->from[year + 1] - age, z = discount->rate * rest;
  const double fall = linear_fall(life->survival.risk[year], rest, rest);
  const double change = z == 0 ? 0 : ly_quick_expm1(-z); /* in D over the rest of the year */
  const double span = fabs(z) < DBL_EPSILON ? rest : -change / discount->rate;
  return weights->piece[year].term[0] * span * (1 - fall * ly_decay_centre(z)) +
         (1 - fall) * (1 + change) * life->at_knots[year + 1];
}

void ly_years_at_knots(ly_life *life, const ly_discount *discount, double *at_knots) {
  const double *from = life->weights.from;
  life->at_knots = at_knots;
  for (size_t knot = life->weights.count + 1; knot-- > 0 && from[knot] >= life->survival.first;)
    at_knots[knot] = walk(life, discount, from[knot], 0);
}
