# Invented risks by age, with years in which nobody dies, or next to nobody.
random_risks <- function(n) pmin(random_shares(n), 0.9) * one_of(1, 0.1, 1e-6)

test_that("life expectancy is the area under the survivors, in each of several tables", {
  for_each_seed(60, {
    first <- one_of(0, 18, 900)
    sizes <- replicate(one_of(1, 3), random_size(41))
    risks <- lapply(sizes, function(n) c(random_risks(n - 1), 1))
    data <- data.frame(
      key = rep(seq_along(sizes), sizes), age = first + sequence(sizes) - 1, qx = unlist(risks)
    )
    tables <- without_our_warnings(life_table(shuffle_rows(data), by = "key", close = "truncate"))
    key <- sample.int(length(sizes), 1)
    age <- first + random_shares(random_size(257)) * (sizes[key] - 0.5)
    survivors <- twin_survivors(first, risks[[key]])
    area <- function(from) {
      edges <- c(from, (floor(from) + 1):(first + sizes[key]))
      sum(diff(edges) * (survivors(edges[-1]) + survivors(edges[-length(edges)])) / 2)
    }
    expected <- vapply(age, area, 1) / survivors(age)
    quality <- one_of(1, 1 / 3, 1e-200, -1e100)
    weight <- one_of(quality, function(age) quality + 0 * age)
    years <- without_our_warnings(
      life_expectancy(tables, age, key = key, quality = weight, timing = sample(all_timings, 1))
    )
    expect_close(years, quality * expected, within = 1e-9)
  })
})

test_that("an abridged table keeps its risks, and its life expectancies at the start of each row", {
  for_each_seed(40, {
    n <- random_size(17) + 1
    width <- sample(c(1, 4, 5, 10, 50), n, TRUE)
    data <- data.frame(age = cumsum(width) - width, width, qx = c(random_risks(n - 1), 1 / 3))
    table <- without_our_warnings(
      life_table(shuffle_rows(data), width = width, close = one_of("constant_hazard", "truncate"))
    )
    rows <- order(table$age)
    expect_close(table$lx[rows], 1e5 * cumprod(c(1, 1 - data$qx[-n])))
    expect_close(without_our_warnings(life_expectancy(table, table$age)), table$ex, within = 1e-8)
    table$qx[rows[1]] <- 0.95
    expect_error(life_expectancy(table, 0), class = "lifeyears_error")
  })
})

test_that("a quality path is the product of its losses, and has the area that was asked for", {
  for_each_seed(60, {
    from <- unique(sort(random_years(random_size(41))))
    decline <- random_shares(length(from)) / 30
    drop <- random_shares(length(from)) / 30
    twin <- function(age) {
      passed <- pmax(pmin(age, c(from[-1], Inf)) - from, 0)
      prod((1 - decline)^passed * (1 - drop * (age > from)))
    }
    age <- c(from, random_years(random_size(257)))
    expect_close(predict(quality_path(from, decline, drop), age), vapply(age, twin, 1))

    end <- 1 + random_years(1)
    edges <- c(0, from[from > 0 & from < end], end)
    rate <- -log1p(-c(0, decline)[findInterval(edges[-length(edges)], from) + 1])
    area <- sum(vapply(edges[-1], twin, 1) * decayed_years(-rate, diff(edges)))
    expect_close(quality_path(from, decline, drop, area = area)$end, end, within = 1e-9)
  })
})

test_that("past the last age a constant hazard holds, however old the person or high the rate", {
  for_each_seed(60, {
    hazard <- one_of(1 / 3, 1e-3, 1.9, 50)
    table <- without_our_warnings(life_table(data.frame(age = 0:2, mx = c(0.01, 0, hazard))))
    n <- random_size(257)
    age <- 2 + random_years(n, 100)
    rate <- abs(one_or_all(random_rates(n)))
    weight <- one_of(1, function(age) 1 + 0 * age)
    years <- without_our_warnings(
      life_expectancy(table, age, quality = weight, discount = discount_exponential(rate))
    )
    expect_close(years, rep_len(1 / (hazard + rate), n), within = 1e-9)
    expect_error(life_expectancy(table, one_of(1e10, 1e300, -1e-300)), class = "lifeyears_error")
  })
})

test_that("the life expectancy under a rising hazard is the integral of Gompertz's survivors", {
  for_each_seed(20, {
    hazard <- pmax(abs(random_numbers(random_size(17))) * one_of(1, 1e-3, 1e-6), 1e-6)
    slope <- one_of(0.08, 0.12, 1 / 7)
    twin <- function(start) {
      survivors <- function(t) exp(-start * expm1(slope * t) / slope)
      stats::integrate(survivors, 0, log1p(40 * slope / start) / slope, rel.tol = 1e-9)$value
    }
    years <- .Call(ly_ageing_expectancies, hazard, slope)
    expect_close(years, vapply(hazard, twin, 1), within = 1e-4)
  })
})

