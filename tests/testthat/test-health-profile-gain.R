test_that("quality-adjusted and calendar years mix in the given shares", {
  lives <- data.frame(id = c(1, 2, 2, 1), q = c(1, 0.5, 1, 0.5), age = c(30, 60, 60, 30))
  gain <- function(...) profile_gain(lives, q, 4, by = "id", ...)$gain
  age <- c(30, 60)
  expect_equal(gain(), sqrt(6 / (age + 6)))
  expect_equal(gain(share = 0), sqrt(8 / (age + 8)))
  expect_equal(
    gain(share = 0.25, untreated = 2, untreated_qalys = 1),
    0.25 * sqrt(5 / (age + 6)) + 0.75 * sqrt(6 / (age + 8))
  )
  expect_equal(gain(untreated = 2, measure = "absolute"), c(4, 4))
  expect_refused(gain(share = 2), "`share`")
  expect_refused(gain(untreated_qalys = 1), "at most `untreated`")
  expect_refused(profile_gain(lives, q), "`age` must be the same.*rows 2")
  expect_refused(profile_gain(lives, -q, by = "id"), "less than 0 QALYs for id = 1")
})

test_that("rounding in a sum of spells is no gain and no loss", {
  gain <- function(quality, duration, ...) {
    profile_gain(data.frame(age = 50, quality, duration), quality, duration, ...)$gain
  }
  expect_identical(gain(1, c(0.1, 0.2), untreated = 0.3, measure = "lives"), 0)
  expect_identical(gain(1, c(0.1, 0.2), untreated = 0.2999, measure = "lives"), 1)
  expect_identical(gain(c(0.3, -0.1), c(1, 3)), 0)
})
