test_that("every family and timing agrees with its definition, and inverts", {
  withr::local_seed(1)
  start <- c(0, 0, 1, 2.3, 6, stats::runif(4, 0, 40))
  duration <- c(0.3, 7, 1, 0.2, 150, stats::runif(4, 0, 60))
  for (twin in discount_twins()) {
    expect_equal(discount_factor(start, twin$discount), twin$factor(start), tolerance = 1e-14)
    for (timing in all_timings) {
      expected <- mapply(function(s, d) twin_span(twin, s, d, timing), start, duration)
      actual <- discounted_years(duration, twin$discount, start, timing)
      expect_near(actual, expected, 1e-11 * max(expected))
      years <- c(0, 1.5, 2.5, 7, 29.9, 64)
      value <- discounted_years(years, twin$discount, timing = timing)
      expect_near(equivalent_years(value, twin$discount, timing), years, 1e-10)
    }
  }
})

test_that("constant rates give the annuity formulas, with a rate for each row", {
  withr::local_seed(2)
  rate <- stats::runif(700, -0.3, 0.5)
  years <- stats::runif(700, 0, 100)
  start <- stats::runif(700, 0, 50)
  annuity <- (1 - (1 + rate)^-years) / rate * (1 + rate)^-start
  ratios <- list(rate / log1p(rate), 1 + rate, sqrt(1 + rate), 1)
  names(ratios) <- all_timings
  for (timing in all_timings) {
    actual <- discounted_years(years, rate, start, timing)
    expect_near(actual / (annuity * ratios[[timing]]), rep(1, 700), 1e-11)
  }
  expect_near(discount_factor(years, rate) * (1 + rate)^years, rep(1, 700), 1e-13)
  expect_equal(equivalent_years(discounted_years(5, rate, 0, "end"), rate, "end"), rep(5, 700))
})

test_that("the quick exponentials are within two units in the last place", {
  withr::local_seed(3)
  x <- c(10^stats::runif(2e4, -20, 2.24), log(2) * (0:200 + 0.5), 176, 700)
  for (rate in c(-1, 1)) {
    discount <- discount_exponential(rate)
    errors <- c(
      discount_factor(x, discount) / exp(-rate * x),
      discounted_years(x, discount) / (-expm1(-rate * x) / rate)
    ) - 1
    expect_lte(max(abs(errors)), 2 * .Machine$double.eps)
  }
})

test_that("rates near zero and short spans keep their precision", {
  rate <- c(0, 1e-300, -1e-60, 1e-15, 1e-9)
  expect_near(discounted_years(10, rate), 10 - 50 * rate, 4e-15)
  expect_near(discounted_years(10, rate, timing = "end"), 10 - 55 * rate, 4e-15)
  expect_near(vapply(rate, discounted_years, 1, duration = 10), 10 - 50 * rate, 4e-15)
  expect_equal(discounted_years(10, discount_hyperbolic(1e-12)), 10 - 5e-11, tolerance = 1e-15)
  for (twin in discount_twins()) {
    short <- discounted_years(1e-20, twin$discount, 40.5)
    expect_equal(short * 1e20, twin$factor(40.5), tolerance = 1e-13)
  }
  far <- discounted_years(500, discount_green_book(), 2900)
  expect_equal(far / discount_factor(2900, discount_green_book()), discounted_years(500, 0.01))
})

test_that("endless spans give their limit, or Inf where the sum diverges", {
  expect_equal(discounted_years(Inf, c(0.04, 0, -0.01), timing = "end"), c(25, Inf, Inf))
  square <- discount_hyperbolic(1, 2)
  sums <- vapply(all_timings, function(timing) discounted_years(Inf, square, 0, timing), 1)
  expect_near(sums, c(1, pi^2 / 6, pi^2 / 2 - 4, pi^2 / 6 - 1), 1e-14)
  harmonic <- discounted_years(1e12, discount_hyperbolic(1), timing = "start")
  expect_equal(harmonic, digamma(1e12 + 1) - digamma(1), tolerance = 1e-14)
  expect_equal(discounted_years(Inf, discount_quasi_hyperbolic(0.5, 0.1), timing = "start"), 6)
  slow <- list(discount_hyperbolic(0.1), discount_power(0.5), discount_stepped(1:0, 0:1))
  for (discount in slow) {
    expect_identical(discounted_years(Inf, discount, 2000.5, "end"), Inf)
  }
  expect_identical(discount_factor(Inf, c(0.03, 0, -0.03)), c(0, 1, Inf))
  expect_identical(equivalent_years(c(25, Inf), c(0.04, 0), "end"), c(Inf, Inf))
})

