patients <- withr::with_seed(1, simulated_trial())
outcomes <- function(x) as.data.frame(x)[c("cost", "effect")]
adjusted <- function(data, ...) {
  seeded_trial(data, adjust_cost = "age", adjust_effect = c("utility", "region"), ...)
}

test_that("estimates are lm()'s at the pooled means, and plain means without adjustment", {
  found <- summary(adjusted(patients))
  expect_named(found, c(
    "strategy", "people", "cost", "effect", "cost_lower", "cost_upper", "effect_lower",
    "effect_upper"
  ))
  expect_identical(found$people, c(20L, 25L))
  expect_equal(found$cost, lm_means(patients, "cost", "age"))
  expect_equal(found$effect, lm_means(patients, "effect", c("utility", "region")))
  plain <- summary(seeded_trial(patients))
  expect_equal(plain$cost, as.vector(tapply(patients$cost, patients$arm, mean)))
  alone <- patients[patients$arm == "a", ]
  expect_equal(summary(adjusted(alone))$cost, mean(alone$cost))
})

test_that("intervals are percentiles of the draws, and one draw has none", {
  trial <- adjusted(patients, draws = 200)
  limits <- quantile(trial$effect[trial$strategy == "b"], c(0.1, 0.9), names = FALSE)
  expect_near(summary(trial, level = 0.8)[2, c("effect_lower", "effect_upper")], limits, 1e-12)
  expect_identical(summary(adjusted(patients, draws = 1))$cost_lower, c(NA_real_, NA))
})

test_that("draws are lm()'s on the same resamples, of people or of clusters", {
  expect_lm_draws(patients, adjust_cost = "age", adjust_effect = c("utility", "region"))
  expect_lm_draws(patients, adjust_cost = c("region", "age"), cluster = "site")
})

test_that("the variance of a mean's draws has its closed form", {
  trial <- seeded_trial(patients, draws = 20000)
  exact <- tapply(patients$cost, patients$arm, function(x) mean((x - mean(x))^2) / length(x))
  expect_near(tapply(trial$cost, trial$strategy, var) / exact, c(1, 1), 0.04)
})

test_that("draws follow the seed, advance it, and ignore the number of threads", {
  withr::local_seed(5)
  first <- bootstrap_trial(patients, draws = 3)
  after <- runif(1)
  expect_false(identical(bootstrap_trial(patients, draws = 3)$cost, first$cost))
  set.seed(5)
  expect_identical(runif(3 * 45 + 1)[136], after)
  expect_same_on_any_threads(function() adjusted(patients, draws = 7000))
})

test_that("ties, and ties but for rounding, leave no trace of row order or units", {
  withr::local_seed(2)
  tied <- transform(patients, cost = sample(c(0.3, 0.1 + 0.2, 1), 45, TRUE), effect = round(effect))
  for (cluster in list(NULL, "site")) {
    expected <- adjusted(tied, cluster = cluster)
    expect_identical(adjusted(tied[45:1, ], cluster = cluster), expected)
    moved <- adjusted(transform(tied, cost = cost + 1000), cluster = cluster)
    expect_equal(moved$effect, expected$effect)
  }
})

test_that("a baseline's offset and scale do not matter", {
  whole <- transform(patients, age = round(age))
  expected <- outcomes(adjusted(whole))
  for (age in list(whole$age + 1e15, whole$age * 1e140, whole$age * -1e-300)) {
    whole$age <- age
    expect_equal(outcomes(adjusted(whole)), expected, tolerance = 1e-12)
  }
})

test_that("an outcome that is fixed within arms stays exact", {
  fixed <- transform(patients, cost = ifelse(arm == "a", 0, 100.1))
  expect_identical(adjusted(fixed)$cost, rep(c(0, 100.1), 20))
})

test_that("a resample may lack a rare level, the first included", {
  for (row in c(1, which.min(patients$cost + 1e6 * (patients$arm == "b")))) {
    rare <- patients
    rare$region[row] <- "east"
    trial <- expect_no_warning(expect_lm_draws(rare, adjust_effect = "region"))
    expect_match(printed(trial), "fitted without a baseline level .*: [1-9]")
  }
  unused <- transform(patients, region = factor(region, c("none", "west", "south", "north")))
  expect_equal(adjusted(unused), adjusted(patients))
})

test_that("a resample that confounds a column with the arm is replaced and reported", {
  nearly <- transform(patients, smoker = arm == "a")
  nearly$smoker[1] <- !nearly$smoker[1]
  trial <- expect_warned(
    expect_lm_draws(nearly, adjust_cost = "smoker"), 'resamples could not be fitted.*"smoker"'
  )
  expect_match(printed(trial), "were replaced: [1-9]")
  tiny <- data.frame(arm = rep(1:2, each = 3), cost = 1:6, effect = 0)
  tiny <- transform(tiny, a = sin(1:6), b = cos(1:6), c = sqrt(1:6))
  expect_refused(
    seeded_trial(tiny, adjust_cost = c("a", "b", "c"), draws = 200), "Most resamples could not"
  )
})

test_that("collinear columns are refused by name", {
  more <- transform(patients, months = 12 * age, one = 1, place = "x", centre = factor(site))
  refuses <- function(adjust, pattern) {
    expect_refused(seeded_trial(more, adjust_effect = adjust), pattern)
  }
  refuses(c("age", "months"), '"months" of `adjust_effect` is collinear.*columns before it')
  refuses("one", '"one".*same for everyone')
  refuses("place", '"place".*same for everyone')
  refuses("arm", '"arm".*follows from the arm')
  refuses("centre", '"centre".*follows from the arm')
  refuses("effect", "the effect itself")
  more$id <- as.character(1:45)
  refuses("id", "44 slopes, too many for 45 people")
})

test_that("the result feeds the other analyses", {
  trial <- adjusted(transform(patients, arm = factor(arm, c("b", "unused", "a"))), draws = 50)
  expect_named(trial, c("draw", "strategy", "cost", "effect"))
  expect_identical(as.character(trial$strategy[1:2]), c("b", "a"))
  benefit <- matrix(5000 * trial$effect - trial$cost, 2)
  expect_equal(acceptability_curve(trial, 5000)$probability[1], mean(benefit[1, ] > benefit[2, ]))
  expect_equal(evpi_curve(trial, 5000)$evpi, mean(apply(benefit, 2, max)) - max(rowMeans(benefit)))
  expect_equal(pairwise_comparison(trial, "a")$inc_cost, mean(trial$cost * c(2, -2)))
  expect_setequal(icer_table(trial)$cost, summary(trial)$cost)
})

test_that("the print says the finding and its limits, and the plot draws the estimates", {
  simple <- data.frame(arm = c(1, 1, 2, 2), cost = c(1, 3, 6, 8), effect = c(2, 4, 1, 2))
  expect_match(
    printed(seeded_trial(simple)),
    "20 resamples of people.*Against 1, 2 costs 5 more and gains 1.5 less.*only 2 people"
  )
  trial <- adjusted(patients, cluster = site)
  expect_match(printed(trial), "Clusters.*for utility, region \\(3 levels\\).*only 5 clusters")
  expect_match(printed(trial, n = 0), "and 2 more")
  skip_on_cran()
  layers <- expect_plots(trial, units = c("GBP", "QALY"))
  expect_setequal(layers[[3]]$y, summary(trial)$cost)
})
