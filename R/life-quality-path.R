#' Quality of life over a lifetime
#'
#' `quality_path()` builds a scenario from stretches of decline, plateaus and sudden drops.
#' `quality_scenarios()` returns the four of Tanizawa, Ito and Takashima (2025).
#'
#' Quality at an age is that on reaching it, so a drop at 60 shows just after 60. From `end` on
#' quality is 0, which stands for death. A linear path also ends where it reaches 0. A path that
#' would rise above 1 is refused.
#'
#' The *area* of a path is the integral of quality from birth, without mortality or discounting.
#' Given `area`, the path's `end` is moved to match it, within 1e-9 years.
#'
#' @section The four scenarios:
#' | Name | Quality of life |
#' |---|---|
#' | `SCN1` | falls 2% a year from 50 |
#' | `SCN2` | falls 1% a year from 50 |
#' | `SCN3` | falls 1% a year from 30 to 50, holds until 70, then falls 1% a year |
#' | `SCN4` | drops at 60, then falls 1% a year |
#'
#' The last three end where their areas equal that of `SCN1`. The paper does not say how large the
#' drop is, where `SCN1` ends, or whether decline is compound, so those defaults are our own
#' assumptions: see `vignette("tanizawa")`.
#'
#' @param from (`numeric`) The ages at which the stretches start, rising.
#' @param decline (`numeric`) The yearly loss in each stretch, as a fraction below 1. It is 0 on a
#'   plateau, and negative in a recovery.
#' @param drop (`numeric`) The sudden loss at the start of each stretch, as a fraction below 1. In
#'   `quality_scenarios()`, one number: that of `SCN4`.
#' @param shape (`character(1)`) With `"compound"` a loss is a share of the quality that is left,
#'   so 2% a year gives `0.98^years`. With `"linear"` it is in points: `1 - 0.02 * years`.
#' @param start (`numeric(1)`) Quality up to the first stretch, above 0 and at most 1.
#' @param end (`numeric(1)`) The age at which quality becomes 0. In `quality_scenarios()`, that of
#'   `SCN1`.
#' @param area (`numeric(1)` or a quality path) The area to match, in years, or a path that ends and
#'   so has one. Give `end` or `area`, not both.
#' @return `quality_path()` returns an [age profile][age_profile], whose element `end` is the age at
#'   which quality reaches 0. `quality_scenarios()` returns a named list of four.
#' @examples
#' ageing <- quality_path(from = 50, decline = 0.02, end = 100)
#'
#' # A stroke at 65, two years of recovery, then slow decline: as much health in all.
#' stroke <- quality_path(
#'   from = c(65, 67), drop = c(0.4, 0), decline = c(-0.1, 0.01), area = ageing
#' )
#' stroke
#'
#' sapply(quality_scenarios(), predict, age = c(40, 60, 80, 95))
#' @concept life
#' @export
quality_path <- function(from, decline = 0, drop = 0, shape = c("compound", "linear"), start = 1,
                         end = Inf, area = NULL) {
  path <- check_stretches(from, decline, drop)
  path$shape <- check_choice(shape, c("compound", "linear"))
  path$start <- check_number(start, above = 0, max = 1)
  path$level <- stretch_levels(path)
  path$end <- check_number(end, above = 0, allow_infinite = TRUE)
  if (!is.null(area) && path$end < Inf) ly_abort("Give {.arg end} or {.arg area}, not both.")

  path$end <- min(path$end, age_of_zero_quality(path))
  if (!is.null(area)) path$end <- end_for_area(path, area)
  check_path_peak(path)
  new_profile("quality_path", path, c(path$from[path$from < path$end], path$end))
}

#' @rdname quality_path
#' @export
quality_scenarios <- function(drop = 0.25, shape = c("compound", "linear"), end = 100) {
  drop <- check_number(drop, min = 0, below = 1)
  first <- quality_path(50, 0.02, shape = shape, end = check_number(end, above = 0))
  matched <- function(name, ...) {
    rlang::try_fetch(quality_path(..., shape = shape, area = first), error = function(error) {
      ly_abort(
        "{name} cannot match the area of SCN1 with this {.arg drop} and {.arg end}.",
        parent = error
      )
    })
  }
  list(
    SCN1 = first,
    SCN2 = matched("SCN2", 50, 0.01),
    SCN3 = matched("SCN3", c(30, 50, 70), c(0.01, 0, 0.01)),
    SCN4 = matched("SCN4", 60, 0.01, drop)
  )
}

