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
#' @concept decision
#' @export
net_benefit <- function(cost, effect, threshold, scale = c("money", "health")) {
  in_health <- check_choice(scale, c("money", "health")) == "health"
  cost <- check_numbers(cost)
  effect <- check_numbers(effect)
  threshold <- check_numbers(threshold, min = if (in_health) -Inf else 0, above = if (in_health) 0)
  size <- common_length(cost = cost, effect = effect, threshold = threshold)
  found <- .Call(ly_net_benefit, cost, effect, threshold, in_health, size, thread_count())
  if (found$overflowed) {
    abort_rows(
      "threshold", "gives a net benefit too large to hold", which(is.infinite(found$benefit)),
      threshold, "Give {.arg cost} and {.arg effect} in larger units."
    )
  }
  found$benefit
}
