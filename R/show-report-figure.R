# An object's plot as an image that stands inside the page.

report_figure <- function(x, label) {
  if (is.null(x)) {
    return(NULL)
  }
  plot <- rlang::try_fetch(
    {
      check_ggplot2()
      ggplot2::autoplot(x)
    },
    lifeyears_error = identity
  )
  if (inherits(plot, "lifeyears_error")) {
    reason <- cli::ansi_strip(plot$message[[1]])
    note <- html_each("p", html_text(paste("There is no figure.", reason)), class = "note")
    return(if (!grepl("no plot", reason, fixed = TRUE)) note)
  }
  source <- paste0("data:image/png;base64,", base64_text(plot_bytes(plot)))
  label <- paste("Figure:", label)
  image <- paste0("<img src=\"", source, "\" alt=\"", html_text(label), "\">")
  html_scroller(image, label, "figure")
}

plot_bytes <- function(plot) {
  built <- ggplot2::ggplot_build(plot)
  path <- tempfile(fileext = ".png")
  on.exit(unlink(path))
  previous <- grDevices::dev.cur()
  grDevices::png(path, width = 8, height = figure_height(built), units = "in", res = 150)
  tryCatch(grid::grid.draw(ggplot2::ggplot_gtable(built)), finally = {
    grDevices::dev.off()
    if (previous > 1) grDevices::dev.set(previous)
  })
  readBin(path, "raw", file.size(path))
}

# Inches that leave room for each name on the vertical axis, and for each row of panels.
figure_height <- function(built) {
  panels <- built$layout$layout
  scales <- built$layout$panel_scales_y[panels$SCALE_Y[!duplicated(panels$ROW)]]
  room <- function(scale) max(0.2 * length(scale$get_labels()) + 0.3, 2 * !scale$is_discrete())
  min(max(1.6 + sum(vapply(scales, room, 1)), 4.2), 16)
}

base64_text <- function(bytes) {
  spare <- -length(bytes) %% 3
  triples <- c(c(65536, 256, 1) %*% matrix(c(as.integer(bytes), integer(spare)), 3))
  digits <- rep(triples, each = 4) %/% 64^(3:0) %% 64
  characters <- c(LETTERS, letters, 0:9, "+", "/")[digits + 1]
  paste(replace(characters, length(characters) + 1 - seq_len(spare), "="), collapse = "")
}
