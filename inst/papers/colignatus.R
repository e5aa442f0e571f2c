# The numbers printed in Colignatus T (2003), On the value of life, MPRA paper 102535, beside ours.
# vignette("colignatus") lists what this script records, and the package's tests check it.

library(lifeyears)
record <- new.env()

# Records a comparison under its place in the paper. `ours` is a vector or a table, and `printed`
# holds the paper's values row by row, rounded to `decimals` (by default, to 6 significant digits).
# An approached result states its relative tolerance, and a corrected one the right values.
beside <- function(result, ours, printed, decimals = NULL, approached = NULL, corrected = NULL) {
  ours <- c(t(unname(ours)))
  stopifnot(length(printed) == length(ours))
  printed <- unname(printed)
  if (is.null(decimals)) decimals <- 5 - floor(log10(abs(printed)))
  decimals <- rep_len(as.integer(decimals), length(ours))
  status <- if (length(approached)) "approached" else "reproduced"
  record$results[[result]] <- list(
    ours = ours, printed = printed, decimals = decimals,
    status = if (length(corrected)) "corrected" else status,
    expected = if (length(corrected)) corrected else printed,
    within = if (length(approached)) approached * abs(printed) else 0.5 * 10^-decimals
  )
}

root <- discount_power(0.5)
beside("Summary: square-root values", c(
  "100 years" = discounted_years(100, root), "25 years" = discounted_years(25, root),
  "a boy" = life_gain(0, 0, 75.94), "a girl" = life_gain(0, 0, 80.71),
  "25% of a life" = life_gain(75, 0, 25), "81% of a life" = life_gain(19, 0, 81)
), c(10, 5, 1, 1, 0.5, 0.9), 2)

expectancy <- c(
  "male, 0" = 75.94, "female, 0" = 80.71, "both, 0" = 78.35,
  "male, 65" = 15.78, "female, 65" = 19.3, "both, 65" = 17.61
)
at_3 <- setNames(discounted_years(expectancy, 0.03), names(expectancy))
beside("1.1: life expectancy at 3%", at_3, c(30.25, 30.72, 30.49, 12.61, 14.71, 13.73), 2)

beside("1.1: a baby against a pensioner, screening, and fewer boys", c(
  "boy over man of 65" = at_3[[1]] / at_3[[4]], 100 * 1000 / round(at_3[4:6], 2),
  "years from 499 more girls in 1000" = round(expectancy[[2]] - expectancy[[1]]) * 499 / 1000
), c(2.4, 7930.21, 6798.1, 7283.32, 2.5), c(1, 2, 2, 2, 1))

twenty <- setNames(discounted_years(20, c(0.05, 0.25), timing = "end"), c("5%", "25%"))
beside("2: twenty more years", twenty, c(12.5, 4), 1)

scaled <- function(x) 10 * x / x[length(x)]
misfit <- function(rate) {
  sum((scaled(discounted_years(1:100, rate, timing = "end")) - scaled(log(1:100)))^2)
}
best <- c("rate, %" = 100 * optimise(misfit, c(0.001, 0.3))$minimum)
beside("2: the discount rate closest to the logarithm, %", best, 7, 1, corrected = 4.8)

young_and_old <- function(measure, added) {
  gain <- life_gain(c(16, 60), 0, added, measure)
  c("at 16" = gain[1], "at 60" = gain[2], ratio = gain[1] / gain[2])
}
four <- c("absolute", "relative", "unit", "unit_sqrt")
beside("3.1: six more years", t(sapply(four, young_and_old, 6)), c(
  6, 6, 1, 0.375, 0.1, 3.75, 0.27, 0.09, 3, 0.52, 0.3, 1.73
), c(2, 2, 2, 3, rep(2, 8)))

cure <- t(sapply(four, young_and_old, c(62.97, 21.62)))
beside("3.1: a cure", cure[1:3, ], c(62.97, 21.62, 2.91, 3.94, 0.36, 10.92, 0.8, 0.26, 3.01), 2)
beside("3.1: a cure, unit square root", cure[4, ], c(0.89, 0.51, 1.73), 2, approached = 0.01)

