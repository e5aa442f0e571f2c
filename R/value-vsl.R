#' The value of a statistical life, of a longer life and of a QALY
#'
#' The three steps by which Tanizawa, Ito and Takashima (2025) get from the money value of a life
#' year to that of a QALY, for any ages, life table and discount.
#'
#' With `v(t)` the value of a life year at age `t`, `D` the discount factor and `S(t, a)` the chance
#' of surviving from age `a` to `t` (1 before `a`):
#'
#' * `vsl()` is the integral of `D(t - a) v(t) S(t, a)` from `a` on.
#' * `life_extension_value()` is the integral of `D(t - a) v(t) (S(t - 1, a) - S(t, a))`: the worth
#'   today of dying one year later, whenever that would have been.
#' * `qaly_value()` divides that by the quality of life at `a`. Where quality is 0 there is nothing
#'   to divide by, and the result is `NA` with a warning.
#'
#' **`qaly_value()` is not a threshold for discounted QALYs.** It prices a year added at the end of
#' life, and has already discounted it from then, so multiplying it by discounted QALYs discounts
#' twice. To value a programme, give `value` to [health_impact()]. For one price of a discounted
#' QALY, divide a VSL by [life_expectancy()] with `quality` and the same `discount`.
#'
#' In `qaly_value()`, `quality` is only that divisor. For health to change what a year is worth,
#' give it to [life_year_value()] too, or use [value_by_age()], which does both.
#'
#' The integration, its precision and its limits are those of [life_expectancy()], with continuous
#' timing. For a life extension, `value` and a [discount_curve()] must reach one year further.
#'
#' @inheritParams life_expectancy
#' @param value (`numeric(1)`, `function`, [age profile][age_profile] or column) The money value of
#'   a life year: a number, a vectorised function of age, a result of [life_year_value()],
#'   [age_bands()] or [scale_to_vsl()], or a column of `table`.
#' @param quality (the same types) Quality of life, from 0 to 1: see [quality_path()].
#' @param discount (`lifeyears_discount` or `numeric`) A [discount] object, or annual effective
#'   rates as fractions. The default is the paper's.
#' @return A numeric vector in the money unit of `value`, with `NA` where an age, a key or a rate is
#'   missing.
#' @references Tanizawa Y, Ito K, Takashima R (2025). Deriving monetary value of quality-adjusted
#'   life years through life extension from the value of a statistical life.
#' @seealso [value_by_age()] for scenarios, averages and plots; `vignette("tanizawa")`.
#' @examples
#' japan <- life_table(japan_life, by = "sex")
#' ageing <- quality_path(from = 50, decline = 0.02)
#'
#' # A life year is worth 7 million yen.
#' vsl(japan, c(20, 50, 80), value = 7, sex = "female")
#' life_extension_value(japan, c(20, 50, 80), value = 7, sex = "female")
#'
#' # Dying a year later is worth more to the old, for whom it is nearer.
#' qaly_value(japan, c(30, 75), value = 7, quality = ageing, sex = "female")
#' @concept value
#' @export
vsl <- function(table, age, value, ..., discount = discount_exponential(0.01)) {
  tables <- check_life_table(table)
  lives <- place_lives(tables, read_arguments(valuation_rules), with_user_code(list(...), "..."))
  value <- resolve_age_weight(lives, enquo(value), "value")
  check_calibration(value, lives$discount)
  sum_years(lives, value, lives$discount)
}

valuation_rules <- argument_rules(age = numbers_rule(), discount = discount_rule("continuous"))

#' @rdname vsl
#' @export
life_extension_value <- function(table, age, value, ..., discount = discount_exponential(0.01)) {
  tables <- check_life_table(table)
  lives <- place_lives(tables, read_arguments(valuation_rules), with_user_code(list(...), "..."))
  value <- resolve_age_weight(lives, enquo(value), "value")
  check_calibration(value, lives$discount)
  extension_worth(lives, sample_value(lives, value), lives$discount)
}

#' @rdname vsl
#' @export
qaly_value <- function(table, age, value, quality, ..., discount = discount_exponential(0.01)) {
  tables <- check_life_table(table)
  lives <- place_lives(tables, read_arguments(valuation_rules), with_user_code(list(...), "..."))
  value <- resolve_age_weight(lives, enquo(value), "value")
  check_calibration(value, lives$discount)
  quality <- own_quality(lives, enquo(quality))
  worth <- per_quality(extension_worth(lives, sample_value(lives, value), lives$discount), quality)
  if (any(quality == 0, na.rm = TRUE)) {
    none <- which(quality == 0)
    ly_warn(rows = none, c(
      "A QALY has no value where {.arg quality} is 0, so the result is NA there.",
      i = "{describe_rows(none)}."
    ))
  }
  worth
}

# Samples a function of age once, for all the integrals that follow, a longer life's included.
sample_value <- function(lives, value) {
  tabulate_age_weight(lives, value, delay = 1)
}

extension_worth <- function(lives, value, spec, life = sum_years(lives, value, spec)) {
  sum_years(lives, value, spec, delay = 1) - life
}

own_quality <- function(lives, quality) {
  mend <- "Full health is 1, and death 0."
  weight_at(lives, resolve_age_weight(lives, quality, "quality", min = 0, max = 1, mend = mend))
}

per_quality <- function(extension, quality) {
  worth <- extension / replace(quality, quality == 0, NA)
  if (any(is.infinite(worth))) {
    abort_rows(
      "quality", "is so small that the value of a QALY is too large to hold",
      which(is.infinite(worth)), quality
    )
  }
  worth
}

# Other people in the tables of `lives`.
other_lives <- function(lives, age, table) {
  of_people <- c("size", "threads", "age", "table", "used", "span")
  lives_in(lives[setdiff(names(lives), of_people)], age, table)
}

# The part of the VSL at the youngest age of each table that comes from each person's year of age.
# `value` is from sample_value().
vsl_years <- function(lives, value, spec) {
  parts <- double(lives$size)
  for (rows in split(seq_len(lives$size), lives$table)) {
    year <- floor(lives$age[rows])
    youngest <- other_lives(lives, min(lives$age[rows]), lives$table[rows[1]])
    parts[rows] <- vsl_by_year(youngest, value, spec, unique(year))[match(year, unique(year))]
  }
  parts
}

# One person's VSL with the value set to 0 outside a year of age, for each of `years`. That holds
# for any discount, which differences of VSLs do not.
vsl_by_year <- function(person, weights, spec, years) {
  if (!is.null(weights$rows)) {
    rows <- weights
    at <- function(age, table) {
      weight_at(other_lives(person, pmin(age, person$last[person$table]), person$table), rows)
    }
    person$span[2] <- max(years, person$age)
    weights <- sample_value(person, list(at = at))
  }
  own <- weights$sampled[[min(person$table, length(weights$sampled))]]
  sample_year <- rep(floor(utils::head(own$from, -1)), each = length(own$nodes))
  threads <- thread_count()
  one_year <- function(year) {
    own$samples <- own$samples * (sample_year == year)
    weights <- list(sampled = list(own))
    .Call(ly_sum_life_years, person, weights, spec, 0, threads) %||% NA_real_
  }
  vapply(years, one_year, 1)
}
