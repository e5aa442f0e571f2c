# Which rows of a grid hold the column names, and what those names are.

unit_cell_pattern <- paste0(
  "^(?:[(\\[].*[)\\]]|[-%\u5186\u5e74\u6b73\u4eba]|[A-Z]{0,3}\\p{Sc} ?(?:'?000s?|[kmb]n?)?|",
  "usd|eur|gbp|jpy|units?|years?|yrs?|months?|days?|[qd]alys?|people|persons|percent)$"
)

# Cells that hold a value or stand in for one, and so are no column name.
is_value_text <- function(cells) {
  stand_in <- paste0(
    "^(?:no data|not (?:known|available|applicable)|unknown|missing|tb[acd]|\\?+|true|false|",
    "(?:about|approx\\.?|[<>~])? ?\\p{Sc}?[0-9][-0-9 .,/:+\u2013]*)$"
  )
  is_number_text(cells) |
    cells_match(cells, paste(stand_in, error_cell_pattern, missing_mark_pattern, sep = "|"))
}

year_pattern <- "(?<![0-9])(?:1[789]|2[01])[0-9]{2}(?: ?[-/\u2013] ?[0-9]{2,4})?(?![0-9])"

is_year_text <- function(cells) cells_match(cells, paste0("^", year_pattern, "$"))

# What the search needs to know of the first rows. `rows` are those that are not empty.
survey_top <- function(grid, rows) {
  rows <- utils::head(rows, 200)
  cells <- grid$cells[rows, , drop = FALSE]
  filled <- !is.na(cells)
  # `cover`: the share of the cells from a row down that lie in the columns that the row fills.
  # Rows of one cell, as titles and notes are, count for little.
  weights <- filled * ifelse(rowSums(filled) == 1, 0.01, 1)
  below <- matrix(apply(weights, 2, function(x) rev(cumsum(rev(x)))), nrow(cells))
  list(
    rows = rows, cells = cells, filled = filled, values = is_value_text(cells),
    years = is_year_text(cells), cover = rowSums(below * filled) / rowSums(below),
    familiar = rowSums(cells_match(cells[, -1, drop = FALSE], "^(?:cost|effect|[qml]x)$")) > 0,
    coded = rowSums(cells_match(cells, "^[a-z0-9]+_\\w+$")) > rowSums(filled) / 2
  )
}

# The rows of the header in order, with the row of names as attribute "main"; NULL if none is found.
find_header <- function(grid, rows) {
  top <- survey_top(grid, rows)
  first <- first_header_row(top)
  if (is.na(first)) {
    return(NULL)
  }
  last <- first
  while (last < length(top$rows) - 1 && continues_header(top, first:last)) last <- last + 1
  block <- first:last
  distinct <- vapply(block, function(i) !anyDuplicated(top$cells[i, ], incomparables = NA), NA)
  complete <- block[distinct & top$cover[block] >= 0.75]
  # A row of variable names is preferred to a fuller row of descriptions.
  variables <- block[distinct & top$coded[block]]
  main <- c(variables, complete, rev(block)[which.max(rev(top$cover[block]))])[1]
  structure(top$rows[block], main = top$rows[main])
}

first_header_row <- function(top) {
  count <- rowSums(top$filled)
  position <- seq_along(count)
  after_gap <- c(FALSE, diff(top$rows) > 1)
  # One cell makes a header only over one column, or beside a column of row names.
  in_first <- top$filled[, which(colSums(top$filled) > 0)[1]]
  wide <- top$cover >= 0.45 & (count > 1 | !in_first | max(count) == 1)
  if (max(count) > 1) wide <- wide & (position < length(count) | length(count) == 1)
  comment <- cells_match(top$cells[, 1], "^#.*:|^```")
  has_values <- rowSums(top$values) > 0
  data <- which(has_values & wide & top$cover >= 0.9 & !comment)[1]
  above_data <- is.na(data) | position < data
  best <- function(fits) fits[top$coded[fits] | top$cover[fits] >= 0.75 * max(top$cover[fits], 0)]

  labels <- best(which(wide & !comment & !has_values & above_data))
  # A row of names that this package uses is the header, whatever stands above it.
  within <- if (length(labels)) data else 20
  sure <- which(wide & !has_values & top$familiar & position <= within)
  # A heading such as "Cost" over several columns leaves gaps.
  sure <- Filter(function(i) isTRUE(all(top$filled[i, -1] >= top$filled[data, -1])), sure)
  if (length(sure) && !any(top$coded[labels])) labels <- sure
  if (length(labels)) {
    # Of the blocks of text above the numbers, the last is the header.
    block <- cumsum(after_gap)[labels]
    return(if (is.na(data)) labels[1] else labels[block == max(block)][1])
  }
  only_years <- rowSums(top$values & !top$years) == 0
  years <- which(wide & !comment & only_years & (above_data | position == data))
  # Settings such as "Budget, 5000" may stand above the table, with an empty row after them.
  c(years, which(wide & !has_values & after_gap & position <= 20 & top$cover >= 0.9))[1]
}

