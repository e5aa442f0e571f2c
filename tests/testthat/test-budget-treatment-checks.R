test_that("names, not positions, match the parts, and optional columns have defaults", {
  shuffled <- treatment_plan(
    c(sick_dead = 0.3, healthy_sick = 0.2, healthy_dead = 0.1),
    c(dead = 0, healthy = 1, sick = 0.6),
    data.frame(
      Treatment = factor(c("extend_life", "avoid_sickness", "avoid_death")), ceiling = 0.9,
      scale = c(3L, 1L, 2L)
    ),
    budget = 1, income = 2
  )
  expect_identical(shuffled, zhang_plan(scale = 1:3))
  by_period <- zhang_model(scale = 1:6)$treatments[c(4, 6, 1, 3, 5, 2), ]
  expect_identical(zhang_plan(treatments = by_period), zhang_plan(scale = 1:6))
})

test_that("impossible probabilities and health are refused", {
  expect_refused(zhang_plan(transitions = c(0.7, 0.4, 0.3)), "transitions.*at most 1.*sum to 1.1")
  expect_refused(zhang_plan(transitions = c(20, 10, 30)), "transitions.*not percentages")
  expect_refused(zhang_plan(transitions = c(a = 0.1, b = 0.1, c = 0.1)), "named \"healthy_sick\"")
  expect_refused(zhang_plan(health = c(1, 0.6)), "health.*3 numbers")
  expect_refused(zhang_plan(health = c(0, 0.6, 1)), "better than healthy")
  expect_refused(zhang_plan(health = c(1, NA, 0)), "health.*missing")
  expect_equal(summary(zhang_plan(transitions = c(0.7, 0.3, 1), budget = 0))$dead_2, 1)
})

test_that("a curve that is not concave is refused", {
  expect_refused(zhang_plan(scale = c(1, -1, 1)), "scale.*above 0.*rows 2.*concave")
  expect_refused(zhang_plan(ceiling = -0.5), "ceiling.*concave")
  expect_refused(zhang_plan(ceiling = 90), "ceiling.*at most 1")
  expect_refused(zhang_plan(curve = "logistic"), "curve.*hyperbolic.*concave")
  expect_refused(zhang_plan(utility = function(x) x^2), "utility.*concave")
  expect_refused(zhang_plan(utility = function(x) x - x^2), "utility.*never fall.*0.5")
})

test_that("a utility that fails is named, on the grid or in the search", {
  expect_refused(zhang_plan(utility = "sqrt"), "utility.*function")
  expect_refused(zhang_plan(utility = function(x) 1), "utility.*one number for each")
  expect_refused(zhang_plan(utility = log, income = 0), "utility.*finite")
  in_search <- function(answer) function(x) if (length(x) == 2) answer else sqrt(x)
  for (answer in list("a", NULL, c(NA, 1), c(Inf, Inf))) {
    expect_refused(zhang_plan(utility = in_search(answer)), "utility")
  }
  expect_refused(zhang_plan(utility = in_search(stop("no data"))), "utility.*no data")
})

test_that("a faulty table of treatments is refused", {
  treatments <- zhang_model()$treatments
  expect_refused(zhang_plan(treatments = treatments[-5, ]), "avoid_death\" in period 2 has 0 rows")
  expect_refused(zhang_plan(treatments = treatments[-1]), "avoid_sickness\" has 2 rows")
  expect_refused(zhang_plan(treatments = treatments[-4]), "must have a column scale")
  expect_refused(zhang_plan(treatments = transform(treatments, period = 3)), "period.*one of 1, 2")
  expect_refused(zhang_plan(treatments = transform(treatments, treatment = "x")), "avoid_sickness")
  expect_refused(zhang_plan(weight = -1), "weight.*at least 0")
})

test_that("other arguments are checked, and overflow is an error", {
  expect_refused(zhang_plan(budget = -1), "budget.*at least 0")
  expect_refused(zhang_plan(budget = Inf), "budget.*finite")
  expect_refused(zhang_plan(income = NULL), "income")
  expect_refused(zhang_plan(weighting = "both"), "weighting")
  expect_refused(zhang_plan(lambda = c(1, 1, 1)), "lambda.*length 3")
  expect_refused(zhang_plan(future_effects = NA), "future_effects")
  expect_refused(zhang_plan(budget = 1e308), "differ too much")
  expect_refused(zhang_plan(weight = 1e308), "differ too much")
  expect_refused(treatment_plan(), "transitions.*required")
})
