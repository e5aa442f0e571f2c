#' Present value of costs or effects
#'
#' Sums amounts, each times the discount factor at its time. It suits cash flows and the cohort
#' traces of other packages: see `vignette("discounting")`.
#'
#' Time is in years, so monthly cycle `k` (from 0) starts at `k / 12`, and the rate stays the annual
#' one. An amount is the row's total, not a yearly rate. By default it falls at the moment `time`.
#' With a `duration` it is paid evenly from then on, and that span is valued as
#' [discounted_years()] values it; a row with duration 0, such as a one-off cost, still falls at its
#' moment.
#'
#' @param data (`data.frame`) A row for each amount, in any order.
#' @param amount (column, `numeric`) The amounts, finite and of either sign.
#' @param time (column, `numeric`) Years from now, at least 0.
#' @param discount (`lifeyears_discount` or `numeric`) A [discount] object or an annual effective
#'   rate. With a rate for each row, each row is discounted at its own rate all the way from time 0;
#'   for a rate that changes with time, use [discount_stepped()].
#' @param by (`character`) Columns to total by.
#' @param duration (column, `numeric`) The years over which each amount is paid, or `NULL`.
#' @param timing (`character(1)`) As in [discounted_years()]; it needs a `duration`.
#' @return A [lifeyears_result] with the columns of `by` and `present_value`.
#' @examples
#' months <- data.frame(month = 0:23, cost = 100)
#' present_value(months, cost, month / 12, 0.035)
#' present_value(months, cost, month / 12, 0.035, duration = 1 / 12)
#' @concept discount
#' @export
present_value <- function(data, amount, time, discount, by = NULL, duration = NULL,
                          timing = "continuous") {
  data <- check_table(data, by)
  warn_of_unused_column(data, "duration")
  amount <- column_numbers(data, enquo(amount), "amount", expand = FALSE)
  time <- column_numbers(data, enquo(time), "time", min = 0, expand = FALSE)
  duration <- column_numbers(
    data, enquo(duration), "duration",
    min = 0, optional = TRUE, expand = FALSE
  )
  spec <- as_discount(discount, timing, per_row = TRUE)
  check_numbers(spec$rate, "discount", allow_na = FALSE)
  check_column_shape(spec$rate, nrow(data), "discount")
  if (is.null(duration)) {
    if (spec$timing != "continuous") {
      ly_abort(c(
        "{.arg timing} applies to amounts paid over a span, but there is no {.arg duration}.",
        i = "Give {.code duration = 1} for yearly cycles, or put the exact moment in {.arg time}."
      ))
    }
    check_discount_reach(spec, time, "time")
  } else {
    check_discount_reach(spec, time + duration, "time + duration")
  }
  groups <- group_rows(data, by)
  totals <- .Call(ly_present_values, amount, time, duration %||% 0, groups, spec, thread_count())
  if (anyNA(totals)) {
    ly_abort(c(
      "The present value is undefined{for_groups(groups, which(is.na(totals)))}.",
      x = "Some discounted amounts are infinite, with both signs."
    ))
  }
  new_result(
    keyed_frame(groups, present_value = totals), "present_value",
    discounted_title("Present value", spec),
    by = names(groups$keys), value = c(present_value = "Present value")
  )
}

#' @export
plot_result.lifeyears_present_value <- function(x, units = NULL, ...) {
  plot_group_values(x, paste0("Present value", any_unit_title(units)))
}

#' Present value of the income from added years
#'
#' The years between `untreated` and `treated` earn `income` until the age of retirement and a share
#' of it from then on (Colignatus 2003, appendix D, which uses the timing `"end"`). Years that are
#' lost count negatively.
#'
#' @param age (`numeric`) Age now, in years.
#' @param untreated,treated (`numeric`) Remaining years of life without and with treatment, finite.
#' @param income (`numeric`) Income a year before retirement.
#' @param retirement (`numeric`) The age of retirement; `Inf` for never.
#' @param pension (`numeric`) The pension as a share of `income`, from 0 to 2.
#' @inheritParams discounted_years
#' @return A numeric vector, in the money of `income`.
#' @examples
#' added_income(age = 64, untreated = 9.9, treated = 20.9, income = 53, timing = "end")
#' @concept discount
#' @export
added_income <- function(age, untreated, treated, income, discount = 0.03, timing = "continuous",
                         retirement = 65, pension = 0.7) {
  x <- read_discounted(added_income_rules)
  if (x$near_end) check_lives_reach(x$discount, x)
  .Call(ly_added_incomes, x, x$discount, x$size, x$threads)
}

added_income_rules <- discounted_rules(
  age = numbers_rule(min = 0),
  untreated = numbers_rule(min = 0),
  treated = numbers_rule(min = 0),
  income = numbers_rule(),
  retirement = numbers_rule(min = 0, allow_infinite = TRUE),
  pension = numbers_rule(min = 0, max = 2, mend = "Write 0.7 for 70%."),
  discount = discount_rule(),
  .times = c("untreated", "treated")
)
