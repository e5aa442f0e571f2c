# Sums that are the same on every platform. R's own add in long double where there is one, and
# drift where there is none, so use these wherever a tie or a tolerance depends on the result.
# Each is right to about the last digit, in any order. NA gives NA.

precise_sum <- function(x) {
  .Call(ly_column_sums, as_doubles(x), length(x), 1)
}

precise_mean <- function(x) {
  precise_sum(x) / length(x)
}

precise_cumsum <- function(x) {
  .Call(ly_running_sums, as_doubles(x))
}

precise_variance <- function(x) {
  if (length(x) < 2) NA_real_ else precise_sum((x - precise_mean(x))^2) / (length(x) - 1)
}

# These four take a matrix and return a vector without names.
precise_col_sums <- function(x) {
  .Call(ly_column_sums, as_doubles(x), nrow(x), ncol(x))
}

precise_row_sums <- function(x) {
  .Call(ly_row_sums, as_doubles(x), nrow(x), ncol(x))
}

precise_col_means <- function(x) {
  precise_col_sums(x) / nrow(x)
}

precise_row_means <- function(x) {
  precise_row_sums(x) / ncol(x)
}

# as.double() would copy a matrix to drop its dimensions.
as_doubles <- function(x) {
  if (is.double(x) && !is.object(x)) x else as.double(x)
}
