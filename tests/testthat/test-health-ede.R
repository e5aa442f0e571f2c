test_that("the EDE is the power mean, or Kolm's exponential mean", {
  expect_close(ede(c(40, 90), c(0, 0.5, 1, 2)), c(65, 62.5, 60, 720 / 13), within = 1e-15)
  expect_close(ede(c(40, 90), 2, people = c(3, 1)), 4 / (3 / 40 + 1 / 90), within = 1e-15)
  expect_close(ede(c(-10, 10), 0.15, index = "kolm"), -log(cosh(1.5)) / 0.15, within = 1e-15)
  expect_identical(ede(70, c(0, 1, 50), people = 1:3), rep(70, 3))
})

test_that("great aversion tends to the worst off", {
  e <- c(1e3, 1e6, 1e12, 1e300)
  expect_close(ede(c(60, 80), e), 60 * 2^(1 / (e - 1)), within = 1e-15)
  expect_close(ede(c(60, 80), e, index = "kolm"), 60 + log(2) / e, within = 1e-15)
  expect_identical(ede(c(60, 80, 5), Inf, people = c(1, 1, 0)), 60)
  expect_close(ede(c(1e-200, 1e200), c(0.5, 1, 2)), c(1e200 / 4, 1, 2e-200), within = 1e-12)
})

test_that("aversions next to 0 and 1 follow their series", {
  near <- c(-1e-12, 1e-12, 1e-8)
  expect_close(ede(c(40, 90), 1 + near), 60 * exp(-near * log(1.5)^2 / 2), within = 1e-15)
  expect_close(ede(c(-25, 25), 1e-12, index = "kolm"), -625e-12 / 2, size = 25, within = 1e-15)
})

test_that("missing values give NA, and bad ones an error", {
  expect_identical(ede(c(60, 80), c(0, NA)), c(70, NA))
  expect_identical(ede(c(60, NA), 0:1), c(NA_real_, NA))
  expect_identical(ede(c(60, 80), 1, c(1, NA)), NA_real_)
  expect_identical(ede(60, numeric()), numeric())
  refuses <- function(call, text) expect_error(call, text, class = "lifeyears_error")
  refuses(ede(c(60, 0), 2), "`health` must be above 0.*row 2.*kolm")
  refuses(ede(60, -1), "`aversion` must be at least 0")
  refuses(ede(60, 1, people = 0), "`people` must be above 0")
  refuses(ede(1:3, 1, people = 1:2), "same length")
  refuses(ede(numeric(), 1), "at least one group")
  refuses(ede(1:2, 1, people = 1e308), "too large")
})
