risks <- c(0.02, 0.3, 0, 0.1, 0.6, 0.5)
open <- life_table(data.frame(age = 70:75, qx = risks), close = "constant_hazard")
closed <- life_table(data.frame(age = 70:75, qx = risks), close = "truncate")

test_that("a life that never ends is refused, and each mend works", {
  expect_refused(life_expectancy(open, 70, smr = c(1, 0, 1e-9)), "`smr`.*never end.*rows 2 .*, 3")
  expect_refused(life_expectancy(open, 70, smr = 0, discount = 0.03, horizon = 1e9), "never end")
  expect_equal(life_expectancy(open, 70.5, smr = 0, horizon = c(0, 2, 1000)), c(0, 2, 1000))
  expect_equal(life_expectancy(closed, 70.5, smr = 0), 5.5)
  expect_identical(life_expectancy(open, c(NA, 75), smr = 0:1), c(NA, 1.5))
})

test_that("a discount curve and a function need only reach the horizon", {
  curve <- discount_curve(c(2, 5), c(2, 5))
  known <- stats::approxfun(c(70, 75.25), c(1, 1))
  years <- function(...) life_expectancy(open, c(70.25, 72), ...)
  expect_equal(
    years(horizon = c(5, 1), discount = curve, quality = known), years(horizon = c(5, 1))
  )
  expect_refused(years(horizon = c(5, 5.5), discount = curve), "beyond the discount.*row 2")
  expect_refused(years(horizon = 5, quality = known), "must be finite")
})

test_that("a discount curve and a function must reach as far as a low ratio lets people live", {
  curve <- discount_curve(c(1, 40), c(1, 40))
  expect_equal(life_expectancy(open, 75, discount = curve), 1.5, tolerance = 1e-9)
  expect_refused(life_expectancy(open, 75, smr = c(1, 0.1), discount = curve), "beyond.*row 2")

  smr <- c(1, 0.05, 0.002)
  fading <- function(age) exp(-(age - 75) / 2000)
  expect_close(
    life_expectancy(open, 75, smr = smr, quality = fading), 1 / (smr / 1.5 + 1 / 2000),
    within = 1e-9
  )
  expect_close(
    life_expectancy(open, 75, smr = c(0, 1), horizon = c(500, Inf), quality = fading),
    c(2000 * -expm1(-0.25), 1 / (1 / 1.5 + 1 / 2000)), within = 1e-9
  )
})

test_that("a function need not be known before the youngest age", {
  known <- stats::approxfun(c(70.5, 76), c(1, 1))
  expect_equal(life_expectancy(closed, 70.5, quality = known), life_expectancy(closed, 70.5))
})

test_that("a vast hazard keeps its precision under a power of time", {
  steady <- life_table(data.frame(age = 0, mx = 0.2), close = "constant_hazard")
  years <- life_expectancy(steady, 30, smr = c(1e3, 1e4, 1e9), discount = discount_power(0.6))
  expect_close(years, gamma(1.6) * (0.2 * c(1e3, 1e4, 1e9))^-0.6, within = 1e-8)
})

test_that("an SMR per 100 gives a warning", {
  expect_warning(life_expectancy(open, 70, smr = c(120, NA)), "`smr`.*percentage")
})
