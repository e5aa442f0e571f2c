test_that("the family runs from the QALY to minus the DALY", {
  expect_identical(haly(0.5, 60, 80, c(0, 0.5, 1, 2, -1)), c(30, -10, -50, -130, 110))
  expect_identical(daly(c(0.5, 1, 0), c(60, 80, 80), 80), c(50, 0, 80))
})

test_that("discounting replaces both times, under every family and timing", {
  for (twin in discount_twins()) {
    for (timing in c("continuous", "end")) {
      expected <- 0.7 * twin_span(twin, 0, 12.5, timing) - 0.4 * twin_span(twin, 0, 40, timing)
      expect_equal(haly(0.7, 12.5, 40, 0.4, twin$discount, timing), expected)
    }
  }
})

test_that("the DALY is years with disability plus the years lost after them", {
  rate <- c(0, 0.03, 0.1)
  expect_equal(
    daly(0.4, 10, 45, rate),
    yld(0.6, 10, discount = rate) + (1 + rate)^-10 * yll(35, discount = rate)
  )
})

test_that("NA stays in its place and only length one recycles", {
  gap <- function(i, x) replace(rep(x, 6), i, NA)
  values <- haly(gap(1, 0.5), gap(2, 10), gap(3, 20), gap(4, 0), gap(5, 0.03))
  expect_identical(is.na(values), 1:6 < 6)
  expect_identical(daly(numeric(), 1, 2), numeric())
  expect_identical(daly(1, 1, 2, numeric()), numeric())
  expect_refused(haly(1, 1:2, 3:5, 0), "same length")
  expect_refused(haly(1, 1:2, 3, 1:3), "alpha")
})

test_that("bad input is refused by name and row", {
  expect_refused(haly(1, c(70, 90), 80, 1), "reference. must be at least .lifetime.*row 2 \\(80\\)")
  expect_refused(daly(c(1, 1.2, -0.1), 1, 2), "quality.*rows 2 \\(1.2\\), 3")
  expect_refused(daly(1, -1, 2), "lifetime")
  expect_refused(haly(1, 1, 2, 1e308), "alpha . reference. must be finite")
  expect_refused(daly(1, 1, Inf), "reference. must be finite")
  expect_refused(daly(1, 1), "reference. is required")
  expect_refused(haly(1, 1, 2), "alpha. is required")
  expect_refused(daly(1, 1, 60, discount_curve(c(0, 50), c(0, 1))), "beyond the discount curve")
  expect_refused(daly(1, 1, 1e308, -0.5), "no finite value")
})
