# Argument checks. Each returns its argument in the form that C expects. None assigns to `x`, so
# that its name need only be worked out for an error.

check_supplied <- function(x, arg = rlang::caller_arg(x)) {
  if (missing(x)) ly_abort("{.arg {arg}} is required.")
}

# A bare double vector. With `keep_integer`, bare integers pass too, which saves a copy.
as_numbers <- function(x, arg = rlang::caller_arg(x), keep_integer = FALSE) {
  if (missing(x)) check_supplied(x, arg)
  if (!is.object(x) && is.numeric(x)) {
    return(if (keep_integer) x else as.double(x))
  }
  if (inherits(x, "integer64")) {
    return(from_integer64(x, arg))
  }
  if (inherits(x, "haven_labelled") && is.numeric(unclass(x))) {
    return(from_labelled(x))
  }
  if (!holds_numbers(x)) abort_not_numbers(x, arg)
  as.double(x)
}

holds_numbers <- function(x) {
  if (is.logical(x)) all(is.na(x)) else is.numeric(x) && !inherits(x, "units")
}

from_integer64 <- function(x, arg) {
  rlang::check_installed("bit64", "to read integer64 values.")
  numbers <- suppressWarnings(bit64::as.double.integer64(x))
  inexact <- which(abs(numbers) >= 2^53)
  if (length(inexact)) {
    abort_rows(arg, "is too large to hold exactly", inexact, x, "Convert it with {.fn as.double}.")
  }
  as.double(numbers)
}

# SPSS files mark some codes as missing.
from_labelled <- function(x) {
  numbers <- as.double(unclass(x))
  span <- attr(x, "na_range") %||% c(Inf, -Inf)
  replace(numbers, numbers %in% attr(x, "na_values") | numbers >= span[1] & numbers <= span[2], NA)
}

abort_not_numbers <- function(x, arg) {
  if (is.character(x) || is.factor(x)) {
    text <- replace(as.character(x), !validEnc(as.character(x)), "?")
    words <- which(!is.na(x) & is.na(suppressWarnings(as.double(text))))
    if (length(words)) {
      abort_rows(arg, "must be numbers, but holds text", words, x, "Give each one number.")
    }
  }
  ly_abort(c(
    "{.arg {arg}} must be numbers, but is {describe_type(x)}.",
    i = if (inherits(x, c("difftime", "Date", "POSIXt"))) "Give time as a number of years.",
    i = if (is.character(x) || is.factor(x)) "Convert it with {.code as.numeric(as.character(x))}."
  ))
}

# Numbers from `min` to `max`; `above` and `below` are the open forms of those limits. `mend`
# is text, or a function of the numbers that gives it.
check_numbers <- function(x, arg = rlang::caller_arg(x), min = -Inf, max = Inf, above = NULL,
                          below = NULL, allow_na = TRUE, allow_infinite = FALSE, mend = NULL) {
  numbers <- as_numbers(x, arg)
  fault <- .Call(ly_numbers_fault, numbers, min, max, above, below, allow_na, allow_infinite)
  if (!fault) {
    return(numbers)
  }
  outside <- function(v) v < min | v > max | v <= (above %||% NA) | v >= (below %||% NA)
  # In the order of ly_fault.
  switch(fault,
    abort_rows(
      arg, "must not be missing", which(is.na(numbers)), numbers,
      "Fill in or remove what is missing."
    ),
    abort_rows(arg, "must be finite", which(is.infinite(numbers)), numbers),
    abort_rows(
      arg, paste("must be", describe_limits(min, max, above, below)),
      which(outside(numbers)), numbers, if (is.function(mend)) mend(numbers) else mend
    )
  )
}

describe_limits <- function(min, max, above, below) {
  limits <- c(
    "at least" = if (min > -Inf) unname(min), above = unname(above),
    "at most" = if (max < Inf) unname(max), below = unname(below)
  )
  paste(names(limits), show_values(limits), collapse = " and ")
}

# One number that is not missing; `...` takes the limits of check_numbers().
check_number <- function(x, arg = rlang::caller_arg(x), ..., whole = FALSE) {
  number <- as_numbers(x, arg)
  if (length(number) != 1) ly_abort("{.arg {arg}} must be one number, but has length {length(x)}.")
  check_numbers(number, arg, ..., allow_na = FALSE)
  if (whole && number != round(number)) abort_rows(arg, "must be a whole number", 1, number)
  number
}

check_flag <- function(x, arg = rlang::caller_arg(x)) {
  if (!rlang::is_bool(x)) ly_abort("{.arg {arg}} must be TRUE or FALSE.")
  x
}

check_string <- function(x, arg = rlang::caller_arg(x)) {
  check_supplied(x, arg)
  if (!rlang::is_string(x)) ly_abort("{.arg {arg}} must be one string.")
  x
}

check_function <- function(x, arg = rlang::caller_arg(x)) {
  check_supplied(x, arg)
  if (!is.function(x)) ly_abort("{.arg {arg}} must be a function, but is {describe_type(x)}.")
  x
}

# One of `choices`, spelled out. The whole vector, as a default gives it, means the first.
check_choice <- function(x, choices, arg = rlang::caller_arg(x)) {
  if (missing(x)) check_supplied(x, arg)
  if (identical(x, choices)) {
    return(choices[1])
  }
  if (!is.character(x) || length(x) != 1 || is.na(x) || !x %in% choices) {
    ly_abort(c(
      "{.arg {arg}} must be one of {list_first(choices, most = 20)}.",
      x = if (rlang::is_string(x)) "It is {show_values(x)}."
    ))
  }
  x
}

# The length that the named vectors share. Only length one recycles; NULL is passed over.
common_length <- function(...) {
  values <- rlang::list2(...)
  sizes <- lengths(values)
  if (any(sizes == 0)) sizes <- sizes[!vapply(values, is.null, NA)]
  long <- sizes[sizes != 1]
  if (any(long != long[1])) abort_lengths(long)
  if (length(long)) long[[1]] else 1L
}

abort_lengths <- function(sizes) {
  sizes <- format(sizes[sizes != 1], scientific = FALSE, trim = TRUE)
  ly_abort(c(
    "Arguments must have the same length, or length 1.",
    x = "{paste0('`', names(sizes), '` has length ', sizes)}."
  ))
}

# Calls the user's vectorised function, which must give one number for each element.
call_vectorised <- function(f, arg, ...) {
  size <- max(lengths(list(...)))
  values <- as_numbers(with_user_code(f(...), arg), paste0(arg, "()"))
  if (length(values) != size) {
    ly_abort(c(
      "{.arg {arg}} must return one number for each of its inputs.",
      x = "It returned {length(values)} for {size}.", i = "Wrap it in {.fn Vectorize}."
    ))
  }
  values
}
