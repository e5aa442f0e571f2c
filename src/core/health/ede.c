#include "ede.h"

#include "../base/exponential.h"
#include "../base/sum.h"

/* The share of its health at which a group counts as having none. */
static const double NO_HEALTH = 1e-12;

/* Past this exponent a part that has underflowed could still matter. */
static const double STEEPEST = 500;

/* The group whose x, after the move, leads the sum. */
static double leading_x(const ly_society *s) {
  double lead = s->above[0] + s->moved[0];
  for (size_t g = 1; g < s->groups.n; g++) {
    const double x = s->above[g] + s->moved[g];
    if (s->power > 0 ? x > lead : x < lead) lead = x;
  }
  return lead;
}

static double term(const ly_society *s, const size_t g, const double lead) {
  return s->share[g] * exp(s->power * (s->above[g] + s->moved[g] - lead));
}

/* Writes each group's part of the sum after the move. */
static void write_parts(const ly_society *s, double *part) {
  const double lead = leading_x(s);
  ly_sum sum = {0, 0};
  for (size_t g = 0; g < s->groups.n; g++) {
    part[g] = term(s, g, lead);
    sum = ly_plus(sum, part[g]);
  }
  for (size_t g = 0; g < s->groups.n; g++)
    part[g] /= ly_total(sum);
}

/* The change in the mean of x. A sum that stays near 1 is found from its change. */
static double mean_move(const ly_society *s) {
  const double power = s->power;
  ly_sum sum = {0, 0};
  for (size_t g = 0; g < s->groups.n; g++) {
    sum = ly_plus(sum, power * s->moved[g] < STEEPEST
                           ? s->part[g] * ly_decay_integral(-power, s->moved[g])
                           : term(s, g, 0) / power);
  }
  const double change = power * ly_total(sum);
  if (change > -0.5 && change < 1e100) return ly_decay_duration(-power, ly_total(sum));
  const double lead = leading_x(s);
  sum = (ly_sum){0, 0};
  for (size_t g = 0; g < s->groups.n; g++)
    sum = ly_plus(sum, term(s, g, lead));
  return lead + log(ly_total(sum)) / power;
}

/* log((from + change) / from) */
static double log_growth(const double from, const double change) {
  const double ratio = change / from;
  if (isinf(ratio)) return log(change) - log(from);
  return ratio < -0.5 ? log((from + change) / from) : log1p(ratio);
}

ly_society ly_judge(const ly_population *groups, const double aversion, double *memory) {
  const size_t n = groups->n;
  ly_society s = {*groups, aversion, groups->atkinson - aversion, 0, 0, NULL, NULL, NULL, NULL};
  s.share = memory;
  s.above = memory + n;
  s.part = memory + 2 * n;
  s.moved = memory + 3 * n;
  ly_sum people = {0, 0}, health = {0, 0};
  double worst = INFINITY;
  for (size_t g = 0; g < n; g++) {
    people = ly_plus(people, groups->people[g]);
    worst = fmin(worst, groups->health[g]);
  }
  s.people = ly_total(people);
  for (size_t g = 0; g < n; g++) {
    const double gap = groups->health[g] - worst;
    s.part[g] = s.share[g] = groups->people[g] / s.people;
    s.above[g] = 0;
    s.moved[g] = groups->atkinson ? log_growth(worst, gap) : gap;
    health = ly_plus(health, s.share[g] * groups->health[g]);
  }
  const double mean = mean_move(&s);
  write_parts(&s, s.part);
  for (size_t g = 0; g < n; g++)
    s.above[g] = s.moved[g] - mean;
  if (aversion == 0)
    s.ede = ly_total(health);
  else if (groups->atkinson)
    s.ede = mean < STEEPEST ? worst * exp(mean) : exp(log(worst) + mean);
  else
    s.ede = worst + mean;
  return s;
}

int ly_keeps_health(const ly_population *groups, const size_t group, const double gain) {
  const double health = groups->health[group];
  return !groups->atkinson || health + gain / groups->people[group] > NO_HEALTH * health;
}

static double total_gain(const ly_society *s, const double *gain) {
  ly_sum sum = {0, 0};
  for (size_t g = 0; g < s->groups.n; g++)
    sum = ly_plus(sum, gain[g]);
  return ly_total(sum);
}

