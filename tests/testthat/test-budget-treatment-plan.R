# The plan keeps the budget and has the welfare that it reports, and no plan can have more.
expect_global_optimum <- function(model, plan = do.call(treatment_plan, model)) {
  total <- summary(plan)
  outcome <- zhang_outcome_of(model, plan)
  bounds <- zhang_dual_bound(model, c(total$consumption_1, model$income * (1:59) / 60))
  expect_lte(outcome$spent, model$budget * (1 + 1e-12))
  expect_near(c(total$welfare, max(bounds)), rep(outcome$welfare, 2), 1e-10)
  invisible(bounds[-1])
}

test_that("optima found by multi-start SLSQP are matched", {
  equal <- zhang_plan()
  expect_named(equal, c("period", "treatment", "patients", "spend", "success", "marginal_value"))
  expect_near(summary(equal)$welfare, 3.862358736, 1e-8)
  expect_near(summary(zhang_plan(weight = c(3, 1, 0.5)))$welfare, 5.603487455, 1e-8)
})

test_that("a model with one useful treatment matches its closed form", {
  # Half fall sick in period 1, and only then can money help: each patient gets 2.
  for (curve in c("exponential", "hyperbolic")) {
    plan <- zhang_plan(transitions = c(0.5, 0, 0), ceiling = c(0.8, 0, 0, 0, 0, 0), curve = curve)
    success <- 0.8 * if (curve == "hyperbolic") 2 / 3 else 1 - exp(-2)
    slope <- 0.8 * if (curve == "hyperbolic") 1 / 9 else exp(-2)
    healthy <- 0.5 + 0.5 * success
    expect_equal(plan$spend, c(2, 0, 0, 0, 0, 0))
    expect_equal(summary(plan)$welfare, 2 + 1.2 + 0.4 * 1.5 * healthy)
    expect_equal(summary(plan)$shadow_price, 0.4 * 1.5 * slope)
  }
})

test_that("random models are solved to the global optimum, mixed lambdas included", {
  skip_on_cran()
  withr::local_seed(1)
  mixed <- 0
  for (i in 1:300) {
    model <- random_zhang_model()
    plan <- do.call(treatment_plan, model)
    mixes <- any(unlist(summary(plan)[c("lambda_1", "lambda_2")]) %% 1 > 0)
    mixed <- mixed + mixes
    if (i <= 30 || mixes) expect_global_optimum(model, plan)
  }
  expect_gte(mixed, 5)
})

test_that("the higher of two peaks in the split of income is found", {
  early <- vapply(c(1, 1.3, 1.45, 1.6, 2), function(weight) {
    model <- zhang_model(
      transitions = c(0.1, 0.8, 0.8), ceiling = c(0.9, 0.9, 0.1),
      weight = c(1, 1, weight, 1.5, 1.5, 1.5), utility = function(x) x^0.9, budget = 3, income = 10
    )
    bounds <- expect_global_optimum(model)
    if (weight > 1) expect_equal(sum(diff(sign(diff(c(-Inf, bounds, -Inf)))) < 0), 2)
    summary(do.call(treatment_plan, model))$consumption_1 > 5
  }, NA)
  expect_setequal(early[-1], c(FALSE, TRUE))
})

test_that("a general optimiser from many starts comes close and never does better", {
  withr::local_seed(2)
  for (model in list(zhang_model(weight = c(3, 1, 0.5)), random_zhang_model())) {
    shortfall <- summary(do.call(treatment_plan, model))$welfare - zhang_local_optima(model, 5)
    expect_gte(min(shortfall), 0)
    expect_lte(min(shortfall), 1e-4)
  }
})

test_that("a budget inside a jump in spending is met by mixing, in either period", {
  for (period in 1:2) {
    scale <- if (period == 1) c(1, 3, 0.3) else c(1, 0.3, 0.3, 1, 3, 0.3)
    model <- zhang_model(scale = scale, budget = 1.4)
    plan <- do.call(treatment_plan, model)
    expect_true(all(plan$patients[3 * period - 0:1] > 0))
    expect_equal(summary(plan)$spent, model$budget)
    expect_global_optimum(model, plan)
  }
})

test_that("populations, successes and marginal values follow the paper's equations", {
  withr::local_seed(3)
  for (i in 1:10) {
    model <- random_zhang_model()
    plan <- do.call(treatment_plan, model)
    total <- summary(plan)
    outcome <- zhang_outcome_of(model, plan)
    expect_equal(c(plan$patients, plan$success), c(outcome$patients, outcome$success))
    expect_near(total[c("healthy_1", "sick_1", "dead_1")], outcome$states, 1e-12)
    expect_equal(total$dead_2, total$dead_1 + sum((plan$patients * (1 - plan$success))[5:6]))
    expect_equal(total$healthy_2 + total$sick_2 + total$dead_2, 1)
    slopes <- vapply(which(plan$patients > 0), function(k) {
      lagrangian <- function(change) {
        moved <- zhang_outcome_of(model, plan, plan$spend + change * (1:6 == k))
        moved$welfare - total$shadow_price * moved$spent
      }
      (lagrangian(1e-6) - lagrangian(-1e-6)) / 2e-6 / plan$patients[k] + total$shadow_price
    }, 1)
    expect_near(plan$marginal_value[plan$patients > 0], slopes, 1e-5)
    expect_equal(plan$marginal_value[plan$spend > 0], rep(total$shadow_price, sum(plan$spend > 0)))
    expect_true(all(plan$marginal_value[plan$spend == 0] < total$shadow_price))
  }
})

