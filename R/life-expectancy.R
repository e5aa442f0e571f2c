#' Life expectancy, quality-adjusted and discounted
#'
#' The years that people of any age can expect to live, each year weighted by its quality and
#' discounted to their present age. With `quality` it is the quality-adjusted life expectancy
#' (QALE).
#'
#' @section Conventions:
#' With a discrete `timing`, the person-years lived in year `j` from now weigh the discount factor
#' at `j`, `j + 1/2` or `j + 1`. English appraisals use `timing = "start"` on a table built with
#' `close = "truncate"`.
#'
#' A column of weights holds for the whole of each row's interval, and may be missing at ages that
#' everyone has passed. A function is called once, with four ages inside each year of age, and is
#' taken to be the cubic through them. Jumps at whole ages are therefore exact, and one at another
#' age is smoothed over its year. In an open last interval it must cover the ages until one person
#' in 10^12 is left, or 1,000 years; its last value then holds. Give [approxfun()]
#' `rule = 2` for that. An [age_profile] works as a function does, and is exact at its own jumps.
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
#' that is later. A [discount_curve()] must reach to the end of the table, or until one in a million
#' is left of those in an open interval. A negative rate that makes the sum infinite is refused.
#'
#' One constant rate with continuous timing takes a constant time for each person. Otherwise many
#' people in the same table and year of age share an interpolation that is good to about 10 digits.
#'
#' @param table (`lifeyears_life_table`) From [life_table()].
#' @param age (`numeric`) Exact age in years; it may be fractional.
#' @param ... (vectors) The table's keys, such as `sex = "female"`, recycled with `age`. A key can
#'   be left out if the others settle the table.
#' @param quality (`numeric(1)`, `function` or column) The weight of a year, at most 1: a number, a
#'   vectorised function of age, or a column of `table`.
#' @inheritParams discounted_years
#' @return A numeric vector of years, with `NA` where an age, a key or a rate is missing.
#' @examples
#' rates <- expand.grid(age = 0:100, sex = c("female", "male"))
#' rates$mx <- ifelse(rates$sex == "male", 5e-5, 3e-5) * exp(0.09 * rates$age) # invented
#' table <- life_table(rates, by = "sex")
#'
#' life_expectancy(table, c(0, 40.5, 65), sex = "female")
#' life_expectancy(table, 65, sex = c("female", "male"), discount = 0.035)
#' life_expectancy(table, 65, sex = "male", quality = function(age) 1 - age / 300)
#' @concept time
#' @export
life_expectancy <- function(table, age, ..., quality = 1, discount = 0, timing = "continuous") {
  lives <- locate_lives(table, age, list(...))
  quality <- resolve_quality(lives, enquo(quality))
  expected_years(lives, quality, discount, timing)
}

resolve_quality <- function(lives, quality) {
  resolve_age_weight(lives, quality, "quality", max = 1, mend = "Full health is 1, not 100.")
}

# The integral of D(t - age) weight(t) S(t - delay) / S(age) from `age` on, where S(t) is S(age)
# before `age`. The delay is a whole number of years.
expected_years <- function(lives, weight, discount, timing = "continuous", delay = 0) {
  spec <- as_discount(discount, timing, per_row = TRUE)
  if (length(spec$rate) != 1) {
    lives$size <- common_length(age = seq_len(lives$size), discount = spec$rate)
  }
  if (lives$size == 0 || !any(lives$used) || lives$span[1] == Inf) {
    return(rep(NA_real_, lives$size))
  }
  check_discount_reach(
    spec, life_ends(lives, lives$table, lives$age, 1e-6) + delay - lives$age, "remaining life"
  )
  weights <- tabulate_age_weight(lives, weight, delay)
  years <- .Call(
    ly_sum_life_years, lives, weights, spec, delay, sharing_order(lives, spec), thread_count()
  )
  years %||% ly_abort(c(
    "The discounted years of life are infinite, or too large to hold.",
    i = "A negative {.arg discount} must be smaller than the death rate of an open last age."
  ))
}

# The age at which the tables `k` end, or at which a share `left` remains of those who are in the
# open interval at `age`.
life_ends <- function(lives, k, age, left) {
  open_years <- pmin(-log(left) / lives$columns$mx[lives$groups$start[-1]], 1000)
  pmin(lives$end[k], pmax(lives$last[k], age) + ifelse(lives$end < Inf, Inf, open_years)[k])
}

# NULL where one backward pass serves all ages.
sharing_order <- function(lives, spec) {
  if (is_memoryless(spec) && spec$timing == "continuous" && length(spec$rate) == 1) {
    return(NULL)
  }
  varying <- Filter(function(x) length(x) > 1, list(lives$table, spec$rate, lives$age))
  if (length(varying)) do.call(order, c(varying, method = "radix")) else seq_len(lives$size)
}
