area <- function(t, u, ...) qaly_auc(data.frame(t, u), u, t, ...)$qalys

test_that("the discounted line is integrated exactly in every family", {
  withr::local_seed(1)
  t <- c(0, 0.01, 0.9, 2.5, 2.6, 9, 45)
  u <- stats::runif(7, -0.5, 1)
  shuffled <- sample(7)
  for (twin in discount_twins()) {
    twin$breaks <- sort(unique(c(twin$breaks, t)))
    expected <- twin_integral(twin, 0, 45, stats::approxfun(t, u))
    actual <- area(t[shuffled], u[shuffled], discount = twin$discount)
    expect_equal(actual, expected, tolerance = 1e-11)
  }
  expect_equal(area(c(0, 4), 0:1, discount = discount_power(0.5)), 2 / 3)
  expect_equal(area(0:1, 0:1, discount = 1e-9), 0.5 - 1e-9 / 3, tolerance = 1e-15)
})

test_that("many people in any order agree with the trapezoid rule, on any threads", {
  withr::local_seed(2)
  people <- 3e4
  u <- matrix(stats::runif(5 * people), 5)
  visits <- data.frame(id = as.vector(col(u)), t = c(0, 1, 2, 4, 8), u = as.vector(u))
  visits <- visits[sample(nrow(visits)), ]
  expect_equal(qaly_auc(visits, u, t, "id")$qalys, colSums(u * c(0.5, 1, 1.5, 3, 2)))
  expect_same_on_any_threads(function() qaly_auc(visits, u, t, "id", 0.035))
  long <- sample(0:500)
  expect_equal(area(long, long / 500), 250)
})

test_that("a missed visit gives NA or is bridged, and is never extrapolated", {
  expect_identical(area(0:2, c(0.6, NA, 0.8)), NA_real_)
  expect_equal(area(0:2, c(0.6, NA, 0.8), missing = "interpolate"), 1.4)
  expect_identical(area(0:2, c(NA, 1, 1), missing = "interpolate"), NA_real_)
  expect_identical(area(0:2, c(1, 1, NA), missing = "interpolate"), NA_real_)
  expect_identical(c(area(0, 1), area(0, NA)), c(0, NA))
})

test_that("death ends the line, however the later visits are recorded", {
  for (last in c(NA, 0)) {
    expect_equal(area(0:2, c(1, 0.8, last), death = 1.5), 0.9 + 0.2)
    expect_equal(area(0:2, c(1, 0.8, last), death = 2, before_death = "constant"), 0.9 + 0.8)
  }
  expect_equal(area(0:1, c(1, 0.8), death = 1.5), 1.1)
  expect_equal(area(0:1, c(1, 0.8), death = 1.5, before_death = "constant"), 1.3)
  expect_equal(area(0:1, c(1, 0.8), death = 1), 0.9)
  expect_equal(area(0:1, c(1, 0.8), death = NA), 0.9)
  expect_equal(area(0:1, c(1, NA), death = 0), 0)
  expect_identical(area(0:2, c(1, NA, NA), death = 1.5), NA_real_)
  expect_equal(area(0:2, c(1, NA, NA), death = 1.5, missing = "interpolate"), 0.75)
  expect_equal(area(0, 1, death = 1, discount = discount_exponential(1)), exp(-1))
})

test_that("change from baseline runs to the end of follow-up", {
  expect_equal(area(0:2, c(0.5, 0.7, 0.7), change = TRUE), 0.3)
  expect_equal(area(0:2, c(0.5, NA, NA), death = 1, change = TRUE), 0.25 - 1)
  expect_equal(area(0, 0.5, death = 1, change = TRUE, horizon = 2), 0.25 - 1)
  expect_equal(area(0, 0.5, death = 0, change = TRUE, horizon = 2), -1)
  expect_equal(
    area(0:2, c(0.5, 0.9, 0.1), discount = 0.05, change = TRUE),
    area(0:2, c(0.5, 0.9, 0.1), discount = 0.05) - 0.5 * (1 - 1.05^-2) / log(1.05)
  )
})

test_that("a horizon cuts the line, and is not reached by guessing", {
  expect_equal(area(c(0, 2, 3), c(1, 0, NA), horizon = 1), 0.75)
  expect_equal(area(0:1, c(1, 1), death = 5, horizon = 1), 1)
  expect_identical(area(0:1, c(1, 1), horizon = 2), NA_real_)
  expect_identical(area(2:3, c(1, 1), horizon = 1), NA_real_)
})

test_that("bad visits are refused by row", {
  expect_refused(area(c(1, 0, 1), 1:3 / 3), "duplicate visits.*rows 1 \\(1\\), 3 \\(1\\)")
  expect_refused(area(0:1, c(1, 1.2)), "`utility` must be.*at most 1.*row 2")
  expect_refused(area(c(0, NA), 1), "`time` must not be missing.*row 2")
  expect_refused(area(0:2, 1, death = 1.5), "after death.*row 3")
  expect_refused(area(0:2, 1, death = c(NA, NA, 3)), "`death` must be the same.*row 3")
  expect_refused(area(0:2, 1, discount = discount_curve(1, 1)), "beyond.*row 3")
  expect_refused(area(0, 1, death = 2, discount = discount_curve(1, 1)), "`death` goes beyond")
})

test_that("the plot names a missing total, and draws without a warning", {
  skip_if_not_installed("ggplot2")
  visits <- data.frame(id = rep(1:2, each = 2), year = 0:1, utility = c(0.6, 0.8, 0.5, NA))
  figure <- ggplot2::autoplot(suppressWarnings(qaly_auc(visits, utility, year, by = "id")))
  expect_match(figure$labels$caption, "not drawn: 2")
  expect_no_warning(ggplot2::ggplot_build(figure))
})
