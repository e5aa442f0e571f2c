# "new" differs from "old" by the given increments.
against_old <- function(cost, effect) {
  n <- max(length(cost), length(effect))
  rbind(
    data.frame(draw = 1:n, strategy = "old", cost = 100 * (1:n), effect = 1:n),
    data.frame(draw = 1:n, strategy = "new", cost = 100 * (1:n) + cost, effect = 1:n + effect)
  )
}

test_that("increments are the strategy less the comparator, with percentile intervals", {
  data <- normal_draws()
  result <- pairwise_comparison(withr::with_seed(1, shuffle_rows(data)), "drug", level = 0.9)
  expect_identical(result$strategy, c("care", "surgery"))
  expect_identical(result$comparator, c("drug", "drug"))
  for (name in c("cost", "effect")) {
    values <- matrix(data[[name]], nrow = 3)
    extra <- values[3, ] - values[2, ]
    expect_near(
      result[2, paste0("inc_", name, c("", "_lower", "_upper"))],
      c(mean(extra), stats::quantile(extra, c(0.05, 0.95))), 1e-9
    )
  }
  expect_identical(result$quadrant, c("south-west", "north-east"))
  expect_identical(result$icer, result$inc_cost / result$inc_effect)
})

test_that("equal ratios from opposite quadrants never read alike", {
  read <- function(cost, effect) pairwise_comparison(against_old(cost, c(effect, effect)), "old")
  expect_match(printed(read(50, 1)), "costs more, gains more: better at thresholds above 50")
  expect_match(printed(read(-50, -1)), "costs less, gains less: better at thresholds below 50")
  expect_match(printed(read(-50, 1)), "dominates the comparator")
  expect_match(printed(read(50, -1)), "is dominated by")
  expect_match(printed(read(0, 0)), "the same as.*100% origin")
  expect_identical(c(read(-50, 1)$icer, read(50, -1)$icer, read(0, 0)$icer), rep(NA_real_, 3))
})

test_that("every draw is in one quadrant, or at the origin", {
  data <- against_old(c(1, 1, 1, 0, 0, 0, -1, -1, -1, 1e-12), c(-1:1, -1:1, -1:1, 0))
  shares <- pairwise_comparison(data, "old")[share_columns]
  expect_identical(unlist(shares, use.names = FALSE), c(1, 3, 1, 3, 2) / 10)
})

test_that("the pairwise curve is the share of draws that beat the comparator, ties halved", {
  data <- withr::with_seed(1, tied_draws(100, 4))
  thresholds <- c(2, 0, 0.5, 1)
  curves <- pairwise_acceptability(data, thresholds, comparator = 2)
  expect_identical(curves$strategy, rep(c(1L, 3L, 4L), each = 4))
  expect_identical(curves$threshold, rep(thresholds, 3))
  extra <- mapply(function(strategy, threshold) {
    benefit <- threshold * data$effect - data$cost
    benefit[data$strategy == strategy] - benefit[data$strategy == 2]
  }, curves$strategy, curves$threshold)
  expect_equal(curves$probability_better, colMeans((sign(extra) + 1) / 2))
  expect_equal(curves$inc_net_benefit, colMeans(extra))
})

test_that("groups are compared separately", {
  data <- two_groups()
  young <- data[data$age == "young", ]
  curve <- function(data, ...) pairwise_acceptability(data, 1:2 * 1e4, ...)
  for (f in list(pairwise_comparison, curve)) {
    both <- f(data, "surgery", by = "age")
    expect_identical(
      as.list(both[both$age == "young", -1]), as.list(as.data.frame(f(young, "surgery")))
    )
    expect_match(printed(both), 'against "surgery".*old')
  }
})

test_that("a comparator that cannot serve is refused", {
  data <- two_groups()
  expect_refused(pairwise_comparison(data, by = "age"), "`comparator` is required")
  expect_refused(pairwise_comparison(data, NA, by = "age"), "name of one strategy")
  expect_refused(pairwise_comparison(data, "drug", by = "age"), 'no "drug" for age = "old"')
  expect_refused(pairwise_acceptability(data[1, ], 1, "care"), "needs another strategy")
  expect_refused(pairwise_comparison(data[1:3, ], "care"), "at least 2")
  expect_refused(pairwise_comparison(data, "care", by = "age", level = 95), "as a fraction")
})

test_that("without draws there are ratios, and no intervals", {
  plain <- data.frame(strategy = c("now", "new", "bad"), cost = 1:3 * 100, effect = c(1, 1.5, 0))
  comparison <- pairwise_comparison(plain, "now", draw = NULL)
  expect_identical(comparison$icer, c(NA, 200))
  expect_identical(comparison$quadrant, c("north-west", "north-east"))
  with_draws <- pairwise_comparison(normal_draws(), "care")
  expect_identical(lapply(comparison, typeof), lapply(with_draws, typeof))
  expect_true(all(is.na(comparison[grep("lower|upper|bounded|share", names(comparison))])))
  expect_identical(pairwise_comparison(plain[3:1, ], "now"), comparison)
  expect_match(printed(comparison), "without draws .* bad Extra cost 200 Extra effect -1 On")
  expect_plots(comparison, threshold = 100)
  one <- cbind(plain, draw = 7)
  expect_refused(pairwise_comparison(one, "now"), "`draw = NULL`")
  none <- NULL
  expect_identical(pairwise_comparison(one, "now", draw = none), comparison)
  expect_refused(pairwise_comparison(normal_draws()[-1], "care"), "Name the column of draws")
})

test_that("a comparator is matched by value", {
  data <- data.frame(strategy = c(1e5, 2e5), cost = 1:2, effect = 1:2)
  for (comparator in list("100000", "1e+05", 100000L, factor(1e5))) {
    for (labels in list(data$strategy, factor(data$strategy), c("100000", "200000"))) {
      expect_identical(pairwise_comparison(data, comparator, strategy = labels)$inc_cost, 1)
    }
  }
})

test_that("draws that cancel, or lie on one ray, do so in any units and order", {
  withr::local_seed(1)
  against_zero <- function(cost, effect) {
    data <- data.frame(
      draw = seq_along(cost), strategy = rep(1:2, each = length(cost)),
      cost = c(0 * cost, cost), effect = c(0 * effect, effect)
    )
    pairwise_comparison(shuffle_rows(data), 1)
  }
  for (unit in c(1, 0.1, 1 / 3, 1e-7, 7e9 / 9, stats::runif(10))) {
    expect_identical(against_zero(c(5, 6, 7), c(1, 2, -3) * unit)$quadrant, "north-west")
    ray <- against_zero(c(1, 7, -3, 2) * 0.7, c(1, 7, -3, 2) * unit)
    expect_identical(c(ray$icer_upper, ray$icer_gap_lower), c(Inf, NA))
  }
})
