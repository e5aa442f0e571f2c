#ifndef LY_CORE_SIMD_H
#define LY_CORE_SIMD_H

#include <stdint.h> /* for __GLIBC__ */

/* Asks for the next loop to be vectorised; compiles away without OpenMP 4. */
#if defined(_OPENMP) && _OPENMP >= 201307
#define LY_PRAGMA(text) _Pragma(#text)
#define LY_SIMD LY_PRAGMA(omp simd)
#define LY_SIMD_WITH(clauses) LY_PRAGMA(omp simd clauses)
#else
#define LY_SIMD
#define LY_SIMD_WITH(clauses)
#endif

/* Where the loader can choose, a second copy of a function uses 256-bit registers. It does the same
   operations, so the results are the same. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && __GNUC__ >= 8
#define LY_WIDE __attribute__((target_clones("avx2", "default")))
#else
#define LY_WIDE
#endif

#endif
