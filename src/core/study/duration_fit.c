#include "duration_fit.h"

#include <math.h>

enum { MOST_STEPS = 200 };

/* Below this curvature the closed forms cancel, and two terms of their series are exact. */
static const double NEARLY_STRAIGHT = 1e-5;

/* log((exp(z) - 1) / z), and its derivative in `slope`. */
static double log_mean_growth(const double z, double *slope) {
  const double size = fabs(z);
  if (size < 0.01) {
    *slope = 0.5 + z / 12;
    return z / 2 + z * z * (1.0 / 24 - z * z * (1.0 / 2880 - z * z / 181440));
  }
  const double lost = -expm1(-size), rising = 1 / lost - 1 / size;
  *slope = z > 0 ? rising : 1 - rising;
  return fmax(z, 0) + log(lost / size);
}

/* The rate, above 0, at which the first `early` years have the share `gained` of the utility and
   the last `late` years the share `left`. `lead` is `gained` less the early share of the time.
   Complements come apart because subtracting from 1 would lose the small ones. */
static double positive_rate(const double early, const double late, const double horizon,
                            const double gained, const double left, const double lead) {
  const double endless_rate = -(gained < 0.5 ? log1p(-gained) : log(left)) / early;
  if (endless_rate * late > 40) return endless_rate; /* the horizon no longer matters */

  /* Newton's method on the log odds of the utility, which are nearly linear in the rate. */
  const double x = early / horizon, y = late / horizon;
  const double target = log1p(lead / x / left);
  double low = 0, high = endless_rate * horizon, k = fmin(2 * target, high);
  for (int step = 0; step < MOST_STEPS; step++) {
    double early_slope, late_slope;
    const double excess =
        log_mean_growth(k * x, &early_slope) - log_mean_growth(-k * y, &late_slope) - target;
    const double next = k - excess / (x * early_slope + y * late_slope);
    if (fabs(next - k) <= 1e-11 * k) return next / horizon;
    *(excess > 0 ? &high : &low) = k;
    k = next > low && next < high ? next : (low + high) / 2;
  }
  return k / horizon;
}

double ly_rate_through(const double time, const double utility, const double horizon) {
  const int at_once = time == 0 || utility == 1, at_last = time == horizon || utility == 0;
  if (at_once && at_last) return NAN;
  if (at_once || at_last) return at_once ? INFINITY : -INFINITY;
  const double lead = utility - time / horizon, rest = horizon - time;
  if (lead == 0) return 0;
  /* A negative rate is a positive one with time running backwards. */
  return lead > 0 ? positive_rate(time, rest, horizon, utility, 1 - utility, lead)
                  : -positive_rate(rest, time, horizon, 1 - utility, utility, -lead);
}

/* Every family is searched along a `bend`: 0 is the straight line, more bend raises the whole
   curve, and no point of the curve does much of its rising within one BEND_STEP. */
static const double BEND_STEP = 0.5;

typedef struct {
  double bend;
  double over, under;      /* squared residuals where the curve is above and below the points */
  double slope, curvature; /* of half their sum along the bend; Gauss and Newton's curvature */
} trial;

static double squares(const trial *tried) {
  return tried->over + tried->under;
}

static void add_residual(trial *tried, const double residual, const double derivative) {
  *(residual > 0 ? &tried->over : &tried->under) += residual * residual;
  tried->slope += residual * derivative;
  tried->curvature += derivative * derivative;
}

/* The exponential and hyperbolic curves differ only in the second term of their series. */
static trial try_nearly_straight(const ly_duration_point *points, const size_t n, const double bend,
                                 const double second_term) {
  trial tried = {.bend = bend};
  for (size_t i = 0; i < n; i++) {
    const double x = points[i].time, spread = x * (1 - x), skew = second_term * bend * (1 - 2 * x);
    add_residual(&tried, x - points[i].utility + spread * bend * (0.5 + skew),
                 spread * (0.5 + 2 * skew));
  }
  return tried;
}

/* rate * horizon = sinh(bend) */
static trial try_exponential(const ly_duration_point *points, const size_t n, const double bend) {
  if (fabs(bend) < NEARLY_STRAIGHT) return try_nearly_straight(points, n, bend, 1.0 / 12);
  trial tried = {.bend = bend};
  const double k = sinh(fabs(bend)), whole = -expm1(-k), pace = sqrt(1 + k * k) / whole;
  for (size_t i = 0; i < n; i++) {
    const double x = bend > 0 ? points[i].time : 1 - points[i].time;
    const double part = -expm1(-k * x), share = part / whole;
    add_residual(&tried, (bend > 0 ? share : 1 - share) - points[i].utility,
                 pace * (x * (1 - part) - share * (1 - whole)));
  }
  return tried;
}

