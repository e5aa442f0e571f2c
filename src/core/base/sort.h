/* A stable sort of numbers, each with the index of its row.

   A number's bits are turned into an integer key that orders as the number does. Items are dealt
   into buckets by the leading bits in which their keys differ, and each bucket is sorted in the
   same way, or by insertion once it is short. It takes about 16 kB of stack, whatever the keys. */
#ifndef LY_CORE_SORT_H
#define LY_CORE_SORT_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct {
  uint64_t key;
  size_t index;
} ly_keyed;

/* A key that orders as the number does; both zeros give the same one. Not for NaN. */
static inline uint64_t ly_sort_key(const double number) {
  const double unsigned_zero = number + 0.0;
  uint64_t bits;
  memcpy(&bits, &unsigned_zero, sizeof bits);
  return bits >> 63 ? ~bits : bits | UINT64_C(1) << 63;
}

/* Sorts n items by rising key, keeping the order of ties. `scratch` has room for n items. */
void ly_sort(ly_keyed *items, size_t n, ly_keyed *scratch);

#endif
