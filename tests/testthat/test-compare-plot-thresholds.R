grid <- seq(0, 6e4, 5000)

test_that("acceptability plots show the curves, the frontier and its switches", {
  curves <- acceptability_curve(normal_draws(), grid)
  layers <- expect_plots(curves)
  expect_identical(layers[[1]]$xintercept, summary(curves)$from[-1])
  expect_setequal(layers[[2]]$y, curves$probability[curves$optimal])
  expect_setequal(layers[[4]]$y, curves$probability)
  expect_setequal(expect_plots(curves, type = "loss")[[4]]$y, curves$expected_loss)
  expect_plots(acceptability_curve(two_groups(), 1e4, by = "age"))
  expect_refused(plot(curves, type = "evpi"), "`type` must be one of")
})

test_that("the EVPI plot is for the population if there is one", {
  value <- evpi_curve(two_groups(), grid, by = "age", people = 100)
  expect_identical(expect_plots(value)[[2]]$y, value$population_evpi)
})

test_that("the pairwise plot shows its own probability", {
  curves <- pairwise_acceptability(normal_draws(), grid, "care")
  lines <- expect_plots(curves)[[1]]
  expect_identical(lines$y, curves$probability_better)
  expect_identical(unique(lines$colour), unname(plot_colours[2:3]))
})
