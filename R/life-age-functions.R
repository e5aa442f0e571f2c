# The user's functions of age, which may also take the keys of a life table.

# The arguments of `f` besides the one that gets the ages. That is the first, unless only keys come
# before an argument called `age`.
other_arguments <- function(f, keys) {
  arguments <- as.list(formals(f))
  position <- match("age", names(arguments), 1L)
  if (!all(names(arguments)[seq_len(position - 1)] %in% names(keys))) position <- 1L
  arguments <- arguments[-position]
  arguments[names(arguments) != "..."]
}

# The keys that `f` asks for, under the names of its arguments.
keys_for <- function(f, keys) {
  if (!length(keys)) {
    return(list())
  }
  wanted <- names(other_arguments(f, keys))
  found <- lapply(wanted, function(name) find_column(keys, name, name, must_exist = FALSE))
  stats::setNames(as.list(keys)[unlist(found)], wanted[lengths(found) > 0])
}

# `keys` has a value of each key for each age.
call_by_age <- function(f, age, arg, keys) {
  # A factor would index a named vector by its codes.
  given <- lapply(keys_for(f, keys), function(key) if (is.factor(key)) as.character(key) else key)
  # Names stand for the vectors, which would otherwise be printed with the call of an error.
  with_keys <- function(age) {
    symbols <- lapply(stats::setNames(nm = names(given)), as.name)
    eval(as.call(c(quote(.f), quote(.age), symbols)), c(list(.f = f, .age = age), given))
  }
  of_age <- if (length(given)) with_keys else f
  # An argument without a default does no harm unless the function uses it.
  withCallingHandlers(call_vectorised(of_age, arg, age), error = function(error) {
    required <- names(Filter(rlang::is_missing, other_arguments(f, keys)))
    lacking <- setdiff(required, names(given))
    if (length(lacking)) abort_no_key(arg, lacking, keys, error$parent)
  })
}

abort_no_key <- function(arg, lacking, keys, parent) {
  example <- toString(paste(lacking, "=", ifelse(lacking == "sex", '"female"', "...")))
  ly_abort(parent = parent, c(
    "The function in {.arg {arg}} needs {.arg {lacking}}, which no key of a life table supplies.",
    x = if (length(keys)) "The table's keys are {list_first(names(keys), most = 20)}.",
    i = "Name such a column in {.arg by} of {.fn life_table}.",
    i = paste0("Or, if {.code f} is yours, give {.code function(age) f(age, ", example, ")}.")
  ))
}
