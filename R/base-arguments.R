# The arguments of a vector function, read in one call to C.
#
# A function states its rules once, with argument_rules(), and starts with read_arguments(). C takes
# each argument that is plain and keeps its rule. For any other it evaluates the rule's `check`,
# which converts the argument or words the error.

# Each rule is named after its argument. They are applied, and their lengths reported, in order.
# `.more` names further results, which a later room's reader fills in.
argument_rules <- function(..., .more = NULL) {
  rules <- list(...)
  bind <- function(rule, name) {
    rule$check <- do.call(substitute, list(rule$check, list(.x = as.name(name), .name = name)))
    rule$needs <- lapply(c(name, rule$needs), argument_probes)
    rule
  }
  list(rules = Map(bind, rules, names(rules)), names = c(names(rules), "size", "threads", .more))
}

# What C evaluates to learn whether an argument was given. The calls hold the functions themselves,
# which saves looking them up.
argument_probes <- function(name) {
  symbol <- as.name(name)
  list(symbol, as.call(list(missing, symbol)), as.call(list(substitute, symbol)))
}

# In `check`, .x stands for the argument and .name for its name. src/base_arguments.c reads the
# fields by position, and the kinds in this order.
new_rule <- function(kind, check, detail, optional = FALSE, needs = NULL, recycled = NULL, ...) {
  list(
    kind = match(kind, c("numbers", "screened", "choice", "call")), needs = as.character(needs),
    check = check, detail = detail, optional = optional, recycled = recycled, ...
  )
}

# Takes the settings of check_numbers(). An `optional` argument may be NULL.
numbers_rule <- function(..., optional = FALSE) {
  limits <- function(min = -Inf, max = Inf, above = NA, below = NA, allow_na = TRUE,
                     allow_infinite = FALSE, mend = NULL) {
    as.double(c(min, max, above, below, allow_na, allow_infinite))
  }
  check <- as.call(list(quote(check_numbers), quote(.x), quote(.name), ...))
  new_rule("numbers", check, limits(...), optional, settings = list(...))
}

# Numbers whose range the computation screens as it goes, which saves a pass over memory.
screened_rule <- function(keep_integer = FALSE) {
  new_rule("screened", bquote(as_numbers(.x, .name, .(keep_integer))), keep_integer)
}

choice_rule <- function(choices) {
  new_rule("choice", bquote(check_choice(.x, .(choices), .name)), choices)
}

# The list that `check` returns, whose element `recycled` has the length that counts. A later room's
# reader may take it by its `detail` instead, if the other arguments that it `needs` were given.
call_rule <- function(check, recycled, detail = NULL, needs = NULL) {
  new_rule("call", check, detail, needs = needs, recycled = recycled)
}

# The caller's checked arguments by name, the `size` that they share, and the `threads` for it.
# Position -1 is parent.frame(), without the cost of a call.
read_arguments <- function(rules) {
  .Call(ly_read_arguments, rules, pos.to.env(-1L))
}

# The caller's arguments as doubles, of any lengths. NULL, and no error, unless each is a vector
# without attributes that keeps its numbers_rule().
bare_arguments <- function(rules) {
  .Call(ly_bare_arguments, rules, pos.to.env(-1L))
}

# Holds one value to a numbers_rule(), with any further settings of check_numbers().
check_by_rule <- function(x, arg, rule, ...) {
  check_supplied(x, arg)
  do.call(check_numbers, c(list(quote(x), arg), rule$settings, list(...)))
}
