#' The average gain from saving a population
#'
#' A life table describes a population in the steady state, in which each age has as many people as
#' survive to it. If all were saved from instant death, a person aged `a` would gain their life
#' expectancy `e(a)`. This is the population's mean of `life_gain(a, 0, e(a))`, from section 3.3.3
#' of Colignatus (2003).
#'
#' The section's other averages are gains too. `measure = "absolute"` gives the average life
#' expectancy, and `measure = "discounted"` with `discount_power(0.5)` the average of its square
#' root.
#'
#' The population starts at the table's first age, so a subset such as `age >= 65` averages over
#' those ages. The mean of the relative measure is infinite from birth, and is refused. The integral
#' over ages is good to about 6 digits.
#'
#' @inheritParams life_expectancy
#' @param ... (vectors) The table's keys, such as `sex = c("female", "male")`.
#' @param measure (`character(1)`) A measure of [life_gain()].
#' @param discount,timing,utility As in [life_gain()], but with one rate only.
#' @return A numeric vector with the mean gain per person, for each element of the keys.
#' @references Colignatus T (2003). On the value of life. MPRA paper 102535.
#' @examples
#' dutch <- country_life_table("Netherlands", "2000-2005")
#' population_gain(dutch, sex = c("male", "female"))
#' population_gain(dutch, sex = c("male", "female"), measure = "absolute")
#' @concept health
#' @export
population_gain <- function(table, ..., measure = "unit_sqrt", discount = 0.03,
                            timing = "continuous", utility = NULL) {
  tables <- check_life_table(table)
  keys <- check_keys(list(...), tables$groups$keys)
  common_length(!!!keys)
  wanted <- match_keys(keys, tables$groups)
  as_discount(discount, timing)
  gain <- function(age, years) life_gain(age, 0, years, measure, discount, timing, utility)
  # Checks the arguments even if no table is wanted.
  gain(numeric(), numeric())
  if (measure[1] == "relative" && any(tables$first[wanted] == 0, na.rm = TRUE)) {
    ly_abort(c(
      "The mean of the {.val relative} {.arg measure} is infinite, as it divides by the age.",
      i = "Use another measure, or a table that starts after birth."
    ))
  }
  distinct <- unique(wanted[!is.na(wanted)])
  vapply(distinct, steady_state_mean, 1, tables = tables, gain = gain)[match(wanted, distinct)]
}

# The mean is the life expectancy at the first age with the gain as its weight, over the plain one.
steady_state_mean <- function(k, tables, gain) {
  years <- function(age, weight = list(rows = 1)) {
    expected_years(lives_in(tables, age, k), weight, discount = 0)
  }
  weight <- list(
    at = function(age, table) gain(age, years(age)),
    # Where a table ends, the root of life expectancy falls ever more steeply.
    breaks = tables$end[k] - 2^-(1:12)
  )
  years(tables$first[k], weight) / years(tables$first[k])
}
