#' Health-adjusted and disability-adjusted life years
#'
#' `haly()` is `quality * lifetime - alpha * reference`, the family of Moreno-Ternero, Platz and
#' Østerdal (2023). With `alpha = 0` it is the QALY, and with `alpha = 1` minus the DALY. `daly()`
#' is that burden as a positive number: the years lost, `reference - lifetime`, plus the years lived
#' with disability, `(1 - quality) * lifetime`.
#'
#' Discounting replaces `lifetime` and `reference` with their [discounted_years()]. The paper has no
#' states worse than death; [qaly()] takes those.
#'
#' @param quality (`numeric`) The quality of life, from 0 to 1 (full health).
#' @param lifetime (`numeric`) Years lived, in all or from now on.
#' @param reference (`numeric`) The years that the person could hope for, at least `lifetime`.
#' @param alpha (`numeric`) The weight of the reference. Any finite number is allowed, but only
#'   those from 0 to 1 satisfy the axioms JMPH and GMPH of [check_axioms()].
#' @inheritParams discounted_years
#' @return A numeric vector of years. More is better for `haly()`, and worse for `daly()`.
#' @inherit check_axioms references
#' @seealso [population_health()] for totals, [yld()] for age weights.
#' @examples
#' haly(quality = 0.5, lifetime = 60, reference = 80, alpha = c(0, 0.5, 1))
#' daly(quality = 0.5, lifetime = 60, reference = 80, discount = c(0, 0.03))
#' @concept health
#' @export
haly <- function(quality, lifetime, reference, alpha, discount = 0, timing = "continuous") {
  x <- read_discounted(haly_rules)
  discounted_halys(x)
}

#' @rdname haly
#' @export
daly <- function(quality, lifetime, reference, discount = 0, timing = "continuous") {
  x <- read_discounted(daly_rules)
  x$alpha <- 1
  0 - discounted_halys(x)
}

health_rules <- list(
  quality = numbers_rule(min = 0, max = 1, mend = "Full health is 1, and as bad as death is 0."),
  lifetime = numbers_rule(min = 0),
  reference = numbers_rule(min = 0)
)

lifetime_rules <- function(...) {
  do.call(discounted_rules, c(health_rules, list(..., .times = "reference")))
}

haly_rules <- lifetime_rules(alpha = numbers_rule(), discount = discount_rule())
daly_rules <- lifetime_rules(discount = discount_rule())

# C screens the rows as it goes; R takes the same steps only to say what is wrong.
discounted_halys <- function(x) {
  values <- .Call(ly_discounted_halys, x, x$discount, x$size, x$threads)
  if (!length(values)) {
    check_reference(x)
    lives <- discount_health(x, x$discount)
    # Only this product can overflow.
    check_numbers(haly_values(lives, x$alpha, x$size), "alpha * reference")
  }
  if (x$near_end) check_discount_reach(x$discount, x$reference, "reference")
  values
}

# In the order of ly_haly_form.
power_families <- c("power_haly", "power_lifetime", "power_shortfall")

haly_values <- function(lives, alpha, size, family = "power_haly", power = 1) {
  form <- match(family, power_families) - 1L
  .Call(ly_haly_values, lives, alpha, form, power, size, thread_count())
}

check_health <- function(quality, lifetime, reference, allow_na = TRUE) {
  lives <- list(quality = quality, lifetime = lifetime, reference = reference)
  lives <- Map(check_by_rule, lives, names(lives), health_rules, allow_na = allow_na)
  common_length(!!!lives)
  check_reference(lives)
  lives
}

check_reference <- function(lives) {
  short <- which(lives$reference < lives$lifetime)
  if (length(short)) {
    abort_rows(
      "reference", "must be at least {.arg lifetime}", short,
      rep_len(lives$reference, max(length(lives$lifetime), length(lives$reference))),
      "Raise the reference, or cut lifetimes off at it with {.code pmin(lifetime, reference)}."
    )
  }
}

is_undiscounted <- function(spec) {
  identical(spec$rate, 0) && is_memoryless(spec)
}

# Checked lives with their times in discounted years.
discount_health <- function(lives, spec) {
  if (is_undiscounted(spec)) {
    return(lives)
  }
  check_discount_reach(spec, lives$reference, "reference")
  value <- function(years) {
    size <- common_length(years = years, discount = spec$rate)
    .Call(ly_span_values, years, 0, NULL, spec, size, thread_count())
  }
  lives$lifetime <- value(lives$lifetime)
  # Rounding must not put the reference below a lifetime that is all but equal to it.
  lives$reference <- pmax(value(lives$reference), lives$lifetime)
  endless <- which(lives$reference == Inf)
  if (length(endless)) {
    abort_rows("reference", "has no finite value under this {.arg discount}", endless)
  }
  lives
}
