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
  }
}
