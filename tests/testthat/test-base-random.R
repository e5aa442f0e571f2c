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