relative <- setNames(100 * life_gain(30, c(20, 0), 30, "relative"), c("d = 20", "d = 0"))
beside("3.2: range of the relative measure, %", relative, c(33, 100), 0, corrected = c(20, 100))

ranges <- function(measure) {
  widest <- gain_range(data.frame(age = 30), "age", 3, 7, 8, 12, measure, timing = "end")
  inner <- life_gain(30, c(3, 7), c(3 + 8, 7 + 12), measure, timing = "end")
  c(unlist(widest[c("gain_min", "gain_max")]), "both low" = inner[1], "both high" = inner[2])
}
measures <- c("absolute", "discounted", "relative", "unit", "unit_sqrt")
beside("5.4: ranges of the gain", t(sapply(measures, ranges)), c(
  8, 12, 8, 12,
  5.70765, 9.10932, 6.42401, 8.09352,
  0.216216, 0.363636, 0.242424, 0.324324,
  0.177778, 0.266667, 0.195122, 0.244898,
  0.421637, 0.516398, 0.441726, 0.494872
))

beside("A: a child and two adults", c(
  "5 years at 6" = life_gain(6, 0.25, 5.25), "15 years at 30" = life_gain(30, 10, 25),
  "40 years at 30" = life_gain(30, 10, 50)
), c(0.666667, 0.522233, 0.707107))

nine <- data.frame(quality = c(1, 0.8, 0.6, 0.4, 1, 0.5, 1, 0.4, 0.3))
figure_1 <- qaly_profile(nine, quality)
totals <- with(figure_1, c(calendar = years, normal = qalys, lost = years - qalys))
beside("B, figure 1: calendar, healthy and lost years", totals, c(9, 6, 3), 0)

rates <- c("3%" = 0.03, "5%" = 0.05, "10%" = 0.1)
corrections <- sapply(c("start", "end"), continuity_correction, rate = rates)
rownames(corrections) <- names(rates)
beside("B, table 1: correction factors", corrections, c(
  0.985365, 1.01493, 0.975997, 1.0248, 0.953824, 1.04921
))
beside("B, table 2: errors, %", 100 * (1 / corrections - 1), c(
  1.49, -1.47, 2.46, -2.42, 4.84, -4.69
), 2)

trade_off <- function(spells, discount = 0, timing = "continuous") {
  x <- qaly_profile(spells, "quality", "years", discount = discount, timing = timing)
  c(
    time = x$years, "its value" = discounted_years(x$years, discount, timing = timing),
    qalys = x$discounted_qalys, degree = x$degree_of_living,
    loss = x$years - x$equivalent_years, "full time" = x$equivalent_years
  )
}
degrees <- data.frame(years = 1, quality = c(1, 1, 0.6, 0.4, 1, 0.5, 1, 0.4, 0.3))
undiscounted <- c("time", "qalys", "degree", "loss")
beside("C: nine years of changing quality", c(
  trade_off(degrees)[undiscounted], trade_off(degrees, 0.03, "end"), trade_off(degrees, 0.03)
), c(
  9, 6.2, 0.688889, 2.8,
  9, 7.78611, 5.45808, 0.701002, 2.95041, 6.04959,
  9, 7.90233, 5.53955, 0.701002, 2.95041, 6.04959
))

spells <- data.frame(years = c(30, 0.5, 0.3, 4, 3, 0.5), quality = c(1, 0.8, 0.6, 0.75, 0.4, 0.1))
tenths <- data.frame(years = 10 * spells$years, quality = spells$quality)
per_tenth <- convert_rate(0.03, to = "per_cycle", cycles = 10)
beside("C: the rate for a tenth of a year", c(rate = per_tenth), 0.00296025)
beside("C: six spells of changing quality", c(
  trade_off(spells)[undiscounted], trade_off(spells, 0.03), trade_off(tenths, per_tenth, "end")
), c(
  38.3, 34.83, 0.909399, 3.47,
  38.3, 22.9253, 21.6945, 0.946313, 3.61762, 34.6824,
  383, 228.915, 216.625, 0.946313, 36.1762, 346.824
))

