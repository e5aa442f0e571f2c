paper_levels <- c(1, 2, 4, 6, 7) / 8

exponential_utility <- function(time, rate, horizon = 50) {
  expm1(-rate * time) / expm1(-rate * horizon)
}

exponential_time <- function(utility, rate, horizon = 50) {
  -log1p(utility * expm1(-rate * horizon)) / rate
}

# The median answers that Table 1 of Attema, Bleichrodt and Wakker (2012) implies.
paper_medians <- data.frame(
  level = paper_levels,
  dm = exponential_time(paper_levels, -log1p(-c(2.8, 3.5, 3.5, 3.5, 3.9) / 100)),
  ce = exponential_time(paper_levels, -log1p(-c(8.5, 7.8, 5.3, 5.0, 4.5) / 100))
)

# Exact answers of respondents with these rates.
exact_answers <- function(rates, levels = paper_levels) {
  answers <- expand.grid(level = levels, id = seq_along(rates))
  answers$time <- exponential_time(answers$level, rates[answers$id])
  answers
}

# Chooses between periods, after an error in the log of their ratio of worth.
period_chooser <- function(rate, noise = 0) {
  function(first, second) {
    worth <- function(period) diff(exponential_utility(period, rate))
    if (log(worth(first) / worth(second)) + stats::rnorm(1, 0, noise) >= 0) 1 else 2
  }
}

# The value of the code, which must give one warning that matches.
with_warning <- function(code, pattern) {
  warning <- testthat::expect_warning(value <- code, class = "lifeyears_warning")
  testthat::expect_match(gsub("\\s+", " ", cli::ansi_strip(conditionMessage(warning))), pattern)
  value
}

# The choices of someone with this rate in a whole survey.
survey_choices <- function(rate, horizon = 50) {
  summary(elicit_discounting(period_chooser(rate), horizon, practice = 2))$answer
}

survey_key <- function(number) sprintf("%032x", number)

# Writes a survey's file in which these people, a vector of choices each, take turns.
write_survey <- function(file, ..., horizon = 50) {
  rows <- do.call(rbind, Map(function(answers, number) {
    survey_rows(survey_interview(answers, horizon), survey_id(survey_key(number)), "2000-01-01T00Z")
  }, list(...), seq_len(...length())))
  writeBin(charToRaw(paste0(
    c(survey_header(), survey_lines(rows[order(rows$question), ])), "\n",
    collapse = ""
  )), file)
  file
}

file_bytes <- function(file) readBin(file, "raw", file.size(file))
