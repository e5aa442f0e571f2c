# The levels of a chained bisection. Each is the midpoint of two parents: 3/8 of 1/4 and 1/2.

deepest_level <- 30

check_halvings <- function(level, arg) {
  wrong <- which((level * 2^deepest_level) %% 1 != 0)
  if (length(wrong)) {
    abort_rows(
      arg, "must come from repeated halving", wrong, level, "Use levels such as 1/2, 1/4 and 7/8."
    )
  }
  level
}

# The distance from a level between 0 and 1 to its parents: its last binary digit.
level_step <- function(level) {
  whole <- as.integer(level * 2^deepest_level)
  bitwAnd(whole, -whole) / 2^deepest_level
}

level_label <- function(level) {
  sprintf("%.0f/%.0f", level / level_step(level), 1 / level_step(level))
}

# The levels with all their ancestors, parents before children as in the paper.
chained_levels <- function(levels) {
  repeat {
    parents <- c(levels - level_step(levels), levels + level_step(levels))
    absent <- setdiff(parents, c(0, 1, levels))
    if (!length(absent)) break
    levels <- c(levels, absent)
  }
  levels <- unique(levels)
  levels[order(-level_step(levels), levels)]
}

levels_to_ask <- function(levels) {
  levels <- check_numbers(levels, above = 0, below = 1, allow_na = FALSE)
  if (!length(levels)) ly_abort("{.arg levels} must hold at least one level.")
  chained_levels(check_halvings(levels, "levels"))
}

# A row for each chained level: where its lower and upper parents are in c(0, 1, levels).
parent_positions <- function(levels) {
  step <- level_step(levels)
  matrix(match(c(levels - step, levels + step), c(0, 1, levels)), ncol = 2)
}
