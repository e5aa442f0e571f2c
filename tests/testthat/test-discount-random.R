test_that("factors, spans and their inverse match the closed forms at any constant rate", {
  for_each_seed(100, {
    n <- random_size()
    unit <- random_scale()
    rate <- one_or_all(random_rates(n)) / max(unit, 1)
    discount <- one_of(expm1(rate), discount_exponential(rate))
    duration <- random_years(n) * unit
    start <- one_or_all(random_years(n)) * unit
    expect_close(discount_factor(duration, discount), exp(-rate * duration))
    expect_close(discounted_years(duration, discount, start), decayed_years(rate, duration, start))
    short <- duration / 20
    expect_close(equivalent_years(decayed_years(rate, short), discount), short)
  })
})

test_that("under every family and timing, spans add up and can be turned back into years", {
  for_each_seed(100, {
    from <- unique(sort(c(0, random_years(random_size(41), 20))))
    discount <- one_of(
      sample(discount_twins(), 1)[[1]]$discount,
      discount_stepped(random_rates(length(from)) / 10, from)
    )
    timing <- sample(all_timings[-2], 1)
    n <- random_size()
    first <- random_years(n, 20)
    second <- random_years(n, 20)
    span <- function(duration, start = 0) discounted_years(duration, discount, start, timing)
    expect_close(span(first) + span(second, first), span(first + second), within = 1e-9)
    expect_close(span(equivalent_years(span(first), discount, timing)), span(first), within = 1e-9)
  })
})

test_that("present values are sums of weighted amounts", {
  for_each_seed(60, {
    n <- random_size(257)
    rate <- random_rates(1)
    data <- data.frame(
      key = random_keys(n), amount = random_amounts(n, 250), time = random_years(n, 50),
      duration = one_of(0, random_years(n, 50))
    )
    spread <- ifelse(data$duration > 0, decayed_years(rate, data$duration) / data$duration, 1)
    data$value <- data$amount * exp(-rate * data$time) * spread
    totals <- present_value(data, amount, time, discount_exponential(rate), "key", duration)
    expect_close(
      totals$present_value, by_key(totals, data, function(rows) sum(rows$value)),
      by_key(totals, data, function(rows) sum(abs(rows$value)))
    )
  })
})

test_that("added income is pay until retirement and a pension after, and a loss undoes it", {
  for_each_seed(60, {
    n <- random_size()
    rate <- one_or_all(random_rates(n))
    age <- one_or_all(random_years(n))
    untreated <- random_years(n)
    treated <- random_years(n)
    income <- one_or_all(random_amounts(n))
    pension <- one_or_all(random_shares(n))
    earned <- function(years) {
      pension * decayed_years(rate, years) +
        (1 - pension) * decayed_years(rate, pmin(years, pmax(65 - age, 0)))
    }
    expect_close(
      added_income(age, untreated, treated, income, discount_exponential(rate), pension = pension),
      income * (earned(treated) - earned(untreated)), income * earned(pmax(treated, untreated))
    )
  })
})

test_that("C reads a rate or a known object as the R checks do", {
  for_each_seed(100, {
    rate <- stats::runif(1, -0.5, 0.9)
    discount <- one_of(
      random_rates(random_size()), c(named = rate), 0L, discount_constant(rate),
      discount_exponential(rate), discount_hyperbolic(abs(rate)), discount_green_book(),
      discount_curve(1:2, c(1, 2 + rate))
    )
    timing <- sample(names(timing_offsets), 1)
    expected <- check_discount(discount, timing, TRUE, "discount")
    expect_identical(as_discount(discount, timing, per_row = TRUE), expected)
    read <- function(value) read_discounted(equivalent_years_rules)
    formals(read) <- list(value = 1, discount = discount, timing = timing)
    expect_identical(read()$discount, expected)
  })
})
