#' Net benefit
#'
#' Puts cost and effect on one scale. Net monetary benefit is `threshold * effect - cost`, and net
#' health benefit is `effect - cost / threshold`. Unlike a ratio, a higher net benefit is always
#' better, whatever the signs of cost and effect.
#'
#' @param cost,effect (`numeric`) Costs and health effects, as totals or as increments. Finite.
#' @param threshold (`numeric`) The money value of a unit of effect: one value, or one for each
#'   element, such as a value of a QALY that varies with age. At least 0, and above 0 on the health
#'   scale.
#' @param scale (`character(1)`) `"money"` or `"health"`.
#' @return A numeric vector, in the units of `cost` or of `effect`.
#' @examples
#' net_benefit(cost = 12000, effect = 0.5, threshold = c(20000, 30000))
#' net_benefit(cost = 12000, effect = 0.5, threshold = 30000, scale = "health")
#' @concept compare
#' @export
net_benefit <- function(cost, effect, threshold, scale = c("money", "health")) {
  in_health <- read_arguments(scale_rules)$scale == "health"
  x <- read_arguments(if (in_health) health_benefit_rules else money_benefit_rules)
  found <- .Call(ly_net_benefit, x$cost, x$effect, x$threshold, in_health, x$size, x$threads)
  if (found$overflowed) {
    abort_rows(
      "threshold", "gives a net benefit too large to hold", which(is.infinite(found$benefit)),
      x$threshold, "Give {.arg cost} and {.arg effect} in larger units."
    )
  }
  found$benefit
}

scale_rules <- argument_rules(scale = choice_rule(c("money", "health")))

net_benefit_rules <- function(threshold) {
  argument_rules(cost = numbers_rule(), effect = numbers_rule(), threshold = threshold)
}

money_benefit_rules <- net_benefit_rules(numbers_rule(min = 0))
health_benefit_rules <- net_benefit_rules(numbers_rule(above = 0))
