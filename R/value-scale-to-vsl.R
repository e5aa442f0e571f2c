#' Calibrate the value of a life year to an official VSL
#'
#' Multiplies `value` by the one factor that makes its [vsl()] equal an agency's value of a
#' statistical life. The shape over age stays. With `value = 1` the result is the constant value of
#' a life year that the official figure implies.
#'
#' An official VSL usually stands for an average adult. Give one `age` to match it there, or several
#' with `people` to match their mean.
#'
#' The factor holds only at its `discount`, so use the same one in what follows: [vsl()] and its
#' kin, [value_by_age()] and [health_impact()] warn otherwise. A profile carries its discount, also
#' when it is saved. A plain number is recognised only unchanged, and in the same R session.
#'
#' @inheritParams vsl
#' @inheritParams value_by_age
#' @param age (`numeric`) The age or ages that the official figure stands for.
#' @param official (`numeric(1)`) The official VSL, above 0, in the money unit of `value`.
#' @return The scaled value, to pass as `value`: a number for a number, a vector with a value for
#'   each row of `table` for a column, and otherwise an [age profile][age_profile] whose element
#'   `scale` is the factor.
#' @examples
#' japan <- life_table(subset(japan_life, sex == "both"))
#'
#' # An illustrative VSL of 300 million yen for the average adult.
#' scale_to_vsl(japan, 20:99, value = 1, official = 300, people = people)
#'
#' like_pay <- age_bands(japan_pay$age, japan_pay$pay / 1e6)
#' year <- scale_to_vsl(japan, 40, like_pay, official = 300)
#' vsl(japan, c(20, 40, 60), year)
#' @concept value
#' @export
scale_to_vsl <- function(table, age, value, official, ..., people = 1,
                         discount = discount_exponential(0.01)) {
  lives <- locate_everyone(table, age, list(...))
  official <- check_number(official, above = 0)
  people <- people_by_age(lives, enquo(people))
  value <- evaluate_age_weight(lives$frame, enquo(value), "value")
  weight <- resolve_age_weight(lives, rlang::quo(!!value), "value")
  discount <- as_discount(discount)$object
  each <- expected_years(lives, weight, discount)
  own <- precise_sum(people / precise_sum(people) * each)
  scale <- official / own
  if (!is.finite(scale) || scale <= 0) {
    ly_abort("{.arg value} gives a VSL of {format_number(own)}, which no factor above 0 can match.")
  }
  if (is.function(value) || is_profile(value)) {
    return(new_scaled_profile(value, scale, discount))
  }
  scaled <- check_numbers(as_numbers(value) * scale, "value", mend = "Use a larger unit of money.")
  remember_calibration(scaled, discount)
}

# Profiles that were stored without their `discount` have NULL for it.
new_scaled_profile <- function(value, scale, discount) {
  value <- check_by_age(value)
  scale <- check_number(scale, above = 0)
  if (inherits(value, "lifeyears_scaled")) {
    return(new_scaled_profile(value$value, scale * value$scale, discount))
  }
  fields <- list(value = value, scale = scale, discount = discount)
  new_profile("scaled", fields, profile_breaks(list(value)))
}

#' @export
profile_values.lifeyears_scaled <- function(x, age, arg, keys) {
  x$scale * values_by_age(x$value, age, arg, keys = keys)
}

#' @export
profile_axis.lifeyears_scaled <- function(x) {
  paste0("Value of a life year", in_money_unit(money_unit(x)))
}

#' @export
print_profile.lifeyears_scaled <- function(x) {
  say(profile_axis(x), ", scaled by ", format_number(x$scale))
  if (!is.null(x$discount)) say("It holds at this discounting: ", format(x$discount), ".")
  print_at_ages(list(unscaled = x$value, value = x))
}
