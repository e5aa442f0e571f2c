# The arguments of treatment_plan(), each in the order that C reads it.

treatment_names <- c("avoid_sickness", "avoid_death", "extend_life")
treatment_rows <- list(period = rep(1:2, each = 3), treatment = rep(treatment_names, 2))
treatment_states <- c("healthy", "sick", "dead")

# A number for each of `parts`: named in any order, or unnamed in that order.
check_parts <- function(x, parts, arg, ...) {
  check_supplied(x, arg)
  given <- names(x)
  x <- check_numbers(x, arg, ..., allow_na = FALSE)
  if (length(x) != length(parts) || !(is.null(given) || all(parts %in% given))) {
    ly_abort(c(
      "{.arg {arg}} must be {length(parts)} numbers named {list_first(parts)}.",
      x = "It has {length(x)}{if (length(given)) paste(', named', list_first(given))}."
    ))
  }
  if (is.null(given)) x else x[match(parts, given)]
}

check_transitions <- function(transitions) {
  chances <- check_parts(
    transitions, c("healthy_sick", "healthy_dead", "sick_dead"), "transitions",
    min = 0, max = 1, mend = "Give probabilities, not percentages."
  )
  leaving <- chances[1] + chances[2]
  if (leaving > 1 + 4 * .Machine$double.eps) {
    ly_abort(c(
      "The probabilities of leaving health in {.arg transitions} must sum to at most 1.",
      x = "{.field healthy_sick} and {.field healthy_dead} sum to {show_values(leaving)}."
    ))
  }
  chances
}

check_state_health <- function(health) {
  health <- check_parts(health, treatment_states, "health")
  if (any(health > health[1])) {
    ly_abort(c(
      "No state in {.arg health} may be better than {.field healthy}.",
      x = "They are {toString(paste(treatment_states, '=', show_values(health)))}."
    ))
  }
  health
}

check_lambda <- function(lambda) {
  if (is.null(lambda)) {
    return(c(NA_real_, NA_real_))
  }
  lambda <- check_numbers(lambda, min = 0, max = 1, allow_na = FALSE)
  if (!length(lambda) %in% 1:2) {
    ly_abort("{.arg lambda} must be NULL, one number or two, but has length {length(lambda)}.")
  }
  rep_len(lambda, 2)
}

# The curves' parameters, with an element for each of `treatment_rows`.
check_treatments <- function(treatments) {
  treatments <- check_table(treatments)
  column <- function(name, default = NULL) {
    position <- find_column(treatments, name, "treatments", must_exist = FALSE)
    values <- if (length(position)) treatments[[position]] else default
    if (is.null(values)) ly_abort("{.arg treatments} must have a column {.field {name}}.")
    check_column_shape(values, nrow(treatments), paste0("treatments$", name))
    if (length(values) == 1) rep(values, nrow(treatments)) else values
  }
  numbers <- function(name, ..., default = NULL) {
    check_numbers(column(name, default), paste0("treatments$", name), ..., allow_na = FALSE)
  }
  codes <- function(name, choices, default = NULL, mend = NULL) {
    values <- column(name, default)
    found <- match(as.character(values), choices)
    if (anyNA(found)) {
      problem <- "must be one of {list_first(choices)}"
      abort_rows(paste0("treatments$", name), problem, which(is.na(found)), values, mend)
    }
    found
  }
  treatment <- codes("treatment", treatment_names)
  by_period <- length(find_column(treatments, "period", "treatments", must_exist = FALSE)) > 0
  rows <- order_treatments(treatment, if (by_period) codes("period", 1:2))
  concave <- "Otherwise success is not a probability that is concave in spending."
  curve <- codes(
    "curve", c("exponential", "hyperbolic"), "exponential", "These are the concave curves on offer."
  )
  list(
    ceiling = numbers("ceiling", min = 0, max = 1, mend = concave)[rows],
    scale = numbers("scale", above = 0, mend = concave)[rows],
    weight = numbers("weight", min = 0, default = 1)[rows],
    hyperbolic = curve[rows] == 2
  )
}

# The row of the user's table for each of `treatment_rows`.
order_treatments <- function(treatment, period) {
  slot <- if (is.null(period)) treatment else treatment + 3L * (period - 1L)
  counts <- tabulate(slot, if (is.null(period)) 3 else 6)
  if (any(counts != 1)) {
    bad <- which(counts != 1)[1]
    when <- if (!is.null(period)) paste(" in period", treatment_rows$period[bad])
    ly_abort(c(
      "{.arg treatments} must have one row for each treatment, or one in each {.field period}.",
      x = paste0(show_values(treatment_rows$treatment[bad]), when, " has {counts[bad]} rows."),
      i = "To leave a treatment out, give it a {.field ceiling} of 0."
    ))
  }
  rep_len(order(slot), 6)
}

# The search's bounds rest on concavity, and spending all income on utility never falling.
check_consumption_utility <- function(utility, income) {
  check_function(utility)
  consumption <- income * (0:256 / 256)
  values <- call_vectorised(utility, "utility", consumption)
  refuse_if <- function(bad, problem) {
    if (any(bad)) {
      ly_abort(c(
        "{.arg utility} must {problem} for consumption from 0 to {.arg income}.",
        x = "It fails near {format_number(consumption[which(bad)[1]])}."
      ))
    }
  }
  refuse_if(!is.finite(values) & c(!identical(values[1], -Inf), rep(TRUE, 256)), "be finite")
  rise <- values[-1] - values[-257]
  rounding <- 1e-12 * max(abs(values[-1]))
  refuse_if(rise < -rounding, "never fall")
  refuse_if(rise[-1] > rise[-256] + rounding, "be concave")
}
