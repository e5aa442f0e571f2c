skip_if_not_installed("Rglpk")

clinic <- data.frame(gain = c(12, 10, 3), drugs = c(4, 2, 3), nurses = c(2, 5, 3))

# The best vertex of {share: rules %*% share <= most}, by trying every one.
best_vertex <- function(effect, rules, most) {
  value <- function(tight) {
    if (abs(det(rules[tight, ])) < 1e-9) {
      return(-Inf)
    }
    share <- solve(rules[tight, ], most[tight])
    if (all(rules %*% share <= most + 1e-9)) sum(effect * share) else -Inf
  }
  max(utils::combn(nrow(rules), length(effect), value))
}

test_that("two binding limits give the shares and marginal values worked by hand", {
  # 4a + 2b = 4 and 2a + 5b = 4; the values solve 4x + 2y = 12 and 2x + 5y = 10.
  package <- benefit_package(clinic, gain, c(drugs = 4, nurses = 4))
  expect_equal(as.data.frame(package), cbind(clinic, share = c(0.75, 0.5, 0)))
  expect_equal(summary(package), data.frame(
    resource = c("drugs", "nurses"), limit = 4, used = 4, marginal_value = c(2.5, 1), effect = 14,
    optimal = TRUE
  ))
})

test_that("Inf switches a limit off, and its use is still reported", {
  package <- benefit_package(clinic, "gain", c(drugs = Inf, Nurses = 4))
  expect_equal(package$share, c(1, 0.4, 0))
  expect_equal(summary(package)$used, c(4.8, 4))
  expect_equal(summary(package)$marginal_value, c(0, 2))
  expect_identical(benefit_package(clinic, gain - 5, c(drugs = Inf))$share, c(1, 1, 0))
  expect_identical(benefit_package(clinic, gain, c(drugs = 1e308))$share, c(1, 1, 1))
})

test_that("the marginal value is that of one unit more, where one less is worth another", {
  value <- function(...) summary(benefit_package(clinic, gain, c(...)))$marginal_value
  expect_equal(vapply(c(0, 2, 6, 9), function(x) value(drugs = x), 1), c(5, 3, 1, 0))
  expect_equal(value(drugs = 0, nurses = 0), c(0, 0))
})

test_that("random packages with every kind of rule match a search of all vertices", {
  withr::local_seed(1)
  outcomes <- replicate(16, {
    rows <- data.frame(
      gain = sample(-2:9, 3), a = sample(-1:6, 3), b = sample(0:6, 3), n = sample(5, 3),
      floor = sample(c(0, 0, 0.25), 3, TRUE), cap = sample(c(0.5, 1), 3, TRUE)
    )
    limits <- c(a = sample(0:6, 1), b = sample(0:6, 1))
    rules <- with(rows, rbind(
      a, b, n * c(1, 1, 0), n * c(0, 1, 1), n * c(-1.5, 0, 1), diag(3), -diag(3)
    ))
    most <- with(rows, c(limits, max((n * cap)[1:2]), max((n * cap)[2:3]), 0, cap, -floor))
    best <- function(more = 0) best_vertex(rows$gain, rules, most + c(more, numeric(10)))
    solve <- function() {
      benefit_package(
        rows, gain, limits, floor, cap, n, list(1:2, 2:3),
        data.frame(base = 1, dependent = 3, ratio = 1.5)
      )
    }
    expected <- best()
    if (expected == -Inf) {
      expect_refused(solve(), "floors")
    } else {
      found <- summary(solve())
      expect_near(found$effect[1], expected, 1e-9)
      expect_near(found$marginal_value[1], (best(1e-4) - expected) / 1e-4, 1e-6)
    }
    expected > -Inf
  })
  expect_setequal(outcomes, c(TRUE, FALSE))
})

test_that("whole rows match a search of all subsets", {
  withr::local_seed(2)
  subsets <- as.matrix(expand.grid(rep(list(0:1), 9)))
  for (i in 1:15) {
    rows <- data.frame(gain = stats::rnorm(9, 2), a = stats::rnorm(9, 1), b = stats::runif(9))
    cap <- sample(c(0.6, 1), 9, TRUE)
    shares <- sweep(subsets, 2, cap, "*")
    fits <- shares %*% rows$a <= 2 & shares %*% rows$b <= 2
    shares <- unname(shares[fits & shares[, 1] + shares[, 2] <= max(cap[1:2]), ])
    package <- benefit_package(
      rows, gain, c(a = 2, b = 2),
      max_share = cap, substitutes = list(1:2), divisible = FALSE
    )
    expect_identical(package$share, shares[which.max(shares %*% rows$gain), ])
  }
  expect_identical(summary(package)$marginal_value, c(NA_real_, NA_real_))
})

