switches_in_units <- function(table, budget, money = 1, health = 1) {
  table$cost <- table$cost * money
  table$effect <- table$effect * health
  switching_values(table, budget * money, exclusive = "set", required = "required")
}

# One that some plan meets: often that plan's very cost, and sometimes nothing or no limit.
feasible_budget <- function(table) {
  costs <- drop(all_plans(table) %*% table$cost) + 1e-15 * sum(abs(table$cost))
  some <- costs[sample.int(length(costs), 1)]
  one_of(some, some, some + abs(random_numbers(1)), some + 0.5, max(min(costs), 0), Inf)
}

test_that("switching values are those of enumeration, for any signs, units and ties", {
  for_each_seed(200, {
    table <- random_table(sample(9, 1))
    budget <- feasible_budget(table)
    money <- random_scale()
    health <- random_scale()
    values <- switches_in_units(table, budget, money, health)
    expected <- switching_by_enumeration(table, budget)
    effects <- sum(abs(table$effect))
    expect_close(values$loss / health, expected$loss, effects)
    expect_close(values$switch_effect / health, expected$switch_effect, effects)
    expect_close(values$switch_cost / money, expected$switch_cost, sum(abs(table$cost)) + 1)
    plan <- allocate(values[1:4], budget * money, exclusive = "set", required = "required")
    expect_identical(values$share, plan$share)
  })
})

test_that("rows of vastly different sizes have the values of enumeration to the last bit", {
  for_each_seed(50, {
    # Sums of these are exact, so the twin needs no tolerance.
    amounts <- function() sample(-9:30, 8, TRUE) * 2^sample(c(0, 0, 17, 34), 8, TRUE)
    table <- transform(random_table(8), cost = amounts(), effect = amounts())
    budget <- sum(table$cost[table$required | is.na(table$set) & stats::runif(8) < 0.5]) + 3
    expected <- switching_by_enumeration(table, budget, rounding = 0)
    values <- switches_in_units(table, budget)
    for (name in names(expected)) expect_close(values[[name]], expected[[name]], 0)
  })
})

test_that("solving again on either side of a value turns the decision", {
  for_each_seed(10, {
    n <- one_of(12, 60, 300)
    table <- data.frame(
      cost = stats::runif(n, -1, 9), effect = stats::runif(n, -1, 9),
      set = sample(c(seq_len(n / 6), rep(NA, n / 6)), n, TRUE), required = FALSE
    )
    values <- switches_in_units(table, n)
    is_funded <- function(row, column, value) {
      table[row, column] <- value
      allocate(table, n, exclusive = "set")$share[row] == 1
    }
    for (row in sample(n, 6)) {
      # An infinite value holds however far the amount goes.
      cost <- pmin(pmax(values$switch_cost[row] + c(-1e-5, 1e-5), -1e5), 1e5)
      effect <- values$switch_effect[row] + c(1e-5, -1e-5)
      expect_identical(
        c(is_funded(row, "cost", cost[1]), is_funded(row, "cost", cost[2])),
        c(values$switch_cost[row] > -Inf, FALSE)
      )
      expect_true(is_funded(row, "effect", effect[1]) && !is_funded(row, "effect", effect[2]))
    }
  })
})

test_that("switching values do not turn on the order of the rows", {
  for_each_seed(20, {
    table <- random_table(random_size(41))
    budget <- sum(pmax(table$cost, 0)[table$required | stats::runif(nrow(table)) < 0.4])
    shuffled <- sample(nrow(table))
    columns <- c("loss", "switch_effect", "switch_cost")
    expect_identical(
      as.list(switches_in_units(table[shuffled, ], budget)[columns]),
      as.list(switches_in_units(table, budget)[shuffled, columns])
    )
  })
})

test_that("longer tables, with copies and tied ratios, agree with a table over every budget", {
  for_each_seed(20, {
    n <- one_of(40, 150, 400)
    cost <- sample(one_of(4, 30), n, TRUE)
    effect <- one_of(sample(-1:9, n, TRUE), cost * sample(2, n, TRUE), cost + 3, stats::rlnorm(n))
    # One row takes the effects off their grid, so that the others tie only but for rounding.
    effect <- c(one_of(1, pi), effect[-1] / one_of(1, 3, 1.035))
    budget <- sum(cost) %/% 3
    values <- switching_values(data.frame(cost, effect), budget)
    for (row in sample(n, 3)) {
      best <- numeric(sum(cost) + 1)
      for (i in seq_len(n)[-row]) {
        best <- pmax(best, c(rep(-Inf, cost[i]), utils::head(best, -cost[i])) + effect[i])
      }
      without <- best[budget + 1]
      least <- min(which(best + effect[row] >= without - 1e-10) - 1, Inf)
      expect_close(values$switch_effect[row], without - best[budget + 1 - cost[row]], without)
      expect_identical(values$switch_cost[row], budget - least)
    }
  })
})
