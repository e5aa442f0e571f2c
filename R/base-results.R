#' Results of table functions
#'
#' A table function returns a data frame that also remembers what it is a result of, so that
#' `print()`, `summary()` and `plot()` can speak about the whole.
#'
#' You can add columns to it. Once you drop, reorder or change its rows or columns, it prints and
#' sums up as a plain data frame and loses its plot, so a part never shows the summary of the whole.
#' That holds for changes in place too, as by [data.table::setorder()]; such changes to its summary
#' or to your input leave it as it is.
#' A result holds ordinary R values only, and `saveRDS()` keeps all of it.
#'
#' @param x,object (`lifeyears_result`) A result.
#' @param n (`numeric(1)`) The most rows to print.
#' @param ... Options of the plot. Every plot takes `units`, the names of the units of cost and of
#'   effect: `c("GBP", "QALY")`, or one alone, as in `c(cost = "GBP")`. An axis in years, QALYs or
#'   per cent already has its unit, and keeps it. The function that made the result lists any other
#'   options; one that the plot does not know gives a warning.
#' @return `summary()` returns a data frame where the function that made the result describes one.
#'   `plot()` draws a ggplot and returns it invisibly; `ggplot2::autoplot()` returns it undrawn.
#' @examples
#' plan <- allocate(data.frame(cost = c(4, 3, 3), effect = c(5, 3, 3)), budget = 6)
#' summary(plan)
#' class(plan[1:2, ])
#' @name lifeyears_result
NULL

# `kind` gives the class lifeyears_<kind>, which may have methods for the three generics below.
# `title` heads the print, and `...` is kept for result_details().
# data.table changes vectors in place, so the record shares none with the frame or the caller: it
# has fingerprints of the columns, and copies of the details. A detail that is one of the columns
# is kept as that column's name, in `aliases`.
new_result <- function(frame, kind, title, ...) {
  details <- list(title = title, ...)
  aliases <- column_aliases(details, frame)
  details[names(aliases)] <- list(NULL)
  frame <- unshared_frame(frame)
  attr(frame, "lifeyears") <- rlang::duplicate(list(
    format = 2L, rows = nrow(frame), names = names(frame),
    fingerprints = .Call(ly_fingerprints, frame), details = details, aliases = aliases
  ))
  class(frame) <- c(paste0("lifeyears_", kind), "lifeyears_result", "data.frame")
  frame
}

addresses <- function(x) {
  vapply(unclass(x), rlang::obj_address, "", USE.NAMES = FALSE)
}

column_aliases <- function(details, frame) {
  found <- names(frame)[match(addresses(details), addresses(frame))]
  names(found) <- names(details)
  found[!found %in% c(NA, "", names(frame)[duplicated(names(frame))])]
}

# Sorting in place would scramble a vector that stands in two columns, or that is also a constant
# of the package. A short frame is simply copied; a long one has input from input_rows_with().
unshared_frame <- function(frame) {
  columns <- unclass(plain_frame(frame))
  copied <- nrow(frame) <= 1e5 | duplicated(addresses(columns))
  columns[copied] <- lapply(columns[copied], rlang::duplicate)
  names(columns) <- rlang::duplicate(names(columns))
  class(columns) <- "data.frame"
  columns
}

# Only for a whole result.
result_details <- function(x) {
  record <- attr(x, "lifeyears", exact = TRUE)
  details <- record$details
  if (length(record$aliases)) details[names(record$aliases)] <- .subset(x, record$aliases)
  details
}

# Many verbs copy attributes onto changed rows, so the class alone proves nothing.
is_whole_result <- function(x) {
  record <- attr(x, "lifeyears", exact = TRUE)
  # Format 1 kept the columns themselves, of which a stored result has its own copy.
  is_first_format <- identical(record$format, 1L)
  names <- if (is_first_format) names(record$columns) else record$names
  if (!is.data.frame(x) || !length(names)) {
    return(FALSE)
  }
  in_place <- identical(names(x)[seq_along(names)], names)
  columns <- .subset(x, if (in_place) seq_along(names) else names)
  if (is_first_format) {
    return(identical(columns, record$columns))
  }
  nrow(x) == record$rows && identical(.Call(ly_fingerprints, columns), record$fingerprints)
}