cases <- colignatus_cases
score <- function(m) life_gain(cases$age, cases$untreated, cases$treated, m, timing = "end")
gains <- sapply(c(measures, "marginal"), score)
income <- with(cases, added_income(age, untreated, treated, income, timing = "end"))
scores <- cbind(gains, "income/cost" = income / cases$cost, income)
rownames(scores) <- rownames(gains) <- cases$case
beside("D: scores of the five cases", scores, c(
  53.2, 23.749, 2.673, 0.728, 0.853, 0.748, 393.372, 2045.535,
  63.5, 23.644, 3.414, 0.773, 0.879, 0.706, 68.001, 387.608,
  9, 7.125, 0.308, 0.236, 0.485, 0.5, 65.477, 242.263,
  1.25, 1.183, 0.023, 0.023, 0.151, 0.388, 7.039, 59.132,
  11, 6.905, 0.149, 0.13, 0.36, 0.312, 102.473, 256.183
), 3)

describe <- function(x) c(mean = mean(x), sd = sd(x), "sd/mean" = sd(x) / mean(x))
beside("D: mean and dispersion of the scores", apply(scores, 2, describe), c(
  27.59, 12.521, 1.314, 0.378, 0.546, 0.531, 127.273, 598.144,
  28.548, 10.476, 1.604, 0.349, 0.316, 0.192, 152.653, 817.525,
  1.035, 0.837, 1.221, 0.923, 0.579, 0.362, 1.199, 1.367
), 3)
beside("D: ranks of the scores", apply(scores, 2, rank), c(
  4, 5, 4, 4, 4, 5, 5, 5,
  5, 4, 5, 5, 5, 4, 3, 4,
  2, 3, 3, 3, 3, 3, 2, 2,
  1, 1, 1, 1, 1, 2, 1, 1,
  3, 2, 2, 2, 2, 1, 4, 3
), 0)

beside("D: the rate at which cases 1 and 2 tie", c(rate = tie_rate(3.6, 56.8, 6, 69.5)), 0.0290594)

unit_costs <- cbind(cost = cases$cost, cases$cost / gains)
beside("D: costs per gain", unit_costs, c(
  5.2, 0.098, 0.219, 1.945, 7.145, 6.095, 6.95,
  5.7, 0.09, 0.241, 1.67, 7.37, 6.481, 8.072,
  3.7, 0.411, 0.519, 12.004, 15.704, 7.623, 7.4,
  8.4, 6.72, 7.103, 357.84, 366.24, 55.465, 21.67,
  2.5, 0.227, 0.362, 16.795, 19.295, 6.945, 8.019
), 3)
beside(
  "D: case 1, dollars a year or a percentage point", unit_costs[1, -1] * rep(c(1000, 10), c(2, 4)),
  c(98, 219, 19.45, 71.45, 60.95, 69.5), rep(c(0, 2), c(2, 4))
)
beside("D: ranks of the costs", apply(unit_costs, 2, rank), c(
  3, 2, 1, 2, 1, 1, 1,
  4, 1, 2, 1, 2, 2, 4,
  2, 4, 4, 3, 3, 4, 2,
  5, 5, 5, 5, 5, 5, 5,
  1, 3, 3, 4, 4, 3, 3
), 0)

price <- unit_costs[, "unit_sqrt"]
beside("D: cost per unit square root", price, c(6.09546, 6.48126, 7.62276, 55.4654, 6.9454))
spend <- function(method) {
  plan <- allocate(cases, 15, effect = gains[, "unit_sqrt"], method = method)
  total <- summary(plan)
  c(
    case = which(plan$share == 1), spent = total$spent, rest = 15 - total$spent,
    gain = total$effect, average = total$spent / total$effect
  )
}
plans <- t(sapply(c("ranked", "optimal"), spend))
beside("D: a budget of 15", plans, c(
  1, 2, 5, 13.4, 1.6, 2.0925, 6.40381,
  1, 2, 3, 14.6, 0.4, 2.21794, 6.58268
), rep(c(0, 1, 5), c(3, 2, 2)))

