ids <- vapply(survey_key(1:3), survey_id, "", USE.NAMES = FALSE)
read_both <- function(file) {
  list(suppressMessages(read_data(file)), suppressWarnings(utils::read.csv(file)))
}

test_that("a survey's file gives the curves of the same interviews at the console", {
  rates <- c(0.06, -0.02)
  file <- write_survey(
    withr::local_tempfile(), survey_choices(rates[1], 30), survey_choices(rates[2], 30),
    horizon = 30
  )
  for (answers in read_both(file)) {
    curves <- expect_silent(direct_method(answers))
    expect_named(curves, c("id", "time", "utility"))
    for (i in 1:2) {
      console <- elicit_discounting(period_chooser(rates[i]), 30)
      expect_equal(curves$time[curves$id == ids[i]], c(0, console$time, 30))
      expect_equal(c(na.omit(answers$retest[answers$id == ids[i]])), console$retest[3])
    }
    expect_equal(curves$utility, rep(c(0, paper_levels, 1), 2))
    expect_identical(direct_method(answers, level, time, 30, by = "id"), curves)
    expect_identical(direct_method(answers[rev(seq_len(nrow(answers))), ]), curves)
    expect_identical(direct_method(answers[!is.na(answers$time), ]), curves)
  }
})

test_that("unfinished interviews are kept, named and counted, and the mend leaves them out", {
  choices <- survey_choices(0.04)
  answers <- read.csv(write_survey(withr::local_tempfile(), choices, choices[1:13], choices[1]))
  warning <- expect_warning(curves <- direct_method(answers), "An unfinished interview for")
  expect_setequal(warning$respondents$id, ids[2:3])
  expect_match(printed(curves), "interviews unfinished: 2 of 3")
  # Question 13 is the last choice for level 1/4, which only counts once it has been repeated.
  expect_identical(is.na(curves$time[curves$id == ids[2]]), 1:7 %in% c(2, 3, 5, 6))
  expect_identical(summary(curves)$respondents, c(3L, 1L, 1L, 2L, 1L, 1L, 3L))
  finished <- expect_silent(direct_method(subset(answers, id %in% id[status == "finished"])))
  expect_identical(unique(finished$id), ids[1])

  for (early in read_both(write_survey(withr::local_tempfile(), 1))) {
    expect_identical(with_warning(direct_method(early), "unfinished")$time, c(0, rep(NA, 5), 50))
  }
})

test_that("only the last attempt of a restarted chain counts, and lasting disagreement is named", {
  rest <- rep(1, 30)
  wavering <- c(2, 2, 2, 2, 2, 1)
  file <- write_survey(
    withr::local_tempfile(), c(1, 1, wavering, rep(1, 6), rest), c(1, 1, rep(wavering, 3), rest)
  )
  warning <- expect_warning(curves <- direct_method(read.csv(file)), "never agreed")
  expect_identical(warning$respondents$id, ids[2])
  halves <- curves[curves$utility == 1 / 2, ]
  expect_equal(halves$time[match(ids[1:2], halves$id)], 50 * c(1, 63) / 64)
})

test_that("a last line that was cut off anywhere is never read as an answer", {
  choices <- survey_choices(0.04)
  file <- write_survey(withr::local_tempfile(), choices[1:7], choices[1:8])
  bytes <- file_bytes(file)
  before <- max(utils::head(which(bytes == as.raw(10)), -1))
  cuts <- seq(before + 1, length(bytes) - 2)
  set.seed(1)
  for (cut in sample(cuts, min(length(cuts), trial_count(10)))) {
    writeBin(bytes[seq_len(cut)], file)
    for (answers in read_both(file)) {
      warnings <- capture_warnings(curves <- direct_method(answers))
      expect_identical(curves$time, rep(c(0, rep(NA, 5), 50), 2))
      expect_identical(any(grepl("1 cut-off line", warnings)), nrow(answers) == 15)
    }
  }
})

test_that("columns added to a survey can group it, and a damaged one is refused", {
  answers <- read.csv(write_survey(withr::local_tempfile(), survey_choices(0.04), 1:2))
  whole <- answers[answers$id == ids[1], ]
  both <- rbind(cbind(whole, class = "a"), cbind(whole, class = "b"))
  expect_identical(direct_method(both, by = c("class", "id"))$class, rep(c("a", "b"), each = 7))
  expect_refused(direct_method(both), "`question` must come once")
  expect_refused(direct_method(transform(whole, time = 1)), "five levels")
  expect_refused(direct_method(transform(whole, horizon = question)), "`horizon` must be the same")
  expect_refused(direct_method(transform(whole, status = "")), "without one whole answer")
  with_warning(direct_method(whole, horizon = 60), "not the 50 years")
  with_warning(certainty_equivalents(whole), "Pass it to `direct_method")
})
