#include "survival.h"

#include "../base/exponential.h"
#include "../base/quadrature.h"
#include "../base/simd.h"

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

/* The rate and the end of the piece that holds `time`. `piece` remembers the place. */
static discount_phase piece_phase(const ly_pieces pieces, const double time, size_t *piece) {
  while (*piece + 1 < pieces.count && pieces.piece[*piece + 1].from <= time)
    ++*piece;
  return (discount_phase){1, pieces.piece[*piece].rate,
                          *piece + 1 < pieces.count ? pieces.piece[*piece + 1].from : INFINITY};
}

/* The phase that starts at `time`. */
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
    const double shortest = fmin(SHORT_STEP, 1e-5 / hazard);
    const double smooth = fmax((time + law.shift) / (3 + fabs(law.exponent - 1)), shortest);
    return (discount_phase){factor, 0, time + fmin(smooth, 1 / hazard)};
  }
  discount_phase phase = piece_phase(discount->pieces, time, piece);
  phase.factor = factor;
  return phase;
}

/* Whether the rest of life counts for nothing, because nobody is left or D has fallen to 0. */
static int is_spent(const ly_discount *discount, const double alive, const double factor) {
  if (factor == 0 && discount->kind == LY_POWER_LAW && discount->law.shift > 0) return 1;
  return alive < NEGLIGIBLE && alive * factor <= NEGLIGIBLE * ly_discount_factor(discount, 1);
}

/* The piece that holds an age, or `count` past the last. Pieces last a year at most, and usually
   just that. */
