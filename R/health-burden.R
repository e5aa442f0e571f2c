#' Years lived with disability and years of life lost
#'
#' The two parts of a disability-adjusted life year, for one case or one death, with discounting and
#' age weights. Multiply by the number of cases or deaths.
#'
#' A year at age x weighs 1 - K + K 0.1658 x exp(-0.04 x), where K is `age_weighting`. With K = 1, a
#' year at 25 weighs 1.52 and a year at 80 weighs 0.54. Years are discounted continuously from `age`
#' on. To value a later death from the onset of its disease under a constant rate, multiply `yll()`
#' by the [discount_factor()] of the delay.
#'
#' Burden of disease studies write their 3% as exp(-0.03 t), which is `discount_exponential(0.03)`.
#' A bare `0.03` is 1.03^-t.
#'
#' Every [discount] family is allowed. The hyperbolic and power families are integrated numerically,
#' to about 10 significant digits, and the others in closed form.
#'
#' @param weight (`numeric`) The disability weight, from 0 (full health) to 1 (as bad as death).
#' @param duration (`numeric`) Years lived with the disability.
#' @param life_expectancy (`numeric`) The remaining years that are lost at death.
#' @param age (`numeric`) Age in years at onset, or at death.
#' @param age_weighting (`numeric`) K, from 0 (all ages count alike) to 1 (full age weights).
#' @inheritParams discounted_years
#' @return A numeric vector of years.
#' @seealso [daly()], [life_expectancy()]
#' @examples
#' yld(0.6, 10)
#'
#' # Ill from 35, dead at 45 with 34.73 years to go; valued at onset.
#' three <- discount_exponential(0.03)
#' yld(0.6, 10, age = 35, discount = three, age_weighting = 1) +
#'   discount_factor(10, three) * yll(34.73, age = 45, discount = three, age_weighting = 1)
#' @concept health
#' @export
yld <- function(weight, duration, age = 0, discount = 0, age_weighting = 0) {
  x <- read_discounted(yld_rules)
  burden_years(x, x$weight, "duration")
}

#' @rdname yld
#' @export
yll <- function(life_expectancy, age = 0, discount = 0, age_weighting = 0) {
  x <- read_discounted(yll_rules)
  burden_years(x, 1, "life_expectancy")
}

burden_rules <- function(...) {
  discounted_rules(
    ...,
    age = numbers_rule(min = 0), discount = discount_rule("continuous"),
    age_weighting = numbers_rule(min = 0, max = 1)
  )
}

yld_rules <- burden_rules(
  weight = numbers_rule(min = 0, max = 1, mend = "Full health is 0 and death is 1."),
  duration = numbers_rule(min = 0), .times = "duration"
)

yll_rules <- burden_rules(life_expectancy = numbers_rule(min = 0), .times = "life_expectancy")

# `arg` names the years among the checked arguments.
burden_years <- function(x, weight, arg) {
  spec <- x$discount
  if (x$near_end) check_discount_reach(spec, x[[arg]], arg)
  years <- .Call(ly_burden_years, weight, x[[arg]], x$age, x$age_weighting, spec, x$size, x$threads)
  if (is.null(years)) {
    ly_abort("The discounted years are too large to hold: check {.arg {arg}} and {.arg discount}.")
  }
  years
}
