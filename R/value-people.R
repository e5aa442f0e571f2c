# The people that value_by_age() and scale_to_vsl() average over.

# locate_lives() for a function that sums over people, and so can have nobody missing.
locate_everyone <- function(table, age, keys) {
  lives <- locate_lives(table, check_numbers(age, allow_na = FALSE), keys)
  if (lives$size == 0) ly_abort("{.arg age} and the keys must have at least one value.")
  if (anyNA(lives$table)) {
    abort_rows("...", "must not have missing keys", which(is.na(lives$table)))
  }
  lives$age <- rep_len(lives$age, lives$size)
  lives$table <- rep_len(lives$table, lives$size)
  lives
}

# The people at each age of `lives`. A row of the table, or a band, shares its people equally among
# the ages that fall in it.
people_by_age <- function(lives, people) {
  found <- resolve_by_age(lives$frame, people, "people")
  if (inherits(found$values, "lifeyears_age_bands")) {
    bands <- check_profile(found$values, "people")
    counts <- values_by_age(bands, lives$age, "people", min = 0)
    cell <- findInterval(lives$age, bands$age)
  } else if (!is.null(found$name) || is_from_columns(people, found$values, lives$frame)) {
    row <- weight_at(lives, list(rows = as.double(lives$groups$order)))
    cell <- match(row, row)
    counts <- check_numbers(as_numbers(found$values, "people")[row], "people")
  } else {
    counts <- as_numbers(in_order_of(found$values, lives$age), "people")
    cell <- seq_len(lives$size)
    if (length(counts) != 1 && length(counts) != lives$size) {
      ly_abort("{.arg people} must have 1 value or one for each {.arg age} ({lives$size}).")
    }
  }
  counts <- check_numbers(counts, "people", min = 0, allow_na = FALSE) / tabulate(cell)[cell]
  if (!is.finite(precise_sum(counts)) || all(counts == 0)) {
    ly_abort("{.arg people} must have a finite total above 0 at the ages asked for.")
  }
  counts
}

# `census$people` names no column of the table, even if the table has one called `people`.
is_from_columns <- function(code, values, frame) {
  names <- all.names(rlang::quo_get_expr(code))
  length(values) == nrow(frame) &&
    (".data" %in% names || any(names %in% names(frame)) && !"$" %in% names)
}
