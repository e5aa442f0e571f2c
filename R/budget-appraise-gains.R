# The gains that appraise() compares: a named list with each row's total under each measure.

check_measures <- function(measures, known) {
  if (is.null(measures)) {
    return(known)
  }
  if (is.character(measures)) {
    loose <- match(tolower(measures), tolower(known))
    respelled <- !measures %in% known & !is.na(loose)
    measures[respelled] <- known[loose[respelled]]
  }
  if (!is.character(measures) || !length(measures) || anyDuplicated(measures)) {
    ly_abort("{.arg measures} must name one or more measures, each once.")
  }
  vapply(measures, check_choice, "", known, "measures", USE.NAMES = FALSE)
}

defined_gains <- function(years, people, measures, spec) {
  gains <- lapply(rlang::set_names(measures), function(measure) {
    gain <- score_gains(years, measure, spec)$gain
    if (identical(people, 1)) gain else people * gain
  })
  defined <- vapply(gains, function(gain) is.finite(sum(gain)) || all(is.finite(gain)), NA)
  where <- function(measure) paste0(describe_rows(which(!is.finite(gains[[measure]]))), ".")
  if (!any(defined)) {
    ly_abort(c("None of the {.arg measures} is defined for these data.", x = where(1)))
  }
  for (measure in measures[!defined]) {
    ly_warn(c(
      "The measure {.val {measure}} is undefined for these data, so it is left out.",
      i = where(measure)
    ))
  }
  gains[defined]
}

# The measures of a result of health_impact(), or of a table that has been made from one.
impact_gains <- function(data) {
  measures <- impact_details(data)$measures
  if (length(measures)) {
    return(measures)
  }
  found <- if (is.data.frame(data)) intersect(impact_measures, names(data))
  scores_years <- length(found) && all(c("untreated", "treated") %in% bare_letters(names(data)))
  if (length(setdiff(found, "money")) && !scores_years) found
}

gain_columns <- function(data, gains, measures) {
  if (!is.character(gains) || !length(gains) || anyNA(gains)) {
    ly_abort("{.arg gains} must be the names of one or more columns, in quotes.")
  }
  columns <- names(data)[vapply(gains, find_column, 1L, data = data, arg = "gains")]
  labels <- ifelse(rlang::names2(gains) == "", columns, rlang::names2(gains))
  if (anyDuplicated(labels)) {
    ly_abort("{.arg gains} names {list_first(unique(labels[duplicated(labels)]))} twice.")
  }
  names(columns) <- labels
  lapply(columns[check_measures(measures, labels)], function(name) {
    column_numbers(data, rlang::quo(!!name), name)
  })
}

warn_unused_with_gains <- function(given) {
  if (length(given)) {
    ly_warn(c(
      "{.arg {given}} {?is/are} not used, because the gains are already worked out.",
      i = "Leave out {.arg {given}} here, and use {?it/them} where the gains are made."
    ))
  }
}

# Rows that repeat a programme's name are most likely its age bands, or draws.
warn_of_split_programmes <- function(data, rules) {
  names <- data[["programme"]]
  alone <- if (is.null(rules$set)) TRUE else rules$set == 0
  if (is.atomic(names) && anyDuplicated(names[alone])) {
    ly_warn(c(
      "{.field programme} repeats, and each of its rows is funded or not on its own.",
      i = "To fund age bands together, add them up with {.arg by} in {.fn health_impact}.",
      i = "If the rows are meant to stand alone, name the measures in {.arg gains}."
    ))
  }
}
