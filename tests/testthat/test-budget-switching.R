three <- data.frame(cost = c(6, 4, 5), effect = c(7, 4, 5))

expect_switches <- function(values, loss, switch_effect, switch_cost) {
  expect_identical(
    as.list(values)[c("loss", "switch_effect", "switch_cost")],
    list(loss = loss, switch_effect = switch_effect, switch_cost = switch_cost)
  )
}

# Effects in proportion to costs that lie on no grid: the hardest kind of table.
tied_ratios <- function(n) data.frame(cost = sqrt(1:n + 0.5), effect = sqrt(1:n + 0.5) / 3)

test_that("a table worked by hand has its values, beside the input rows", {
  # The first two fill the budget for 11. The best with the third is the last two, for 9.
  values <- switching_values(cbind(three, loss = "old"), 10)
  expect_named(values, c("cost", "effect", "loss", "share", "switch_effect", "switch_cost"))
  expect_identical(values$share, c(1, 1, 0))
  expect_switches(values, c(2, 4, 2), c(5, 0, 7), c(6, 5, 4))
  expect_identical(summary(values), cbind(summary(allocate(three, 10)), unproved = 0L))
  expect_identical(switching_values(cbind(three, pot = 10), "pot")$switch_cost, c(6, 5, 4))
})

test_that("an exclusive row is priced against the best plan with its rival", {
  values <- switching_values(three, 10, exclusive = c("a", "a", NA))
  expect_switches(values, c(2, 2, 2), c(9, 2, 3), c(5, 5, 6))
})

test_that("decisions that cannot be reversed have infinite values", {
  required <- switching_values(three, 10, exclusive = c(NA, 1, 1), required = c(0, 0, 1))
  expect_switches(required, c(Inf, Inf, Inf), c(Inf, Inf, -Inf), c(5, -Inf, 10))
  # Only the saving meets the budget, and then nothing else fits.
  saving <- switching_values(data.frame(cost = c(-5, 3), effect = c(-1, 4)), -4)
  expect_switches(saving, c(Inf, Inf), c(-Inf, Inf), c(-4, 1))
  unlimited <- switching_values(data.frame(cost = 1:3, effect = c(2, -1, 0)), Inf)
  expect_switches(unlimited, c(2, 1, 0), c(0, 0, 0), c(Inf, -Inf, Inf))
})

test_that("a harmful row must save enough to make up for its harm", {
  values <- switching_values(data.frame(cost = c(1, 4, 9), effect = c(-2, 2, 3)), 0)
  expect_switches(values, rep(Inf, 3), rep(Inf, 3), c(-4, 0, 0))
})

test_that("amounts that differ only by rounding tie", {
  # The first two are as good as the third, with or without a row that is on no grid.
  table <- data.frame(cost = c(0.1, 0.2, 0.3, 9), effect = c(0.1, 0.2, 0.3, 1))
  for (odd in c(1, pi)) {
    values <- switching_values(replace(table, cbind(4, 1:2), 9 * odd), 0.3)
    expect_identical(values$loss[1:3], c(0, 0, 0))
    expect_identical(values$switch_effect[1:3], table$effect[1:3])
    expect_identical(values$switch_cost[1:3], table$cost[1:3])
  }
})

test_that("small rows keep their precision beside a huge one", {
  for_each_seed(10, {
    n <- one_of(8, 400)
    small <- data.frame(cost = stats::runif(n, 1, 9), effect = stats::runif(n, 1, 9))
    alone <- switching_values(small, 2 * n)
    # The huge row is funded whatever happens, and so changes nothing for the others.
    beside <- switching_values(rbind(small, c(1, 10^one_of(9, 13, 18, 60))), 2 * n + 1)[1:n, ]
    expect_close(beside$loss, alone$loss, 1)
    expect_close(beside$switch_effect, alone$switch_effect, 1)
    expect_close(beside$switch_cost, alone$switch_cost, 1)
  })
})

test_that("small rows count where a huge one is the first step that does not fit", {
  # Without row 3, rows 4 and 1 leave no room for row 2; but rows 1 and 2 leave some for row 5.
  table <- data.frame(
    cost = c(4.662, 1.0489, 3e-9, 1.8443, 5e-9), effect = c(pi * 1e20, 4.8, 7e20, 1.7e20, 3.7)
  )
  values <- switching_values(table, 6.238, exclusive = c(NA, 1, 1, 1, NA))
  expect_identical(values$switch_effect[3], 4.8)
})

