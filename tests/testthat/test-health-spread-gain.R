test_that("each year gets its overlap with the added years", {
  withr::local_seed(1)
  cases <- data.frame(
    sex = c("m", "f"), age = stats::runif(30, 0, 80), untreated = stats::runif(30, 0, 10),
    treated = stats::runif(30, 0, 30), gain = stats::rnorm(30)
  )
  for (shape in c("even", "sqrt")) {
    result <- spread_gain(cases, over = "age", shape = shape, by = "sex")
    expect_named(result, c("sex", "age", "gain"))
    reached <- function(sex, at) {
      own <- cases[cases$sex == sex, ]
      share <- with(own, (at - age - pmin(untreated, treated)) / abs(treated - untreated))
      sum(own$gain * pmin(pmax(share, 0), 1)^c(even = 1, sqrt = 0.5)[[shape]])
    }
    expected <- mapply(function(s, a) reached(s, a + 1) - reached(s, a), result$sex, result$age)
    expect_near(result$gain, expected, 1e-12)
    expect_equal(sum(result$gain), sum(cases$gain))
  }
})

test_that("years start and stop where the gains do", {
  result <- spread_gain(data.frame(untreated = c(1.5, 5), treated = c(3, 5), gain = c(3, 7)))
  expect_equal(as.data.frame(result), data.frame(time = 1:5, gain = c(1, 2, 0, 0, 7)))
  expect_equal(expect_plots(result)[[1]]$xmin, 1:5)
  expect_refused(spread_gain(data.frame(untreated = 0, treated = 1e308, gain = 1)), "at most 1000")
})
