# From a respondent's choices to the interview so far, and to its rows in the survey's file.

survey_practice <- 2

# The paper's interview after these answers. Its warning is for whoever reads `consistent` later.
survey_interview <- function(answers, horizon) {
  suppressWarnings(
    elicit_discounting(
      function(first, second) "stop", horizon,
      levels = survey_levels, practice = survey_practice, resume = answers
    ),
    classes = "lifeyears_warning"
  )
}

# The rows of an interview's answers. What a chain of choices found stands on its last row.
survey_rows <- function(interview, id, saved) {
  asked <- summary(interview)
  found <- take_rows(interview, match(asked$level, interview$level))
  ends_chain <- !duplicated(paste(asked$stage, asked$level), fromLast = TRUE)
  at_end <- function(values, stages) replace(values, !(ends_chain & asked$stage %in% stages), NA)
  count <- nrow(asked)
  rows <- with_columns(
    asked,
    id = rep(id, count), question = seq_len(count), time = at_end(found$time, "main"),
    retest = at_end(found$retest, "retest"),
    consistent = at_end(asked$answer == asked$answer[chain_openings(asked)], c("main", "retest")),
    horizon = rep(result_details(interview)$design$horizon, count), saved = rep_len(saved, count),
    status = survey_statuses[1 + (seq_len(count) == count)]
  )
  rows[!is.na(rows$answer), survey_columns]
}

# For each question, the first of its attempt at a chain.
chain_openings <- function(asked) {
  chain <- paste(asked$stage, asked$level, asked$attempt)
  match(chain, chain)
}
