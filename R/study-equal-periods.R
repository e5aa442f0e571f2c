#' Discounting and quality of life from indifferences
#'
#' The two steps of the elaborated example in Attema, Bleichrodt and Wakker (2012).
#'
#' `equal_periods()` takes adjoining periods, from time 0, in which one bad health state is equally
#' bad. They have the same utility, which gives the utility of life duration at their ends.
#'
#' `equal_losses()` takes spells in different states that are equally bad. Each state's loss of
#' quality is then in inverse proportion to the utility of its spell. One known quality, as from
#' [tto_utility()], puts all the states on the scale from death (0) to full health (1).
#'
#' @param data (`data.frame`) A row for each period or spell, in any order.
#' @param from,to (column, `numeric`) Its start and end, in the unit of time of the discount: years,
#'   unless it is a curve that was measured in another.
#' @param worth (`numeric(1)` or `NULL`) The utility of each period. By default they add up to 1.
#' @param discount (`lifeyears_discount` or `numeric(1)`) A [discount] object, such as
#'   [discount_measured()] gives, or an annual effective rate as a fraction.
#' @param quality (column, `numeric`, optional) The quality of one state in each group, below 1, and
#'   `NA` for the others.
#' @param by (`character`) The columns that identify a respondent.
#' @return A [lifeyears_result]. That of `equal_periods()` is like that of [direct_method()], with
#'   the columns `by`, `time` and `utility`. That of `equal_losses()` has the input rows, in order,
#'   with `relative_loss` (the state's loss over that of the group's mildest state) and, if one was
#'   given, `quality`.
#' @inherit elicit_discounting references
#' @examples
#' # The paper's example, in days
#' curve <- equal_periods(data.frame(from = c(0, 100, 260), to = c(100, 260, 510)), from, to)
#' curve
#' spells <- data.frame(
#'   state = c("poor", "mediocre", "fair"), days = c(100, 260, 510), known = c(NA, 0.5, NA)
#' )
#' equal_losses(spells, 0, days, discount_measured(curve), quality = known)
#' @concept study
#' @export
equal_periods <- function(data, from, to, worth = NULL, by = NULL) {
  data <- check_table(data, by)
  periods <- read_periods(data, enquo(from), enquo(to))
  groups <- group_rows(data, by)
  id <- group_ids(groups)
  rows <- order(id, periods$from)
  count <- diff(groups$start)
  position <- sequence(count)
  before <- replace(c(0, periods$to[rows])[seq_along(rows)], position == 1, 0)
  apart <- sort(rows[abs(periods$from[rows] - before) > 1e-12 * before])
  if (length(apart)) {
    abort_rows(
      "from", "must be 0 or the end of the period before", apart, periods$from,
      "Give each respondent one chain of periods from 0, without gaps or overlaps."
    )
  }
  time <- replace(numeric(sum(count + 1)), seq_along(rows) + id[rows], periods$to[rows])
  id <- rep(seq_len(groups$count), count + 1)
  steps <- sequence(count + 1) - 1
  if (!is.null(worth)) worth <- check_number(worth, above = 0, max = 1e100)
  utility <- if (is.null(worth)) steps / count[id] else steps * worth
  new_curves(groups, id, time, utility, "Utility of life duration from equally valued periods")
}

#' @rdname equal_periods
#' @export
equal_losses <- function(data, from, to, discount, quality = NULL, by = NULL) {
  data <- check_table(data, by)
  spells <- read_periods(data, enquo(from), enquo(to))
  quality <- column_numbers(
    data, enquo(quality), "quality",
    min = -1e100, below = 1, allow_na = TRUE, optional = TRUE
  )
  groups <- group_rows(data, by)
  check_keys_kept(names(groups$keys), c("relative_loss", if (!is.null(quality)) "quality"))
  id <- group_ids(groups)
  check_discount_reach(as_discount(discount), spells$to, "to")
  worth <- discounted_years(spells$to - spells$from, discount, spells$from)
  longest <- order(id, worth)[groups$start[-1]]
  loss <- worth[longest][id] / worth
  extreme <- which(!is.finite(loss) | loss > 1e100)
  if (length(extreme)) {
    abort_rows("discount", "gives these spells a value too large or too small to divide", extreme)
  }
  if (!is.null(quality)) quality <- scale_losses(loss, quality, id, groups)
  new_result(
    input_rows_with(data, relative_loss = loss, quality = quality), "equal_losses",
    discounted_title("Quality of life from equally valued losses", as_discount(discount))
  )
}

read_periods <- function(data, from, to) {
  from <- column_numbers(data, from, "from", min = 0)
  to <- column_numbers(data, to, "to")
  empty <- which(to <= from)
  if (length(empty)) abort_rows("to", "must be after {.arg from}", empty, to)
  list(from = from, to = to)
}

scale_losses <- function(loss, quality, id, groups) {
  known <- which(!is.na(quality))
  wrong <- which(tabulate(id[known], groups$count) != 1)
  if (length(wrong)) {
    ly_abort(c(
      "{.arg quality} must be known for exactly one state{for_groups(groups, wrong)}.",
      i = "Make it NA for the others, which follow from that one."
    ))
  }
  anchor <- known[order(id[known])][id]
  replace(1 - (1 - quality[anchor]) * loss / loss[anchor], known, quality[known])
}
