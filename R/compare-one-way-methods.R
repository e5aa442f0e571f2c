# The print, summary and plot of one_way().

# Each parameter's range and findings, the largest swing first.
tornado_rows <- function(x) {
  found <- .subset(x, c("at_low", "at_high", "swing", "switch"))
  rows <- new_frame(c(result_details(x)$ranges, found))
  take_rows(rows, order(-rows$swing, as_utf8(rows$parameter), method = "radix"))
}

#' @export
summarise_result.lifeyears_one_way <- function(x, ...) {
  rows <- tornado_rows(x)
  new_frame(list(
    parameter = rows$parameter, base = rows$base,
    at_base = rep(result_details(x)$at_base, nrow(rows)), swing = rows$swing, switch = rows$switch,
    switches = lengths(rows$switches), monotone = rows$monotone
  ))
}

#' @export
print_result.lifeyears_one_way <- function(x, n) {
  details <- result_details(x)
  rows <- tornado_rows(x)
  turning <- sum(!is.na(rows$switch))
  say(
    details$title, ": the answer is ", format_number(details$at_base), " at the base values, and ",
    "switches within the range of ", turning, " of ", nrow(rows),
    if (nrow(rows) == 1) " parameter." else " parameters."
  )
  shown <- utils::head(rows, n)
  if (nrow(shown)) {
    numbers <- lapply(shown[c("base", "low", "high", "at_low", "at_high", "swing")], format_number)
    switches <- replace(format_number(shown$switch), is.na(shown$switch), "")
    names <- shorten(shown$parameter, 30)
    print_report(c(list(parameter = names), numbers, list(switch = switches)))
  }
  say_hidden_rows(nrow(rows) - nrow(shown))
  for (k in which(!is.na(shown$switch))) say(describe_crossing(shown[k, ]), exdent = 2)
  say_parameters <- function(chosen, ...) {
    if (any(chosen)) say(..., list_first(rows$parameter[chosen], identity), ".", exdent = 2)
  }
  say_parameters(lengths(rows$poles) > 0, "The answer passes through infinity in the range of ")
  say_parameters(
    !rows$monotone, "The answer both rises and falls, so the swing understates the effect of "
  )
  say_parameters(
    rows$monotone & rows$swing == 0 & rows$low < rows$high, "The answer does not move with "
  )
}

describe_crossing <- function(row) {
  others <- row$switches[[1]][-1]
  move <- c("falls to", "is at its base of", "rises to")[sign(row$switch - row$base) + 2]
  paste0(
    "It switches when ", row$parameter, " ", move, " ", format_number(row$switch),
    if (length(others)) paste(", and also at", list_first(others, format_number)), "."
  )
}

#' @export
plot_result.lifeyears_one_way <- function(x, units = NULL, label = "Result", max_parameters = 20,
                                          ...) {
  check_string(label)
  most <- check_number(max_parameters, min = 1, allow_infinite = TRUE, whole = TRUE)
  titles <- unit_titles(units, sole = "cost")
  unit <- if (nzchar(titles$cost)) titles$cost else titles$effect
  at_base <- result_details(x)$at_base
  rows <- utils::head(tornado_rows(x), most)
  place <- rev(seq_len(nrow(rows)))
  # Two bars on one side of the base would hide each other, so they share the row's height.
  overlap <- sign(rows$at_low - at_base) * sign(rows$at_high - at_base) > 0
  bars <- new_frame(list(
    end = gl(2, nrow(rows), labels = c("At its low value", "At its high value")),
    answer = c(rows$at_low, rows$at_high),
    bottom = place - 0.35 * c(!overlap, rep(1, nrow(rows))),
    top = place + 0.35 * c(rep(1, nrow(rows)), !overlap)
  ))
  shows_zero <- any(!is.na(rows$switch))
  caption <- c(
    paste0("Solid line: the base case, ", format_number(at_base), "."),
    if (shows_zero) "Dashed line: 0.",
    if (nrow(rows) < nrow(x)) paste("The largest", nrow(rows), "of", nrow(x), "swings."),
    if (!all(rows$monotone)) "\n* The answer both rises and falls within this range."
  )
  new_plot(bars) +
    ggplot2::geom_rect(ggplot2::aes(
      xmin = !!at_base, xmax = .data$answer, ymin = .data$bottom, ymax = .data$top, fill = .data$end
    )) +
    ggplot2::geom_vline(xintercept = c(at_base, if (shows_zero) 0), linetype = 1:(1 + shows_zero)) +
    ggplot2::scale_x_continuous(labels = axis_numbers) +
    ggplot2::scale_y_continuous(NULL, breaks = place, labels = tornado_labels(rows)) +
    category_scale(2, name = NULL) +
    ggplot2::labs(x = paste0(label, unit), caption = paste(caption, collapse = " ")) +
    ggplot2::theme(
      panel.grid.major.y = ggplot2::element_blank(), plot.margin = ggplot2::margin(6, 16, 6, 6)
    )
}

# Few rows have room for a second line.
tornado_labels <- function(rows) {
  paste0(
    shorten(rows$parameter, 30), ifelse(rows$monotone, "", "*"), if (nrow(rows) > 8) " " else "\n",
    "(", format_number(rows$low, 3), " to ", format_number(rows$high, 3),
    ifelse(is.na(rows$switch), "", paste("; switch", format_number(rows$switch, 3))), ")"
  )
}