test_that("the shadow price is the gain from more budget, even from none", {
  for (budget in c(0, 0.05, 1)) {
    at <- function(budget) summary(zhang_plan(budget = budget, weight = c(3, 1, 0.5)))
    gain <- (at(budget + 1e-7)$welfare - at(budget)$welfare) / 1e-7
    expect_equal(at(budget)$shadow_price, gain, tolerance = 1e-4)
  }
})

test_that("a zero budget leaves the natural course, with income split by survival", {
  plan <- zhang_plan(budget = 0)
  expect_identical(plan$spend, numeric(6))
  expect_equal(summary(plan)$welfare, sqrt(2 * (1 + 0.9^2)) + 0.82 + 0.49 + 0.28 * 0.6)
  expect_equal(summary(plan)$consumption_1, 2 / (1 + 0.9^2), tolerance = 1e-5)
})

test_that("corners work: useless or ample money, and linear, logarithmic or no consumption", {
  expect_near(summary(zhang_plan(ceiling = 0))[c("spent", "shadow_price")], c(0, 0), 0)
  expect_near(summary(zhang_plan(transitions = c(0, 0, 0)))[1:3], c(4, 0, 0), 1e-12)
  ample <- zhang_plan(budget = 1e9)
  expect_equal(ample$success, rep(0.9, 6))
  expect_equal(summary(ample)$spent, 1e9)
  expect_identical(summary(zhang_plan(utility = identity))$consumption_2, 0)
  logarithmic <- summary(zhang_plan(utility = log))
  expect_equal(logarithmic$consumption_1, 2 / (2 - logarithmic$dead_1), tolerance = 1e-5)
  expect_global_optimum(zhang_model(income = 0))
  expect_global_optimum(zhang_model(utility = function(x) pmin(x, 1.3)))
  nobody_left <- zhang_plan(transitions = c(0, 1, 1), ceiling = 0, utility = log)
  expect_equal(summary(nobody_left)$welfare, log(2))
})

test_that("the unit of money does not matter", {
  for (unit in c(1e-12, 1e12)) {
    expect_near(zhang_plan(budget = unit, scale = unit)$spend / unit, zhang_plan()$spend, 1e-5)
  }
})

test_that("lambda can be fixed, at a cost where the paper's 1 is not best", {
  model <- zhang_model(scale = c(1, 3, 0.3))
  for (lambda in list(1, c(0.25, 1))) {
    fixed <- do.call(treatment_plan, c(model, list(lambda = lambda)))
    outcome <- zhang_outcome(model, fixed$spend, c(lambda[1], 1, 1), summary(fixed)$consumption_1)
    expect_near(summary(fixed)[c("welfare", "spent")], c(outcome$welfare, 1), 1e-12)
    expect_lt(outcome$welfare, summary(do.call(treatment_plan, model))$welfare)
  }
  # Never being given extend_life is the same as its being useless.
  useless <- zhang_plan(scale = c(1, 3, 0.3), ceiling = c(0.9, 0.9, 0))
  expect_equal(summary(zhang_plan(scale = c(1, 3, 0.3), lambda = 1)), summary(useless))
})

test_that("ignoring future effects treats both periods alike and loses welfare", {
  model <- zhang_model(weight = c(3, 1, 0.5))
  plan <- do.call(treatment_plan, c(model, future_effects = FALSE))
  total <- summary(plan)
  expect_equal(plan$spend, rep(log(0.9 * c(3 * 0.4, 1, 0.5 * 0.6) / total$shadow_price), 2))
  expect_near(zhang_outcome_of(model, plan)[c("welfare", "spent")], c(total$welfare, 1), 1e-12)
  welfare <- function(first) zhang_outcome(model, plan$spend, c(1, 1, 1), first)$welfare
  expect_equal(total$welfare, stats::optimize(welfare, c(0, 2), maximum = TRUE)$objective)
  expect_lt(total$welfare, 5.603487455)
})

test_that("the weightings agree under equal weights", {
  expect_equal(summary(zhang_plan(weighting = "gain")), summary(zhang_plan()))
})

test_that("a plan prints and plots", {
  expect_match(printed(zhang_plan()), "Welfare 3.862; spent 1 of 1; .*without patients.*Period 2")
  expect_match(printed(zhang_plan(lambda = 1, future_effects = FALSE)), "ignoring.*lambda fixed")
  plan <- zhang_plan(curve = c("hyperbolic", "exponential"))
  expect_equal(expect_plots(plan)[[2]]$x, plan$spend[plan$patients > 0])
  expect_plots(zhang_plan(budget = 0))
  # Three treatments on one curve, of which life extension has no patients.
  shared <- zhang_plan(lambda = 1)
  layers <- expect_plots(shared)
  expect_equal(c(table(layers[[1]]$PANEL)), rep(101, 6), ignore_attr = TRUE)
  expect_equal(layers[[3]]$x, shared$spend[c(3, 6)])
})
