simulated_study <- function(count = 67) {
  withr::local_seed(3)
  study <- expand.grid(level = paper_levels, id = seq_len(count))
  answers <- function(shape) {
    c(replicate(count, 50 * cumsum(prop.table(stats::rgamma(6, shape)))[1:5]))
  }
  study$dm <- answers(c(4, 4, 8, 12, 8, 14))
  study$ce <- answers(c(2, 2, 6, 10, 10, 16))
  study$again <- ifelse(study$level == 0.5, study$dm + stats::runif(5 * count, 0, 6), NA)
  study
}

compare_study <- function(study, ...) compare_methods(study, "level", "dm", "ce", 50, "id", ...)

test_that("proportional matches are equations 14a to 14e, under stats' tests", {
  study <- simulated_study()
  matches <- function(time) {
    x <- matrix(time, ncol = 5, byrow = TRUE)
    cbind(
      x[, 3] / 50, x[, 2] / x[, 3], (x[, 4] - x[, 3]) / (50 - x[, 3]), x[, 1] / x[, 2],
      (x[, 5] - x[, 4]) / (50 - x[, 4])
    )
  }
  difference <- matches(study$ce) - matches(study$dm)
  tests <- compare_study(study[335:1, ])
  expect_equal(tests$measure[1:5], paste("match", c("1/2", "1/4", "3/4", "1/8", "7/8")))
  expect_equal(tests$estimate[1:5], colMeans(difference))
  for (i in 1:5) {
    test <- stats::wilcox.test(difference[, i], exact = FALSE, correct = FALSE)
    expect_equal(tests$p_value[i], test$p.value)
    expect_equal(tests$statistic[i], (test$statistic[[1]] - 67 * 17) / sqrt(67 * 68 * 135 / 24))
  }
  expect_equal(tests$p_value[6], stats::friedman.test(difference)$p.value)
})

test_that("areas, rates, errors and retests agree with the separate functions", {
  study <- simulated_study()
  tests <- compare_study(study, direct_retest = "again")
  row <- function(measure, first, second) {
    tests[tests$measure == measure & tests$first == first & tests$second == second, ]
  }
  curves <- certainty_equivalents(study, level, ce, 50, 0.42, "id")
  cep <- fit_discount(curves, by = "id")
  dm <- fit_discount(direct_method(study, level, dm, 50, "id"), by = "id")
  t_value <- function(x) mean(x) / stats::sd(x) * sqrt(67)
  expect_equal(row("rate", "CEP", "DM")$statistic, t_value(cep$rate - dm$rate))
  expect_equal(row("rate", "DM", "zero")$statistic, t_value(dm$rate))
  expect_equal(row("error", "CEP", "DM")$statistic, t_value(cep$rmse - dm$rmse))
  expect_equal(row("area", "DM", "linear")$estimate, mean(dm$area) - 25)
  # The paper's z for this pair, which any 67 respondents give.
  expect_near(row("area", "CEE", "CEP")$statistic, 7.115, 5e-4)

  half <- study[study$level == 0.5, ]
  methods <- summary(tests)
  expect_equal(methods$retest, c(stats::cor(half$dm, half$again), NA, NA))
  expect_equal(methods$variance[1:2], c(stats::var(half$dm), stats::var(half$ce)))
  expect_equal(methods$curve_rate[3], fit_discount(summary(curves))$rate)
  expect_equal(methods$error[1], stats::median(dm$rmse) * sqrt(5 / 4))
  expect_match(printed(tests), "67 respondents.*Pearson")
  expect_length(expect_plots(tests)[[2]]$x, 21)
  expect_equal(sum(expect_plots(tests, type = "rates")[[1]]$count), 3 * 67)
})

test_that("respondents with a problem are left out and named", {
  study <- simulated_study(10)
  study$ce[7] <- 49.9
  tests <- with_warning(compare_study(study[-1, ]), "order for id = 2.*Missing answers for id = 1")
  expect_equal(tests$p_value, compare_study(study[study$id > 2, ])$p_value)
  expect_match(printed(tests), "8 respondents \\(2 more left out\\)")
})

test_that("data that support no test give NA, and unusable data are refused", {
  same <- transform(exact_answers(rep(0.03, 3)), dm = time, ce = time)
  tests <- expect_silent(compare_study(same, direct_retest = ifelse(same$level == 0.5, 9, NA)))
  expect_true(all(is.na(tests$p_value[tests$test != "Wilcoxon" | tests$estimate %in% 0])))
  study <- simulated_study(5)
  expect_equal(compare_study(study[study$level == 0.5, ])$measure[1], "match 1/2")
  expect_refused(compare_study(study[study$level != 0.25, ]), "lacks 1/4")
  expect_refused(compare_study(study[1:5, ]), "at least 2 respondents")
  expect_refused(compare_study(study, certainty_retest = "dm"), "`certainty_retest`.*one level")
})

test_that("signed ranks drop zeros and share ties, whatever the rounding", {
  # Without the zeros, the ranks are 1.5, -1.5, 3, 4.5, 4.5 and -6.
  difference <- c(0, 0, 1, -1, 2, 3, 3, -4)
  z <- 6 / sqrt(2 * 1.5^2 + 3^2 + 2 * 4.5^2 + 6^2)
  for (unit in c(1, 1 / 3, 12, 365.25)) {
    study <- data.frame(id = 1:8, level = 0.5, dm = (11:18) * unit)
    study$ce <- (11:18 + difference) * unit
    tests <- compare_methods(study, level, dm, ce, 50 * unit, "id")
    expect_equal(c(tests$statistic[1], tests$p_value[1]), c(z, 2 * stats::pnorm(-z)))
  }
})

test_that("tests on whole years are the same in any units and order", {
  withr::local_seed(1)
  study <- expand.grid(level = 1:3 / 4, id = 1:40)
  answers <- function() c(replicate(40, sort(sample(1:7, 3)))) * 4
  study <- cbind(study, dm = answers(), ce = answers())
  tests <- compare_methods(study, level, dm, ce, 32, "id")
  # 840 times a match is a whole number, so these ties are exact.
  matches <- function(time) {
    x <- matrix(time, ncol = 3, byrow = TRUE)
    round(840 * cbind(x[, 2] / 32, x[, 1] / x[, 2], (x[, 3] - x[, 2]) / (32 - x[, 2])))
  }
  friedman <- stats::friedman.test(matches(study$ce) - matches(study$dm))
  expect_equal(tests$statistic[4], friedman$statistic[[1]])
  for (unit in c(1 / 7, 12, 365.25)) {
    other <- compare_methods(shuffle_rows(study), level, dm * unit, ce * unit, 32 * unit, "id")
    expect_equal(other$p_value, tests$p_value)
  }
})

test_that("a method has one colour in every figure", {
  skip_on_cran()
  study <- exact_answers(1:4 / 100)
  comparison <- compare_methods(study, level, time, time^2 / 50, 50, "id")
  colours <- function(x, ...) {
    expect_plots(x, ...)
    scale <- ggplot2::ggplot_build(ggplot2::autoplot(x, ...))$plot$scales$get_scales("colour")
    unname(scale$map(c("DM", "CEP")))
  }
  two <- transform(exact_answers(1:2 / 100), method = c("CEP", "DM")[id])
  expected <- unname(plot_colours[c("blue", "green")])
  expect_identical(colours(comparison), expected)
  expect_identical(colours(comparison, type = "rates"), expected)
  expect_identical(colours(direct_method(two, horizon = 50, by = "method")), expected)
})
