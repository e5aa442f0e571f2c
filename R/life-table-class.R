# A life table is its columns: the attribute holds only the names of the keys, and whether it was
# truncated. Users edit tables, so every function reads one through check_life_table().

life_columns <- c("age", "width", "qx", "mx", "lx", "ex")

as_life_table <- function(frame, by, truncated = FALSE) {
  record <- list(format = 1L, by = as.character(by))
  if (truncated) record$truncated <- TRUE
  structure(
    plain_frame(frame),
    life_table = record, class = c("lifeyears_life_table", "data.frame")
  )
}

was_truncated <- function(x) {
  isTRUE(attr(x, "life_table", exact = TRUE)$truncated)
}

has_life_record <- function(x) {
  is.data.frame(x) && is.list(attr(x, "life_table", exact = TRUE))
}

life_keys <- function(x) {
  intersect(attr(x, "life_table", exact = TRUE)$by, names(x))
}

# The last table that passed, with what was read from it. Checking takes longer than most sums, and
# callers use one table many times over. data.table changes vectors in place, so copy any part of
# it that goes into a result.
last_sound <- new.env(parent = emptyenv())

# What functions need of a life table:
#   frame    the table as a plain data frame
#   groups   as from group_rows(), with each table's rows by rising age
#   columns  the life-table columns in that order
#   first, last, end  each table's first and last row's age, and where it ends (Inf if open)
#   oldest   the oldest age that a person in each table may have
#   rate     the death rate of each table's last row
#   lookup   each key as bare text or doubles, or NULL if it is neither
#   sexes    as from sex_keys()
#   shadows  which of `person_terms` are keys
#   yearly   where C keeps each table's single years, once it has needed them
check_life_table <- function(table) {
  if (missing(table)) check_supplied(table, "table")
  entry <- last_sound$entry
  if (!is.null(entry) && identical(table, entry$table, num.eq = FALSE, single.NA = FALSE)) {
    return(entry$tables)
  }
  if (!has_life_record(table)) {
    ly_abort(c(
      "{.arg table} must be a life table, but is {describe_type(table)}.",
      i = "Build one with {.fn life_table}, also after a step that made it a plain data frame."
    ))
  }
  if (nrow(table) == 0) ly_abort("{.arg table} has no rows.")
  # data.table's set() edits columns in place, which must not reach what is remembered.
  table <- data.table::copy(table)
  tables <- rlang::try_fetch(
    read_life_columns(plain_frame(table), life_keys(table)),
    lifeyears_error = function(error) {
      ly_abort(parent = error, c(
        "{.arg table} was changed, and is no longer a sound life table.",
        i = "Build it again with {.fn life_table}, naming {.arg qx}, {.arg mx} or {.arg lx}."
      ))
    }
  )
  # A large table is not worth the memory.
  last_sound$entry <- if (nrow(table) <= 1e5) list(table = table, tables = tables)
  tables
}

is_sound_life_table <- function(x) {
  tryCatch(is.list(check_life_table(x)), lifeyears_error = function(error) FALSE)
}

read_life_columns <- function(frame, by) {
  lost <- setdiff(life_columns, names(frame))
  if (length(lost)) ly_abort("It lacks {list_first(lost)}.")
  twice <- intersect(names(frame)[duplicated(names(frame))], life_columns)
  if (length(twice)) ly_abort("It has more than one column {list_first(twice)}.")
  columns <- lapply(stats::setNames(nm = life_columns), function(name) {
    values <- .subset2(frame, name)
    check_column_shape(values, nrow(frame), name)
    check_numbers(values, name, allow_na = FALSE, allow_infinite = name == "width")
  })
  groups <- sort_by_age(group_rows(frame, by), check_whole_years(columns$age, "age", min = 0))
  interval_widths(groups, columns$age, columns$width)
  check_open_rates(columns, "mx")
  sorted <- lapply(columns, `[`, groups$order)
  wrong <- sort(groups$order[!.Call(ly_check_life_tables, sorted, groups)])
  if (length(wrong)) {
    ly_abort(rows = wrong, c(
      "Its columns disagree: one of them was edited, or the oldest ages were dropped.",
      x = "{describe_rows(wrong)}."
    ))
  }
  last <- last_rows(groups)
  tables <- list(
    frame = frame, groups = groups, columns = sorted, first = columns$age[first_rows(groups)],
    last = columns$age[last], end = columns$age[last] + columns$width[last],
    rate = columns$mx[last], lookup = lapply(groups$keys, bare_key), sexes = sex_keys(groups$keys),
    shadows = Filter(function(name) is_key(name, groups$keys), person_terms),
    yearly = vector("list", groups$count)
  )
  c(tables, list(oldest = oldest_ages(tables)))
}

bare_key <- function(key) {
  if (is.factor(key) || is.character(key) && !is.object(key)) {
    enc2utf8(as.character(key))
  } else if (is_plain_number(key)) {
    as.double(key)
  }
}

# Arguments of life_expectancy() that give way to a key of their name.
person_terms <- c("smr", "horizon", "women")

is_key <- function(name, keys) {
  any(vapply(seq_along(keys), function(i) length(find_column(keys[i], name, name, FALSE)) > 0, NA))
}

# In an open interval, an age that nobody has reached is more likely a mistake.
oldest_ages <- function(tables) {
  ifelse(tables$end < Inf, tables$end, pmax(130, tables$last + 10))
}

# Also bounds the years that a sum over the open interval must cover.
lowest_open_rate <- 1e-4

check_open_rates <- function(columns, arg) {
  endless <- which(columns$width == Inf & columns$mx < lowest_open_rate)
  if (length(endless)) {
    abort_rows(
      arg, "gives the open last age a death rate below 0.0001, so life would hardly end", endless,
      mend = "Add the older ages, or use {.code close = \"truncate\"}."
    )
  }
}

# Base R's verbs drop attributes. What they return is checked when it is used.
keep_life_record <- function(result, x) {
  if (!is.data.frame(result)) {
    return(result)
  }
  if (!all(life_columns %in% names(result))) {
    return(plain_frame(result))
  }
  as_life_table(result, life_keys(x), was_truncated(x))
}

#' @export
`[.lifeyears_life_table` <- function(x, ...) {
  keep_life_record(NextMethod(), x)
}

#' @export
merge.lifeyears_life_table <- function(x, y, ...) {
  keep_life_record(merge(plain_frame(x), y, ...), x)
}

#' @export
transform.lifeyears_life_table <- function(`_data`, ...) { # nolint: object_name_linter.
  keep_life_record(NextMethod(), `_data`)
}

#' @export
as.data.frame.lifeyears_life_table <- function(x, ...) {
  as.data.frame(plain_frame(x), ...)
}
