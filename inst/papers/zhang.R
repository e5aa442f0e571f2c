# The conditions in Zhang Q (2014), MA paper, University of Ottawa, beside treatment_plan()'s
# optimum. The paper has no numbers, so the parameters are invented. vignette("zhang") lists the
# comparisons, and the package's tests check them.

library(lifeyears)

plan_with <- function(weight = 1, scale = 1, budget = 1, lambda = 1, sick = 0.6, ...) {
  treatment_plan(
    transitions = c(healthy_sick = 0.2, healthy_dead = 0.1, sick_dead = 0.3),
    health = c(healthy = 1, sick = sick, dead = 0),
    treatments = data.frame(
      treatment = c("avoid_sickness", "avoid_death", "extend_life"), ceiling = 0.9, scale, weight
    ),
    budget = budget, income = 2, lambda = lambda, ...
  )
}
price_of <- function(plan) summary(plan)$shadow_price
health_gain <- c(0.4, 1, 0.6)

# The left sides of the paper's conditions at a plan's spending: three for period 1, then three for
# period 2. `as_printed` keeps the two misprints of the weighted ones.
marginal_values <- function(plan, weight = c(1, 1, 1), as_printed = FALSE) {
  consuming <- sqrt(summary(plan)$consumption_2)
  later <- plan[plan$period == 2, ]
  divisor <- if (as_printed) weight[c(3, 2, 3)] else weight
  patient <- consuming + c(0.6, 0, 0) + later$success * health_gain -
    price_of(plan) * later$spend / divisor
  healthy <- 0.7 * (consuming + 1) + sum(c(0.2, 0.1, 0) * weight * patient)
  sick <- sum(c(0.7, 0.3, 0) * weight * patient)
  first <- weight * health_gain + c(healthy - sick, healthy, sick)
  if (as_printed) first[1] <- first[1] + health_gain[1]
  0.9 * exp(-plan$spend) * c(first, weight * health_gain)
}

# The weight at which treatment `raised` draws level with `rival` in period 2.
overtaking_weight <- function(raised, rival) {
  lead <- function(weight) {
    spend <- plan_with(replace(c(1, 1, 1), raised, weight))$spend
    spend[3 + raised] - spend[3 + rival]
  }
  stats::uniroot(lead, c(1, 3), tol = 1e-8)$root
}

equal <- plan_with()
total <- summary(equal)
success <- equal$success
weight <- c(1.5, 1.2, 0.8)
weighted <- plan_with(weight)
ignoring <- plan_with(future_effects = FALSE)
poor <- plan_with(budget = 0.1)
severe <- plan_with(sick = 0.3)
costly_cure <- function(lambda) summary(plan_with(scale = c(1, 3, 0.3), lambda = lambda))

compared <- function(equations, what, paper, ours, agrees = TRUE) {
  list(equations = equations, what = what, paper = paper, ours = ours, agrees = agrees)
}
comparisons <- list(
  compared(
    "3-5", "Healthy, sick and dead after period 1",
    c(0.7 + 0.2 * success[1] + 0.1 * success[2], 0.2 * (1 - success[1]), 0.1 * (1 - success[2])),
    c(total$healthy_1, total$sick_1, total$dead_1)
  ),
  compared(
    "6, 7", "Health spending; consumption in each period",
    c(1, 2 * prop.table(c(1, (1 - total$dead_1)^2))),
    c(total$spent, total$consumption_1, total$consumption_2)
  ),
  compared(
    "8-10, 13-15", "Marginal values, against the shadow price", marginal_values(equal),
    price_of(equal)
  ),
  compared(
    "16-18", "Spending on each patient in period 2", log(0.9 * health_gain / price_of(equal)),
    equal$spend[4:6]
  ),
  compared(
    "16-18", "The same, if sickness has a utility of 0.3",
    log(0.9 * c(0.7, 1, 0.3) / price_of(severe)), severe$spend[4:6]
  ),
  compared(
    "8-10", "Spending in period 1, if the future is ignored",
    log(0.9 * health_gain / price_of(ignoring)), ignoring$spend[1:3]
  ),
  compared(
    "19-21, 24-26 mended", "Weighted marginal values, against the shadow price",
    marginal_values(weighted, weight), price_of(weighted)
  ),
  compared(
    "27-29", "Ratios of weights at which the order flips", c(1 / 0.4, 1 / 0.6, 0.6 / 0.4),
    c(overtaking_weight(1, 2), overtaking_weight(3, 2), overtaking_weight(1, 3))
  ),
  compared(
    "24-26 as printed", "Weighted marginal values in period 1, against the shadow price",
    marginal_values(weighted, weight, as_printed = TRUE)[1:3], price_of(weighted), FALSE
  ),
  compared(
    "8-10", "Marginal values in period 2 at a budget of 0.1, against the shadow price",
    marginal_values(poor)[4:6], price_of(poor), FALSE
  ),
  compared(
    "11, 12", "Welfare when a cure is costly", costly_cure(1)$welfare, costly_cure(NULL)$welfare,
    FALSE
  ),
  compared(
    "Conclusion", "The shadow price with weights", price_of(equal), price_of(weighted), FALSE
  )
)
