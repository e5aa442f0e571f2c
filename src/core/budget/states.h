/* The lists of states of a sweep, and their trails. budget.h has the words.

   A list holds those that no other beats on both cost and effect, by rising cost. */
#ifndef LY_CORE_STATES_H
#define LY_CORE_STATES_H

#include "league.h"

/* Link 0 ends a trail. */
typedef struct {
  ly_index parent, option;
} ly_link;

#define LY_NO_OPTION UINT32_MAX

/* The options of a state are `option`, unless LY_NO_OPTION, and those along its trail. */
typedef struct {
  double cost, effect;
  ly_index trail, option;
} ly_state;

typedef struct {
  ly_state *states;
  size_t size, room; /* states held, and the most that the memory can hold */
} ly_state_list;

/* CURRENT covers the sets decided so far. While a set is decided, GROWN adds its options tried so
   far, and MERGED receives the next. FROZEN is a first list that waits to be paired with a second.
 */
enum { LY_CURRENT, LY_GROWN, LY_MERGED, LY_FROZEN, LY_LISTS };

typedef struct {
  ly_state_list lists[LY_LISTS];
  ly_link *links;
  size_t link_count, link_room, links_in_use;
  double bytes_left;
  ly_arena *arena;
} ly_states;

ly_states ly_new_states(double memory_limit, ly_arena *arena);

/* Makes the current list hold just the state that changes nothing. */
void ly_restart_states(ly_states *pool);

void ly_swap_lists(ly_states *pool, int a, int b);

/* Sets the list LY_MERGED to the best of the list `kept` and of the current list with an option
   added. Returns 0 if the memory limit forbids it. */
int ly_merge_option(ly_states *pool, int kept, ly_index option, ly_point change);

/* Moves the `option` of each state in the list to its trail. Returns 0 likewise. */
int ly_extend_trails(ly_states *pool, int list);

/* Frees the links that no current or frozen state reaches, when there are enough to be worth it. */
void ly_collect_trails(ly_states *pool);

#endif
