#' The utility of life duration from elicited times
#'
#' Turns each respondent's answers into a curve that runs from `(0, 0)` to `(horizon, 1)`.
#' Under the direct method the utility of an answer is its level. A certainty equivalent has
#' `weight` times the utility of its gamble's better outcome, plus `1 - weight` times that of the
#' worse. So the levels 1/8, 1/4, 1/2, 3/4 and 7/8 have the utilities \eqn{w^3}, \eqn{w^2}, \eqn{w},
#' \eqn{1 - (1 - w)^2} and \eqn{1 - (1 - w)^3}, and likewise for other levels.
#'
#' Times should rise strictly with the level, from above 0 to below the horizon. Respondents whose
#' times do not, or who have a missing time, are kept as they answered and named in a warning, whose
#' field `respondents` lists them all. If every respondent goes past the horizon, it is refused.
#'
#' @section A class survey:
#' The file of [discount_survey()] is known by its columns, and needs no other argument: `by` is
#' then `"id"`. Whoever stopped before all five levels were measured is kept, with `NA` for the
#' times not reached, and so counts in the medians of the other levels only. The warning names them,
#' and also those whose repeated choice never agreed. To use finished interviews alone, pass
#' `subset(data, id %in% id[status == "finished"])`. A line that was cut off is left out, with a
#' warning of its own.
#'
#' @param data (`data.frame`) A row for each answer, as from [elicit_discounting()], or the file of
#'   [discount_survey()] as read by [read_data()] or [read.csv()].
#' @param level (column, `numeric`) The level, from 0 to 1. The two ends may be left out. For
#'   certainty equivalents it must come from repeated halving.
#' @param time (column, `numeric`) The answer, in years.
#' @param horizon (column, `numeric`) The years that the interview covered; one value a respondent.
#'   `NULL` takes that of a result of [elicit_discounting()], or else the column `horizon`.
#' @param weight (column, `numeric`) The decision weight of an even chance of the better outcome,
#'   one value a respondent: 0.5 under expected utility, about 0.42 under prospect theory.
#' @param by (`character`) The columns that identify a respondent.
#' @return A [lifeyears_result] with the columns `by`, `time` and `utility`, in order of utility and
#'   with both ends. Pass it to [fit_discount()], [discount_measured()] or [tto_utility()].
#'
#'   `summary()` is the curve of pointwise medians over all respondents: for each `utility` the
#'   median `time`, its quartiles `lower` and `upper`, and the number of `respondents` who gave one.
#'   `plot()` shows each curve, and among more than 8 that median. If times are not in years, name
#'   their unit, as in `units = c(time = "days")`.
#' @inherit elicit_discounting references
#' @examples
#' # Invented answers
#' answers <- data.frame(
#'   id = rep(1:3, each = 3), level = 1:3 / 4, time = c(7, 16, 29, 10, 21, 34, 5, 12, 24)
#' )
#' curves <- direct_method(answers, level, time, horizon = 50, by = "id")
#' summary(curves)
#' certainty_equivalents(answers, level, time, horizon = 50, weight = 0.42, by = "id")
#' @concept study
#' @export
direct_method <- function(data, level = "level", time = "time", horizon = NULL, by = NULL) {
  answers <- read_answers(data, enquo(level), enquo(time), enquo(horizon), by, "direct")
  answered_curves(answers, answers$level, "Utility of life duration by the direct method")
}

#' @rdname direct_method
#' @export
certainty_equivalents <- function(data, level = "level", time = "time", horizon = NULL,
                                  weight = 0.5, by = NULL) {
  answers <- read_answers(data, enquo(level), enquo(time), enquo(horizon), by, "certainty")
  weight <- column_numbers(answers$data, enquo(weight), "weight", above = 0, below = 1)
  respondent_value(weight, answers$groups, "weight")
  utility <- certainty_utilities(check_halvings(answers$level, "level"), weight)
  answered_curves(answers, utility, "Utility of life duration from certainty equivalents")
}

certainty_utilities <- function(level, weight) {
  .Call(ly_certainty_utilities, level, weight, thread_count())
}

read_answers <- function(data, level, time, horizon, by, method) {
  check_supplied(data)
  design <- interview_design(data, method)
  data <- check_table(data, by)
  survey <- NULL
  if (is_survey(data)) {
    warn_of_other_method("direct", method)
    by <- by %||% "id"
    survey <- survey_answers(data, by)
    data <- survey$data
  }
  groups <- group_rows(data, by)
  id <- group_ids(groups)
  level <- column_numbers(data, level, "level", min = 0, max = 1)
  time <- column_numbers(data, time, "time", min = 0, allow_na = TRUE)
  if (length(survey)) design <- list(horizon = data$horizon)
  horizon <- respondent_value(read_horizon(data, horizon, design), groups, "horizon")
  check_levels_once(level, id)
  misplaced <- which(level %in% 0:1 & time != level * horizon[id])
  if (length(misplaced)) {
    abort_rows("time", "must be 0 at level 0 and {.arg horizon} at level 1", misplaced, time)
  }
  beyond <- which(time > horizon[id])
  if (length(unique(id[beyond])) == groups$count) {
    abort_rows("time", "must be within {.arg horizon}", beyond, time, "Check the horizon.")
  }
  list(
    data = data, groups = groups, id = id, level = level, time = time, horizon = horizon,
    problem = survey$problem
  )
}

