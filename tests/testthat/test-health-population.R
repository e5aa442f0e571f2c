pair <- data.frame(q = c(1, 0.5), t = c(70, 40), r = 80, n = c(2, 3))

test_that("a case worked by hand, with its split", {
  health <- population_health(pair, q, t, r, alpha = 1, people = n)
  expect_equal(
    as.data.frame(health),
    data.frame(value = -200, people = 5, qalys = 200, dalys = 200, yll = 140, yld = 60)
  )
  expect_equal(population_health(pair, "q", t, 80, alpha = 0.25)$value, 90 - 40)
  expect_equal(population_health(pair, 1, 10, 30, alpha = 1)$value, -40)
  expect_match(printed(health), "minus DALYs, not discounted value people")
})

test_that("groups of any size and order agree with plain R on any threads", {
  withr::local_seed(1)
  n <- 132000
  rows <- data.frame(q = runif(n), t = runif(n, 0, 80), r = runif(n, 80, 90), n = rpois(n, 2))
  for (key in list(1, sample(3, n, TRUE), sample(5000, n, TRUE), (seq_len(n) - 1) %/% 32768)) {
    rows$key <- key
    run <- function() population_health(rows, q, t, r, 0.3, n, by = "key")
    expected <- with(rows, rowsum(n * cbind(q * t - 0.3 * r, r - t, (1 - q) * t), key))
    expect_equal(as.matrix(run()[c("value", "yll", "yld")]), expected, ignore_attr = TRUE)
    expect_same_on_any_threads(run)
  }
})

test_that("discounting reaches the value and the split", {
  u <- function(x) (1 - 1.03^-x) / 0.03
  health <- population_health(pair, q, t, r, 0.5, n, discount = 0.03, timing = "end")
  expect_equal(health$value, with(pair, sum(n * (q * u(t) - 0.5 * u(r)))))
  expect_equal(health$yll, with(pair, sum(n * (u(r) - u(t)))))
})

test_that("every bad row is found, also one that stands for nobody", {
  good <- data.frame(quality = rep(0.5, 600), lifetime = 10, reference = 20, people = 0)
  for (column in names(good)) {
    too_high <- c(quality = 1 + 1e-15, lifetime = 21, reference = Inf, people = Inf)[[column]]
    for (value in c(NA, -1e-300, too_high)) {
      bad <- good
      bad[555, column] <- value
      expect_refused(
        population_health(bad, quality, lifetime, reference, people = people),
        paste0(column, ".*row 555")
      )
    }
  }
})

test_that("other bad input is refused", {
  expect_refused(population_health(pair[0, ], q, t, r), "no rows")
  expect_refused(population_health(pair, q, t), "reference. is required")
  expect_refused(population_health(pair, q, t, r, alpha = 0:1), "alpha. must be one number")
  expect_refused(population_health(pair, q, t, 1e308), "too large")
  expect_refused(population_health(pair, q, t, r, discount = c(0, 0.03)), "one rate")
})

test_that("the plot stacks up to the reference years", {
  bars <- expect_plots(population_health(pair, q, t, r, people = n, by = "q"))[[1]]
  expect_equal(as.vector(tapply(bars$xmax, bars$y, max)), c(160, 240))
  many <- data.frame(id = 1:50, t = 1:50)
  expect_equal(sum(expect_plots(population_health(many, 1, t, 80, by = "id"))[[1]]$count), 50)
})