test_that("no price rests on the rounding of two huge rows that stand in for each other", {
  # One huge row fits, and leaves 11. Row 5 needs row 3 to match the 9.8 of rows 3 and 4.
  table <- data.frame(cost = c(100, 100, 4, 6, 8), effect = c(2^45, 2^45, 4.1, 5.7, 8.3))
  warning <- expect_warning(values <- switching_values(table, 111), "rounding.*`required`")
  expect_identical(warning$rows, which(is.na(values$switch_cost)))
  expect_true(5 %in% warning$rows)
  expect_identical(summary(values)$unproved, length(warning$rows))
  expect_equal(values$loss[3:5], rep(1.5, 3))
  expect_match(printed(values), "Its switching cost is not proved")
  mended <- switching_values(table, 111, required = values$share == 1 & cost == 100)
  expect_identical(mended$switch_cost[3:5], c(5, 7, 7))
})

test_that("amounts whose totals could overflow are refused", {
  for (name in c("cost", "effect")) {
    for (amount in c(-1e308, 1e308)) {
      expect_refused(switching_values(replace(three, name, amount), 10), paste0(name, ".*1e\\+300"))
    }
  }
  expect_equal(switching_values(three * 1e299, 1e300)$loss, c(2, 4, 2) * 1e299)
})

test_that("a tiny row keeps its precision beside ordinary ones", {
  table <- rbind(three * sqrt(c(1.1, 1.2, 1.3)), c(1e-12, 1e-20))
  values <- switching_values(table, 11)
  expect_identical(values$loss[4], 1e-20)
  expect_identical(values$switch_effect[4], 0)
  expect_close(values$switch_cost[4], 11 - sum(table$cost[1:2]))
})

test_that("a result of health_impact() goes straight in", {
  cohorts <- data.frame(
    programme = c("a", "b", "c"), age = c(40, 60, 70), people = 1000, hazard_ratio = 0.8,
    cost = three$cost
  )
  impact <- health_impact(cohorts, country_life_table("Japan"))
  values <- switching_values(impact, 10, effect = qalys)
  expected <- switching_by_enumeration(data.frame(cost = impact$cost, effect = impact$qalys), 10)
  expect_equal(as.data.frame(values)[names(expected)], expected)
  expect_output(print(values), "Discounting: .*3%")
  expect_s3_class(values, c("lifeyears_switching", "lifeyears_result", "data.frame"), exact = TRUE)
})

test_that("tables that allocate() refuses are refused", {
  expect_error(switching_values(three, -1), "No plan fits", class = "lifeyears_error")
  expect_error(
    switching_values(three, 20, exclusive = c(1, 1, 2), required = c(1, 1, 0)),
    "exclude each other",
    class = "lifeyears_error"
  )
})

test_that("the time limit is for the whole call, and leaves the rows not reached as NA", {
  table <- data.frame(cost = 1:60, effect = sqrt(1:60))
  warning <- expect_warning(
    hurried <- switching_values(table, 300, time_limit = 0), "time limit.*See rows 1, 2.*time_limit"
  )
  missed <- which(is.na(hurried$loss))
  expect_identical(warning$rows, missed)
  expect_identical(summary(hurried)$unproved, length(missed))
  expect_true(all(is.na(hurried[missed, c("switch_effect", "switch_cost")])))
  whole <- switching_values(table, 300)
  expect_identical(hurried$share, whole$share)
  expect_identical(hurried[-missed, ], whole[-missed, ])
})

test_that("no value is given from a search that ran out of memory", {
  table <- tied_ratios(40)
  expect_warning(
    expect_warning(values <- switching_values(table, 70, memory_limit = 0.01), "not proved best"),
    "memory limit, so 40 rows have.*memory_limit"
  )
  expect_true(all(is.na(values[c("loss", "switch_effect", "switch_cost")])))
  expect_false(summary(values)$optimal)
})

test_that("an interrupt leaves the searches, which had counted their progress", {
  rows <- list(cost = as.double(1:60), effect = sqrt(1:60), share = rep(c(1, 0), c(24, 36)))
  reached <- NULL
  settings <- list(bytes = 1e6, out_of_time = function(done) {
    reached <<- done
    rlang::interrupt()
  })
  left <- tryCatch(.Call(ly_find_switching_values, rows, 300, settings), interrupt = class)
  expect_true("interrupt" %in% left)
  expect_identical(reached, 16)
})
