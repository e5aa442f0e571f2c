#' The value of a QALY by age and scenario
#'
#' The whole valuation of Tanizawa, Ito and Takashima (2025) in one table: [vsl()],
#' [life_extension_value()] and [qaly_value()] for each age and quality-of-life scenario, with
#' population averages, the scenarios' mix and envelope, and the [cost_reduction()].
#'
#' These values of a QALY are already discounted from the time of death, so they are no thresholds
#' for discounted QALYs: see [qaly_value()].
#'
#' If `value` comes from [life_year_value()], each scenario takes the place of its `quality`. A
#' factor from [scale_to_vsl()] stays the same in all scenarios.
#'
#' @section Summaries:
#' `summary(x)` has a row for each scenario and, given `share`, one for their `"mix"`:
#' * `vsl`: the VSL at the youngest age.
#' * `qaly_value`: the mean over the people whose quality is above 0, since nobody else has one.
#' * `people`, `covered`, `oldest`: their number, their share of all, and their greatest age.
#' * `cost_reduction`: given `base`, the total over those people.
#'
#' `summary(x, type = "envelope")` has a row for each age: `lower` and `upper`, the scenarios that
#' reach them (`lowest`, `highest`; the first, in a tie) and, given `share`, the `mix`. All are over
#' the scenarios that have a value at that age, whose total share is `covered`.
#'
#' @section Plots:
#' `plot(x)` shows the value of a QALY, `base` if given, and the envelope at the ages where every
#' scenario has a value. Choose another column with
#' `type`: `"vsl_year"`, `"vsl"`, `"life_year"`, `"life_extension"` or `"quality"`.
#'
#' @inheritParams vsl
#' @param age (`numeric`) The ages to value, usually every whole age of adults.
#' @param quality (`list`) Named scenarios such as [quality_scenarios()], or just one. Each is a
#'   number, a function of age or an [age profile][age_profile], from 0 to 1. It may be a column of
#'   `table` too, unless `value` comes from [life_year_value()].
#' @param people (`numeric`, column or [age_bands()]) The weight of each age in averages: one number
#'   for each `age`, in their order or named by them; a column of `table`; or counts by band. A row
#'   or a band shares all of its people equally among the ages that fall in it.
#' @param share (`numeric`) The share of people in each scenario, in their order or by name. It
#'   must sum to 1 within 1e-8.
#' @param base (`numeric(1)`) A flat value of a QALY to compare with.
#' @param discount (`lifeyears_discount` or `numeric(1)`) A [discount] object, or an annual
#'   effective rate as a fraction.
#' @param unit (`character(1)`) The unit of money, for a `value` that does not carry one.
#' @return A [result][lifeyears_result] with a row for each scenario and age: `scenario`, the keys
#'   given in `...`, `age`, `people`, `quality`, and
#' * `life_year`: the value of a life year at that age.
#' * `vsl_year`: the part of the VSL at the youngest age that comes from this year of age. Over all
#'   years of age it adds up to that VSL.
#' * `vsl`, `life_extension`, `qaly_value`: see [vsl()].
#' * `reason`: why `qaly_value` is `NA`, where it is.
#' @examples
#' japan <- life_table(subset(japan_life, sex == "both"))
#' year <- life_year_value(
#'   income = age_bands(japan_pay$age, japan_pay$pay / 1e6),
#'   consumption = age_bands(japan_consumption$age, japan_consumption$consumption / 1e6),
#'   reference_quality = quality_path(from = 50, decline = 0.02), unit = "million yen"
#' )
#' values <- value_by_age(
#'   japan, 20:110, year, quality_scenarios(),
#'   people = people, share = c(0.5, 0.2, 0.15, 0.15), base = 5
#' )
#' print(values, n = 3)
#' head(summary(values, type = "envelope"))
#' @examplesIf rlang::is_installed("ggplot2")
#' plot(values)
#' @concept value
#' @export
value_by_age <- function(table, age, value, quality, ..., people = 1, share = NULL, base = NULL,
                         discount = discount_exponential(0.01), unit = NULL) {
  keys <- with_user_code(list(...), "...")
  lives <- locate_everyone(table, age, keys)
  spec <- as_discount(discount)
  value <- evaluate_age_weight(lives$frame, enquo(value), "value")
  if (is_profile(value)) check_profile(value, "value")
  scenarios <- scenario_list(lives, enquo(quality))
  people <- people_by_age(lives, enquo(people))
  if (!is.null(share)) share <- check_one_mix(share, names(scenarios))
  if (!is.null(base)) base <- check_number(base, min = -1e150, max = 1e150)
  unit <- check_unit(unit, money_unit(value))

  keys <- take_rows(lives$groups$keys[names(check_keys(keys, lives$groups$keys))], lives$table)
  check_calibration(resolve_age_weight(lives, rlang::quo(!!value), "value"), spec)
  values <- lapply(scenarios, function(quality) value_scenario(lives, value, quality, spec))
  columns <- c(
    list(scenario = rep(names(scenarios), each = lives$size)),
    take_rows(with_columns(keys, age = lives$age), rep(seq_len(lives$size), length(scenarios))),
    list(people = rep(people, length(scenarios))),
    data.table::rbindlist(values)
  )
  clash <- names(columns)[duplicated(names(columns))]
  if (length(clash)) ly_abort("The result has a column {list_first(clash)}, so rename that key.")
  new_result(
    new_frame(columns), "valuation", paste0("Value of a QALY by age", in_money_unit(unit)),
    keys = names(keys), scenarios = names(scenarios), share = share, base = base, unit = unit,
    discount = spec$object
  )
}

