z <- stats::qnorm(0.975)

test_that("the interval holds exactly the ratios that a test of net benefit does not reject", {
  withr::local_seed(1)
  ratios <- tan(seq(-1.57, 1.57, length.out = 101))
  kinds <- character()
  for (case in 1:100) {
    effect <- stats::rnorm(20, stats::rnorm(1, 0, 2))
    cost <- stats::rnorm(20, stats::rnorm(1, 0, 2)) + effect * stats::runif(1, -1, 1)
    benefit <- outer(effect, ratios) - cost
    accepted <- abs(colMeans(benefit)) <= z * apply(benefit, 2, stats::sd)
    limits <- fieller_limits(cost, effect, z)
    in_gap <- (ratios > limits[3] & ratios < limits[4]) %in% TRUE
    agrees <- identical(ratios >= limits[1] & ratios <= limits[2] & !in_gap, accepted)
    kinds[case] <- paste(agrees, sum(is.finite(limits[1:2])), sum(is.finite(limits[3:4])))
  }
  expect_setequal(kinds, c("TRUE 2 0", "TRUE 0 2", "TRUE 0 0"))
})

test_that("certain costs or effects have closed forms, at any scale", {
  expect_equal(fieller_limits(9:11, rep(2, 3), z), c((10 + c(-z, z)) / 2, NA, NA))
  expect_equal(fieller_limits(rep(6, 3), 9:11, z), c(6 / (10 + c(z, -z)), NA, NA))
  expect_equal(fieller_limits(9:11 * 1e140, rep(2e140, 3), z), c((10 + c(-z, z)) / 2, NA, NA))
  expect_equal(fieller_limits(3 * 9:11, 9:11, z), c(3, 3, NA, NA))
  expect_equal(fieller_limits(rep(6, 3), -1:1, z), c(-Inf, Inf, -6 / z, 6 / z))
  expect_identical(fieller_limits(numeric(3), 9:11, z), c(0, 0, NA, NA))
  expect_identical(fieller_limits(9:11, numeric(3), z), c(-Inf, Inf, -Inf, Inf))
  expect_identical(fieller_limits(-1:1, numeric(3), z), c(-Inf, Inf, NA, NA))
  expect_identical(fieller_limits(rep(1, 3), 0:2, 1), c(-Inf, Inf, -Inf, 0.5))
})

test_that("a comparison says when the interval is unbounded", {
  data <- data.frame(
    draw = 1:3, strategy = rep(c("base", "sure", "unsure", "vague"), each = 3),
    cost = c(0, 0, 0, 9:11, 6, 6, 6, -1:1), effect = c(0, 0, 0, 2, 2, 2, -1:1, 0, 1, -1)
  )
  result <- pairwise_comparison(data, "base")
  expect_identical(result$icer_bounded, c(TRUE, FALSE, FALSE))
  expect_equal(result$icer_upper, c((10 + z) / 2, Inf, Inf))
  expect_match(printed(result), "4.02 to 5.98.*excludes only -3.061 to 3.061.*no ratio is excluded")
})
