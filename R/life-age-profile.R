#' Quantities that vary with age
#'
#' [age_bands()], [quality_path()], [life_year_value()] and [scale_to_vsl()] return *age profiles*.
#' A profile can stand wherever a function of age can, as the `quality` or `value` of a function on
#' a life table. Unlike a function, it tells the integration where it jumps or bends, it prints, and
#' it is a plain list that `saveRDS()` keeps. You can read its elements; an edited one is refused.
#'
#' @param object,x (`lifeyears_profile`) An age profile.
#' @param age (`numeric`) Ages in years, at least 0.
#' @param units (`character(1)`) The unit of the values, for the axis of a plot.
#' @param ... Not used; a plot warns of any.
#' @return `predict()` returns a numeric vector with the profile's value at each age. `plot()` draws
#'   those values as a ggplot, and `ggplot2::autoplot()` returns it undrawn.
#' @examples
#' path <- quality_path(from = 50, decline = 0.02)
#' path
#' predict(path, c(40, 60, 80))
#' @concept life
#' @name age_profile
NULL

# `breaks` are the ages at which the profile jumps or bends. The attribute `made` is a second copy
# of the fields, and neither shares memory with the user's vectors, which data.table edits in place.
new_profile <- function(kind, fields, breaks) {
  breaks <- as.double(breaks)
  fields <- c(list(format = 1L), fields, list(breaks = sort(unique(breaks[is.finite(breaks)]))))
  structure(
    data.table::copy(fields),
    made = data.table::copy(fields), class = c(paste0("lifeyears_", kind), "lifeyears_profile")
  )
}

is_profile <- function(x) inherits(x, "lifeyears_profile")

# Anyone can edit a list, but C trusts this one, and its elements depend on each other.
check_profile <- function(x, arg) {
  made <- attr(x, "made", exact = TRUE)
  if (!is.list(x) || !identical(c(unclass(x)), made) || !identical(made$format, 1L)) {
    ly_abort("{.arg {arg}} was edited, or comes from a later version of lifeyears: make it again.")
  }
  x
}

# A checked number, function of age or profile; `...` takes the limits of check_numbers().
check_by_age <- function(x, arg = rlang::caller_arg(x), ...) {
  check_supplied(x, arg)
  if (is_profile(x)) {
    return(check_profile(x, arg))
  }
  if (is.function(x)) {
    return(x)
  }
  if (length(x) != 1 || !is.atomic(x)) {
    ly_abort(c(
      "{.arg {arg}} must be one number, a function of age or an age profile.",
      i = "For values by age, use {.fn age_bands}."
    ))
  }
  check_number(x, arg, ...)
}

# What check_by_age() returned, at ages that are not missing, each with its table's `keys`.
values_by_age <- function(x, age, arg, min = -Inf, max = Inf, keys = NULL) {
  if (!length(age)) {
    return(double())
  }
  if (is.numeric(x)) {
    return(rep(x, length(age)))
  }
  evaluate <- if (is.function(x)) call_by_age else profile_values
  values <- evaluate(x, age, arg, keys)
  bad <- which(!is.finite(values) | values < min | values > max)
  if (length(bad)) {
    limits <- setdiff(c("must be finite", describe_limits(min, max, NULL, NULL)), "")
    abort_at_age(arg, paste(limits, collapse = " and "), age, values, bad)
  }
  values
}

abort_at_age <- function(arg, problem, age, values, bad, mend = NULL) {
  first <- bad[which.min(age[bad])]
  found <- paste0("At age ", format_number(age[first]), " it is ", format_number(values[first]))
  ly_abort(c("{.arg {arg}} {problem}.", x = paste0(found, "."), i = mend))
}

# The breaks of all the profiles in a list.
profile_breaks <- function(inputs) {
  unlist(lapply(inputs, function(x) if (is_profile(x)) x$breaks))
}

profile_values <- function(x, age, arg, keys) UseMethod("profile_values")
profile_axis <- function(x) UseMethod("profile_axis")
print_profile <- function(x) UseMethod("print_profile")

#' @rdname age_profile
#' @importFrom stats predict
#' @export
predict.lifeyears_profile <- function(object, age, ...) {
  object <- check_profile(object, "object")
  age <- check_numbers(age, "age", min = 0)
  known <- !is.na(age)
  replace(age, known, values_by_age(object, age[known], "object"))
}

#' @rdname age_profile
#' @export
print.lifeyears_profile <- function(x, ...) {
  print_profile(check_profile(x, "x"))
  invisible(x)
}

#' @rdname age_profile
#' @export
plot.lifeyears_profile <- function(x, ..., age = seq(20, 100, 0.1), units = NULL) {
  draw(autoplot.lifeyears_profile(x, ..., age = age, units = units))
}

#' @exportS3Method ggplot2::autoplot
autoplot.lifeyears_profile <- function(object, ..., age = seq(20, 100, 0.1), units = NULL) {
  check_ggplot2()
  check_plot_options(autoplot.lifeyears_profile, list(...))
  title <- profile_axis(object)
  unit <- any_unit_title(units)
  has_free_unit <- !inherits(object, "lifeyears_quality_path")
  if (has_free_unit && nzchar(unit)) title <- paste0(sub(" [(].*", "", title), unit)
  line <- new_frame(list(age = check_numbers(age, allow_na = FALSE), value = predict(object, age)))
  new_plot(line, ggplot2::aes(.data$age, .data$value)) +
    ggplot2::geom_line(colour = plot_colours[["blue"]], linewidth = 0.8) +
    ggplot2::expand_limits(y = 0) +
    ggplot2::scale_y_continuous(labels = format_number) +
    ggplot2::labs(x = "Age (years)", y = title)
}
