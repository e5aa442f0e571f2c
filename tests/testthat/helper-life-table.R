# Invented tables, with Gompertz mortality that is higher for men.
invented_rates <- function(age = 0:100) {
  rates <- expand.grid(age = age, sex = c("female", "male"), stringsAsFactors = FALSE)
  rates$mx <- ifelse(rates$sex == "male", 6e-5, 3e-5) * exp(0.09 * rates$age)
  rates$norm <- 0.95 - 0.003 * rates$age - 0.02 * (rates$sex == "female")
  rates
}

invented_tables <- function(...) {
  life_table(invented_rates(), by = "sex", ...)
}

# Survivors at any age from yearly risks that start at `first`, then a constant hazard, if any.
twin_survivors <- function(first, risk, hazard = NULL) {
  end <- first + length(risk)
  line <- stats::approxfun(first:end, cumprod(c(1, 1 - risk)), rule = 2)
  function(age) line(age) * if (is.null(hazard)) age <= end else exp(-hazard * pmax(age - end, 0))
}

# The definition, by quadrature between all the times at which something jumps or bends.
twin_life_years <- function(survivors, age, twin, weight = function(age) 1, timing = "continuous",
                            delay = 0, horizon = 45, breaks = NULL) {
  offset <- c(continuous = NA, start = 0, middle = 0.5, end = 1)[[timing]]
  factor <- if (is.na(offset)) twin$factor else function(t) twin$factor(floor(t) + offset)
  height <- function(t) factor(t) * weight(age + t) * survivors(pmax(age + t - delay, age))
  edges <- c(0:horizon, horizon, ceiling(age) - age + 0:horizon, twin$breaks, breaks - age)
  edges <- sort(unique(edges[edges >= 0 & edges <= horizon]))
  part <- function(from, to) stats::integrate(height, from, to, rel.tol = 1e-11)$value
  sum(unlist(Map(part, edges[-length(edges)], edges[-1]))) / survivors(age)
}

# Survivors and life expectancy under an invented Gompertz-Makeham law; 85.58 years at birth.
makeham_alive <- function(age) exp(-2e-4 * age - 1e-4 * expm1(0.1 * age))

makeham_years <- function(age) {
  left <- function(from) stats::integrate(makeham_alive, from, 140, rel.tol = 1e-10)$value
  vapply(age, left, 1) / makeham_alive(age)
}
