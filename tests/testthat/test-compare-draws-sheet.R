sheet <- function(...) stats::setNames(data.frame(7:8, 10:11, 1:2, 3:4, 20:21), c(...))
sheet_means <- function(...) {
  as.list(summary(suppressMessages(draws_table(...)))[c("strategy", "cost", "effect")])
}
means <- list(strategy = factor(c("A", "B")), cost = c(10.5, 20.5), effect = c(1.5, 3.5))

test_that("one wide sheet is read in the usual styles of name", {
  styles <- list(
    c("A Costs", "A QALYs", "B QALYs", "B Costs"), c("cost_A", "effect_A", "effect_B", "cost_B"),
    c("Total cost (A)", "QALYs (A)", "QALYs (B)", "Total cost (B)")
  )
  for (names in styles) expect_equal(sheet_means(sheet("sample", names)), means)
  named <- suppressMessages(draws_table(sheet("sample", styles[[1]]), draw = "sample"))
  expect_equal(named$draw, c(7, 8, 7, 8))
})

test_that("increments are no strategy, and groups are kept", {
  data <- sheet("age", "A Costs", "A QALYs", "B QALYs", "B Costs")
  data[c("Incremental Costs", "Incremental QALYs")] <- list(10, 2)
  draws <- expect_remark(draws_table(data, by = "age"), "Left out: \"Incremental Costs\"")
  expect_equal(draws$age, c(7, 8, 7, 8))
  expect_equal(draws$cost, c(10, 11, 20, 21))
})

test_that("a sheet in other words is refused with advice that works", {
  data <- sheet("sample", "A Costs", "A LYs", "B LYs", "B Costs")
  expect_refused(draws_table(data), "effects for none.*effect = \"LYs\"")
  expect_equal(sheet_means(data, cost = "Costs", effect = "LYs"), means)
  picked <- list(cost = data[c(2, 5)], effect = data[c(3, 4)], strategy = c("A", "B"))
  expect_equal(sheet_means(picked), means)
})

test_that("a currency is no part of a name, and differences and ratios are no strategies", {
  sheet <- data.frame(1, 2, 4, 8, 3, 6, 9, 9, 0.5)
  names(sheet) <- c(
    "A Costs (\u00a3)", "A QALYs", "B Costs (\u00a3)", "B QALYs", "B - A Costs", "B - A QALYs",
    "Net cost", "Net QALYs", "Cost per QALY"
  )
  draws <- suppressMessages(draws_table(sheet))
  expect_identical(as.character(draws$strategy), c("A", "B"))
  expect_identical(c(draws$cost, draws$effect), c(1, 4, 2, 8))
})

test_that("increments are left out by their names, or get a warning by their numbers", {
  sheet <- function(name) {
    values <- data.frame(c(10, 12), c(1, 1.2), c(25, 31), c(1.5, 1.9), c(15, 19), c(0.5, 0.7))
    stats::setNames(values, paste(rep(c("A", "B", name), each = 2), c("Costs", "QALYs")))
  }
  for (name in c("B Incremental", "B versus A", "B v A", "Additional", "\u2206")) {
    expect_setequal(suppressMessages(draws_table(sheet(name)))$strategy, c("A", "B"))
  }
  expect_warning(suppressMessages(draws_table(sheet("Zuwachs"))), "Zuwachs.*differences")
  combined <- sheet("Both")[c(1, 2, 5, 6, 3, 4)]
  expect_no_warning(suppressMessages(draws_table(combined)))
})

test_that("a sheet's mean and spread are not counted as draws in silence", {
  sheet <- data.frame(
    "A Costs" = c(9, 11, 9, 11, 10), "A QALYs" = 1, "B Costs" = 30, "B QALYs" = 2,
    check.names = FALSE
  )
  read <- function(label) suppressMessages(draws_table(cbind(label, sheet)))
  expect_warning(read(c(1:4, "Moyenne")), "\"Moyenne\" are counted.*numbers are 5")
  expect_warning(read(c(rep(NA, 4), "Mean")), "counted as draws")
  expect_no_warning(read(paste("run", 1:5)))
})
