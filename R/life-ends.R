# How long people can live, and so how far discounts and weights must reach. `lives` is as from
# locate_lives(), and may also have an `smr` and a `horizon`, each for all or for each person.

is_nobody <- function(lives) {
  lives$size == 0 || !any(lives$used) || lives$span[1] == Inf
}

# The age at which the tables `k` end, or at which a share `left` remains of those who are in the
# open interval at `age`.
life_ends <- function(lives, k, age, left, smr = 1) {
  open_years <- pmin(-log(left) / (lives$rate[k] * smr), longest_open_years / pmin(smr, 1))
  pmin(lives$end[k], pmax(lives$last[k], age) + open_years + ifelse(lives$end < Inf, Inf, 0)[k])
}

longest_open_years <- 1000

# The age up to which each person's years count.
counted_ends <- function(lives, left) {
  ends <- life_ends(lives, lives$table, lives$age, left, lives$smr %||% 1)
  if (is.null(lives$horizon)) ends else pmin(ends, lives$age + lives$horizon)
}

# For each of the tables `k`, an age that no end above passes: a whole one, unless it is a horizon.
latest_ends <- function(lives, k, left) {
  lowest <- min(lives$smr %||% 1, Inf, na.rm = TRUE)
  ends <- ceiling(life_ends(lives, k, lives$span[2], left, if (lowest < Inf) lowest else 1))
  if (!any(lives$horizon < Inf, na.rm = TRUE)) {
    return(ends)
  }
  own <- ceiling(life_ends(lives, lives$table, lives$age, left, lives$smr %||% 1))
  pmin(ends, max(pmin(own, lives$age + lives$horizon), lives$span[1], na.rm = TRUE))
}

check_lives_end <- function(lives) {
  least <- lowest_open_rate / lives$rate
  least[lives$end < Inf] <- 0
  if (min(lives$smr, Inf, na.rm = TRUE) >= max(least)) {
    return(invisible())
  }
  uncut <- (lives$horizon %||% Inf) > longest_open_years
  endless <- which(lives$smr < least[lives$table] & uncut & !is.na(lives$age))
  if (length(endless)) {
    abort_rows(
      "smr", "leaves the open last age a death rate below 0.0001, so life would never end",
      endless, lives$smr,
      "Give a {.arg horizon} of at most 1,000 years, or a table with {.code close = \"truncate\"}."
    )
  }
}

# Offices print an SMR per 100, and a ratio of 80 is more likely 80%. A 1 may only fill a blank.
warn_of_percentages <- function(ratios, arg) {
  most <- max(ratios, 0, na.rm = TRUE)
  if (most >= 30 && most <= 500 && all(ratios >= 30 | ratios == 1, na.rm = TRUE)) {
    ly_warn(c(
      "Every {.arg {arg}} other than 1 is 30 or more, as a percentage would be.",
      x = "{describe_rows(which(ratios >= 30), ratios)}.",
      i = "No change is 1, not 100: if it is one, divide it by 100."
    ))
  }
}
