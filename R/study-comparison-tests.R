# The tests of compare_methods(). Each *_tests() returns a list of rows of its result.
# They are worked out here because stats' treatment of zeros and ties differs between versions of R.
# Values within `noise` of each other differ only by rounding, and count as ties.

test_row <- function(measure, first, second, estimate, test, outcome) {
  number <- function(x) if (length(x) && !is.na(x)) as.double(x) else NA_real_
  list(
    measure = measure, first = first, second = second, estimate = number(estimate), test = test,
    statistic = number(outcome$statistic), df = number(outcome$parameter),
    p_value = number(outcome$p.value)
  )
}

varies <- function(x, noise = 0) {
  length(x) > 1 && all(is.finite(x)) && diff(range(x)) > max(noise, 1e-13 * abs(x))
}

# The `rank` of each value within its block, tied values sharing their mean, and `ties`, the sum of
# t^3 - t over the sets of t tied values.
tied_ranks <- function(x, noise, block = rep(1L, length(x))) {
  rising <- order(block, x)
  set <- cumsum(c(TRUE, diff(x[rising]) > noise | diff(block[rising]) != 0))
  sizes <- tabulate(set)
  lowest <- sequence(tabulate(block))[!duplicated(set)]
  rank <- replace(numeric(length(x)), rising, (lowest + (sizes - 1) / 2)[set])
  list(rank = rank, ties = precise_sum(sizes^3 - sizes))
}

without_noise <- function(difference, noise) {
  replace(difference, which(abs(difference) <= noise), 0)
}

# Wilcoxon's own rule: zeros are dropped before ranking.
signed_rank_row <- function(measure, first, second, difference, noise) {
  outcome <- if (!anyNA(difference) && any(difference != 0)) {
    signed <- difference[difference != 0]
    rank <- tied_ranks(abs(signed), noise)$rank
    z <- precise_sum(sign(signed) * rank) / sqrt(precise_sum(rank^2))
    list(statistic = z, p.value = 2 * stats::pnorm(-abs(z)))
  }
  test_row(measure, first, second, precise_mean(difference), "Wilcoxon", outcome)
}

t_outcome <- function(t, df) {
  list(statistic = t, parameter = df, p.value = 2 * stats::pt(-abs(t), df))
}

t_row <- function(measure, first, second, difference, noise) {
  mean <- precise_mean(difference)
  count <- length(difference)
  outcome <- if (varies(difference, noise)) {
    t_outcome(mean / sqrt(precise_variance(difference) / count), count - 1)
  }
  test_row(measure, first, second, mean, "t", outcome)
}

# `values` has a column for each respondent, within which its rows are ranked.
friedman_outcome <- function(values, noise) {
  k <- as.double(nrow(values))
  n <- as.double(ncol(values))
  ranked <- tied_ranks(c(values), noise, c(col(values)))
  excess <- precise_row_sums(matrix(ranked$rank, k)) - n * (k + 1) / 2
  statistic <- 12 * precise_sum(excess^2) / (n * k * (k + 1) - ranked$ties / (k - 1))
  p_value <- stats::pchisq(statistic, k - 1, lower.tail = FALSE)
  list(statistic = statistic, parameter = k - 1, p.value = p_value)
}

pearson_outcome <- function(x, y) {
  centred <- function(values) (values - precise_mean(values)) / diff(range(values))
  x <- centred(x)
  y <- centred(y)
  r <- max(-1, min(1, precise_sum(x * y) / sqrt(precise_sum(x^2) * precise_sum(y^2))))
  df <- length(x) - 2
  c(list(estimate = r), t_outcome(r * sqrt(df / (1 - r^2)), df))
}

proportional_matches <- function(times, levels, horizon) {
  known <- rbind(0, horizon, times, deparse.level = 0)
  parents <- parent_positions(levels)
  lower <- known[parents[, 1], , drop = FALSE]
  (times - lower) / (known[parents[, 2], , drop = FALSE] - lower)
}

match_tests <- function(times, levels, horizon) {
  matches <- lapply(times, proportional_matches, levels, horizon)
  noise <- 1e-12
  difference <- without_noise(matches$CE - matches$DM, noise)
  each <- lapply(seq_along(levels), function(i) {
    signed_rank_row(paste("match", level_label(levels[i])), "CEE", "DM", difference[i, ], noise)
  })
  overall <- if (length(levels) > 1) friedman_outcome(difference, noise)
  c(each, list(test_row("matches", "CEE", "DM", precise_mean(difference), "Friedman", overall)))
}

fit_tests <- function(methods, horizon) {
  rows <- function(measure, row, noise, baseline = NULL) {
    values <- c(lapply(methods, `[[`, measure), baseline)
    first <- c("CEE", "CEP", "CEE", if (length(baseline)) names(methods))
    second <- c("DM", "DM", "CEP", rep(names(baseline), length(methods)))
    unname(Map(function(a, b) {
      row(measure, a, b, without_noise(values[[a]] - values[[b]], noise), noise)
    }, first, second))
  }
  c(
    rows("area", signed_rank_row, 1e-12 * horizon, list(linear = horizon / 2)),
    rows("rate", t_row, 1e-12 / horizon, list(zero = 0)),
    rows("error", t_row, 1e-12)
  )
}

retest_tests <- function(times, retests) {
  lapply(names(retests), function(method) {
    again <- retests[[method]]
    repeated <- !is.na(again)
    if (sum(rowSums(repeated) > 0) > 1) {
      ly_abort(c(
        "{.arg {c(DM = 'direct', CE = 'certainty')[method]}_retest} must repeat one level only.",
        i = "Make it NA on the rows of the other levels."
      ))
    }
    first <- times[[method]][repeated]
    testable <- length(first) > 2 && varies(first) && varies(again[repeated])
    outcome <- if (testable) pearson_outcome(first, again[repeated])
    test_row("retest", method, "repeat", outcome$estimate, "Pearson", outcome)
  })
}
