test_that("a long table keeps its rows and gains the standard columns", {
  data <- data.frame(run = c(2, 1, 2, 1), arm = c("b", "b", "a", "a"), spend = 1:4, dalys = 5:8)
  draws <- draws_table(data, spend, -dalys, arm, run)
  expect_identical(as.data.frame(draws), cbind(
    data,
    draw = data$run, strategy = data$arm, cost = c(1, 2, 3, 4), effect = -c(5, 6, 7, 8)
  ))
  expect_match(printed(draws), "Costs and effects in 2 draws")
  expect_refused(draws_table(cbind(data, draw = 1), spend, dalys, arm, run, "draw"), "rename")
  expect_refused(draws_table(data[-1, ], spend, dalys, arm, run), 'Draw 2 lacks "b"')
})

test_that("the summary has means and percentile intervals, ready for an ICER table", {
  data <- two_groups()
  means <- summary(draws_table(data, by = "age"), level = 0.8)
  expect_identical(means$age, rep(c("old", "young"), 2:3))
  cost <- data$cost[data$age == "young" & data$strategy == "drug"]
  expect_near(means[4, 3:5], c(mean(cost), stats::quantile(cost, c(0.1, 0.9))), 1e-9)
  expect_identical(
    summary(icer_table(means, by = "age")), summary(evpi_curve(data, 1, by = "age"))
  )
})
