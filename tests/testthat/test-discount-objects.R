test_that("constructors refuse what defines no discount", {
  expect_refused(discount_constant(-1), "above -1")
  expect_refused(discount_exponential(NA), "missing")
  expect_refused(discount_hyperbolic(-0.1), "`k` must be at least 0")
  expect_refused(discount_quasi_hyperbolic(0, 0.03), "`beta`")
  expect_refused(discount_quasi_hyperbolic(0.5, c(0.03, 0.04)), "one number")
  expect_refused(discount_power(0), "`exponent`")
  expect_refused(discount_stepped(c(0.03, 0.02), c(1, 30)), "start at 0")
  expect_refused(discount_stepped(c(0.03, 0.02, 0), c(0, 30, 30)), "must rise.*row 3")
  expect_refused(discount_stepped(0.03, c(0, 30)), "same length")
  expect_refused(discount_curve(1:3, c(1, 3, 2)), "`utility` must rise.*row 3")
  expect_refused(discount_curve(0:1, 1:2), "0 at time 0")
  expect_refused(discount_curve(0, 0), "a point after 0")
})

test_that("families meet where their definitions do", {
  years <- c(0.5, 3, 41.2)
  for (timing in all_timings) {
    value <- function(discount) discounted_years(years, discount, 0.7, timing)
    expect_equal(value(discount_exponential(log(1.03))), value(0.03))
    expect_equal(value(discount_quasi_hyperbolic(1, 0.03)), value(0.03))
    expect_equal(value(discount_stepped(rep(0.03, 3), c(0, 1.5, 20))), value(0.03))
    flat <- list(
      discount_hyperbolic(0), discount_hyperbolic(2, 0), discount_power(1), discount_curve(50, 50)
    )
    for (discount in flat) expect_equal(value(discount), years)
  }
  expect_identical(discount_curve(0:2, c(0, 2, 3)), discount_curve(1:2, 2:3))
  expect_equal(discount_factor(1, discount_constant(3)), 0.25)
})

test_that("an object is plain data, and an edited one is checked again", {
  discount <- discount_stepped(c(0.03, 0.02), c(0, 30))
  expect_identical(
    unclass(discount),
    list(format = 1L, family = "stepped", rate = c(0.03, 0.02), from = c(0, 30))
  )
  discount$from <- 0
  expect_refused(discount_factor(1, discount), "same length")
  discount$format <- 2L
  expect_refused(discount_factor(1, discount), "later version")
  expect_refused(discount_factor(1, structure(1, class = "lifeyears_discount")), "damaged")
})

test_that("a discount keeps its rates when their table is changed in place", {
  schedule <- data.frame(rate = c(0.035, 0.03), from = c(0, 30))
  stepped <- discount_stepped(schedule$rate, schedule$from)
  data.table::set(schedule, 1L, "rate", 0.5)
  expect_equal(discount_factor(10, stepped), 1.035^-10)
})
