#' Time trade-off utilities, corrected for discounting
#'
#' A respondent finds `healthy` years in full health as good as `impaired` years in some state. With
#' U the discounted value of a life's length, the state's quality is U(`healthy`) / U(`impaired`).
#' The usual `healthy / impaired` assumes no discounting, and is too low for someone who discounts.
#'
#' With a lead time L, the impaired years follow L years in full health, `healthy` is the whole
#' length of the healthy life, and the quality is
#' (U(`healthy`) - U(L)) / (U(L + `impaired`) - U(L)). It is negative, worse than dead, if `healthy`
#' is less than L.
#'
#' @section Each respondent's own discounting:
#' Pass the measured curves as `discount`, and name each answer's respondent in `...`, by the
#' columns that were `by`. A curve with missing points or points out of order gives `NA` for its
#' respondent, with a warning. To use fitted rates instead, pass one for each answer in
#' [discount_exponential()].
#'
#' @param healthy (`numeric`) Years in full health, from 0 to `lead + impaired`.
#' @param impaired (`numeric`) Years in the state, above 0.
#' @param discount (`lifeyears_discount`, `numeric` or `data.frame`) A [discount] object, annual
#'   effective rates as fractions, or measured curves with the columns `time` and `utility`, as from
#'   [direct_method()].
#' @param lead (`numeric`) Years in full health before the state begins.
#' @inheritParams discounted_years
#' @param ... (vectors) With measured curves, the keys of each answer's curve, such as `id = 1:3`.
#' @return A numeric vector, at most 1.
#' @inherit elicit_discounting references
#' @examples
#' tto_utility(8, 10)
#' tto_utility(8, 10, discount = 0.03)
#' tto_utility(5, 10, discount = 0.03, lead = 10)
#'
#' # Two invented respondents give the same answer, but value time differently
#' answers <- data.frame(id = rep(1:2, each = 3), level = 1:3 / 4, time = c(3, 9, 22, 12, 24, 37))
#' curves <- direct_method(answers, level, time, horizon = 50, by = "id")
#' tto_utility(5, 10, discount = curves, id = 1:2)
#' @concept study
#' @export
tto_utility <- function(healthy, impaired, discount = 0, lead = 0, timing = "continuous", ...) {
  measured <- !missing(discount) && is.list(discount) && inherits(discount, "data.frame")
  if (measured) {
    # Measured curves take only the timing from the discount's rule.
    table <- discount
    discount <- 0
  }
  x <- read_discounted(tto_rules)
  spec <- x$discount
  keys <- if (measured || ...length()) check_curve_keys(with_user_code(list(...), "..."), measured)
  if (measured) {
    x$size <- common_length(!!!x[c("healthy", "impaired", "lead")], !!!keys)
    x$threads <- thread_count()
  }
  longest <- x$lead + x$impaired
  longer <- x$healthy > longest * (1 + 1e-12)
  if (any(longer, na.rm = TRUE)) {
    abort_rows(
      "healthy", "must be at most {.code lead + impaired}", which(longer), x$healthy,
      "Give the years in full health first, and the years in the state second."
    )
  }
  if (x$near_end) check_discount_reach(spec, longest, "lead + impaired")
  curves <- if (measured) own_curves(table, keys, rep_len(longest, x$size))
  utility <- .Call(ly_tto_utility, x$healthy, x$impaired, x$lead, spec, curves, x$size, x$threads)
  if (any(is.infinite(utility))) {
    abort_rows(
      "discount", "gives these years a value too large or too small to divide",
      which(is.infinite(utility)),
      mend = "Check the times, the discount and the timing."
    )
  }
  utility
}

tto_rules <- discounted_rules(
  healthy = numbers_rule(min = 0), impaired = numbers_rule(above = 0), discount = discount_rule(),
  lead = numbers_rule(min = 0), .times = c("lead", "impaired")
)

check_curve_keys <- function(keys, measured) {
  if (length(keys) && (!measured || !rlang::is_named(keys))) {
    ly_abort(c(
      "{.arg ...} takes only the named keys of measured curves in {.arg discount}.",
      i = "Check the spelling of the arguments, or name the key, as in {.code id = 1:3}."
    ))
  }
  for (i in seq_along(keys)) check_column_shape(keys[[i]], length(keys[[i]]), names(keys)[i])
  keys
}

# The curves as C reads them, and each answer's `curve`; `longest` is the time that it must cover.
own_curves <- function(table, keys, longest) {
  curves <- read_curves(table, names(keys), "discount")
  curve <- rep_len(match_respondents(keys, curves$groups), length(longest))
  used <- seq_along(curves$problem) %in% curve
  warn_of_respondents(curves$groups, replace(curves$problem, !used, NA), "Their utilities are NA.")
  curves$usable <- used & is.na(curves$problem)
  curves$curve <- replace(curve, which(!curves$usable[curve]), NA)
  beyond <- which(longest > curves$time[curves$start[-1]][curves$curve] * (1 + 1e-12))
  if (length(beyond)) {
    abort_rows("lead + impaired", "goes beyond the respondent's curve", beyond, longest)
  }
  curves
}

# The group that each element of `keys` names, or NA for a missing key.
match_respondents <- function(keys, groups) {
  if (length(keys) != length(groups$keys)) ly_abort("{.arg ...} names a column more than once.")
  if (!length(keys)) {
    return(1L)
  }
  found <- Map(match_labels, keys, groups$keys)
  found <- if (length(keys) == 1) found[[1]] else match_combinations(found, groups)
  unknown <- which(is.na(found) & !Reduce(`|`, lapply(keys, is.na)))
  if (length(unknown)) {
    abort_rows(
      toString(names(groups$keys)), "names a respondent who has no curve in {.arg discount}",
      unknown, if (length(keys) == 1) keys[[1]]
    )
  }
  found
}

# `firsts` has, for each key, the first group that has each answer's value of it.
match_combinations <- function(firsts, groups) {
  size <- common_length(!!!firsts)
  beside_own <- function(first, key) c(match_labels(key, key), rep_len(first, size))
  ranks <- dense_ranks(Map(beside_own, firsts, groups$keys))
  own <- seq_len(groups$count)
  match(ranks[-own], ranks[own])
}
