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

/* Deals the n items at `start` by their leading digit, and sorts the short buckets. Each long one
   is pushed, as its size and start, below `waiting`. Returns the new top of that stack. */
static ly_keyed *deal(ly_keyed *all, const size_t start, const size_t n, ly_keyed *scratch,
                      ly_keyed *waiting) {
  ly_keyed *items = all + start;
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
    if (size > FEW_ITEMS)
      *--waiting = (ly_keyed){.key = size, .index = start + from};
    else if (size > 1)
      insertion_sort(items + from, size);
  }
  return waiting;
}

void ly_sort(ly_keyed *items, const size_t n, ly_keyed *scratch) {
  if (n <= FEW_ITEMS) {
    insertion_sort(items, n);
    return;
  }
  /* The stack grows down from the end of the scratch space, in place of recursion. It has fewer
     entries than there are items outside the bucket being dealt, so the two never meet. */
  ly_keyed *const end = scratch + n;
  for (ly_keyed *top = deal(items, 0, n, scratch, end); top < end;)
    top = deal(items, top->index, (size_t)top->key, scratch, top + 1);
}
