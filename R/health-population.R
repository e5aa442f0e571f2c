#' The health of a population
#'
#' Adds up the health of people by any of the evaluation functions of Moreno-Ternero, Platz and
#' Østerdal (2023), and splits their burden into years lost and years lived with disability.
#'
#' @section Families:
#' With quality q, lifetime t and reference r, each person counts as follows. Discounting replaces t
#' and r with their [discounted_years()] throughout, also in the call to `f`.
#'
#' | `family` | A person's value | In the paper |
#' |---|---|---|
#' | `"haly"` | q t - alpha r | Equations 1 to 3 |
#' | `"hye_loss"` | g(f(q, t, r) - r) | Equation 4 |
#' | `"hye"` | g(f(q, t, r)) | Equation 5 |
#' | `"general"` | g(f(q, t, r), r) | Equation 6 |
#' | `"power_haly"` | sign(x) abs(x)^power, where x = q t - alpha r | Conclusion |
#' | `"power_lifetime"` | q t^power - alpha r^power | Conclusion |
#' | `"power_shortfall"` | q (r^power - (r - t)^power) - alpha r^power | Conclusion |
#'
#' The paper names the powers "of DALYs, HALYs, or simply lifetimes, or shortfalls" without
#' formulas. Ours are the HALY when `power` is 1, and satisfy its seven common axioms. Priority goes
#' to the worse off with a `power` below 1 on QALYs (`alpha = 0`) or lifetimes, and above 1 on DALYs
#' (`alpha = 1`) or shortfalls.
#'
#' An argument that the family does not use is refused. The limits of `f` are checked on every row,
#' to one part in \eqn{10^9}. That `g` rises is checked only between the best and the worst off, and
#' not for `"general"`; [check_axioms()] looks further.
#'
#' @param data (`data.frame`) A row for each person, or for each kind of person.
#' @param quality,lifetime,reference (column) As in [haly()]; none may be missing.
#' @param alpha (`numeric(1)`) The weight of the reference: 0 for QALYs, 1 for minus the DALYs.
#' @param people (column) How many people a row stands for, at least 0.
#' @param by (`character`) Columns that tell populations apart.
#' @param discount (`lifeyears_discount` or `numeric(1)`) A [discount] object or an annual rate.
#' @inheritParams discounted_years
#' @param family (`character(1)`) The evaluation function: see the table.
#' @param f (`function`) The healthy years equivalent: takes vectors of q, t and r, and returns the
#'   years in full health that are as good. They lie from 0 to t, and are t at full health. `NULL`
#'   means q t.
#' @param g (`function`) Vectorised, continuous and strictly increasing in its first argument. For
#'   `"hye_loss"` that argument is zero or negative.
#' @param power (`numeric(1)`) A positive exponent, for the three power families.
#' @return A [lifeyears_result] with the `by` columns and:
#'   * `value`: the family's total. More is better.
#'   * `people`: the size of the population.
#'   * `qalys`, `dalys`: the sums of q t and of r - q t, whatever the family.
#'   * `yll`, `yld`: the parts of `dalys`, which are the sums of r - t and of (1 - q) t.
#'
#'   `plot()` shows how the reference years divide into `qalys`, `yld` and `yll`, or a
#'   histogram of `value` if there are more than 40 groups.
#' @inherit check_axioms references
#' @seealso [compare_health()], `vignette("moreno-ternero")`
#' @examples
#' towns <- data.frame(
#'   town = c("East", "East", "West", "West"), n = c(200, 300, 400, 100),
#'   q = c(1, 0.5, 0.8, 0.6), t = c(70, 40, 55, 10)
#' )
#' population_health(towns, q, t, reference = 80, alpha = 1, people = n, by = "town")
#'
#' # Squared DALYs, built in and by hand.
#' population_health(towns, q, t, 80, alpha = 1, people = n, family = "power_haly", power = 2)
#' population_health(towns, q, t, 80, people = n, family = "hye_loss", g = function(x) -x^2)
#' @concept health
#' @export
population_health <- function(data, quality, lifetime, reference, alpha = 0, people = 1, by = NULL,
                              discount = 0, timing = "continuous", family = "haly", f = NULL,
                              g = NULL, power = 1) {
  data <- check_table(data, by)
  warn_of_unused_column(data, "people")
  rule <- check_health_family(family, alpha, f, g, power)
  spec <- as_discount(discount, timing)
  groups <- group_rows(data, by)
  columns <- health_columns(data, enquo(quality), enquo(lifetime), enquo(reference), enquo(people))
  totals <- health_totals(columns, groups, spec, rule)
  new_result(
    keyed_frame(groups, !!!totals), "population_health",
    discounted_title(paste("Population health:", describe_health_family(rule)), spec),
    by = names(groups$keys), value = c(value = describe_health_family(rule))
  )
}

# The columns as numbers, with their limits not yet checked.
health_columns <- function(data, quality, lifetime, reference, people) {
  columns <- list(quality = quality, lifetime = lifetime, reference = reference, people = people)
  Map(
    function(column, arg) as_numbers(column_values(data, column, arg, expand = FALSE), arg),
    columns, names(columns)
  )
}

health_totals <- function(columns, groups, spec, rule) {
  sum_up <- function(score) {
    discount <- if (!is_undiscounted(spec)) spec
    .Call(ly_health_by_group, columns, score, discount, groups, thread_count())
  }
  check_discount_reach(spec, columns$reference, "reference")
  # C checks the rows as it adds them, so the linear family reads the table only once. R's checks
  # run to name a bad row, or before the rows are scored.
  linear <- rule$family == "haly"
  sums <- if (linear) sum_up(0)
  if (is.null(sums)) {
    lives <- check_health(columns$quality, columns$lifetime, columns$reference, allow_na = FALSE)
    check_numbers(columns$people, "people", min = 0, allow_na = FALSE)
    sums <- sum_up(health_scores(discount_health(lives, spec), length(groups$order), rule))
  }
  dalys <- sums$yll + sums$yld
  totals <- list(
    value = if (linear) (1 - rule$alpha) * sums$qalys - rule$alpha * dalys else sums$score,
    people = sums$people, qalys = sums$qalys, dalys = dalys, yll = sums$yll, yld = sums$yld
  )
  overflown <- which(!Reduce(`&`, lapply(totals, is.finite)))
  if (length(overflown)) {
    ly_abort(c(
      "The totals are too large to hold{for_groups(groups, overflown)}.",
      i = "Check the sizes of the times, {.arg people}, {.arg alpha} and {.arg power}."
    ))
  }
  totals
}

#' @export
plot_result.lifeyears_population_health <- function(x, ...) {
  by <- result_details(x)$by
  if (nrow(x) > 40) {
    return(NextMethod())
  }
  parts <- c(qalys = "QALYs", yld = "Years lived with disability", yll = "Years of life lost")
  bars <- new_frame(list(
    group = rep(key_factor(x, by), 3), years = unlist(.subset(x, names(parts)), use.names = FALSE),
    part = factor(rep(unname(parts), each = nrow(x)), parts)
  ))
  new_plot(bars, ggplot2::aes(.data$years, .data$group, fill = .data$part)) +
    ggplot2::geom_col(width = 0.7, position = ggplot2::position_stack(reverse = TRUE)) +
    category_scale(3, name = NULL) +
    ggplot2::scale_x_continuous("Reference lifetime (person-years)", labels = format_number) +
    ggplot2::scale_y_discrete(key_title(x, by), limits = rev)
}
