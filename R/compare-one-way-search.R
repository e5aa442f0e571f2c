# Where a function of one number changes sign. It may turn, jump, stay at 0 or have poles, which is
# why uniroot() will not do: it needs a bracket, finds one root, and takes a pole for one.

# Tries `f` over its range. `known` has the points `x` (low, base, high) and their values `y`.
# Gives the `switches`, nearest to the base first, the `poles`, and whether `f` is `monotone`.
search_range <- function(f, known, steps) {
  base <- known$x[2]
  # A point just inside each end shows a turn within the first or the last step.
  shares <- c(seq_len(steps - 1), 1e-3, steps - 1e-3) / steps
  tried <- try_points(f, known, known$x[1] + shares * (known$x[3] - known$x[1]))
  monotone <- !length(turning_points(tried$y))
  if (!monotone) tried <- explore_turns(f, tried, base)
  changes <- sign_changes(f, settle_ends(f, tried), base)
  switches <- changes$at[!changes$is_pole]
  list(
    switches = switches[order(abs(switches - base))], poles = changes$at[changes$is_pole],
    monotone = monotone
  )
}

# Adds points within the range, and keeps all of them sorted and distinct.
try_points <- function(f, tried, x) {
  x <- setdiff(x[x > min(tried$x) & x < max(tried$x)], tried$x)
  all <- list(x = c(tried$x, x), y = c(tried$y, vapply(x, f, 1)))
  sorted <- order(all$x)
  lapply(all, `[`, sorted[!duplicated(all$x[sorted])])
}

# The points after which the values change direction by more than rounding would.
turning_points <- function(y) {
  rise <- diff(y)
  moves <- which(abs(rise) > 1e-9 * stats::median(abs(y[is.finite(y)])))
  moves[which(diff(sign(rise[moves])) != 0)] + 1L
}

# Two changes of sign between neighbouring points cancel, but mostly leave a turn near them. An ICER
# less a threshold does so when its pole and its root are close.
explore_turns <- function(f, tried, base, rounds = 14, most = 4) {
  for (round in seq_len(rounds)) {
    turns <- turning_points(tried$y)
    turns <- utils::head(turns[order(abs(tried$x[turns] - base))], most)
    tried <- try_points(f, tried, (tried$x[turns] + tried$x[c(turns - 1L, turns + 1L)]) / 2)
  }
  tried
}

# An end counts as 0 if its value is less than a change in its 12th digit makes: 0.07 * 20000 - 1400
# is 2e-13, and would otherwise switch or not by the luck of rounding.
settle_ends <- function(f, tried) {
  last <- length(tried$x)
  for (ends in if (last > 2) list(c(1, 2), c(last, last - 1))) {
    x <- tried$x[ends]
    y <- tried$y[ends]
    step <- 1e-12 * if (x[1] == 0) diff(range(tried$x)) else abs(x[1])
    if (y[1] == 0 || abs(y[1]) > 1e-3 * abs(y[2]) || step >= abs(x[2] - x[1])) next
    if (f(x[1] + sign(x[2] - x[1]) * step) / y[1] > 2) tried$y[ends[1]] <- 0
  }
  tried
}

# Each place `at` which the sign changes, in order, and whether it `is_pole`. Zero is a sign of its
# own where the function stays there, as a yes or no does.
sign_changes <- function(f, tried, base) {
  signs <- sign(tried$y)
  before <- which(diff(signs) != 0)
  edges <- vapply(before, function(i) {
    ends <- if (tried$x[i] >= base) c(i, i + 1L) else c(i + 1L, i)
    bisect_sign(f, tried$x[ends], tried$y[ends])
  }, numeric(2))
  at <- edges[1, ]
  # A point that happens to hit 0 has an edge on each side. It is one root, or none if it only
  # touches. Rounding can widen it to the square root of the precision.
  enters <- which(signs[before + 1L] == 0 & c(diff(at), Inf) <= 1e-7 * diff(range(tried$x)))
  touches <- signs[before[enters]] == signs[before[enters + 1L] + 1L]
  at[enters] <- tried$x[before[enters] + 1L]
  kept <- setdiff(seq_along(at), c(enters + 1L, enters[touches]))
  list(at = at[kept], is_pole = edges[2, kept] == 1)
}

# Where the sign at x[1] ends on the way to x[2], and whether that is a pole. As the two close in,
# their values shrink at a root, stay at a jump, and keep growing at a pole.
bisect_sign <- function(f, x, y) {
  sizes <- min(abs(y))
  # Only a change at 0 itself uses up the halvings.
  while (length(sizes) <= 100 && abs(x[2] - x[1]) > 1e-12 * max(abs(x))) {
    middle <- (x[1] + x[2]) / 2
    value <- f(middle)
    side <- if (sign(value) == sign(y[1])) 1 else 2
    x[side] <- middle
    y[side] <- value
    sizes <- c(sizes, min(abs(y)))
  }
  last <- length(sizes)
  is_pole <- sizes[last] > 4 * max(sizes[c(1, max(1, last - 12))])
  share <- y[1] / (y[1] - y[2])
  if (!is.finite(share)) share <- 0
  c(if (sign(x[1]) != sign(x[2])) 0 else x[1] + share * (x[2] - x[1]), is_pole)
}
