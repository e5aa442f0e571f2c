/* Turns the fuzzer's bytes into numbers. Each .c file here is one target: it draws input that keeps
   the core's preconditions, gives every buffer exactly the room that the core's header asks for,
   and checks the answer. */
#ifndef LY_FUZZ_INPUT_H
#define LY_FUZZ_INPUT_H

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define CHECK(claim)                                                                               \
  do {                                                                                             \
    if (!(claim)) {                                                                                \
      fprintf(stderr, "%s:%d: false: %s\n", __FILE__, __LINE__, #claim);                           \
      abort();                                                                                     \
    }                                                                                              \
  } while (0)

typedef struct {
  const uint8_t *next, *end;
} input;

/* From 0 to count - 1, for a count up to 256; 0 once the bytes have run out. */
static inline size_t draw(input *in, const size_t count) {
  return in->next < in->end ? *in->next++ % count : 0;
}

/* From -128 to 127. */
static inline int draw_whole(input *in) {
  const int byte = (int)draw(in, 256);
  return byte < 128 ? byte : byte - 256;
}

/* A unit from about 1e-130 to 1e127, mostly of an everyday size, and often not terminating. */
static inline double draw_unit(input *in) {
  static const double units[] = {1, 0.01, 1.0 / 3, 2e3 / 3, 1e3 / 1.035, 1e3 / 7, 1e3 / 1.03, 0.1};
  const double unit = units[draw(in, sizeof units / sizeof *units)];
  const int exponent = draw_whole(in);
  return unit * pow(10, exponent < -64 ? 4 * exponent + 384 : (exponent + 64) % 8);
}

static inline void *room_for(const size_t n, const size_t item_size) {
  void *memory = malloc(n * item_size);
  CHECK(memory || n == 0);
  return memory;
}

static inline int is_near(const double actual, const double expected, const double size) {
  return fabs(actual - expected) <= 1e-9 * fabs(size);
}

#endif
