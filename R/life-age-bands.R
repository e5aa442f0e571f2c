#' Values by age band
#'
#' Turns figures by age band, as offices publish them, into an [age profile][age_profile].
#' Each input keeps its own bands, so pay by five years and consumption by ten need no merging.
#'
#' A band's value holds for all of it: `"20-24"` runs from the 20th birthday to the 25th. So does
#' `"20-25"`, if all are in that style and the next is `"25-30"`. Bands may come in any order, but
#' must not overlap or leave a gap. An age outside them is refused when the profile is used, so the
#' last band is usually open.
#'
#' @param age (`character` or `numeric`) Labels such as `"under 30"`, `"30-39"`, `"70+"` or
#'   `"70 and over"`; or the ages at which the bands start, and then the last band is open.
#' @param value (`numeric`) The value in each band. Finite. If its names are the bands, they are
#'   matched by name.
#' @return An [age profile][age_profile].
#' @examples
#' pay <- age_bands(japan_pay$age, japan_pay$pay)
#' predict(pay, c(24.9, 25, 90))
#'
#' age_bands(c(18, 40, 65), c(28000, 39000, 17000))
#' @concept life
#' @export
age_bands <- function(age, value) {
  check_supplied(age)
  check_supplied(value)
  value <- in_order_of(value, age)
  if (!is.character(age) && !is.factor(age)) {
    return(new_age_bands(age, value, end = Inf))
  }
  mend <- 'Write them as "under 30", "30-39" or "70+", and leave out totals.'
  bands <- check_age_labels(age, mend)
  rising <- order(bands$first)
  ends <- age_label_ends(bands)
  apart <- rising[-1][bands$first[rising[-1]] != utils::head(ends[rising], -1)]
  if (length(apart)) {
    abort_rows(
      "age", "has bands that overlap or leave a gap", apart, age,
      "Start each band one year after the last age of the band before it."
    )
  }
  new_age_bands(bands$first, value, end = max(ends, 0))
}

# `x` in the order of `labels` if its names are just those; otherwise as it is.
in_order_of <- function(x, labels) {
  if (is.null(names(x)) || !is.atomic(labels) || length(labels) != length(x)) {
    return(x)
  }
  positions <- match_labels(labels, names(x))
  if (anyNA(positions) || anyDuplicated(positions)) x else x[positions]
}

new_age_bands <- function(age, value, end) {
  age <- check_numbers(age, min = 0, allow_na = FALSE)
  value <- check_numbers(value, allow_na = FALSE)
  if (!length(age)) ly_abort("{.arg age} must have at least one band.")
  if (length(value) != 1 && length(value) != length(age)) {
    ly_abort("{.arg value} must have 1 value or one a band ({length(age)}), not {length(value)}.")
  }
  if (anyDuplicated(age)) abort_rows("age", "must not repeat", which(duplicated(age)), age)
  end <- check_number(end, above = max(age), allow_infinite = TRUE)
  rising <- order(age)
  fields <- list(age = age[rising], value = rep_len(value, length(age))[rising], end = end)
  new_profile("age_bands", fields, c(age, end))
}

#' @export
profile_values.lifeyears_age_bands <- function(x, age, arg, keys) {
  outside <- age[age < x$age[1] | age >= x$end]
  if (length(outside)) {
    early <- min(outside) < x$age[1]
    ly_abort(c(
      "{.arg {arg}} has no band for age {format_number(floor(min(outside)))}.",
      i = if (early) "Its bands start at {x$age[1]}: add one before, or ask for later ages.",
      i = if (!early) 'Add an open band, such as "{x$end}+".'
    ))
  }
  x$value[findInterval(age, x$age)]
}

#' @export
profile_axis.lifeyears_age_bands <- function(x) {
  "Value"
}

#' @export
print_profile.lifeyears_age_bands <- function(x) {
  say("Values by age band")
  print_rows(new_frame(list(from = x$age, until = c(x$age[-1], x$end), value = x$value)), Inf)
}
