# The search for counterexamples. Each refute_*() takes score() and a trial from
# draw_axiom_trial(), and returns a counterexample or NULL.

search_axioms <- function(score, sizes, horizon, trials) {
  refuters <- c(
    lapply(paired_axioms, function(axiom) function(score, trial) refute_pair(score, trial, axiom)),
    list(SEP = refute_separability, CONT = refute_continuity, LMFH = refute_monotonicity)
  )
  uniform <- new_uniform_stream()
  found <- list()
  cli::cli_progress_bar("Trying the axioms", total = length(sizes) * trials)
  for (size in sizes) {
    for (k in seq_len(trials)) {
      trial <- draw_axiom_trial(uniform, size, horizon, (k - 1) / trials)
      check_repeatable(score, trial$profiles[[1]])
      for (axiom in setdiff(names(refuters), names(found))) {
        found[[axiom]] <- refuters[[axiom]](score, trial)
      }
      cli::cli_progress_update()
    }
  }
  found
}

check_repeatable <- function(score, profile) {
  if (score(profile) != score(profile)) {
    ly_abort(c(
      "{.arg evaluate} gave two different values for the same profile.",
      i = "Draw any random numbers once, outside the function."
    ))
  }
}

# The facts `profiles[left] relation profiles[right]`, which go against what the axiom demands.
new_counterexample <- function(score, profiles, demand, left = 1, right = 2) {
  values <- vapply(profiles, score, 0)
  relation <- c("<", "==", ">")[2 + (values[left] > values[right]) - (values[left] < values[right])]
  list(
    profiles = profiles, values = values, demand = demand,
    left = left, relation = relation, right = right
  )
}

# Axioms about two profiles ---------------------------------------------------------------------

# `pair` makes the profiles from a drawn one `h`, two of its people `i` and `j`, and the trial.
indifference <- function(pair) list(pair = pair, allowed = 0, demand = "needs A == B")
weak_preference <- function(pair) list(pair = pair, allowed = 0:1, demand = "needs A >= B")

either_person <- function(h, i, first, second) {
  list(with_person(h, i, first), with_person(h, i, second))
}

# Adds the same years to the `columns` of one or the other of two people of the same quality.
either_gains <- function(h, i, j, trial, columns) {
  h[j, 1] <- h[i, 1]
  room <- round(trial$top - max(h[c(i, j), 3]), 9)
  if (room <= 0) {
    return(NULL)
  }
  lapply(c(i, j), function(person) {
    h[person, columns] <- round(h[person, columns] + min(trial$years[1], room), 9)
    h
  })
}

paired_axioms <- list(
  ANON = indifference(function(h, i, j, trial) {
    order <- if (trial$share < 0.5) replace(seq_len(nrow(h)), c(i, j), c(j, i)) else trial$who
    list(h, h[order, ])
  }),
  FHS = weak_preference(function(h, i, j, trial) list(with_person(h, i, c(1, h[i, 2:3])), h)),
  PLD = weak_preference(function(h, i, j, trial) list(h, with_person(h, i, h[i, ] * c(1, 0, 1)))),
  ZERO = indifference(function(h, i, j, trial) {
    either_person(h, i, c(h[i, 1], 0, h[i, 3]), c(trial$profiles[[2]][i, 1], 0, h[i, 3]))
  }),
  LICH = indifference(function(h, i, j, trial) either_gains(h, i, j, trial, 2:3)),
  RICH = indifference(function(h, i, j, trial) either_gains(h, i, j, trial, 3)),
  JMPH = weak_preference(function(h, i, j, trial) {
    years <- trial$years
    either_person(h, i, c(1, years[2], years[2]), c(1, years[1], years[1]))
  }),
  GMPH = weak_preference(function(h, i, j, trial) either_reference(h, i, trial)),
  IRFH = indifference(function(h, i, j, trial) either_reference(h, i, trial)),
  GIFH = indifference(function(h, i, j, trial) {
    years <- trial$years
    either_person(h, i, c(1, 0, round(years[3] - years[2], 9)), c(1, years[2:3]))
  })
)