test_that("whole and divisible rows mix, and a floor funds a whole row", {
  mixed <- benefit_package(clinic, gain, c(drugs = 5), divisible = gain < 12)
  expect_equal(mixed$share, c(1, 0.5, 0))
  floored <- benefit_package(clinic, gain, c(drugs = 5), c(0, 0, 0.1), divisible = FALSE)
  expect_identical(floored$share, c(0, 1, 1))
})

test_that("a whole row that is over by a millionth stays out, and one over by rounding fits", {
  for (over in c(1e-6, 1e-7, 1e-8)) {
    rows <- data.frame(gain = c(10, 9, 1), cost = c(0.5, 0.5 + over, 0.4))
    expect_identical(benefit_package(rows, gain, c(cost = 1), divisible = FALSE)$share, c(1, 0, 1))
  }
  alike <- data.frame(gain = 100 + 1:12, cost = 333334)
  package <- benefit_package(alike, gain, c(cost = 1e6), divisible = FALSE)
  expect_equal(which(package$share > 0), 11:12)
  rows <- data.frame(gain = 1, cost = c(0.1, 0.2))
  expect_identical(benefit_package(rows, gain, c(cost = 0.3), divisible = FALSE)$share, c(1, 1))
  expect_identical(benefit_package(rows, gain, c(cost = 0.3), min_share = 1)$share, c(1, 1))
})

test_that("units, row order and rows of a vastly different size do not matter", {
  for (unit in c(1e-30, 1e30)) {
    rows <- transform(clinic, gain = gain / unit, drugs = drugs * unit)[3:1, ]
    package <- benefit_package(rows, gain, c(drugs = 4 * unit, nurses = 4))
    expect_equal(package$share, c(0, 0.5, 0.75))
    expect_equal(summary(package)$marginal_value * c(unit^2, unit), c(2.5, 1))
  }
  for (giant in list(c(1e12, 1e13, 1e13), c(-1e15, 1, 1))) {
    package <- benefit_package(rbind(clinic, giant), gain, c(drugs = 4, nurses = 4))
    expect_equal(package$share, c(0.75, 0.5, 0, 0))
    expect_equal(summary(package)$marginal_value, c(2.5, 1))
  }
})

test_that("on wildly uneven tables, dividing more rows never loses effect", {
  withr::local_seed(3)
  for (i in 1:10) {
    size <- 10^stats::runif(60, 0, 9)
    uneven <- function() size * 10^stats::runif(60, -3, 3)
    rows <- data.frame(gain = uneven(), a = uneven(), b = uneven(), people = size)
    limits <- colSums(rows[c("a", "b")]) * 10^stats::runif(2, -5, 0)
    needs <- data.frame(base = 1:10, dependent = 11:20, ratio = stats::runif(10))
    effects <- vapply(c(0, 30, 60), function(count) {
      summary(benefit_package(
        rows, gain, limits,
        people = people, complements = needs, divisible = c(seq(1, 59, 2), seq(2, 60, 2)) <= count
      ))$effect[1]
    }, 1)
    expect_gte(min(diff(effects)), -1e-5 * effects[3])
  }
})

tablets <- data.frame(
  service = c("tablets", "tablets", "", ""), gain = c(10, 9, 4, 1),
  pharmacists = c(10, 0, 0, 0), nurses = c(0, 20, 10, 10)
)
shifted <- function(limits, ...) benefit_package(tablets, gain, limits, ..., intervention = service)

test_that("columns may come as a spreadsheet gives them", {
  rows <- data.frame(service = c(" ", " ", "a"), gain = 3:1, cost = 2, parts = c(0, 0, 1))
  package <- benefit_package(rows, gain, c(cost = 5), divisible = parts, intervention = service)
  expect_equal(package$share, c(1, 1, 0.5))
})

test_that("ways of delivery share one cap and one floor", {
  package <- shifted(c(pharmacists = 3, nurses = 15), max_share = 0.8)
  expect_equal(package$share, c(0.3, 0.5, 0.5, 0))
  expect_equal(summary(package)$marginal_value, c(0.9, 0.4))
  expect_equal(shifted(c(pharmacists = 3), max_share = c(1, 0.2, 1, 1))$share, c(0.3, 0.2, 1, 1))
  floored <- benefit_package(
    tablets, -gain, c(nurses = 4), c(0.5, 0.5, 0, 0),
    intervention = "service"
  )
  expect_equal(floored$share, c(0.3, 0.2, 0, 0))
})

