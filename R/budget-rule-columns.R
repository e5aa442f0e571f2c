# Column arguments that rule how rows may be funded. Each takes a quosure, as in R/base-columns.R.

# The number of each row's set, where 0 stands alone; NULL stays NULL. An empty cell of a
# spreadsheet often arrives as "" or as spaces.
column_sets <- function(data, column, arg) {
  values <- column_values(data, column, arg, optional = TRUE)
  if (is.null(values)) {
    return(NULL)
  }
  if (is.logical(values) && any(!values, na.rm = TRUE)) {
    abort_rows(
      arg, "must name sets of rows", which(!values), values,
      "Use NA, not FALSE, for a row that stands alone."
    )
  }
  if (is.character(values) || is.factor(values)) warn_of_like_labels(values, arg)
  replace(dense_ranks(list(values)), is_blank(values), 0L)
}

warn_of_like_labels <- function(values, arg) {
  labels <- as.character(unique(values))
  labels <- labels[validEnc(labels)]
  labels <- labels[!is_blank(labels)]
  loose <- tolower(trimws(labels, whitespace = "[\\h\\v]"))
  if (anyDuplicated(loose)) {
    ly_warn(c(
      "{.arg {arg}} has {list_first(labels[loose == loose[anyDuplicated(loose)]])}, which differ
       only in case or spaces, and count as different sets.",
      i = "If they are one set, spell them alike."
    ))
  }
}

# TRUE or FALSE, or 1 or 0, for each row, as integers.
column_flags <- function(data, column, arg, optional = FALSE) {
  values <- column_values(data, column, arg, optional)
  bad <- if (is.logical(values) || is.numeric(values)) !values %in% 0:1 else seq_along(values) > 0
  if (any(bad)) abort_rows(arg, "must be TRUE or FALSE for each row", which(bad), values)
  if (!is.null(values)) as.integer(values)
}
