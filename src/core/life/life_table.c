#include "life_table.h"

#include <math.h>

enum { HALVINGS = 50 };
static const double RADIX = 1e5, AGREEMENT = 1e-9, ROUNDING = 1e-13;

/* The fastest yearly rise of the log hazard that is carried on past a table's end. */
static const double STEEPEST_AGEING = 0.15;

/* At this death rate nobody survives a year, since survivors fall linearly within it. */
static const double HIGHEST_RATE = 2;

/* Below this a risk changes nothing, and ratios with it would lose their precision. */
static const double NO_RISK = 1e-100;

/* The years lived in an interval by each person who enters it. */
static double years_lived(const ly_life_table *table, const size_t row) {
  return table->qx[row] > NO_RISK ? table->qx[row] / table->mx[row] : table->width[row];
}

/* The mean time to death of those who die in an interval whose log hazard rises by `slope` a year.
   Greville's rule is the first-order form of this. */
static double mean_death_time(const double width, const double risk, const double slope) {
  if (width == 1 || risk <= NO_RISK || risk == 1) return width / 2;
  const double growth = exp(slope), total = -log1p(-risk);
  double hazard = total * (slope == 0 ? 1 / width : expm1(slope) / expm1(slope * width));
  double alive = 1, sum = 0;
  for (int year = 0; year < (int)width; year++) {
    const double deaths = -alive * expm1(-hazard);
    sum += deaths * (year + 0.5);
    alive -= deaths;
    hazard *= growth;
  }
  return sum / risk;
}

/* Deaths over the years lived, by those who survive the interval and by those who die in it. */
static double rate_from_risk(const double width, const double risk, const double slope) {
  return risk / (width * (1 - risk) + mean_death_time(width, risk, slope) * risk);
}

/* The inverse of rate_from_risk(): by bisection, or directly for a single year. */
static double risk_from_rate(const double width, const double rate, const double slope) {
  double low = 0, high = 1;
  for (int i = 0; width > 1 && i < HALVINGS; i++) {
    const double middle = (low + high) / 2;
    *(rate_from_risk(width, middle, slope) < rate ? &low : &high) = middle;
  }
  return fmin(width * rate / (1 + (width - mean_death_time(width, low, slope)) * rate), 1);
}

static double mean_hazard(const ly_life_table *table, const size_t row, const int from_rates) {
  return from_rates ? table->mx[row] : -log1p(-table->qx[row]) / table->width[row];
}

/* The slope of the log hazard between a row's neighbours among the first `known` rows. */
static double hazard_slope(const ly_life_table *table, const size_t row, const size_t known,
                           const int from_rates) {
  const size_t before = row > 0 ? row - 1 : row, after = row + 1 < known ? row + 1 : row;
  const double *width = table->width;
  const double apart =
      (width[before] + width[after]) / 2 + (after - before == 2 ? width[row] : 0.0);
  const double slope =
      log(mean_hazard(table, after, from_rates) / mean_hazard(table, before, from_rates)) / apart;
  const double steepest = 10 / width[row];
  return isfinite(slope) ? fmax(-steepest, fmin(slope, steepest)) : 0;
}

static double ageing_years(const double hazard, const double slope, const double step) {
  double now = hazard * exp(slope * step / 2), alive = 1, years = 0;
  while (alive > 1e-12) {
    const double deaths = -alive * expm1(-now * step);
    years += deaths / now;
    alive -= deaths;
    now *= exp(slope * step);
  }
  return years;
}

double ly_ageing_expectancy(const double hazard, const double slope) {
  return ageing_years(hazard, slope, 0.01 / fmax(hazard, slope));
}

/* The death rate of a last interval that has no data: that of the year before, or in an abridged
   table one over the life expectancy that is left if the hazard keeps rising as it did. */
