gain_measures <- c(
  "lives", "absolute", "discounted", "relative", "unit", "unit_sqrt", "unit_log", "marginal"
)

#' The gain from lengthening a life
#'
#' Scores a change in one person's remaining life by any of the eight measures that Colignatus
#' (2003) compares.
#'
#' With age `a`, remaining life `d` untreated and `e` treated, and `x = e - d`:
#'
#' | `measure` | Value |
#' |---|---|
#' | `"lives"` | the sign of `x` |
#' | `"absolute"` | `x` |
#' | `"discounted"` | the discounted years from `d` to `e` |
#' | `"relative"` | `x / (a + d)` |
#' | `"unit"` | `x / (a + e)` |
#' | `"unit_sqrt"` | `u(x) / u(a + e)` |
#' | `"unit_log"` | `log(1 + x) / log(1 + a + e)` |
#' | `"marginal"` | `(u(e) - u(d)) / u(e)` |
#'
#' `u` is the square root unless you give `utility`. No change scores 0. The paper has no losses.
#' As our own extension, the last four measures score a loss as minus the gain from undoing it.
#'
#' The relative measure is undefined for a newborn who would otherwise die at once: that gives `Inf`
#' with a warning. The paper's tables discount at 3% with `timing = "end"`.
#'
#' @param age (`numeric`) Age in years.
#' @param untreated,treated (`numeric`) Remaining years of life without and with the treatment.
#' @param measure (`character(1)`) One of the measures in the table.
#' @inheritParams discounted_years
#' @param utility (`function` or `NULL`) A vectorised, rising utility of years, for `"unit_sqrt"`
#'   and `"marginal"`.
#' @return A numeric vector.
#' @references Colignatus T (2003). On the value of life. MPRA paper 102535.
#' @seealso [appraise()] to compare the measures under a budget.
#' @examples
#' # Six more years at 16 and at 60
#' life_gain(age = c(16, 60), untreated = 0, treated = 6)
#' life_gain(c(16, 60), 0, 6, "discounted", discount = 0.035)
#' life_gain(c(16, 60), 0, 6, utility = function(years) years^0.7)
#' @concept health
#' @export
life_gain <- function(age, untreated, treated, measure = "unit_sqrt", discount = 0.03,
                      timing = "continuous", utility = NULL) {
  x <- read_discounted(life_gain_rules)
  if (!is.null(utility)) {
    return(utility_gain(x[gain_years], x$measure, x$discount, check_function(utility)))
  }
  code <- gain_codes[[x$measure]]
  scored <- .Call(ly_life_gain, x$age, x$untreated, x$treated, code, x$discount, x$size, x$threads)
  if (scored$bad_years || x$near_end) check_scored(scored, x, x$measure, x$discount)
  if (scored$undefined) {
    ly_warn(c(
      "The relative measure is undefined where {.arg age} and {.arg untreated} are both 0.",
      i = "{describe_rows(which(is.infinite(scored$gain)))}, where it is given as Inf."
    ))
  }
  scored$gain
}

gain_codes <- stats::setNames(seq_along(gain_measures), gain_measures)
gain_years <- c("age", "untreated", "treated")

life_gain_rules <- discounted_rules(
  age = screened_rule(keep_integer = TRUE),
  untreated = screened_rule(keep_integer = TRUE),
  treated = screened_rule(keep_integer = TRUE),
  measure = choice_rule(gain_measures),
  discount = discount_rule(),
  .times = c("untreated", "treated")
)

# The same scores for checked arguments.
score_gains <- function(years, measure, spec) {
  size <- common_length(!!!years, discount = spec$rate)
  scored <- .Call(
    ly_life_gain, years$age, years$untreated, years$treated, gain_codes[[measure]], spec, size,
    thread_count()
  )
  check_scored(scored, years, measure, spec)
  scored
}

# C screens the years as it goes; R looks at them only to say what is wrong.
check_scored <- function(scored, years, measure, spec) {
  if (scored$bad_years) {
    for (arg in gain_years) {
      check_numbers(check_numbers(years[[arg]], arg, min = 0), arg, max = 1e300)
    }
  }
  if (measure == "discounted") check_lives_reach(spec, years)
}

# The caller's function is R code, so its two measures are put together here.
utility_gain <- function(years, measure, spec, utility) {
  if (!measure %in% c("unit_sqrt", "marginal")) {
    ly_abort(
      "{.arg utility} applies to {.val unit_sqrt} and {.val marginal}, not {.val {measure}}."
    )
  }
  gain <- score_gains(years, "lives", spec)$gain
  rows <- which(gain != 0)
  if (!length(rows)) {
    return(gain)
  }
  years <- lapply(years, function(x) as.double(rep_len(x, length(gain))[rows]))
  longer <- pmax(years$untreated, years$treated)
  shorter <- pmin(years$untreated, years$treated)
  u <- function(x) call_vectorised(utility, "utility", x)
  whole <- u(if (measure == "marginal") longer else years$age + longer)
  part <- if (measure == "marginal") whole - u(shorter) else u(longer - shorter)
  bad <- rows[!(is.finite(part) & is.finite(whole) & part >= 0 & whole > 0)]
  if (length(bad)) {
    abort_rows(
      "utility", "must be finite, rising and positive for the years that it is given", bad,
      mend = "For the logarithm, use {.fn log1p}."
    )
  }
  gain[rows] <- gain[rows] * part / whole
  gain
}

# Only one of the gain measures discounts.
describe_measure_discounting <- function(measures, spec) {
  if (!"discounted" %in% measures) {
    return("none")
  }
  paste0(describe_discounting(spec), if (length(measures) > 1) ', in the measure "discounted" only')
}

# `what`, and the measure by which it is scored.
measure_title <- function(what, measure, discount, timing) {
  spec <- if (measure == "discounted") suppressWarnings(as_discount(discount, timing))
  discounted_title(paste(what, "the measure", measure), spec %||% as_discount(0))
}
