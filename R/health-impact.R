#' The health that programmes gain, by every measure
#'
#' Follows each row's people through a life table, without and with the programme, and gives the
#' difference as lives, life years, QALYs, DALYs, equal-value life years, UnitSqrt and money. The
#' result goes straight into [appraise()].
#'
#' @section The model:
#' A row is a cohort of one exact `age`. Untreated, it dies at `smr` times the table's hazard. The
#' programme works in a *window* that opens after `delay` years and lasts `duration` years. Inside
#' it the hazard is multiplied by `hazard_ratio` too, and quality is `treated_quality`. Apart from
#' that, a share may die at once, as in an acute illness or an operation.
#'
#' Under a ratio `k`, a year with the risk `q` has the risk `1 - (1 - q)^k`, and survivors fall
#' linearly within it. An abridged table is first spread over single years. A year's quality is the
#' row's own times `norms` at that age, so with norms of 1 it is a utility, or 1 minus a disability
#' weight.
#'
#' The ratio is for death from all causes. If a programme multiplies the risk of one cause by `rr`,
#' and that cause has the share `s` of these people's deaths, it is `1 - s * (1 - rr)`.
#'
#' @section The measures:
#' Each is the total for `people`, and is negative for a harm.
#'
#' | Column | Counts | Discounted |
#' |---|---|---|
#' | `lives` | The people whose death is put off, at once or in the window | no |
#' | `life_years` | The years of life gained | yes |
#' | `qalys` | Those years and the change in quality, weighted by `norms` | yes |
#' | `dalys` | DALYs averted: the same with norms of 1, or against `reference` | yes |
#' | `evlys` | Equal-value life years: each added year is 0.851, whatever its quality | yes |
#' | `unit_sqrt` | The people of `lives`, each scored by [life_gain()] when spared | no |
#' | `money` | As `qalys`, with `value` in place of `norms`; only if `value` is given | yes |
#'
#' With a `reference`, each death loses the discounted years that the reference gives at its age,
#' also past the `horizon`; deaths at once and at the end of a truncated table count. Under a harm,
#' `lives` is minus the extra deaths that the untreated would meet, and can pass the number of
#' people.
#'
#' A death that is put off is charged to the reference when it comes. So against a reference that is
#' longer than the table's life, saving a life can avert fewer DALYs than it gains years.
#'
#' @section Columns:
#' Each argument from `age` to `women` is a column, an expression or one value. Left out, it is the
#' column of its name, or failing that the default below; `NULL` asks for the default. The print
#' says which columns were used and what was assumed, and a column whose name is a near miss, such
#' as `Duration (years)`, gives a warning. A blank cell is refused. `norms`, `value`, `discount` and
#' `horizon` hold for all rows, and never come from columns of `data`.
#'
#' The table's keys, such as `sex`, come from the columns of the same names. For a row of both
#' sexes, leave `sex` empty and give `women`. With neither column, or with `sex = "both"`, the sexes
#' mix as the table's survivors at that age do.
#'
#' Give a programme that spans ages a row for each age band, and add them up with `by`. That adds
#' up only `people` and the measures, so [merge()] each programme's total cost into the result.
#' Draws are more rows, and go on to [allocate_draws()].
#'
#' @section Limits:
#' `unit_sqrt` and `dalys` against a reference are good to about 6 digits, the latter to 4 under a
#' discrete `timing` or a discount with steps, and the rest to about 9. Functions of age and
#' discrete timing work as in [life_expectancy()]. In an open last interval the ratios may not lower
#' the death rate below 0.0001 for good, since life would hardly end.
#'
#' @param data (`data.frame`) A row for each group of people that a programme reaches.
#' @param table (`lifeyears_life_table`) From [life_table()], [country_life_table()] or
#'   [read_life_table()].
#' @param age (column of numbers) Exact age now, in years. It has no default.
#' @param people (column of numbers) How many they are; by default 1.
#' @param hazard_ratio (column of numbers) What the programme multiplies the hazard of death by; by
#'   default 1.
#' @param duration,delay (column of numbers) The years that the effect lasts, by default `Inf`, and
#'   those until it starts, by default 0.
#' @param smr (column of numbers) Their mortality against the table's, for life; by default 1.
#' @param untreated_risk,treated_risk (column of numbers) The chance of dying at once, from 0 to 1.
#'   By default the first is 0, and the second is the first.
#' @param untreated_quality,treated_quality (column of numbers) Quality of life, at most 1. By
#'   default the first is 1, and the second is the first.
#' @param women (column of numbers) The share of women at `age`, in place of the key for sex.
#' @param norms (`numeric(1)`, `function` or column of `table`) The population's quality of life by
#'   age, such as [quality_norms]; as `quality` in [life_expectancy()].
#' @param reference (`lifeyears_life_table`, `function` or `NULL`) The remaining years that a death
#'   at each age loses. A life table's keys are matched by name to those of `table`.
#' @param value (`numeric(1)`, `function`, column of `table` or `NULL`) The worth of a life year by
#'   age, as in [vsl()].
#' @param discount (`lifeyears_discount` or `numeric(1)`) A [discount] object or an annual effective
#'   rate.
#' @inheritParams discounted_years
#' @param horizon (`numeric(1)`) The years from now that count.
#' @param by (`character` or `NULL`) Columns over whose groups to add up the rows.
#' @return A [result][lifeyears_result]: the input rows, in order, with the measures. With `by`, a
#'   row for each group: `by`, `people` and the measures.
#'
#'   `summary()` has a row for each `measure`, with its `total` and that `per_person`. `plot()`
#'   shows the survival of one row without and with the programme, and of many rows their measures
#'   side by side.
#' @seealso `vignette("lifeyears")`
#' @examples
#' programmes <- data.frame( # invented
#'   programme = c("Statins", "Cataract surgery", "Sepsis care"),
#'   age = c(60, 75, 50), sex = c("male", "female", "female"), people = c(20000, 3000, 400),
#'   hazard_ratio = c(0.9, 1, 1), duration = c(10, Inf, Inf),
#'   untreated_risk = c(0, 0, 0.3), treated_risk = c(0, 0, 0.2),
#'   untreated_quality = c(1, 0.8, 1), treated_quality = c(1, 0.95, 1), cost = c(9e6, 3e6, 4e6)
#' )
#' table <- country_life_table("United Kingdom")
#' impact <- health_impact(programmes, table, norms = quality_norms, discount = 0.035)
#' impact
#' appraise(impact, budget = 12e6)
#' @examplesIf rlang::is_installed("ggplot2")
#' plot(impact)
#' plot(health_impact(programmes[3, ], table))
#' @concept health
#' @export
health_impact <- function(data, table, age, people, hazard_ratio, duration, delay, smr,
                          untreated_risk, treated_risk, untreated_quality, treated_quality, women,
                          norms = 1, reference = NULL, value = NULL, discount = 0.03,
                          timing = "continuous", horizon = Inf, by = NULL) {
  left_out <- c(
    norms = missing(norms), value = missing(value), discount = missing(discount),
    horizon = missing(horizon)
  )
  data <- check_table(data, by)
  tables <- check_life_table(table)
  spec <- as_discount(discount, timing)
  horizon <- check_number(horizon, min = 0, allow_infinite = TRUE)
  groups <- if (length(by)) group_rows(data, by)
  columns <- list(
    age = enquo(age), people = enquo(people), hazard_ratio = enquo(hazard_ratio),
    duration = enquo(duration), delay = enquo(delay), smr = enquo(smr),
    untreated_risk = enquo(untreated_risk), treated_risk = enquo(treated_risk),
    untreated_quality = enquo(untreated_quality), treated_quality = enquo(treated_quality),
    women = enquo(women)
  )
  cohorts <- c(read_cohorts(data, tables, columns), list(horizon = horizon))
  check_not_by_row(list(norms = enquo(norms), value = enquo(value)), data, tables$frame)
  weights <- impact_weights(tables, cohorts, enquo(norms), enquo(value), reference, spec)
  read <- c(names(tables$groups$keys), unlist(lapply(columns, columns_named)))
  warn_unused_settings(setdiff(names(data), read), names(which(left_out)))
  if (!weights$has_value && is.null(groups)) warn_of_old_money(data)
  check_impact_reach(spec, tables, cohorts, weights)
  run <- function(cohorts, count, size, survival_only = FALSE) {
    .Call(
      ly_health_impacts, cohorts, tables, weights$by_table, spec, survival_only, count, size,
      thread_count()
    )
  }
  measures <- setdiff(impact_measures, if (!weights$has_value) "money")
  gains <- check_finite_gains(run(cohorts, length(measures), nrow(data)), measures)

  rows <- if (is.null(groups)) {
    input_rows_with(data, !!!gains)
  } else {
    keyed_frame(groups, !!!lapply(c(cohorts["people"], gains), group_sums, groups))
  }
  new_result(
    rows, "impact", discounted_title("Health impact", spec),
    by = names(groups$keys), measures = measures, discounting = describe_discounting(spec),
    people = precise_sum(cohorts$people) * (nrow(data) / length(cohorts$people)),
    notes = c(cohorts$notes, weights$notes, describe_horizon(horizon)),
    assumptions = c("Life table" = describe_life_tables(tables)),
    survival = if (nrow(data) == 1) survival_curves(tables, cohorts, run)
  )
}

