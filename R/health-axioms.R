#' Try the axioms of population health on an evaluation function
#'
#' Searches for a counterexample to each of the 13 axioms of Moreno-Ternero, Platz and
#' Østerdal (2023), and names the family of functions that their theorems give for the axioms
#' that survive. A search can refute an axiom, but never prove it.
#'
#' @section The axioms:
#' A *profile* gives each person a quality \eqn{q}, a lifetime \eqn{t} and a reference lifetime
#' \eqn{r \ge t}{r >= t}. Quality 1 is full health. Whatever an axiom does not mention stays as it
#' is, and \eqn{c} is any positive number of years. The first seven are called COMMON.
#'
#' * **ANON**, anonymity. Any reordering of the people is equally good.
#' * **SEP**, separability. If two profiles differ only in a subgroup, their ranking (a tie
#'   included) does not depend on the other people.
#' * **CONT**, continuity. With qualities fixed, a limit of profiles that are all at least (at most)
#'   as good as some profile is at least (at most) as good as it.
#' * **FHS**, full health superiority. `(1, t, r)` is at least as good as `(q, t, r)`.
#' * **LMFH**, lifetime monotonicity at full health. `(1, t + c, r)` is strictly better than
#'   `(1, t, r)`.
#' * **PLD**, positive lifetime desirability. `(q, t, r)` is at least as good as `(q, 0, r)`.
#' * **ZERO**, social zero condition. `(q, 0, r)` is equally good for every `q`.
#' * **LICH**, lifetime invariance at common health. Adding `c` to both `t` and `r` is equally good
#'   for either of two people of the same quality.
#' * **RICH**, reference age invariance at common health. Adding `c` to `r` is equally good for
#'   either of two people of the same quality.
#' * **JMPH**, joint monotonicity at full health. `(1, t + c, t + c)` is at least as good as
#'   `(1, t, t)`.
#' * **GMPH**, gap monotonicity at full health. `(1, t, r)` is at least as good as `(1, t, r + c)`.
#' * **IRFH**, independence of reference lifetime at full health. `(1, t, r)` is equally good for
#'   every `r`.
#' * **GIFH**, gap invariance at full health. `(1, 0, r)` and `(1, t, r + t)` are equally good.
#'
#' @section Rounding:
#' The axioms are about rankings, so a strictly increasing transformation of `evaluate` gets the
#' same verdicts, as far as double precision still tells its values apart.
#'
#' * One profile counts as better than another only if it stays better when both are changed by one
#'   part in \eqn{10^9}, and by more than 64 rounding errors of the value.
#' * A tie refutes LMFH or SEP only if it ends abruptly, as the ties of `min()` do. Ties that fade
#'   out, such as those of `tanh()` or of an overflow, are put down to rounding.
#' * A jump refutes CONT only if some other profile is ranked inside it, or if it joins two flat
#'   steps. A jump in the scale alone changes no ranking. Jumps worth less than about 0.001 years
#'   may be missed, and so may any fault that is confined to a few exact values.
#'
#' @section The search:
#' It starts with few people and round numbers, and includes zero lifetimes, lifetimes equal to
#' their reference and people who are alike. Someone always has a positive quality and lifetime, and
#' every reference is above 0, so `evaluate` may divide by it. For SEP it homes in on profiles that
#' are nearly tied, and for CONT on jumps. It is the same on every call and does not use R's random
#' numbers. The defaults call `evaluate` 10,000 to 35,000 times.
#'
#' @param evaluate (`function`) Takes the vectors `quality`, `lifetime` and `reference`, in that
#'   order and with an element for each person, and returns one number: the higher, the better.
#'   `Inf` and `-Inf` are allowed, `NA` is not.
#' @param size (`numeric`) The numbers of people to try, each from 3 to 1000. Give one number if
#'   `evaluate` is written for a population of that size.
#' @param horizon (`numeric(1)`) The longest lifetime or reference to try, from 1 to 10,000 years.
#' @param trials (`numeric(1)`) Profiles to try for each axiom and size, from 10 to 100,000.
#' @return A [lifeyears_result] with a row for each axiom:
#'   * `axiom`: its short name.
#'   * `holds`: `TRUE` if no counterexample was found.
#'   * `counterexample`: `NA`, or R code that calls `evaluate` on the profiles. It is `TRUE`, and
#'     the axiom says that it cannot be.
#'   * `name`: the axiom's full name.
#'
#'   `print()` shows the counterexamples as tables. `summary()` has one row: the `family`, its
#'   `formula`, and the paper's `theorem` that leads to it (both `NA` if there is no family). The
#'   theorems leave the weight of each health state open, so q in a formula may be any function of
#'   `quality` from 0 to 1 that is 1 at full health: `sum(quality^2 * lifetime)` is a QALY too.
#' @references Moreno-Ternero JD, Platz TT, Østerdal LP (2023). QALYs, DALYs, and HALYs: a
#'   unifying framework for the evaluation of population health. *Journal of Health Economics*
#'   87:102714. \doi{10.1016/j.jhealeco.2022.102714}
#' @seealso [population_health()], `vignette("moreno-ternero")`
#' @examples
#' # Rank weights: the worst off counts three times, the best off once.
#' evaluate <- function(quality, lifetime, reference) sum(3:1 * sort(quality * lifetime))
#' verdicts <- check_axioms(evaluate, size = 3)
#' verdicts
#'
#' # Check a counterexample for yourself.
#' code <- verdicts$counterexample[verdicts$axiom == "SEP"]
#' code
#' eval(str2lang(code))
#' @concept health
#' @export
check_axioms <- function(evaluate, size = c(3, 5, 10), horizon = 120, trials = 100) {
  check_health_function(evaluate, "evaluate")
  size <- check_numbers(size, min = 3, max = 1000, allow_na = FALSE)
  if (!length(size) || any(size != round(size))) {
    ly_abort("{.arg size} must be one or more whole numbers.")
  }
  horizon <- check_number(horizon, min = 1, max = 1e4)
  trials <- check_number(trials, min = 10, max = 1e5, whole = TRUE)

  found <- with_profile_scores(evaluate, function(score) {
    search_axioms(score, sort(unique(size)), horizon, trials)
  })
  axioms <- names(axiom_names)
  holds <- !axioms %in% names(found)
  code <- unname(vapply(found, counterexample_code, "")[axioms])
  new_result(
    new_frame(list(
      axiom = axioms, holds = holds, counterexample = code, name = unname(axiom_names)
    )),
    "axioms", "Axioms of population health",
    summary = axiom_family(axioms[holds]), counterexamples = found[axioms[!holds]]
  )
}

