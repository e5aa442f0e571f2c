# Pieces for print methods. All write to standard output and fit the console's width.

say <- function(..., exdent = 0) {
  writeLines(strwrap(paste0(...), width = getOption("width"), exdent = exdent))
}

# Text that wraps in the space to the right of its label.
say_labelled <- function(label, text) {
  writeLines(strwrap(text, getOption("width"), initial = label, prefix = strrep(" ", nchar(label))))
}

# Numbers for reading: separators for thousands, and no exponent at everyday sizes.
format_number <- function(x, digits = 4) {
  one <- function(value) {
    everyday <- !is.finite(value) || value == 0 || (abs(value) >= 1e-4 && abs(value) < 1e15)
    format(value, digits = digits, big.mark = thousands_mark(), scientific = !everyday)
  }
  vapply(x, one, "")
}

thousands_mark <- function() {
  if (getOption("OutDec") == ",") "." else ","
}

shorten <- function(text, width) {
  long <- which(nchar(text, "width") > width)
  replace(text, long, paste0(strtrim(text[long], width - 2), ".."))
}

# A table that is too wide wraps, unless `essential` names the columns that must stay: then others
# are left out from the right, and listed.
print_rows <- function(x, n = 20, digits = 4, essential = NULL) {
  shown <- utils::head(plain_frame(x), n)
  old <- options(scipen = 6)
  on.exit(options(old))
  fits <- if (length(essential) && nrow(shown)) fitting_columns(shown, essential, digits) else TRUE
  if (nrow(shown)) print(shown[fits], digits = digits)
  say_hidden_rows(nrow(x) - nrow(shown))
  if (!all(fits)) say("Other columns: ", toString(names(shown)[!fits]), exdent = 2)
}

fitting_columns <- function(shown, essential, digits) {
  width <- function(i) {
    lines <- utils::capture.output(print(shown[i], digits = digits, row.names = FALSE))
    max(nchar(lines, "width"))
  }
  priority <- order(!names(shown) %in% essential)
  used <- max(nchar(rownames(shown))) + cumsum(vapply(priority, width, 1))
  names(shown) %in% essential | seq_along(shown) %in% priority[used < getOption("width")]
}

say_hidden_rows <- function(hidden) {
  if (hidden) say("... and ", format_number(hidden), " more; print(x, n = Inf) shows every row.")
}

# Tables for reading, as they would stand in a report.

# Columns of numbers as a matrix of text with the same decimals throughout; NA is left blank.
format_together <- function(columns, digits = 3) {
  values <- unlist(columns, use.names = FALSE)
  text <- format(values, digits = digits, big.mark = thousands_mark(), scientific = 6, trim = TRUE)
  matrix(replace(text, is.na(values), ""), ncol = length(columns))
}

# Named columns of text, aligned right but for those named in `left`. Columns that do not fit the
# console go on in a further block, beside the first again.
print_report <- function(columns, left = names(columns)[1]) {
  pad <- function(name, text) {
    format(c(name, text), justify = if (name %in% left) "left" else "right")
  }
  padded <- unname(Map(pad, names(columns), columns))
  widths <- vapply(padded, function(text) nchar(text[1], "width"), 1L) + 1L
  rest <- seq_along(padded)[-1]
  while (length(rest)) {
    fitting <- max(1, sum(widths[1] + cumsum(widths[rest]) - 1 <= getOption("width")))
    writeLines(trimws(do.call(paste, padded[c(1, rest[seq_len(fitting)])]), "right"))
    rest <- rest[-seq_len(fitting)]
    if (length(rest)) cat("\n")
  }
}
