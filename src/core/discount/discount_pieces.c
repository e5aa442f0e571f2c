#include "discount_pieces.h"

#include "../base/exponential.h"

/* The last piece that starts at or before `time`. */
static const ly_piece *piece_at(const ly_pieces pieces, const double time) {
  const ly_piece *piece = pieces.piece;
  for (size_t left = pieces.count; left > 1; left -= left / 2)
    piece += piece[left / 2].from <= time ? left / 2 : 0;
  return piece;
}

static double level_within(const ly_piece *piece, const double time) {
  return piece->rate == 0 ? piece->level : piece->level - piece->rate * (time - piece->from);
}

static double factor_within(const ly_piece *piece, const double time) {
  return piece->scale * exp(level_within(piece, time));
}

static double span_within(const ly_piece *piece, const double start, const double duration) {
  const double integral = ly_decay_integral(piece->rate, duration);
  return isinf(integral) ? integral : ly_weigh(factor_within(piece, start), integral);
}

static double whole_piece(const ly_piece *piece) {
  return span_within(piece, piece->from, piece[1].from - piece->from);
}

ly_pieces ly_pieces_prepare(ly_piece *piece, const size_t count) {
  piece[0].before = piece[count - 1].after = 0;
  for (size_t i = 1; i < count; i++)
    piece[i].before = piece[i - 1].before + whole_piece(&piece[i - 1]);
  for (size_t i = count - 1; i > 0; i--)
    piece[i - 1].after = piece[i].after + whole_piece(&piece[i - 1]);
  return (ly_pieces){piece, count};
}

static ly_piece timed_piece(const ly_pieces pieces, const double from, const double offset) {
  const ly_piece *source = piece_at(pieces, from);
  const double year = floor(from), integral = ly_pieces_span(pieces, year, 1);
  /* A year that has underflowed or overflowed stays so under any timing. */
  const double ratio = isnormal(integral) ? ly_pieces_factor(pieces, year + offset) / integral : 1;
  return (ly_piece){from, source->scale * ratio, level_within(source, from), source->rate, 0, 0};
}

/* All years inside a piece have the same ratio of weight to integral, so only a year that holds or
   ends at a break needs pieces of its own. */
ly_pieces ly_pieces_timed(const ly_pieces pieces, const double offset, ly_piece *room) {
  size_t count = 0;
  room[count++] = timed_piece(pieces, 0, offset);
  for (size_t i = 1; i < pieces.count; i++) {
    const double from = pieces.piece[i].from, year_end = ceil(from);
    const double next = i + 1 < pieces.count ? pieces.piece[i + 1].from : INFINITY;
    const double breaks[LY_TIMED_PER_PIECE] = {year_end - 1, from, year_end};
    for (int b = 0; b < LY_TIMED_PER_PIECE; b++)
      if (breaks[b] > room[count - 1].from && breaks[b] < next)
        room[count++] = timed_piece(pieces, breaks[b], offset);
  }
  return ly_pieces_prepare(room, count);
}

double ly_pieces_factor(const ly_pieces pieces, const double time) {
  return factor_within(piece_at(pieces, time), time);
}

/* The pieces from `first` up to but not including `last`, from whichever running sum is smaller
   there and so loses less in the subtraction. */
static double whole_pieces(const ly_piece *first, const ly_piece *last) {
  if (isfinite(last->before) || isfinite(first->after))
    return last->before <= first->after ? last->before - first->before : first->after - last->after;
  double sum = 0;
  for (; first < last; first++)
    sum += whole_piece(first);
  return sum;
}

double ly_pieces_span(const ly_pieces pieces, const double start, const double duration) {
  const ly_piece *first = piece_at(pieces, start), *last = piece_at(pieces, start + duration);
  if (first == last) return span_within(first, start, duration);
  const double head = fmin(first[1].from - start, duration);
  const double tail = fmax(duration - (last->from - start), 0);
  return span_within(first, start, head) + whole_pieces(first + 1, last) +
         span_within(last, last->from, tail);
}

double ly_pieces_line(const ly_pieces pieces, const double start, const double duration,
                      const double first, const double last) {
  const ly_piece *final = piece_at(pieces, start + duration);
  double sum = 0, done = 0;
  for (const ly_piece *piece = piece_at(pieces, start); piece <= final; piece++) {
    const double until = piece == final ? duration : fmin(piece[1].from - start, duration);
    const double length = until - done;
    const double centre = (done + length * ly_decay_centre(piece->rate * length)) / duration;
    sum += ly_weigh(span_within(piece, fmax(start, piece->from), length),
                    first * (1 - centre) + last * centre);
    done = until;
  }
  return sum;
}

double ly_pieces_duration(const ly_pieces pieces, const double value) {
  const ly_piece *piece = pieces.piece;
  for (size_t left = pieces.count; left > 1; left -= left / 2)
    piece += piece[left / 2].before < value ? left / 2 : 0;
  const double rest = (value - piece->before) / factor_within(piece, piece->from);
  const double time = piece->from + ly_decay_duration(piece->rate, rest);
  return piece + 1 < pieces.piece + pieces.count ? fmin(time, piece[1].from) : time;
}
