#include "trade_off.h"

#include <math.h>

double ly_trade_off(const ly_discount *discount, const double healthy, const double impaired,
                    const double lead) {
  /* A constant rate lets the clock start at the first year that differs, so nothing underflows. */
  const double earlier = fmin(healthy, lead);
  const double origin = ly_discount_is_memoryless(discount) ? earlier : 0;
  const double traded = ly_discount_span(discount, earlier - origin, fabs(healthy - lead));
  const double whole = ly_discount_span(discount, lead - origin, impaired);
  if (!isfinite(traded) || !isfinite(whole) || whole == 0) return INFINITY;
  /* Only rounding can take the ratio past 1. */
  return healthy < lead ? -traded / whole : fmin(traded / whole, 1);
}

ly_discount ly_own_discount(const ly_discount *timing, const double *time, const double *utility,
                            const size_t n, ly_piece *room) {
  for (size_t i = 0; i + 1 < n; i++) {
    const double slope = (utility[i + 1] - utility[i]) / (time[i + 1] - time[i]);
    room[i] = (ly_piece){.from = time[i], .scale = slope};
  }
  ly_discount own = {.kind = LY_PIECEWISE, .discrete = timing->discrete, .offset = timing->offset};
  own.pieces = own.timed_pieces = ly_pieces_prepare(room, n - 1);
  if (own.discrete) own.timed_pieces = ly_pieces_timed(own.pieces, own.offset, room + n);
  return own;
}
