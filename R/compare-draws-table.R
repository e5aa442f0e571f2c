#' A table of draws, from other shapes and packages
#'
#' Makes and checks the long table that [acceptability_curve()], [evpi_curve()] and
#' [pairwise_comparison()] take. Those accept any long data frame, so you need this only to convert,
#' to summarise the draws or to plot them.
#'
#' @section What it takes:
#' * A long data frame, with the columns that the other arguments name.
#' * One wide sheet, with a row for each draw and columns such as `"A Costs"` and `"A QALYs"`, or
#'   `"cost_A"` and `"effect_A"`. For other words, give them: `cost = "Kosten", effect = "LYs"`.
#'   A message names the columns that are left out, those of increments among them. Rows that
#'   look like summaries, such as "Mean", give a warning.
#' * `list(cost = , effect = )` of wide matrices or data frames, with a row for each draw and a
#'   column for each strategy. Columns are matched by name, or by position where a table has no
#'   names. `strategy = ` in the list picks the columns by name, or else names them in order.
#'   Rows are matched by name too, if both tables have the same row names.
#' * A `psa` object of dampack, or a `bcea` object of BCEA.
#' * The list that dampack's `run_psa()` returns. Each outcome becomes a column, so name the two
#'   that you want, as in `cost = "Cost", effect = "QALYs"`.
#' * A `ce` object of hesim: its total costs and its QALYs. Strategies are its `strategy_id`. If it
#'   has several subgroups they are in the column `grp_id`: give that as `by` in what follows.
#'
#' None of those packages needs to be installed.
#'
#' @inheritSection acceptability_curve Units on plots
#' @param data (`data.frame`, `list`, `psa`, `bcea` or `ce`) The draws.
#' @inheritParams acceptability_curve
#' @param rates (`numeric(1)` or `numeric(2)`) For a hesim object with results at several discount
#'   rates, the ones to take: for costs, then for QALYs.
#' @return A row for each group, draw and strategy, with the columns `draw`, `strategy`, `cost` and
#'   `effect`. A long data frame keeps its row order and its other columns.
#'
#'   `summary(x, level = 0.95)` has a row for each group and strategy, ready for [icer_table()]:
#'   `by`, `strategy`, and the means `cost` and `effect`, each with percentile limits in `_lower`
#'   and `_upper`. `plot(x, max_draws = 1000)` shows the first draws on the cost-effectiveness
#'   plane, with the means of all draws and their frontier.
#' @examples
#' set.seed(1)
#' cost <- cbind(Usual = rnorm(200, 2000, 300), Drug = rnorm(200, 7000, 800))
#' qalys <- cbind(Usual = rnorm(200, 8, 0.1), Drug = rnorm(200, 8.4, 0.2))
#' draws <- draws_table(list(cost = cost, effect = qalys))
#' summary(draws)
#' icer_table(summary(draws))
#' @examplesIf rlang::is_installed("ggplot2")
#' plot(draws, units = c("GBP", "QALY"))
#' @concept compare
#' @export
draws_table <- function(data, cost = "cost", effect = "effect", strategy = "strategy",
                        draw = "draw", by = NULL, rates = NULL) {
  check_supplied(data)
  columns <- list(
    cost = enquo(cost), effect = enquo(effect), strategy = enquo(strategy), draw = enquo(draw)
  )
  if (inherits(data, "ce") && is.list(data)) {
    data <- long_from_hesim(data, rates)
    by <- by %||% intersect("grp_id", names(data))
  } else if (!is.null(rates)) {
    ly_abort("{.arg rates} applies only to the {.cls ce} objects of hesim.")
  } else if (is_outcome_list(data)) {
    data <- long_from_outcomes(data)
  } else if (!is.data.frame(data)) {
    data <- long_from_wide(wide_parts(data))
  } else if (is_wide_sheet(data, columns)) {
    data <- long_from_sheet(check_table(data, by), lapply(columns, rlang::quo_get_expr), by)
    columns <- lapply(stats::setNames(nm = names(columns)), rlang::as_quosure, emptyenv())
  }
  draws <- check_draws(data, columns$cost, columns$effect, columns$strategy, columns$draw, by)
  check_keys_kept(names(draws$groups$keys), c("draw", "strategy", "cost", "effect"))
  rows <- with_columns(draws$data, !!!draws[c("draw", "strategy", "cost", "effect")])
  new_result(
    input_rows_with(rows), "draws", paste("Costs and effects in", describe_draws(draws$cells)),
    by = names(draws$groups$keys), means = mean_outcomes(draws)
  )
}

#' @export
summarise_result.lifeyears_draws <- function(x, level = 0.95, ...) {
  level <- check_level(level)
  details <- result_details(x)
  groups <- group_rows(plain_frame(x), c(details$by, "strategy"))
  group <- group_ids(groups)
  columns <- function(name) {
    percentile_columns(split(x[[name]], group), details$means[[name]], name, level)
  }
  keyed_frame(groups, !!!columns("cost"), !!!columns("effect"))
}

#' @export
print_result.lifeyears_draws <- function(x, n) print_as_given(x, n)
