# Conditions. Messages use cli's inline markup, and point at the call that the user wrote.

ly_abort <- function(message, ..., .envir = parent.frame()) {
  rlang::abort(fill_markup(message, .envir), ..., class = "lifeyears_error", call = user_call())
}

ly_warn <- function(message, ..., class = NULL, .envir = parent.frame()) {
  rlang::warn(fill_markup(message, .envir), ..., class = c(class, "lifeyears_warning"))
}

ly_inform <- function(message, ..., class = NULL, .envir = parent.frame()) {
  rlang::inform(fill_markup(message, .envir), ..., class = c(class, "lifeyears_message"))
}

# Lines are left unwrapped, so that a program can match them whatever the console's width.
fill_markup <- function(lines, envir) {
  lines[] <- vapply(gsub("\n\\s*", " ", lines), cli::format_inline, "", .envir = envir)
  lines
}

# "`arg` <problem>.", the first bad rows with their entries in `values` (a whole column), the mend.
# `problem` and `mend` may hold markup, which is evaluated in the caller's frame.
abort_rows <- function(arg, problem, rows, values = NULL, mend = NULL, .envir = parent.frame()) {
  problem <- fill_markup(problem, .envir)
  if (!is.null(mend)) mend <- fill_markup(mend, .envir)
  message <- c("{.arg {arg}} {problem}.", x = "{describe_rows(rows, values)}.")
  ly_abort(c(message, i = if (length(mend)) "{mend}"), arg = arg, rows = rows)
}

describe_rows <- function(rows, values = NULL) {
  if (length(values) == 1) {
    return(paste("It is", show_values(values)))
  }
  label <- function(shown) {
    numbers <- format(shown, scientific = FALSE, trim = TRUE)
    if (is.null(values)) numbers else paste0(numbers, " (", show_values(values[shown]), ")")
  }
  paste(if (length(rows) == 1) "See row" else "See rows", list_first(rows, label))
}

# "a, b, c and 7 more"; `label` formats only the entries that are shown.
list_first <- function(x, label = show_values, most = 5, separator = ", ") {
  shown <- paste(label(utils::head(x, most)), collapse = separator)
  if (length(x) > most) paste(shown, "and", length(x) - most, "more") else shown
}

show_values <- function(x) {
  if (is.character(x) || is.factor(x)) {
    return(encodeString(as.character(x), quote = "\""))
  }
  vapply(seq_along(x), function(i) format(x[i], digits = 15), "")
}

describe_type <- function(x) {
  if (is.null(x)) "NULL" else paste0("of class <", class(x)[1], ">")
}

# The innermost call to an export from outside the package, else the outermost call into it.
user_call <- function() {
  package <- topenv(environment())
  frames <- seq_len(sys.nframe())
  functions <- lapply(frames, sys.function)
  ours <- vapply(functions, function(f) identical(environment(f), package), NA)
  exports <- mget(getNamespaceExports(package), package, ifnotfound = list(NULL))
  is_export <- function(f) any(vapply(exports, identical, NA, f))
  entries <- frames[ours & !c(FALSE, ours)[sys.parents()[frames] + 1]]
  exported <- entries[vapply(functions[entries], is_export, NA)]
  sys.call(if (length(exported)) max(exported) else min(frames[ours]))
}

# Runs code that the user supplied, so that its failure names the argument it came in by.
with_user_code <- function(code, arg, mend = NULL) {
  withCallingHandlers(code, error = function(error) {
    ly_abort(c("Could not evaluate {.arg {arg}}.", i = mend), parent = error)
  })
}
