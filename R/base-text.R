# Text that means the same in every locale.

# A C locale leaves the strings of a UTF-8 script unmarked, and enc2utf8() would spoil them.
as_utf8 <- function(x) {
  unmarked <- Encoding(x) == "unknown" & validUTF8(x) & !isTRUE(l10n_info()$`Latin-1`)
  if (any(unmarked)) Encoding(x)[unmarked] <- "UTF-8"
  enc2utf8(x)
}

# read.csv() leaves an empty cell of text as "", and addNA() makes a level that is.na() cannot see.
is_blank <- function(values) {
  if (is.factor(values)) {
    return(is.na(values) | is_blank(levels(values))[values])
  }
  if (!is.character(values)) {
    return(is.na(values))
  }
  is.na(values) | grepl("^\\s*$", values, perl = TRUE, useBytes = TRUE)
}

# grepl() that keeps the shape of a matrix, and ignores case.
cells_match <- function(cells, pattern) {
  structure(grepl(pattern, cells, perl = TRUE, ignore.case = TRUE), dim = dim(cells))
}

# Full-width characters, Arabic digits, typographic dashes, apostrophes and spaces in ASCII.
narrow_characters <- function(x) {
  foreign <- which(grepl("[\\x80-\\xff]", x, perl = TRUE, useBytes = TRUE))
  from <- c(
    0xff01:0xff5e, 0x660:0x669, 0x6f0:0x6f9, 0x66b, 0x2010:0x2014, 0x2212, 0x2019, 0xa0, 0x2007,
    0x2009, 0x202f, 0x3000
  )
  to <- c(0x21:0x7e, rep(0x30:0x39, 2), 0x2e, rep(0x2d, 6), 0x27, rep(0x20, 5))
  narrow <- function(text) {
    codes <- utf8ToInt(text)
    found <- match(codes, from)
    intToUtf8(ifelse(is.na(found), codes, to[found]))
  }
  x[foreign] <- vapply(x[foreign], narrow, "")
  x
}
