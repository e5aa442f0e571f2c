/* A 64-bit fingerprint of a sequence of values, to notice that they were changed or reordered.

   Each value is turned into a word and stirred into a running state by a step that loses nothing,
   so a change to one word always shows, and any other change does but for a chance near 2^-64. It
   guards against accidents, not against forgery. Words are made from values and not from their
   bytes in memory, so every platform agrees. Stored results hold these: never change the method. */
#ifndef LY_CORE_FINGERPRINT_H
#define LY_CORE_FINGERPRINT_H

#include <stddef.h>
#include <stdint.h>

/* The multipliers are the first 64 bits of the golden ratio's fraction and of that of the root of
   2, made odd. The shifts bring high bits down, which a product alone never does. */
static inline uint64_t ly_stir(const uint64_t state, const uint64_t word) {
  const uint64_t spread = (word ^ word >> 32) * UINT64_C(0x9E3779B97F4A7C15);
  const uint64_t mixed = state ^ spread ^ spread >> 29;
  return (mixed << 27 | mixed >> 37) * UINT64_C(0x6A09E667F3BCC909);
}

/* Stirs in the length of a text, and then its bytes, eight to a word. */
static inline uint64_t ly_stir_text(uint64_t state, const char *text, const size_t length) {
  state = ly_stir(state, length);
  for (size_t from = 0; from < length; from += 8) {
    uint64_t word = 0;
    for (size_t i = from; i < length && i < from + 8; i++)
      word = word << 8 | (unsigned char)text[i];
    state = ly_stir(state, word);
  }
  return state;
}

#endif
