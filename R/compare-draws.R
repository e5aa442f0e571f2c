# What the analyses of draws share.

# Products and sums of numbers up to this size cannot overflow.
largest_draw_value <- 1e150

# The table and its column arguments (quosures), checked: a list of `data`, `groups`, `cells`, and
# `cost`, `effect`, `strategy` and `draw` by row.
check_draws <- function(data, cost, effect, strategy, draw, by) {
  check_supplied(data)
  if (is.list(data) && !is.data.frame(data)) {
    ly_abort(c(
      "{.arg data} must be a data frame, but is {describe_type(data)}.",
      i = "{.fn draws_table} converts wide tables and the objects of dampack, BCEA and hesim."
    ))
  }
  data <- check_table(data, by)
  numbers <- function(column, arg) {
    column_numbers(data, column, arg, min = -largest_draw_value, max = largest_draw_value)
  }
  draws <- list(
    data = data, cost = numbers(cost, "cost"), effect = numbers(effect, "effect"),
    strategy = column_values(data, strategy, "strategy"), draw = column_values(data, draw, "draw"),
    groups = group_rows(data, by)
  )
  c(draws, list(cells = draw_cells(draws$draw, draws$strategy, draws$groups)))
}

# Increments without their comparator are valid input, but leave out the choice that was meant.
check_choice_exists <- function(draws, cost) {
  alone <- which(draws$cells$options == 1)
  if (length(alone)) {
    warn_of_no_choice(draws$groups, alone)
  } else {
    warn_of_increments(column_label(cost), draws$cost, draws$effect)
  }
}

add_comparator_mend <- "add the comparator as a strategy with a cost and effect of 0."

warn_of_no_choice <- function(groups, alone) {
  ly_warn(c(
    "There is only one strategy{for_groups(groups, alone)}, so there is nothing to compare.",
    i = paste("If its cost and effect are increments,", add_comparator_mend),
    i = if (length(groups$keys)) "Check that {.arg by} does not tell the strategies apart."
  ))
}

warn_of_increments <- function(cost_name, cost, effect) {
  pattern <- "^(inc|incr|incremental|delta|diff)[^[:alnum:]]*costs?$"
  if (grepl(pattern, cost_name, ignore.case = TRUE) && !any(cost == 0 & effect == 0)) {
    ly_warn(c(
      "{.arg cost} is the column {show_values(cost_name)}, but no strategy has increments of 0.",
      i = paste("To keep it among the choices,", add_comparator_mend)
    ))
  }
}

# A column argument as the user wrote it, if that is a name or a string; else "".
column_label <- function(column) {
  code <- rlang::quo_get_expr(column)
  if (rlang::is_symbol(code) || rlang::is_string(code)) as.character(code) else ""
}

# `series` is the number of result rows that each threshold gives.
check_thresholds <- function(thresholds, series) {
  thresholds <- check_numbers(thresholds, min = 0, max = largest_draw_value, allow_na = FALSE)
  if (!length(thresholds)) ly_abort("{.arg thresholds} must have at least one value.")
  rows <- as.double(length(thresholds)) * series
  if (rows > 1e8) {
    ly_abort(c(
      "{.arg thresholds} would give {format_number(rows)} rows, and the limit is 100 million.",
      i = "Use fewer thresholds, or take the groups in parts."
    ))
  }
  thresholds
}

# Mean `cost` and `effect` by strategy and `evpi` by threshold; `with_probability` adds the columns
# of acceptability_curve(). All run group after group.
decision_curves <- function(draws, thresholds = numeric(), with_probability = FALSE,
                            cells = draws$cells) {
  place <- order(thresholds, method = "radix")
  .Call(
    ly_decision_curves, draws$cost, draws$effect, cells, thresholds[place], place, with_probability,
    thread_count()
  )
}

# Labels keep their class, whatever it is.
labels_at <- function(labels, rows) {
  take_rows(list(labels = labels), rows)$labels
}

# A row for each group and strategy: by, strategy, cost, effect.
mean_outcomes <- function(draws, curves = decision_curves(draws)) {
  keyed_frame(
    draws$groups,
    strategy = labels_at(draws$strategy, option_rows(draws$cells)), cost = curves$cost,
    effect = curves$effect, each = draws$cells$options
  )
}

# "1,000 draws", or "500 to 1,000 draws" where groups differ.
describe_draws <- function(cells) {
  counts <- unique(range(cells$draws))
  paste(paste(format_number(counts), collapse = " to "), if (max(counts) == 1) "draw" else "draws")
}

check_level <- function(level) {
  check_number(level, above = 0, below = 1, mend = "Give it as a fraction, such as 0.95.")
}

# The mean and the equal-tailed percentile interval of each vector in a list, as named columns.
percentile_columns <- function(values, means, name, level) {
  limits <- vapply(
    unname(values), stats::quantile, numeric(2),
    probs = (1 + c(-level, level)) / 2, names = FALSE
  )
  rlang::set_names(list(means, limits[1, ], limits[2, ]), paste0(name, c("", "_lower", "_upper")))
}
