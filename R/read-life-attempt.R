# One attempt to read a grid as a life table.

read_life_grid <- function(grid, request, options) {
  body <- find_life_body(grid, request, options)
  long <- find_life_keys(stack_life_columns(body, request, options), body, request)
  if (is.null(request$columns)) long <- spread_indicators(long, body$grid)
  long <- choose_mortality(drop_unreached_ages(long, body$grid), body, request)
  long <- drop_unobserved_ages(long, body$grid)
  built <- build_read_table(long, request$close, body$grid)
  if (is.null(request$columns)) warn_of_next_birthday(c(body$titles$text, body$labels))
  used <- long$measures[long$measures$kind %in% c(long$source, "population"), ]
  columns <- stats::setNames(long$said$column[used$column], used$kind)
  list(
    table = built$table, grid = body$grid, notes = long$notes,
    remarks = c(built$remarks, mention_rivals(long), long$remarks), source = long$source,
    readings = list(list(columns = columns, per = used$per[1]))
  )
}

warn_of_next_birthday <- function(headings) {
  if (any(cells_match(headings, "\\bage[ _(]+(?:at )?next[ _]birthday"))) {
    ly_warn(c(
      "{.arg file} gives ages at the next birthday, but they are read as completed years.",
      i = "If they are meant so, take 1 from each age in the file."
    ))
  }
}

# NULL if the grid cannot be read so, or only with a warning of a class that is not `allowed`.
try_life_grid <- function(grid, request, options, allowed = "lifeyears_guessed_closing") {
  tryCatch(
    suppressWarnings(read_life_grid(grid, request, options), allowed),
    lifeyears_error = function(error) NULL, lifeyears_warning = function(warning) NULL
  )
}
