/* Splits marked text into cells: fields end in \x1f and rows in \n, with quotes already resolved.

   Every string that R makes goes into one table that each garbage collection walks, so a string for
   each cell makes long files cost more than their length. In the rows that allow it, a number that
   can be read in only one way is therefore stored as a double, with "0" standing in for its text.
 */
#include "base_values.h"

#include <R_ext/Utils.h>
#include <stdbool.h>
#include <string.h>

enum { LONGEST_NUMBER = 31, MOST_WHOLE_DIGITS = 15, ROWS_BETWEEN_INTERRUPTS = 65536 };

typedef enum { NOT_PLAIN, WHOLE, DECIMAL, DECIMAL_OR_THOUSANDS } number_form;

static size_t count_digits(const char *text, size_t length) {
  size_t n = 0;
  while (n < length && text[n] >= '0' && text[n] <= '9')
    n++;
  return n;
}

/* Leading zeros and very long whole numbers may be codes, and "1.200" may be 1200. */
static number_form form_of(const char *text, size_t length) {
  if (length > LONGEST_NUMBER) return NOT_PLAIN;
  if (length > 0 && text[0] == '-') {
    text++;
    length--;
  }
  const size_t whole = count_digits(text, length);
  if (whole == 0 || whole > MOST_WHOLE_DIGITS || (whole > 1 && text[0] == '0')) return NOT_PLAIN;
  if (whole == length) return WHOLE;
  const size_t decimals = length - whole - 1;
  if (text[whole] != '.' || count_digits(text + whole + 1, decimals) != decimals) return NOT_PLAIN;
  return whole <= 3 && decimals == 3 && text[0] != '0' ? DECIMAL_OR_THOUSANDS : DECIMAL;
}

/* Whether to store this cell. A column's first sure decimal stays text, as proof of its mark. */
static bool can_store(const char *text, size_t length, bool *has_decimal) {
  const number_form form = form_of(text, length);
  const bool store = form == WHOLE || (form != NOT_PLAIN && *has_decimal);
  if (form == DECIMAL) *has_decimal = true;
  return store;
}

static double number_of(const char *text, size_t length) {
  char copy[LONGEST_NUMBER + 1];
  memcpy(copy, text, length);
  copy[length] = '\0';
  return R_strtod(copy, NULL);
}

static bool is_visible_ascii(char byte) {
  return byte >= '!' && byte <= '~';
}

/* For each row, its number of `fields`, the first of its `lines` (a line break within quotes is
   \x1e) and whether it `has_text`; and whether any field may be `padded` with a kind of space. */
SEXP ly_count_fields(SEXP bytes) {
  const char *text = (const char *)RAW(bytes);
  const R_xlen_t size = XLENGTH(bytes);
  R_xlen_t rows = 0;
  for (R_xlen_t at = 0; at < size; at++)
    rows += text[at] == '\n';

  const char *names[] = {"fields", "lines", "has_text", "padded", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  int *fields = INTEGER(SET_VECTOR_ELT(result, 0, Rf_allocVector(INTSXP, rows)));
  int *lines = INTEGER(SET_VECTOR_ELT(result, 1, Rf_allocVector(INTSXP, rows)));
  int *has_text = LOGICAL(SET_VECTOR_ELT(result, 2, Rf_allocVector(LGLSXP, rows)));
  bool padded = false;
  R_xlen_t at = 0;
  for (int row = 0, line = 1; row < rows; row++, line++) {
    lines[row] = line;
    fields[row] = has_text[row] = 0;
    do {
      const R_xlen_t start = at;
      for (; text[at] != '\x1f' && text[at] != '\n'; at++)
        line += text[at] == '\x1e';
      fields[row]++;
      if (at > start) {
        has_text[row] = 1;
        padded = padded || !is_visible_ascii(text[start]) || !is_visible_ascii(text[at - 1]);
      }
    } while (text[at++] != '\n');
  }
  SET_VECTOR_ELT(result, 3, Rf_ScalarLogical(padded));
  UNPROTECT(1);
  return result;
}

/* list(cells, stored), each by column, with NA for an empty or absent field. `storing` has a flag
   for each row, and `wanted` one for each field of a row; other fields are passed over. `stored` is
   empty if no row is flagged. */
SEXP ly_split_fields(SEXP bytes, SEXP storing, SEXP wanted) {
  const R_xlen_t rows = XLENGTH(storing), fields = XLENGTH(wanted);
  const int *may_store = LOGICAL_RO(storing), *is_wanted = LOGICAL_RO(wanted);
  R_xlen_t columns = 0;
  for (R_xlen_t j = 0; j < fields; j++)
    columns += is_wanted[j] != 0;
  bool any_stored = false;
  for (R_xlen_t i = 0; i < rows; i++)
    any_stored = any_stored || may_store[i];

  const char *names[] = {"cells", "stored", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  SEXP cells = SET_VECTOR_ELT(result, 0, Rf_allocMatrix(STRSXP, (int)rows, (int)columns));
  double *stored = ly_add_doubles(result, 1, any_stored ? rows * columns : 0);
  if (any_stored)
    Rf_setAttrib(VECTOR_ELT(result, 1), R_DimSymbol, Rf_getAttrib(cells, R_DimSymbol));
  for (R_xlen_t k = 0; k < rows * columns; k++) {
    SET_STRING_ELT(cells, k, NA_STRING);
    if (any_stored) stored[k] = NA_REAL;
  }
  SEXP stand_in = PROTECT(Rf_mkChar("0"));
  bool *has_decimal = ly_scratch((size_t)fields, sizeof(bool));
  memset(has_decimal, 0, (size_t)fields * sizeof(bool));

  const char *text = (const char *)RAW(bytes);
  const R_xlen_t size = XLENGTH(bytes);
  R_xlen_t row = 0, field = 0, column = 0, start = 0;
  for (R_xlen_t at = 0; at < size && row < rows; at++) {
    if (text[at] != '\x1f' && text[at] != '\n') continue;
    const size_t length = (size_t)(at - start);
    const bool taken = field < fields && is_wanted[field];
    if (taken && length > 0) {
      const R_xlen_t k = column * rows + row;
      if (may_store[row] && can_store(text + start, length, &has_decimal[field])) {
        stored[k] = number_of(text + start, length);
        SET_STRING_ELT(cells, k, stand_in);
      } else {
        SET_STRING_ELT(cells, k, Rf_mkCharLenCE(text + start, (int)length, CE_UTF8));
      }
    }
    column += taken;
    field++;
    start = at + 1;
    if (text[at] == '\n') {
      field = column = 0;
      if (++row % ROWS_BETWEEN_INTERRUPTS == 0) R_CheckUserInterrupt();
    }
  }
  UNPROTECT(2);
  return result;
}
