#' Equally distributed equivalent health
#'
#' The health that, if everyone had it, would be as good as the unequal health that they have. It is
#' the mean at no aversion to inequality, and falls towards the health of the worst off as the
#' aversion grows.
#'
#' With health \eqn{h}, shares of the people \eqn{p} and aversion \eqn{e}:
#' * Atkinson's index minds ratios of health. It gives \eqn{(\sum p h^{1 - e})^{1 / (1 - e)}}, which
#'   is the geometric mean at 1. Health must be positive.
#' * Kolm's index minds differences. It gives \eqn{-\log(\sum p \exp(-e h)) / e}. Its aversion is
#'   per unit of health, so health in months needs a twelfth of the aversion for years.
#'
#' A survey in England (Robson and others, 2017) is commonly cited for aversions of 10.95 under
#' Atkinson's index and 0.15 a year under Kolm's.
#'
#' @param health (`numeric`) Health a head in each group, such as quality-adjusted life expectancy
#'   at birth.
#' @param aversion (`numeric`) Aversions to inequality, from 0 to `Inf`.
#' @param people (`numeric`) The people in each group, or their shares. A group of none counts for
#'   nothing.
#' @param index (`character(1)`) `"atkinson"` or `"kolm"`.
#' @return A number for each aversion, in the units of `health`. It is `NA` for a missing aversion,
#'   and throughout if any health or people are missing.
#' @seealso [equity_impact()] for the change that a programme makes. Subtracting two results of
#'   `ede()` loses the digits of a small change.
#' @examples
#' # The mean, the geometric mean, the harmonic mean and the worst off
#' ede(c(40, 90), c(0, 1, 2, Inf))
#'
#' ede(c(60, 80), 0.15, people = c(1, 3), index = "kolm")
#' @concept health
#' @export
ede <- function(health, aversion, people = 1, index = c("atkinson", "kolm")) {
  index <- check_choice(index, inequality_indices)
  health <- check_group_health(health, index, "health")
  aversion <- check_numbers(aversion, min = 0, allow_infinite = TRUE)
  people <- check_numbers(people, min = 0)
  size <- common_length(health = health, people = people)
  if (!size) ly_abort("{.arg health} and {.arg people} must describe at least one group.")
  result <- rep(NA_real_, length(aversion))
  if (anyNA(health) || anyNA(people)) {
    return(result)
  }
  people <- rep_len(people, size)
  if (!any(people > 0)) ly_abort("{.arg people} must be above 0 in at least one group.")
  population <- new_population(people[people > 0], rep_len(health, size)[people > 0], index)
  finite <- is.finite(aversion)
  result[finite] <- .Call(ly_edes, population, aversion[finite])
  replace(result, aversion %in% Inf, min(population$health))
}

inequality_indices <- c("atkinson", "kolm")
index_names <- c(atkinson = "Atkinson's index", kolm = "Kolm's index")

check_group_health <- function(health, index, arg, ...) {
  check_numbers(
    health, arg, ..., above = if (index == "atkinson") 0,
    mend = "Atkinson's index needs positive health; {.code index = \"kolm\"} takes any."
  )
}

# As ly_as_population() reads it.
new_population <- function(people, health, index) {
  total <- precise_sum(people)
  if (!is.finite(total) || min(people) / total < 1e-300 || !is.finite(diff(range(health)))) {
    ly_abort(c(
      "{.arg people} or {.arg health} are too large, or too far apart, to work with.",
      i = "Give them in larger units, and leave out groups of next to nobody."
    ))
  }
  list(people = people, health = health, atkinson = index == "atkinson")
}
