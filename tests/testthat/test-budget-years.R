skip_if_not_installed("Rglpk")

# Each clinic costs 8 to build and 2 to run for a year, and gains in its second year.
clinics <- data.frame(
  programme = rep(c("north", "south"), each = 2), year = 1:2, cost = c(8, 2),
  effect = c(0, 10, 0, 9)
)

one_year <- function(cost, effect = 1, ...) {
  data.frame(programme = seq_along(cost), year = 1, cost, effect, ...)
}

test_that("two clinics are built one after the other, as worked by hand", {
  plan <- allocate_years(clinics[4:1, ], c(10, 10), discount = 0.03)
  effects <- c(10 / 1.03, 9 / 1.03^2)
  expect_equal(
    as.data.frame(plan),
    data.frame(programme = c("north", "south"), start = 1:2, cost = 10, effect = effects)
  )
  expect_equal(summary(plan), data.frame(
    year = 1:3, budget = 10, spent = c(8, 10, 2), carried = 0, effect = sum(effects), optimal = TRUE
  ))
})

test_that("money can be saved up, but not borrowed", {
  none <- allocate_years(clinics, c(5, 5))
  expect_identical(none$start, c(NA_integer_, NA))
  expect_identical(c(none$cost, none$effect), numeric(4))
  plan <- allocate_years(clinics, c(5, 5), carry_over = TRUE)
  expect_identical(plan$start, c(2L, NA))
  expect_identical(summary(plan)$carried, c(5, 2, 5))
  expect_identical(allocate_years(clinics, c(0, 99), latest = 1, carry_over = TRUE)$cost, c(0, 0))
  unlimited <- allocate_years(clinics, c(9, Inf), carry_over = TRUE)
  expect_identical(summary(unlimited)$carried, c(1, Inf, Inf))
})

test_that("the last budget holds for all later years", {
  drug <- data.frame(programme = "drug", year = 1:2, cost = c(1, 50), effect = 5)
  expect_identical(allocate_years(drug, c(10, 10))$start, NA_integer_)
  expect_identical(allocate_years(drug, c(10, 10, 50))$start, 2L)
  expect_identical(allocate_years(drug, 10, latest = 9, carry_over = TRUE)$start, 5L)
  expect_identical(allocate_years(cbind(drug, budgets = 0), c(0, 50))$start, 2L)
})

test_that("one year is allocate()'s problem, even with a budget below 0", {
  rows <- one_year(c(4, 3, 3, -5, -1), c(5, 3, 3, -4, -2))
  for (budget in c(-6, -2, 0, 6)) {
    expect_equal(!is.na(allocate_years(rows, budget)$start), allocate(rows, budget)$share == 1)
  }
})

test_that("a plan that is over by rounding fits, and one over by a penny does not", {
  expect_identical(allocate_years(one_year(c(0.1, 0.2, 1)), 0.3)$start, c(1L, 1L, NA))
  refund <- data.frame(programme = 1, year = 1:2, cost = c(-1000, 1000.1), effect = 1)
  expect_identical(allocate_years(refund, c(0, 0.1), latest = 1, carry_over = TRUE)$start, 1L)
  pair <- one_year(c(5e9, 5e9 + 0.01, 1e9), c(3, 2, 1))
  expect_identical(allocate_years(pair, 1e10)$start, c(1L, NA, 1L))
})

test_that("small programmes are not lost beside a vast one", {
  small <- one_year(c(1:20, 0), c(21:40, 0))
  for (vast in 10^c(6, 9, 11)) {
    small[21, c("cost", "effect")] <- c(vast, 1e3)
    expect_identical(which(allocate_years(small, vast + 10)$start == 1), c(1:4, 21L))
    # It would gain far more than all the others, but needs two savings that exclude each other.
    rows <- one_year(c(1:20, 150, -100, -100), c(21:40, vast * 1e3, 0, 0), set = c(1:21, 0, 0))
    expect_identical(which(allocate_years(rows, 5, exclusive = set)$start == 1), c(1:14, 22L))
  }
})

test_that("of equally good plans it gives the cheapest, and then the earliest", {
  rows <- one_year(c(9, 4, 4, 0), c(2, 1, 1, 0))
  expect_identical(allocate_years(rows, 9)$start, c(NA, 1L, 1L, NA))
  expect_identical(allocate_years(one_year(c(6, 3, 3)), c(6, 6, 6))$start, c(2L, 1L, 1L))
})

test_that("with many starts, no single change makes a plan cheaper or earlier", {
  rows <- one_year(c(60:1, 1, 1), c(rep(1, 60), 0, -1))
  plan <- allocate_years(rows, c(30, 30, 30))
  # The 12 cheapest cost 78, and 13 would cost 91.
  expect_identical(which(!is.na(plan$start)), 49:60)
  room <- with(summary(plan), budget - spent)
  for (year in 1:2) expect_true(all(plan$cost[which(plan$start > year)] > room[year]))
})

test_that("running out of time gives a whole plan, a warning and a true bound", {
  # Every subset's cost is even, so the odd budgets that bound the search are never reached.
  rows <- one_year(2 * (1001:1060))
  rows$effect <- rows$cost + sqrt(1:60) / 100
  for (seconds in c(1e-6, 0.2)) {
    warning <- expect_warning(
      plan <- allocate_years(rows, c(30831, 30831), time_limit = seconds),
      "not proved best",
      class = "lifeyears_warning"
    )
    impact <- summary(plan)
    expect_true(all(impact$spent <= 30831, impact$spent > 30831 - 2120, !impact$optimal))
    expect_equal(impact$spent, c(tapply(rows$cost, plan$start, sum)), ignore_attr = TRUE)
    gap <- sub(".*at most ([0-9.,]+) .*", "\\1", conditionMessage(warning))
    expect_equal(as.double(gsub(",", "", gap)), 61662 - sum(impact$spent), tolerance = 0.5)
    expect_match(printed(plan), "Not proved best")
  }
})