either_reference <- function(h, i, trial) {
  years <- trial$years
  if (trial$share < 0.15) years[1] <- 0
  if (trial$share > 0.85) years[2] <- years[1]
  either_person(h, i, c(1, years[1:2]), c(1, years[c(1, 3)]))
}

refute_pair <- function(score, trial, axiom) {
  pair <- axiom$pair(trial$profiles[[1]], trial$who[1], trial$who[2], trial)
  if (is.null(pair)) {
    return(NULL)
  }
  values <- c(score(pair[[1]]), score(pair[[2]]))
  if (1 %in% axiom$allowed && values[1] >= values[2]) {
    return(NULL)
  }
  if (!clear_ranking(score, pair, values) %in% axiom$allowed) {
    new_counterexample(score, pair, axiom$demand)
  }
}

# LMFH is strict, so a tie refutes it too, unless rounding made the tie.
refute_monotonicity <- function(score, trial) {
  i <- trial$who[1]
  years <- trial$years
  if (trial$share < 0.15) years[1] <- 0
  if (trial$share > 0.85) years[2] <- years[3]
  pair <- either_person(trial$profiles[[1]], i, c(1, years[2:3]), c(1, years[c(1, 3)]))
  values <- vapply(pair, score, 0)
  refuted <- if (values[1] == values[2]) {
    ranked <- responsive_pair(score, trial)
    is.null(ranked) || is_meant_tie(score, pair, ranked)
  } else {
    values[1] < values[2] && clear_ranking(score, pair, values) < 0
  }
  if (refuted) new_counterexample(score, pair, "needs A > B")
}

# Two profiles in which the lifetime of the trial's first person makes a difference, if any does.
responsive_pair <- function(score, trial) {
  for (years in trial$top * 2^-(0:14)) {
    alike <- matrix(c(1, years / 2, years), length(trial$who), 3, byrow = TRUE)
    pair <- either_person(alike, trial$who[1], c(1, years, years), c(1, 0, years))
    if (score(pair[[1]]) != score(pair[[2]])) {
      return(pair)
    }
  }
}

# Separability ----------------------------------------------------------------------------------

# Other people can sway a ranking only if it is close. So of three versions of a subgroup, the
# middle one is compared with mixtures of the worst and the best that come ever closer to it.
refute_separability <- function(score, trial) {
  size <- length(trial$who)
  subgroup <- trial$who[seq_len(ceiling(trial$share * (size - 1)))]
  among <- function(others, version) with_person(others, subgroup, version[subgroup, ])
  here <- trial$profiles[[1]]
  there <- trial$profiles[[2]]
  versions <- trial$profiles[order(vapply(trial$profiles, function(h) score(among(here, h)), 0))]
  fixed <- list(among(here, versions[[2]]), among(there, versions[[2]]))
  targets <- vapply(fixed, score, 0)
  low <- 0
  high <- 1
  for (step in 1:16) {
    middle <- (low + high) / 2
    version <- round_profile(mix_profiles(versions[[1]], versions[[3]], middle), step)
    moved <- list(among(here, version), among(there, version))
    values <- c(score(moved[[1]]), score(moved[[2]]))
    signs <- (values > targets) - (values < targets)
    if (signs[1] != signs[2]) {
      return(confirm_swayed(score, Map(list, fixed, moved), signs))
    }
    if (signs[1] < 0) low <- middle else high <- middle
  }
}

confirm_swayed <- function(score, pairs, signs) {
  clear <- vapply(pairs, function(pair) clear_ranking(score, pair) != 0, NA)
  tied <- signs == 0
  if (all(clear) || (any(clear) && any(tied) &&
    is_meant_tie(score, pairs[[which(tied)]], pairs[[which(clear)]]))) {
    demand <- "needs A and B to rank as C and D do"
    new_counterexample(score, c(pairs[[1]], pairs[[2]]), demand, c(1, 3), c(2, 4))
  }
}

# Continuity ------------------------------------------------------------------------------------

# A counterexample is a jump in the score that is also one in the ranking.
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
