paper_cases <- rbind(
  c(100, 0, 0, 0), c(70, 0, 15, 15), c(50, 20, 15, 15), c(30, 40, 15, 15), c(10, 60, 15, 15)
) / 100

test_that("Tanizawa's table 2 follows from the corrected averages and the census", {
  people <- sum(japan_life$people[japan_life$sex == "both" & japan_life$age >= 20]) / 1e6
  expect_near(
    cost_reduction(people, rbind(c(6.05, 4.08, 5.96, 5.99)), paper_cases, 5),
    c(-107.8, -105.4, -65.1, -24.6, 15.8), 0.15
  )
})

test_that("it is the paper's sum, for any shape of input", {
  withr::local_seed(6)
  values <- matrix(runif(40, 2, 9), 10)
  people <- runif(10)
  twin <- function(share, base) sum(people * (base - values %*% share))
  expect_equal(cost_reduction(people, values, paper_cases, 5), apply(paper_cases, 1, twin, 5))
  expect_equal(
    cost_reduction(people, as.data.frame(values), paper_cases[3, ], 4:5),
    c(twin(paper_cases[3, ], 4), twin(paper_cases[3, ], 5))
  )
  expect_identical(cost_reduction(2, c(3, 4), 1, 5), 6)
  expect_identical(cost_reduction(1, cbind(a = 6, b = 4), c(b = 1, a = 0), 5), 1)
  expect_identical(cost_reduction(1, 1, 1, numeric()), numeric())
})

test_that("a missing value gives NA only where it counts", {
  values <- cbind(c(3, 4), c(3, NA))
  expect_identical(cost_reduction(1, values, rbind(1:0, 0:1), 5), c(3, NA))
  expect_identical(cost_reduction(1:0, values, 0:1, c(5, NA)), c(2, NA))
})

test_that("a vector of values is one age if there are several shares", {
  expect_equal(cost_reduction(10, c(a = 6, b = 2), c(b = 0.75, a = 0.25), 5), 20)
  expect_equal(cost_reduction(10, c(6, 2), diag(2), 5), c(-10, 30))
  expect_equal(cost_reduction(10, c(6, 2), 1, 5), 20)
  expect_refused(cost_reduction(1:2, c(6, 2), c(0.5, 0.5), 5), "one value for each scenario")
})

test_that("bad input is refused", {
  values <- cbind(a = 6, b = 4)
  expect_refused(cost_reduction(1, values, c(0.5, 0.6), 5), "`share` must sum to 1.*It is 1.1")
  expect_refused(cost_reduction(1, values, c(50, 50), 5), "for 15%, write 0.15")
  expect_refused(cost_reduction(1, values, 1, 5), "one value for each scenario \\(2\\)")
  expect_refused(cost_reduction(1, values, c(a = 1, c = 0), 5), "names of `share`")
  expect_refused(cost_reduction(1:2, values, 1:0, 5), "`people` must have 1 value")
  expect_refused(cost_reduction(-1, values, 1:0, 5), "`people` must be at least 0")
  expect_refused(cost_reduction(1, data.frame(a = "x"), 1, 5), "must be numbers")
  expect_refused(cost_reduction(1e308, 1e308, 1, 5), "too large")
})

test_that("named people and bases are matched by name", {
  values <- rbind(young = c(a = 1, b = 2), old = c(3, 4))
  share <- rbind(first = c(b = 0, a = 1), second = c(1, 0))
  totals <- cost_reduction(c(old = 10, young = 1), values, share, c(second = 6, first = 5))
  expect_equal(totals, c(4 + 10 * 2, 4 + 10 * 2))
})