double ly_ede_gain(const ly_society *s, const double *gain, double *slope) {
  const ly_population *groups = &s->groups;
  for (size_t g = 0; g < groups->n; g++) {
    if (!ly_keeps_health(groups, g, gain[g])) return NAN;
    const double each = gain[g] / groups->people[g];
    s->moved[g] = groups->atkinson ? log_growth(groups->health[g], each) : each;
    if (slope) slope[g] = 1;
  }
  if (s->aversion == 0) return total_gain(s, gain);
  const double move = mean_move(s);
  if (slope) {
    write_parts(s, slope);
    const double ede = groups->atkinson ? s->ede * exp(move) : 0;
    for (size_t g = 0; g < groups->n; g++) {
      slope[g] /= s->share[g];
      if (groups->atkinson) slope[g] *= ede / (groups->health[g] + gain[g] / groups->people[g]);
    }
  }
  return s->people * (groups->atkinson ? s->ede * expm1(move) : move);
}

/* (exp(rate x) - 1 - rate x) / rate */
static double bend(const double rate, const double x) {
  const double z = rate * x;
  if (!(fabs(z) < 0.5)) return z < STEEPEST ? (expm1(z) - z) / rate : NAN;
  double series = 1;
  for (int k = 17; k > 2; k--)
    series = 1 + series * z / k;
  return series * z * x / 2;
}

/* ((1 + r)^power - 1) / power - r, in the form that does not cancel at this aversion. */
static double power_bend(const ly_society *s, const double r) {
  const double x = log1p(r);
  if (s->aversion >= 0.5) return bend(s->power, x) - bend(1, x);
  return (1 + r) * s->aversion * (bend(s->aversion, -x) - bend(1, -x)) / s->power;
}

/* A group's gain a head; under Atkinson's index, as a share of its health. */
static double rise(const ly_population *groups, const double *gain, const size_t g) {
  return gain[g] / groups->people[g] / (groups->atkinson ? groups->health[g] : 1);
}

/* The gain in EDE less what its tangent gives; NaN where this way would lose digits. */
static double curvature_loss(const ly_society *s, const double *gain) {
  const ly_population *groups = &s->groups;
  /* Counted from one group's rise, so that equal rises lose exactly nothing. */
  size_t lead = 0;
  for (size_t g = 1; g < groups->n; g++)
    if (s->part[g] > s->part[lead]) lead = g;
  const double origin = rise(groups, gain, lead);
  ly_sum mean = {0, 0}, bent = {0, 0};
  for (size_t g = 0; g < groups->n; g++)
    mean = ly_plus(mean, s->part[g] * (rise(groups, gain, g) - origin));
  const double growth = 1 + origin + ly_total(mean);
  for (size_t g = 0; g < groups->n; g++) {
    const double apart = rise(groups, gain, g) - origin - ly_total(mean);
    bent = ly_plus(bent, s->part[g] * (groups->atkinson ? power_bend(s, apart / growth)
                                                        : bend(s->power, apart)));
  }
  if (!(s->power * ly_total(bent) > -0.5)) return NAN;
  const double move = ly_decay_duration(-s->power, ly_total(bent));
  return s->people * (groups->atkinson ? s->ede * growth * expm1(move) : move);
}

ly_equity_impact ly_impact_on(const ly_society *s, const double *gain) {
  const double health = total_gain(s, gain), ede = ly_ede_gain(s, gain, NULL);
  if (s->aversion == 0 || isnan(ede)) return (ly_equity_impact){health, ede, ede - health};
  ly_sum equity = {curvature_loss(s, gain), 0};
  double terms = fabs(equity.rounded), plain_terms = fabs(ede);
  for (size_t g = 0; g < s->groups.n; g++) {
    /* Under Kolm's index a gain that all share alike adds no equity. */
    const double own = s->groups.atkinson ? gain[g] : gain[g] - s->share[g] * health;
    const double added = expm1(-s->aversion * s->above[g]) * own;
    equity = ly_plus(equity, added);
    terms += fabs(added);
    plain_terms += fabs(gain[g]);
  }
  return (ly_equity_impact){health, ede, terms < plain_terms ? ly_total(equity) : ede - health};
}
