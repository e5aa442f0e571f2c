icers_of <- function(cost, effect, ...) icer_table(data.frame(cost, effect, ...))
initials <- function(cost, effect) paste(substr(icers_of(cost, effect)$status, 1, 1), collapse = "")

# Dominance by its definition, against every other strategy and every mix of two.
twin_status <- function(cost, effect) {
  vapply(seq_along(cost), function(i) {
    dc <- cost - cost[i]
    de <- effect - effect[i]
    below <- dc < 0 & de < 0
    above <- dc > 0 & de > 0
    if (any(dc <= 0 & de >= 0 & dc != de)) {
      "dominated"
    } else if (any(outer(dc[below], de[above]) < outer(de[below], dc[above]))) {
      "extendedly dominated"
    } else {
      "frontier"
    }
  }, "")
}

clinic <- data.frame(
  strategy = c("Surgery", "Usual care", "Drug", "Advice", "Both"),
  cost = c(15000, 2000, 7000, 4500, 13000), effect = c(8.5, 8, 8.5, 8.125, 8.75)
)

test_that("a table worked by hand", {
  icers <- icer_table(clinic)
  expect_identical(as.data.frame(icers)[1:3], clinic)
  expect_identical(icers$status, frontier_statuses[c(2, 1, 1, 3, 1)])
  expect_identical(icers$comparator, c(NA, NA, "Usual care", NA, "Drug"))
  expect_identical(icers$inc_cost, c(NA, NA, 5000, NA, 6000))
  expect_identical(icers$inc_effect, c(NA, NA, 0.5, NA, 0.25))
  expect_identical(icers$icer, c(NA, NA, 10000, NA, 24000))
  expect_identical(icer_table(clinic[-1])$comparator, c(NA, NA, 2L, NA, 3L))
  expect_identical(icer_table(clinic, strategy = toupper(strategy))$comparator[5], "DRUG")
  expect_identical(summary(icers), data.frame(
    strategy = c("Usual care", "Drug", "Both"), cost = c(2000, 7000, 13000),
    effect = c(8, 8.5, 8.75), from = c(0, 10000, 24000), to = c(10000, 24000, Inf)
  ))
})

test_that("the awkward frontiers", {
  expect_identical(expect_warned(initials(1, 1), "only one strategy"), "f")
  expect_identical(initials(c(900, 950, 800), c(4, 5, 5)), "ddf")
  expect_identical(initials(c(0, 10, 30, 55, 60), c(0, 1, 2, 3, 10)), "feeef")
  expect_identical(initials(c(0, 1000, 2000), c(0.2, 0.3, 0.4)), "fff")
  expect_identical(initials(c(0, 1000.00001, 2000), c(0.2, 0.3, 0.4)), "fef")
  expect_identical(initials(c(0, 0.3, 0.1 + 0.2), c(0, 1, 1)), "fff")
  expect_identical(initials(c(0.3, 0.1 + 0.2), c(1, 2)), "df")
  expect_identical(initials(c(1, 2), c(0.3, 0.1 + 0.2)), "fd")
  expect_identical(initials(c(1e12, 1e12 + 1), 1), "fd")
  expect_identical(initials(c(0, 1, 3, 4, 1e30), c(0, 1, 1.1, 2, 3)), "ffeff")
  expect_identical(initials(c(-1e300, 0, 1e300), c(-1e300, -1e299, 1e300)), "fef")
})

test_that("twins share a step, and the next step names the first of them", {
  twins <- icers_of(c(9, 5, 0, 5), c(3, 2, 0, 2), strategy = c("z", "c", "a", "b"))
  expect_identical(twins$comparator, c("b", "a", NA, "a"))
  expect_identical(summary(twins)$to, c(2.5, 4, 4, Inf))
})

