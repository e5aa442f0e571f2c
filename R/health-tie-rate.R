#' The discount rate at which two cases tie
#'
#' The constant rate at which two treatments add the same discounted years (Colignatus 2003,
#' appendix D). Above it, the one whose years come sooner gains more. The timing makes no
#' difference.
#'
#' There is exactly one such rate if one case's added years both start and end before the other's.
#' It is negative if the earlier case also adds more years. Otherwise one case wins at every rate,
#' or they are the same, and the result is `NA` with a warning. Two losses tie in the same way.
#'
#' @param untreated,treated (`numeric`) One case's remaining years without and with treatment.
#' @param other_untreated,other_treated (`numeric`) The other case's. All years are at most 1e6.
#' @return A numeric vector of annual effective rates.
#' @examples
#' tie_rate(3.6, 56.8, 6, 69.5)
#' @concept health
#' @export
tie_rate <- function(untreated, treated, other_untreated, other_treated) {
  x <- read_arguments(tie_rate_rules)
  rates <- .Call(
    ly_tie_rates, x$untreated, x$treated, x$other_untreated, x$other_treated, x$size, x$threads
  )
  untied <- if (anyNA(rates)) {
    which(is.na(rates) & !is.na(x$untreated + x$treated + x$other_untreated + x$other_treated))
  }
  if (length(untied)) {
    ly_warn(c(
      "No single rate ties these cases: one wins at every rate, or they are the same.",
      i = "{describe_rows(untied)}, where the result is NA."
    ))
  }
  rates
}

tie_rate_rules <- local({
  years <- numbers_rule(min = 0, max = 1e6)
  argument_rules(untreated = years, treated = years, other_untreated = years, other_treated = years)
})
