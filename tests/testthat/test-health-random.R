test_that("gains match their formulas at any scale, and a loss is minus the gain", {
  for_each_seed(100, {
    n <- random_size()
    unit <- random_scale()
    years <- function() one_of(random_years(n) * unit, sample(0:9, n, TRUE))
    age <- one_or_all(years())
    untreated <- one_or_all(years())
    treated <- years()
    added <- abs(treated - untreated)
    whole <- age + pmax(treated, untreated)
    twins <- list(
      lives = 1, absolute = added, unit = added / whole, unit_sqrt = sqrt(added / whole),
      unit_log = log1p(added) / log1p(whole),
      discounted = decayed_years(log(1.03), added, pmin(treated, untreated))
    )
    for (measure in names(twins)) {
      expected <- ifelse(added == 0, 0, sign(treated - untreated) * twins[[measure]])
      expect_close(life_gain(age, untreated, treated, measure), expected, abs(expected) + 1e-290)
    }
  })
})

test_that("two cases add the same discounted years at their tie rate", {
  for_each_seed(40, {
    n <- random_size()
    start <- random_years(n, 10)
    early <- 1 / 3 + random_years(n, 10)
    wait <- 1 / 3 + random_years(n, 10)
    late <- pmax(early - wait, 0) + 1 / 3 + random_years(n, 10)
    rate <- log1p(tie_rate(start, start + early, start + wait, start + wait + late))
    expect_close(decayed_years(rate, early), decayed_years(rate, late, wait), within = 1e-9)
  })
})

test_that("spread gains sum to each group's total, within the years that are added", {
  for_each_seed(60, {
    n <- random_size(41)
    years <- function() random_years(n, one_of(5, 1000))
    data <- data.frame(
      key = random_keys(n), gain = random_amounts(n, 250), age = years(), untreated = years(),
      treated = years()
    )
    spread <- spread_gain(data, over = "age", shape = one_of("even", "sqrt"), by = "key")
    keys <- unique(data["key"])
    each <- function(rows, f) by_key(keys, as.data.frame(rows), f)
    expect_close(
      each(spread, function(rows) sum(rows$gain)), each(data, function(rows) sum(rows$gain)),
      each(data, function(rows) sum(abs(rows$gain)))
    )
    expect_close(
      each(spread, function(rows) min(rows$age)),
      each(data, function(rows) floor(min(rows$age + pmin(rows$untreated, rows$treated))))
    )
  })
})

test_that("combined treatments count each added age once", {
  for_each_seed(40, {
    n <- random_size(41)
    data <- data.frame(key = random_keys(n), age = random_years(n), untreated = random_years(n))
    data$treated <- data$untreated + random_years(n)
    covered <- function(rows) {
      from <- rows$age + rows$untreated
      to <- rows$age + rows$treated
      edges <- sort(c(from, to))
      sum(diff(edges)[vapply(edges[-1], function(edge) any(from < edge & edge <= to), NA)])
    }
    joint <- combine_treatments(data, "key")
    expect_close(joint$treated - joint$untreated, by_key(joint, data, covered), 300, 1e-14)
  })
})

test_that("years of burden match the integral of the age weights", {
  for_each_seed(40, {
    n <- random_size()
    twin <- sample(discount_twins(), 1)[[1]]
    weight <- one_or_all(random_shares(n))
    duration <- random_years(n)
    age <- random_years(1)
    share <- random_shares(1)
    height <- function(t) 1 - share + share * 0.1658 * (age + t) * exp(-0.04 * (age + t))
    row <- sample.int(n, 1)
    expect_close(
      yld(weight, duration, age, twin$discount, share)[row],
      rep_len(weight, n)[row] * twin_integral(twin, 0, duration[row], height),
      within = 1e-8
    )
  })
})

test_that("HALYs and their totals match the formula", {
  for_each_seed(60, {
    n <- random_size(257)
    unit <- random_scale()
    data <- data.frame(
      key = random_keys(n), q = random_shares(n), t = random_years(n) * unit,
      people = abs(random_amounts(n, 50))
    )
    data$r <- data$t + random_years(n) * unit
    alpha <- random_shares(1)
    data$haly <- data$q * data$t - alpha * data$r
    expect_close(haly(data$q, data$t, data$r, alpha), data$haly, data$r)
    totals <- population_health(data, q, t, r, alpha, people, by = "key")
    expect_close(
      totals$value, by_key(totals, data, function(rows) sum(rows$people * rows$haly)),
      by_key(totals, data, function(rows) sum(rows$people * rows$r))
    )
  })
})

test_that("a profile's QALYs are those of its spells, one after another", {
  for_each_seed(60, {
    n <- random_size(257)
    rate <- random_rates(1)
    data <- data.frame(
      key = random_keys(n), quality = pmin(random_amounts(n), 1), years = random_years(n, 2)
    )
    spells <- function(rows) {
      rows$quality * decayed_years(rate, rows$years, cumsum(rows$years) - rows$years)
    }
    totals <- qaly_profile(data, quality, years, "key", discount_exponential(rate))
    expect_close(
      totals$discounted_qalys, by_key(totals, data, function(rows) sum(spells(rows))),
      by_key(totals, data, function(rows) sum(abs(spells(rows))))
    )
  })
})

