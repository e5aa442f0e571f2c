twin_gain <- function(a, d, e, measure, rate = 0.03) {
  forward <- function(d, e) {
    x <- e - d
    switch(measure,
      lives = sign(x),
      absolute = x,
      discounted = ((1 + rate)^-d - (1 + rate)^-e) / log(1 + rate),
      relative = x / (a + d),
      unit = x / (a + e),
      unit_sqrt = sqrt(x / (a + e)),
      unit_log = log(1 + x) / log(1 + a + e),
      marginal = (sqrt(e) - sqrt(d)) / sqrt(e)
    )
  }
  if (measure %in% c("lives", "absolute", "discounted", "relative")) {
    return(forward(d, e))
  }
  sign(e - d) * forward(pmin(d, e), pmax(d, e))
}

test_that("every measure agrees with its formula, for gains and losses", {
  set.seed(1)
  a <- runif(1000, 0, 90)
  d <- runif(1000, 0, 30)
  e <- runif(1000, 0, 60)
  for (measure in gain_measures) {
    expect_near(life_gain(a, d, e, measure), twin_gain(a, d, e, measure), 1e-12)
    expect_identical(life_gain(c(0, 30), c(0, 5), c(0, 5), measure), c(0, 0))
  }
  rates <- runif(1000, 0.01, 0.1)
  expect_near(
    life_gain(a, d, e, "discounted", rates), twin_gain(a, d, e, "discounted", rates), 1e-11
  )
})

test_that("the discounted measure follows the annuity formulas", {
  at_end <- (1.05^-2.5 - 1.05^-12) / 0.05
  gains <- vapply(
    c("start", "middle", "end"),
    function(timing) life_gain(30, 2.5, 12, "discounted", 0.05, timing), 0
  )
  expect_near(gains, at_end * c(1.05, sqrt(1.05), 1), 1e-13)
  expect_equal(life_gain(30, 2, 12, "discounted", 0), 10)
  expect_equal(life_gain(30, 25, 100, "discounted", discount_power(0.5)), 5)
})

test_that("a tiny gain keeps its precision", {
  expect_equal(life_gain(30, 4, 4 + 2^-40, "marginal") * 2^43, 1, tolerance = 1e-11)
})

test_that("a caller's utility replaces the square root", {
  expect_equal(
    life_gain(30, c(5, 15, 5, NA), c(15, 5, 5, 1), utility = log1p),
    c(1, -1, 0, NA) * log(11) / log(46)
  )
  expect_equal(life_gain(30, c(5, 20), c(20, 5), "marginal", utility = identity), c(0.75, -0.75))
  expect_refused(life_gain(30, 0, 5, "marginal", utility = log), "utility.*finite")
  expect_refused(life_gain(30, 0, 5:6, utility = function(x) 1), "one number for each")
  expect_refused(life_gain(30, 0, 5, "lives", utility = sqrt), "applies to")
})

test_that("integers, single values, NA and empty input work", {
  for (measure in gain_measures) {
    expect_identical(
      life_gain(c(30L, NA), 5L, 15:16, measure), c(life_gain(30, 5, 15, measure), NA)
    )
  }
  expect_identical(life_gain(30, 5, 15, "discounted", NA), NA_real_)
  expect_identical(life_gain(numeric(), 5, 15), numeric())
  expect_identical(life_gain(c(baby = 0), 0, 80), 1)
})

test_that("threads change nothing, and a bad row is found wherever it stands", {
  set.seed(2)
  age <- runif(2e5, 0, 90)
  expect_same_on_any_threads(function() life_gain(age, 1, age, "discounted"))
  expect_refused(life_gain(replace(age, 199999, -1), 1, 2), "`age` must be at least 0.*row 199999")
})

test_that("bad input is refused, at the user's call", {
  error <- expect_refused(life_gain(30, c(1, Inf), 5), "`untreated` must be finite.*row 2")
  expect_identical(error$call[[1]], quote(life_gain))
  expect_refused(life_gain(1:3, 1:2, 10), "`untreated` has length 2")
  expect_refused(life_gain(30, 5, 15, "sqrt"), "must be one of")
  expect_refused(life_gain(30, 5, 15, discount = 3), "0[.]03")
  expect_refused(life_gain(30, 5), "`treated` is required")
  expect_refused(life_gain(30, 5, 15, "discounted", discount_curve(10, 1)), "`treated` goes beyond")
  expect_warning(gain <- life_gain(0, 0, 80, "relative"), "undefined", class = "lifeyears_warning")
  expect_identical(gain, Inf)
})

test_that("unit_log agrees with log1p() to the last digits at every scale", {
  withr::local_seed(1)
  years <- function() c(10^stats::runif(2000, -140, 140), stats::runif(2000, 0, 3), 2^(1:60) - 1)
  age <- years()
  added <- years()
  expected <- log1p(added) / log1p(age + added)
  expect_close(life_gain(age, 0, added, "unit_log"), expected, within = 1e-15)
  expect_identical(life_gain(0, 0, added, "unit_log"), sign(added))
})
