#' QALYs from trial visits
#'
#' The area under the straight lines that join a person's utilities, from the first visit on. The
#' discount factor is integrated along each line exactly, and its clock starts at `time` 0.
#'
#' @section Missed visits:
#' Give a missed visit a row with the utility `NA`; without a row, the line simply joins its
#' neighbours. `missing = "interpolate"` does the same for the `NA`. Nothing is extrapolated, so a
#' missed first visit, or a survivor's missed last one, always gives `NA`.
#'
#' @section Death and the end of follow-up:
#' From `death` on, the utility is 0, and later visits must be `NA`, 0 or absent. Follow-up ends at
#' `horizon`, or without one at the later of the person's last row and death. Give a `horizon` if
#' `death` holds deaths after the trial, or if you ask for `change` and the dead have no later rows.
#' A survivor whose visits stop before the horizon gives `NA`, as does anyone whose visits start
#' after it. Without a horizon or a death, a single visit spans no time and gives 0.
#'
#' @param data (`data.frame`) A row for each visit, in any order.
#' @param utility (column, `numeric`) Utility at the visit, at most 1; negative if worse than dead.
#' @param time (column, `numeric`) Years from the start of the trial, at least 0: `month / 12` or
#'   `day / 365.25`. A person has at most one row for each time.
#' @param by (`character`) Columns that tell the people apart. Add the arm to keep it in the result.
#' @param missing (`character(1)`) What a missed visit does: `"na"` makes the person's result `NA`,
#'   and `"interpolate"` joins the visits around it.
#' @param death (column, `numeric`) The person's time of death on the scale of `time`, the same in
#'   all their rows; `NA` for a survivor.
#' @param before_death (`character(1)`) From the last visit to death, the utility falls to 0 along a
#'   line (`"linear"`) or stays as it was (`"constant"`).
#' @param change (`logical(1)`) Whether to measure the area from the utility at the person's first
#'   visit, as change from baseline, rather than from 0.
#' @param horizon (`numeric(1)`) The time at which everyone's follow-up ends, or `NULL`.
#' @inheritParams qaly_profile
#' @return A [lifeyears_result] with the columns of `by` and `qalys`.
#' @examples
#' visits <- data.frame(
#'   id = rep(1:3, each = 3), month = c(0, 6, 12), died = rep(c(NA, NA, 9), each = 3),
#'   utility = c(0.6, 0.9, 0.8, 0.6, NA, 0.8, 0.5, 0.4, NA)
#' )
#' qaly_auc(visits, utility, month / 12, by = "id", discount = 0.035, death = died / 12)
#' qaly_auc(visits, utility, month / 12, by = "id", missing = "interpolate", change = TRUE)
#' @concept health
#' @export
qaly_auc <- function(data, utility, time, by = NULL, discount = 0,
                     missing = c("na", "interpolate"), death = NULL,
                     before_death = c("linear", "constant"), change = FALSE, horizon = NULL) {
  data <- check_table(data, by)
  warn_of_unused_column(data, "death")
  utility <- column_numbers(
    data, enquo(utility), "utility",
    min = -1e300, max = 1, allow_na = TRUE, mend = full_health_mend
  )
  time <- column_numbers(data, enquo(time), "time", min = 0)
  death <- column_numbers(
    data, enquo(death), "death",
    min = 0, allow_na = TRUE, allow_infinite = TRUE, optional = TRUE
  )
  rules <- list(
    interpolate = check_choice(missing, c("na", "interpolate")) == "interpolate",
    fall_to_death = check_choice(before_death, c("linear", "constant")) == "linear",
    change = check_flag(change),
    horizon = if (is.null(horizon)) NA_real_ else check_number(horizon, min = 0)
  )
  spec <- as_discount(discount)
  if (is.null(horizon)) {
    check_discount_reach(spec, time, "time")
    check_discount_reach(spec, replace(death, death == Inf, NA), "death")
  } else {
    check_discount_reach(spec, rules$horizon, "horizon")
  }
  groups <- group_rows(data, by)
  deaths <- if (is.null(death)) NA_real_ else check_deaths(death, utility, time, groups)
  qalys <- .Call(ly_visit_areas, utility, time, deaths, rules, groups, spec, thread_count())
  if (is.null(qalys)) abort_repeated_visits(time, groups)
  what <- if (change) "QALYs gained over baseline" else "QALYs"
  new_result(
    keyed_frame(groups, qalys = qalys), "qaly_auc", discounted_title(what, spec),
    by = names(groups$keys), value = c(qalys = what)
  )
}

# Each person's time of death.
check_deaths <- function(death, utility, time, groups) {
  deaths <- one_for_each_group(death, groups, "death")
  living <- which(time > death & utility != 0)
  if (length(living)) {
    abort_rows(
      "utility", "must be 0 or missing after death", living, utility,
      "Check that {.arg death} is in years from the same start as {.arg time}."
    )
  }
  deaths
}

abort_repeated_visits <- function(time, groups) {
  visit <- dense_ranks(list(group_ids(groups), time + 0))
  abort_rows(
    "time", "has duplicate visits: two rows for one person at one time",
    which(visit %in% visit[duplicated(visit)]), time,
    "Keep one row for each visit, and check that {.arg by} tells the people apart."
  )
}