test_that("status follows the definition, in any units and row order", {
  withr::local_seed(1)
  cases <- tied_draws(400, 9, -4:9)
  icers <- icer_table(cases, by = "draw")
  expected <- lapply(split(cases, cases$draw), function(x) twin_status(x$cost, x$effect))
  expect_identical(icers$status, unsplit(expected, cases$draw))
  expect_gt(min(icers$icer, na.rm = TRUE), 0)
  for (unit in list(c(0.1, 1 / 12), c(1e9 / 7, 1e-7), c(1e200, 3e199), c(1e-200, 7e-190))) {
    rows <- sample(nrow(cases))
    scaled <- icer_table(cases[rows, ], (cost + 20) * unit[1], effect * unit[2], by = "draw")
    expect_identical(scaled$status, icers$status[rows])
    expect_identical(scaled$comparator, icers$comparator[rows])
    expect_equal(scaled$icer / unit[1] * unit[2], icers$icer[rows])
  }
})

test_that("large tables", {
  skip_on_cran()
  withr::local_seed(1)
  steps <- sample(2e4)
  expect_true(all(icers_of(steps * 0.7, steps / 3)$status == "frontier"))
  expect_equal(icers_of(steps^2, steps)$icer, ifelse(steps > 1, 2 * steps - 1, NA))
  cloud <- tied_draws(1, 2000, 1:300)
  cloud$effect <- round(30 * sqrt(cloud$cost) - cloud$effect / 10)
  expect_identical(icer_table(cloud)$status, twin_status(cloud$cost, cloud$effect))
  expect_identical(which(icers_of(1, 1:600)$status == "frontier"), 600L)
  many <- tied_draws(2e4, 8)
  expect_same_on_any_threads(function() icer_table(many, by = "draw"))
})

test_that("a result does not follow later changes to a data.table", {
  table <- data.table::as.data.table(clinic)
  icers <- icer_table(table)
  data.table::set(table, 2L, "cost", 1e6)
  expect_identical(summary(icers), summary(icer_table(clinic)))
})

test_that("bad tables are refused", {
  expect_refused(icers_of(1:2, c(1, NA)), "`effect` must not be missing.*row 2")
  expect_refused(icers_of(c(0, 1e308), 1), "`cost` must be at least")
  expect_refused(icers_of(c(0, 1e300), c(0, 1e-300)), "too large or too small.*row 2")
  expect_refused(icers_of(1:3, 1, strategy = c("a", "b", "a")), 'repeat a name.*row 3 \\("a"\\)')
  expect_refused(icers_of(1:2, 1, strategy = c("a", NA)), "`strategy` must not be missing")
  expect_refused(icer_table(normal_draws()), "average draws first")
})

test_that("it prints as a report, by rising cost", {
  expect_match(printed(icer_table(clinic)), paste(
    "Usual care 2,000 8.00 cheapest Advice 4,500 8.12 ext. dominated",
    "Drug 7,000 8.50 5,000 0.50 10,000 vs Usual care"
  ))
  expect_match(printed(icer_table(clinic), n = 2), "and 3 more")
  grouped <- icer_table(cbind(clinic, sex = c("m", "f", "m", "f", "m")), by = "sex")
  expect_match(printed(grouped), 'For sex = "f":.*Advice.*For sex = "m":.*Drug')
  expect_identical(summary(grouped)$to, c(20000, Inf, 24000, Inf))
  long <- icer_table(clinic, strategy = paste(strategy, "with a yearly visit"))
  expect_match(printed(long), "Strategy Status.*vs Drug with a yearly visit")
})

test_that("a result column never replaces a key", {
  for (name in c("status", "comparator", "inc_cost", "inc_effect", "icer")) {
    data <- stats::setNames(data.frame(c(1, 1, 2, 2), 4:1, 1:4), c(name, "cost", "effect"))
    expect_refused(icer_table(data, by = toupper(name)), paste0(name, '", so rename'))
  }
})

test_that("numbers that name strategies print in full", {
  expect_match(printed(icers_of(1:2, 1:2, strategy = c(1e5, 2e5))), "200000 .* vs 100000")
})
