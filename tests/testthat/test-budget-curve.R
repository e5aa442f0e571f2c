menu <- data.frame(
  name = c("Small", "Large", "Other", "Saving"), cost = c(2, 6, 3, -1), effect = c(4, 6, 3, 1),
  set = c("size", "size", NA, NA)
)

test_that("the steps are those worked by hand", {
  curve <- budget_curve(menu, exclusive = set)
  expect_equal(as.data.frame(curve), data.frame(
    budget = c(-1, 1, 4, 8), effect = c(1, 5, 8, 10), threshold = c(NA, 0.5, 1, 2),
    enters = c("Saving", "Small", "Other", "Large"), leaves = c(NA, NA, NA, "Small"),
    enters_at = c(-1, -1, 1, 4), optimal = TRUE
  ))
  expect_match(printed(curve), "Large Small")
  expect_plots(curve)
})

test_that("at the corners and between them, the curve is the divisible optimum", {
  set.seed(1)
  table <- data.frame(cost = rnorm(30, 2, 2), effect = rnorm(30, 2, 2), set = sample(12, 30, TRUE))
  curve <- subset(budget_curve(table, exclusive = set), !duplicated(budget))
  for (budget in runif(10, min(curve$budget), max(curve$budget))) {
    best <- summary(allocate(table, budget, exclusive = set, method = "divisible"))
    expect_equal(approx(curve$budget, curve$effect, budget)$y, best$effect)
    expect_equal(curve$threshold[findInterval(budget, curve$budget) + 1], best$threshold)
  }
})

test_that("whole programmes get the optimum of enumeration, and may leave again", {
  curve <- budget_curve(menu, c(5, 2, 8), exclusive = set)
  expect_equal(curve$effect, vapply(c(2, 5, 8), best_by_enumeration, 0, table = menu))
  expect_identical(curve$enters, c("Saving; Small", "Other", "Large"))
  expect_identical(curve$leaves, c(NA, NA, "Small"))
  expect_plots(curve)
  expect_refused(budget_curve(menu, -2), "No plan fits")
})

test_that("each group has its own curve", {
  table <- data.frame(region = c("b", "a", "b", "c"), cost = 1:4, effect = c(3, 2, 1, -1))
  curve <- budget_curve(table, by = "region")
  expect_identical(curve$region, c("a", "b", "b"))
  expect_equal(c(curve$enters_at, curve$budget), c(0, 0, 1, 2, 1, 4))
  expect_equal(budget_curve(table, 1:2, by = "region")$effect, c(0, 2, 3, 3, 0, 0))
  expect_plots(curve)
  expect_equal(nrow(budget_curve(table[4, ])), 0)
})

test_that("a saving that loses health enters at the start and leaves again", {
  curve <- budget_curve(data.frame(cost = c(-10, 20, 30), effect = c(-1, 5, 4)))
  expect_equal(c(curve$budget, curve$effect), c(-10, 10, 40, 50, -1, 4, 8, 9))
  expect_identical(curve$leaves, c(NA, NA, NA, "row 1"))
  harms <- budget_curve(data.frame(cost = -(1:200), effect = -sqrt(1:200)))
  expect_equal(harms$budget, -sum(1:200) + c(rep(0, 200), cumsum(1:200)))
})

test_that("options on a straight stretch are steps in any unit", {
  line <- data.frame(cost = c(1:9, sqrt(c(200, 300, 500))), effect = c(1:9, -sqrt(c(2, 3, 5))))
  for (unit in c(1, 0.1, 1 / 3, 1.035)) {
    expect_equal(budget_curve(line, cost = cost * unit, exclusive = 1)$effect, 1:9)
  }
})

test_that("the print cuts no name, and counts those that a long list leaves out", {
  names <- paste("Screening for bowel cancer, by", c("stool test", "colonoscopy", "scan"))
  table <- data.frame(names, cost = 1:3, effect = 3:1)
  for (name in names) expect_match(printed(budget_curve(table)), name, fixed = TRUE)
  expect_match(printed(budget_curve(table, 6)), "cancer, by [a-z ]+ and 2 more$")
  expect_match(printed(budget_curve(table), n = 1), "stool test ... and 2 more", fixed = TRUE)
  withr::local_options(width = 200)
  expect_match(capture.output(budget_curve(table, 6))[4], "^1( [^;]*cancer[^;]*;){2}[^;]*cancer")
})
