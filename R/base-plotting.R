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
