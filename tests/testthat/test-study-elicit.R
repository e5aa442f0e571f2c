test_that("a chain halves its range, and then repeats its first question", {
  interview <- elicit_discounting(period_chooser(0.04), levels = 0.5, retest = FALSE)
  asked <- summary(interview)
  # Indifference is at 14.16 years.
  expect_equal(asked$first_to, c(25, 12.5, 18.75, 15.625, 14.0625, 25))
  expect_equal(asked$second_from, asked$first_to)
  expect_equal(asked$answer, c(1, 2, 1, 1, 2, 1))
  expect_equal(asked$check, 1:6 == 6)
  expect_equal(interview$time, (14.0625 + 15.625) / 2)
})

test_that("levels come in the paper's order, between the right parents", {
  interview <- elicit_discounting(period_chooser(0.04), practice = 2)
  asked <- summary(interview)
  expect_equal(asked$stage, rep(c("practice", "main", "retest"), c(2, 30, 6)))
  opening <- asked[asked$check, ]
  time <- interview$time
  expect_equal(opening$level, c(4, 2, 6, 1, 7, 4) / 8)
  expect_equal(opening$first_from, c(0, 0, time[3], 0, time[4], 0))
  expect_equal(opening$second_to, c(50, time[3], 50, time[2], 50, 50))
  expect_equal(interview$retest, c(NA, NA, time[3], NA, NA))
  expect_match(printed(interview), "Direct method interview over 50 years: 38 answers")
  expect_equal(expect_plots(interview)[[2]]$x, c(0, time, 50))
})

test_that("any depth converges on the respondent's curve", {
  for (rate in c(-0.03, 0.1)) {
    deep <- elicit_discounting(period_chooser(rate), choices = 30, levels = c(1, 11) / 32)
    expect_equal(deep$level, c(1, 2, 4, 8, 10, 11, 12, 16) / 32)
    expect_near(deep$time, exponential_time(deep$level, rate), 1e-7)
  }
})

test_that("certainty equivalents recover utility under probability weighting", {
  worth <- function(lives) sum(c(0.58, 0.42) * exponential_utility(lives, 0.03))
  respond <- function(first, second) if (worth(first) >= worth(second)) 1 else 2
  interview <- elicit_discounting(respond, choices = 30, method = "certainty", levels = 1:7 / 8)
  curve <- certainty_equivalents(interview, level, time, 50, weight = 0.42)
  expect_near(curve$utility, exponential_utility(curve$time, 0.03), 1e-8)
})

test_that("a changed answer restarts the chain, a bounded number of times", {
  replay <- function(answers, ...) {
    elicit_discounting(stop, choices = 2, levels = 0.5, retest = FALSE, resume = answers, ...)
  }
  mended <- replay(c(1, 1, 2, 2, 1, 2))
  expect_equal(summary(mended)$attempt, rep(1:2, each = 3))
  expect_equal(c(mended$time, mended$consistent), c(31.25, TRUE))
  wavering <- with_warning(replay(rep(c(1, 1, 2), 2), restarts = 1), "never agreed at level 1/2")
  expect_equal(c(wavering$time, wavering$consistent), c(6.25, FALSE))
  expect_refused(replay(rep(1, 4)), "more than the interview asks")
})

test_that("an interview that ends early keeps its answers, and can be resumed", {
  respond <- period_chooser(0.04)
  until_ninth <- function(event) {
    count <- 0
    function(first, second) {
      count <<- count + 1
      if (count == 9) event() else respond(first, second)
    }
  }
  whole <- elicit_discounting(respond)
  stopped <- expect_silent(elicit_discounting(until_ninth(function() "stop")))
  expect_equal(stopped$time, c(NA, NA, whole$time[3], NA, NA))
  expect_equal(summary(stopped)$answer, c(summary(whole)$answer[1:8], NA))
  expect_match(printed(stopped), "8 answers, unfinished")

  interrupted <- with_warning(elicit_discounting(until_ninth(rlang::interrupt)), "interrupted")
  expect_identical(interrupted, stopped)
  failed <- expect_refused(elicit_discounting(until_ninth(function() stop("offline"))), "offline")
  expect_identical(failed$interview, stopped)
  wrong <- expect_refused(elicit_discounting(until_ninth(function() 3)), "1 or 2.*question 9")
  expect_identical(wrong$interview, stopped)

  saved <- unserialize(serialize(stopped, NULL))
  expect_identical(elicit_discounting(respond, resume = saved), whole)
  expect_refused(elicit_discounting(respond, 40, resume = stopped), "another value of `horizon`")
})

test_that("a bad design is refused", {
  respond <- function(...) 1
  expect_refused(elicit_discounting(respond, levels = 1 / 3), "`levels`.*halving")
  expect_refused(elicit_discounting(respond, levels = numeric()), "`levels`")
  expect_refused(elicit_discounting(respond, choices = 2.5), "`choices`")
  expect_refused(elicit_discounting(respond, resume = c(1, NA)), "`resume`.*row 2")
  expect_refused(elicit_discounting(1), "`respond`")
  for (answer in list(NA, NULL, TRUE, 1:2, list(1), factor(2))) {
    expect_refused(elicit_discounting(function(...) answer), "`respond` must return 1 or 2")
  }
})
