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
      i = if (inherits(x, "psa")) "Give the whole list that {.fn run_psa} returned, not one part.",
      i = "Give a long data frame, {.code list(cost = , effect = )} of wide tables, or an object
           of dampack, BCEA or hesim."
    ))
  }
  unused <- if (!is.object(x)) names(x)[!names(x) %in% parts | duplicated(names(x))]
  if (length(unused)) {
    ly_abort("{.arg data} may hold only {list_first(parts)}, but also has {list_first(unused)}.")
  }
  rlang::set_names(found, c("cost", "effect", "strategy"))
}

# dampack's run_psa() gives a psa object for each outcome of the model.
is_outcome_list <- function(x) {
  is.list(x) && !is.object(x) && rlang::is_named(x) && all(vapply(x, inherits, NA, "psa"))
}

long_from_outcomes <- function(x) {
  tables <- Map(function(psa, name) {
    values <- .subset2(psa, "other_outcome")
    if (is.null(values)) {
      ly_abort(c(
        "{.arg data${name}} is a whole analysis, not one outcome of {.fn run_psa}.",
        i = "Give it to {.fn draws_table} on its own."
      ))
    }
    wide_columns(values, paste0("data$", name), allow_na = TRUE)
  }, x, names(x))
  check_wide_shapes(tables)
  stack_wide(tables, .subset2(x[[1]], "strategies"))
}

long_from_wide <- function(parts) {
  tables <- Map(wide_columns, parts[c("cost", "effect")], c("cost", "effect"))
  check_wide_shapes(tables)
  rows <- same_names_order(draw_names(parts$cost), draw_names(parts$effect))
  if (!is.null(rows)) tables$effect <- lapply(tables$effect, `[`, rows)
  stack_wide(tables, parts$strategy)
}

check_wide_shapes <- function(tables) {
  shapes <- vapply(tables, function(columns) paste(length(columns[[1]]), "by", length(columns)), "")
  if (any(shapes != shapes[1])) {
    ly_abort(c(
      "{.arg {names(tables)}} must have the same draws and strategies.",
      x = "They are {shapes}."
    ))
  }
}

# A data frame's automatic row numbers name nothing.
draw_names <- function(table) {
  if (is.matrix(table) || .row_names_info(table) > 0) rownames(table)
}

# Where each of `wanted` is in `names`, if they are the same names in some order; else NULL.
same_names_order <- function(wanted, names) {
  if (!length(names) || length(wanted) != length(names)) {
    return(NULL)
  }
  found <- match_labels(wanted, names)
  if (!anyNA(found) && !anyDuplicated(found)) found
}

# The long table from a named list of wide ones, each as from wide_columns().
stack_wide <- function(tables, strategies) {
  first <- names(tables[[1]])
  tables <- lapply(tables, function(columns) {
    columns[same_names_order(first, names(columns)) %||% seq_along(columns)]
  })
  count <- length(tables[[1]])
  if (is.null(strategies)) {
    strategies <- shared_names(first, names(tables[[length(tables)]]), count)
  }
  labels <- check_wide_strategies(strategies, count)
  tables <- in_strategy_order(tables, labels, names(strategies))
  size <- length(tables[[1]][[1]])
  new_frame(c(
    list(draw = rep.int(seq_len(size), count), strategy = rep(factor(labels, labels), each = size)),
    lapply(tables, unlist, use.names = FALSE)
  ))
}

# A column that bears a strategy's name is that strategy's. Only other columns go by position, and
# only if names and positions agree. `old_names` are the names of a vector that renames columns.
in_strategy_order <- function(tables, labels, old_names) {
  spellings <- Filter(length, list(old_names, labels, make.names(labels)))
  orders <- lapply(tables, function(columns) {
    Reduce(`%||%`, lapply(spellings, same_names_order, names(columns)))
  })
  if (all(lengths(orders) > 0)) {
    return(Map(`[`, tables, orders))
  }
  for (names in lapply(tables, names)) {
    out_of_place <- function(spelling) {
      any(match_labels(spelling, as.character(names)) != seq_along(labels), na.rm = TRUE)
    }
    if (!anyDuplicated(names) && any(vapply(spellings, out_of_place, NA))) {
      ly_abort(c(
        "{.arg strategy} and the names of the columns are in different orders.",
        x = "They are {list_first(labels)} against {list_first(names)}.",
        i = "Give the columns of both tables the names in {.arg strategy}."
      ))
    }
  }
  tables
}

# The columns as a list of checked numbers, named if the table names them.
wide_columns <- function(x, arg, allow_na = FALSE) {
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
    values <- check_numbers(if (is.matrix(x)) x[, j] else x[[j]], label, allow_na = allow_na)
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

# The strategies as text.
check_wide_strategies <- function(strategies, count) {
  names <- if (is.atomic(strategies)) key_labels(strategies)
  if (length(names) != count || anyNA(names) || !all(nzchar(names)) || anyDuplicated(names)) {
    ly_abort(c(
      "{.arg strategy} must give each of the {count} column{?s} its own name.",
      x = if (length(names)) "The names are {list_first(names, most = 20)}."
    ))
  }
  names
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