# No path is followed past this age in search of an area.
oldest_path_age <- 1000

check_stretches <- function(from, decline, drop) {
  from <- check_numbers(from, min = 0, max = oldest_path_age, allow_na = FALSE)
  if (!length(from)) ly_abort("{.arg from} must have at least one age.")
  if (any(diff(from) <= 0)) abort_rows("from", "must rise", which(diff(from) <= 0) + 1L, from)
  losses <- function(x, arg) {
    x <- check_numbers(
      x, arg,
      min = -1, below = 1, allow_na = FALSE, mend = "A loss is a fraction: for 2%, write 0.02."
    )
    if (length(x) != 1 && length(x) != length(from)) {
      ly_abort("{.arg {arg}} must have 1 value or one for each of {.arg from}, not {length(x)}.")
    }
    rep_len(x, length(from))
  }
  list(from = from, decline = losses(decline, "decline"), drop = losses(drop, "drop"))
}

# The quality just after each stretch starts.
stretch_levels <- function(path) {
  years <- c(0, diff(path$from))
  before <- c(0, utils::head(path$decline, -1))
  if (path$shape == "linear") {
    path$start - precise_cumsum(before * years + path$drop)
  } else {
    path$start * cumprod((1 - before)^years * (1 - path$drop))
  }
}

path_area <- function(path, age = path$end) {
  .Call(ly_quality_path_area, path, age)
}

age_of_zero_quality <- function(path) {
  if (path$shape == "compound") {
    return(Inf)
  }
  level <- path$level
  years <- ifelse(level <= 0, 0, ifelse(path$decline > 0, level / path$decline, Inf))
  zero <- path$from + years
  min(zero[zero <= c(path$from[-1], Inf)])
}

end_for_area <- function(path, area) {
  if (inherits(area, "lifeyears_quality_path")) {
    other <- check_profile(area, "area")
    if (other$end == Inf) ly_abort("The path in {.arg area} never ends: give it an {.arg end}.")
    area <- path_area(other)
  }
  area <- check_number(area, above = 0)
  last <- min(path$end, oldest_path_age)
  most <- path_area(path, last)
  if (!is.finite(most)) check_path_peak(path)
  if (area > most * (1 + 1e-12)) {
    ly_abort(c(
      "{.arg area} is {format_number(area)} years, but this path holds {format_number(most)}.",
      i = "Make its losses smaller or later."
    ))
  }
  if (area >= most) {
    return(last)
  }
  stats::uniroot(function(end) path_area(path, end) - area, c(0, last), tol = 1e-12)$root
}

# Quality is monotone within a stretch, so it is highest at one of a stretch's two ends.
check_path_peak <- function(path) {
  level <- path$level
  years <- pmin(c(path$from[-1], Inf), path$end) - path$from
  gain <- pmax(-path$decline, 0)
  years[gain == 0 & years > 0] <- 1
  peak <- if (path$shape == "linear") level + gain * years else level * (1 + gain)^years
  above <- which(years > 0 & peak > 1 + 1e-12)
  if (length(above)) {
    ly_abort(c(
      "Quality must be at most 1, but passes it in the stretch from age {path$from[above[1]]}.",
      i = "Make the negative {.arg decline} or {.arg drop} smaller, or end the recovery sooner."
    ))
  }
}

#' @export
profile_values.lifeyears_quality_path <- function(x, age, arg, keys) {
  .Call(ly_quality_path_at, x, age, thread_count())
}

#' @export
profile_axis.lifeyears_quality_path <- function(x) {
  "Quality (1 = full health)"
}

#' @export
print_profile.lifeyears_quality_path <- function(x) {
  say("Quality of life: ", format_number(x$start), " at first, then ", x$shape, " change")
  stretches <- new_frame(c(x[c("from", "drop", "decline")], list(quality = x$level)))
  print_rows(stretches[x$from < x$end, ], Inf)
  if (x$end < Inf) {
    say(
      "It is 0 from age ", format_number(x$end), ", and its area is ",
      format_number(path_area(x)), " years."
    )
  }
}
