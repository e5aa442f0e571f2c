/* The mixture of a few corners that has the most worth. equity.h has the words.

   Newton's method: the worth near the mix is taken as a quadratic, whose best mixture is found by
   moving shares between two corners at a time. The mix then goes that way for as long as the true
   worth rises. No proof rests on this: a poor mix gives a weaker bound, never a wrong one. */
#ifndef LY_CORE_EQUITY_MIX_H
#define LY_CORE_EQUITY_MIX_H

#include "../base/arena.h"
#include "../health/ede.h"

enum { LY_MOST_CORNERS = 12 };

/* The tangent at `gain`. */
typedef struct {
  double *gain, *weight; /* by group */
  double worth;
} ly_plane;

typedef struct {
  const ly_society *society;
  size_t count;
  double share[LY_MOST_CORNERS];
  double *corner[LY_MOST_CORNERS]; /* each one's gains by group */
  ly_plane plane, trial;           /* at the mix; scratch */
  double *scratch;
} ly_mix;

ly_plane ly_new_plane(size_t groups, ly_arena *arena);

/* Works out the plane at its gains. Returns 0 if there is none, as when a group has no health. */
int ly_touch(const ly_society *society, ly_plane *plane);

ly_mix ly_new_mix(const ly_society *society, ly_arena *arena);

/* Takes shares that sum to 1, with their plane. Improves them until no corner promises `enough`. */
void ly_improve_mix(ly_mix *mix, double enough);

#endif
