# One attempt to read a grid as a life table.

read_life_grid <- function(grid, request, options) {
  bodies <- lapply(request$pages %||% list(request), function(page) {
    find_life_body(grid, replace(request, names(page), page), options)
  })
  pages <- lapply(bodies, stack_life_columns, options)
  body <- bodies[[1]]
  long <- find_life_keys(if (is.null(request$pages)) pages[[1]] else bind_pages(pages), body)
  if (is.null(request$columns)) long <- spread_indicators(long, body$grid)
  long <- choose_mortality(drop_unreached_ages(long, body$grid), body$titles$text, request)
  long <- drop_unobserved_ages(long, body$grid)
  built <- build_read_table(long, request$close, body$grid)
  if (is.null(request$columns)) doubt_ages(body)
  used <- long$measures[long$measures$kind %in% c(long$source, "population"), ]
  columns <- stats::setNames(long$said$column[used$column], used$kind)
  list(
    table = built$table, grid = body$grid, notes = long$notes,
    remarks = c(built$remarks, mention_rivals(long), long$remarks), source = long$source,
    readings = list(list(columns = columns, per = used$per[1]))
  )
}

# NULL if the grid cannot be read so, or only with a warning of a class that is not `allowed`.
try_life_grid <- function(grid, request, options, allowed = "lifeyears_guessed_closing") {
  tryCatch(
    suppressWarnings(read_life_grid(grid, request, options), allowed),
    lifeyears_error = function(error) NULL, lifeyears_warning = function(warning) NULL
  )
}