test_that("the area under visits in any order is the sum of their trapezoids", {
  for_each_seed(60, {
    n <- random_size(513)
    data <- unique(data.frame(key = random_keys(n), time = random_years(n) * random_scale(50)))
    data$utility <- pmin(random_amounts(nrow(data), 50), 1)
    area <- function(rows, f = identity) {
      height <- f(rows$utility[order(rows$time)])
      sum(diff(sort(rows$time)) * (height[-1] + height[-nrow(rows)]) / 2)
    }
    areas <- qaly_auc(data, utility, time, by = "key")
    expect_close(
      areas$qalys, by_key(areas, data, area), by_key(areas, data, function(rows) area(rows, abs))
    )
  })
})

test_that("shortfalls and their weights follow from the expected QALYs", {
  table <- invented_tables()
  for_each_seed(30, {
    n <- random_size()
    age <- one_or_all(random_years(n, 90))
    qalys <- random_amounts(n)
    found <- without_our_warnings(qaly_shortfall(table, age, qalys, sex = "male", quality = 0.8))
    lost <- found$expected - qalys
    share <- lost / found$expected
    expect_close(c(found$absolute, found$proportional), c(lost, share))
    severity <- pmax(findInterval(lost, c(12, 18)), findInterval(share, c(0.85, 0.95)))
    expect_close(found$weight, c(1, 1.2, 1.7)[severity + 1])
  })
})

test_that("every measure of health impact is that of the definitions", {
  for_each_seed(80, {
    life <- random_life()
    row <- random_cohort(life)
    time <- random_discounting()
    horizon <- one_of(Inf, Inf, 5, 2.3, 0)
    norms <- one_of(function(age) 1 - (age / 400)^2, function(age) ifelse(age < 2, 0.9, 0.6))
    value <- function(age) 1e5 - 100 * age
    reference <- one_of(NULL, function(age) 60 * exp(-age / 55))
    expected <- twin_impact(row, life, norms, value, reference, time$factor, time$worth, horizon)
    found <- health_impact(
      row, twin_table(life), norms = norms, value = value, reference = reference,
      discount = time$discount, timing = time$timing, horizon = horizon
    )
    # The end of a reference life crosses the steps of a discrete timing within a panel.
    dalys <- if (is.null(reference)) 1e-9 else if (time$timing == "continuous") 1e-6 else 1e-4
    size <- abs(expected) + c(1, 1, 1, 1, 1, 1, 1e5) * 0.01
    within <- c(1e-9, 1e-9, 1e-9, dalys, 1e-9, 1e-6, 1e-9)
    expect_close(unlist(found[names(expected)]), expected, size, within)
  })
})

test_that("a population's power of HALYs is the sum of each person's", {
  for_each_seed(30, {
    n <- random_size()
    people <- data.frame(quality = random_shares(n), lifetime = random_years(n))
    people$reference <- people$lifetime + random_years(n)
    power <- one_of(0.5, 1, 2, 1 / 3)
    found <- population_health(
      people, quality, lifetime, reference, family = "power_haly", power = power
    )
    expect_close(found$value, sum((people$quality * people$lifetime)^power))
  })
})

test_that("ede() and equity_impact() agree with the formulas, and the best with a fine grid", {
  for_each_seed(60, {
    p <- random_equity_problem(sample(6, 1))
    gain <- p$gain / 4
    scale <- random_scale(50)
    worth <- function(e) plain_ede_gain(gain, p$groups, e, p$index)
    expect_close(
      ede(p$groups$health, p$aversion, p$groups$people * scale, p$index),
      plain_ede(p$groups$health, p$aversion, p$groups$people, p$index)
    )
    rows <- equity_rows(gain * scale)
    groups <- transform(p$groups, people = people * scale)
    found <- equity_impact(rows, groups, unique(c(p$aversion, 0, 12)), index = p$index)
    size <- sum(abs(gain)) * sum(p$groups$people) / min(p$groups$people)
    own <- found[found$aversion == p$aversion, ]
    expect_close(own$net_ede / scale, worth(p$aversion), size)
    expect_close(own$equity / scale, worth(p$aversion) - colSums(gain), size)

    best <- summary(found)
    grid <- c(seq(0, 12, 0.4), best$from, best$to[-nrow(best)])
    leader <- c(best$programme[findInterval(utils::head(grid, 31), best$from)], best$programme)
    leader <- c(leader, best$programme[-nrow(best)])
    behind <- mapply(function(e, k) max(worth(e)) - worth(e)[k], grid, leader)
    expect_lte(max(behind), 1e-11 * size)
    shuffled <- equity_impact(
      rows[sample(nrow(rows)), ], groups[sample(nrow(groups)), ], unique(found$aversion),
      index = p$index
    )
    expect_identical(shuffled, found)
  })
})
