#include "base_values.h"
#include "core/base/fingerprint.h"

#include <R_ext/Utils.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static uint64_t bits_of(const double x) {
  uint64_t bits;
  memcpy(&bits, &x, sizeof bits);
  return bits;
}

/* Both zeros are one value. Platforms differ in the bits of NA and NaN. */
static uint64_t number_word(const double x) {
  if (isnan(x)) return R_IsNA(x) ? UINT64_MAX : UINT64_MAX - 1;
  return bits_of(x + 0.0);
}

/* Whether each byte that starts a UTF-8 character is followed by the bytes that it announces. */
static int looks_like_utf8(const char *text) {
  int awaited = 0;
  for (const unsigned char *byte = (const unsigned char *)text; *byte; byte++) {
    if ((*byte >> 6 == 2) != (awaited > 0)) return 0;
    awaited = awaited ? awaited - 1 : (*byte >= 0xC0) + (*byte >= 0xE0) + (*byte >= 0xF0);
  }
  return awaited == 0;
}

/* Text counts as its UTF-8, however it is marked and in whatever locale it is read back. */
static uint64_t text_word(SEXP string) {
  if (string == NA_STRING) return UINT64_MAX;
  const char *text = CHAR(string);
  size_t length = 0;
  unsigned seen = 0;
  for (; text[length]; length++)
    seen |= (unsigned char)text[length];
  const cetype_t encoding = seen < 0x80 ? CE_UTF8 : Rf_getCharCE(string);
  if (encoding != CE_LATIN1 && (encoding != CE_NATIVE || looks_like_utf8(text)))
    return ly_stir_text(0, text, length);
  const void *memory = vmaxget();
  text = Rf_translateCharUTF8(string);
  const uint64_t word = ly_stir_text(0, text, strlen(text));
  vmaxset(memory);
  return word;
}

/* R keeps one copy of each text, so a label that repeats is known by its address. */
static uint64_t stir_strings(uint64_t state, const SEXP *strings, const size_t n) {
  enum { REMEMBERED = 256 };
  SEXP known[REMEMBERED] = {0};
  uint64_t words[REMEMBERED] = {0};
  for (size_t i = 0; i < n; i++) {
    const size_t slot = (uintptr_t)strings[i] / 8 % REMEMBERED;
    if (known[slot] != strings[i]) {
      known[slot] = strings[i];
      words[slot] = text_word(strings[i]);
    }
    state = ly_stir(state, words[slot]);
  }
  return state;
}

static uint64_t stir_integers(uint64_t state, const int *values, const size_t n) {
  for (size_t i = 0; i < n; i += 2) {
    const uint64_t next = i + 1 < n ? (uint32_t)values[i + 1] : 0;
    state = ly_stir(state, next << 32 | (uint32_t)values[i]);
  }
  return state;
}

/* An integer64 only borrows a double's bits, so it has no zeros or NaNs to unite. */
static uint64_t stir_doubles(uint64_t state, const double *values, const size_t n,
                             const int as_bits) {
  for (size_t i = 0; i < n; i++)
    state = ly_stir(state, as_bits ? bits_of(values[i]) : number_word(values[i]));
  return state;
}

/* Lists may nest, and R_CheckStack() guards the depth. NOLINTBEGIN(misc-no-recursion) */
static uint64_t stir_value(uint64_t state, SEXP x);

static uint64_t stir_elements(uint64_t state, SEXP x) {
  const size_t n = (size_t)XLENGTH(x);
  state = ly_stir(state, n);
  switch (TYPEOF(x)) {
  case LGLSXP:
    return stir_integers(state, LOGICAL_RO(x), n);
  case INTSXP:
    return stir_integers(state, INTEGER_RO(x), n);
  case REALSXP:
    return stir_doubles(state, REAL_RO(x), n, Rf_inherits(x, "integer64") != 0);
  case CPLXSXP:
    return stir_doubles(state, (const double *)COMPLEX_RO(x), 2 * n, 0);
  case RAWSXP:
    return ly_stir_text(state, (const char *)RAW(x), n);
  case STRSXP:
    return stir_strings(state, STRING_PTR_RO(x), n);
  default:
    for (size_t i = 0; i < n; i++)
      state = stir_value(state, VECTOR_ELT(x, (R_xlen_t)i));
    return state;
  }
}

/* A vector with the attributes that give it meaning. Anything else counts by its type alone. */
static uint64_t stir_value(uint64_t state, SEXP x) {
  state = ly_stir(state, (uint64_t)TYPEOF(x));
  if (!Rf_isVector(x)) return state;
  R_CheckStack();
  state = stir_elements(state, x);
  const SEXP attributes[] = {R_ClassSymbol, R_LevelsSymbol, R_DimSymbol};
  for (size_t i = 0; i < 3; i++) {
    state = stir_value(state, PROTECT(Rf_getAttrib(x, attributes[i])));
    UNPROTECT(1);
  }
  return state;
}
/* NOLINTEND(misc-no-recursion) */

/* Sixteen hexadecimal digits for each element of a list. */
SEXP ly_fingerprints(SEXP columns) {
  SEXP result = PROTECT(Rf_allocVector(STRSXP, XLENGTH(columns)));
  for (R_xlen_t i = 0; i < XLENGTH(columns); i++) {
    const uint64_t state = stir_value(0, VECTOR_ELT(columns, i));
    char digits[17];
    snprintf(digits, sizeof digits, "%08x%08x", (unsigned)(state >> 32), (unsigned)state);
    SET_STRING_ELT(result, i, Rf_mkChar(digits));
  }
  UNPROTECT(1);
  return result;
}
