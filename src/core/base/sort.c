/* A radix sort from the leading digit, which sizes each digit to the keys that are left. */
#include "sort.h"

enum { FEW_ITEMS = 40, MOST_BITS = 11 };

static void insertion_sort(ly_keyed *items, const size_t n) {
  for (size_t i = 1; i < n; i++) {
    const ly_keyed item = items[i];
    size_t j = i;
    for (; j > 0 && items[j - 1].key > item.key; j--)
      items[j] = items[j - 1];
    items[j] = item;
  }
}

static int bit_length(uint64_t x) {
  int bits = 0;
  for (; x; x >>= 1)
    bits++;
  return bits;
}

/* A long bucket waits in a list until its turn. Its own stretch of the scratch space is free until
   then, and holds its size and the start of the next in the list, so that nothing recurses. */
static const size_t NO_BUCKET = SIZE_MAX;

/* Deals the n items at `start` by their leading digit, and sorts the short buckets. Returns the
   list `waiting` with the long ones in front. */
static size_t deal(ly_keyed *all, ly_keyed *all_scratch, const size_t start, const size_t n,
                   size_t waiting) {
  ly_keyed *items = all + start, *scratch = all_scratch + start;
  uint64_t low = items[0].key, high = low;
  for (size_t i = 1; i < n; i++) {
    low = items[i].key < low ? items[i].key : low;
    high = items[i].key > high ? items[i].key : high;
  }
  if (low == high) return waiting;

  const int bits = bit_length(n) < MOST_BITS ? bit_length(n) : MOST_BITS;
  const int spread = bit_length(high - low);
  const int shift = spread > bits ? spread - bits : 0;
  const size_t buckets = (size_t)((high - low) >> shift) + 1;
  size_t next[(1 << MOST_BITS) + 1];
  memset(next, 0, (buckets + 1) * sizeof *next);
  for (size_t i = 0; i < n; i++)
    next[((items[i].key - low) >> shift) + 1]++;
  for (size_t b = 1; b < buckets; b++)
    next[b] += next[b - 1];
  for (size_t i = 0; i < n; i++)
    scratch[next[(items[i].key - low) >> shift]++] = items[i];
  memcpy(items, scratch, n * sizeof *items);

  for (size_t b = 0, from = 0; b < buckets; from = next[b++]) {
    const size_t size = next[b] - from;
    if (size > FEW_ITEMS) {
      scratch[from] = (ly_keyed){.key = size, .index = waiting};
      waiting = start + from;
    } else if (size > 1) {
      insertion_sort(items + from, size);
    }
  }
  return waiting;
}

void ly_sort(ly_keyed *items, const size_t n, ly_keyed *scratch) {
  if (n <= FEW_ITEMS) {
    insertion_sort(items, n);
    return;
  }
  size_t start = deal(items, scratch, 0, n, NO_BUCKET);
  while (start != NO_BUCKET)
    start = deal(items, scratch, start, (size_t)scratch[start].key, scratch[start].index);
}
