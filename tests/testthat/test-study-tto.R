test_that("closed forms hold, with and without a lead time", {
  expect_equal(tto_utility(c(8, 0, 10), 10), c(0.8, 0, 1))
  expect_equal(tto_utility(8, 10, c(0.03, -0.02)), (1 - c(1.03, 0.98)^-8) / (1 - c(1.03, 0.98)^-10))
  expect_equal(tto_utility(c(0, 5, 10, 17), 10, lead = 10), c(-1, -0.5, 0, 0.7))
  expect_equal(tto_utility(0, 10, 0.03, lead = 10), -1.03^10)
  expect_equal(tto_utility(1e5 + 8, 10, 0.03, lead = 1e5), tto_utility(8, 10, 0.03))
  expect_identical(tto_utility(0.8, 0.7, lead = 0.1), 1)
})

test_that("every discount and timing agrees with its twin", {
  for (twin in discount_twins()) {
    for (timing in all_timings) {
      span <- function(start, duration) twin_span(twin, start, duration, timing)
      expect_equal(
        tto_utility(c(0.5, 6.2), 7, twin$discount, lead = 2.5, timing = timing),
        c(-span(0.5, 2), span(2.5, 3.7)) / span(2.5, 7)
      )
    }
  }
})

test_that("each respondent's own curve is used", {
  answers <- transform(exact_answers(c(0.1, -0.02, 0.03)), arm = c("b", "a", "a")[id], id = id %% 2)
  curves <- direct_method(answers, level, time, 50, by = c("arm", "id"))
  arm <- c("a", "b", "a")
  id <- c(1, 1, 0)
  for (timing in all_timings) {
    one <- function(i) {
      own <- curves[curves$arm == arm[i] & curves$id == id[i], ]
      tto_utility(6, 20, discount_curve(own$time, own$utility), 2, timing)
    }
    found <- tto_utility(6, 20, curves[21:1, ], 2, timing, id = id, arm = factor(arm))
    expect_equal(found, vapply(1:3, one, 1))
  }
  single <- direct_method(paper_medians, level, dm, 50)
  expect_equal(tto_utility(paper_medians$dm, 50, single), paper_levels)
})

test_that("a curve with a problem gives NA for its respondent only", {
  points <- data.frame(id = rep(1:3, each = 2), time = c(5, 20, 9, 8, NA, 20), utility = 1:2)
  expect_identical(expect_silent(tto_utility(5, 20, points, id = c(1, NA))), c(0.5, NA))
  found <- with_warning(tto_utility(5, 20, points, id = 1:3), "id = 2.*id = 3")
  expect_identical(found, c(0.5, NA, NA))
  expect_refused(tto_utility(5, 20, points, id = c(1, 4)), "no curve.*row 2 \\(4\\)")
  expect_refused(tto_utility(5, 21, points, id = 1), "beyond the respondent's curve")
  expect_identical(tto_utility(5, 20, points, id = integer()), numeric())
})

test_that("NA passes through and bad input is refused", {
  expect_identical(tto_utility(c(NA, 8, 8), 10, c(0, NA, 0)), c(NA, NA, 0.8))
  expect_identical(tto_utility(numeric(), 10), numeric())
  expect_refused(tto_utility(10, 8), "`healthy` must be at most")
  expect_refused(tto_utility(0, 0), "`impaired`")
  expect_refused(tto_utility(8, 10, 3), "write 0.03")
  expect_refused(tto_utility(8, 10, discont = 0.03), "spelling")
  expect_refused(tto_utility(8, 10, discount_curve(9, 1)), "beyond the discount curve")
  expect_refused(tto_utility(1e5, 1e6, -0.5), "too large or too small")
  curves <- direct_method(exact_answers(1:2 / 100), level, time, 50, by = "id")
  expect_refused(tto_utility(8, 10, curves), "several curves")
})

test_that("respondents are matched by value", {
  curves <- data.frame(
    id = rep(c(1e5, 2e5), each = 2), wave = as.Date("2020-01-01"), time = c(5, 10),
    utility = c(0.6, 1, 0.8, 1)
  )
  for (id in list(c("200000", "1e+05"), factor(c(2e5, 1e5)), c(200000L, 100000L))) {
    expect_equal(tto_utility(5, 10, curves, id = id), c(0.8, 0.6))
    expect_equal(tto_utility(5, 10, curves, id = id, wave = "2020-01-01"), c(0.8, 0.6))
  }
  expect_equal(tto_utility(5, 10, curves, id = c(NA, 1e5), wave = "2020-01-01"), c(NA, 0.6))
  expect_refused(tto_utility(5, 10, curves, id = 1e5, wave = "2021-01-01"), "has no curve")
})
