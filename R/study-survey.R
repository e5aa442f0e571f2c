# The table of discount_survey(), which has a row for each answer, as direct_method() reads it.

# `status` is last, so a line that was cut off anywhere lacks a whole one.
survey_columns <- c(
  "id", "question", "stage", "level", "attempt", "check", "first_from", "first_to", "second_from",
  "second_to", "answer", "time", "retest", "consistent", "horizon", "saved", "status"
)
survey_statuses <- c("open", "finished")
survey_levels <- c(1, 2, 4, 6, 7) / 8

is_survey <- function(data) {
  all(survey_columns %in% names(data))
}

# `data` with a row for each respondent and level, whose time is NA if it was not reached, and each
# respondent's `problem` or NA, in the order of group_rows().
survey_answers <- function(data, by) {
  whole <- data$status %in% survey_statuses
  if (!any(whole)) ly_abort("{.arg data} is a survey without one whole answer.")
  if (!all(whole)) {
    ly_warn(c(
      "{.arg data} has {sum(!whole)} cut-off line{?s}, which {?is/are} left out.",
      x = "{describe_rows(which(!whole))}, without a whole {.field status}.",
      i = "A server that stops while it writes leaves one. That answer was never confirmed."
    ))
  }
  row <- which(whole)
  data <- take_rows(data, row)
  # Half a value may have turned its column to text.
  retyped <- c("level", "time", "consistent", "horizon")
  data[retyped] <- lapply(data[retyped], function(values) {
    if (is.numeric(values)) values else utils::type.convert(as.character(values), as.is = TRUE)
  })
  groups <- group_rows(data, by)
  id <- group_ids(groups)
  repeated <- which(data.table::rowidv(list(id, data$question)) > 1)
  if (length(repeated)) {
    abort_rows(
      "question", "must come once for each respondent", row[repeated],
      mend = "Include {.val id} in {.arg by}, and remove any rows that were copied."
    )
  }
  time <- check_numbers(data$time, "time", min = 0, allow_na = TRUE)
  timed <- which(!is.na(time))
  cells <- cbind(match(data$level[timed], survey_levels), id[timed])
  stray <- timed[is.na(cells[, 1]) | duplicated(cells)]
  if (length(stray)) {
    abort_rows(
      "time", "must come once for each of the survey's five levels", row[stray],
      mend = "Read the file as the survey wrote it."
    )
  }
  times <- replace(matrix(NA_real_, length(survey_levels), groups$count), cells, time[timed])
  problem <- rep(NA_character_, groups$count)
  problem[id[data$consistent %in% FALSE]] <- survey_problems[["wavered"]]
  problem[colSums(is.na(times)) > 0] <- survey_problems[["unfinished"]]
  respondent_horizon <- one_for_each_group(data$horizon, groups, "horizon")
  answers <- with_columns(
    take_rows(data, first_rows(groups)[col(times)]),
    level = rep(survey_levels, groups$count), time = c(times),
    horizon = respondent_horizon[col(times)]
  )
  list(data = answers, problem = problem)
}

survey_problems <- c(
  unfinished = "an unfinished interview", wavered = "a repeated choice that never agreed"
)
