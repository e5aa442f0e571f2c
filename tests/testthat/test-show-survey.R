skip_if_not_installed("shiny")

answer <- function(session, question, choice) {
  session$setInputs(answer = list(question = question, choice = choice))
}
shown <- function(output) gsub("\\s+", " ", gsub("<[^>]*>", "", output$page$html))

test_that("bad arguments are refused before anything is written", {
  folder <- withr::local_tempdir()
  file <- file.path(folder, "answers.csv")
  expect_refused(discount_survey(), "required")
  for (bad in list(NULL, NA, 1, "", c(file, file), folder, paste0(file, "/"), list(file))) {
    expect_refused(discount_survey(bad), "`file`")
  }
  expect_refused(discount_survey(file.path(file, "below.csv")), "folder that exists")
  for (bad in list(NULL, NA, 0, -1, Inf, 1:2, "long")) {
    expect_refused(discount_survey(file, bad), "`horizon`")
  }
  expect_s3_class(discount_survey(file), "shiny.appobj")
  expect_length(list.files(folder), 0)
})

test_that("the page asks the console's questions, and ends with the console's result", {
  skip_on_cran()
  file <- withr::local_tempfile()
  console <- elicit_discounting(period_chooser(0.05), 40, practice = 2)
  asked <- summary(console)
  shiny::testServer(discount_survey(file, 40), {
    session$setInputs(key = survey_key(1))
    expect_match(shown(output), "back pain for the next 40 years")
    session$setInputs(start = TRUE)
    expect_match(shown(output), "Question 1 of about 38 [(]practice[)].*for 13 years and 4 months,")
    for (i in seq_len(nrow(asked))) {
      answer(session, i, asked$answer[i])
      expect_match(shown(output), paste("Answer", i, "is saved"))
      expect_length(readLines(file), i + 1)
    }
    rate <- round(100 * fit_discount(direct_method(console))$rate, 1)
    expect_match(shown(output), paste0("discount rate of ", rate, "% a year"))
  })
  saved <- read.csv(file)
  expect_equal(saved[names(asked)], asked)
  expect_identical(saved$status, rep(c("open", "finished"), c(37, 1)))
  expect_equal(direct_method(saved)$time, direct_method(console)$time)
})

test_that("a repeated, stale or malformed click records nothing", {
  file <- withr::local_tempfile()
  shiny::testServer(discount_survey(file), {
    answer(session, 1, 1)
    session$setInputs(key = "=1+1")
    answer(session, 1, 1)
    expect_false(file.exists(file))
    session$setInputs(key = survey_key(1))
    answer(session, 1, 2)
    for (sent in list(c(1, 1), c(3, 1), c(2, 3), list(2, "1"), list(2:3, 1), c(NA, 1))) {
      answer(session, sent[[1]], sent[[2]])
      expect_match(shown(output), "Question 2 of.*not recorded")
    }
    session$setInputs(answer = "1")
    expect_identical(read.csv(file)$answer, 2L)
  })
})

test_that("a key leads to its own interview only, and nothing in the file is a key", {
  file <- write_survey(withr::local_tempfile(), survey_choices(0.08), c(1, 1, 2, 1, 1, 1, 1, 1))
  ids <- vapply(survey_key(1:2), survey_id, "")
  expect_match(ids, "^[a-s]{12}$")
  expect_null(survey_id(ids[[1]]))
  shiny::testServer(discount_survey(file), {
    session$setInputs(key = survey_key(1))
    expect_match(shown(output), paste0("your curve.*", ids[1]))
    expect_no_match(output$page$html, ids[[2]])
    session$setInputs(key = survey_key(2))
    expect_match(shown(output), "Question 9 of about 44")
    session$setInputs(key = survey_key(3))
    expect_match(shown(output), "Start")
  })
})

test_that("a failed write is told and not confirmed, and can be tried again", {
  folder <- withr::local_tempdir()
  file <- file.path(folder, "answers.csv")
  shiny::testServer(discount_survey(file), {
    session$setInputs(key = survey_key(1), start = TRUE)
    unlink(folder, recursive = TRUE)
    expect_message(answer(session, 1, 2), "not saved in", class = "lifeyears_message")
    expect_match(shown(output), "Question 1 of.*Your answer was not saved")
    expect_match(output$page$html, 'value="2" checked')
    expect_no_match(output$page$html, basename(folder), fixed = TRUE)
    dir.create(folder)
    answer(session, 1, 2)
    expect_match(shown(output), "Question 2 of.*Answer 1 is saved")
  })
  expect_identical(read.csv(file)$answer, 2L)
})

test_that("a time line is to scale", {
  expect_match(format(time_line(c(10, 35), 40)), "left:25.000%;width:62.500%", fixed = TRUE)
  expect_equal(year_ticks(50), 0:5 * 10)
  expect_equal(year_ticks(42), c(0:3 * 10, 42))
})
