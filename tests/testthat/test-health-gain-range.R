test_that("a range holds every gain inside the intervals, and reaches both ends", {
  grid <- expand.grid(untreated = seq(3, 7, 0.5), added = seq(-2, 12, 0.5))
  for (measure in gain_measures) {
    for (rate in c(0.03, -0.03)) {
      result <- gain_range(data.frame(age = 30), age, 3, 7, -2, 12, measure, rate)
      gains <- with(grid, life_gain(30, untreated, untreated + added, measure, rate))
      expect_equal(c(result$gain_min, result$gain_max), range(gains))
    }
  }
})

test_that("an extreme inside the interval is found", {
  hump <- discount_curve(c(4, 5, 20), c(4, 7, 22))
  result <- gain_range(data.frame(age = 30), age, 0, 8, 1, 1, "discounted", hump)
  expect_equal(c(result$gain_min, result$gain_max), c(1, 3))
  expect_equal(expect_plots(result)[[1]]$xmax, 3)
  result <- gain_range(data.frame(age = 30), age, 3, 7, 8, 12, utility = identity)
  expect_equal(c(result$gain_min, result$gain_max), c(8 / 45, 12 / 45))
})

test_that("impossible intervals are refused, and a warning comes once", {
  cases <- data.frame(age = 0, high = c(5, 2))
  expect_refused(gain_range(cases, age, 3, high, 1, 2), "at least `untreated_min`.*row 2")
  expect_refused(gain_range(cases, age, 1, high, -2, 2), "`added_min`")
  expect_length(capture_warnings(gain_range(cases, age, 0, 0, 1, 2, "relative")), 1)
})
