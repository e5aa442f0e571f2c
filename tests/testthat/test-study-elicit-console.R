at_console <- function(replies, first = c(0, 12.5), second = c(12.5, 50), method = "direct") {
  read <- function(prompt) {
    reply <- c(replies, "")[1]
    replies <<- replies[-1]
    reply
  }
  respond <- console_respondent(list(horizon = 50, method = method, practice = 0), "a cough", read)
  lines <- utils::capture.output(answer <- respond(first, second))
  list(answer = answer, text = gsub("\\s+", " ", paste(lines, collapse = " ")))
}

test_that("both kinds of question are put in plain words", {
  text <- at_console(c("1", "y"))$text
  expect_match(text, "a cough for the next 50 years")
  expect_match(text, "1: Full health for 12 years and 6 months, starting now")
  expect_match(text, "2: Full health for 37 years and 6 months, starting in 12 years and 6 months")
  text <- at_console(c("1", "y"), c(25, 25), c(0, 50), "certainty")$text
  expect_match(text, "1: For certain, you live for 25 years.")
  expect_match(text, "you live for 50 years, and 50% that you die now")
})

test_that("a choice counts only once it is confirmed", {
  expect_identical(at_console(c("1", "n", " 2 ", "YES"))$answer, 2L)
  muddled <- at_console(c("3", "", "1", "maybe", "y"))
  expect_identical(muddled$answer, 1L)
  expect_match(muddled$text, "Please type")
})

test_that("q and a closed input stop the interview", {
  expect_identical(at_console("q")$answer, "stop")
  expect_identical(at_console(c("1", "Q"))$answer, "stop")
  expect_identical(at_console(character())$answer, "stop")
  skip_if(interactive())
  expect_refused(elicit_discounting(), "not interactive")
})

test_that("times are worded with units that carry over", {
  expect_equal(word_years(1 + 1 / 12, FALSE), "1 year and 1 month")
  expect_equal(word_years(1.99, FALSE), "2 years")
  expect_equal(word_years(2.55, TRUE), "2 years, 6 months and 18 days")
  expect_equal(word_years(1e-4, TRUE), "less than a day")
})
