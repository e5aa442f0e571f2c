#' lifeyears: health gains, their value and the best use of a budget
#'
#' One chain leads from a table of people or programmes to a funding decision: time, health, value,
#' decision. Start with `vignette("lifeyears")`.
#'
#' @section Vector functions:
#' They take numbers and return a plain numeric vector, so they work in `transform()`, `mutate()`
#' and `DT[, :=]`. Only length one recycles. `NA` gives `NA` in that place. Time is in years.
#'
#' @section Table functions:
#' They take a data frame, tibble or data.table first, and never modify it. A *column argument* is
#' a bare name, an expression on the columns, or one string that names a column (an exact match
#' first, then ignoring case and spaces). `by` is a character vector of column names; groups come
#' back sorted by it, and a missing key is refused. A grouped tibble is refused unless `by` names
#' its groups. The result is a data frame: see [lifeyears_result].
#'
#' @section Errors, warnings and messages:
#' They have the classes `lifeyears_error`, `lifeyears_warning` and `lifeyears_message`. An error
#' about rows carries all of their numbers in its field `rows`.
#'
#' @section Threads:
#' `options(lifeyears.threads = 4)` sets the number of threads for large input. The default is 2,
#' `OMP_THREAD_LIMIT` caps it, and a forked process uses one. No result depends on it.
#'
#' @useDynLib lifeyears, .registration = TRUE
#' @importFrom rlang .data %||% enquo
#' @keywords internal
"_PACKAGE"