next_case <- order(price)[4]
beside("D: the ranked plan's next case, its cost and the overrun", c(
  case = next_case, cost = cases$cost[next_case],
  overrun = plans["ranked", "rest"] - cases$cost[next_case]
), c(4, 8.4, -6.8), c(0, 1, 1), corrected = c(3, 3.7, -2.1))

sets <- as.matrix(expand.grid(rep(list(0:1), 5)))
set_costs <- drop(sets %*% cases$cost)
nearest <- which.min(replace(set_costs, set_costs <= 15, NA))
beside("D: the cheapest set over the budget", c(
  case = which(sets[nearest, ] == 1), "extra cost" = set_costs[nearest] - plans["optimal", "spent"],
  overrun = 15 - set_costs[nearest]
), c(1, 4, 5, 1.5, -1.1), rep(0:1, c(3, 2)))

sexes <- c("male", "female")
sums <- rowsum(scores, cases$sex)[sexes, ]
counts <- c(table(cases$sex)[sexes])
beside("D: totals by sex", sums, c(
  62.2, 30.875, 2.982, 0.963, 1.338, 1.248, 458.849, 2287.798,
  75.75, 31.731, 3.586, 0.926, 1.391, 1.406, 177.514, 702.923
), 3)
beside("D: averages by sex", sums / counts, c(
  31.1, 15.437, 1.491, 0.482, 0.669, 0.624, 229.424, 1143.899,
  25.25, 10.577, 1.195, 0.309, 0.464, 0.469, 59.171, 234.308
), 3)
log_sums <- log(sums[, "unit_sqrt"])
beside(
  "D: logarithms of the averages", c(log_sums - log(counts), distance = unname(diff(log_sums))),
  c(-0.40161, -0.768694, 0.04), c(6, 6, 2)
)

steps <- function(first) {
  data.frame(age = c(30, 35), untreated = c(5, first), treated = c(5 + first, 10))
}
apart <- function(first) do.call(life_gain, steps(first))
beside("F: ten years in one step, now or later", c(sum(apart(10)), sum(apart(0))), c(0.47, 0.47), 2)
top <- optimise(function(first) sum(apart(first)), c(0, 10), maximum = TRUE)
beside("F: years in the first step of the best split", top$maximum, 5, 1, corrected = 4.7)

dutch <- country_life_table("Netherlands", "2000-2005")
by_sex <- function(age) life_expectancy(dutch, age, sex = sexes)
averaged <- function(age) {
  alive <- function(sex) approx(dutch$age[dutch$sex == sex], dutch$lx[dutch$sex == sex], age)$y
  weighted.mean(by_sex(age), sapply(sexes, alive))
}
remaining <- c(by_sex(0), averaged(0), by_sex(65), averaged(65), averaged(16), averaged(60))
names(remaining) <- c(names(expectancy), "both, 16", "both, 60")
beside("1.1, 3.1: Dutch life expectancy", remaining, c(expectancy, 62.97, 21.62), 2, 0.01)

saved <- function(...) population_gain(dutch, sex = sexes, ...)
steady <- rbind(
  "at birth" = by_sex(0), "average" = saved(measure = "absolute"),
  "average root" = saved(measure = "discounted", discount = root), "average gain" = saved()
)
colnames(steady) <- sexes
beside("3.3.3: a population in the steady state", steady, c(
  75.94, 80.71, 39.365, 41.5777, 5.99993, 6.15443, 0.680196, 0.678302
), approached = 0.005)
difference <- 200 * (steady[, "female"] - steady[, "male"]) / rowSums(steady)
beside(
  "3.3.3: women over men, %", difference, c(6.09001, 5.46736, 2.54223, -0.278868),
  approached = c(0.02, 0.02, 0.02, 0.25)
)
