#ifndef LY_CORE_SIMD_H
#define LY_CORE_SIMD_H

/* Asks for the next loop to be vectorised; compiles away without OpenMP 4. */
#if defined(_OPENMP) && _OPENMP >= 201307
#define LY_PRAGMA(text) _Pragma(#text)
#define LY_SIMD LY_PRAGMA(omp simd)
#define LY_SIMD_WITH(clauses) LY_PRAGMA(omp simd clauses)
#else
#define LY_SIMD
#define LY_SIMD_WITH(clauses)
#endif

#endif
