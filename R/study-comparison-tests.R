# The tests of compare_methods(). Each function returns a list of rows of its result.

test_row <- function(measure, first, second, estimate, test, outcome) {
  number <- function(x) if (length(x) && !is.na(x)) as.double(x) else NA_real_
  list(
    measure = measure, first = first, second = second, estimate = number(estimate), test = test,
    statistic = number(outcome$statistic), df = number(outcome$parameter),
    p_value = number(outcome$p.value)
  )
}

# The tests of stats stop or warn on data that are constant but for rounding.
varies <- function(x) {
  spread <- if (length(x) > 1) stats::sd(x) / sqrt(length(x))
  isTRUE(is.finite(spread) & spread > 1e-13 * max(abs(x), 0))
}

signed_rank_row <- function(measure, first, second, difference) {
  outcome <- if (!anyNA(difference) && any(difference != 0)) {
    one_sided <- function(side) {
      stats::wilcox.test(difference, alternative = side, exact = FALSE, correct = FALSE)$p.value
    }
    tails <- c(one_sided("less"), one_sided("greater"))
    z <- stats::qnorm(min(tails), lower.tail = tails[1] < tails[2])
    list(statistic = z, p.value = 2 * min(tails))
  }
  test_row(measure, first, second, mean(difference), "Wilcoxon", outcome)
}

t_row <- function(measure, first, second, difference) {
  outcome <- if (varies(difference)) stats::t.test(difference)
  test_row(measure, first, second, mean(difference), "t", outcome)
}

proportional_matches <- function(times, levels, horizon) {
  known <- rbind(0, horizon, times, deparse.level = 0)
  parents <- parent_positions(levels)
  lower <- known[parents[, 1], , drop = FALSE]
  (times - lower) / (known[parents[, 2], , drop = FALSE] - lower)
}

match_tests <- function(times, levels, horizon) {
  matches <- lapply(times, proportional_matches, levels, horizon)
  difference <- round(matches$CE - matches$DM, 12)
  each <- lapply(seq_along(levels), function(i) {
    signed_rank_row(paste("match", level_label(levels[i])), "CEE", "DM", difference[i, ])
  })
  overall <- if (length(levels) > 1) stats::friedman.test(t(difference))
  c(each, list(test_row("matches", "CEE", "DM", mean(difference), "Friedman", overall)))
}

fit_tests <- function(methods, horizon) {
  # Differences below `noise` are rounding errors, and count as ties.
  rows <- function(measure, row, noise, baseline = NULL) {
    values <- c(lapply(methods, `[[`, measure), baseline)
    first <- c("CEE", "CEP", "CEE", if (length(baseline)) names(methods))
    second <- c("DM", "DM", "CEP", rep(names(baseline), length(methods)))
    unname(Map(function(a, b) {
      row(measure, a, b, round((values[[a]] - values[[b]]) / noise) * noise)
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
    outcome <- if (testable) stats::cor.test(first, again[repeated])
    test_row("retest", method, "repeat", outcome$estimate, "Pearson", outcome)
  })
}
