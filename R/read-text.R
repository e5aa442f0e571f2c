# From decoded text to a grid. Quotes are resolved first, so that the text has one reading only.

text_grid <- function(text, options) {
  start <- substr(text, 1, 200)
  if (cells_match(start, "^\\s*<(\\?xml|!doctype|html|table)|^\\s*(\\[\\s*)?\\{\\s*\"")) {
    abort_file_format("is a web page, XML or JSON")
  }
  # Excel takes a first line such as "sep=;" to name the separator.
  hint <- if (cells_match(start, "^\"?sep=[,;|\t]\"?[,;|\t]*\n")) {
    substr(sub("^\"", "", start), 5, 5)
  }
  if (!is.null(hint)) text <- replace_bytes(text, "^.*", "")
  if (!endsWith(text, "\n")) text <- paste0(text, "\n")
  separator <- options$separator %||% hint
  guessed <- if (is.null(separator)) guess_separator(text)
  aligned <- if ((separator %||% " ") == " ") align_fields(text, any(guessed %in% c("", " ")))
  text <- aligned %||% text
  separator <- separator %||% if (is.null(aligned)) guessed else " "

  bytes <- mark_fields(text, separator)
  rows <- .Call(ly_count_fields, bytes)
  check_grid_size(length(rows$fields), max(rows$fields), options$max_bytes)
  storing <- rows_to_store(rows$has_text, rows$fields, options)
  split <- .Call(ly_split_fields, bytes, storing, rep(TRUE, max(rows$fields)))
  cells <- if (rows$padded) tidy_cells(split$cells) else split$cells
  if (length(grepRaw("\"", bytes, fixed = TRUE))) cells <- unquote_cells(cells, rows$lines)
  grid <- list(cells = cells, lines = rows$lines, fields = rows$fields, separator = separator)
  if (any(storing)) grid[c("stored", "bytes")] <- list(split$stored, bytes)
  grid
}

# The middle of a long file, where layout is not looked for, can hold its plain numbers as doubles.
rows_to_store <- function(has_text, fields, options) {
  plain <- isTRUE(options$store) && !identical(options$decimal, ",") &&
    !any(is_number_text(options$na)) && (options$header %||% 0) < 500
  filled <- which(has_text)
  if (!plain || length(filled) <= 2000) {
    return(logical(length(fields)))
  }
  storing <- fields == fields[filled[1000]]
  storing[c(seq_len(filled[1000]), filled[length(filled) - 999]:length(fields))] <- FALSE
  storing
}

find_bytes <- function(bytes, byte) {
  grepRaw(byte, bytes, fixed = TRUE, all = TRUE)
}

count_bytes <- function(x, byte) {
  nchar(x, "bytes") - nchar(gsub(byte, "", x, fixed = TRUE, useBytes = TRUE), "bytes")
}

# A whole field in quotes, between two of the characters in `edges`.
quoted_field <- function(edges) {
  sprintf("(?<![^%1$s\\n]) *+\"(?:[^\"]++|\"\")*+\"(?= *[%1$s\\n])", edges)
}

# The bytes, with \x1f for separators and \x1e for line breaks inside quotes. A separator of ""
# means one column.
mark_fields <- function(text, separator) {
  edges <- if (separator == " ") " \t" else separator
  if (separator == " ") text <- replace_bytes(text, "(?m)^[ \t]+|(?<![ \t])[ \t]++$", "")
  if (!separator %in% c("", " ") && !grepl("\"", text, fixed = TRUE, useBytes = TRUE)) {
    bytes <- charToRaw(text)
    bytes[find_bytes(bytes, separator)] <- as.raw(0x1f)
    return(bytes)
  }
  if (nzchar(separator)) {
    pattern <- paste0(quoted_field(edges), "(*SKIP)(*F)|[", edges, "]", if (separator == " ") "+")
    text <- replace_bytes(text, pattern, "\x1f")
  }
  bytes <- charToRaw(text)
  quoted <- gregexpr(quoted_field("\x1f"), text, perl = TRUE, useBytes = TRUE)[[1]]
  breaks <- find_bytes(bytes, "\n")
  quote_ends <- c(0, quoted + attr(quoted, "match.length"))
  bytes[breaks[breaks < quote_ends[findInterval(breaks, quoted) + 1]]] <- as.raw(0x1e)
  bytes
}

unquote_cells <- function(cells, lines) {
  opened <- which(startsWith(cells, "\""))
  values <- unique(cells[opened])
  at <- match(cells[opened], values)
  unclosed <- opened[(count_bytes(values, "\"") == 1 & values != "\"")[at]]
  if (length(unclosed)) {
    rows <- row(cells)[unclosed]
    abort_open_quote(lines[min(rows)], cells[unclosed[which.min(rows)]])
  }
  whole <- grepl("^\"(?:[^\"]++|\"\")*+\"\\z", values, perl = TRUE, useBytes = TRUE)
  inner <- substr(values[whole], 2, nchar(values[whole]) - 1)
  inner <- gsub("\x1e", "\n", gsub("\"\"", "\"", inner, fixed = TRUE), fixed = TRUE)
  cells[opened] <- replace(values, whole, tidy_cells(inner))[at]
  # Excel keeps the zeros of a code that is written as ="002".
  formulas <- which(startsWith(cells, "=\""))
  cells[formulas] <- tidy_cells(sub("^=\"([^\"]*)\"$", "\\1", cells[formulas]))
  cells
}

abort_open_quote <- function(line, cell) {
  ly_abort(c(
    "A quote on line {line} of {.arg file} is never closed.",
    x = "The cell starts {show_values(substr(cell, 1, 40))}.",
    i = "Close or remove the quote, or set {.arg separator} if the cell was cut in two."
  ))
}

# The separator that gives the most lines the same number of fields.
guess_separator <- function(text) {
  start <- replace_bytes(substr(text, 1, 2e5), "  +", " ")
  lines <- split_lines(replace_bytes(start, quoted_field(",;|\t "), "q"))
  lines <- utils::head(mark_utf8(lines[grepl("\\S", lines, useBytes = TRUE)]), 300)
  # Commas between digits may be part of numbers.
  bare <- gsub("(?<=\\d),(?=\\d)", "", lines, perl = TRUE)
  in_numbers <- !grepl(",", bare, fixed = TRUE)
  if (all(in_numbers) && all(is_number_text(lines[-1]))) {
    return("")
  }
  agreement <- function(counts, weights = rep(1, length(counts))) {
    some <- counts > 0
    enough <- any(some) && sum(some) >= min(2, length(lines))
    if (enough) max(rowsum(weights[some], counts[some])) else 0
  }
  scores <- vapply(c("\t", ";", "|"), function(mark) agreement(count_bytes(lines, mark)), 1)
  scores[","] <- agreement(count_bytes(lines, ","), 1 - (in_numbers & grepl("[\t;|]", lines)) / 2)

  spaces <- lengths(strsplit(trimws(lines), " +")) - 1
  spaces[grepl("[,;|\t]", bare)] <- 0
  has_number <- grepl("(^| )-?[0-9][0-9.,]*( |$)", lines)
  # Words have spaces too, so there must be a header to match; write.table()'s is one field short.
  if (grepl("^(q +)+q$", lines[1]) && all(spaces[-1] == spaces[1] + 1)) spaces[1] <- spaces[1] + 1
  named <- spaces %in% spaces[!has_number] & spaces %in% spaces[has_number]
  scores[" "] <- agreement(spaces * named)
  if (max(scores) > 0) names(which.max(scores)) else ""
}
