plan_totals <- function(table) {
  plans <- all_plans(table)
  data.frame(cost = drop(plans %*% table$cost), effect = drop(plans %*% table$effect))
}

# Often the very cost of some plan.
random_budget <- function(plans) {
  plans$cost[sample.int(nrow(plans), 1)] + one_of(0, 0, abs(random_numbers(1)))
}

# Adding up a plan's costs rounds them, and a budget that is made so must still hold the plan.
with_rounding <- function(budget, table) budget + 1e-15 * sum(abs(table$cost))

allocate_in_units <- function(table, budget, money = 1, health = 1, ...) {
  table$cost <- table$cost * money
  table$effect <- table$effect * health
  allocate(table, budget * money, exclusive = "set", required = "required", ...)
}

# The most effect within the budget of any mix of two plans.
best_mix <- function(plans, budget) {
  fits <- plans[plans$cost <= budget, ]
  over <- plans[plans$cost > budget, ]
  part <- (budget - fits$cost) / outer(-fits$cost, over$cost, "+")
  max(fits$effect, fits$effect + part * outer(-fits$effect, over$effect, "+"))
}

test_that("a plan is the best by enumeration, and the cheapest of the best, in any units", {
  for_each_seed(300, {
    table <- random_table(2 + random_size(8))
    plans <- plan_totals(table)
    budget <- with_rounding(random_budget(plans), table)
    plan <- allocate_in_units(table, budget, random_scale(), random_scale())
    fits <- plans[plans$cost <= budget + 1e-14 * sum(abs(table$cost)), ]
    best <- fits[fits$effect >= max(fits$effect) - 1e-14 * sum(abs(table$effect)), ]
    expect_true(summary(plan)$optimal)
    expect_true(plan_is_valid(cbind(table, share = plan$share), budget))
    expect_close(sum(plan$share * table$effect), max(best$effect), sum(abs(table$effect)), 1e-9)
    expect_close(sum(plan$share * table$cost), min(best$cost), sum(abs(table$cost)), 1e-9)
  })
})

test_that("costs that do not terminate, or are discounted, fit a budget of their sum", {
  for_each_seed(300, {
    n <- 1 + random_size(8)
    price <- one_of(1, 1e3, 1e6, 1e9) * sample(one_of(3, 999), n, TRUE)
    cost <- price / one_of(3, 7, 1.035^sample(0:10, n, TRUE), 1.03^sample(10, 1))
    wanted <- seq_len(n) <= sample.int(n, 1)
    plan <- allocate(data.frame(cost, effect = ifelse(wanted, 100, 1)), sum(cost[wanted]))
    expect_close(plan$share, as.double(wanted))
  })
})

test_that("no method's plan turns on the units or the order of the rows", {
  for_each_seed(200, {
    table <- random_table(random_size(41))
    table <- table[!duplicated(table[c("cost", "effect")]), ]
    budget <- sum(pmax(table$cost, 0)[table$required | stats::runif(nrow(table)) < 0.4])
    method <- one_of("optimal", "optimal", "ranked", "divisible")
    share <- function(rows, ...) {
      allocate_in_units(table[rows, ], budget, ..., method = method)$share[order(rows)]
    }
    rows <- seq_len(nrow(table))
    plan <- share(rows)
    expect_close(share(sample(rows)), plan, 1, 1e-9)
    expect_close(share(rows, random_scale(), random_scale()), plan, 1, 1e-9)
  })
})

test_that("the budget curve is the best mix of plans, with rows that save money and lose health", {
  for_each_seed(150, {
    table <- random_table()
    if (one_of(TRUE, FALSE)) table[1:2] <- -abs(table[1:2])
    plans <- plan_totals(table)
    money <- random_scale()
    health <- random_scale()
    curve <- budget_curve(table, NULL, cost * money, effect * health, "set", "required")
    budgets <- with_rounding(curve$budget / money, table)
    size <- sum(abs(table$effect))
    expect_close(curve$effect / health, vapply(budgets, best_mix, 1, plans = plans), size, 1e-9)
    expect_close(c(0, curve$effect / health)[nrow(curve) + 1], max(plans$effect), size)
    expect_false(is.unsorted(curve$threshold * (1 + 1e-9)^seq_len(nrow(curve)), na.rm = TRUE))
  })
})

