# The message is matched as one line, however the console wraps it.
expect_refused <- function(code, pattern) {
  error <- testthat::expect_error(code, class = "lifeyears_error")
  if (!is.null(error)) {
    testthat::expect_match(gsub("\\s+", " ", cli::ansi_strip(conditionMessage(error))), pattern)
  }
  invisible(error)
}

# An absolute tolerance, as for figures that a paper has rounded.
expect_near <- function(actual, expected, within) {
  actual <- unlist(actual, use.names = FALSE)
  testthat::expect_length(actual, length(expected))
  testthat::expect_lte(max(abs(actual - expected)), within)
}

expect_same_on_any_threads <- function(f) {
  testthat::expect_identical(
    withr::with_options(list(lifeyears.threads = 1), f()),
    withr::with_options(list(lifeyears.threads = 2), f())
  )
}

# Draws on a null device, and returns the data of the plot's layers.
expect_plots <- function(x, ...) {
  testthat::skip_if_not_installed("ggplot2")
  withr::local_pdf(NULL)
  testthat::expect_no_warning(drawn <- plot(x, ...))
  testthat::expect_s3_class(drawn, "ggplot")
  invisible(ggplot2::ggplot_build(drawn)$data)
}

printed <- function(x, ...) {
  lines <- withr::with_options(list(width = 80), utils::capture.output(print(x, ...)))
  testthat::expect_lte(max(nchar(lines, "width")), 80)
  gsub("\\s+", " ", paste(lines, collapse = " "))
}

# Expects one of the package's warnings, and returns the value of the code.
expect_warned <- function(code, pattern) {
  testthat::expect_warning(value <- code, pattern, class = "lifeyears_warning")
  invisible(value)
}
