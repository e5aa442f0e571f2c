#' Print and plot a discount object
#'
#' @param x,object (`lifeyears_discount`) A [discount] object.
#' @param horizon (`numeric(1)`) The years to plot: by default 100, or all of an empirical curve.
#' @param ... Passed from `plot()` to `autoplot()`, which warns of an option that it does not know.
#' @return `format()` returns the discount in words, as one string. `plot()` draws the factor and
#'   the discounted years as a ggplot and returns it invisibly; `ggplot2::autoplot()` returns it
#'   undrawn. A plot shows at most 8 rates.
#' @examples
#' format(discount_quasi_hyperbolic(0.7, 0.03))
#' @examplesIf rlang::is_installed("ggplot2")
#' plot(discount_constant(c(0.015, 0.035)), horizon = 80)
#' @concept discount
#' @export
format.lifeyears_discount <- function(x, ...) {
  x <- rebuild_discount(x, "x")
  rates <- function() if (length(x$rate)) list_first(x$rate, format_rate) else "no rate"
  switch(x$family,
    constant = paste(rates(), "a year, effective"),
    exponential = paste(rates(), "a year, compounded continuously"),
    hyperbolic = paste0(
      "hyperbolic, with the factor (1 + ", format_number(x$k), " t)^-", format_number(x$power)
    ),
    quasi_hyperbolic = paste0(
      rates(), " a year, effective, and a weight of ", format_number(x$beta), " from year 1 on"
    ),
    stepped = paste("in steps of", list_first(seq_along(x$rate), most = 8, function(i) {
      paste(format_rate(x$rate[i]), "from year", format_number(x$from[i]))
    })),
    power = paste0("by a power, so that t years are worth t^", format_number(x$exponent)),
    curve = paste0(
      "by a curve through ", length(x$time), " points, on which all ", format_number(max(x$time)),
      " years are worth ", format_number(max(x$utility))
    )
  )
}

format_rate <- function(rate) {
  paste0(format_number(100 * rate, digits = 6), "%")
}

# How a result states its discounting. `spec` is from as_discount().
describe_discounting <- function(spec) {
  if (length(spec$rate) == 1 && is.na(spec$rate)) {
    return("at a rate that is missing")
  }
  if (is_memoryless(spec) && isTRUE(all(spec$rate == 0))) {
    return("none")
  }
  words <- if (length(spec$rate) > 1) "a rate for each row" else format(spec$object)
  paste0(words, if (spec$timing != "continuous") paste0("; at the ", spec$timing, " of each year"))
}

discounted_title <- function(what, spec) {
  words <- describe_discounting(spec)
  paste0(what, if (words == "none") ", not discounted" else paste0(" (discounting: ", words, ")"))
}

# For a result whose title also heads its plot: new_result(..., discounting = <the words>).
say_discounting <- function(x, ...) {
  say("Discounting: ", result_details(x)$discounting %||% taken_as_given(...), ".", exdent = 2)
}

# A function that does no discounting of its own says so, lest a reader assume that it does.
taken_as_given <- function(amounts = "costs and effects") {
  paste(amounts, "are taken as given")
}

# The whole print of such a result, where it has only rows to show.
print_as_given <- function(x, n, ...) {
  say(result_details(x)$title)
  say_discounting(x, ...)
  print_rows(x, n)
}

#' @rdname format.lifeyears_discount
#' @export
print.lifeyears_discount <- function(x, ...) {
  say("Discounting: ", format(x), ".", exdent = 2)
  examples <- discount_examples(x)
  if (length(examples)) {
    cells <- format(format_number(do.call(rbind, examples)), justify = "right")
    cells <- cbind(paste(" ", names(examples)), matrix(paste("", cells), nrow = 3))
    print_report(rlang::set_names(asplit(cells[-1, ], 2), cells[1, ]))
  }
  invisible(x)
}

# A discount at four times, for its print and its report; NULL if it has a rate for each row.
discount_examples <- function(x) {
  spec <- as_discount(x, per_row = TRUE)
  if (length(spec$rate) == 1) {
    time <- if (spec$end < Inf) spec$end * c(0.1, 0.25, 0.5, 1) else c(1, 10, 30, 100)
    new_frame(list(
      "Years from now" = time, "Discount factor" = discount_factor(time, x),
      "Discounted years" = discounted_years(time, x)
    ))
  }
}

#' @rdname format.lifeyears_discount
#' @export
plot.lifeyears_discount <- function(x, ...) {
  draw(autoplot.lifeyears_discount(x, ...))
}

#' @rdname format.lifeyears_discount
#' @exportS3Method ggplot2::autoplot
autoplot.lifeyears_discount <- function(object, horizon = NULL, ...) {
  check_ggplot2()
  check_plot_options(autoplot.lifeyears_discount, list(horizon = horizon, ...))
  spec <- as_discount(object, per_row = TRUE, arg = "object")
  horizon <- check_number(horizon %||% if (spec$end < Inf) spec$end else 100, "horizon", above = 0)
  check_discount_reach(spec, horizon, "horizon")
  rates <- unique(spec$rate)
  if (!length(rates) || length(rates) > length(plot_colours)) {
    ly_abort("A plot shows 1 to {length(plot_colours)} rates, but there are {length(rates)}.")
  }
  # A point on either side of each break keeps a jump upright.
  breaks <- spec$pieces$from[spec$pieces$from < horizon]
  time <- sort(unique(c(seq(0, horizon, length.out = 401), breaks, breaks * (1 - 1e-9))))
  lines <- do.call(rbind, lapply(rates, function(rate) {
    if (length(spec$rate) > 1) object$rate <- rate
    data.frame(
      time = time, value = c(discount_factor(time, object), discounted_years(time, object)),
      panel = rep(c("Discount factor", "Discounted years"), each = length(time)), rate = rate
    )
  }))
  lines$rate <- factor(lines$rate, rates, format_rate(rates))
  title <- paste(strwrap(paste("Discounting:", format(object)), 70), collapse = "\n")
  mapping <- ggplot2::aes(.data$time, .data$value, colour = .data$rate)
  new_plot(lines[is.finite(lines$value), ], mapping) +
    ggplot2::geom_line(linewidth = 0.8, show.legend = length(rates) > 1) +
    ggplot2::facet_wrap("panel", scales = "free_y") +
    ggplot2::expand_limits(y = 0) +
    category_scale(length(rates), name = "Rate") +
    ggplot2::labs(x = "Years from now", y = NULL, subtitle = title)
}
