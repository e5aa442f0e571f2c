/* A discount factor that is exponential piece by piece: stepped rates, the quasi-hyperbolic
   family and empirical curves.

   Each piece has its integral in closed form, and keeps the running total of those before and
   after it. A span is then the part of its first piece, a difference of two totals, and the part
   of its last. A discrete timing is turned into another chain of pieces, so the same code serves
   it.

   Times are at least 0 and not NaN; only a duration may be infinite. */
#ifndef LY_CORE_DISCOUNT_PIECES_H
#define LY_CORE_DISCOUNT_PIECES_H

#include <stddef.h>

/* From `from` until the next piece, D(t) = scale * exp(level - rate * (t - from)). */
typedef struct {
  double from, scale, level, rate;
  double before, after; /* the integral up to `from`, and from there up to the last piece */
} ly_piece;

/* At least one piece; `from` starts at 0 and rises. The last piece never ends. */
typedef struct {
  const ly_piece *piece;
  size_t count;
} ly_pieces;

/* Fills in `before` and `after`. */
ly_pieces ly_pieces_prepare(ly_piece *piece, size_t count);

/* The pieces whose integral over year j is D(j + offset), and that are in proportion to D within
   each year. `room` holds LY_TIMED_PER_PIECE pieces for each of `pieces`. */
enum { LY_TIMED_PER_PIECE = 3 };
ly_pieces ly_pieces_timed(ly_pieces pieces, double offset, ly_piece *room);

double ly_pieces_factor(ly_pieces pieces, double time);
double ly_pieces_span(ly_pieces pieces, double start, double duration);

/* The integral of D times the line from `first` to `last` over a finite span. */
double ly_pieces_line(ly_pieces pieces, double start, double duration, double first, double last);

/* The duration from 0 that is worth `value`; infinite if none is. */
double ly_pieces_duration(ly_pieces pieces, double value);

#endif