axiom_names <- c(
  ANON = "anonymity", SEP = "separability", CONT = "continuity", FHS = "full health superiority",
  LMFH = "lifetime monotonicity at full health", PLD = "positive lifetime desirability",
  ZERO = "social zero condition", LICH = "lifetime invariance at common health",
  RICH = "reference age invariance at common health", JMPH = "joint monotonicity at full health",
  GMPH = "gap monotonicity at full health",
  IRFH = "independence of reference lifetime at full health", GIFH = "gap invariance at full health"
)

# The narrowest family that the paper characterises by some of the surviving axioms.
axiom_family <- function(surviving) {
  has <- function(...) all(c(...) %in% surviving)
  family <- function(family, formula = NA_character_, theorem = NA_character_) {
    new_frame(list(family = family, formula = formula, theorem = theorem))
  }
  if (!has(names(axiom_names)[1:7])) {
    return(family("none"))
  }
  if (has("IRFH", "GIFH")) {
    # Corollary 2 rules this out, so the search has missed a counterexample.
    return(family("undecided"))
  }
  linear <- has("LICH", "RICH")
  if (has("IRFH")) {
    if (linear) {
      family("QALY", "sum(q t)", "Theorem 2")
    } else {
      family("generalised HYE", "sum(g(f))", "Theorem 5")
    }
  } else if (has("GIFH")) {
    if (linear) {
      family("DALY", "sum(q t - r)", "Theorem 3")
    } else {
      family("generalised HYE loss", "sum(g(f - r))", "Theorem 4")
    }
  } else if (!linear) {
    family("generalised HALY", "sum(g(f, r))", "Theorem 6")
  } else if (has("JMPH", "GMPH")) {
    family("HALY", "sum(q t - alpha r), 0 <= alpha <= 1", "Corollary 1")
  } else {
    side <- if (has("GMPH")) "> 1" else "< 0"
    family("HALY", paste("sum(q t - alpha r), alpha", side), "Theorem 1")
  }
}

# Runs `search(score)`, where score() is `evaluate` on a profile. One handler serves all the calls,
# as one for each would cost more than most evaluation functions do.
with_profile_scores <- function(evaluate, search) {
  current <- NULL
  score <- function(profile) {
    current <<- profile
    value <- evaluate(profile[, 1], profile[, 2], profile[, 3])
    if (!is.numeric(value) || length(value) != 1 || is.na(value)) {
      shown <- if (is.atomic(value) && length(value) == 1) show_values(value)
      shown <- shown %||% paste(describe_type(value), "and length", length(value))
      ly_abort("It must return one number, but the result is {shown}.")
    }
    current <<- NULL
    as.double(value)
  }
  rlang::try_fetch(search(score), error = function(error) {
    if (is.null(current)) {
      return(rlang::zap())
    }
    ly_abort(
      c(
        "{.arg evaluate} failed in {.code {profile_code(current)}}.",
        i = "It must take any profile, or {.arg size} and {.arg horizon} must say which."
      ),
      parent = error
    )
  })
}
