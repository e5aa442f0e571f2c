#' One-way sensitivity analysis, with switching points
#'
#' Moves each parameter of a model over its range while the others stay at their base values, and
#' finds where the model's answer changes sign. If the answer is an incremental net benefit, that is
#' where the decision turns; for a price, it is the value-based price.
#'
#' @section How the switch is found:
#' The model is run at the base, at both ends and at `steps` even steps between them, and more
#' closely wherever it changes direction. Each change of sign is then narrowed to 12 digits. That
#' takes about 25 runs for a parameter, and 40 more for each change of sign.
#'
#' * If the sign changes more than once, `switch` is the change nearest to the base, and a warning
#'   gives the others. Two changes within one step can be missed: raise `steps` if you expect them.
#' * A jump counts, so the model may choose a plan. So does reaching 0 and staying there, as a no of
#'   0 does beside a yes of 1, or reaching it at an end of the range, to 12 digits. Only touching 0
#'   does not.
#' * A pole does not count, and gives a warning. An ICER has one where the extra effect is 0, and
#'   its sign does not say which strategy is better: use [net_benefit()] instead.
#' * `swing` compares only the two ends. The print and the plot say where the answer changes
#'   direction between them.
#'
#' @param data (`data.frame`) A row for each parameter, with the columns `parameter` (its name),
#'   `base`, `low` and `high`. The base lies from `low` to `high`.
#' @param model (`function`) Takes a named list of all the parameters, and returns one number. It
#'   must take any value in a range, so round a count inside it. It must give the same answer each
#'   time, so a simulation starts with [set.seed()]. Each of its warnings is given once, with the
#'   value that first caused it.
#' @param steps (`numeric(1)`) The number of steps in which each range is first searched.
#' @return The rows of `data`, in order, with
#' * `at_low`, `at_high`: the model's answer at each end of the range;
#' * `swing`: the distance between those two;
#' * `switch`: the value of the parameter at which the answer crosses 0, or `NA` if it does not
#'   within the range.
#'
#' `summary()` has a row for each parameter, the largest swing first: `parameter`, `base`,
#' `at_base`, `swing`, `switch`, the number of `switches`, and whether the answer is `monotone`.
#'
#' `plot(x, units = NULL, label = "Result", max_parameters = 20)` draws the tornado of the largest
#' swings. `label` says what the model returns. `units` is its unit, such as `"QALY"`; given those
#' of both cost and effect, the plot takes the answer for money.
#' @examples
#' ranges <- data.frame( # invented figures
#'   parameter = c("price", "qalys", "rate"),
#'   base = c(8000, 0.5, 0.03), low = c(6000, 0.2, 0), high = c(12000, 0.7, 0.05)
#' )
#' model <- function(p) net_benefit(p$price, p$qalys * discount_factor(1, p$rate), 20000)
#' tornado <- one_way(ranges, model)
#' tornado
#' @examplesIf rlang::is_installed("ggplot2")
#' plot(tornado, units = "GBP", label = "Incremental net benefit")
#' @concept compare
#' @export
one_way <- function(data, model, steps = 20) {
  data <- check_table(data)
  ranges <- parameter_ranges(data)
  check_function(model)
  steps <- check_number(steps, min = 1, max = 1e6, whole = TRUE)
  base <- stats::setNames(as.list(ranges$base), ranges$parameter)
  run <- model_runner(model)
  at_base <- run_at_base(run, base)

  found <- vector("list", nrow(ranges))
  cli::cli_progress_bar("Varying each parameter", total = nrow(ranges))
  frame <- environment()
  for (k in seq_along(found)) {
    tick <- function() cli::cli_progress_update(set = k - 1, .envir = frame)
    found[[k]] <- vary_parameter(run, base, at_base, ranges[k, ], steps, tick)
  }
  cli::cli_progress_done()

  part <- function(name) lapply(found, `[[`, name)
  ranges <- with_columns(ranges, switches = part("switches"), poles = part("poles"))
  ranges$monotone <- unlist(part("monotone"))
  warn_of_other_changes(ranges)
  at_low <- unlist(part("at_low"))
  at_high <- unlist(part("at_high"))
  rows <- input_rows_with(
    data,
    at_low = at_low, at_high = at_high, swing = abs(at_high - at_low),
    switch = vapply(ranges$switches, `[`, 1, 1)
  )
  new_result(rows, "one_way", "One-way analysis", at_base = at_base, ranges = as.list(ranges))
}

parameter_ranges <- function(data) {
  column <- function(name) {
    if (!length(find_column(data, name, name, must_exist = FALSE))) {
      ly_abort(c(
        "{.arg data} must have the columns `parameter`, `base`, `low` and `high`.",
        x = "There is no {.arg {name}} among {list_first(names(data), most = 20)}."
      ))
    }
    column_values(data, rlang::quo(!!name), name)
  }
  numbers <- function(name) {
    check_numbers(column(name), name, min = -1e300, max = 1e300, allow_na = FALSE)
  }
  ranges <- new_frame(list(
    parameter = parameter_names(column("parameter")), base = numbers("base"), low = numbers("low"),
    high = numbers("high")
  ))
  reversed <- which(ranges$low > ranges$high)
  if (length(reversed)) {
    abort_rows("low", "must not be above `high`", reversed, ranges$parameter, "Swap the two.")
  }
  outside <- which(ranges$base < ranges$low | ranges$base > ranges$high)
  if (length(outside)) {
    abort_rows(
      "base", "must lie from `low` to `high`", outside, ranges$parameter,
      "Correct it or widen the range, whose ends are values and not changes from the base."
    )
  }
  ranges
}