# The design of a whole result of elicit_discounting(), else NULL.
interview_design <- function(data, method) {
  if (!inherits(data, "lifeyears_interview") || !is_whole_result(data)) {
    return(NULL)
  }
  design <- result_details(data)$design
  warn_of_other_method(design$method, method)
  design
}

warn_of_other_method <- function(asked, method) {
  if (asked != method) {
    reader <- c(direct = "direct_method", certainty = "certainty_equivalents")[[asked]]
    ly_warn(c(
      "{.arg data} is an interview by the method {.val {asked}}, not {.val {method}}.",
      i = paste0("Pass it to {.fn ", reader, "}.")
    ))
  }
}

read_horizon <- function(data, column, design) {
  read <- function(column) column_numbers(data, column, "horizon", above = 0, optional = TRUE)
  horizon <- read(column)
  if (is.null(horizon) && length(design)) {
    horizon <- check_numbers(rep_len(design$horizon, nrow(data)), "horizon", above = 0)
  }
  if (is.null(horizon) && length(find_column(data, "horizon", "horizon", must_exist = FALSE))) {
    horizon <- read(rlang::quo("horizon"))
  }
  if (is.null(horizon)) {
    ly_abort(c(
      "{.arg horizon} is required.",
      i = "Give the years that the interviews covered, as in {.code horizon = 50}."
    ))
  }
  if (any(horizon != design$horizon)) {
    ly_warn(c(
      "{.arg horizon} is not the {unique(design$horizon)} years that the interview covered.",
      i = "Leave it out to use the interview's own."
    ))
  }
  horizon
}

check_levels_once <- function(level, id) {
  repeated <- which(data.table::rowidv(list(id, level)) > 1)
  if (length(repeated)) {
    abort_rows(
      "level", "must come once for each respondent", repeated, level,
      "Name the columns that tell respondents apart in {.arg by}."
    )
  }
}

# Each group's value of a column that must not vary within a group.
respondent_value <- function(values, groups, arg) {
  first <- values[first_rows(groups)]
  varying <- which(values != first[group_ids(groups)])
  if (length(varying)) abort_rows(arg, "must have one value for each respondent", varying, values)
  first
}

answered_curves <- function(answers, utility, title) {
  groups <- answers$groups
  inner <- !answers$level %in% 0:1
  everyone <- seq_len(groups$count)
  id <- c(everyone, answers$id[inner], everyone)
  rows <- order(id, c(rep(0, groups$count), answers$level[inner], rep(1, groups$count)))
  id <- id[rows]
  time <- c(rep(0, groups$count), answers$time[inner], answers$horizon)[rows]
  utility <- c(rep(0, groups$count), utility[inner], rep(1, groups$count))[rows]
  problem <- curve_problems_of(id, time, utility, groups$count)
  known <- which(!is.na(answers$problem))
  problem[known] <- answers$problem[known]
  unfinished <- sum(problem %in% survey_problems[["unfinished"]])
  outcome <- "They are kept as they answered."
  if (unfinished) {
    title <- paste0(title, " (interviews unfinished: ", unfinished, " of ", groups$count, ")")
    outcome <- paste(
      outcome, "Times not reached are NA. To use finished interviews alone, pass",
      '{.code subset(data, id %in% id[status == "finished"])}.'
    )
  }
  warn_of_respondents(groups, problem, outcome)
  new_curves(groups, id, time, utility, title)
}

# In the order of ly_curve_problem.
curve_problems <- c(
  order = "answers out of order", missing = "missing answers", few = "too few points",
  unbounded = "no best rate", several = "several curves"
)

# For points in order of group and utility: what is wrong with each group, or NA.
curve_problems_of <- function(id, time, utility, count) {
  problem <- rep(NA_character_, count)
  stalled <- which((diff(time) <= 0 | diff(utility) <= 0) & diff(id) == 0)
  problem[id[stalled]] <- curve_problems[["order"]]
  problem[id[is.na(time) | is.na(utility)]] <- curve_problems[["missing"]]
  problem
}

