# From wide tables and other packages' objects to a long data frame of draws.

# list(cost, effect, strategy), where `strategy` may be NULL.
wide_parts <- function(x) {
  parts <- if (inherits(x, "bcea")) {
    c("c", "e", "interventions")
  } else if (inherits(x, "psa")) {
    c("cost", "effectiveness", "strategies")
  } else {
    c("cost", "effect", "strategy")
  }
  found <- if (is.list(x)) lapply(parts, function(name) .subset2(x, name))
  if (is.null(found[[1]]) || is.null(found[[2]])) {
    ly_abort(c(
      "{.arg data} must hold draws of both cost and effect.",
      x = if (is.list(x)) "It needs the parts {list_first(parts[1:2])}.",
      x = if (!is.list(x)) "It is {describe_type(x)}.",
      i = "Give a long data frame, {.code list(cost = , effect = )} of wide tables, or an object \\
           of dampack, BCEA or hesim."
    ))
  }
  unused <- if (!is.object(x)) names(x)[!names(x) %in% parts | duplicated(names(x))]
  if (length(unused)) {
    ly_abort("{.arg data} may hold only {list_first(parts)}, but also has {list_first(unused)}.")
  }
  rlang::set_names(found, c("cost", "effect", "strategy"))
}

long_from_wide <- function(parts) {
  cost <- wide_columns(parts$cost, "cost")
  effect <- wide_columns(parts$effect, "effect")
  shape <- function(columns) paste(length(columns[[1]]), "by", length(columns))
  if (shape(cost) != shape(effect)) {
    ly_abort(c(
      "{.arg cost} and {.arg effect} must have the same draws and strategies.",
      x = "They are {shape(cost)} and {shape(effect)}."
    ))
  }
  same_names <- !anyDuplicated(names(cost)) && setequal(names(cost), names(effect))
  if (same_names && length(names(cost))) effect <- effect[match(names(cost), names(effect))]
  strategies <- parts$strategy %||% shared_names(names(cost), names(effect), length(cost))
  check_wide_strategies(strategies, length(cost))
  size <- length(cost[[1]])
  new_frame(list(
    draw = rep.int(seq_len(size), length(cost)),
    strategy = rep(factor(as.character(strategies), as.character(strategies)), each = size),
    cost = unlist(cost, use.names = FALSE), effect = unlist(effect, use.names = FALSE)
  ))
}

# The columns as a list of checked numbers, named if the table names them.
wide_columns <- function(x, arg) {
  is_table <- is.data.frame(x) || (is.matrix(x) && is.atomic(x))
  if (!is_table || any(dim(x) == 0)) {
    ly_abort(c(
      "{.arg {arg}} must be a matrix or data frame with at least one row and column.",
      i = "Give it a row for each draw and a column for each strategy."
    ))
  }
  names <- colnames(x)
  columns <- lapply(seq_len(ncol(x)), function(j) {
    label <- paste0(arg, "[, ", show_values(names[j] %||% j), "]")
    values <- check_numbers(if (is.matrix(x)) x[, j] else x[[j]], label, allow_na = FALSE)
    if (length(values) != nrow(x)) ly_abort("{.arg {label}} must be one column of numbers.")
    values
  })
  stats::setNames(columns, names)
}

shared_names <- function(cost, effect, count) {
  if (length(cost) && length(effect) && !identical(cost, effect)) {
    ly_abort(c(
      "{.arg cost} and {.arg effect} must name the same strategies.",
      x = "They have {list_first(cost)} against {list_first(effect)}.",
      i = "To pair the columns in order, add their names to the list as {.code strategy = }."
    ))
  }
  cost %||% effect %||% seq_len(count)
}

check_wide_strategies <- function(strategies, count) {
  names <- if (is.atomic(strategies)) as.character(strategies)
  if (length(names) != count || anyNA(names) || !all(nzchar(names)) || anyDuplicated(names)) {
    ly_abort(c(
      "{.arg strategy} must give each of the {count} column{?s} its own name.",
      x = if (length(names)) "The names are {list_first(names, most = 20)}."
    ))
  }
}

long_from_hesim <- function(x, rates) {
  if (!is.null(rates)) {
    rates <- check_numbers(rates, allow_na = FALSE)
    if (!length(rates) %in% 1:2) ly_abort("{.arg rates} must be one rate, or two: costs, QALYs.")
  }
  keys <- c("grp_id", "sample", "strategy_id")
  costs <- hesim_rows(x, "costs", keys, rates[1])
  qalys <- hesim_rows(x, "qalys", keys, rates[length(rates)])
  if (!isTRUE(all.equal(costs[keys], qalys[keys], tolerance = 0))) {
    ly_abort("{.arg data} must have costs and QALYs for the same samples, strategies and groups.")
  }
  long <- new_frame(list(
    grp_id = costs$grp_id, draw = costs$sample, strategy = costs$strategy_id, cost = costs$costs,
    effect = qalys$qalys
  ))
  if (length(unique(long$grp_id)) > 1) long else long[-1]
}

# The rows of one part at one discount rate, sorted by `keys`.
hesim_rows <- function(x, part, keys, rate) {
  table <- check_table(.subset2(x, part), arg = paste0("data$", part))
  needed <- c(keys, "dr", part, if (part == "costs") "category")
  lacking <- setdiff(needed, names(table))
  if (length(lacking)) ly_abort("{.arg data${part}} lacks the column {list_first(lacking)}.")
  if (part == "costs") {
    table <- take_rows(table, which(table$category == "total"))
    if (!nrow(table)) ly_abort("{.arg data$costs} has no category {.val total}.")
  }
  dr <- check_numbers(table$dr, "dr", allow_na = FALSE)
  chosen <- which(abs(dr - (rate %||% dr[1])) < 1e-12)
  if (!length(chosen) || (is.null(rate) && length(chosen) < length(dr))) {
    ly_abort(c(
      "{.arg rates} must choose one of the discount rates in {.arg data${part}}.",
      i = "They are {list_first(unique(dr))}."
    ))
  }
  table <- take_rows(table, chosen)
  take_rows(table, group_rows(table, keys)$order)
}
