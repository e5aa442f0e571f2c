two_groups <- data.frame(group = 1:2, people = c(100, 300), health = c(60, 80))

impact_of <- function(gain, groups, ...) equity_impact(equity_rows(cbind(gain)), groups, ...)

test_that("opportunity costs fall by the people, or by the burden", {
  rows <- data.frame(programme = "a", group = 1, gain = 500, cost = 4000)
  harmonic <- function(health) 400 / sum(c(100, 300) / health)
  found <- equity_impact(rows, two_groups, c(2, 0), threshold = 10)
  expect_named(found, c("programme", "aversion", "net_health", "net_ede", "equity"))
  expect_identical(found$net_health, c(100, 100))
  expect_close(found$net_ede, c(400 * (harmonic(c(64, 79)) - harmonic(c(60, 80))), 100))
  expect_close(found$equity, found$net_ede - 100)
  burdened <- equity_impact(rows, cbind(two_groups, burden = 1:0), 2, threshold = 10)
  expect_close(burdened$net_ede, 400 * (harmonic(c(61, 80)) - harmonic(c(60, 80))))
})

test_that("a tiny gain counts at its group's weight, at any aversion", {
  for (e in c(0.5, 1 - 1e-12, 1, 1 + 1e-12, 10.95, 1000)) {
    weight <- (two_groups$health / ede(two_groups$health, e, two_groups$people))^-e
    found <- equity_impact(equity_rows(diag(2) * 1e-11), two_groups, e)
    expect_close(found$net_ede, 1e-11 * weight)
    expect_close(found$equity, 1e-11 * (weight - 1))
  }
  expect_close(impact_of(c(1e-9, 5), two_groups, 1e200)$net_ede, 4e-9, within = 1e-14)
})

test_that("equity keeps its digits at next to no aversion", {
  theil <- function(h) sum(c(100, 300) * h * log(h / stats::weighted.mean(h, c(1, 3))))
  large <- impact_of(c(1000, 0), two_groups, 1e-12)
  expect_close(large$equity, 1e-12 * (theil(c(60, 80)) - theil(c(70, 80))))
  expect_close(impact_of(c(6e-9, 0), two_groups, 1e-12)$equity, 6e-21 * log(75 / 60))
  # Under Kolm's index it is half of the fall in variance, from 75 to 18.75.
  kolm <- impact_of(c(1000, 0), two_groups, 1e-13, index = "kolm")
  expect_close(kolm$equity, 400 * 1e-13 * (75 - 18.75) / 2)
})

test_that("among equals, equity is of the second order in the gain", {
  equals <- data.frame(group = 1:2, people = 1, health = 70)
  e <- c(1e-12, 0.3, 1, 1 + 1e-12, 5)
  expect_close(impact_of(c(7e-11, 0), equals, e)$equity, -e * 7e-11^2 / 4 / 70)
  expect_close(impact_of(c(7e-11, 0), equals, e, index = "kolm")$equity, -e * 7e-11^2 / 4)
  expect_identical(impact_of(c(100, 300), two_groups, 0.15, index = "kolm")$equity, 0)
})

test_that("a loss to the better off counts at great aversion", {
  found <- impact_of(c(0, -9000), two_groups, 1e6, index = "kolm")
  expect_close(found$net_ede, 400 * (-10 - log(3) / 1e6), within = 1e-14)
})

test_that("the best programme changes where the closed form says", {
  rows <- equity_rows(diag(c(1e-10, 3e-10)))
  best <- summary(equity_impact(rows, two_groups, c(50, 0)))
  expect_identical(best$programme, 2:1)
  expect_close(best$from, c(0, log(3) / log(80 / 60)))
  expect_identical(best$to, c(best$from[2], 50))
  kolm <- summary(equity_impact(rows, two_groups, c(0, 1e300), index = "kolm"))
  expect_close(kolm$from, c(0, log(3) / 20))
  expect_identical(
    summary(equity_impact(rows, two_groups, 5)), data.frame(programme = 1L, from = 5, to = 5)
  )
})

