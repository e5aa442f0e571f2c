# Which of the rows of text around a life table are its headings.

# The last row of text with names over the numbers, and the rows of headings above it.
life_header <- function(grid, text, columns, numeric) {
  text <- utils::tail(text, 30)
  filled <- !is.na(grid$cells[text, , drop = FALSE])
  over <- rowSums(filled[, numeric, drop = FALSE])
  # A title with a separator in it has far fewer fields than the table, or with spaces any number.
  fields <- grid$fields[text] %||% rep(Inf, length(text))
  named <- over > 0 & fields >= max(columns) / 2
  main <- utils::tail(c(which(named), which(named & rowSums(filled) > 1)), 1)
  if (!length(main)) {
    return(integer())
  }
  heads <- rowSums(filled[, columns[-1], drop = FALSE]) > 0 & fields >= max(columns) / 2
  joined <- c(diff(text) == 1, TRUE) | !filled[, columns[1]]
  if (identical(grid$separator, " ")) heads <- heads & fields <= max(columns)
  first <- main
  while (first > max(1, main - 7) && heads[first - 1] && joined[first - 1]) {
    first <- first - 1
  }
  above <- utils::tail(text[seq_len(first - 1)], 5)
  c(Filter(function(row) has_parallel_titles(grid$cells[row, ]), above), text[first:main])
}

# Titles that stand apart in one row, and start alike or name the two sexes, head their own columns.
has_parallel_titles <- function(cells) {
  at <- which(!is.na(cells))
  length(at) > 1 && all(diff(at) > 1) && (
    has_both_sexes(label_sex(cells[at], codes = FALSE)) ||
      length(unique(sub("\\s.*", "", cells[at], perl = TRUE))) == 1
  )
}

# Tables below the first are read under its headings, so theirs must say the same, but for the
# year and a single sex.
check_later_headers <- function(grid, rows, header, numeric, request) {
  cells <- grid$cells[c(header, rows), numeric, drop = FALSE]
  sexes <- apply(matrix(label_sex(cells), nrow(cells)), 1, function(x) {
    if (length(unique(x[!is.na(x)])) > 1) paste(x, collapse = "") else ""
  })
  said <- paste(sexes, apply(matrix(without_keys(cells), nrow(cells)), 1, paste, collapse = ""))
  later <- seq_along(said) > length(header)
  names_all <- rowSums(!is.na(cells)) >= max(min(2, length(numeric)), length(numeric) / 2) |
    nzchar(sexes)
  differs <- later & names_all & !said %in% said[!later] &
    rowSums(!is.na(grid$cells[c(header, rows), , drop = FALSE])) > 1
  if (!any(differs)) {
    return()
  }
  lines <- grid$lines[c(header, rows)[differs]]
  mend <- "If its columns differ, give {.arg columns} and {.arg rows} as lists, page by page."
  # Rows and columns that the user names stand, unless the same headings come in another order.
  sorted <- apply(cells, 1, function(x) toString(sort(x, method = "radix")))
  is_named <- !is.null(request$columns) && !is.null(request$rows)
  if (any(differs & (!is_named | sorted %in% sorted[!later]))) {
    ly_abort(c("{.arg file} has a further table with other headings.", i = mend), lines = lines)
  }
  ly_warn(c("{.arg file} has other headings on {list_lines(grid, lines = lines)}.", i = mend))
}