value_scenario <- function(lives, value, quality, spec) {
  own <- own_quality(lives, rlang::quo(!!quality))
  value <- resolve_age_weight(lives, rlang::quo(!!with_quality(value, quality)), "value")
  sampled <- sample_value(lives, value)
  life <- sum_years(lives, sampled, spec)
  extension <- extension_worth(lives, sampled, spec, life)
  list(
    quality = own, life_year = weight_at(lives, value), vsl_year = vsl_years(lives, sampled, spec),
    vsl = life, life_extension = extension, qaly_value = per_quality(extension, own),
    reason = ifelse(own == 0, "quality is 0", NA_character_)
  )
}

check_one_mix <- function(share, scenarios) {
  share <- check_shares(share, length(scenarios), scenarios, allow_na = FALSE)
  if (nrow(share) != 1) {
    ly_abort("{.arg share} must be one mix. For several, use {.fn cost_reduction}.")
  }
  c(share)
}

check_unit <- function(unit, carried) {
  if (!is.null(unit)) check_string(unit)
  if (!is.null(unit) && !is.null(carried) && unit != carried) {
    ly_abort("{.arg unit} is {show_values(unit)}, but {.arg value} is in {show_values(carried)}.")
  }
  unit %||% carried
}

# `quality` as a named list of scenarios, each evaluated but not yet checked.
scenario_list <- function(lives, quality) {
  scenarios <- evaluate_age_weight(lives$frame, quality, "quality")
  if (!is.list(scenarios) || is_profile(scenarios)) {
    return(list(all = scenarios))
  }
  labels <- rlang::names2(scenarios)
  if (!length(labels) || !all(nzchar(labels)) || anyDuplicated(labels) || "mix" %in% labels) {
    ly_abort(c(
      "A list in {.arg quality} must have scenarios, each with a name of its own.",
      i = 'The name "mix" is kept for their mix.'
    ))
  }
  as.list(scenarios)
}

# A life_year_value(), scaled or not, for people with this quality of life. Other values stay.
with_quality <- function(value, quality) {
  if (inherits(value, "lifeyears_scaled")) {
    return(new_scaled_profile(with_quality(value$value, quality), value$scale, value$discount))
  }
  if (!inherits(value, "lifeyears_life_year")) {
    return(value)
  }
  fields <- unclass(value)[setdiff(names(value), c("format", "breaks"))]
  fields$quality <- check_by_age(quality, "quality", min = 0, max = 1)
  new_life_year(fields)
}