static size_t piece_of(const ly_age_weights *weights, const double age) {
  size_t low = (size_t)(age - weights->from[0]), high = weights->count;
  if (low >= high) return high;
  low -= weights->from[low] > age;
  if (weights->from[low + 1] > age) return low;
  while (low < high) {
    const size_t middle = (low + high + 1) / 2;
    if (weights->from[middle] <= age)
      low = middle;
    else
      high = middle - 1;
  }
  return low;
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

void ly_yearly_decays(const double *risk, const size_t years, double *decay) {
  for (size_t year = 0; year < years; year++)
    decay[year] = risk[year] < 1 ? -log1p(-risk[year]) : 0;
}

/* No decay is larger, since a risk below 1 is at most 1 - 2^-53. */
static const double STEEPEST_DECAY = 37;

static double risk_under(const ly_survival *survival, const size_t year, const double ratio) {
  const double risk = survival->risk[year];
  return ratio == 1 || risk == 1 ? risk : -expm1(-ratio * survival->decay[year]);
}

/* The share that dies in a step of those alive at its start, `rest` years before the year ends. */
static double linear_fall(const double risk, const double length, const double rest) {
  return risk * length / (1 - risk + risk * rest);
}

/* How far a walk has come, and the pieces of the weights and of the discount that it is in. */
typedef struct {
  double time, alive, sum;
  size_t piece, discount_piece;
} walk_state;

/* A stride is short and its rate mild, so that nothing overflows between two checks of the walk. */
enum { LONGEST_STRIDE = 128 };
static const double STEEPEST_STRIDE_RATE = 1;

/* For so many whole years, each year's D is that of the year before times exp(-rate). */
typedef struct {
  double years, rate;
} steady_span;

static steady_span steady_from(const ly_discount *discount, const double horizon,
                               walk_state *state) {
  if (discount->kind == LY_POWER_LAW) return (steady_span){0, 0};
  steady_span span = {horizon - state->time, discount->rate};
  if (discount->kind == LY_PIECEWISE) {
    const double time = discount->discrete ? floor(state->time) + discount->offset : state->time;
    const discount_phase piece = piece_phase(discount->pieces, time, &state->discount_piece);
    /* A discrete year reads D at one time, which must not be the start of the next piece. */
    span = (steady_span){earlier(span.years, piece.until - time - discount->discrete), piece.rate};
  }
  span.years = fabs(span.rate) <= STEEPEST_STRIDE_RATE ? floor(span.years) : 0;
  return span;
}

/* The integrals of u^k exp(-hazard u) D(time + u) / D(time) from 0 to 1. Returns exp(-rate). Under
   a discrete timing D drops once within the year, when a whole number of years has passed. */
static double year_moments(const ly_discount *discount, const double time, const double rate,
                           const double hazard, double *moment) {
  const double yearly = exp(-rate);
  decay_moments(discount->discrete ? hazard : hazard + rate, moment);
  if (!discount->discrete) return yearly;
  const double drop = floor(time) + 1 - time;
  double early[LY_CUBIC_TERMS + 1], power = drop;
  decay_moments(hazard * drop, early);
  for (int k = 0; k <= LY_CUBIC_TERMS; k++) {
    moment[k] = yearly * moment[k] + (1 - yearly) * power * early[k];
    power *= drop;
  }
  return yearly;
}

static double weigh_moments(const ly_cubic *weight, const double *moment) {
  const double *term = weight->term;
  return (term[0] * moment[0] + term[1] * moment[1]) + (term[2] * moment[2] + term[3] * moment[3]);
}

/* How many pieces in a row, up to `most`, are whole years. */
static size_t whole_pieces(const ly_age_weights *weights, const size_t piece, const double most) {
  const double *from = weights->from + piece;
  const size_t limit = (size_t)earlier(most, (double)(weights->count - piece));
  if (from[limit] - from[0] == (double)limit) return limit;
  size_t years = 0;
  while (years < limit && from[years + 1] - from[years] == 1)
    years++;
  return years;
}

/* Each year's chance of surviving, from `year` on. */
static void surviving_shares(const ly_survival *survival, const size_t year, const size_t years,
                             const double ratio, double *share) {
  if (ratio == 1 || ratio * STEEPEST_DECAY > LY_QUICK_EXP_LIMIT) {
    for (size_t i = 0; i < years; i++)
      share[i] = 1 - risk_under(survival, year + i, ratio);
    return;
  }
  const double *decay = survival->decay + year, *risk = survival->risk + year;
  LY_SIMD
  for (size_t i = 0; i < years; i++)
    share[i] = (risk[i] < 1 ? 1.0 : 0.0) * ly_quick_exp(-ratio * decay[i]);
}

/* From a birthday, crosses the whole years that follow, in the table or in its tail. `factor` is D
   at the start. Returns whether there were any. */
static int stride(const ly_life *life, const ly_discount *discount, const ly_person *person,
                  const double factor, walk_state *state) {
  const ly_survival *survival = &life->survival;
  const size_t year = (size_t)(life->weights.from[state->piece] - survival->first);
  const int in_tail = year >= survival->years;
  const steady_span steady = steady_from(discount, person->horizon, state);
  if (steady.years < 1) return 0;
  const double most = earlier(steady.years, in_tail ? INFINITY : (double)(survival->years - year));
  const size_t years = whole_pieces(&life->weights, state->piece, earlier(most, LONGEST_STRIDE));
  if (!years) return 0;

  const ly_cubic *weight = life->weights.piece + state->piece;
  const double hazard = in_tail ? person->ratio * survival->hazard : 0;
  double moment[LY_CUBIC_TERMS + 1], share[LONGEST_STRIDE];
  const double yearly = year_moments(discount, state->time, steady.rate, hazard, moment);
  double sum = 0, alive = state->alive, scale = alive * factor;
  if (in_tail) {
    const double left = exp(-hazard);
    for (size_t i = 0; i < years; i++) {
      sum += scale * weigh_moments(weight + i, moment);
      scale *= left * yearly;
      alive *= left;
    }
  } else {
    surviving_shares(survival, year, years, person->ratio, share);
    const int flat = life->weights.stepped;
    for (size_t i = 0; i < years; i++) {
      const double risk = 1 - share[i];
      sum += scale * (flat ? weight[i].term[0] * (moment[0] - risk * moment[1])
                           : weigh_moments(weight + i, moment) -
                                 risk * weigh_moments(weight + i, moment + 1));
      scale *= share[i] * yearly;
      alive *= share[i];
    }
  }
  state->sum += sum;
  state->alive = alive;
  state->piece += years;
  state->time = life->weights.from[state->piece] - person->age;
  return 1;
}

/* The same after the last knot, where the years are a geometric series and may have no end. */
static int stride_past_knots(const ly_life *life, const ly_discount *discount,
                             const ly_person *person, const double factor, walk_state *state) {
  const steady_span steady = steady_from(discount, person->horizon, state);
  const double hazard = person->ratio * life->survival.hazard, decay = hazard + steady.rate;
  if (steady.years < 1 || isinf(hazard)) return 0;
  double moment[LY_CUBIC_TERMS + 1];
  year_moments(discount, state->time, steady.rate, hazard, moment);
  const double series = ly_decay_integral(decay, steady.years) / ly_decay_integral(decay, 1);
  state->sum += ly_weigh(state->alive * factor * life->weights.held * moment[0], series);
  state->alive *= exp(-hazard * steady.years);
  state->time += steady.years;
  return 1;
}

/* Goes through life step by step, until it ends or reaches a knot whose value is known. */
static double walk(const ly_life *life, const ly_discount *discount, const ly_person *person) {
  const ly_survival *survival = &life->survival;
  const ly_age_weights *weights = &life->weights;
  const double age = person->age;
  walk_state at = {.alive = 1, .piece = piece_of(weights, age)};
  while (at.time < person->horizon && isfinite(at.sum)) {
    while (at.piece < weights->count && weights->from[at.piece + 1] - age <= at.time)
      at.piece++;
    const double from = weights->from[at.piece];
    const int mortal = at.time >= person->safe, past_knots = at.piece == weights->count;
    const size_t year = mortal ? (size_t)(from - survival->first) : 0;
    const int in_tail = mortal && year >= survival->years;
    if (in_tail && survival->hazard == 0) break;

    const double hazard = in_tail ? person->ratio * survival->hazard : 0;
    const discount_phase phase = phase_at(discount, at.time, hazard, &at.discount_piece);
    if (at.time > 0 && is_spent(discount, at.alive, phase.factor)) break;
    if (past_knots) {
      if (in_tail && discount->discrete &&
          stride_past_knots(life, discount, person, phase.factor, &at))
        continue;
    } else if (mortal && !life->at_knots && from - age == at.time &&
               from == survival->first + (double)year) {
      if (stride(life, discount, person, phase.factor, &at)) continue;
    }

    const double knot = past_knots ? INFINITY : weights->from[at.piece + 1] - age;
    const double until = earlier(earlier(knot, phase.until),
                                 earlier(person->horizon, mortal ? INFINITY : person->safe));
    const double scale = at.alive * phase.factor;
    if (isinf(until))
      return at.sum +
             ly_weigh(scale * weights->held, ly_decay_integral(phase.rate + hazard, until));

    life_step step = {at.time, until - at.time, 0, hazard * (until - at.time), {{0}}};
    if (step.length == 0) break; /* a hazard so high that the rest is lost in rounding */
    step.weight = step_weight(weights, at.piece, age, &step);
    if (mortal && !in_tail)
      step.fall = linear_fall(risk_under(survival, year, person->ratio), step.length,
                              (survival->first + (double)year + 1 - age) - at.time);

    double left = 0;
    at.sum += follows_power_law(discount) ? at.alive * power_law_step(&step, discount)
                                          : scale * exponential_step(&step, phase.rate, &left);
    if (life->at_knots && mortal && until == knot)
      return left > 0 ? at.sum + scale * left * life->at_knots[at.piece + 1] : at.sum;
    at.alive *= in_tail ? exp(-step.decay) : 1 - step.fall;
    at.time = until;
  }
  return at.sum;
}

/* The commonest case, a weight that is flat through the year of age, needs no walk. */
double ly_expected_years(const ly_life *life, const ly_discount *discount,
                         const ly_person *person) {
  const ly_age_weights *weights = &life->weights;
  if (!life->at_knots || !weights->stepped || weights->from[0] != life->survival.first)
    return walk(life, discount, person);
  const size_t year = piece_of(weights, person->age);
  if (person->safe > 0 || year >= life->survival.years) return walk(life, discount, person);
  const double rest = weights->from[year + 1] - person->age, z = discount->rate * rest;
  const double fall = linear_fall(risk_under(&life->survival, year, person->ratio), rest, rest);
  const double change = z == 0 ? 0 : ly_quick_expm1(-z); /* in D over the rest of the year */
  const double span = fabs(z) < DBL_EPSILON ? rest : -change / discount->rate;
  return weights->piece[year].term[0] * span * (1 - fall * ly_decay_centre(z)) +
         (1 - fall) * (1 + change) * life->at_knots[year + 1];
}

void ly_years_at_knots(ly_life *life, const ly_discount *discount, const double ratio,
                       double *at_knots) {
  const double *from = life->weights.from;
  life->at_knots = at_knots;
  for (size_t knot = life->weights.count + 1; knot-- > 0 && from[knot] >= life->survival.first;)
    at_knots[knot] = walk(life, discount, &(ly_person){from[knot], 0, ratio, INFINITY});
}