# Whether the row after `block` is a row of units, or completes names that are blank or repeated.
continues_header <- function(top, block) {
  i <- max(block) + 1
  cells <- top$cells[i, ]
  later <- function(x) colSums(x[-seq_len(i), , drop = FALSE])
  numeric <- later(top$values) > later(top$filled) / 2
  if (!any(numeric & top$filled[i, ])) {
    return(FALSE)
  }
  if (!any(top$values[i, ]) && all(cells_match(cells[top$filled[i, ]], unit_cell_pattern))) {
    return(TRUE)
  }
  so_far <- top$cells[block, , drop = FALSE]
  blank <- colSums(!is.na(so_far)) == 0
  unnamed <- blank | duplicated(so_far, MARGIN = 2)
  if (any(top$familiar[block])) unnamed <- unnamed & numeric
  years_allowed <- sum(top$years[i, ]) > 1 && any((unnamed & top$filled[i, ])[-1])
  if (any(top$values[i, ] & !(top$years[i, ] & years_allowed))) {
    return(FALSE)
  }
  # The names may come only after further rows of headings.
  ahead <- i:min(i + 2, length(top$rows) - 1)
  ahead <- ahead[cumsum(rowSums(top$values)[ahead] > 0 & ahead > i) == 0]
  any(top$filled[ahead, unnamed])
}

# The labels over each of `columns`, a row for each row of the header and for each row of headings
# directly above it. In the upper rows a label spreads right, as a merged cell does.
header_labels <- function(grid, header, columns) {
  rows <- as.vector(header)
  is_heading <- function(i) {
    used <- which(!is.na(grid$cells[i, columns]))
    # A title with a comma in it has far fewer fields than the header.
    any(used > 1) && !isTRUE(grid$fields[i] < max(used, grid$fields[header] / 2))
  }
  while (rows[1] > 1 && length(rows) < 6 && is_heading(rows[1] - 1)) rows <- c(rows[1] - 1, rows)
  labels <- spread <- label_cells(grid, rows, columns)
  for (i in seq_len(length(rows) - 1)) spread[i, ] <- carry_forward(labels[i, ])
  list(rows = rows, own = labels, spread = spread, main = match(attr(header, "main"), rows))
}

label_cells <- function(grid, rows, columns) {
  gsub("[\\s\u00a0]+", " ", grid$cells[rows, columns, drop = FALSE], perl = TRUE)
}

carry_forward <- function(x) {
  c(NA, x[!is.na(x)])[cumsum(!is.na(x)) + 1]
}

# A blank name is taken from another row of the header. Repeated names get their headings in
# front, where that tells them apart.
header_names <- function(labels) {
  rows <- seq_len(nrow(labels$own))
  names <- labels$own[labels$main, ]
  for (i in c(rows[rows > labels$main], rev(rows[rows < labels$main]))) {
    names[is.na(names)] <- labels$own[i, is.na(names)]
  }
  for (i in rev(rows[-labels$main])) {
    heading <- labels$spread[i, ]
    varied <- tapply(heading, names, function(x) length(unique(x)) > 1)
    helped <- names %in% names(which(varied)) & !is.na(heading)
    names[helped] <- paste(heading[helped], names[helped])
  }
  names
}
