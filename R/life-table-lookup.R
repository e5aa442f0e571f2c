# From the ages and keys that a user passes to the tables that they mean.

# What check_life_table() gives, and
#   size   the number of people
#   age    their ages, and `table` their tables' numbers; either may have length 1 or hold NA
#   used   whether anyone needs each table
#   span   the youngest and the oldest age; Inf and -Inf if there is none
# `keys` is the user's `...` as a list.
locate_lives <- function(table, age, keys) {
  tables <- check_life_table(table)
  place_lives(tables, read_arguments(age_rules), with_user_code(keys, "..."))
}

age_rules <- argument_rules(age = numbers_rule())

# The same, with all else that read_arguments() gave as `people`. C places those who plainly share
# one table; here the rest are placed, or refused.
place_lives <- function(tables, people, keys) {
  lives <- .Call(ly_place_in_one_table, tables, people, keys)
  if (!is.null(lives)) {
    return(lives)
  }
  keys <- check_keys(keys, tables$groups$keys)
  terms <- people[setdiff(names(people), c("age", "size", "threads"))]
  recycled <- lapply(terms, function(term) if (is.list(term)) term$rate else term)
  size <- common_length(age = people$age, !!!keys, !!!recycled)
  lives <- lives_in(tables, people$age, match_keys(keys, tables$groups), size)
  check_ages_covered(lives)
  c(lives, terms)
}

lives_in <- function(tables, age, table, size = length(age)) {
  c(tables, list(
    size = size, age = age, table = table, used = tabulate(table, tables$groups$count) > 0,
    span = .Call(ly_scan_range, age, thread_count())[1:2]
  ))
}

# The keys, under the names that the table gives them.
check_keys <- function(keys, known) {
  # Evaluated only now, so that a failure in the user's `...` names it.
  keys <- with_user_code(keys, "...")
  hint <- if (length(known)) {
    "Its keys are {list_first(names(known), most = 20)}."
  } else {
    "It has no keys: they come from {.arg by} in {.fn life_table}."
  }
  if (!all(nzchar(rlang::names2(keys)))) {
    ly_abort(c("Everything in {.arg ...} must be named after a key of the life table.", i = hint))
  }
  for (i in seq_along(keys)) {
    name <- names(keys)[i]
    found <- if (length(known)) find_column(known, name, name, must_exist = FALSE)
    if (!length(found)) {
      ly_abort(c("{.arg {name}} is neither an argument nor a key of the life table.", i = hint))
    }
    check_column_shape(keys[[i]], length(keys[[i]]), name)
    names(keys)[i] <- names(known)[found]
  }
  twice <- names(keys)[duplicated(names(keys))]
  if (length(twice)) ly_abort("{.arg {twice[1]}} is given more than once.")
  keys
}

# The table of each person. Keys can be left out as long as the others settle it.
match_keys <- function(keys, groups) {
  # Tables that agree on the keys so far go by the number of the first of them.
  alike <- rep(1L, groups$count)
  table <- 1L
  for (i in seq_along(keys)) {
    name <- names(keys)[i]
    known <- groups$keys[[name]]
    found <- match_key(keys[[i]], known, name)
    own <- match_labels(known, known)
    if (i > 1) {
      pair <- function(a, b) a * as.double(groups$count) + b
      wanted <- pair(table, found)
      pairs <- pair(alike, own)
      found <- match(wanted, pairs)
      own <- match(pairs, pairs)
      if (anyNA(found)) check_combinations(which(is.na(found) & !is.na(wanted)), keys[seq_len(i)])
    }
    table <- found
    alike <- own
  }
  check_settled(table, alike, groups)
  table
}

match_key <- function(values, known, name) {
  if (is.logical(values) && is.numeric(known)) values <- as.double(values)
  if (is.numeric(values) && is.logical(known)) known <- as.double(known)
  if (inherits(values, "difftime") && inherits(known, "difftime")) units(values) <- units(known)
  found <- if (is.factor(values)) {
    match_labels(levels(values), known)[values]
  } else {
    match_labels(values, known)
  }
  unknown <- if (anyNA(found)) which(is.na(found) & !is.na(values))
  if (length(unknown)) {
    abort_rows(
      name, "must be in the life table", unknown, values,
      "It has {list_first(unique(known), most = 10)}."
    )
  }
  found
}

check_combinations <- function(unknown, keys) {
  if (!length(unknown)) {
    return(invisible())
  }
  first <- lapply(keys, function(key) key[min(unknown[1], length(key))])
  ly_abort(rows = unknown, keys = first, c(
    "There is no life table for {group_labels(list(keys = first), 1)}.",
    x = "{describe_rows(unknown)}."
  ))
}

check_settled <- function(table, alike, groups) {
  shared <- which(tabulate(alike, groups$count) > 1 & tabulate(table, groups$count) > 0)
  if (length(shared)) {
    rivals <- take_rows(groups$keys, which(alike == shared[1]))
    rivals <- rivals[varying_keys(rivals)]
    ly_abort(c(
      "{.arg {names(rivals)}} {?is/are} required, because {.arg table} holds several life tables.",
      i = "For example, add {.code {keys_as_code(rivals)}}."
    ))
  }
}

# The first row of keys, as arguments that can be pasted into a call.
keys_as_code <- function(keys) {
  value <- function(key) {
    bare <- is.logical(key) || is_plain_number(key) && key[1] == round(key[1])
    if (bare) key_labels(key)[1] else show_values(key_labels(key)[1])
  }
  names <- vapply(rlang::syms(names(keys)), deparse, "", backtick = TRUE)
  toString(paste(names, "=", vapply(keys, value, "")))
}

varying_keys <- function(keys) {
  names(Filter(function(key) length(unique(key)) > 1, keys))
}

check_ages_covered <- function(lives) {
  oldest <- lives$oldest
  if (all(lives$span[1] >= lives$first[lives$used], lives$span[2] <= oldest[lives$used])) {
    return(invisible())
  }
  outside <- which(lives$age < lives$first[lives$table] | lives$age > oldest[lives$table])
  if (length(outside)) {
    k <- rep_len(lives$table, lives$size)[outside[1]]
    problem <- paste("must be within the life table, from", lives$first[k], "to", oldest[k])
    abort_rows("age", paste0(problem, "{for_groups(lives$groups, k)}"), outside, lives$age)
  }
}
