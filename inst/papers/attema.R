# The numbers printed in Attema AE, Bleichrodt H, Wakker PP (2012), Med Decis Making 32:583-593,
# beside ours. vignette("attema") lists `results`, and the package's tests check them.

library(lifeyears)

# `printed` has `decimals` places. Ours must round to it, or come `within` a stated distance, or
# round to the `corrected` values.
compared <- function(ours, printed, decimals, within = NULL, corrected = NULL) {
  status <- if (length(within)) "approached" else "reproduced"
  list(
    ours = unname(ours), printed = printed, decimals = decimals,
    status = if (length(corrected)) "corrected" else status,
    expected = if (length(corrected)) corrected else printed,
    within = if (length(within)) within else 0.5 * 10^-decimals
  )
}

# The paper's "3%" is a factor of 0.97 a year, from the second year on.
worth <- function(from, to) {
  discounted_years(to - from, discount_constant(1 / 0.97 - 1), from, timing = "start")
}
quality <- c(1, 1 / 2, 3 / 4, 1 / 2, 1 / 2)

periods <- data.frame(from = c(0, 100, 260), to = c(100, 260, 510))
days <- equal_periods(periods, "from", "to", worth = 0.25)
spells <- data.frame(days = periods$to, known = c(NA, tto_utility(100, 260, days), NA))
losses <- equal_losses(spells, 0, "days", discount_measured(days), quality = "known")

# Table 1 prints 100 (1 - exp(-r)). Its DM and CEE rows give back the median answers.
level <- c(1, 2, 4, 6, 7) / 8
median_times <- function(percent) {
  discount <- discount_exponential(-log(1 - percent / 100))
  equivalent_years(level * discounted_years(50, discount), discount)
}
medians <- data.frame(
  level,
  dm = median_times(c(2.8, 3.5, 3.5, 3.5, 3.9)), ce = median_times(c(8.5, 7.8, 5.3, 5.0, 4.5))
)
curves <- list(
  CEE = certainty_equivalents(medians, time = "ce", horizon = 50),
  DM = direct_method(medians, time = "dm", horizon = 50),
  CEP = certainty_equivalents(medians, time = "ce", horizon = 50, weight = 0.42)
)
fits <- do.call(rbind, lapply(curves, function(curve) as.data.frame(fit_discount(curve))))
prospect_rates <- implied_rate(curves$CEP$time, curves$CEP$utility, 50)[2:6]

printed_area <- function(time) 50 - 50 * sum(c(2, 3, 4, 3, 2) / 16 * time / 50)
straight <- direct_method(data.frame(level, time = 50 * level), horizon = 50)

# Everyone's CEE area exceeds their CEP area, so any 67 respondents give the same z.
anyone <- expand.grid(level = level, id = 1:67)
anyone$time <- 50 * anyone$level^(1 + anyone$id / 100)
anyone$other <- 50 * anyone$level^(1 + anyone$id / 40)
tests <- compare_methods(anyone, "level", "time", "other", horizon = 50, by = "id")
pair <- tests$measure == "area" & paste(tests$first, tests$second) %in% c("CEE CEP", "CEP CEE")

results <- list(
  "Equations 1 and 4: QALYs, and discounted" = compared(
    c(sum(quality), sum(quality * worth(0:4, 1:5))), c(3.25, 3.09), 2
  ),
  "Equation 2: time trade-off" = compared(tto_utility(8, 10), 0.8, 1),
  "U[5, 10] and U[0, 10]" = compared(c(worth(5, 10), worth(0, 10)), c(4.04, 8.75), 2),
  "Figure 3: utility of 100, 260 and 510 days" = compared(days$utility[-1], 1:3 / 4, 2),
  "Loss in poor health over that in mediocre, fair" = compared(
    losses$relative_loss[1] / losses$relative_loss[2:3], c(2, 3), 0
  ),
  "Quality of mediocre health" = compared(losses$quality[2], 0.5, 1),
  "Rates fitted to the medians: CEE, DM, CEP" = compared(fits$rate, c(0.056, 0.036, 0.036), 3),
  "Size of z, areas of CEE against CEP" = compared(abs(tests$statistic[pair]), 7.115, 3),
  "Table 1, CEP row (%)" = compared(
    -100 * expm1(-prospect_rates), c(4.5, 5.0, 3.8, 3.4, 2.7), 1,
    within = 0.06
  ),
  "Quality of poor and of fair health" = compared(
    losses$quality[-2], c(0.25, 0.75), 2,
    corrected = c(0, 2 / 3)
  ),
  "Area under a straight line, by its formula" = compared(
    fit_discount(straight)$area, printed_area(50 * level), 3,
    corrected = 25
  ),
  "P of Friedman's statistic, 11.570" = compared(
    stats::pchisq(11.57, tests$df[tests$measure == "matches"], lower.tail = FALSE), 0.04, 2,
    corrected = 0.02
  )
)
