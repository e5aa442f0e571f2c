test_that("keys of every type and range group their own rows", {
  for_each_seed(60, {
    n <- random_size()
    data <- data.frame(key = random_keys(n), amount = sample(100, n, TRUE))
    totals <- present_value(data, amount, 0, 0, by = "key")
    expect_identical(totals$key, sort(unique(data$key), method = "radix"))
    expect_close(totals$present_value, by_key(totals, data, function(rows) sum(rows$amount)), 0)
  })
})

test_that("one number out of range is found wherever it stands", {
  for_each_seed(30, {
    n <- one_of(random_size(), random_size(), 2^18 + sample(-1:1, 1))
    data <- data.frame(time = rep_len(abs(random_amounts(min(n, 100), 290)), n))
    expect_close(present_value(data, 1, time, 0)$present_value, n)
    row <- one_of(1, n, ceiling(n / 2), sample.int(n, 1))
    data$time[row] <- one_of(-1e-300, -1e300, NA, NaN, Inf)
    error <- expect_refused(present_value(data, 1, time, 0), "time")
    if (n > 1) expect_equal(error$rows, row)
  })
})

test_that("sums lose nothing to large terms that cancel", {
  for_each_seed(60, {
    rows <- random_size(41)
    unit <- random_scale(250)
    small <- matrix(sample(-9:9, rows * random_size(257), TRUE), rows)
    large <- matrix(random_numbers(length(small)) * 1e9, rows) * unit
    terms <- cbind(large, small * unit, -large)
    size <- 10 * length(small) * unit
    expect_close(precise_row_sums(terms), rowSums(small) * unit, size, 1e-14)
    expect_close(precise_col_sums(t(terms)), rowSums(small) * unit, size, 1e-14)
    running <- precise_cumsum(c(large, -large, small * unit))[-seq_len(2 * length(large))]
    expect_close(running, cumsum(small) * unit, size, 1e-14)
  })
})

test_that("a result is whole until any one of its values changes", {
  for_each_seed(40, {
    n <- random_size()
    data <- data.frame(strategy = seq_len(n), cost = random_amounts(n), effect = random_amounts(n))
    result <- without_our_warnings(icer_table(data))
    expect_true(is_whole_result(unserialize(serialize(result, NULL))))
    row <- sample.int(n, 1)
    column <- one_of("cost", "effect", "status")
    value <- result[[column]][row]
    changed <- if (column == "status") "other" else if (value == 0) 5e-324 else value * (1 + 2^-52)
    data.table::set(result, row, column, changed)
    expect_false(is_whole_result(result))
  })
})

test_that("rules and check_numbers() refuse just what plain comparisons refuse", {
  for_each_seed(100, {
    x <- one_of(random_numbers(random_size()), sample(-3:6, random_size(), TRUE))
    x[sample(length(x), 1)] <- one_of(x[1], x[1], NA, Inf, -Inf)
    low <- one_of(min(x, 0, na.rm = TRUE), -3, -1e9)
    high <- one_of(max(x, 0, na.rm = TRUE), 6, 1e9)
    open <- one_of(TRUE, FALSE)
    settings <- c(
      if (open) list(above = low, below = high) else list(min = low, max = high),
      allow_na = one_of(TRUE, FALSE), allow_infinite = one_of(TRUE, FALSE)
    )
    inside <- if (open) x > low & x < high else x >= low & x <= high
    sound <- all(inside, na.rm = TRUE) && (settings$allow_na || !anyNA(x)) &&
      (settings$allow_infinite || !any(is.infinite(x)))
    rules <- argument_rules(x = do.call(numbers_rule, settings))
    expected <- if (sound) as.double(x)
    refused <- function(error) NULL
    read <- function(x) read_arguments(rules)
    expect_identical(tryCatch(read(x)$x, lifeyears_error = refused), expected)
    expect_identical((function(x) bare_arguments(rules))(x)$x, expected)
    expect_identical(
      tryCatch(check_by_rule(x, "x", rules$rules$x), lifeyears_error = refused), expected
    )
    threads <- sample(2000, 1)
    withr::with_options(
      list(lifeyears.threads = one_of(threads, as.double(threads))),
      expect_identical(thread_count(), min(threads, 1024L))
    )
  })
})
