test_that("labels have no exponent and no collisions, whatever the options", {
  withr::local_options(OutDec = ",", scipen = -9, digits = 3)
  expect_identical(
    key_labels(c(1e5, 1e-7, -0, 2.5, NA, Inf, 1e15 + 2)),
    c("100000", "0.0000001", "0", "2.5", NA, "Inf", "1000000000000002")
  )
  expect_identical(key_labels(100000L), "100000")
  expect_identical(key_labels(c(0.3, 0.1 + 0.2, 0.3)), c("0.3", "0.30000000000000004", "0.3"))
  expect_identical(key_labels(factor(c("b", "a"))), c("b", "a"))
  expect_identical(key_labels(as.Date("2020-02-29")), "2020-02-29")
  expect_length(unique(key_labels(as.POSIXct("2020-01-01", "UTC") + c(0, 0.5, 1))), 3)
})

test_that("labels match keys by value", {
  names <- c("200000", "1e+05", "1e5", "100000.0", "3", "x", NA)
  expect_identical(match_labels(names, c(1e5, 2e5)), c(2L, 1L, 1L, 1L, NA, NA, NA))
  expect_identical(match_labels(names, c(100000L, 200000L)), c(2L, 1L, 1L, 1L, NA, NA, NA))
  expect_identical(match_labels("100000", factor(c(2e5, 1e5))), 2L)
  expect_identical(match_labels(2e5, factor(c(2e5, 1e5))), 1L)
  expect_identical(match_labels(factor("7"), c(1, 7)), 2L)
  expect_identical(match_labels(as.character(1 / 3), c(1, 1 / 3)), 2L)
  expect_identical(match_labels("2021-01-01", as.Date(c("2020-01-01", "2021-01-01"))), 2L)
})

test_that("a label is never taken for a key that only looks like it", {
  expect_identical(match_labels("1", c("01", "1.0")), NA_integer_)
  expect_identical(match_labels(1, c("01", "1.0")), NA_integer_)
  expect_identical(match_labels(1, c("01", "1")), 2L)
  expect_identical(match_labels("0.3", c(0.1 + 0.2, 0.3)), 2L)
  skip_if_not_installed("bit64")
  keys <- bit64::as.integer64(c("9007199254740992", "9007199254740993", "100000"))
  labels <- c("9007199254740993", "1e+05", "9007199254740994")
  expect_identical(match_labels(labels, keys), c(2:3, NA))
  expect_identical(match_labels(1e5, keys), 3L)
})

test_that("groups that read alike are drawn apart", {
  keys <- data.frame(a = c("x, y", "x", "x, y"), b = c("z", "y, z", "z"), n = 1e5)
  expect_identical(as.integer(key_factor(keys, c("a", "b"))), c(1L, 2L, 1L))
  expect_identical(levels(key_factor(keys, "n")), "100000")
})
