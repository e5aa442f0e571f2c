#include "cohort.h"

#include "../base/exponential.h"
#include "../base/simd.h"

/* The risks under a ratio, of which only the years from `from` to `to` - 1 may be read. */
static const double *scale_risks(const ly_mortality *table, const double ratio, const size_t from,
                                 const size_t to, double *risk) {
  if (ratio == 1) return table->risk;
  /* A certain death times a ratio of 0 is NaN, which takes the limit too. */
  for (size_t year = from; year < to; year++) {
    const double exponent = ratio * table->log_survival[year];
    risk[year] = exponent > -LY_QUICK_EXP_LIMIT ? exponent : -LY_QUICK_EXP_LIMIT;
  }
  LY_SIMD
  for (size_t year = from; year < to; year++)
    risk[year] = -ly_quick_expm1(risk[year]);
  return risk;
}

/* The year of the table that holds a time, or `years` if none does. */
static size_t year_at(const ly_mortality *table, const ly_cohort *cohort, const double time) {
  const double year = cohort->age + time - table->first;
  return year < (double)table->years ? (size_t)year : table->years;
}

static size_t piece_at(const ly_mortality *table, const double age, const double time,
                       size_t piece) {
  while (piece < table->pieces && table->from[piece + 1] - age <= time)
    piece++;
  return piece;
}

/* The first of the window's ends and the horizon that comes after a time. */
static double next_event(const ly_cohort *cohort, const double time) {
  const double closes = cohort->delay + cohort->duration;
  const double window = time < cohort->delay ? cohort->delay : time < closes ? closes : INFINITY;
  return time < cohort->horizon && cohort->horizon < window ? cohort->horizon : window;
}

static int in_window(const ly_cohort *cohort, const double time) {
  return time >= cohort->delay && time < cohort->delay + cohort->duration;
}

/* Turns a whole year's falls into those of a span that starts `rest` years before it ends. */
static void take_part_of_year(ly_span *span, const double rest, const int ends_year) {
  for (int arm = 0; arm < LY_ARMS; arm++) {
    const double risk = span->fall[arm], alive = 1 - risk + risk * rest;
    span->fall[arm] = fmin(risk * span->length / alive, 1);
    if (arm == LY_TREATED && span->in_window)
      span->treated_hazard = ends_year && span->fall[arm] > 0.5
                                 ? span->treated_hazard + log(alive)
                                 : -log1p(-fmin(span->fall[arm], 1 - DBL_EPSILON));
  }
}

/* Makes a span that is a whole year into the run of all those that follow it, up to a time. */
static void extend_run(const ly_mortality *table, const double age, const double until,
                       const double *risk, ly_span *span) {
  const double *from = table->from + span->piece;
  double alive = 1, lived = 0;
  size_t years = 0;
  do {
    lived += alive * (1 - risk[years] / 2);
    alive *= 1 - risk[years++];
  } while (from[years] - age < until && from[years + 1] - age <= until &&
           from[years + 1] - from[years] == 1);
  span->run = years;
  span->risk = risk;
  span->lived = lived;
  span->length = from[years] - age - span->start;
  span->fall[LY_UNTREATED] = span->fall[LY_TREATED] = 1 - alive;
}

