#include "states.h"

#include <math.h>

enum { FIRST_ROOM = 64, LINKS_WORTH_COLLECTING = 1 << 16 };

ly_states ly_new_states(const double memory_limit, ly_arena *arena) {
  ly_states pool = {
      .link_count = 1, .link_room = FIRST_ROOM, .bytes_left = memory_limit, .arena = arena};
  pool.links = ly_take(arena, FIRST_ROOM, sizeof(ly_link));
  for (int i = 0; i < LY_LISTS; i++)
    pool.lists[i] = (ly_state_list){ly_take(arena, FIRST_ROOM, sizeof(ly_state)), 0, FIRST_ROOM};
  return pool;
}

/* The block with room for `wanted` items, or NULL. */
static void *with_room(ly_states *pool, void *block, size_t *room, const size_t wanted,
                       const size_t item_size) {
  if (wanted <= *room) return block;
  const double most = fmin((double)*room + pool->bytes_left / (double)item_size,
                           fmin(UINT32_MAX, (double)(SIZE_MAX / 2 / item_size)));
  if ((double)wanted > most) return NULL;
  const size_t grown = (size_t)fmin(1.25 * (double)wanted, most);
  void *resized = ly_resize(pool->arena, block, grown * item_size);
  if (!resized) return NULL;
  pool->bytes_left -= (double)((grown - *room) * item_size);
  *room = grown;
  return resized;
}

void ly_restart_states(ly_states *pool) {
  pool->lists[LY_CURRENT].states[0] = (ly_state){0, 0, 0, LY_NO_OPTION};
  pool->lists[LY_CURRENT].size = 1;
  if (pool->lists[LY_FROZEN].size == 0) pool->link_count = pool->links_in_use = 1;
}

void ly_swap_lists(ly_states *pool, const int a, const int b) {
  const ly_state_list list = pool->lists[a];
  pool->lists[a] = pool->lists[b];
  pool->lists[b] = list;
}

/* Appends a state that costs no less than the last one, unless the last is as good. */
static inline ly_state *append(ly_state *last, const ly_state state) {
  if (state.effect <= last->effect) return last;
  last += state.cost > last->cost;
  *last = state;
  return last;
}

int ly_merge_option(ly_states *pool, const int kept, const ly_index option, const ly_point change) {
  const ly_state_list old = pool->lists[kept], current = pool->lists[LY_CURRENT];
  ly_state_list *merged = &pool->lists[LY_MERGED];
  ly_state *out =
      with_room(pool, merged->states, &merged->room, old.size + current.size, sizeof *out);
  if (!out) return 0;
  merged->states = out;

  const ly_state *next = old.states, *end = old.states + old.size;
  ly_state *last = out;
  *last = (ly_state){INFINITY, -INFINITY, 0, LY_NO_OPTION}; /* the first state replaces it */
  for (size_t i = 0; i < current.size; i++) {
    const ly_state from = current.states[i];
    const ly_state changed = {from.cost + change.cost, from.effect + change.effect, from.trail,
                              option};
    for (; next < end && next->cost <= changed.cost; next++)
      last = append(last, *next);
    last = append(last, changed);
  }
  for (; next < end; next++)
    last = append(last, *next);
  merged->size = (size_t)(last - out) + 1;
  return 1;
}

int ly_extend_trails(ly_states *pool, const int list) {
  const ly_state_list grown = pool->lists[list];
  ly_link *links =
      with_room(pool, pool->links, &pool->link_room, pool->link_count + grown.size, sizeof *links);
  if (!links) return 0;
  pool->links = links;
  ly_index count = (ly_index)pool->link_count;
  for (ly_state *state = grown.states; state < grown.states + grown.size; state++) {
    if (state->option == LY_NO_OPTION) continue;
    links[count] = (ly_link){state->trail, state->option};
    state->trail = count++;
    state->option = LY_NO_OPTION;
  }
  pool->link_count = count;
  return 1;
}

/* A link's parent always stands before it, so one pass backwards marks the links in use and one
   forwards packs them. The merged list is idle between two sets, and lends the memory. */
void ly_collect_trails(ly_states *pool) {
  const size_t count = pool->link_count;
  if (count < 3 * pool->links_in_use + LINKS_WORTH_COLLECTING) return;
  ly_state_list *idle = &pool->lists[LY_MERGED];
  void *space = with_room(pool, idle->states, &idle->room,
                          count / (sizeof(ly_state) / sizeof(ly_index)) + 1, sizeof(ly_state));
  if (!space) return;
  idle->states = space;
  ly_index *moved_to = memset(space, 0, count * sizeof(ly_index));

  const ly_state_list live[] = {pool->lists[LY_CURRENT], pool->lists[LY_FROZEN]};
  for (int k = 0; k < 2; k++)
    for (size_t i = 0; i < live[k].size; i++)
      moved_to[live[k].states[i].trail] = 1;
  for (size_t i = count - 1; i > 0; i--)
    if (moved_to[i]) moved_to[pool->links[i].parent] = 1;

  ly_index kept = 1;
  moved_to[0] = 0;
  for (size_t i = 1; i < count; i++) {
    if (!moved_to[i]) continue;
    pool->links[kept] = (ly_link){moved_to[pool->links[i].parent], pool->links[i].option};
    moved_to[i] = kept++;
  }
  for (int k = 0; k < 2; k++)
    for (size_t i = 0; i < live[k].size; i++)
      live[k].states[i].trail = moved_to[live[k].states[i].trail];
  pool->link_count = pool->links_in_use = kept;
}
