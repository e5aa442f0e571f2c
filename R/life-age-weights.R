# A `quality` or `value` argument: a number, a function or profile of age, or a table's column.

# `weight` is enquo(arg); its limits are as in check_numbers(). The result has
#   rows    one number, or one for each row in the order of lives$columns; or else
#   at      a checked function of ages and their tables' numbers (one, or one for each age)
#   breaks  the ages at which it is known not to be smooth
#   keyed   whether it takes the table's keys; if not, `at` ignores the tables
#   rough   the argument's name, if it holds a function, which may have breaks of its own
#   calibrated  the discount at which it was scaled to a VSL, if it is such a profile
resolve_age_weight <- function(lives, weight, arg, min = -Inf, max = Inf, mend = NULL) {
  values <- evaluate_age_weight(lives$frame, weight, arg)
  if (is.atomic(values) && length(values) == 1) {
    return(list(rows = check_numbers(values, arg, min, max, allow_na = FALSE, mend = mend)))
  }
  if (is_profile(values) || is.function(values)) {
    return(function_weight(check_by_age(values, arg), lives$groups$keys, arg, min, max, mend))
  }
  if (!is.atomic(values) || length(values) != nrow(lives$frame)) {
    ly_abort(c(
      "{.arg {arg}} must be one number, a function of age or a column of the life table.",
      x = "It is {describe_type(values)} and has length {length(values)}.",
      i = "For a constant weight that differs between people, multiply the result by it."
    ))
  }
  values <- check_numbers(values, arg, min, max, mend = mend)
  if (anyNA(values)) check_needed_rows(lives, values, arg)
  list(rows = values[lives$groups$order])
}

function_weight <- function(x, keys, arg, min, max, mend) {
  keyed <- takes_keys(x, keys)
  at <- function(age, table) {
    own <- if (keyed) take_rows(keys, rep_len(table, length(age))) else lapply(keys, `[`, 0)
    found <- values_by_age(x, age, arg, keys = own)
    bad <- which(found < min | found > max)
    if (length(bad)) {
      limits <- paste("must be", describe_limits(min, max, NULL, NULL))
      abort_at_age(arg, limits, age, found, bad, mend)
    }
    found
  }
  if (identical(x, quality_norms)) {
    return(list(at = at, breaks = norms_reach_zero, keyed = keyed))
  }
  rough <- if (length(functions_in(x))) arg
  calibrated <- if (inherits(x, "lifeyears_scaled")) x[["discount"]]
  list(
    at = at, breaks = profile_breaks(list(x)), keyed = keyed, rough = rough, calibrated = calibrated
  )
}

# A function itself, or those inside a profile, as a list.
functions_in <- function(x) {
  if (is.function(x)) list(x) else if (is_profile(x)) unlist(lapply(unclass(x), functions_in))
}

takes_keys <- function(x, keys) {
  any(lengths(lapply(functions_in(x), keys_for, keys)) > 0)
}

evaluate_age_weight <- function(frame, weight, arg) {
  if (rlang::quo_is_missing(weight)) ly_abort("{.arg {arg}} is required.")
  code <- rlang::quo_get_expr(weight)
  if (is.numeric(code)) {
    return(code)
  }
  # The table's columns must not hide the variables that a function's body uses.
  if (is.symbol(code) && !any(names(frame) == as.character(code), na.rm = TRUE)) {
    value <- with_user_code(get0(as.character(code), rlang::quo_get_env(weight)), arg)
    if (is.function(value) || is.numeric(value)) {
      return(value)
    }
  } else if (rlang::is_call(code, "function")) {
    return(rlang::eval_tidy(weight))
  }
  resolve_by_age(frame, weight, arg)$values
}

# As resolve_column(), but a column hides the caller's variable of its name only in an expression
# that gives a value for each row. So `1 - age / 300` is about the table's ages, and
# `quality_path(from = age)` about the caller's.
resolve_by_age <- function(frame, column, arg) {
  hidden <- hidden_variables(frame, column)
  if (!length(hidden)) {
    return(resolve_column(frame, column, arg))
  }
  code <- rlang::quo_get_expr(column)
  scope <- rlang::quo_get_env(column)
  if (rlang::is_call(code, "list") && !"..." %in% all.names(code)) {
    one <- function(part) evaluate_age_weight(frame, rlang::as_quosure(part, scope), arg)
    return(list(values = lapply(as.list(code)[-1], one)))
  }
  trial <- tryCatch(suppressWarnings(resolve_column(frame, column, arg)), error = function(e) NULL)
  if (nrow(frame) > 1 && is.atomic(trial$values) && length(trial$values) == nrow(frame)) {
    return(resolve_column(frame, column, arg))
  }
  visible <- unclass(frame)[setdiff(names(frame), c(hidden, "", NA))]
  mask <- rlang::new_data_mask(list2env(visible, parent = emptyenv()))
  mask$.data <- rlang::as_data_pronoun(frame)
  values <- withCallingHandlers(rlang::eval_tidy(column, mask), error = function(error) {
    ly_abort(parent = error, c(
      "Could not evaluate {.arg {arg}} with your own variable {.code {hidden}}.",
      i = "For the life table's column of that name, write {.code .data${hidden[1]}}."
    ))
  })
  resolve_column(frame, rlang::quo(!!values), arg)
}

# The names in a call that are both columns of the table and variables of the caller.
hidden_variables <- function(frame, column) {
  if (!rlang::quo_is_call(column)) {
    return(character())
  }
  is_variable <- function(name) {
    tryCatch(!is.function(get(name, rlang::quo_get_env(column))), error = function(e) FALSE)
  }
  Filter(is_variable, intersect(all.vars(rlang::quo_get_expr(column)), names(frame)))
}

# A column may be missing at ages that everyone has passed, as norms for adults are.
check_needed_rows <- function(lives, values, arg) {
  age <- rep_len(lives$age, lives$size)
  by_age <- order(age)
  table <- rep_len(lives$table, lives$size)[by_age]
  youngest <- age[by_age][match(seq_len(lives$groups$count), table)]
  ends <- lives$frame$age + lives$frame$width
  ends[last_rows(lives$groups)] <- Inf
  needed <- which(is.na(values) & ends > youngest[group_ids(lives$groups)])
  if (length(needed)) {
    abort_rows(
      arg, "must not be missing at ages that people reach, such as {lives$frame$age[needed[1]]}",
      needed, values, "Fill in those rows of the life table."
    )
  }
}

# The weight at each person's own age.
weight_at <- function(lives, weight) {
  age <- rep_len(lives$age, lives$size)
  table <- rep_len(lives$table, lives$size)
  known <- !is.na(age + table)
  values <- rep(NA_real_, lives$size)
  if (!any(known)) {
    return(values)
  }
  values[known] <- if (is.function(weight$at)) {
    weight$at(age[known], table[known])
  } else if (length(weight$rows) == 1) {
    weight$rows
  } else {
    # Tables laid end to end on one axis of whole ages.
    stride <- max(lives$oldest) + 1
    starts <- rep(seq_len(lives$groups$count), diff(lives$groups$start)) * stride
    wanted <- table[known] * stride + floor(age[known])
    weight$rows[findInterval(wanted, starts + lives$columns$age)]
  }
  values
}