test_that("a whole intervention is delivered in one way", {
  expect_identical(shifted(c(pharmacists = 9, nurses = 20), divisible = FALSE)$share, c(0, 1, 0, 0))
  rows <- data.frame(gain = c(1, 10, 11), cost = 1, cap = c(1, 0.4, 0.4))
  package <- benefit_package(rows, gain, c(cost = 9), 0, cap, divisible = FALSE, intervention = 1)
  expect_identical(package$share, c(0, 0, 0.4))
})

test_that("one row stands for its intervention in substitutes and complements", {
  limits <- c(pharmacists = 3, nurses = Inf)
  expect_equal(shifted(limits, substitutes = list(c(1, 3)))$share, c(0.3, 0.7, 0, 1))
  needs <- data.frame(base = 4, dependent = 2, ratio = 0.5)
  expect_equal(shifted(limits, complements = needs)$share, c(0.3, 0.2, 1, 1))
})

test_that("an infeasible problem names the limits or rules at fault, and no others", {
  error <- expect_refused(
    benefit_package(clinic, gain, c(gain = 99, drugs = 4, nurses = 4), min_share = 0.5),
    "\"drugs\" needs at least 4.5, but its limit is 4.*\"nurses\" needs at least 5,"
  )
  expect_identical(error$limits, c("drugs", "nurses"))
  expect_refused(
    benefit_package(
      clinic, gain, c(drugs = 3), c(0, 0, 0.5),
      complements = data.frame(base = 1, dependent = 3, ratio = 1)
    ),
    "\"drugs\" needs at least 3.5"
  )
  expect_refused(
    shifted(c(pharmacists = 3, gain = 99, nurses = 4), min_share = c(0.6, 0.6, 0, 0)),
    "limits on \"pharmacists\", \"nurses\" can each be kept, but not all at once"
  )
  expect_refused(
    shifted(c(pharmacists = 9, nurses = 19), min_share = c(0.6, 0.6, 0, 0), divisible = FALSE),
    "not all at once"
  )
  expect_refused(
    benefit_package(clinic, gain, c(drugs = 9), c(0, 0.6, 0.6), substitutes = list(1:2, 2:3)),
    "whatever the limits.*conflict with `substitutes\\[\\[2\\]\\]`\\."
  )
})

test_that("the solver's answer is not taken on trust", {
  rules <- list(package_rule(1:2, c(1e9, 1e9), 1e9, "drugs"))
  expect_true(keeps_rules(rules, c(0.7, 0.3), c(0, 0)))
  expect_false(keeps_rules(rules, c(0.7, 0.3 + 1e-8), c(1e-12, 1e-12)))
  problem <- list(
    effect = 2:1, lower = c(0, 0), upper = c(0.7, 1), whole = c(FALSE, FALSE), rules = rules,
    time_limit = 10
  )
  refined <- function(x) refine_package(problem, list(share = x, rounding = c(1e-12, 1e-12)))
  expect_near(refined(c(0.7, 0.3 + 1e-8))$share, c(0.7, 0.3), 1e-15)
  expect_refused(refined(c(0.7, 0.4)), "GLPK neither found")
})

test_that("running out of time gives a feasible package and a warning", {
  # Every subset's cost is even, so the odd limit that bounds the search is never reached.
  rows <- data.frame(cost = 2 * (1001:1060))
  expect_warning(
    package <- benefit_package(rows, cost, c(cost = 61831), divisible = FALSE, time_limit = 0.3),
    "not proved best",
    class = "lifeyears_warning"
  )
  expect_lte(summary(package)$used, 61831)
  expect_match(printed(package), "not proved best")
})

test_that("bad input is refused by name", {
  refuses <- function(pattern, limits = c(drugs = 4), ...) {
    expect_refused(benefit_package(clinic, gain, limits, ...), pattern)
  }
  refuses("limits.*named after a column", 4)
  refuses("no column \"beds\"", c(beds = 4))
  refuses("names \"drugs\" twice", c(drugs = 4, Drugs = 5))
  refuses("limits.*missing", c(drugs = NA))
  refuses("limits.*above -Inf", c(drugs = -Inf))
  refuses("max_share.*not a percentage", max_share = 92)
  refuses("min_share.*at most `max_share`.*row 2", min_share = c(0, 0.6, 0), max_share = 0.5)
  refuses("people.*at least 0", people = -1)
  refuses("people.*same in all rows.*rows 1 .*, 3", people = 1:3, intervention = c(1, 2, 1))
  refuses("divisible.*TRUE or FALSE", divisible = 2)
  refuses("substitutes.*list", substitutes = 1:2)
  refuses("substitutes\\[\\[2\\]\\].*at most 3", substitutes = list(1:2, 3:4))
  refuses("whole numbers", substitutes = list(c(1, 1.5)))
  refuses("no column \"ratio\"", complements = data.frame(base = 1, dependent = 2))
  refuses("two different", complements = data.frame(base = 1, dependent = 1, ratio = 1))
  refuses("time_limit", time_limit = 0)
  gaps <- transform(clinic, drugs = c(1, NA, 1))
  expect_refused(benefit_package(gaps, gain, c(drugs = 4)), "drugs.*missing.*row 2")
  expect_identical(summary(benefit_package(gaps, gain, c(drugs = Inf)))$used, NA_real_)
  expect_refused(benefit_package(clinic, 1e308, c(drugs = 4)), "effect.*larger units")
})