static double extended_rate(const ly_life_table *table, const size_t last) {
  const double before = table->mx[last - 1], width = table->width[last - 1];
  const double slope = fmin(hazard_slope(table, last - 1, last, 1), STEEPEST_AGEING);
  if (width == 1 || slope <= 0 || before <= NO_RISK) return before;
  return 1 / ageing_years(before * exp(slope * width / 2), slope, 0.01 / fmax(before, slope));
}

/* Gives a closed row the risk that goes with a death rate. */
static void set_rate(const ly_life_table *table, const size_t row, const double rate,
                     const double slope) {
  table->mx[row] = fmin(rate, HIGHEST_RATE);
  table->qx[row] = risk_from_rate(table->width[row], table->mx[row], slope);
}

/* Each complete_from_*() fills in qx and mx, and returns whether the last row can be left open. */
static int complete_from_rates(const ly_life_table *table, const int open) {
  const size_t closed = table->rows - (open != 0);
  for (size_t i = 0; i < closed; i++)
    set_rate(table, i, table->mx[i], hazard_slope(table, i, closed, 1));
  return 1;
}

static void rates_from_risks(const ly_life_table *table, const size_t known) {
  for (size_t i = 0; i < known; i++)
    table->mx[i] = rate_from_risk(table->width[i], table->qx[i], hazard_slope(table, i, known, 0));
}

static int complete_from_risks(const ly_life_table *table, const int open) {
  const size_t last = table->rows - 1;
  const double given = table->mx[last];
  const int certain = table->qx[last] == 1;
  rates_from_risks(table, certain ? last : table->rows);
  if (given > 0 && open) {
    table->mx[last] = given;
  } else if (given > 0 && certain) {
    set_rate(table, last, given, 0);
  } else if (certain) {
    const int extend = open && table->width[last] > 1 && last > 0 && table->qx[last - 1] < 1;
    table->mx[last] = extend ? extended_rate(table, last) : 2 / table->width[last];
    return extend;
  }
  return 1;
}

static int complete_from_survivors(const ly_life_table *table, const int open) {
  const size_t last = table->rows - 1;
  const double *lx = table->lx, given = table->mx[last];
  for (size_t i = 0; i < last; i++)
    table->qx[i] = lx[i] > 0 ? (lx[i] - lx[i + 1]) / lx[i] : 1;
  rates_from_risks(table, last);
  if (open)
    table->mx[last] = given > 0 ? given : extended_rate(table, last);
  else
    set_rate(table, last, given > 0 ? given : table->mx[last - 1], 0);
  return 1;
}

/* The risk at which an interval starts with the life expectancy `now` and ends with `later`. */
static double risk_from_expectancy(const double width, const double now, const double later,
                                   const double slope) {
  const double lost = width + later - now; /* the years that deaths in the interval take */
  if (lost <= ROUNDING * now) return 0;
  if (width == 1) return fmin(lost / (later + 0.5), 1);
  double low = 0, high = 1;
  for (int i = 0; i < HALVINGS; i++) {
    const double risk = (low + high) / 2;
    *(risk * (width + later - mean_death_time(width, risk, slope)) < lost ? &low : &high) = risk;
  }
  return low;
}

/* The first pass takes the hazard as flat within each interval. The later ones take its slope from
   the neighbours' risks. In every pass, mx is what gives back the life expectancy exactly. */
static int complete_from_expectancies(const ly_life_table *table, const int open) {
  const size_t last = table->rows - 1, closed = table->rows - (open != 0);
  for (int pass = 0; pass < 3; pass++)
    for (size_t i = 0; i < closed; i++) {
      const double width = table->width[i], now = table->ex[i];
      const double later = i < last ? table->ex[i + 1] : 0;
      const double slope = pass ? hazard_slope(table, i, closed, 0) : 0;
      const double risk = table->qx[i] = risk_from_expectancy(width, now, later, slope);
      table->mx[i] = risk / (width == 1 ? 1 - risk / 2 : now - (1 - risk) * later);
    }
  if (open) table->mx[last] = 1 / table->ex[last];
  return 1;
}

