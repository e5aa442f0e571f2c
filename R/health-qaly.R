#' Quality-adjusted life years
#'
#' The discounted years of a span, times their quality.
#'
#' @param quality (`numeric`) Quality of life: 1 is full health, 0 is as bad as being dead, and a
#'   state worse than dead is negative.
#' @inheritParams discounted_years
#' @return A numeric vector. A quality of 0 gives 0 even for an endless span.
#' @seealso [qaly_profile()] for a run of spells, [qaly_auc()] for trial visits.
#' @examples
#' qaly(0.8, 10)
#' qaly(c(0.8, -0.2), duration = c(10, 0.5), discount = 0.035, start = c(0, 10))
#' @concept health
#' @export
qaly <- function(quality, duration, discount = 0, start = 0, timing = "continuous") {
  x <- read_discounted(qaly_rules)
  value_spans(x)
}

full_health_mend <- "Full health is 1; divide a score out of 100 by 100."

qaly_rules <- discounted_rules(
  quality = numbers_rule(max = 1, mend = full_health_mend), duration = screened_rule(),
  discount = discount_rule(), start = screened_rule(),
  .times = c("start", "duration")
)

#' QALYs of a run of spells
#'
#' Each row is a spell of constant quality. Within a group, the spells follow each other in the
#' order of the rows, from time 0.
#'
#' @param data (`data.frame`) A row for each spell, in order of time.
#' @param quality (column, `numeric`) Quality of life, at most 1; negative if worse than dead.
#' @param duration (column, `numeric`) The spell's length in years. A last spell may be endless.
#' @param by (`character`) Columns that tell the people or profiles apart.
#' @param discount (`lifeyears_discount` or `numeric(1)`) A [discount] object or one annual
#'   effective rate.
#' @inheritParams discounted_years
#' @return A [lifeyears_result] with the columns of `by` and
#'   * `years`, `qalys`: calendar and quality-adjusted years, not discounted;
#'   * `discounted_qalys`;
#'   * `degree_of_living`: their share of the discounted calendar years, or `NA` if those are 0 or
#'     infinite;
#'   * `equivalent_years`: the years in full health that have the same discounted value, or `NA` for
#'     a life that is worse than none.
#'
#'   `plot()` draws quality over time for up to 12 finite profiles and 5,000 spells, and otherwise
#'   the totals.
#' @seealso [profile_gain()], which values a profile whatever the order of its spells.
#' @examples
#' spells <- data.frame(quality = c(1, 0.8, 0.4), years = c(30, 5, 3))
#' qaly_profile(spells, quality, years, discount = 0.03)
#' @concept health
#' @export
qaly_profile <- function(data, quality, duration = 1, by = NULL, discount = 0,
                         timing = "continuous") {
  data <- check_table(data, by)
  warn_of_unused_column(data, "duration")
  groups <- group_rows(data, by)
  spells <- read_spells(data, enquo(quality), enquo(duration), groups)
  spec <- as_discount(discount, timing)
  values <- sum_spells(spells, groups, spec)
  if (max(values$years) > spec$end) {
    check_discount_reach(spec, spell_ends(spells$duration, groups), "cumsum(duration)")
  }
  drawable <- groups$count <= 12 && nrow(data) <= 5000 && all(is.finite(values$years))
  new_result(
    keyed_frame(groups, !!!values), "qaly_profile", discounted_title("QALYs of profiles", spec),
    by = names(groups$keys), value = c(discounted_qalys = "Discounted QALYs"),
    spells = if (drawable) {
      ends <- spell_ends(spells$duration, groups)
      data.frame(
        group = group_ids(groups), from = ends - spells$duration, to = ends,
        quality = spells$quality
      )
    }
  )
}

# Either column may come back as one value for all rows.
read_spells <- function(data, quality, duration, groups, allow_infinite = TRUE) {
  quality <- column_numbers(
    data, quality, "quality",
    max = 1, mend = full_health_mend, expand = FALSE
  )
  duration <- column_numbers(
    data, duration, "duration",
    min = 0, allow_infinite = allow_infinite, expand = FALSE
  )
  if (max(duration) == Inf) {
    early <- setdiff(which(rep_len(duration, nrow(data)) == Inf), last_rows(groups))
    if (length(early)) abort_rows("duration", "may be endless only in a last spell", early)
  }
  list(quality = quality, duration = duration)
}

sum_spells <- function(spells, groups, spec) {
  .Call(ly_profile_values, spells$quality, spells$duration, groups, spec, thread_count())
}

spell_ends <- function(duration, groups) {
  stats::ave(rep_len(duration, length(groups$order)), group_ids(groups), FUN = precise_cumsum)
}

#' @export
plot_result.lifeyears_qaly_profile <- function(x, ...) {
  details <- result_details(x)
  if (is.null(details$spells)) {
    return(NextMethod())
  }
  spells <- details$spells
  spells$group <- key_factor(x, details$by)[spells$group]
  fills <- c("Quality-adjusted time" = plot_colours[["blue"]], "Lost time" = "grey85")
  new_plot(spells, ggplot2::aes(xmin = .data$from, xmax = .data$to, ymin = 0)) +
    ggplot2::geom_rect(ggplot2::aes(ymax = 1, fill = "Lost time")) +
    ggplot2::geom_rect(ggplot2::aes(ymax = .data$quality, fill = "Quality-adjusted time")) +
    ggplot2::scale_fill_manual(NULL, values = fills, breaks = names(fills)) +
    ggplot2::labs(x = "Years from now", y = "Quality (1 = full health)") +
    if (length(details$by)) ggplot2::facet_wrap("group")
}