/* log(1 + k * horizon) = sinh(bend) */
static trial try_hyperbolic(const ly_duration_point *points, const size_t n, const double bend) {
  if (fabs(bend) < NEARLY_STRAIGHT) return try_nearly_straight(points, n, bend, 1.0 / 6);
  trial tried = {.bend = bend};
  const double whole = sinh(bend), k = expm1(whole), pace = sqrt(1 + whole * whole) / whole;
  for (size_t i = 0; i < n; i++) {
    const double x = points[i].time, share = log1p(k * x) / whole;
    add_residual(&tried, share - points[i].utility, pace * (x * (1 + k) / (1 + k * x) - share));
  }
  return tried;
}

/* exponent = exp(-bend) */
static trial try_power(const ly_duration_point *points, const size_t n, const double bend) {
  trial tried = {.bend = bend};
  const double exponent = exp(-bend);
  for (size_t i = 0; i < n; i++) {
    const double log_share = exponent * log(points[i].time), share = exp(log_share);
    add_residual(&tried, share - points[i].utility, -log_share * share);
  }
  return tried;
}

typedef struct {
  trial (*attempt)(const ly_duration_point *points, size_t n, double bend);
  double least, most; /* the bends between which a double can hold the parameter */
  const ly_duration_point *points;
  size_t n;
} search;

/* The minimum between a falling and a rising trial, by secants that stay between the two. */
static trial refine(const search *along, const trial falling, const trial rising) {
  double low = falling.bend, high = rising.bend;
  trial now = squares(&falling) < squares(&rising) ? falling : rising;
  double curvature = now.curvature;
  for (int step = 0; step < MOST_STEPS && now.slope != 0; step++) {
    double bend = now.bend - now.slope / curvature;
    if (fabs(bend - now.bend) <= 1e-13 * fabs(bend) + 1e-17) break;
    if (!(bend > low && bend < high)) bend = (low + high) / 2;
    if (bend <= low || bend >= high) break;
    const trial next = along->attempt(along->points, along->n, bend);
    *(next.slope > 0 ? &high : &low) = bend;
    curvature = (next.slope - now.slope) / (next.bend - now.bend);
    now = next;
  }
  return now;
}

/* Steps one way from `from`, improving `best` at each minimum passed. Residuals of points that the
   curve has left behind only grow, so once they alone exceed the best nothing better follows.
   Returns the squares at the end of the range if it got there, else infinity. */
static double walk(const search *along, trial from, const double step, trial *best) {
  while ((step > 0 ? from.over : from.under) < squares(best)) {
    const double bend = from.bend + step;
    if (bend < along->least || bend > along->most) return squares(&from);
    const trial to = along->attempt(along->points, along->n, bend);
    const trial *left = step > 0 ? &from : &to, *right = step > 0 ? &to : &from;
    if (left->slope <= 0 && right->slope >= 0) {
      const trial found = refine(along, *left, *right);
      if (squares(&found) < squares(best)) *best = found;
    }
    from = to;
  }
  return INFINITY;
}

ly_family_fit ly_fit_points(const ly_fit_family family, const ly_duration_point *points,
                            const size_t n, const double horizon) {
  const search searches[LY_FIT_FAMILIES] = {{try_exponential, -50, 50, points, n},
                                            {try_hyperbolic, -4, 7, points, n},
                                            {try_power, -50, 50, points, n}};
  const search *along = &searches[family];
  const trial straight = along->attempt(points, n, 0);
  const double downhill = straight.slope > 0 ? -BEND_STEP : BEND_STEP;
  trial best = {.over = INFINITY};
  const double at_one_end = walk(along, straight, downhill, &best);
  const double at_other_end = walk(along, straight, -downhill, &best);
  if (!(squares(&best) < fmin(at_one_end, at_other_end))) return (ly_family_fit){NAN, NAN};

  const double parameter = family == LY_FIT_EXPONENTIAL  ? sinh(best.bend) / horizon
                           : family == LY_FIT_HYPERBOLIC ? expm1(sinh(best.bend)) / horizon
                                                         : exp(-best.bend);
  return (ly_family_fit){parameter, sqrt(squares(&best) / (double)n)};
}