static ly_span *cut_closed_years(const ly_mortality *table, const ly_cohort *cohort,
                                 const ly_cohort_room room, size_t piece) {
  const double age = cohort->age, end = table->first + (double)table->years - age;
  const double ratio = cohort->smr * cohort->hazard_ratio;
  /* One year more at each end covers rounding. */
  const size_t now = year_at(table, cohort, 0), opens = year_at(table, cohort, cohort->delay);
  const size_t closes = year_at(table, cohort, cohort->delay + cohort->duration + 2);
  const double *untreated =
      scale_risks(table, cohort->smr, now - (now > 0), table->years, room.risk[0]);
  const double *treated =
      ratio == cohort->smr ? untreated
                           : scale_risks(table, ratio, opens - (opens > 0), closes, room.risk[1]);
  ly_span *span = room.spans;
  int at_knot = table->from[piece] == age, inside = 0;
  for (double time = 0, event = 0; time < end; span++) {
    if (time >= event) {
      event = next_event(cohort, time);
      inside = in_window(cohort, time);
    }
    const double from = table->from[piece], to = table->from[piece + 1], knot = to - age;
    const size_t year = (size_t)(ptrdiff_t)(from - table->first);
    const double until = knot < event ? knot : event;
    *span = (ly_span){.start = time,
                      .length = until - time,
                      .fall = {untreated[year], inside ? treated[year] : untreated[year]},
                      .treated_hazard = -ratio * table->log_survival[year],
                      .piece = piece,
                      .in_window = inside,
                      .whole_piece = at_knot && until == knot};
    if (!span->whole_piece || to - from != 1) {
      const double year_end = table->first + (double)year + 1 - age;
      take_part_of_year(span, year_end - time, until == year_end);
    } else if (!inside) {
      extend_run(table, age, end < event ? end : event, untreated + year, span);
      piece += span->run - 1;
    }
    at_knot = until == knot;
    time = span->run ? table->from[piece + 1] - age : until;
    piece = piece_at(table, age, time, piece);
  }
  return span;
}

static ly_span *cut_open_years(const ly_mortality *table, const ly_cohort *cohort, ly_span *span,
                               size_t piece) {
  const double hazard = cohort->smr * table->open_hazard;
  double time = fmax(table->first + (double)table->years - cohort->age, 0);
  for (; isfinite(time); span++) {
    const double until = next_event(cohort, time);
    const int inside = in_window(cohort, time);
    piece = piece_at(table, cohort->age, time, piece);
    *span = (ly_span){.start = time,
                      .length = until - time,
                      .fall = {hazard, inside ? hazard * cohort->hazard_ratio : hazard},
                      .piece = piece,
                      .open = 1,
                      .in_window = inside};
    time = until;
  }
  return span;
}

double ly_treated_years(const ly_span *span) {
  const double fall = span->fall[LY_TREATED];
  if (span->run) return span->lived + (1 - fall) * span->treated_years;
  if (!span->open) return span->length * (1 - fall / 2) + (1 - fall) * span->treated_years;
  return ly_decay_integral(fall, span->length) + exp(-fall * span->length) * span->treated_years;
}

size_t ly_cut_life(const ly_mortality *table, const ly_cohort *cohort, const ly_cohort_room room) {
  /* No piece is longer than a year, so the guess is never too late. */
  const double guess = fmin(floor(cohort->age) - ceil(table->from[0]), (double)table->pieces);
  const size_t piece = piece_at(table, cohort->age, 0, guess > 0 ? (size_t)guess : 0);
  ly_span *end = cut_closed_years(table, cohort, room, piece);
  if (table->open_hazard > 0)
    end = cut_open_years(table, cohort, end, end > room.spans ? end[-1].piece : piece);

  const size_t count = (size_t)(end - room.spans);
  for (size_t i = count; i-- > 1;)
    room.spans[i - 1].treated_years = ly_treated_years(&room.spans[i]);
  return count;
}

void ly_alive_at_horizon(const ly_mortality *table, const ly_cohort *cohort,
                         const ly_cohort_room room, double *alive) {
  const size_t count = ly_cut_life(table, cohort, room);
  const int ended = table->open_hazard == 0 &&
                    cohort->horizon > table->first + (double)table->years - cohort->age;
  for (int arm = 0; arm < LY_ARMS; arm++) {
    alive[arm] = ended ? 0 : 1 - cohort->risk[arm];
    for (const ly_span *span = room.spans; span < room.spans + count; span++)
      if (span->start < cohort->horizon)
        alive[arm] *= span->open ? exp(-span->fall[arm] * span->length) : 1 - span->fall[arm];
  }
}
