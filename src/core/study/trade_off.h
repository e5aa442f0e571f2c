/* Time trade-offs, corrected for discounting. A state's quality is the present value of the
   healthy years that are as good as a spell in it, over the present value of that spell. Any
   lead time is taken off both, so a state worse than death comes out below 0. */
#ifndef LY_CORE_TRADE_OFF_H
#define LY_CORE_TRADE_OFF_H

#include "../discount/discount.h"

/* The quality of a state, if `healthy` years in full health are as good as `lead` years in full
   health and then `impaired` years in the state. The times are finite and at least 0, healthy <=
   lead + impaired, and the discount is that of one row. Infinite if a double cannot hold the value
   of a span. */
double ly_trade_off(const ly_discount *discount, double healthy, double impaired, double lead);

/* The discount whose U is linear between n >= 2 points, which start at (0, 0) and rise strictly.
   It has the timing of `timing`, and refers to `room`, which holds LY_ROOM_PER_POINT * n pieces. */
enum { LY_ROOM_PER_POINT = 1 + LY_TIMED_PER_PIECE };
ly_discount ly_own_discount(const ly_discount *timing, const double *time, const double *utility,
                            size_t n, ly_piece *room);

#endif
