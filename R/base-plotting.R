# The look that all plots share.

check_ggplot2 <- function() {
  rlang::check_installed("ggplot2", "to plot.", version = "3.4.0")
}

draw <- function(plot) {
  print(plot)
  invisible(plot)
}

# Okabe and Ito's colours, which people with any common colour blindness can tell apart.
plot_colours <- c(
  blue = "#0072B2", vermillion = "#D55E00", green = "#009E73", purple = "#CC79A7",
  orange = "#E69F00", sky = "#56B4E9", black = "#000000", grey = "#999999"
)

# The colour and fill scale for `count` categories.
category_scale <- function(count, ...) {
  aesthetics <- c("colour", "fill")
  if (count > length(plot_colours)) {
    return(ggplot2::scale_colour_viridis_d(..., end = 0.9, aesthetics = aesthetics))
  }
  ggplot2::scale_colour_manual(..., values = unname(plot_colours), aesthetics = aesthetics)
}

new_plot <- function(data, mapping = ggplot2::aes()) {
  ggplot2::ggplot(plain_frame(data), mapping) +
    ggplot2::theme_minimal() +
    ggplot2::theme(
      legend.position = "bottom", panel.grid.minor = ggplot2::element_blank(),
      plot.title.position = "plot"
    )
}

# A plot's `units` as c(cost = , effect = ), with NA for one that was not given. In a plot of one
# amount, `sole` says which of the two a single unnamed unit is.
plot_units <- function(units, sole = NULL) {
  both <- c(cost = NA_character_, effect = NA_character_)
  if (is.null(units)) {
    return(both)
  }
  slots <- if (length(units) == 2) names(both) else sole
  if (rlang::is_dictionaryish(units) && all(names(units) %in% names(both))) slots <- names(units)
  if (!is.character(units) || anyNA(units) || length(units) != length(slots)) {
    ly_abort(c(
      '{.arg units} must name those of cost and of effect, as in {.code c("GBP", "QALY")}.',
      i = 'To give only one, write {.code c(cost = "GBP")} or {.code c(effect = "QALY")}.'
    ))
  }
  replace(both, slots, units)
}

# `cost` and `effect` are endings for axis titles, such as " (GBP)", and empty if the unit is not
# known. `money` ends the title of other money, and `ratio` that of a cost per effect.
unit_titles <- function(units, sole = NULL) {
  units <- plot_units(units, sole)
  ending <- ifelse(is.na(units), "", paste0(" (", units, ")"))
  words <- ifelse(is.na(units), c("cost", "unit of effect"), units)
  ratio <- paste0(" (", words[[1]], " per ", words[[2]], ")")
  list(
    cost = ending[[1]], effect = ending[[2]],
    money = if (is.na(units[[1]])) " (units of cost)" else ending[[1]],
    ratio = ratio, threshold = paste0("Threshold", ratio)
  )
}

# The same ending for an amount that may be a cost or an effect.
any_unit_title <- function(units) {
  titles <- unit_titles(units, "cost")
  if (nzchar(titles$cost)) titles$cost else titles$effect
}

# Names down an axis. A few have room for a second line; more are cut to one.
axis_names <- function(names, width = 35) {
  if (length(names) > 15) {
    return(shorten(names, width + 10))
  }
  wrap <- function(name) paste(strwrap(name, width), collapse = "\n")
  vapply(shorten(names, 2 * width), wrap, "", USE.NAMES = FALSE)
}

# Ticks share their decimals, and have enough digits to differ however close they are.
axis_numbers <- function(x) {
  c(format_together(list(x), digits = 10))
}

# `options` are the arguments that `plotter` gets after its object. A warning and no error, since
# programs that pass such options must keep their plot. Every plot takes `units`, so that one
# setting serves a whole report.
check_plot_options <- function(plotter, options) {
  call <- as.call(c(quote(plotter), quote(x), options))
  unused <- as.list(match.call(plotter, call, expand.dots = FALSE)$...)
  labels <- rlang::names2(unused)
  if ("units" %in% labels) plot_units(unused[["units"]], "cost")
  labels <- replace(labels, labels == "", "(unnamed)")[labels != "units"]
  if (length(labels)) {
    ly_warn(c(
      "This plot does not know the option{?s} {.arg {labels}}, and leaves {?it/them} out.",
      i = "Its options are: {.arg {plot_options(plotter)}}.",
      i = "To restyle it, add to {.code ggplot2::autoplot(x)}, as in {.code + ggplot2::labs()}."
    ))
  }
}

plot_options <- function(plotter) {
  union(setdiff(names(formals(plotter))[-1], "..."), "units")
}

# The title of an axis of groups. Names speak for themselves, but numbers and codes do not.
key_title <- function(data, by) {
  is_name <- function(key) all(grepl("[[:alpha:]]{2}", key_labels(key)) & !is.logical(key))
  if (!all(vapply(.subset(data, by), is_name, NA))) toString(by)
}

# A factor in order of appearance that names each row by its `by` columns, for facets and legends.
key_factor <- function(data, by) {
  if (!length(by)) {
    return(factor(rep("All", nrow(data))))
  }
  keys <- unname(lapply(.subset(data, by), key_labels))
  group <- dense_ranks(keys)
  first <- which(!duplicated(group))
  # Keys that hold commas may read alike when joined, and must still be drawn apart.
  labels <- do.call(paste, c(lapply(keys, `[`, first), sep = ", "))
  factor(group, group[first], make.unique(labels, " #"))
}
