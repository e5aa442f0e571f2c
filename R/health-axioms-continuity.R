# The search for a counterexample to CONT: a jump in the score that is also one in the ranking.

refute_continuity <- function(score, trial) {
  from <- trial$profiles[[1]]
  to <- cbind(from[, 1], trial$profiles[[2]][, 2:3])
  # With one person moving, the bends of the others do not hide a small jump.
  if (trial$share < 0.5) to <- with_person(from, trial$who[1], to[trial$who[1], ])
  at <- function(x) mix_profiles(from, to, min(max(x, 0), 1))
  ends <- find_jump(function(x) score(at(x)))
  if (is.null(ends)) {
    return(NULL)
  }
  sides <- lapply(ends, at)
  values <- vapply(sides, score, 0)
  # A steep but continuous rise, like that of a root at zero, is larger over a wider stretch.
  wider <- lapply(ends + sign(ends - rev(ends)) * 2^-26, at)
  wider_values <- vapply(wider, score, 0)
  jump <- values[2] - values[1]
  if (!isTRUE(all(abs(wider_values - values) < jump / 200)) || clear_ranking(score, wider) >= 0) {
    return(NULL)
  }
  is_step <- all(wider_values == values) && !any(mapply(identical, wider, sides))
  inside <- if (is_step) wider[[1]] else profile_ranked_inside(score, values, trial)
  if (!is.null(inside)) {
    demand <- "needs the ranking against B not to jump between A and its neighbour C"
    new_counterexample(score, list(sides[[1]], inside, sides[[2]]), demand, 1:2, 2:3)
  }
}

# Two all but equal points in [0, 1], the lower value of `f` first, or NULL if `f` looks smooth.
# Halving a stretch quarters a smooth bend but leaves a jump whole, so follow the larger bend.
find_jump <- function(f) {
  start <- 0
  values <- c(f(0), f(0.5), f(1))
  for (width in 2^-(1:44)) {
    values <- c(values[1], f(start + width / 2), values[2], f(start + 1.5 * width), values[3])
    bends <- abs(values[c(1, 3)] - 2 * values[c(2, 4)] + values[c(3, 5)])
    if (width == 0.5) negligible <- 1e-6 * (max(values) - min(values))
    if (!all(is.finite(bends)) || max(bends) <= max(negligible, rounding_error(values))) {
      return(NULL)
    }
    if (bends[2] > bends[1]) start <- start + width
    values <- values[if (bends[2] > bends[1]) 3:5 else 1:3]
  }
  (start + c(0, width))[order(values[c(1, 3)])]
}

# A profile that scores clearly between two values, sought on lines between other profiles.
profile_ranked_inside <- function(score, limits, trial) {
  size <- length(trial$who)
  extremes <- lapply(list(c(0.1, 0.01, 1), c(1, 1, 1), c(1, 0.01, 0.01)), function(person) {
    matrix(person * c(1, trial$top, trial$top), size, 3, byrow = TRUE)
  })
  profiles <- c(trial$profiles, extremes)
  values <- vapply(profiles, score, 0)
  for (from in utils::head(profiles[values <= limits[1]], 2)) {
    for (to in utils::head(profiles[values >= limits[2]], 2)) {
      inside <- bisect_profiles(score, from, to, limits)
      if (!is.null(inside)) {
        return(inside)
      }
    }
  }
}

bisect_profiles <- function(score, from, to, limits) {
  low <- 0
  high <- 1
  for (step in 1:20) {
    middle <- (low + high) / 2
    profile <- round_profile(mix_profiles(from, to, middle), step)
    value <- score(profile)
    if (value > limits[1] && value < limits[2]) {
      range <- score_range(score, profile) + c(-1, 1) * rounding_error(limits)
      return(if (range[1] > limits[1] && range[2] < limits[2]) profile)
    }
    if (value <= limits[1]) low <- middle else high <- middle
  }
}
