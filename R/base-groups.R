# Splitting a table by `by`. The result of group_rows() goes to C as it is (ly_as_groups):
#   order  the row numbers, group after group, in table order within a group
#   start  where each group starts in `order`, from 0, then the number of rows
#   keys   a data frame with a row for each group, sorted; no columns without `by`
#   count  the number of groups

group_rows <- function(data, by, arg = "by") {
  if (!is.null(by) && (!is.character(by) || anyNA(by))) {
    ly_abort("{.arg {arg}} must be column names in quotes, but is {describe_type(by)}.")
  }
  positions <- unique(vapply(by, function(name) find_column(data, name, arg), 1L))
  group_by_keys(data[positions])
}

# The same for key columns at hand, such as an evaluated column argument.
group_by_keys <- function(keys) {
  rows <- nrow(keys)
  if (!length(keys)) {
    keys <- new_frame(list(), 1L)
    return(list(order = seq_len(rows), start = c(0L, rows), keys = keys, count = 1L))
  }
  for (i in seq_along(keys)) check_key(keys[[i]], rows, names(keys)[i])
  groups <- if (length(keys) == 1) .Call(ly_group_rows, unclass_codes(keys[[1]]))
  groups <- groups %||% .Call(ly_group_rows, dense_ranks(keys))
  keys <- take_rows(keys, groups$first)
  list(order = groups$order, start = groups$start, keys = keys, count = nrow(keys))
}

check_key <- function(key, rows, name) {
  check_column_shape(key, rows, name)
  if (anyNA(key)) {
    abort_rows(name, "must not be missing", which(is.na(key)), mend = "Give every row a group.")
  }
}

# Whole numbers in a narrow range are sorted by counting; C declines anything else.
unclass_codes <- function(key) {
  if (inherits(key, "integer64")) NULL else key
}

dense_ranks <- function(keys) {
  data.table::frankv(unname(as.list(keys)), ties.method = "dense")
}

group_members <- function(groups, k) {
  groups$order[seq.int(groups$start[k] + 1L, groups$start[k + 1L])]
}

first_rows <- function(groups) {
  groups$order[groups$start[-(groups$count + 1L)] + 1L]
}

last_rows <- function(groups) {
  groups$order[groups$start[-1]]
}

# Each row's group number.
group_ids <- function(groups) {
  ids <- integer(length(groups$order))
  ids[groups$order] <- rep.int(seq_len(groups$count), diff(groups$start))
  ids
}

# The keys with result columns beside them; `each` says how many rows a group has (one or a vector).
keyed_frame <- function(groups, ..., each = 1L) {
  keys <- groups$keys
  if (!identical(each, 1L)) {
    keys <- take_rows(keys, rep.int(seq_len(groups$count), rep_len(each, groups$count)))
  }
  check_keys_kept(names(keys), names(rlang::list2(...)))
  with_columns(keys, ...)
}

# A result column may replace an input column, but never a key. Both arguments are column names:
# give the keys as `names(groups$keys)`, since `by` may spell them loosely.
check_keys_kept <- function(keys, columns) {
  clash <- intersect(keys, columns)
  if (length(clash)) {
    ly_abort("The result has a column {list_first(clash)}, so rename that column of {.arg by}.")
  }
}

# 'sex = "female", year = 2020' for the groups `k`; "" without `by`.
group_labels <- function(groups, k = seq_len(groups$count)) {
  if (!length(groups$keys)) {
    return(rep("", length(k)))
  }
  label <- function(name, key) paste(name, "=", show_keys(key[k]))
  do.call(paste, c(unname(Map(label, names(groups$keys), groups$keys)), sep = ", "))
}

# ' for sex = "female"', to end a sentence about some groups; "" without `by`.
for_groups <- function(groups, k) {
  if (!length(groups$keys)) {
    return("")
  }
  paste(" for", list_first(k, function(shown) group_labels(groups, shown), most = 3))
}

# A column that describes the group rather than the row, as one value for each group.
# A single value stays single.
one_for_each_group <- function(values, groups, arg) {
  if (length(values) == 1) {
    return(values)
  }
  firsts <- values[first_rows(groups)]
  expected <- firsts[group_ids(groups)]
  differs <- which(values != expected | is.na(values) != is.na(expected))
  if (length(differs)) {
    abort_rows(
      arg, "must be the same in every row of a group", differs, values,
      "Repeat it in each row, and check that {.arg by} tells the groups apart."
    )
  }
  firsts
}