test_that("a lead that comes and goes between two aversions is found", {
  # The first leads by (z - a)(z - b), where z is exp(-aversion).
  groups <- data.frame(group = 1:3, people = 1, health = 1:3)
  z <- exp(-c(2, 2.001))
  rows <- equity_rows(1e-15 * cbind(c(prod(z), 0, 1), c(0, sum(z), 0)))
  best <- summary(equity_impact(rows, groups, c(0, 30), index = "kolm"))
  expect_identical(best$programme, c(1L, 2L, 1L))
  expect_close(best$from, c(0, 2, 2.001), within = 1e-9)
})

test_that("ties make no changes of lead", {
  leaders <- function(gain, groups) {
    summary(equity_impact(equity_rows(gain), groups, c(0, 20)))$programme
  }
  expect_identical(leaders(cbind(0:1, 1:0, 1:0), two_groups), 2L)
  expect_identical(leaders(cbind(c(0.3, 1), c(0.1 + 0.2, 1)), two_groups), 1L)
  equals <- data.frame(group = 1:2, people = 1, health = 70)
  expect_identical(leaders(cbind(c(0.3, 0), c(0, 0.1 + 0.2)), equals), 1L)
})

test_that("groups are matched by value, under either column name", {
  rows <- data.frame(plan = "a", fifth = c("2", "1"), qalys = c(3, 5))
  groups <- data.frame(Fifth = 1:2, People = c(100, 300), Health = c(60, 80))
  found <- equity_impact(rows, groups, 3, gain = qalys, cost = 0, programme = plan, group = fifth)
  expect_identical(found$net_ede, impact_of(c(5, 3), two_groups, 3)$net_ede)
})

test_that("bad tables get errors that name the rows", {
  rows <- equity_rows(diag(2), 1)
  refuses <- function(text, data = rows, groups = two_groups, aversion = 1, ...) {
    expect_error(equity_impact(data, groups, aversion, ...), text, class = "lifeyears_error")
  }
  refuses("one row for each programme and group.*rows 2 .*, 5 ", rows[c(1:4, 2), ])
  refuses("`group` must be one of.*rows 2 \\(3\\), 4", transform(rows, group = c(1, 3)))
  refuses("`programme` must not be missing.*row 3", transform(rows, programme = c(1, 1, NA, 2)))
  refuses("sum to 1, but sums to 0.9.*rows 1", groups = cbind(two_groups, burden = c(0.5, 0.4)))
  refuses("burden` must be at least 0.*row 2", groups = cbind(two_groups, burden = c(2, -1)))
  refuses("health` must be above 0.*row 1", groups = transform(two_groups, health = 0:1))
  refuses("people` must be above 0.*row 1", groups = transform(two_groups, people = 0:1))
  refuses("each group once.*rows 1 .*, 3", groups = two_groups[c(1, 2, 1), ])
  refuses("no column \"health\"", groups = two_groups[1:2])
  refuses("of 2 leaves the group 1 no health.*rows 3, 4", equity_rows(cbind(1, c(-6000, 0))))
  refuses("no health", threshold = 1e-6)
  refuses("`threshold` must be above 0", threshold = 0)
  refuses("`aversion` must not repeat", aversion = c(1, 1))
  refuses("`aversion` must be finite", aversion = Inf)
  refuses("at least one value", aversion = numeric())
  refuses("too large", transform(rows, gain = 1e308))
})

test_that("the print names the best, and says when doing nothing is better", {
  found <- equity_impact(equity_rows(diag(c(1, 3)), 2), two_groups, c(0, 4), threshold = 0.8)
  expect_output(
    print(found), width = 300,
    "2 from an aversion of 0 to 3.819; 1 from 3.819 to 4. Doing nothing is better still at 4."
  )
})

test_that("the plot is the equity impact plane, and names the best of many", {
  skip_if_not_installed("ggplot2")
  found <- equity_impact(equity_rows(rbind(1:12, 0)), two_groups, c(0, 4))
  plot <- ggplot2::autoplot(found, units = "QALY")
  expect_setequal(plot$data$equity, found$equity)
  expect_identical(levels(plot$data$name), c(6:12, "5 others"))
  expect_identical(plot$scales$get_scales("y")$name, "Net health (QALY)")
})
