#' Life expectancy, quality-adjusted and discounted
#'
#' The years that people of any age can expect to live, each year weighted by its quality and
#' discounted to their present age. With `quality` it is the quality-adjusted life expectancy
#' (QALE). Each person can have their own excess mortality and time horizon.
#'
#' @section Conventions:
#' With a discrete `timing`, the person-years lived in year `j` from now weigh the discount factor
#' at `j`, `j + 1/2` or `j + 1`. English appraisals use `timing = "start"` on a table built with
#' `close = "truncate"`.
#'
#' An `smr` of `k` turns each year's risk of dying `q` into `1 - (1 - q)^k`, and multiplies the
#' death rate of an open last age by `k`. A risk of 1 stays 1. An abridged table is first spread
#' over single years.
#'
#' If the table has a key called `smr`, `horizon` or `women`, that argument is the key.
#'
#' @section Weights by age:
#' A column of weights holds for the whole of each row's interval, and may be missing at ages that
#' everyone has passed. An [age_profile] is exact at its own jumps.
#'
#' A function is taken to be a cubic within each year of age. It is checked against that cubic every
#' 1/64 of a year, and where they differ by a millionth the year is cut, at the jump if there is
#' one. So jumps, kinks and bands of a week or more count in full; for a shorter band, use
#' [age_bands()]. A function that is too rough to follow gets a warning.
#'
#' A function must cover the ages up to the `horizon`, or in an open last interval until one person
#' in 10^12 is left, or 1,000 years (over the `smr`, if that is below 1); its last value then holds.
#' Give [approxfun()] `rule = 2` for that.
#'
#' A function with arguments named after the table's keys, such as [quality_norms()], gets their
#' values too, as vectors as long as the ages; a factor comes as text.
#'
#' An expression that gives a value for each row, such as `1 - age / 300`, sees the table's columns
#' first. Any other, such as `quality_path(from = age)`, sees your own variables first; there
#' `.data$age` is the column.
#'
#' @section Limits:
#' An age must lie in its table. An open last interval reaches to 130, or 10 years past its start if
#' that is later. A [discount_curve()] must reach to the `horizon`, to the end of the table, or
#' until one in a million is left of those in an open interval. A negative rate that makes the sum
#' infinite is refused. So is an `smr` that leaves an open last age a death rate below 0.0001, where
#' life would hardly end, unless the `horizon` is at most 1,000 years.
#'
#' Many people who differ only in table and age share their work, where need be through an
#' interpolation that is good to about 10 digits. People with their own `smr`, `horizon` or rate are
#' each followed through life, which is slow only under a hyperbolic or power discount.
#'
#' @param table (`lifeyears_life_table`) From [life_table()].
#' @param age (`numeric`) Exact age in years; it may be fractional.
#' @param ... (vectors) The table's keys, such as `sex = "female"`, recycled with `age`. A key can
#'   be left out if the others settle the table.
#' @param quality (`numeric(1)`, `function` or column) The weight of a year, at most 1: a number, a
#'   vectorised function of age, or a column of `table`.
#' @inheritParams discounted_years
#' @param smr (`numeric`) The standardised mortality ratio, at least 0: 2 for twice the table's
#'   hazard of death, for life.
#' @param horizon (`numeric`) The years from now after which nothing counts, at least 0.
#' @param women (`numeric`) The share of women among the people at `age`, from 0 to 1, in place of
#'   the key for sex. That key must hold female and male, women and men, or f and m, in any case.
#' @return A numeric vector of years, with `NA` where anything about a person is missing.
#' @examples
#' rates <- expand.grid(age = 0:100, sex = c("female", "male"))
#' rates$mx <- ifelse(rates$sex == "male", 5e-5, 3e-5) * exp(0.09 * rates$age) # invented
#' table <- life_table(rates, by = "sex")
#'
#' life_expectancy(table, c(0, 40.5, 65), sex = "female")
#' life_expectancy(table, 65, sex = c("female", "male"), discount = 0.035)
#' life_expectancy(table, 65, sex = "male", quality = function(age) 1 - age / 300)
#'
#' # Patients, 60% of them women, with up to three times the mortality; for life, and over 10 years
#' life_expectancy(table, 65, women = 0.6, smr = 1:3, quality = quality_norms)
#' life_expectancy(table, 65, women = 0.6, smr = 1:3, horizon = 10)
#' @concept life
#' @export
life_expectancy <- function(table, age, ..., quality = 1, discount = 0, timing = "continuous",
                            smr = 1, horizon = Inf, women = NULL) {
  tables <- check_life_table(table)
  keys <- with_user_code(list(...), "...")
  for (name in tables$shadows) {
    if (!eval(call("missing", name))) keys <- c(keys, mget(name))
    assign(name, formals(life_expectancy)[[name]])
  }
  quality_years(tables, read_arguments(expectancy_rules), keys, enquo(quality))
}

expectancy_rules <- argument_rules(
  age = numbers_rule(), discount = discount_rule(),
  smr = numbers_rule(min = 0, mend = "Twice the table's mortality is 2."),
  horizon = numbers_rule(min = 0, allow_infinite = TRUE),
  women = numbers_rule(min = 0, max = 1, mend = "Give a share: 0.6 for 60%.", optional = TRUE)
)

# For `people` from read_arguments(), with their discount and any share of women.
quality_years <- function(tables, people, keys, quality) {
  years <- function(keys) {
    lives <- place_lives(tables, people, keys)
    weight <- resolve_age_weight(lives, quality, "quality", max = 1, mend = quality_mend)
    sum_years(lives, weight, people$discount)
  }
  women <- people$women
  if (is.null(women)) {
    return(years(keys))
  }
  if (length(keys)) keys <- check_keys(keys, tables$groups$keys)
  sexes <- find_sexes(tables$groups$keys, names(keys), tables$sexes)
  female <- years(c(keys, sexes$female))
  women * female + (1 - women) * years(c(keys, sexes$male))
}

quality_mend <- "Full health is 1, not 100."

# The integral of D(t - age) weight(t) S(t - delay) / S(age) from `age` on, where S(t) is S(age)
# before `age`. The delay is a whole number of years.
expected_years <- function(lives, weight, discount, timing = "continuous", delay = 0) {
  spec <- as_discount(discount, timing, per_row = TRUE)
  if (length(spec$rate) != 1) {
    lives$size <- common_length(age = seq_len(lives$size), discount = spec$rate)
  }
  sum_years(lives, weight, spec, delay)
}

# The same for a checked discount whose rates fit the people, who may have an `smr` and a `horizon`.
sum_years <- function(lives, weight, spec, delay = 0) {
  if (is_nobody(lives)) {
    return(rep(NA_real_, lives$size))
  }
  if (any(lives$smr >= 30, na.rm = TRUE)) warn_of_percentages(lives$smr, "smr")
  if (any(lives$smr < 1, na.rm = TRUE)) check_lives_end(lives)
  if (spec$end < Inf) {
    check_discount_reach(spec, counted_ends(lives, 1e-6) + delay - lives$age, "remaining life")
  }
  if (!is.null(weight$at)) weight <- tabulate_age_weight(lives, weight, delay)
  threads <- if (is.null(lives$threads)) thread_count() else lives$threads
  years <- .Call(ly_sum_life_years, lives, weight, spec, delay, threads)
  if (is.null(years)) {
    ly_abort(c(
      "The discounted years of life are infinite, or too large to hold.",
      i = "A negative {.arg discount} must be smaller than the death rate of an open last age."
    ))
  }
  years
}
