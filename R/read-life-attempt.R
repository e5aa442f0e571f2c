# One attempt to read a grid as a life table, and the refusal when it fails.

read_life_grid <- function(grid, request, options) {
  body <- find_life_body(grid, request, options)
  long <- find_life_keys(stack_life_columns(body, request, options), body, request)
  if (is.null(request$columns)) long <- spread_indicators(long, body$grid)
  long <- choose_mortality(drop_unreached_ages(long, body$grid), body, request)
  built <- build_read_table(long, request$close, body$grid)
  list(
    table = built$table, grid = body$grid, notes = long$notes,
    remarks = c(built$remarks, long$remarks), source = long$source
  )
}

# NULL if the grid cannot be read so.
try_life_grid <- function(grid, request, options) {
  tryCatch(
    suppressWarnings(read_life_grid(grid, request, options), "lifeyears_warning"),
    lifeyears_error = function(error) NULL
  )
}

# Every refusal names the sheet and the lines at fault, and shows the call that says what to read.
abort_unread_table <- function(error, grid, request, options) {
  lines <- unique(error$lines)
  causes <- condition_lines(error)
  if (length(lines)) {
    text <- show_values(substr(row_text(grid, match(lines[1], grid$lines)), 1, 60))
    causes <- c(sprintf("See %s of the file: %s.", list_lines(grid, lines = lines), text), causes)
  }
  place <- if (length(grid$sheet)) paste("sheet", show_values(grid$sheet), "of ")
  working <- find_working_request(grid, request, options)
  example <- list(columns = c(age = 1, qx = 3), rows = 5:105, per = 1)
  ly_abort(lines = lines, sheet = grid$sheet, c(
    paste0("Could not read a life table from ", as_plain(place), "{.arg file}."),
    stats::setNames(as_plain(causes), rep("x", length(causes))),
    i = if (is.null(working)) {
      "To say where the table is, give your own {.arg columns}, {.arg rows} and {.arg per}, as in"
    } else {
      "If these are the right {.arg columns}, {.arg rows} and {.arg per}, this reads one table:"
    },
    " " = as_plain(show_life_call(grid, working %||% example))
  ))
}

# The first run of ages with the likeliest column of mortality, if that can be read.
find_working_request <- function(grid, request, options) {
  grid <- straighten_grid(grid)
  run <- first_run_of_ages(grid)
  if (is.null(run)) {
    return(NULL)
  }
  above <- grid$cells[seq_len(run$rows[1] - 1), , drop = FALSE]
  measure <- lowest_label(label_measure(without_keys(above)), above)
  measure[!measure %in% c("qx", "mx", "lx", "ex")] <- NA
  likeliest <- order(match(measure, c("qx", "mx", "lx", NA, "ex")))
  for (j in utils::head(setdiff(likeliest, run$column), 30)) {
    reading <- likely_reading(grid$cells[run$rows, j], run$age, measure[j], request$mortality)
    tried <- list(
      columns = stats::setNames(c(run$column, j), c("age", reading$kind)), per = reading$per,
      rows = grid$lines[min(run$rows)]:grid$lines[max(run$rows)], close = request$close
    )
    if (length(reading) && length(try_life_grid(grid, tried, options))) {
      return(c(tried, list(options = options$given)))
    }
  }
}

# Its `column`, `rows` and `age`. NULL if it stops short of the oldest age.
first_run_of_ages <- function(grid) {
  used <- which(rowSums(!is.na(grid$cells)) > 0)
  column <- if (length(used)) find_age_columns(grid, used)$ages[1]
  rows <- if (length(column)) used[sort_life_rows(grid, used, column, TRUE, FALSE)$kind == "data"]
  age <- cell_ages(grid$cells[rows, column %||% 1])
  if (length(age) > 1 && !anyNA(age)) {
    run <- seq_len(match(FALSE, c(diff(age) > 0, FALSE)))
    if (max(age[run]) >= max(age) - 10) list(column = column, rows = rows[run], age = age[run])
  }
}

# The `kind` and `per` on which these cells are most likely mortality; NULL if there is none.
likely_reading <- function(cells, age, labelled, mortality) {
  spelled <- spell_numbers(cells)
  x <- as.double(spelled[[if (identical(evident_decimal(spelled), ",")) "comma" else "point"]])
  shaped <- c(rate = mortality %||% "qx", lx = "lx", other = NA, ex = NA)[[column_shape(x, age)]]
  kind <- if (is.na(labelled)) shaped else labelled
  per <- if (kind %in% c("qx", "mx")) lone_scale(x, kind, NA, age) else 1
  per[is.na(per)] <- 1000
  if (!is.na(labelled) || !is.na(kind) && looks_human(implied_risks(x / per, kind, age), age)) {
    list(kind = kind, per = per)
  }
}

show_life_call <- function(grid, request) {
  options <- c(request$options, if (length(request$close) == 1) request["close"])
  paste0("read_life_table(", toString(c(
    "file", if (length(grid$sheet)) show_values(grid$sheet),
    paste0("columns = c(", toString(paste(names(request$columns), "=", request$columns)), ")"),
    sprintf("rows = %d:%d", min(request$rows), max(request$rows)),
    paste("per =", format(request$per, scientific = FALSE)),
    if (length(options)) paste(names(options), "=", vapply(options, deparse1, ""))
  )), ")")
}
