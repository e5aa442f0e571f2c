# The column of a long table to build from: as `columns` says, or as its numbers and labels show.

unchecked_remark <- "Found no life expectancy or survivors to check the table against."

# Adds the `source` among the `measures` (see find_measures()). Of each they also give its `name`,
# whether it is `labelled` so or `mislabelled`, and whether it is `doubted` to be this table's.
choose_mortality <- function(long, titles, request) {
  if (all(is.na(cell_ages(long$frame$age)))) {
    ly_abort("{.arg file} has no rows with an age and a number.")
  }
  if (is.null(request$columns)) {
    long <- infer_measures(long, titles, request)
  } else {
    long$sources <- setdiff(long$measures$kind[!long$measures$doubted], "population")
    if (!any(c("ex", "lx") %in% c(long$measures$kind, request$absent))) {
      long$remarks <- c(long$remarks, unchecked_remark)
    }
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
  beside <- unlist(lapply(Filter(is.character, long$frame), `[`, match(fullest, table)))
  titled <- nrow(said) == 1 & shape == "ex" &
    any(cells_match(c(titles, beside), other_measure_pattern))
  shape[cells_match(said$text, other_measure_pattern) | titled] <- "other"
  high <- vapply(sample$values, max, 1, 0, na.rm = TRUE) > 2
  said$measure <- settle_vague_label(said, shape, sample, high, long$frame$age)
  plain <- said$measure %in% c("qx", "mx", "lx") & is.na(said$per)
  said <- name_lone_measure(said, shape, sample, titles, request)
  stated <- unique(stats::na.omit(label_per(titles)))
  lone <- said$measure %in% c("qx", "mx") & (!plain | nrow(said) == 1)
  if (length(stated) == 1 && sum(lone) == 1) said$per[lone & high & is.na(said$per)] <- stated
  if (request$per != 1) said$per[] <- request$per
  found <- if (identical(said$measure, "px")) {
    new_measures("px", 1, request$per)
  } else {
    find_measures(sample$values, said, shape, sample$age)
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
  long$sample <- sample
  long
}

# Japanese and Chinese have one word for a life table's qx and for the death rate of vital
# statistics. That comes with its deaths and population; or it is per 1,000 or more, and ends at an
# open age without the risk of 1 that qx has there.
settle_vague_label <- function(said, shape, sample, high, ages) {
  vague <- said$own %in% "\u6b7b\u4ea1\u7387" & !any(shape %in% c("lx", "ex"))
  if (!any(vague)) {
    return(said$measure)
  }
  if (length(find_counts(sample$values, said, shape, sample$age))) {
    return(replace(said$measure, vague, NA))
  }
  last <- vapply(sample$values, function(x) x[length(x)], 1)
  is_rate <- high & Inf %in% parse_age_labels(ages)$last & !last %in% c(NA, rate_scales)
  replace(said$measure, vague & is_rate, "mx")
}

# A column much like the source may be another table, or the one that is meant: the deaths from all
# causes, say, beside those from one. It is a warning unless the source has its usual symbol, or
# another column bears it out. Actuaries write "qy" for women, beside "qx" for men.
mention_rivals <- function(long) {
  said <- long$said
  found <- long$measures
  k <- found$column[found$kind == long$source]
  if (is.null(long$sample) || long$source == "lx") {
    return(NULL)
  }
  is_like <- function(j) {
    apart <- log(abs(long$sample$values[[j]] / long$sample$values[[k]]))
    long$shape[j] == long$shape[k] && isTRUE(abs(stats::median(apart, na.rm = TRUE)) < log(30)) &&
      isTRUE(stats::mad(apart, na.rm = TRUE) < 0.5)
  }
  is_other <- cells_match(said$text, other_measure_pattern)
  free <- which(said$measure %in% c(NA, long$source) & !is_other)
  rivals <- Filter(is_like, setdiff(free, found$column))
  if (!length(rivals)) {
    return(NULL)
  }
  text <- paste0(
    "Built the table from ", show_values(said$text[k]), ", and not from the similar ",
    list_first(said$text[rivals]), ". Give `columns` to choose."
  )
  is_sure <- any(found$tied) || cells_match(said$own[k], "^(?:n?[qme]\\(?x\\)?|deaths)$")
  if (is_sure && !any(cells_match(said$own[rivals], "^n?[qme]_?\\(?y\\)?$"))) {
    return(text)
  }
  ly_warn(as_plain(text))
  NULL
}

# If no label names a measure of mortality, `mortality` or a title may, or a last risk of 1.
name_lone_measure <- function(said, shape, sample, titles, request) {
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
  said
}

titled_measure <- function(titles, x, shape) {
  symbols <- regmatches(titles, regexpr("\\(n?[qm]x\\)", titles, perl = TRUE))
  named <- intersect(c("qx", "mx", "lx"), label_measure(if (length(symbols)) symbols else titles))
  if (length(named) == 1 && shape %in% c("rate", "other")) {
    return(named)
  }
  if (shape == "rate" && x[length(x)] %in% rate_scales) "qx" else NA
}

abort_no_mortality <- function(long, request) {
  found <- long$measures
  if (anyNA(found$per)) {
    ly_abort(c(
      "Column {show_values(long$said$text[found$column[is.na(found$per)][1]])} is too high to be
       per person, and {.arg file} does not say whether it is per 100, per 1,000 or more.",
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