# For functions that take a result. `maker` names the function that returns it.
check_result <- function(x, kind, maker, arg = rlang::caller_arg(x)) {
  check_supplied(x, arg)
  if (!inherits(x, paste0("lifeyears_", kind)) || !is_whole_result(x)) {
    ly_abort("{.arg {arg}} must be a result of {.fn {maker}}, with its rows and columns unchanged.")
  }
  x
}

print_result <- function(x, n) UseMethod("print_result")
summarise_result <- function(x, ...) UseMethod("summarise_result")
plot_result <- function(x, ...) UseMethod("plot_result")

#' @export
print_result.default <- function(x, n) {
  say(result_details(x)$title)
  print_rows(x, n)
}

#' @export
summarise_result.default <- function(x, ...) {
  result_details(x)$summary %||% summary(plain_frame(x), ...)
}

# For results with one number a group: new_result(..., by = , value = c(column = "Axis title")).
#' @export
plot_result.default <- function(x, ...) {
  details <- result_details(x)
  if (is.null(details$value)) ly_abort("This result has no plot: print it instead.")
  plot_group_values(x, unname(details$value))
}

plot_group_values <- function(x, title) {
  details <- result_details(x)
  values <- new_frame(list(group = key_factor(x, details$by), value = x[[names(details$value)]]))
  axis <- ggplot2::scale_x_continuous(title, labels = format_number)
  # A missing value has no bar, and would pass for a zero.
  missing <- as.character(values$group[is.na(values$value)])
  note <- if (length(missing)) paste0("Missing, so not drawn: ", list_first(missing, identity), ".")
  if (nrow(values) > 40) {
    return(
      new_plot(values, ggplot2::aes(.data$value)) + axis +
        ggplot2::geom_histogram(bins = 30, fill = plot_colours[["blue"]], na.rm = TRUE) +
        ggplot2::labs(y = "Number of groups", caption = note)
    )
  }
  new_plot(values, ggplot2::aes(.data$value, .data$group)) + axis +
    ggplot2::geom_col(
      fill = plot_colours[["blue"]], width = 0.7, position = "identity", na.rm = TRUE
    ) +
    ggplot2::scale_y_discrete(key_title(x, details$by), limits = rev) +
    ggplot2::labs(caption = note)
}

#' @rdname lifeyears_result
#' @export
print.lifeyears_result <- function(x, ..., n = 20) {
  n <- check_number(n, min = 0, allow_infinite = TRUE)
  if (is_whole_result(x)) print_result(x, n) else print(plain_frame(x), ...)
  invisible(x)
}

#' @rdname lifeyears_result
#' @export
summary.lifeyears_result <- function(object, ...) {
  if (!is_whole_result(object)) {
    return(summary(plain_frame(object), ...))
  }
  # A copy, so that sorting it in place leaves the result alone.
  rlang::duplicate(summarise_result(object, ...))
}

#' @rdname lifeyears_result
#' @export
plot.lifeyears_result <- function(x, ...) {
  draw(autoplot.lifeyears_result(x, ...))
}

#' @exportS3Method ggplot2::autoplot
autoplot.lifeyears_result <- function(object, ...) {
  if (!is_whole_result(object)) {
    ly_abort(c(
      "This result's rows or columns were changed, so its plot no longer applies.",
      i = "Plot the whole result, or call the function again on the rows that you want."
    ))
  }
  check_ggplot2()
  check_plot_options(plot_method(object), list(...))
  plot_result(object, ...)
}

plot_method <- function(x) {
  methods <- mget(paste0("plot_result.", c(class(x), "default")), topenv(), ifnotfound = list(NULL))
  Find(is.function, methods)
}

#' @export
`[.lifeyears_result` <- function(x, ...) {
  part <- NextMethod()
  if (!is.data.frame(part)) {
    return(part)
  }
  attr(part, "lifeyears") <- attr(x, "lifeyears", exact = TRUE)
  if (is_whole_result(part)) part else plain_frame(part)
}

#' @export
as.data.frame.lifeyears_result <- function(x, ...) {
  as.data.frame(plain_frame(x), ...)
}