test_that("each person's own ratio and horizon agree with quadrature, under every discount", {
  twins <- discount_twins()
  for_each_seed(40, {
    first <- one_of(0, 18)
    risk <- random_risks(one_of(1, 4, 12))
    hazard <- one_of(NULL, 2)
    rates <- data.frame(age = first + seq_len(length(risk) + length(hazard)) - 1)
    rates$mx <- c(risk / (1 - risk / 2), hazard)
    table <- life_table(rates, close = if (is.null(hazard)) "truncate" else "constant_hazard")
    age <- first + random_shares(3) * (nrow(rates) - 0.5)
    smr <- sample(c(0.5, 1, 4 / 3, 2), 3, TRUE)
    horizon <- ifelse(stats::runif(3) < 0.4, Inf, random_years(3, 15))
    twin <- sample(twins, 1)[[1]]
    timing <- sample(all_timings, 1)
    jump <- first + stats::runif(1, 0, 8)
    weight <- one_of(NULL, function(age) 0.99^age, function(age) ifelse(age < jump, 0.9, -age / 50))
    one <- function(age, smr, horizon) {
      survivors <- twin_survivors(first, 1 - (1 - risk)^smr, if (length(hazard)) smr * hazard)
      at <- weight %||% function(age) 1
      twin_life_years(survivors, age, twin, at, timing, horizon = min(horizon, 45), breaks = jump)
    }
    years <- life_expectancy(
      table, age,
      quality = weight %||% 1, discount = twin$discount, timing = timing, smr = smr,
      horizon = horizon
    )
    expected <- mapply(one, age, smr, horizon)
    expect_close(years, expected, 1 + abs(expected), within = 1e-8)
  })
})

test_that("a crowd with one ratio and horizon gets what its people get alone, in any order", {
  twins <- discount_twins()
  tables <- invented_tables()
  for_each_seed(30, {
    n <- one_of(2, 27, 600, 3000)
    age <- one_of(0, 60, 99) + one_of(random_years(n, 3), stats::runif(n, 0, 2))
    sex <- sample(c("female", "male", NA), n, TRUE, c(10, 10, 1))
    settings <- list(
      quality = one_of(1, quality_norms, function(age) as.numeric(age < 61.3)),
      discount = sample(twins, 1)[[1]]$discount, timing = sample(all_timings, 1),
      horizon = one_of(Inf, 10, 7 / 3, 0)
    )
    smr <- one_of(1, 0.5, 25)
    years <- function(rows, smr) {
      rlang::inject(life_expectancy(tables, age[rows], sex = sex[rows], smr = smr, !!!settings))
    }
    crowd <- years(seq_len(n), smr)
    expect_identical(rev(years(n:1, smr)), crowd)
    rows <- sample.int(n, min(n, 100))
    expect_close(crowd[rows], years(rows, rep(smr, length(rows))), within = 1e-8)
  })
})

test_that("the norms are the published parabola, down to 0", {
  for_each_seed(30, {
    n <- random_size()
    age <- one_or_all(c(random_years(n - 1, 200), one_of(NA, 1e200)))
    sex <- one_or_all(sample(c("female", "male", one_of("male", "M", NA)), n, TRUE))
    expected <- 0.9508566 + 0.0212126 * (sex != "female") - 0.0002587 * age - 0.0000332 * age^2
    expect_close(quality_norms(age, one_of(sex, factor(sex))), pmax(expected, 0), 1)
  })
})

test_that("single keys of any type pick the table that they pick in a vector, or fail alike", {
  for_each_seed(40, {
    keys <- unique(data.frame(first = random_keys(5), second = random_keys(5)))
    data <- cbind(keys, age = 0, mx = 1 / seq_len(nrow(keys)))
    tables <- life_table(data, by = names(keys), close = "constant_hazard")
    row <- sample.int(nrow(keys), 1)
    found <- life_expectancy(tables, 1, first = keys$first[row], second = keys$second[row])
    expect_equal(found, row)

    given <- lapply(keys, function(key) one_of(sample(c(key, key), 1), key[1], NA, "key1", 1))
    given <- given[one_of(1:2, 2:1, 1, c(1, 1, 2), integer())]
    age <- one_of(1, 1, NA, 131, -1)
    years <- function(keys) {
      call <- rlang::call2(life_expectancy, tables, age, !!!keys)
      tryCatch(eval(call)[1], lifeyears_error = function(error) "refused")
    }
    expect_equal(years(given), years(lapply(given, rep, 2)))
  })
})
