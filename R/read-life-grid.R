# Grids that are turned or rearranged, so that ages run down a column under its own name.

# The grid with a row for each age of each of its rows below `header`.
turn_ages_down <- function(grid, header) {
  is_age <- !is.na(cell_ages(grid$cells[header, ]))
  # A first or last group in unknown words is still a group.
  edges <- intersect(range(which(is_age)) + c(-1, 1), grep("[0-9]", grid$cells[header, ]))
  across <- sort(c(which(is_age), edges))
  keys <- setdiff(which(colSums(!is.na(grid$cells[header:nrow(grid$cells), , drop = FALSE])) > 0),
                  across)
  is_data <- seq_along(grid$lines) > header &
    rowSums(is_number_text(grid$cells[, across, drop = FALSE])) > 1
  rows <- rep(seq_along(is_data), ifelse(is_data, length(across), 1))
  data <- is_data[rows]
  from <- cbind(rows[data], rep_len(across, sum(data)))
  above <- carry_forward(grid$cells[max(1, header - 1), across])
  headed <- header > 1 && anyDuplicated(grid$cells[header, across])

  cells <- matrix(NA_character_, length(rows), length(keys) + headed + 2)
  stored <- array(NA_real_, dim(cells))
  cells[!data, 1] <- tidy_cells(row_text(grid, rows[!data]))
  cells[header, ] <- c(grid$cells[header, keys], if (headed) "group", "age", "value")
  cells[data, ] <- cbind(
    grid$cells[from[, 1], keys, drop = FALSE], if (headed) rep_len(above, sum(data)),
    grid$cells[header, from[, 2]], grid$cells[from]
  )
  if (!is.null(grid$stored)) stored[data, ncol(cells)] <- grid$stored[from]
  grid[c("fields", "merged")] <- NULL
  utils::modifyList(grid, list(
    cells = cells, stored = stored, lines = grid$lines[rows], turned = TRUE
  ))
}

# The grid with each name over its own column.
straighten_grid <- function(grid) {
  numbered <- which(cells_match(grid$cells[seq_along(grid$lines)], "^[0-9]+$"))
  if (length(numbered) && numbered[1] > 1) grid <- align_row_names(grid, numbered, numbered[1] - 1)
  if (length(grid$cells)) fill_stairs(part_joined_keys(grid)) else grid
}

# PC-Axis may give each age a line of its own, above rows that are indented by one more column.
fill_stairs <- function(grid) {
  filled <- !is.na(grid$cells)
  first <- max.col(filled, "first")
  steps <- which(rowSums(filled) == 1 & data.table::shift(first, -1) > first)
  if (count_ladder(cell_ages(grid$cells[cbind(steps, first[steps])])) == 0) {
    return(grid)
  }
  for (j in unique(first[steps])) {
    above <- carry_forward(replace(grid$cells[, j], -steps, NA))
    grid$cells[first > j, j] <- above[first > j]
  }
  keep <- function(x) if (is.matrix(x)) x[-steps, , drop = FALSE] else x[-steps]
  parts <- intersect(c("cells", "stored", "merged", "lines", "fields"), names(grid))
  replace(grid, parts, lapply(grid[parts], keep))
}

# Eurostat joins its keys in the first column, as in "sex,age,geo\TIME_PERIOD", and puts flags after
# its numbers.
part_joined_keys <- function(grid) {
  keys <- strsplit(grid$cells[, 1], ",", fixed = TRUE)
  if (!cells_match(grid$cells[1, 1], "^(?:\\w+,)+\\w+\\\\") || any(diff(lengths(keys)) != 0)) {
    return(grid)
  }
  keys <- matrix(unlist(keys), length(keys), byrow = TRUE)
  keys[1, ] <- sub("\\\\.*", "", keys[1, ])
  values <- grid$cells[, -1, drop = FALSE]
  bare <- sub("(?<=[0-9:]) [a-z]{1,3}$", "", values, perl = TRUE)
  flagged <- sum(bare != values, na.rm = TRUE)
  utils::modifyList(grid, list(
    cells = cbind(keys, bare), fields = NULL, stored = NULL,
    remarks = c(grid$remarks, if (flagged) paste("Left out the flags of", flagged, "numbers."))
  ))
}

# The grid with a column for each line of the file. Lines far from those `wanted` are left empty.
turn_grid <- function(grid, wanted) {
  lines <- seq_len(max(grid$lines))
  rows <- match(replace(lines, !lines %in% outer(wanted, -30:30, `+`), NA), grid$lines)
  turn <- function(x) if (length(x)) t(x[rows, , drop = FALSE])
  utils::modifyList(grid, list(
    cells = turn(grid$cells), stored = turn(grid$stored), lines = seq_len(ncol(grid$cells)),
    fields = NULL, merged = NULL, across = TRUE
  ))
}
