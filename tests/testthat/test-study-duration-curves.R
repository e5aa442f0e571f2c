test_that("curves have both ends, whatever the order of the rows", {
  answers <- exact_answers(c(0.02, 0.05))
  curves <- direct_method(answers[10:1, ], level, time, 50, by = "id")
  expect_named(curves, c("id", "time", "utility"))
  expect_equal(curves$time, c(0, answers$time[1:5], 50, 0, answers$time[6:10], 50))
  expect_equal(curves$utility, rep(c(0, paper_levels, 1), 2))
  expect_identical(direct_method(curves, utility, time, 50, by = "id"), curves)
  expect_equal(direct_method(answers, level, time, 50 * id, by = "id")$time[14], 100)
})

test_that("certainty equivalents weigh each gamble's outcomes", {
  w <- 0.42
  curve <- certainty_equivalents(data.frame(level = 1:7 / 8), level, 50 * level, 50, weight = w)
  upper <- 1 - (1 - w)^2
  expect_equal(
    curve$utility,
    c(0, w^3, w^2, w * w + (1 - w) * w^2, w, w * upper + (1 - w) * w, upper, 1 - (1 - w)^3, 1)
  )
  neutral <- certainty_equivalents(data.frame(level = 1:63 / 64), level, 50 * level, 50)
  expect_identical(neutral$utility, 0:64 / 64)
})

test_that("answers out of order are kept, and reported by respondent", {
  answers <- exact_answers(rep(0.03, 4))
  answers$time[c(7, 11, 20)] <- c(30, NA, 55)
  make <- function() direct_method(answers, level, time, 50, by = "id")
  curves <- with_warning(make(), "out of order for id = 2, id = 4.*Missing answers for id = 3")
  expect_equal(curves$time[curves$utility %in% paper_levels], answers$time)
  expect_equal(expect_warning(make())$respondents$id, 2:4)
  expect_equal(summary(curves)$respondents, c(4, 3, 4, 4, 4, 4, 4))
  expect_length(expect_plots(curves)[[2]]$x, 27)
})

test_that("the summary is the curve of pointwise medians", {
  curves <- direct_method(exact_answers(1:9 / 100), level, time, 50, by = "id")
  medians <- summary(curves)
  expect_equal(medians$time, exponential_time(medians$utility, 0.05))
  expect_equal(medians$lower, exponential_time(medians$utility, 0.07))
  expect_equal(expect_plots(curves)[[3]]$x, medians$time)
})

test_that("answers that make no curve are refused", {
  answers <- exact_answers(c(0.02, 0.05))
  expect_refused(direct_method(answers, level, time, 50), "`level` must come once.*`by`")
  expect_refused(direct_method(answers, level, time, 20, by = "id"), "within `horizon`")
  expect_refused(direct_method(answers, level * 8, time, 50, by = "id"), "`level`.*at most 1")
  expect_refused(direct_method(answers, level, time, 50 + level, by = "id"), "`horizon`.*one value")
  expect_refused(direct_method(answers[1, ], 1, time, 50), "`horizon` at level 1")
  expect_refused(certainty_equivalents(answers[1, ], 0.3, time, 50), "halving")
  expect_refused(certainty_equivalents(paper_medians, level, ce, 50, 1), "`weight`")
})

test_that("an interview brings its own columns, horizon and method", {
  later <- function(first, second) if (diff(first) > diff(second)) 1 else 2
  interview <- elicit_discounting(later, horizon = 40)
  expect_identical(direct_method(interview)$time, c(0, interview$time, 40))
  expect_warned(direct_method(interview, horizon = 50), "not the 40 years")
  expect_warned(certainty_equivalents(interview), "Pass it to `direct_method")
  answers <- as.data.frame(interview)
  expect_refused(direct_method(answers), "`horizon` is required")
  expect_identical(direct_method(answers, horizon = 40), direct_method(interview))
  expect_identical(direct_method(cbind(answers, horizon = 40)), direct_method(interview))
})

test_that("a key called problem stays in the warning's list of respondents", {
  answers <- data.frame(problem = "back", level = 1:2 / 4, time = c(9, 8))
  warning <- expect_warning(direct_method(answers, horizon = 50, by = "problem"))
  expect_identical(unname(unlist(warning$respondents)), c("back", "answers out of order"))
})
