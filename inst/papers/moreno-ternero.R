# The theorems of Moreno-Ternero JD, Platz TT, Osterdal LP (2023), J Health Econ 87:102714, tried
# on examples. vignette("moreno-ternero") lists the verdicts, and the package's tests check them.

library(lifeyears)

# `evaluate` scores a population from each person's quality q, lifetime t and reference r.
# `breaks` holds the axioms that it must fail, as worked out from their definitions.
example_of <- function(place, measure, evaluate, breaks) {
  verdicts <- check_axioms(evaluate, size = 3, trials = 50)
  list(place = place, measure = measure, breaks = breaks, verdicts = verdicts)
}

halys <- function(alpha) function(q, t, r) sum(q * t - alpha * r)
# A healthy years equivalent by which each further year in poor health adds less.
healthy_years <- function(q, t) (1 + t)^q - 1

examples <- list(
  example_of("Theorem 1", "HALYs, alpha = -1", halys(-1), c("GMPH", "IRFH", "GIFH")),
  example_of("Theorem 1", "HALYs, alpha = 2", halys(2), c("JMPH", "IRFH", "GIFH")),
  example_of("Corollary 1", "HALYs, alpha = 0.4", halys(0.4), c("IRFH", "GIFH")),
  example_of("Theorem 2", "QALYs", halys(0), "GIFH"),
  example_of("Theorem 3", "DALYs", halys(1), "IRFH"),
  example_of("Corollary 2", "Indifference to everything", function(q, t, r) 0, "LMFH"),
  example_of(
    "Theorem 4", "Squared loss of healthy years",
    function(q, t, r) -sum((r - healthy_years(q, t))^2), c("LICH", "RICH", "IRFH")
  ),
  example_of(
    "Theorem 5", "Square root of healthy years",
    function(q, t, r) sum(sqrt(healthy_years(q, t))), c("LICH", "GIFH")
  ),
  example_of(
    "Theorem 6", "Healthy years over (1 + reference)",
    function(q, t, r) sum(healthy_years(q, t) / (1 + r)), c("LICH", "RICH", "IRFH", "GIFH")
  ),
  example_of(
    "Footnote 16", "Our power of shortfalls, at 0.5",
    function(q, t, r) -sum(q * sqrt(r - t) + (1 - q) * sqrt(r)), c("LICH", "RICH", "IRFH")
  ),
  example_of(
    "Footnote 16", "Years with disability plus the square root of years lost",
    function(q, t, r) -sum((1 - q) * t + sqrt(r - t)), c("PLD", "RICH", "IRFH")
  )
)
