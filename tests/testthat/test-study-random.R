test_that("certainty equivalents chain their gambles", {
  for_each_seed(30, {
    weight <- one_of(0.42, 1 / 3, 0.5, 1e-9, 1 - 1e-9)
    twin <- function(level) {
      if (level %in% 0:1) {
        return(level)
      }
      if (level < 0.5) weight * twin(2 * level) else weight + (1 - weight) * twin(2 * level - 1)
    }
    data <- data.frame(level = sample(63, random_size(41)) / 64)
    horizon <- random_scale()
    curve <- without_our_warnings(
      certainty_equivalents(data, level, level * horizon, horizon, weight = weight)
    )
    expect_close(curve$utility, vapply(c(0, sort(data$level), 1), twin, 1))
  })
})

test_that("a rate comes back from the points of its curve, in any unit of time", {
  for_each_seed(40, {
    people <- random_size(257)
    horizon <- random_scale()
    steepness <- pmax(pmin(random_numbers(people), 8), -8)
    data <- expand.grid(share = c(0, sample(20, random_size(8)) / 21, 1), key = seq_len(people))
    data$time <- data$share * horizon
    data$utility <- with(data, decayed_years(steepness[key], share)) /
      decayed_years(steepness[data$key], 1)
    inner <- data[!data$share %in% 0:1, ]
    rates <- implied_rate(inner$time, inner$utility, horizon)
    expect_close(rates * horizon, steepness[inner$key], 1, 1e-8)
    fits <- fit_discount(shuffle_rows(data), by = "key")
    expect_close(fits$rate * horizon, steepness, 1, 1e-6)
  })
})

test_that("a time trade-off is a ratio of discounted spans, under a rate or a measured curve", {
  for_each_seed(60, {
    n <- random_size()
    impaired <- 1 / 3 + random_years(n, 20)
    lead <- one_or_all(random_years(n, 20))
    healthy <- (lead + impaired) * random_shares(n)
    expect_ratio <- function(actual, total) {
      whole <- total(lead + impaired) - total(lead)
      size <- total(lead + impaired) / whole
      expect_close(actual, (total(healthy) - total(lead)) / whole, size * (1 + abs(actual)))
    }
    rate <- one_or_all(random_rates(n)) / 10
    expect_ratio(
      tto_utility(healthy, impaired, discount_exponential(rate), lead),
      function(years) decayed_years(rate, years)
    )
    points <- random_size(41)
    curve <- data.frame(
      time = c(0, sort(sample(149, points)) / 3, 50),
      utility = c(0, sort(sample(97, points)) / 98, 1)
    )
    timing <- sample(all_timings, 1)
    discount <- discount_curve(curve$time, curve$utility)
    expect_ratio(
      tto_utility(healthy, impaired, shuffle_rows(curve), lead, timing),
      function(years) discounted_years(years, discount, timing = timing)
    )
  })
})
