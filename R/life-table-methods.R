#' Print, summarise and plot a life table
#'
#' They describe the rows that are there, so a subset shows only itself. A table whose columns no
#' longer agree prints as a plain data frame under a note, and has no plot.
#'
#' @param x,object (`lifeyears_life_table`) From [life_table()].
#' @param n (`numeric(1)`) The most rows to print. They are shown by key and age.
#' @param what (`character(1)`) What to plot against age: `"survivors"`, `"mortality"` (death
#'   rates, on a log scale) or `"expectancy"`.
#' @param ... Not used.
#' @return `summary()` returns a data frame with a row for each table: its keys, `first_age`,
#'   `last_age`, whether the last age is `open`, and the `life_expectancy` at the first age.
#'   `plot()` draws a ggplot and returns it invisibly; `ggplot2::autoplot()` returns it undrawn.
#' @examplesIf rlang::is_installed("ggplot2")
#' table <- life_table(data.frame(age = 0:100), mx = 4e-5 * exp(0.09 * age)) # invented
#' summary(table)
#' plot(table, what = "expectancy")
#' @concept life
#' @name lifeyears_life_table
NULL

#' @rdname lifeyears_life_table
#' @export
print.lifeyears_life_table <- function(x, ..., n = 10) {
  n <- check_number(n, min = 0, allow_infinite = TRUE)
  if (!is_sound_life_table(x)) {
    say("Part of a life table, or one that was edited: life_table() builds it again.")
    print(plain_frame(x), ...)
    return(invisible(x))
  }
  tables <- check_life_table(x)
  groups <- tables$groups
  heading <- "Life table"
  if (groups$count > 1) heading <- paste(format_number(groups$count), "life tables")
  keys <- if (length(groups$keys)) paste(" by", toString(names(groups$keys)))
  say(heading, keys, ", ", describe_table_ages(tables))
  if (groups$count <= 6) say(describe_expectancies(tables), exdent = 2)
  columns <- order(match(names(x), c(names(groups$keys), life_columns)))
  print_rows(tables$frame[groups$order, columns, drop = FALSE], n)
  invisible(x)
}

# Which tables these are, by their keys and ages.
describe_life_tables <- function(tables) {
  list_distinct <- function(key) list_first(unique(key_labels(key)), identity, most = 12)
  values <- vapply(tables$groups$keys, list_distinct, "")
  paste(c(paste(names(values), values), describe_table_ages(tables)), collapse = "; ")
}

describe_table_ages <- function(tables) {
  k <- which.max(tables$last)
  oldest <- if (tables$end[k] < Inf) {
    paste0(tables$end[k] - 1, ", with nobody counted from ", tables$end[k])
  } else {
    paste0(tables$last[k], "+")
  }
  paste("ages", min(tables$first), "to", oldest)
}

describe_expectancies <- function(tables) {
  varying <- varying_keys(tables$groups$keys)
  label <- if (length(varying)) paste0(" (", key_factor(tables$groups$keys, varying), ")")
  years <- format_number(first_expectancies(tables))
  paste0("Life expectancy at ", tables$first, ": ", years, " years", label)
}

first_expectancies <- function(tables) {
  tables$frame$ex[first_rows(tables$groups)]
}

#' @rdname lifeyears_life_table
#' @export
summary.lifeyears_life_table <- function(object, ...) {
  if (!is_sound_life_table(object)) {
    return(summary(plain_frame(object), ...))
  }
  tables <- check_life_table(object)
  data.table::copy(keyed_frame(
    tables$groups,
    first_age = tables$first, last_age = tables$last, open = tables$end == Inf,
    life_expectancy = first_expectancies(tables)
  ))
}

#' @rdname lifeyears_life_table
#' @export
plot.lifeyears_life_table <- function(x, ..., what = c("survivors", "mortality", "expectancy")) {
  draw(autoplot.lifeyears_life_table(x, ..., what = what))
}

#' @exportS3Method ggplot2::autoplot
autoplot.lifeyears_life_table <- function(object, ..., what = "survivors") {
  what <- check_choice(what, c("survivors", "mortality", "expectancy"))
  tables <- check_life_table(object)
  check_ggplot2()
  check_plot_options(autoplot.lifeyears_life_table, list(...))
  keys <- tables$groups$keys
  varying <- varying_keys(keys)
  # More lines than colours cannot be told apart in a legend.
  coloured <- length(varying) && tables$groups$count <= length(plot_colours)
  lines <- if (coloured) {
    list(
      ggplot2::geom_line(ggplot2::aes(colour = .data$label), linewidth = 0.8),
      category_scale(tables$groups$count, name = toString(varying)),
      ggplot2::guides(colour = ggplot2::guide_legend(ncol = 2, byrow = TRUE))
    )
  } else {
    ggplot2::geom_line(colour = plot_colours[["blue"]], alpha = max(tables$groups$count^-0.4, 0.1))
  }
  points <- life_plot_points(tables, what)
  points$label <- key_factor(keys, varying)[points$table]
  new_plot(points, ggplot2::aes(.data$age, .data$value, group = .data$table)) + lines +
    ggplot2::labs(x = "Age (years)") +
    switch(what,
      survivors = ggplot2::scale_y_continuous("Still alive (%)", limits = c(0, 100)),
      mortality = ggplot2::scale_y_log10("Deaths per person-year", labels = format_number),
      expectancy = ggplot2::scale_y_continuous("Life expectancy (years)", limits = c(0, NA))
    )
}

life_plot_points <- function(tables, what) {
  table <- group_ids(tables$groups)
  rows <- tables$frame
  points <- new_frame(list(table = table, age = rows$age, value = switch(what,
    survivors = 100 * (rows$lx / rows$lx[first_rows(tables$groups)][table]),
    mortality = replace(rows$mx, rows$mx == 0, NA),
    expectancy = rows$ex
  )))
  if (what == "mortality") points$age <- rows$age + ifelse(rows$width < Inf, rows$width / 2, 0)
  points[!is.na(points$value), ]
}
