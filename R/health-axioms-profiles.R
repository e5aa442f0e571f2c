# Profiles for check_axioms(), and how to rank them in spite of rounding. A profile is a matrix with
# a row for each person and the columns quality, lifetime and reference.

# Lehmer's generator, whose products are exact in doubles. R's own state is never touched.
new_uniform_stream <- function() {
  state <- 20230087
  function(n) {
    draws <- numeric(n)
    for (i in seq_len(n)) draws[i] <- state <<- (48271 * state) %% 2147483647
    draws / 2147483647
  }
}

# The raw material of one trial:
#   profiles  three of them
#   who       the people in a random order; who[3] has a positive quality and lifetime throughout
#   years     three increasing times
#   share     a number between 0 and 1
#   top       the longest time allowed
# References stay above 0, here and in the search, so that a function may divide by them.
# `progress`, from 0 to 1, leads from round numbers to fine ones. Some late trials have short times
# only, where a function that saturates still tells profiles apart.
draw_axiom_trial <- function(uniform, size, horizon, progress) {
  u <- uniform(5)
  top <- horizon * if (progress < 0.3 || u[1] < 0.6) 1 else if (u[1] < 0.8) 0.1 else 0.01
  digits <- (if (progress < 0.1) 1 else if (progress < 0.3) 2 else 4) - round(log10(top))
  ticks <- floor(top * 10^digits)
  who <- order(uniform(size))
  first <- 1 + floor(u[2] * (ticks - 2))
  second <- first + 1 + floor(u[3]^2 * (ticks - first - 1))
  list(
    profiles = replicate(3, draw_profile(uniform, who, ticks, digits, progress), simplify = FALSE),
    who = who, share = u[5], top = top,
    years = round(c(first, second, second + ceiling(u[4] * (ticks - second))) / 10^digits, 9)
  )
}

draw_profile <- function(uniform, who, ticks, digits, progress) {
  u <- matrix(uniform(5 * length(who)), ncol = 5)
  u[who[3], 4:5] <- 1
  levels <- if (progress < 0.3) 10 else 100
  quality <- ceiling(u[, 1] * levels) / levels
  quality[u[, 4] < 0.25] <- 1
  quality[u[, 4] < 0.05] <- 0
  reference <- ceiling(sqrt(u[, 2]) * ticks)
  lifetime <- ceiling(u[, 3] * reference)
  lifetime[u[, 5] < 0.2] <- reference[u[, 5] < 0.2]
  lifetime[u[, 5] < 0.1] <- 0
  profile <- cbind(quality, round(cbind(lifetime, reference) / 10^digits, 9), deparse.level = 0)
  if (uniform(1) < 0.1) profile[who[2], ] <- profile[who[1], ]
  unname(profile)
}

with_person <- function(profile, person, values) {
  profile[person, ] <- values
  profile
}

# The profile a share `x` of the way from one to another. What they have in common stays exact.
mix_profiles <- function(from, to, x) {
  mixed <- (1 - x) * from + x * to
  same <- from == to
  mixed[same] <- from[same]
  over <- mixed[, 2] > mixed[, 3]
  mixed[over, 2] <- mixed[over, 3]
  mixed
}

# Short numbers for a counterexample, with more digits as a bisection closes in.
round_profile <- function(profile, step) {
  digits <- 2 + step %/% 3
  rounded <- round(profile, digits)
  rounded[rounded[, 3] == 0, 3] <- 10^-digits
  rounded
}

rounding_error <- function(values) {
  64 * .Machine$double.eps * max(abs(values[is.finite(values)]), .Machine$double.xmin)
}

# The least and greatest score within a hair of the profile. This measures rounding in years, not
# in units of the score, so it means the same on every scale. Zero lifetimes, zero gaps and full
# health stay as they are, and each person moves by a different share.
score_range <- function(score, profile) {
  hair <- 1e-9 * seq_len(nrow(profile)) / nrow(profile)
  quality <- profile[, 1]
  lifetime <- profile[, 2]
  reference <- profile[, 3]
  gap <- reference - lifetime
  shorter <- lifetime * (1 - hair)
  at <- function(...) score(cbind(..., deparse.level = 0))
  range(
    score(profile),
    at(quality + (1 - quality) * hair, lifetime, reference),
    at(quality, shorter, shorter + gap),
    at(quality, lifetime, pmax(lifetime, reference - gap * hair)),
    at(quality, pmin(reference, lifetime + pmin(lifetime, gap) * hair), reference),
    at(quality, lifetime - pmin(lifetime, gap) * hair, reference)
  )
}

# 1 if the first of two profiles is better beyond doubt, -1 if the second is, otherwise 0.
clear_ranking <- function(score, pair, values = vapply(pair, score, 0)) {
  margin <- rounding_error(values)
  if (values[1] == values[2] || abs(values[1] - values[2]) <= margin) {
    return(0)
  }
  first <- score_range(score, pair[[1]])
  second <- score_range(score, pair[[2]])
  (first[1] > second[2] + margin) - (second[1] > first[2] + margin)
}

# Whether the exact tie of a pair of profiles is meant, given a like pair that is not tied. On the
# way from one pair to the other, a meant tie gives way to a clear ranking within a tenth of a
# year. A tie from rounding gives way to differences in the last digits.
is_meant_tie <- function(score, tied, ranked) {
  pair_at <- function(x) Map(mix_profiles, tied, ranked, x)
  moves <- abs(tied[[1]] - ranked[[1]]) + abs(tied[[2]] - ranked[[2]])
  longest <- max(tied[[1]], ranked[[1]])
  step <- 0.2 / (precise_sum(moves[, 2:3]) + precise_sum(moves[, 1]) * longest)
  low <- 0
  high <- 1
  while (high - low > step / 4) {
    middle <- (low + high) / 2
    values <- vapply(pair_at(middle), score, 0)
    if (values[1] == values[2]) low <- middle else high <- middle
  }
  pair <- pair_at(min(high + step, 1))
  values <- vapply(pair, score, 0)
  near_limits <- is.finite(values) & values != 0 & (abs(values) > 1e300 | abs(values) < 1e-305)
  !any(near_limits) && clear_ranking(score, pair, values) != 0
}