# One warning for all the groups with a `problem`; `outcome` says what became of them.
warn_of_respondents <- function(groups, problem, outcome) {
  troubled <- which(!is.na(problem))
  if (!length(troubled)) {
    return(invisible())
  }
  lines <- describe_problems(groups, problem)
  respondents <- c(take_rows(groups$keys, troubled), list(problem = problem[troubled]))
  ly_warn(
    c(
      "{length(troubled)} respondent{?s} {?has/have} a problem.",
      rlang::set_names(sprintf("{lines[%d]}", seq_along(lines)), "x"), i = outcome
    ),
    respondents = new_frame(stats::setNames(respondents, make.unique(names(respondents))))
  )
}

describe_problems <- function(groups, problem) {
  found <- split(seq_along(problem), problem)
  paste0(
    toupper(substr(names(found), 1, 1)), substring(names(found), 2),
    vapply(found, for_groups, "", groups = groups), "."
  )
}

new_curves <- function(groups, id, time, utility, title) {
  frame <- keyed_frame(groups, time = time, utility = utility, each = tabulate(id, groups$count))
  new_result(frame, "duration_curve", title, by = names(groups$keys))
}

#' @export
summarise_result.lifeyears_duration_curve <- function(x, ...) {
  utility <- sort(unique(x$utility))
  times <- unname(split(x$time, match(x$utility, utility)))
  quartiles <- vapply(times, stats::quantile, numeric(3), 1:3 / 4, na.rm = TRUE, names = FALSE)
  new_frame(list(
    time = quartiles[2, ], utility = utility, lower = quartiles[1, ], upper = quartiles[3, ],
    respondents = vapply(times, function(time) sum(!is.na(time)), 1L)
  ))
}

#' @export
plot_result.lifeyears_duration_curve <- function(x, units = NULL, ...) {
  unit <- time_unit(units)
  by <- result_details(x)$by
  who <- key_factor(x, by)
  if (nlevels(who) <= length(plot_colours)) {
    return(duration_plot(x, by, unit))
  }
  each <- new_frame(list(time = x$time, utility = x$utility, who = who))
  median <- summary(x)
  # Respondents with levels of their own have no common points to take medians at.
  shared <- median[median$respondents > nlevels(who) / 2, ]
  plot <- duration_plot(shared, NULL, unit) +
    ggplot2::labs(caption = "Grey: each respondent. Blue: the pointwise median.")
  behind <- ggplot2::geom_path(
    ggplot2::aes(group = .data$who), each[!is.na(each$time), ],
    colour = plot_colours[["grey"]], alpha = 0.4, linewidth = 0.3
  )
  plot$layers <- c(list(behind), plot$layers)
  plot
}

# Periods may have been given in days. Units of cost and effect are for other plots.
time_unit <- function(units) {
  is_time <- rlang::names2(units) == "time" | (length(units) == 1 && is.null(names(units)))
  if (!all(is_time)) plot_units(units[!is_time])
  if (any(is_time)) check_string(unname(units[is_time]), "units") else "years"
}

# The paper's methods keep their colours and shapes in every figure, whichever of them it shows.
method_names <- c("DM", "CEE", "CEP")

curve_scales <- function(labels) {
  are_methods <- all(labels %in% method_names)
  slots <- if (are_methods) match(labels, method_names) else seq_along(labels)
  breaks <- labels[order(slots)]
  styles <- function(values) stats::setNames(unname(values)[slots], labels)
  list(
    ggplot2::scale_shape_manual(values = styles(c(16, 17, 15, 18, 1, 2, 0, 5)), breaks = breaks),
    ggplot2::scale_colour_manual(
      values = styles(plot_colours), breaks = breaks, aesthetics = c("colour", "fill")
    )
  )
}

# Curves in order of utility, a colour for each value of `by`, over the line of no discounting.
duration_plot <- function(curves, by, unit = "years") {
  points <- new_frame(list(
    time = curves$time, utility = curves$utility, who = key_factor(curves, by)
  ))
  points <- points[!is.na(points$time), ]
  straight <- new_frame(list(time = c(0, max(points$time)), utility = c(0, max(points$utility))))
  new_plot(points, ggplot2::aes(.data$time, .data$utility)) +
    ggplot2::geom_line(data = straight, linetype = "dashed", colour = plot_colours[["grey"]]) +
    ggplot2::geom_path(ggplot2::aes(colour = .data$who), linewidth = 0.8) +
    ggplot2::geom_point(ggplot2::aes(colour = .data$who, shape = .data$who), size = 2) +
    curve_scales(levels(points$who)) +
    ggplot2::labs(
      x = paste0("Life duration (", unit, ")"), y = "Utility of life duration",
      colour = toString(by), shape = toString(by)
    ) +
    ggplot2::theme(legend.position = if (length(by)) "bottom" else "none")
}