test_that("an infeasible problem names the programmes and years at fault, and no others", {
  rows <- one_year(c(1, 6, 1, 6, 20), must = c(TRUE, TRUE, TRUE, TRUE, FALSE))
  expect_refused(
    allocate_years(rows, c(10, 10), latest = c(2, 1, 2, 1, 2), required = must),
    "holds 2, 4, which cannot all be paid for.*rows 2, 4\\..*in year 1\\."
  )
  expect_refused(
    allocate_years(clinics, c(7, 7), required = programme == "south"),
    "\"south\", which no year can pay for.*rows 3, 4\\..*in years 1, 2\\."
  )
  expect_refused(
    allocate_years(clinics, c(3, 3), required = programme == "south", carry_over = TRUE),
    "up to year 2\\."
  )
  expect_refused(allocate_years(clinics, c(9, -1, 9)), "saves enough.*in year 2\\.")
  expect_refused(
    allocate_years(clinics, 99, exclusive = 1, required = TRUE), "exclude each other.*rows 1, 3"
  )
})

test_that("bad input is refused by name and row", {
  refused <- function(pattern, data = clinics, budgets = c(10, 10), ...) {
    expect_refused(allocate_years(data, budgets, ...), pattern)
  }
  refused("`year` is repeated.*rows 2 \\(2\\), 5 \\(2\\)", clinics[c(1:4, 2), ])
  refused("\"south\" has no year 1.*row 3 ", clinics[-3, ])
  refused("\"north\" has no year 1.*and an effect of 0", year = year + 2026)
  refused("`year` must be at least 1.*rows 1 .*, 3 ", year = year - 1)
  refused("`year` must be whole", year = year + 0.5)
  refused("`programme` must not be missing.*rows 2, 4", programme = c("a", "", "b", NA))
  refused("`cost` must not be missing.*row 2", cost = c(1, NA, 1, 1))
  refused("`effect` must be at most", effect = 1e200)
  refused("`budgets` must hold", budgets = numeric())
  refused("`budgets` must not be missing.*row 2", budgets = c(1, NA))
  refused("`budgets` must not end below 0", budgets = c(1, -1))
  refused("`earliest` must be at most `latest`.*rows 3 .*, 4 ", earliest = c(1, 1, 3, 3))
  refused("`latest` must be at least 1 and at most 200", latest = 2030)
  refused("`latest` must be the same.*rows 3 .*, 4 ", latest = c(1, 1, 1, 2))
  refused("`exclusive` must be the same.*rows 1 .*, 2 ", exclusive = c("a", NA, "a", "a"))
  refused("`required` must be the same", required = year == 1)
  refused("`carry_over` must be TRUE or FALSE", carry_over = NA)
  refused("`time_limit` must be above 0", time_limit = 0)
  refused("`discount` must be one rate", discount = c(0.03, 0.05))
  refused("ends after 1.5 years.*year 3", discount = discount_curve(c(1, 1.5), 1:2))
  refused("year 1 a boundless weight", effect = 1, discount = discount_power(0.5))
})

test_that("a discount need only reach the years that have an effect", {
  plan <- allocate_years(clinics, c(10, 10), discount = discount_power(0.5))
  expect_equal(plan$effect, c(10, 9) * 0.5 / sqrt(1:2))
})

test_that("a column of rules that is not used gives a warning", {
  for (rule in list(c(earliest = 2), c(latest = 1), c(exclusive = "a"), c(required = TRUE))) {
    expect_warning(
      allocate_years(data.frame(clinics, as.list(rule)), c(10, 10)), names(rule),
      class = "lifeyears_warning"
    )
  }
  harmless <- cbind(clinics, earliest = 1, latest = 2, exclusive = c(1, 1, 2, 2), required = FALSE)
  expect_no_warning(allocate_years(harmless, c(10, 10)))
})

test_that("a plan prints its finding and its discounting", {
  plan <- allocate_years(clinics, c(5, 5), carry_over = TRUE, discount = 0.25)
  expect_match(printed(plan), "1 of 2 funded. Spends 10 for an effect of 6.4.*25% a year.*carried")
})

test_that("the plot has the schedule above the spending", {
  skip_on_cran()
  skip_if_not_installed("ggplot2")
  plan <- allocate_years(clinics, c(10, 12), discount = 0.03)
  built <- ggplot2::ggplot_build(ggplot2::autoplot(plan, units = c("GBP", "QALY")))
  expect_identical(levels(built$layout$layout$panel), c("Schedule", "Spending (GBP)"))
  expect_equal(built$data[[1]]$xmin, c(0.55, 1.55))
  expect_equal(built$data[[2]]$y, c(8, 10, 2))
  expect_equal(built$data[[3]]$y, c(10, 12, 12))
  for (other in list(allocate_years(clinics, 0), allocate_years(one_year(1:30), Inf))) {
    expect_no_warning(ggplot2::ggplot_build(ggplot2::autoplot(other)))
  }
})
