#' The money value of a year of life
#'
#' Builds the value of a life year at each age from income, consumption and health, in the form of
#' Murphy and Topel that Tanizawa, Ito and Takashima (2025) use. Pass it as the `value` of [vsl()],
#' [qaly_value()] or [value_by_age()].
#'
#' A year is worth `full income + surplus * full consumption`, where "full" includes `leisure` and
#' the surplus is `u(z) / (z u'(z)) - 1`. The good `z` is full consumption times
#' `(quality / reference_quality)^health_exponent`. Where quality is 0 a year is worth 0. A year can
#' be worth less than 0 when `z` is near subsistence and income is low.
#'
#' The paper does not say how quality enters `z`, so that power is our assumption. If health
#' multiplies utility, someone who plans a lifetime's spending consumes in proportion to quality to
#' the power `elasticity`, which gives the default. Published consumption already reflects ordinary
#' ageing: give that path as `reference_quality`, or its decline is counted twice.
#'
#' @section Utility:
#' The three named forms are `u(z) = (z^p - subsistence^p) / p` with `p = 1 - 1 / elasticity`, which
#' is `log(z / subsistence)` at an elasticity of 1. They differ in their defaults:
#'
#' | `utility` | `elasticity` | `subsistence` |
#' |---|---|---|
#' | `"murphy_topel"` | 0.8 | a tenth of full consumption at age 50 |
#' | `"log"` | 1, fixed | 1 |
#' | `"crra"` | 2, a relative risk aversion of 0.5 | 1 |
#'
#' The last two are the paper's variants as printed. Their subsistence is one unit of money, so
#' **their results depend on the unit** unless you give `subsistence`.
#'
#' A function of your own must be vectorised, rising and smooth, with 0 the utility of being dead.
#' Its slope is found by central differences, to about 8 digits.
#'
#' @param income,consumption (`numeric(1)`, `function` or [age profile][age_profile]) Money a year,
#'   by age: see [age_bands()]. Income is at least 0, and full consumption above 0. All money must
#'   be in one unit, which cannot be checked: print the result to see the inputs side by side.
#' @param quality (the same types) Quality of life from 0 to 1: see [quality_path()].
#' @param leisure (the same types) The money value of a year's leisure: hours times the hourly wage.
#' @param utility (`character(1)` or `function`) `"murphy_topel"`, `"log"`, `"crra"`, or `u(z)`.
#' @param elasticity (`numeric(1)`) The elasticity of intertemporal substitution, above 0.
#' @param subsistence (`numeric(1)`) The `z` at which life is no better than death, above 0.
#' @param reference_quality (as `quality`) The quality of life of the people whose `consumption`
#'   was measured. Above 0 wherever `quality` is.
#' @param health_exponent (`numeric(1)`) How strongly quality moves `z`; 0 for not at all.
#' @param unit (`character(1)`) The unit of money, such as `"million yen"`, for prints and plots.
#' @return An [age profile][age_profile].
#' @seealso [scale_to_vsl()] to calibrate it to an official value of a statistical life.
#' @examples
#' year <- life_year_value(
#'   income = age_bands(japan_pay$age, japan_pay$pay / 1e6),
#'   consumption = age_bands(japan_consumption$age, japan_consumption$consumption / 1e6),
#'   unit = "million yen"
#' )
#' year
#' predict(year, c(30, 75))
#' @concept value
#' @export
life_year_value <- function(income, consumption, quality = 1, leisure = 0,
                            utility = c("murphy_topel", "log", "crra"), elasticity = NULL,
                            subsistence = NULL, reference_quality = 1, health_exponent = 0.8,
                            unit = NULL) {
  inputs <- list(
    income = check_by_age(income, min = 0),
    consumption = check_by_age(consumption, min = 0),
    quality = check_by_age(quality, min = 0, max = 1),
    leisure = check_by_age(leisure, min = 0),
    reference_quality = check_by_age(reference_quality, above = 0, max = 1)
  )
  settings <- list(
    health_exponent = check_number(health_exponent, min = 0),
    unit = if (!is.null(unit)) check_string(unit)
  )
  new_life_year(c(inputs, check_money_utility(utility, elasticity, subsistence, inputs), settings))
}

new_life_year <- function(fields) {
  new_profile("life_year", fields, profile_breaks(fields))
}

