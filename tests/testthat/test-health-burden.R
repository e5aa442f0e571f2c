age_weight <- function(age, k = 1) 1 - k + k * 0.1658 * age * exp(-0.04 * age)

test_that("plain years are weight times duration", {
  expect_equal(yld(c(0, 0.6, 1), 10, age = 30), c(0, 6, 10))
  expect_equal(yll(c(0, 34.73)), c(0, 34.73))
})

test_that("an exponential discount gives the closed form", {
  age <- c(0, 5, 35, 45, 90)
  years <- c(82.5, 0.25, 10, 34.73, 4)
  s <- 0.03 + 0.04
  weighted <- 0.1658 * exp(0.03 * age) / s^2 *
    (exp(-s * age) * (s * age + 1) - exp(-s * (age + years)) * (s * (age + years) + 1))
  plain <- (1 - exp(-0.03 * years)) / 0.03
  three <- discount_exponential(0.03)
  expect_equal(yll(years, age, three, 1), weighted, tolerance = 1e-12)
  expect_equal(yld(0.6, years, age, three, 0.25), 0.6 * (weighted + 3 * plain) / 4)
  # A rate that cancels the decay of the weights.
  expect_equal(yll(10, 20, discount_exponential(-0.04), 1), 0.1658 * exp(-0.8) * 250)
})

test_that("every discount family agrees with quadrature", {
  cases <- expand.grid(years = c(1e-6, 0.3, 1, 7.2, 85, 400), age = c(0, 41.5), k = c(0.3, 1))
  for (twin in discount_twins()) {
    expected <- mapply(function(years, age, k) {
      twin_integral(twin, 0, years, function(t) age_weight(age + t, k))
    }, cases$years, cases$age, cases$k)
    ours <- yll(cases$years, cases$age, twin$discount, cases$k)
    expect_near(ours / expected, rep(1, nrow(cases)), 1e-7)
  }
})

test_that("powers agree with the incomplete gamma function, singular or steep", {
  years <- c(1e-7, 0.5, 60, 1e4, 1e308)
  for (p in c(0.01, 0.5, 1.5, 30)) {
    moment <- function(k) p * gamma(p + k) * 25^(p + k) * stats::pgamma(years / 25, p + k)
    expected <- 0.1658 * exp(-0.04 * 20) * (20 * moment(0) + moment(1))
    expect_near(yll(years, 20, discount_power(p), 1) / expected, rep(1, 5), 1e-10)
  }
})

test_that("rows have their own rates, and NA stays in its place", {
  expect_equal(yll(30, 40, c(0, 0.05), 1), c(yll(30, 40, 0, 1), yll(30, 40, 0.05, 1)))
  gap <- function(i, x) replace(rep(x, 6), i, NA)
  years <- yld(gap(1, 0.5), gap(2, 10), gap(3, 20), gap(4, 0.03), gap(5, 1))
  expect_identical(is.na(years), 1:6 < 6)
  expect_identical(yll(numeric()), numeric())
  expect_identical(yll(10, 1e308, age_weighting = 1), 0)
  expect_same_on_any_threads(function() yll(1:20000 / 200, 30, discount_hyperbolic(0.1), 1))
})

test_that("bad input is refused by name", {
  expect_refused(yld(60, 10), "weight")
  expect_refused(yld(0.5, -1), "duration")
  expect_refused(yll(Inf), "life_expectancy. must be finite")
  expect_refused(yll(), "life_expectancy. is required")
  expect_refused(yll(1:2, 1:3), "life_expectancy. has length 2")
  expect_refused(yll(10, -1), "age")
  expect_refused(yll(10, age_weighting = 2), "age_weighting")
  expect_refused(yll(10, discount = 3), "discount")
  expect_refused(yll(60, discount = discount_curve(c(0, 50), c(0, 1))), "beyond the discount curve")
  expect_refused(yll(1e308, discount = -0.5, age_weighting = 1), "too large")
})
