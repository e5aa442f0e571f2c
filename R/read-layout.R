# Where the table lies in a grid, and what is set aside around it. A layout has
#   rows, columns  the part of the grid that is data
#   names          the column names
#   notes          the rows that are set aside (see new_notes())
#   remarks        sentences for the user

find_layout <- function(grid, header_line = NULL) {
  used <- used_rows(grid)
  header <- if (is.null(header_line)) find_header(grid, used) else given_header(grid, header_line)
  if (is.null(header)) {
    ly_abort(c(
      "Found no row of column names in {.arg file}.",
      i = "Set {.arg header} to the number of the {line_word(grid)} that has them, or to 0 if
           there is none."
    ))
  }
  rows <- used[used > max(0, header)]
  end <- next_table(grid, rows, header)
  later <- if (end < Inf) rows[rows >= end]
  if (length(later)) rows <- rows[rows < end]
  named_by_number <- which(is_number_text(grid$cells[attr(header, "main"), ]))
  grid <- spell_out(grid, if (length(later)) seq_len(ncol(grid$cells)) else named_by_number)
  below <- notes_below(grid, rows, header)
  repeated <- repeated_headers(grid, rows, attr(header, "main"))
  if (length(c(below, repeated))) rows <- setdiff(rows, c(below, repeated))
  if (!length(rows)) {
    ly_abort("{.arg file} has column names on {line_word(grid)} {grid$lines[header[1]]}, but no
              rows of data.")
  }
  grid <- align_row_names(grid, rows, header)
  remarks <- check_field_counts(grid, rows, header)
  totals <- find_totals(grid, rows)
  if (length(totals$row)) rows <- rows[-length(rows)]

  kept <- colSums(!is.na(grid$cells[header, , drop = FALSE])) > 0
  kept[!kept] <- colSums(!is.na(grid$cells[rows, !kept, drop = FALSE])) > 0
  columns <- which(kept)
  labels <- if (length(header)) header_labels(grid, header, columns)
  names <- repair_names(if (length(header)) header_names(labels), columns)
  above <- setdiff(used[used < min(header, rows)], labels$rows)
  earlier <- table_among(grid, above)
  others <- c(utils::head(earlier, 1), utils::head(later, 1))
  aside <- list(
    title = setdiff(above, earlier), "separate table" = c(earlier, later),
    heading = c(setdiff(labels$rows, attr(header, "main")), repeated),
    total = totals$row, note = below
  )
  list(
    rows = rows, columns = columns, names = names$names, notes = row_notes(grid, aside),
    remarks = c(remarks, gap_remarks(grid, rows, used), totals$remark, names$remark, sprintf(
      "The file has more than one table. To read the one on %s %d, set `header = %2$d`.",
      line_word(grid), grid$lines[others]
    ))
  )
}

# Whether each of the rows `first` holds names, over a row of values that is about as wide.
starts_table <- function(grid, first) {
  first <- pmin(first, nrow(grid$cells) - 1)
  names <- grid$cells[first, , drop = FALSE]
  values <- grid$cells[first + 1, , drop = FALSE]
  rowSums(!is.na(names)) > 1 & rowSums(is_value_text(names)) == 0 &
    rowSums(is_value_text(values)) > 0 & rowSums(is.na(names) != is.na(values)) <= 1
}

# The rows of a table that stands among those `above` the header.
table_among <- function(grid, above) {
  above <- utils::head(above, 200)
  first <- above[starts_table(grid, above) & (above + 1) %in% above][1]
  cells <- grid$cells[above, , drop = FALSE]
  above[which(above >= first & (rowSums(!is.na(cells)) > 1 | rowSums(is_value_text(cells)) > 0))]
}

# The first row of a table of another width that follows an empty row, or a title after one; or Inf.
next_table <- function(grid, rows, header) {
  if (!length(rows) || max(rows) - min(rows) < length(rows)) {
    return(Inf)
  }
  width <- function(i) max.col(!is.na(grid$cells[i, , drop = FALSE]), "last")
  starts <- utils::head(rows[-1][diff(rows) > 1], 1000)
  starts <- starts + (rowSums(!is.na(grid$cells[starts, , drop = FALSE])) == 1)
  starts <- starts[starts < nrow(grid$cells)]
  if (!length(header) || !length(starts)) {
    return(Inf)
  }
  own <- max(width(c(header, rows[1])))
  min(Inf, starts[starts_table(grid, starts) & width(starts) != own & width(starts + 1) != own])
}

given_header <- function(grid, line) {
  if (line == 0) {
    return(integer())
  }
  row <- match(line, grid$lines)
  if (is.na(row) || all(is.na(grid$cells[row, ]))) {
    ly_abort("{.arg header} is {line}, but {.arg file} has no names on that {line_word(grid)}.")
  }
  structure(row, main = row)
}

note_start_pattern <- paste0(
  "^(?:(?:data )?sources?|(?:foot)?notes?|bron|quelle|fuente|fonte|key|(?:last )?updated|",
  "exported|\u51fa\u5178|\u8cc7\u6599|\u6ce8) ?[0-9]* ?[:\uff1a]|^(?:\\*|# |\u00a9|\u203b|```)"
)

# Notes are the last rows, from the first that reads like one. A last row that has only a short
# name is data with its numbers missing, and stays.
notes_below <- function(grid, rows, header) {
  last <- utils::tail(rows, 200)
  cells <- grid$cells[last, , drop = FALSE]
  count <- rowSums(!is.na(cells))
  width <- max(count, rowSums(!is.na(grid$cells[header, , drop = FALSE])))
  start <- cbind(seq_along(last), max.col(!is.na(cells), "first"))
  first <- cells[start]
  values <- is_value_text(cells)
  has_values <- rowSums(values) > 0
  short <- if (is.null(grid$fields)) FALSE else grid$fields[last] < max(0, grid$fields[header])
  # A note may cite a year; with any other number, it must also be plainly out of shape.
  has_amounts <- rowSums(values & !is_year_text(cells)) > 0
  marked <- cells_match(first, note_start_pattern) & (!has_amounts | short | count <= width / 2)
  sparse <- !has_values & count < width & (count == 1 | short | count <= width / 2)
  in_tail <- rev(cumsum(rev(!(marked | sparse))) == 0)
  if (all(in_tail)) in_tail <- in_tail & cumsum(marked) > 0

  body <- cells[!in_tail, , drop = FALSE]
  longest <- apply(rbind(0, nchar(body)), 2, max, na.rm = TRUE)[start[, 2]]
  among_numbers <- (colSums(values[!in_tail, , drop = FALSE]) > nrow(body) / 2)[start[, 2]]
  prose <- grepl("[:.]$|: ", first) | nchar(first) > pmax(longest, 40)
  after_gap <- c(FALSE, diff(last) > 1)
  last[cumsum(in_tail & (marked | prose | after_gap | short | among_numbers)) > 0]
}

repeated_headers <- function(grid, rows, main) {
  names <- grid$cells[main, ]
  if (sum(!is.na(names)) < 2) {
    return(integer())
  }
  for (j in which(!is.na(names))) rows <- rows[which(grid$cells[rows, j] == names[j])]
  rows
}

# write.table() gives its column of row numbers no field in the header.
align_row_names <- function(grid, rows, header) {
  one_short <- length(header) == 1 && length(rows) > 1 && !is.null(grid$fields) &&
    all(grid$fields[rows] == grid$fields[header] + 1)
  if (one_short && identical(spell_out(grid, 1)$cells[rows, 1], as.character(seq_along(rows))) &&
        !anyNA(grid$cells[rows, grid$fields[header] + 1])) {
    grid$cells[header, ] <- c(NA, utils::head(grid$cells[header, ], -1))
    grid$fields[header] <- grid$fields[header] + 1L
  }
  grid
}

# A separator inside a cell without quotes, as in 1,200, pushes the later cells out of place.
check_field_counts <- function(grid, rows, header) {
  if (is.null(grid$fields) || !length(header)) {
    return(NULL)
  }
  expected <- max(grid$fields[header])
  fields <- grid$fields[rows]
  if (all(range(fields) == expected)) {
    return(NULL)
  }
  spills <- rowSums(!is.na(grid$cells[rows, -seq_len(expected), drop = FALSE])) > 0
  uneven <- fields > expected & any(fields != fields[1]) & grid$separator == ","
  bad <- rows[spills | uneven | (fields < expected & grid$separator == " ")]
  if (length(bad)) {
    ly_abort(c(
      "Line {grid$lines[bad[1]]} of {.arg file} has {grid$fields[bad[1]]} field{?s}, but the header
       on line {grid$lines[attr(header, 'main')]} has {expected}.",
      x = "It reads {show_values(substr(row_text(grid, bad[1]), 1, 60))}.",
      i = "Put quotes round cells that hold the separator, and name every column; or set
           {.arg separator} or {.arg header}."
    ))
  }
  short <- rows[fields < max(which(!is.na(grid$cells[attr(header, "main"), ])))]
  if (length(short)) {
    paste0("Too few fields on ", list_lines(grid, short), ": the last columns are missing there.")
  }
}

total_pattern <- paste0(
  "^(?:(?:grand |sub[- ]?)?total(?:s|e| costs?| general)?|sum|summe|gesamt|totaal|",
  "\u5408\u8a08|\u5c0f\u8a08|\u8a08) ?:?$"
)

# The last `row` if it adds up the others, and a `remark` on other rows that are called totals.
find_totals <- function(grid, rows) {
  n <- length(rows)
  last <- grid$cells[rows[n], ]
  is_number <- is_number_text(last)
  sample <- grid$cells[rows[unique(round(seq(1, n, length.out = 50)))], , drop = FALSE]
  called <- logical(n)
  for (j in which(colSums(!is.na(sample) & !is_number_text(sample)) > 0)) {
    called[grep(total_pattern, grid$cells[rows, j], ignore.case = TRUE, perl = TRUE)] <- TRUE
  }
  adds_up <- function(j) {
    numbers <- spell_numbers(spell_out(grid, j)$cells[rows, j])
    any(vapply(numbers[c("point", "comma")], function(spelled) {
      x <- as.double(spelled)
      isTRUE(x[n] != 0 && abs(sum(x[-n][!called[-n]], na.rm = TRUE) / x[n] - 1) < 0.005)
    }, NA))
  }
  unlabelled <- all(n > 2, sum(is_number) > 1, is.na(last[!is_number])) &&
    any(colSums(is.na(grid$cells[rows, !is_number, drop = FALSE])) == 1)
  is_total <- n > 1 && (called[n] || unlabelled) &&
    (if (called[n]) any else all)(vapply(which(is_number), adds_up, NA))
  kept <- setdiff(rows[called], rows[n][is_total])
  list(row = rows[n][is_total], remark = if (length(kept)) {
    paste0("What may be a total is kept as data: see ", list_lines(grid, kept), ".")
  })
}

repair_names <- function(names, columns) {
  given <- names %||% rep(NA_character_, length(columns))
  made <- ifelse(is.na(given), paste0("column_", columns), given)
  # make.unique() would translate the names to the locale.
  while (anyDuplicated(made)) {
    count <- data.table::rowid(made)
    made <- ifelse(count > 1, paste0(made, "_", count), made)
  }
  changed <- made[is.na(given) | made != given]
  list(names = made, remark = if (length(names) && length(changed)) {
    paste0("Columns with a blank or repeated name are called ", list_first(changed), ".")
  })
}

gap_remarks <- function(grid, rows, used) {
  empty <- if (length(used) < max(used)) which(tabulate(used, max(rows)) == 0)
  empty <- empty[empty > min(rows)]
  merged <- if (!is.null(grid$merged)) rows[rowSums(grid$merged[rows, , drop = FALSE]) > 0]
  c(
    if (length(empty)) paste0("Skipped as empty: ", list_lines(grid, empty), "."),
    if (length(merged)) paste0("Merged labels are repeated on ", list_lines(grid, merged), ".")
  )
}