parameter_names <- function(names) {
  if (!is.character(names) && !is.factor(names)) {
    ly_abort("{.arg parameter} must be names, but is {describe_type(names)}.")
  }
  names <- as.character(names)
  unnamed <- which(is.na(names) | !nzchar(names))
  if (length(unnamed)) {
    abort_rows("parameter", "must not be missing", unnamed, mend = "Give every row a name.")
  }
  repeated <- which(duplicated(names))
  if (length(repeated)) {
    abort_rows("parameter", "must not repeat a name", repeated, names, "Give each one row.")
  }
  names
}

# Noise would pass for the effect of a parameter.
run_at_base <- function(run, base) {
  where <- paste("at the base values", list_first(seq_along(base), function(k) {
    paste(names(base)[k], "=", show_values(unlist(base[k])))
  }))
  hint <- "The model gets one list, whose names are those in {.arg parameter}."
  answers <- replicate(2, run(base, where, hint))
  if (abs(answers[2] - answers[1]) > 1e-10 * abs(answers[1])) {
    ly_abort(c(
      "{.arg model} must give the same answer for the same parameters.",
      x = "It gave {show_values(answers)} {where}.",
      i = "If it draws random numbers, call {.fn set.seed} on its first line."
    ))
  }
  answers[1]
}

# `range` is one row of parameter_ranges(), and `tick` moves the progress bar.
vary_parameter <- function(run, base, at_base, range, steps, tick) {
  at <- function(value, inside = TRUE) {
    tick()
    base[[range$parameter]] <- value
    run(
      base, paste0("with ", range$parameter, " = ", show_values(value)),
      hint = if (inside) "The search tries values between `low` and `high`, fractions included.",
      allow_infinite = inside
    )
  }
  ends <- list(at_low = at(range$low, inside = FALSE), at_high = at(range$high, inside = FALSE))
  known <- list(x = c(range$low, range$base, range$high), y = c(ends$at_low, at_base, ends$at_high))
  c(ends, search_range(at, known, steps))
}

# A function that runs the model and says `where` it failed or warned. R keeps only 50 warnings, so
# one that came from every run would crowd out those about the switches.
model_runner <- function(model) {
  warned <- character()
  function(parameters, where, hint, allow_infinite = FALSE) {
    answer <- withCallingHandlers(
      model(parameters),
      error = function(error) ly_abort(c("{.arg model} failed {where}.", i = hint), parent = error),
      warning = function(warning) {
        if (!conditionMessage(warning) %in% warned) {
          warned <<- c(warned, conditionMessage(warning))
          ly_warn("{.arg model} warned {where}. Any repeats are not shown.", parent = warning)
        }
        tryInvokeRestart("muffleWarning")
      }
    )
    check_answer(answer, where, hint, allow_infinite)
  }
}

check_answer <- function(answer, where, hint, allow_infinite) {
  if (is.numeric(answer) && length(answer) == 1) {
    number <- as_numbers(answer, "model()")
    if (is.finite(number) || allow_infinite && !is.na(number)) {
      return(number)
    }
  }
  if (rlang::is_bool(answer)) hint <- "Turn a yes or no into 1 or 0 with {.fn as.numeric}."
  ly_abort(c(
    "{.arg model} must return one finite number.",
    x = "It returned {describe_answer(answer)} {where}.", i = hint
  ))
}

describe_answer <- function(answer) {
  if (is.atomic(answer) && length(answer) == 1) {
    return(show_values(answer))
  }
  paste0("<", class(answer)[1], "> of length ", length(answer))
}

# "price = 2.2, 7.3; rate = 0.01", for some rows and a list column of the ranges.
describe_places <- function(ranges, rows, column) {
  values <- vapply(ranges[[column]][rows], list_first, "", format_number)
  list_first(paste(ranges$parameter[rows], "=", values), identity, separator = "; ")
}

warn_of_other_changes <- function(ranges) {
  several <- which(lengths(ranges$switches) > 1)
  if (length(several)) {
    ly_warn(c(
      "The answer crosses 0 more than once, at {describe_places(ranges, several, 'switches')}.",
      i = "{.arg switch} is the crossing nearest to the base."
    ))
  }
  infinite <- which(lengths(ranges$poles) > 0)
  if (length(infinite)) {
    ly_warn(c(
      "The answer changes sign through infinity, not through 0, at
       {describe_places(ranges, infinite, 'poles')}.",
      i = "That is not reported as a {.arg switch}. If the model returns a ratio, such as an ICER,
           return a net benefit instead."
    ))
  }
}