test_that("extreme times and parameters give ordered numbers", {
  times <- c(0, 5e-324, 1e-300, 0.5, 1, 1e3, 2^52 - 0.5, 1e16, 1e200, .Machine$double.xmax)
  spans <- expand.grid(duration = c(times, Inf), start = times)
  discounts <- list(
    0.03, -0.999, discount_exponential(100), discount_exponential(-100), discount_constant(1e6),
    discount_hyperbolic(1e100, 1e6), discount_hyperbolic(1e-100, 1e6), discount_hyperbolic(5, 0.1),
    discount_hyperbolic(1e100), discount_hyperbolic(1e-3, 1e6), discount_power(100),
    discount_power(1e-300), discount_power(1.001), discount_quasi_hyperbolic(1e-300, -0.9),
    discount_stepped(c(-0.9, 1e6, -0.5, 0.1), c(0, 1e3, 1e9 + 0.5, 1e15))
  )
  for (discount in discounts) {
    for (timing in c("continuous", "middle", "end")) {
      value <- matrix(discounted_years(spans$duration, discount, spans$start, timing), 11)
      expect_true(all(value >= 0 & value[c(2:11, 11), ] >= value * (1 - 1e-9)))
      expect_true(all(equivalent_years(value[, 1], discount, timing) >= 0))
    }
  }
  long <- c(1e6 + 0.25, 1e15, 1e100)
  root <- discount_power(0.5)
  value <- discounted_years(long, root, timing = "end")
  expect_equal(equivalent_years(value, root, "end") / long, rep(1, 3))
})

test_that("a square root has an infinite first year under the timing start", {
  expect_warning(
    value <- discounted_years(2, discount_power(0.5), c(0, 1), "start"),
    class = "lifeyears_warning"
  )
  expect_equal(value, c(Inf, 0.5 + 0.5 / sqrt(2)))
})

test_that("missing and empty input stays so, and threads change nothing", {
  for (twin in discount_twins()) {
    value <- discounted_years(c(NA, 0, 1), twin$discount, c(0, NA, 1), "end")
    expect_identical(is.na(value), c(TRUE, TRUE, FALSE))
    expect_true(is.na(discount_factor(NA, twin$discount)))
    expect_true(is.na(equivalent_years(NA, twin$discount)))
  }
  expect_identical(is.na(discounted_years(0, c(NA, 0))), c(TRUE, FALSE))
  expect_identical(is.na(discount_factor(0, c(NA, 0))), c(TRUE, FALSE))
  expect_identical(discounted_years(numeric(), 0.03), numeric())
  expect_identical(equivalent_years(1, numeric()), numeric())
  years <- seq(0, 90, length.out = 2e5)
  expect_same_on_any_threads(function() discounted_years(years, years / 100, rev(years)))
})

test_that("bad input is refused by row", {
  curve <- discount_curve(c(0.1, 0.3), c(1, 2))
  expect_refused(discounted_years(c(1, -1), 0.03), "`duration` must be at least 0.*row 2")
  expect_refused(discounted_years(1, 0.03, c(numeric(999), Inf)), "must be finite.*row 1000")
  expect_refused(discounted_years(1, 3.5), "write 0.035")
  expect_refused(discounted_years(1, -1), "`discount` must be above -1")
  expect_refused(discounted_years(1), "`discount` is required")
  expect_refused(discounted_years(1, discount_constant), "a rate or a discount object")
  expect_refused(discounted_years(1, 0.03, timing = "begin"), "`timing` must be one of")
  expect_refused(discounted_years(1:3, c(0, 0.1)), "`discount` has length 2")
  expect_refused(discounted_years(c(0.1, 0.3), curve, 0.1), "ends at 0.3.*row 2")
  expect_refused(discount_factor(Inf, curve), "beyond the discount curve")
  expect_refused(equivalent_years(c(1, 26), 0.04, "end"), "row 2.*That is 25")
  expect_refused(equivalent_years(2.1, curve), "That is 2")
  expect_equal(discounted_years(0.2, curve, 0.1), 1)
})
