example_rules <- argument_rules(
  a = numbers_rule(min = 0, below = 5, mend = "Mend it."), b = screened_rule(keep_integer = TRUE),
  way = choice_rule(c("up", "down")), extra = numbers_rule(optional = TRUE)
)
read_example <- function(a, b = 1, way = c("up", "down"), extra = NULL) {
  read_arguments(example_rules)
}

test_that("plain and unusual arguments come back in the same form", {
  for (a in list(c(1, NA), c(1L, NA), c(x = 1, y = NA), cbind(c(1, NA)), I(c(1, NA)))) {
    expect_identical(
      read_example(a, 2L),
      list(a = c(1, NA), b = 2L, way = "up", extra = NULL, size = 2, threads = 1L)
    )
  }
  expect_identical(read_example(NA, way = "down")$way, "down")
  expect_identical(read_example(NA, extra = 1:3)$size, 3)
  expect_identical(read_example(numeric())$size, 0)
})

test_that("what breaks a rule is refused in the words of the R checks", {
  expect_refused(read_example(c(1, 5)), "`a` must be at least 0 and below 5")
  expect_refused(read_example(-1), "Mend it")
  expect_refused(read_example(factor(1)), "`a` must be numbers")
  expect_refused(read_example(NULL), "`a` must be numbers")
  expect_refused(read_example(1, way = "u"), "`way` must be one of")
  expect_refused(read_example(1:2, rep(1, 1e5)), "`b` has length 100000")
})

test_that("an argument is missing also where a caller passes on its own missing one", {
  expect_refused(qaly(duration = 1), "`quality` is required")
  expect_refused((function(q) qaly(q, 1))(), "`quality` is required")
  expect_refused((function(d) qaly(1, 1, d))(), "`discount` is required")
  expect_refused((function(t) qaly(1, 1, timing = t))(), "`timing` is required")
  expect_identical((function(q = 0.5) qaly(q, 4))(), 2)
})

test_that("each argument is evaluated once, and a bad one names the user's call", {
  count <- 0
  counted <- function(x) {
    count <<- count + 1
    x
  }
  error <- expect_error(qaly(1, counted(I(2)), counted(3)), class = "lifeyears_error")
  expect_identical(count, 2)
  expect_identical(conditionCall(error)[[1]], quote(qaly))
})
