# Tables and their column arguments. Pass a column argument on as `enquo(arg)`.

# The table as a plain data frame.
check_table <- function(data, by = NULL, arg = rlang::caller_arg(data)) {
  check_supplied(data, arg)
  if (!is.data.frame(data)) {
    ly_abort("{.arg {arg}} must be a data frame, but is {describe_type(data)}.")
  }
  if (nrow(data) == 0) ly_abort("{.arg {arg}} has no rows.")
  ignored <- setdiff(names(attr(data, "groups")), c(".rows", if (is.character(by)) by))
  if (inherits(data, "grouped_df") && length(ignored)) {
    ly_abort(c(
      "{.arg {arg}} is grouped by {list_first(ignored)}, which would be ignored.",
      i = "Call {.fn ungroup} first, or name the groups in {.arg by} where the function has it."
    ))
  }
  plain_frame(data)
}

plain_frame <- function(data) {
  attributes(data) <- list(
    names = names(data), row.names = .row_names_info(data, 0L), class = "data.frame"
  )
  data
}

# A data frame from named vectors of one length, without data.frame()'s conversions.
new_frame <- function(columns, rows = if (length(columns)) NROW(columns[[1]]) else 0L) {
  structure(columns, row.names = .set_row_names(rows), class = "data.frame")
}

# The position of the column called `name`: an exact match, else one but for case and spaces.
find_column <- function(data, name, arg, must_exist = TRUE) {
  loosely <- function(x) tolower(gsub("[[:space:]\u00a0]", "", enc2utf8(as.character(x))))
  found <- which(names(data) == name)
  if (!length(found)) found <- which(loosely(names(data)) == loosely(name))
  if (length(found) > 1) {
    ly_abort(c(
      "{.arg {arg}} matches more than one column: {list_first(names(data)[found])}.",
      i = "Give the columns different names."
    ))
  }
  if (!length(found) && must_exist) {
    ly_abort(c(
      "{.arg {arg}} must name a column, but there is no column {show_values(name)}.",
      i = "The columns are {list_first(names(data), most = 20)}."
    ))
  }
  found
}

# The unchecked `values` of a column argument, and the column's `name` unless they are computed.
resolve_column <- function(data, column, arg) {
  if (rlang::quo_is_missing(column)) ly_abort("{.arg {arg}} is required.")
  named <- function(name) {
    position <- find_column(data, name, arg)
    list(name = names(data)[position], values = .subset2(data, position))
  }
  code <- rlang::quo_get_expr(column)
  if (is.symbol(code)) {
    name <- as.character(code)
    scope <- rlang::quo_get_env(column)
    is_variable <- function() {
      exists(name, scope) && !is.function(with_user_code(get(name, scope), arg))
    }
    if (name %in% names(data) || !is_variable()) {
      return(named(name))
    }
  }
  usable <- function() unclass(data)[nzchar(names(data)) & !is.na(names(data))]
  values <- if (is.language(code)) with_user_code(rlang::eval_tidy(column, usable()), arg) else code
  from_columns <- function() nrow(data) == 1 && any(all.vars(code) %in% names(data))
  if (rlang::is_string(values) && !from_columns()) named(values) else list(values = values)
}

# A column argument of any atomic type, with a value for each row; NULL stays NULL if `optional`.
# With `expand = FALSE` a single value is not repeated.
column_values <- function(data, column, arg, optional = FALSE, expand = TRUE) {
  values <- resolve_column(data, column, arg)$values
  if (is.null(values) && optional) {
    return(NULL)
  }
  check_column_shape(values, nrow(data), arg)
  if (!is.null(dim(values))) dim(values) <- NULL
  if (expand && length(values) != nrow(data)) rep(values, nrow(data)) else values
}

check_column_shape <- function(values, rows, arg) {
  if (is.null(values) || !is.atomic(values) || is.raw(values) || is.complex(values)) {
    ly_abort("{.arg {arg}} must be a column of plain values, but is {describe_type(values)}.")
  }
  if (length(values) != 1 && length(values) != rows) {
    ly_abort("{.arg {arg}} must have 1 value or one for each row ({rows}), not {length(values)}.")
  }
}

# A numeric column argument; `...` takes the limits of check_numbers(). NA is refused by default.
column_numbers <- function(data, column, arg, ..., allow_na = FALSE, optional = FALSE,
                           expand = TRUE) {
  values <- column_values(data, column, arg, optional, expand = FALSE)
  if (is.null(values)) {
    return(NULL)
  }
  values <- check_numbers(values, arg, ..., allow_na = allow_na)
  if (expand && length(values) != nrow(data)) rep(values, nrow(data)) else values
}

# Warns of a column that has the name of an argument which was left at its default, if by `matters`
# it would change the answer. `frame` is that of the function with the argument.
warn_of_unused_column <- function(data, arg, matters = NULL, frame = parent.frame()) {
  column <- names(data)[tolower(trimws(names(data))) %in% arg][1]
  if (is.na(column) || !eval(call("missing", as.name(arg)), frame)) {
    return(invisible())
  }
  values <- .subset2(data, column)
  default <- formals(rlang::frame_fn(frame))[[arg]]
  matters <- matters %||% function(x) is.numeric(x) && !all(is.na(x) | x %in% default)
  if (is.atomic(values) && isTRUE(matters(values) > 0)) {
    ly_warn(c(
      "The column {show_values(column)} is not used, because {.arg {arg}} was not given.",
      i = "Give {.code {arg} = {show_values(column)}} to use it, or
           {.code {arg} = {deparse(default)}} to leave it out."
    ))
  }
}

# The first column of text that has no repeats.
naming_column <- function(data) {
  Find(function(x) (is.character(x) || is.factor(x)) && !anyNA(x) && !anyDuplicated(x), data)
}

# `data` with the named columns added; one of the same name is replaced where it stands.
with_columns <- function(data, ...) {
  added <- Filter(Negate(is.null), rlang::list2(...))
  class(data) <- NULL
  data[names(added)] <- added
  class(data) <- "data.frame"
  data
}

# The input rows with result columns. The input is copied, since data.table's `:=` on the user's
# table would otherwise change the result too.
input_rows_with <- function(data, ...) {
  with_columns(data.table::copy(data), ...)
}

take_rows <- function(data, rows) {
  take <- function(x) if (length(dim(x)) == 2) x[rows, , drop = FALSE] else x[rows]
  # Subsetting loses the class of an integer64 column unless its methods are loaded.
  if (any(vapply(data, inherits, NA, "integer64"))) requireNamespace("bit64", quietly = TRUE)
  new_frame(lapply(data, take), length(rows))
}
