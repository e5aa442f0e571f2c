skip_if_not_installed("Rglpk")

test_that("plans match an enumeration, on amounts of every sign and tie", {
  for_each_seed(80, expect_null(fault_in_years(random_years_case())))
  tenths <- function(n) sample(-1:3, n, TRUE) / 10
  for_each_seed(40, expect_null(fault_in_years(random_years_case(tenths))))
})

test_that("plans match an enumeration where amounts differ by less than GLPK's tolerances", {
  close <- function(n) sample(3, n, TRUE) * (1 + sample(-3:3, n, TRUE) / 10^sample(5:9, 1))
  for_each_seed(40, expect_null(fault_in_years(random_years_case(close))))
})

test_that("plans match an enumeration where amounts differ vastly in size", {
  uneven <- function(n) random_numbers(n) * 10^sample(c(0, 0, 0, 3, 6, 9), n, TRUE)
  for_each_seed(40, expect_null(fault_in_years(random_years_case(uneven), ties = FALSE)))
})

test_that("neither units nor the order of the rows change a plan", {
  for_each_seed(25, {
    case <- random_years_case(count = one_of(4, 8, 12))
    case$data$required <- FALSE
    case$budgets <- abs(case$budgets)
    plan <- plan_years_case(case)
    case$data <- case$data[sample(nrow(case$data)), ]
    expect_identical(plan_years_case(case), plan)
    unit <- random_scale(90)
    case$data <- transform(case$data, cost = cost * unit, effect = effect * random_scale(90))
    case$budgets <- case$budgets * unit
    expect_identical(plan_years_case(case)$start, plan$start)
  })
})

test_that("leaving options out loses nothing: 40 programmes match a table over both budgets", {
  for_each_seed(8, {
    rows <- data.frame(programme = 1:40, year = 1, cost = sample(12, 40, TRUE))
    rows$effect <- one_of(rows$cost + stats::runif(40), stats::rlnorm(40), sample(9, 40, TRUE))
    budgets <- sample(20:40, 2)
    weights <- discount_factor(0:1, 0.05)
    best <- matrix(0, budgets[1] + 1, budgets[2] + 1)
    for (i in 1:40) {
      before <- function(k) c(rep(NA, rows$cost[i]), seq_len(budgets[k] + 1 - rows$cost[i]))
      gains <- rows$effect[i] * weights
      best <- pmax(best, best[before(1), ] + gains[1], best[, before(2)] + gains[2], na.rm = TRUE)
    }
    plan <- allocate_years(rows, budgets, discount = 0.05)
    expect_close(sum(plan$effect), max(best), within = 1e-9)
  })
})

test_that("effects with a common step are counted in it, in any unit", {
  expect_equal(effect_unit(c(6, -10, 0, 15) * 0.7), list(size = 0.7, digits = 0))
  expect_gt(effect_unit(c(1, sqrt(2)))$digits, 0)
  expect_gt(effect_unit(c(1, 1e-13))$digits, 0)
})

test_that("a plan that holds its effect with nothing to spare is not lost among the ties", {
  withr::local_seed(2133)
  uneven <- function(n) random_numbers(n) * 10^sample(c(0, 0, 5, 6), n, TRUE)
  expect_no_warning(expect_null(fault_in_years(random_years_case(uneven, sample(3:6, 1)))))
})