void ly_complete_life_table(const ly_life_table *table, const ly_life_source source,
                            const int open) {
  const size_t last = table->rows - 1;
  const int can_open = source == LY_FROM_MX   ? complete_from_rates(table, open)
                       : source == LY_FROM_QX ? complete_from_risks(table, open)
                       : source == LY_FROM_LX ? complete_from_survivors(table, open)
                                              : complete_from_expectancies(table, open);
  if (open && can_open) {
    table->width[last] = INFINITY;
    table->qx[last] = 1;
  }
  if (source != LY_FROM_LX) {
    table->lx[0] = RADIX;
    for (size_t i = 0; i < last; i++)
      table->lx[i + 1] = table->lx[i] * (1 - table->qx[i]);
  }
  double later = 0;
  for (size_t i = table->rows; i-- > 0;)
    later = table->ex[i] = years_lived(table, i) + (1 - table->qx[i]) * later;
}

static int agree(const double stored, const double implied, const double scale) {
  return isfinite(stored) && fabs(stored - implied) <= AGREEMENT * scale + 1e-300;
}

int ly_life_row_agrees(const ly_life_table *table, const size_t row) {
  const double width = table->width[row], risk = table->qx[row], rate = table->mx[row];
  const double alive = table->lx[row], left = table->ex[row];
  const int is_last = row + 1 == table->rows;
  if (!(risk >= 0 && risk <= 1 && rate >= 0 && alive >= 0 && width >= 1)) return 0;
  if (isinf(width) && !(is_last && risk == 1)) return 0;
  if ((width == 1 || risk == 0) && !agree(rate, rate_from_risk(1, risk, 0), rate)) return 0;
  if (is_last) return agree(left, years_lived(table, row), left);
  return agree(table->lx[row + 1], alive * (1 - risk), alive) &&
         agree(left, years_lived(table, row) + (1 - risk) * table->ex[row + 1], left);
}

size_t ly_closed_years(const ly_life_table *table) {
  size_t years = 0;
  for (size_t i = 0; i < table->rows && isfinite(table->width[i]); i++)
    years += (size_t)table->width[i];
  return years;
}

/* Writes yearly shares that sum to 1 and grow by the factor exp(tilt). Returns their mean time. */
static double tilted_shares(const double tilt, const size_t years, double *share) {
  const double ratio = exp(-fabs(tilt));
  double next = 1, total = 0, mean = 0;
  for (size_t i = 0; i < years; i++) {
    share[tilt > 0 ? years - 1 - i : i] = next;
    total += next;
    next *= ratio;
  }
  for (size_t i = 0; i < years; i++) {
    share[i] /= total;
    mean += share[i] * ((double)i + 0.5);
  }
  return mean;
}

/* Writes an interval's yearly risks. Its deaths are tilted towards its start or its end, by
   bisection, until the years lived in it are `lived`. */
static void spread_deaths(const double risk, const double lived, const size_t years, double *out) {
  const double death_time = risk > 0 ? (lived - (double)years * (1 - risk)) / risk : 0;
  double low = -40, high = 40;
  for (int i = 0; i < HALVINGS; i++) {
    const double middle = (low + high) / 2;
    *(tilted_shares(middle, years, out) < death_time ? &low : &high) = middle;
  }
  double alive = 1 - risk;
  for (size_t i = years; i-- > 0;) {
    const double deaths = risk * out[i];
    alive += deaths;
    out[i] = alive > 0 ? deaths / alive : 1;
  }
}

void ly_yearly_risks(const ly_life_table *table, double *risk) {
  for (size_t i = 0; i < table->rows && isfinite(table->width[i]); i++) {
    const size_t years = (size_t)table->width[i];
    if (years == 1)
      *risk = table->qx[i];
    else
      spread_deaths(table->qx[i], years_lived(table, i), years, risk);
    risk += years;
  }
}
