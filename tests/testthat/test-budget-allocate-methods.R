test_that("a plan prints its totals and the columns that matter", {
  plan <- allocate(example_programmes, 5e7, effect = people, exclusive = choice)
  expect_match(printed(plan), "of 26 funded.*Proved best.*cost share.*6 more.*Other columns")
})

test_that("a short plan's plot names every row, however alike they are", {
  table <- data.frame(name = c("b", "a", "c"), cost = c(2, 2, 2.001), effect = c(1, 1.001, 1))
  plan <- allocate(table, 5)
  expect_equal(expect_plots(plan)[[1]]$x, c(table$cost, table$effect))
  axis <- ggplot2::layer_scales(ggplot2::autoplot(plan))$y
  expect_identical(unlist(axis$get_labels(), use.names = FALSE), c("c", "b", "a"))
})

test_that("a long plan is plotted as points", {
  table <- data.frame(cost = 1:50, effect = 50:1, region = 1:2)
  expect_equal(expect_plots(allocate(table, 100))[[1]]$y, table$cost)
  expect_length(unique(expect_plots(allocate(table, 100, by = "region"))[[1]]$PANEL), 2)
})
