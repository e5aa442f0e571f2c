test_that("the rate makes the two gains equal, in either order", {
  withr::local_seed(1)
  ends <- apply(matrix(stats::runif(800, 0, 80), 4), 2, sort)
  overlap <- rep(c(TRUE, FALSE), 100)
  one <- list(ends[1, ], ifelse(overlap, ends[3, ], ends[2, ]))
  other <- list(ifelse(overlap, ends[2, ], ends[3, ]), ends[4, ])
  rate <- do.call(tie_rate, c(one, other))
  value <- function(case) ((1 + rate)^-case[[1]] - (1 + rate)^-case[[2]]) / rate
  expect_near(value(one) / value(other), rep(1, 200), 1e-10)
  expect_identical(do.call(tie_rate, c(other, one)), rate)
  expect_identical(do.call(tie_rate, c(rev(one), rev(other))), rate)
  expect_equal(tie_rate(0, 1, 1, c(2, 3, 1e6)), c(0, (sqrt(5) - 1) / 2, 1))
})

test_that("cases that never tie give NA and say so", {
  expect_warning(
    rate <- tie_rate(0, 10, c(2, 0, 0, 12, 11, NA), c(8, 10, 12, 3, 11, 12)), "rows 1, 2, 3, 4, 5,"
  )
  expect_identical(rate, rep(NA_real_, 6))
  expect_no_warning(tie_rate(NA, 1, 2, 3))
  expect_identical(tie_rate(numeric(), 1, 2, 3), numeric())
})