test_that("a package prints and plots", {
  package <- benefit_package(clinic, gain, c(drugs = 4, nurses = 20, gain = Inf))
  expect_match(printed(package), "total effect of 16; 2 of 3 rows funded.*drugs 4 4 3")
  expect_equal(expect_plots(package)[[1]]$x, c(100, 30))
  expect_refused(plot(benefit_package(clinic, gain, c(drugs = Inf))), "has none")
})

test_that("of equally good packages it gives the cheapest, in any unit and order", {
  withr::local_seed(4)
  subsets <- as.matrix(expand.grid(rep(list(0:1), 7)))
  for (i in 1:20) {
    rows <- data.frame(id = 1:7, gain = sample(0:3, 7, TRUE), cost = sample(-1:6, 7, TRUE))
    solve <- function(order, unit, divisible) {
      scaled <- transform(rows, gain = gain / unit, cost = cost * unit)[order, ]
      benefit_package(scaled, gain, c(cost = 9 * unit), divisible = divisible)$share[order(order)]
    }
    gains <- ifelse(subsets %*% rows$cost <= 9, subsets %*% rows$gain, -Inf)
    whole <- solve(1:7, 1, FALSE)
    expect_equal(sum(whole * rows$gain), max(gains))
    expect_equal(sum(whole * rows$cost), min((subsets %*% rows$cost)[gains == max(gains)]))
    expect_identical(solve(sample(7), 1e5 / 1.035, FALSE), whole)
    expect_equal(solve(sample(7), 1 / 3, TRUE), solve(1:7, 1, TRUE))
  }
  ways <- data.frame(gain = 5, cost = c(3, 2, 4))
  expect_equal(benefit_package(ways, gain, c(cost = 9), intervention = 1)$share, c(0, 1, 0))
})

test_that("whole rows stay whole when time runs out before GLPK has a whole package", {
  skip_on_cran()
  withr::local_seed(5)
  many <- data.frame(effect = runif(5000), a = runif(5000), b = runif(5000), c = runif(5000))
  for (seconds in c(0.001, 0.02)) {
    expect_warning(
      package <- benefit_package(
        many, effect, c(a = 50, b = 50, c = 50), divisible = FALSE, time_limit = seconds
      ),
      "not proved best"
    )
    expect_true(all(package$share %in% 0:1, colSums(many[-1] * package$share) <= 50))
  }
})

test_that("a column of rules that is not used gives a warning", {
  capped <- transform(clinic, max_share = 0.5)
  expect_warning(benefit_package(capped, gain, c(drugs = 4)), "max_share = \"max_share\"")
  expect_no_warning(benefit_package(capped, gain, c(drugs = 4), max_share = 1))
})

test_that("the cheapest of many rows with one effect is proved", {
  set.seed(1)
  rows <- data.frame(drugs = sample(20, 400, TRUE), lives = 1)
  package <- expect_no_warning(benefit_package(rows, lives, c(drugs = 777), divisible = FALSE))
  spent <- cumsum(sort(rows$drugs))
  expect_equal(summary(package)$effect, sum(spent <= 777))
  expect_equal(summary(package)$used, max(spent[spent <= 777]))
})

test_that("units do not choose between whole packages that tie in effect and use", {
  rows <- data.frame(
    cost = c(4, 5, 2, 2, 1, 5, 3), effect = c(2, 2, 1, 1, 1, 3, 1), way = c(3, 1, 1, NA, 3, 1, 2)
  )
  shares <- function(unit) {
    scaled <- transform(rows, cost = cost * unit)
    benefit_package(scaled, effect, c(cost = 5 * unit), intervention = way, divisible = FALSE)$share
  }
  for (unit in c(1e-12 / 7, 1 / 3, pi * 1e9)) expect_identical(shares(unit), shares(1))
})
