# The column of a long table to build from: as `columns` says, or as its numbers and labels show.

# Adds the `measures` (see find_measures()), with the `name` of each, and the `source` among them.
choose_mortality <- function(long, body, request) {
  said <- long$said
  said$count <- label_count(said$own)
  table <- table_ids(long)
  fullest <- which.max(rowsum(count_numbers(long), table))
  sample <- sample_table(long$frame, said$name, which(table == sort(unique(table))[fullest]))
  if (!length(sample$age)) ly_abort("{.arg file} has no rows with an age and a number.")
  shape <- vapply(sample$values, column_shape, "", sample$age)
  plain <- said$measure %in% c("qx", "mx", "lx") & is.na(said$per)
  if (is.null(request$columns)) {
    said <- name_lone_measure(said, shape, sample, body$titles$text, request)
    if (request$per != 1) said$per[] <- request$per
    found <- find_measures(sample$values, said, sample$age)
  } else {
    found <- named_measures(sample, said, request$per)
    long$frame[setdiff(said$name, said$name[found$column])] <- NULL
  }
  found$name <- said$name[found$column]
  found$mislabelled <- (said$measure[found$column] != found$kind) %in% TRUE
  found$labelled <- !is.null(request$columns) | (said$measure[found$column] == found$kind) %in% TRUE
  is_source <- found$kind %in% c("qx", "mx", "lx", "deaths") & !is.na(found$per) |
    found$kind == "ex" & nrow(found) == 1 & (found$labelled | !"rate" %in% shape)
  preferred <- found$labelled & plain[found$column] & request$per == 1
  sources <- found$kind[is_source][order(!preferred[is_source])]
  source <- request$mortality %||% sources[1]
  if (!source %in% sources) abort_no_mortality(found, sources, said, shape, request)
  if (request$per != 1 && !all(found$per[found$kind == source] == request$per)) {
    ly_abort("{.arg per} is {request$per}, but {source} in {.arg file} is not on that scale.")
  }
  c(long, list(measures = found[!is.na(found$per), ], source = source))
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

# The measures that `columns` names. A life expectancy that it leaves out is used only if it agrees.
named_measures <- function(sample, said, per) {
  named <- stats::na.omit(match(life_measures, said$name))
  kinds <- said$name[named]
  found <- new_measures(kinds, named, ifelse(kinds %in% c("qx", "mx"), per, 1))
  if ("ex" %in% found$kind || !found$kind[1] %in% c("qx", "mx", "lx")) {
    return(found)
  }
  risks <- implied_risks(sample$values[[named[1]]] / found$per[1], found$kind[1], sample$age)
  fits <- vapply(sample$values, expectancy_misfit, 1, risks = risks, age = sample$age)
  rbind(found, new_measures("ex", which.min(fits)[min(fits) <= 1], tied = TRUE))
}

abort_no_mortality <- function(found, sources, said, shape, request) {
  if (anyNA(found$per)) {
    ly_abort(c(
      "Column {show_values(found$name[is.na(found$per)][1])} is too high to be per person, and
       {.arg file} does not say whether it is per 100, per 1,000 or more.",
      i = "Set {.arg per}."
    ))
  }
  has <- intersect(sources, c("qx", "mx", "lx"))
  if (length(sources)) {
    ly_abort(c(
      "{.arg file} has no {request$mortality}.",
      i = if (length(has)) "{.arg mortality} can be {list_first(has)}." else "Leave it out."
    ))
  }
  ly_abort(c(
    "Found no column of mortality: {.arg file} does not say what its numbers measure.",
    x = "The columns of numbers are {list_first(said$text, most = 20)}.",
    i = if (nrow(said) == 1 && shape == "rate") {
      "Set {.arg mortality} to \"qx\" for probabilities of dying, or to \"mx\" for death rates."
    }
  ))
}