check_money_utility <- function(utility, elasticity, subsistence, inputs) {
  if (is.function(utility)) {
    if (!is.null(elasticity) || !is.null(subsistence)) {
      ly_abort("A {.arg utility} function takes no {.arg elasticity} or {.arg subsistence}.")
    }
    return(list(utility = utility))
  }
  usual <- c(murphy_topel = 0.8, log = 1, crra = 2)
  utility <- check_choice(utility, names(usual))
  elasticity <- check_number(elasticity %||% usual[[utility]], "elasticity", above = 0)
  if (utility == "log" && elasticity != 1) {
    ly_abort('The {.arg elasticity} of "log" is 1: for another, use {.code utility = "crra"}.')
  }
  subsistence <- subsistence %||% if (utility == "murphy_topel") usual_subsistence(inputs) else 1
  subsistence <- check_number(subsistence, above = 0)
  list(utility = utility, elasticity = elasticity, subsistence = subsistence)
}

usual_subsistence <- function(inputs) {
  rlang::try_fetch(
    full_consumption(inputs, 50, money_at(inputs, "leisure", 50)) / 10,
    lifeyears_error = function(error) {
      ly_abort("The default {.arg subsistence} needs consumption at age 50.", parent = error)
    }
  )
}

money_at <- function(x, name, age, keys = NULL) {
  values_by_age(x[[name]], age, name, min = 0, keys = keys)
}

full_consumption <- function(x, age, leisure, keys = NULL) {
  full <- money_at(x, "consumption", age, keys) + leisure
  if (any(full == 0)) abort_at_age("consumption", "must be above 0", age, full, which(full == 0))
  full
}

#' @export
profile_values.lifeyears_life_year <- function(x, age, arg, keys) {
  quality <- values_by_age(x$quality, age, "quality", min = 0, max = 1, keys)
  alive <- quality > 0
  age <- age[alive]
  keys <- lapply(keys, `[`, alive)
  reference <- values_by_age(x$reference_quality, age, "reference_quality", min = 0, max = 1, keys)
  if (any(reference == 0)) {
    abort_at_age(
      "reference_quality", "must be above 0 wherever `quality` is", age, reference,
      which(reference == 0), "Give it a compound path without an {.arg end}."
    )
  }
  leisure <- money_at(x, "leisure", age, keys)
  income <- money_at(x, "income", age, keys) + leisure
  consumption <- full_consumption(x, age, leisure, keys)
  threads <- thread_count()
  good <- .Call(
    ly_composite_goods, consumption, quality[alive], reference, x$health_exponent, threads
  )
  surplus <- if (is.function(x$utility)) own_surplus(x$utility, good)
  values <- .Call(ly_life_year_values, income, consumption, good, surplus, x, threads)
  replace(double(length(alive)), alive, values)
}

own_surplus <- function(utility, good) {
  if (!length(good)) {
    return(double())
  }
  step <- 1e-5
  at <- function(factor) call_vectorised(utility, "utility", good * factor)
  slope_times_good <- (at(1 + step) - at(1 - step)) / (2 * step)
  flat <- which(!is.finite(slope_times_good) | slope_times_good <= 0)
  if (length(flat)) {
    ly_abort("{.arg utility} must be finite and rising, but is not at {signif(good[flat[1]], 4)}.")
  }
  at(1) / slope_times_good - 1
}

#' @export
profile_axis.lifeyears_life_year <- function(x) {
  paste0("Value of a life year", in_money_unit(x$unit))
}

#' @export
print_profile.lifeyears_life_year <- function(x) {
  say(profile_axis(x))
  if (is.function(x$utility)) {
    say("Utility: your own function")
  } else {
    say(
      "Utility: ", x$utility, ", elasticity ", format_number(x$elasticity), ", subsistence ",
      format_number(x$subsistence)
    )
  }
  inputs <- x[c("income", "consumption", if (!identical(x$leisure, 0)) "leisure", "quality")]
  print_at_ages(c(inputs, list(value = x)))
}

# The named quantities at round ages; NA where one of them is not defined.
print_at_ages <- function(quantities) {
  ages <- seq(20, 90, 10)
  column <- function(x) {
    at <- function(age) tryCatch(values_by_age(x, age, "x"), lifeyears_error = function(e) NA_real_)
    vapply(ages, at, 1)
  }
  print_rows(new_frame(c(list(age = ages), lapply(quantities, column))))
}

money_unit <- function(value) {
  if (inherits(value, "lifeyears_scaled")) {
    return(money_unit(value$value))
  }
  if (is_profile(value)) value[["unit"]]
}

in_money_unit <- function(unit) {
  if (is.null(unit)) " (money unit not stated)" else paste0(" (", unit, ")")
}