columns_named <- function(column) {
  code <- if (!rlang::quo_is_missing(column)) rlang::quo_get_expr(column)
  if (rlang::is_string(code)) code else all.vars(code)
}

# In the order of src/core/health/impact.h.
impact_measures <- c("lives", "life_years", "qalys", "dalys", "evlys", "unit_sqrt", "money")

check_finite_gains <- function(gains, measures) {
  if (attr(gains, "diverged")) {
    abort_rows(
      "discount", "and {.arg people} give a gain that is infinite, or too large to hold",
      which(!Reduce(`&`, lapply(gains, is.finite))),
      mend = "A negative rate must be smaller than the death rate of an open last age."
    )
  }
  rlang::set_names(c(gains), measures)
}

# A sum is a present value that is not discounted, and so does not depend on the order of the rows.
group_sums <- function(values, groups) {
  .Call(ly_present_values, values, 0, 0, groups, as_discount(0), thread_count())
}

describe_horizon <- function(horizon) {
  if (horizon < Inf) paste0("Horizon: ", format_number(horizon), " years.")
}

# One cohort's survivors in each arm, until few are left, and exactly at the window's ends.
survival_curves <- function(tables, cohorts, run) {
  left <- min(max(cohort_ends(tables, cohorts, 0.01) - cohorts$age, 1), cohorts$horizon)
  window <- cohorts$delay + c(0, cohorts$duration)
  time <- sort(unique(c(seq(0, left, length.out = 201), window[window < left])))
  alive <- run(replace(cohorts, c("horizon", "people"), list(time, 1)), 2L, length(time), TRUE)
  list(age = cohorts$age + time, untreated = alive[[1]], treated = alive[[2]])
}