test_that("each row that saves money and loses health enters the curve and leaves it again", {
  for_each_seed(20, {
    n <- random_size()
    losses <- function() -(1 / 3 + abs(random_numbers(n))) * random_scale()
    table <- data.frame(key = random_keys(n), cost = losses(), effect = losses())
    curve <- budget_curve(cbind(table, id = seq_len(n)), by = "key", programme = id)
    expect_identical(sort(as.integer(curve$enters)), seq_len(n))
    expect_identical(sort(as.integer(curve$leaves)), seq_len(n))
  })
})

test_that("a treatment plan keeps its budget and meets the dual bound, in any unit of money", {
  for_each_seed(20, {
    model <- random_zhang_model()
    model$transitions <- one_of(model$transitions, c(1, 1, 1) / 3, c(0, 0.5, 1), c(1, 0, 0))
    model$treatments$ceiling <- one_of(model$treatments$ceiling, sample(0:2, 6, TRUE) / 3)
    model$budget <- model$budget * one_of(1, 1, 1e-9)
    priced <- model
    money <- random_scale(50)
    priced$budget <- model$budget * money
    priced$treatments$scale <- model$treatments$scale * money
    plan <- do.call(treatment_plan, priced)
    outcome <- zhang_outcome_of(model, plan, plan$spend / money)
    expect_lte(outcome$spent, model$budget * (1 + 1e-9))
    expect_close(zhang_dual_bound(model, summary(plan)$consumption_1), outcome$welfare, 10, 1e-9)
  })
})

test_that("a plan overspends in the draws in which its costs pass the budget, in any units", {
  for_each_seed(40, {
    data <- tied_draws(1 + random_size(41), random_size(8))
    budget <- sample(0:8, 1)
    money <- random_scale()
    plan <- without_our_warnings(allocate_draws(
      shuffle_rows(data), budget * money, cost * money, effect / 3, programme = strategy
    ))
    spent <- tapply(data$cost * plan$share[data$strategy], data$draw, sum)
    expect_close(summary(plan)$overspend_probability, mean(spent > budget))
  })
})

test_that("an appraisal has each row once for each measure, with that measure's best effect", {
  for_each_seed(30, {
    n <- sample(7, 1)
    table <- data.frame(cost = random_numbers(n), a = random_amounts(n), b = random_amounts(n))
    budget <- stats::runif(1) * sum(abs(table$cost))
    appraisal <- appraise(table, budget, gains = c("b", "a"))
    gain <- c(table$b, table$a)
    expect_identical(list(appraisal$cost, appraisal$gain), list(rep(table$cost, 2), gain))
    expect_identical(appraisal$cost_per_gain, ifelse(gain > 0, table$cost / gain, NA_real_))
    best <- function(effect) best_by_enumeration(data.frame(cost = table$cost, effect), budget)
    expect_close(
      summary(appraisal)$gain, c(best(table$b), best(table$a)), colSums(abs(table[3:2])), 1e-9
    )
  })
})

test_that("allocate_equity() agrees with enumeration, in any order and units", {
  for_each_seed(120, local({
    p <- random_equity_problem(sample(11, 1))
    all <- enumerate_equity(p)
    if (all(is.na(all$worth))) {
      text <- if (length(all$spent)) "leaves some group no health" else "No plan fits"
      return(expect_error(solve_equity(p), text, class = "lifeyears_error"))
    }
    plan <- solve_equity(p, listing = one_of(1L, 1L, 8L, NULL))
    totals <- summary(plan)
    own <- which(colSums(all$plans != plan$share) == 0)
    best <- max(all$worth, na.rm = TRUE)
    size <- abs(best) + 1e-5 * sum(abs(p$gain))
    expect_true(totals$optimal)
    expect_close(c(all$worth[own], totals$ede_gain, totals$bound), rep(best, 3), size, 1e-9)
    expect_close(totals$gain_forgone, max(all$gain) - all$gain[own], sum(abs(p$gain)), 1e-9)

    money <- random_scale(50)
    people <- random_scale(50)
    health <- random_scale(50)
    rows <- equity_rows(p$gain * people * health, p$cost * money, set = p$set, must = p$required)
    p$groups$people <- p$groups$people * people
    p$groups$health <- p$groups$health * health
    p$groups <- p$groups[sample(nrow(p$groups)), ]
    p$budget <- p$budget * money
    if (p$index == "kolm") p$aversion <- p$aversion / health
    expect_identical(solve_equity(p, rows[sample(nrow(rows)), ])$share, plan$share)
  }))
})
