test_that("the plane joins the frontier and shows every strategy", {
  options <- data.frame(cost = c(9, 0, 4, 2), effect = c(3, 0, 1, 2))
  layers <- expect_plots(icer_table(options), units = c("GBP", "QALY"))
  expect_identical(layers[[1]]$y, c(0, 2, 9))
  expect_identical(layers[[2]]$x, c(0, 2, 1, 3))
  alone <- expect_warned(icer_table(options[1, ]), "only one strategy")
  expect_plots(alone)
  expect_refused(plot(icer_table(options), units = "GBP"), "`units` must name")
  expect_refused(plot(icer_table(normal_draws(40), by = "draw")), "at most 36 groups")
})

test_that("a cloud shows the first draws and the means of all", {
  data <- two_groups()
  layers <- expect_plots(draws_table(data, by = "age"), max_draws = 40)
  expect_setequal(layers[[1]]$y, data$cost[data$draw <= 40])
  expect_equal(sort(layers[[3]]$y), sort(tapply(data$cost, data[c("age", "strategy")], mean)))
})

test_that("the incremental plane has the increments and the threshold", {
  data <- normal_draws(20)
  layers <- expect_plots(pairwise_comparison(data, "care"), threshold = 2e4)
  cost <- matrix(data$cost, nrow = 3)
  expect_setequal(layers[[3]]$y, cost[2:3, ] - rep(cost[1, ], each = 2))
  expect_identical(layers[[5]]$slope, 2e4)
})
