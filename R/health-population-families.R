# The evaluation functions of population_health(). A rule is a family with its arguments.

health_family_arguments <- list(
  haly = "alpha", hye_loss = c("f", "g"), hye = c("f", "g"), general = c("f", "g"),
  power_haly = c("alpha", "power"), power_lifetime = c("alpha", "power"),
  power_shortfall = c("alpha", "power")
)

check_health_family <- function(family, alpha, f, g, power) {
  rule <- list(
    family = check_choice(family, names(health_family_arguments)),
    alpha = check_number(alpha), power = check_number(power, above = 0),
    f = if (!is.null(f)) check_health_function(f, "f"), g = if (!is.null(g)) check_function(g)
  )
  used <- health_family_arguments[[rule$family]]
  given <- c(alpha = rule$alpha != 0, power = rule$power != 1, f = !is.null(f), g = !is.null(g))
  unused <- setdiff(names(which(given)), used)
  if (length(unused)) {
    users <- Filter(function(arguments) unused[1] %in% arguments, health_family_arguments)
    ly_abort(c(
      "{.arg {unused[1]}} is not used when {.arg family} is {.val {rule$family}}.",
      i = paste0("Leave it out, or choose one of ", list_first(names(users)), ".")
    ))
  }
  if ("g" %in% used && is.null(g)) {
    ly_abort("{.arg g} is required when {.arg family} is {.val {rule$family}}.")
  }
  rule
}

# Such functions are called by position, so the right names in the wrong order would mislead.
check_health_function <- function(f, arg) {
  check_function(f, arg)
  places <- match(c("quality", "lifetime", "reference"), names(formals(f)))
  if (any(places != 1:3, na.rm = TRUE)) {
    ly_abort("{.arg {arg}} must take {.code (quality, lifetime, reference)}, in that order.")
  }
  f
}

describe_health_family <- function(rule) {
  if (rule$family == "haly" && rule$alpha %in% 0:1) {
    return(c("QALYs", "minus DALYs")[rule$alpha + 1])
  }
  name <- switch(rule$family,
    haly = "HALYs",
    hye_loss = "generalised HYE loss",
    hye = "generalised HYE",
    general = "generalised HALY",
    power_haly = "powers of HALYs",
    power_lifetime = "powers of lifetimes",
    power_shortfall = "powers of shortfalls"
  )
  numbers <- unlist(rule[intersect(health_family_arguments[[rule$family]], c("alpha", "power"))])
  toString(c(name, paste(names(numbers), format_number(numbers))))
}

# The value of one person in each row.
health_scores <- function(lives, size, rule) {
  if (rule$family %in% power_families) {
    return(haly_values(lives, rule$alpha, size, rule$family, rule$power))
  }
  lives <- lapply(lives, rep_len, size)
  years <- if (is.null(rule$f)) haly_values(lives, 0, size) else healthy_years(rule$f, lives)
  if (rule$family == "hye_loss") years <- years - lives$reference
  scores <- if (rule$family == "general") {
    call_vectorised(rule$g, "g", years, lives$reference)
  } else {
    call_vectorised(rule$g, "g", years)
  }
  check_numbers(scores, "g()", allow_na = FALSE)
  ends <- c(which.min(years), which.max(years))
  if (rule$family != "general" && diff(scores[ends]) < -1e-9 * max(abs(scores[ends]))) {
    ly_abort(c(
      "{.arg g} must be increasing.",
      x = "It is {show_values(scores[ends[1]])} at {show_values(years[ends[1]])}, but
           {show_values(scores[ends[2]])} at {show_values(years[ends[2]])}.",
      i = if (rule$family == "hye_loss") "Losses are negative: square them as {.code -x^2}."
    ))
  }
  scores
}

healthy_years <- function(f, lives) {
  years <- call_vectorised(f, "f", lives$quality, lives$lifetime, lives$reference)
  check_numbers(years, "f()", allow_na = FALSE)
  slack <- 1e-9 * lives$reference
  outside <- which(years < -slack | years > lives$lifetime + slack)
  if (length(outside)) abort_rows("f()", "must lie between 0 and the lifetime", outside, years)
  short <- which(lives$quality == 1 & years < lives$lifetime - slack)
  if (length(short)) {
    abort_rows(
      "f()", "must equal the lifetime at full health", short, years,
      "Put any transformation of the years in {.arg g}."
    )
  }
  # Only rounding is removed here, which would otherwise hand g() the root of a negative number.
  pmin(pmax(years, 0), lives$lifetime)
}
