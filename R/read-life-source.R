# The column of a long table to build from: as `columns` says, or as its numbers and labels show.

# Adds the `source` among the `measures` (see find_measures()). Of each they also give its `name`,
# whether it is `labelled` so or `mislabelled`, and whether it is `doubted` to be this table's.
choose_mortality <- function(long, body, request) {
  if (all(is.na(cell_ages(long$frame$age)))) {
    ly_abort("{.arg file} has no rows with an age and a number.")
  }
  if (is.null(request$columns)) {
    long <- infer_measures(long, body$titles$text, request)
  } else {
    long$sources <- setdiff(long$measures$kind[!long$measures$doubted], "population")
  }
  found <- long$measures
  long$source <- request$mortality %||% long$sources[1]
  if (!long$source %in% long$sources) abort_no_mortality(long, request)
  if (request$per != 1 && !all(found$per[found$kind == long$source] == request$per)) {
    ly_abort("{.arg per} is {request$per}, but {long$source} in {.arg file} is not on that scale.")
  }
  long$measures <- found[!is.na(found$per), ]
  long
}

# Adds the `measures`, the `sources` that a table can be built from, best first, and the `shape` of
# each column.
infer_measures <- function(long, titles, request) {
  said <- long$said
  said$count <- label_count(said$own)
  table <- table_ids(long)
  fullest <- sort(unique(table))[which.max(rowsum(count_numbers(long), table))]
  sample <- sample_table(long$frame$age, long$frame[said$name], which(table == fullest))
  shape <- vapply(sample$values, column_shape, "", sample$age)
  plain <- said$measure %in% c("qx", "mx", "lx") & is.na(said$per)
  said <- name_lone_measure(said, shape, sample, titles, request)
  if (request$per != 1) said$per[] <- request$per
  found <- if (identical(said$measure, "px")) {
    new_measures("px", 1, request$per)
  } else {
    find_measures(sample$values, said, sample$age)
  }
  found$per[found$kind == "deaths"] <- request$per
  found$name <- said$name[found$column]
  found$mislabelled <- (said$measure[found$column] != found$kind) %in% TRUE
  found$labelled <- (said$measure[found$column] == found$kind) %in% TRUE
  is_source <- !found$kind %in% c("ex", "population") & !is.na(found$per) |
    found$kind == "ex" & nrow(found) == 1 & (found$labelled | !"rate" %in% shape)
  preferred <- found$labelled & plain[found$column] & request$per == 1
  sources <- found$kind[is_source][order(!preferred[is_source])]
  # A column that only looks like a life expectancy may be something else.
  found$doubted <- found$kind == "ex" & !found$labelled & !found$tied &
    any(found$labelled & found$kind %in% (request$mortality %||% sources[1]))
  long[c("said", "measures", "sources", "shape")] <- list(said, found, sources, shape)
  long
}

# If no label names a measure of mortality, `mortality` or a title may, or a last risk of 1.
name_lone_measure <- function(said, shape, sample, titles, request) {
  if (nrow(said) == 1) {
    of_health <- titles[cells_match(titles, other_expectancy_pattern)]
    said$text <- paste(c(said$text, of_health), collapse = ": ")
  }
  lone <- which(is.na(said$measure) & (shape == "rate" | nrow(said) == 1))
  if (any(said$measure %in% c("qx", "mx", "lx")) || length(lone) != 1) {
    return(said)
  }
  x <- sample$values[[lone]]
  is_px <- nrow(said) == 1 && cells_match(said$own, "^n?p ?\\(?x\\)?$")
  if (is_px && column_shape(request$per - x, sample$age) == "rate") {
    return(with_columns(said, measure = "px"))
  }
  said$measure[lone] <- request$mortality %||% titled_measure(titles, x, shape[lone])
  stated <- unique(stats::na.omit(label_per(titles)))
  if (length(stated) == 1 && max(x, 0, na.rm = TRUE) > 2) said$per[lone] <- stated
  said
}

titled_measure <- function(titles, x, shape) {
  named <- intersect(c("qx", "mx", "lx"), label_measure(titles))
  if (length(named) == 1 && shape %in% c("rate", "other")) {
    return(named)
  }
  if (shape == "rate" && x[length(x)] %in% rate_scales) "qx" else NA
}

abort_no_mortality <- function(long, request) {
  found <- long$measures
  if (anyNA(found$per)) {
    ly_abort(c(
      "Column {show_values(found$name[is.na(found$per)][1])} is too high to be per person, and
       {.arg file} does not say whether it is per 100, per 1,000 or more.",
      i = "Set {.arg per}."
    ))
  }
  has <- intersect(long$sources, c("qx", "mx", "lx"))
  if (length(long$sources)) {
    ly_abort(c(
      "{.arg file} has no {request$mortality}.",
      i = if (length(has)) "{.arg mortality} can be {list_first(has)}." else "Leave it out."
    ))
  }
  ly_abort(c(
    "Found no column of mortality: {.arg file} does not say what its numbers measure.",
    x = "The columns of numbers are {list_first(long$said$text, most = 20)}.",
    i = if (identical(unname(long$shape), "rate")) {
      "Set {.arg mortality} to \"qx\" for probabilities of dying, or to \"mx\" for death rates."
    }
  ))
}
