# The rows of a long table that lie past the end of their own table, and are set aside.

# How many of the possible measures each row has.
count_numbers <- function(long) {
  Reduce(`+`, lapply(long$frame[long$said$name], Negate(is.na)), 0)
}

table_ids <- function(long) {
  if (length(long$keys)) dense_ranks(long$frame[long$keys]) else rep(1L, nrow(long$frame))
}

# Of tables side by side, one may end before another or be empty; and an open group such as "85+"
# may stand beside the older ages that it sums up.
drop_unreached_ages <- function(long, grid) {
  frame <- long$frame
  has_data <- count_numbers(long) > 0
  ages <- parse_age_labels(frame$age)
  table <- table_ids(long)
  oldest <- stats::ave(ifelse(has_data & !is.na(ages$first), ages$first, -1), table, FUN = max)
  open <- ages$last %in% Inf
  has_single <- duplicated(dense_ranks(list(table, ages$first))[order(open)])[order(order(open))]
  total <- open & has_single & oldest > ages$first
  blank <- !has_data & any(has_data) & (is.na(frame$age) | ages$first > oldest | open & has_single)
  set_rows_aside(long, grid, which(blank | total), ifelse(has_data, "total", "blank age"))
}

# Observed death rates run out with the people: a table ends before its first rate past 100 that is
# missing, or that is 0 with none above 0 to follow.
drop_unobserved_ages <- function(long, grid) {
  if (!long$source %in% c("mx", "deaths")) {
    return(long)
  }
  age <- as.vector(cell_ages(long$frame$age))
  x <- long$frame[[source_name(long)]]
  table <- table_ids(long)
  missing <- stats::ave(ifelse(is.na(x) & age > 100, age, Inf), table, FUN = min)
  observed <- (as_amounts(x) > 0 & age < missing) %in% TRUE
  end <- stats::ave(ifelse(observed, age, 100), table, FUN = function(ages) max(ages, 100))
  set_rows_aside(long, grid, which(age > end), rep("rate of too few people", length(age)))
}

set_rows_aside <- function(long, grid, gone, kinds) {
  age <- long$frame$age
  noted <- gone[!is.na(age[gone])]
  long$notes <- rbind(long$notes, new_notes(grid$lines[long$rows[noted]], kinds[noted], age[noted]))
  kept <- setdiff(seq_along(age), gone)
  long$frame <- take_rows(long$frame, kept)
  long$rows <- long$rows[kept]
  long$measure_rows <- lapply(long$measure_rows, `[`, kept)
  long
}
