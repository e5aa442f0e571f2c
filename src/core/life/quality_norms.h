/* The mean utility of English adults: Ara and Brazier's (2010) parabola in age, with a term for
   men. It is used at every age, but stops at 0, which it reaches at about 165. */
#ifndef LY_CORE_QUALITY_NORMS_H
#define LY_CORE_QUALITY_NORMS_H

/* `male` is 1 or 0, and the age at least 0. */
static inline double ly_quality_norm(const double age, const double male) {
  const double norm = 0.9508566 + 0.0212126 * male - 0.0002587 * age - 0.0000332 * age * age;
  return norm > 0 ? norm : 0;
}

#endif
