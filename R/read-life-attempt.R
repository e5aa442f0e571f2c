# One attempt to read a grid as a life table, and the refusal when it fails.

read_life_grid <- function(grid, request, options) {
  body <- find_life_body(grid, request, options)
  long <- find_life_keys(stack_life_columns(body, request, options), body, request)
  if (is.null(request$columns)) long <- spread_indicators(long, body$grid)
  long <- choose_mortality(drop_unreached_ages(long, body$grid), body, request)
  built <- build_read_table(long, request$close, body$grid)
  list(
    table = built$table, grid = body$grid, notes = long$notes,
    remarks = c(built$remarks, long$remarks), source = long$source,
    agrees = "ex" %in% setdiff(long$measures$kind, long$source)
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
    i = if (isTRUE(working$guessed)) {
      "Below, the choice of {.code qx} (probabilities) or {.code mx} (death rates) is a guess."
    },
    i = if (is.null(working)) {
      "To say where the table is, give your own {.arg columns}, {.arg rows} and {.arg per}, as in"
    } else {
      "If these are the right {.arg columns}, {.arg rows} and {.arg per}, this reads one table:"
    },
    " " = as_plain(show_life_call(grid, working %||% example))
  ))
}

# The first table's rows with a column of mortality that can be read: the likeliest that agrees with
# the file's life expectancy, or else the likeliest.
find_working_request <- function(grid, request, options) {
  grid <- straighten_grid(grid)
  run <- first_run_of_ages(grid)
  if (is.null(run)) {
    return(NULL)
  }
  above <- grid$cells[seq_len(run$rows[1] - 1), , drop = FALSE]
  labelled <- lowest_label(label_measure(without_keys(above)), above)
  shifts <- run$columns - run$columns[1]
  columns <- utils::head(setdiff(seq_len(ncol(above) - max(shifts)), run$columns), 40)
  readings <- data.table::rbindlist(lapply(columns, function(j) {
    cells <- grid$cells[run$rows, j + shifts][!is.na(run$age)]
    likely_reading(cells, run$age[!is.na(run$age)], labelled[j], request$mortality, j)
  }))
  working <- NULL
  for (k in utils::head(order(match(readings$kind, life_measures) + 9 * readings$guessed), 8)) {
    tried <- list(
      columns = c(rbind(run$columns, readings$column[k] + shifts)), per = readings$per[k],
      rows = run$lines, close = request$close, guessed = readings$guessed[k]
    )
    names(tried$columns) <- rep(c("age", readings$kind[k]), length(shifts))
    tried <- try_each_decimal(grid, tried, options)
    if (isTRUE(tried$agrees)) {
      return(tried)
    }
    working <- working %||% tried
  }
  working
}

# The request with the `options` under which it can be read, and whether it `agrees`; or NULL.
try_each_decimal <- function(grid, request, options) {
  for (decimal in c(list(NULL), if (is.null(options$decimal)) list(".", ","))) {
    read <- try_life_grid(grid, request, c(decimal = decimal, options))
    if (length(read)) {
      return(c(request, list(options = c(options$given, decimal = decimal), agrees = read$agrees)))
    }
  }
}

# Its `columns` (one for each panel), `rows`, `lines` and `age`. Tables follow one another or take
# turns at each age. NULL if the run stops short of the oldest age.
first_run_of_ages <- function(grid) {
  used <- which(rowSums(!is.na(grid$cells)) > 0)
  columns <- if (length(used)) find_age_columns(grid, used)$ages
  if (!length(columns)) {
    return(NULL)
  }
  sorted <- sort_life_rows(grid, used, columns, TRUE, FALSE)
  rows <- used[sorted$kind == "data"]
  age <- cell_ages(sorted$cells[rows, columns, drop = FALSE])
  if (length(rows) < 2 || anyNA(age[, 1])) {
    return(NULL)
  }
  step <- rle(age[, 1])$lengths[1]
  run <- seq(1, length(rows), step)
  run <- run[seq_len(match(FALSE, c(diff(age[run, 1]) > 0, FALSE)))]
  panels <- if (anyDuplicated(age[run, ][!is.na(age[run, ])])) 1 else seq_along(columns)
  lines <- grid$lines[rows[run]]
  regular <- step == 1 || all(diff(lines) == step)
  if (regular && max(age[run, panels], na.rm = TRUE) >= max(age, na.rm = TRUE) - 10) {
    list(
      columns = columns[panels], rows = rows[run], lines = seq(min(lines), max(lines), step),
      age = as.vector(age[run, panels])
    )
  }
}

# The `kind` and `per` on which the cells of `column` are most like human mortality, and whether
# these are `guessed`; NULL if there are none.
likely_reading <- function(cells, age, labelled, mortality, column) {
  spelled <- spell_numbers(cells)
  x <- as.double(spelled[[if (identical(evident_decimal(spelled), ",")) "comma" else "point"]])
  shape <- column_shape(x, age)
  if (shape == "other") shape <- column_shape(as.double(gsub("\\D", "", spelled$point)), age)
  # Only in wide intervals do qx and mx differ enough to tell.
  rates <- c("qx", if (max(diff(age)) > 1 && !max(x, 0, na.rm = TRUE) %in% rate_scales) "mx")
  kind <- if (shape == "rate") mortality %||% rates else shape
  if (!is.na(labelled)) kind <- labelled
  if (!all(kind %in% c("qx", "mx", "lx", "ex"))) {
    return(NULL)
  }
  guessed <- is.na(labelled) & shape == "rate"
  way <- likely_scale(x, age, kind, guessed, mortality)
  if (length(way)) c(way, column = column, guessed = guessed)
}

likely_scale <- function(x, age, kind, guessed, mortality) {
  ways <- expand.grid(
    kind = kind, per = if (kind[1] %in% c("qx", "mx")) rate_scales else 1, stringsAsFactors = FALSE
  )
  off <- mapply(function(kind, per) {
    abs(log(max(against_human(implied_risks(x / per, kind, age), age), 0) / 1.5))
  }, ways$kind, ways$per)
  best <- c(which.min(off), 1)[1]
  if (guessed && max(x, 0, na.rm = TRUE) > ways$per[best]) ways$kind <- mortality %||% "mx"
  if (!guessed || isTRUE(off[best] < log(7.5))) ways[best, ]
}

show_life_call <- function(grid, request) {
  options <- c(request$options, if (length(request$close) == 1) request["close"])
  ends <- as.integer(range(request$rows))
  step <- c(diff(request$rows), 1)[1]
  rows <- paste(ends, collapse = ":")
  if (step != 1) rows <- paste0("seq(", toString(c(ends, step)), ")")
  paste0("read_life_table(", toString(c(
    "file", if (length(grid$sheet)) show_values(grid$sheet),
    paste0("columns = c(", toString(paste(names(request$columns), "=", request$columns)), ")"),
    paste("rows =", rows),
    paste("per =", format(request$per, scientific = FALSE)),
    if (length(options)) paste(names(options), "=", vapply(options, deparse1, ""))
  )), ")")
}
