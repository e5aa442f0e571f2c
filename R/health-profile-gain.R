#' The gain from a profile, whatever the order of its spells
#'
#' Discounting each year's quality favours the person whose good years come first. Colignatus (2003,
#' section 4) asks a public authority to be neutral: add up the quality-adjusted years first, and
#' score their sum with [life_gain()]. For people who would not trade time for quality, he scores
#' calendar years instead, and a population may hold both kinds.
#'
#' The gain is `share` times the gain from `untreated_qalys` to the profile's QALYs, plus
#' `1 - share` times the gain from `untreated` to its calendar years.
#'
#' @param data (`data.frame`) A row for each spell of the life with treatment, in any order.
#' @param duration (column, `numeric`) The spell's length in years, finite.
#' @param age (column, `numeric`) The person's age now, the same in all their rows.
#' @param share (`numeric(1)`) The share of people for whom quality-adjusted years count, from 0 to
#'   1; for the rest, calendar years do. Above 0, no profile may total less than 0 QALYs.
#' @param untreated,untreated_qalys (column, `numeric`) The person's calendar and quality-adjusted
#'   years without treatment. By default they would die at once; `untreated_qalys = NULL` takes the
#'   untreated years to be in full health.
#' @param discount (`lifeyears_discount` or `numeric(1)`) For the measure `"discounted"`.
#' @inheritParams qaly_profile
#' @inheritParams life_gain
#' @return A [lifeyears_result] with the columns of `by`, `years`, `qalys` and `gain`.
#' @examples
#' lives <- data.frame(person = c("a", "a", "b", "b"), quality = c(1, 0.5, 0.5, 1), age = 30)
#' qaly_profile(lives, quality, by = "person", discount = 0.03)
#' profile_gain(lives, quality, by = "person", measure = "discounted")
#' profile_gain(lives, quality, by = "person", share = 0.6)
#' @concept health
#' @export
profile_gain <- function(data, quality, duration = 1, by = NULL, age = "age", share = 1,
                         untreated = 0, untreated_qalys = NULL, measure = "unit_sqrt",
                         discount = 0.03, timing = "continuous", utility = NULL) {
  data <- check_table(data, by)
  warn_of_unused_column(data, "duration")
  warn_of_unused_column(data, "untreated")
  warn_of_unused_column(data, "untreated_qalys")
  groups <- group_rows(data, by)
  spells <- read_spells(data, enquo(quality), enquo(duration), groups, allow_infinite = FALSE)
  share <- check_number(share, min = 0, max = 1)
  years <- function(column, arg, ...) column_numbers(data, column, arg, min = 0, ...)
  age <- one_for_each_group(years(enquo(age), "age"), groups, "age")
  untreated <- years(enquo(untreated), "untreated")
  untreated_qalys <- years(enquo(untreated_qalys), "untreated_qalys", optional = TRUE)
  untreated_qalys <- untreated_qalys %||% untreated
  excess <- which(untreated_qalys > untreated)
  if (length(excess)) {
    abort_rows("untreated_qalys", "must be at most {.arg untreated}", excess, untreated_qalys)
  }
  untreated <- one_for_each_group(untreated, groups, "untreated")
  untreated_qalys <- one_for_each_group(untreated_qalys, groups, "untreated_qalys")
  measure <- check_choice(measure, gain_measures)
  discount <- as_discount_object(discount, "discount", per_row = FALSE)

  sums <- sum_spells(spells, groups, as_discount(0))
  # Spells of 0.1 and 0.2 years add nothing to 0.3, though their sum is a hair more.
  is_rounding <- function(x) abs(x) <= 8 * .Machine$double.eps * sums$years
  sums$qalys[is_rounding(sums$qalys) & sums$qalys < 0] <- 0
  if (share > 0 && any(sums$qalys < 0)) {
    ly_abort(c(
      "{.arg quality} totals less than 0 QALYs{for_groups(groups, which(sums$qalys < 0))}.",
      i = "The gain measures need a life worth living; {.fn qaly_profile} does not."
    ))
  }
  part <- function(weight, from, to) {
    to <- ifelse(is_rounding(to - from), from, to)
    if (weight > 0) weight * life_gain(age, from, to, measure, discount, timing, utility) else 0
  }
  gain <- part(share, untreated_qalys, sums$qalys) + part(1 - share, untreated, sums$years)
  new_result(
    keyed_frame(groups, years = sums$years, qalys = sums$qalys, gain = gain), "profile_gain",
    measure_title("Order-neutral gain, by", measure, discount, timing),
    by = names(groups$keys), value = c(gain = paste0("Gain (", measure, " measure)"))
  )
}
