# A weight that is a function of age, as cubics between knots. A cubic is checked against further
# points, and a piece that fails is cut at its middle and at any jump, until all pass.

# Gauss and Legendre's four points on 0 to 1. The cubic through them has the integral of any
# polynomial up to degree 7, and no point falls on a jump at either end.
weight_nodes <- (1 + c(-1, -1, 1, 1) * sqrt(3 / 7 + c(2, -2, -2, 2) / 7 * sqrt(6 / 5))) / 2
node_shares <- (18 + c(-1, 1, 1, -1) * sqrt(30)) / 72

# The weights as C reads them, for the rest of these lives and `delay` years more: `rows`, or else
# `sampled`, with one set of samples for all tables or one for each.
tabulate_age_weight <- function(lives, weight, delay = 0) {
  if (is.null(weight$at) || is_nobody(lives)) {
    return(weight)
  }
  used <- which(lives$used)
  last <- latest_ends(lives, used, 1e-12) + delay
  if (!isTRUE(weight$keyed)) {
    return(list(sampled = list(sample_ages(weight, used[1], lives$span[1], max(last)))))
  }
  youngest <- pmax(lives$span[1], lives$first[used])
  sampled <- vector("list", lives$groups$count)
  sampled[used] <- Map(sample_ages, list(weight), used, youngest, last)
  list(sampled = sampled)
}

# The knots `from` the youngest age to the `last`, and `samples` at the `nodes` of each piece.
sample_ages <- function(weight, table, youngest, last) {
  last <- max(last, youngest + narrowest_piece)
  knots <- c(youngest, floor(youngest):floor(last), weight$breaks, last)
  knots <- knots[knots >= youngest & knots <= last]
  knots <- unique(if (is.unsorted(knots)) sort(knots) else knots)
  at <- function(age) weight$at(age, table)
  from <- knots[-length(knots)]
  pieces <- if (is.null(weight$rough)) {
    list(from = from, samples = at(c(points_in(weight_nodes, from, knots[-1]))))
  } else {
    smooth_pieces(at, from, knots[-1], weight$rough)
  }
  list(from = as.double(c(pieces$from, last)), nodes = weight_nodes, samples = c(pieces$samples))
}

# A column of ages for each piece.
points_in <- function(shares, from, to) {
  tcrossprod(cbind(1, shares), cbind(from, to - from))
}

# Where a cubic is checked, and the matrix that gives it there from its four samples.
new_probes <- function(gaps) {
  shares <- (0:gaps) / gaps
  list(shares = shares, cubic = outer(shares, 0:3, "^") %*% solve(outer(weight_nodes, 0:3, "^")))
}
near_probes <- new_probes(64)
far_probes <- new_probes(2)

# So many years on, only a very low mortality leaves anyone alive, and few probes must do.
near_years <- 300

# The first and last probe lie this far inside a piece, since its ends may belong to its neighbours.
probe_inset <- 1e-9
narrowest_piece <- 1e-7
cubic_tolerance <- 1e-6
most_cuts <- 20000

smooth_pieces <- function(at, from, to, arg) {
  near <- from < from[1] + near_years
  pieces <- c(
    cut_until_smooth(at, from[near], to[near], near_probes, arg),
    if (!all(near)) cut_until_smooth(at, from[!near], to[!near], far_probes, arg)
  )
  if (length(pieces) == 1) {
    return(pieces[[1]])
  }
  from <- unlist(lapply(pieces, `[[`, "from"))
  samples <- do.call(cbind, lapply(pieces, `[[`, "samples"))
  list(from = sort(from), samples = samples[, order(from)])
}

# A list of the pieces that each round has settled.
cut_until_smooth <- function(at, from, to, probes, arg) {
  settled <- list()
  cuts <- 0
  repeat {
    trial <- try_cubics(at, from, to, probes)
    open <- which(trial$fails & to - from > narrowest_piece)
    cuts <- cuts + length(open)
    if (cuts > most_cuts) {
      warn_if_rough(trial, from, to, open, arg)
      open <- integer()
    }
    # A level piece with the same mean cannot overshoot, as a cubic through a jump does.
    level <- which(trial$fails)
    trial$samples[, level] <- rep(node_shares %*% trial$samples[, level], each = 4)
    done <- setdiff(seq_along(from), open)
    settled <- c(settled, list(list(from = from[done], samples = trial$samples[, done])))
    if (!length(open)) {
      return(settled)
    }
    middle <- (from[open] + to[open]) / 2
    jump <- find_jumps(at, trial$ages[, open, drop = FALSE], trial$values[, open, drop = FALSE])
    jump[is.na(jump)] <- middle[is.na(jump)]
    edges <- rbind(from[open], pmin(middle, jump), pmax(middle, jump), to[open])
    wide <- edges[-1, ] > edges[-4, ]
    from <- edges[-4, ][wide]
    to <- edges[-1, ][wide]
  }
}

# For each piece, a column of `samples` at the nodes and of `values` at the probes' `ages`; the
# cubic's mean `error` there, the mean `size` of the values, and whether it `fails`.
try_cubics <- function(at, from, to, probes) {
  ages <- points_in(c(weight_nodes, probes$shares), from, to)
  inset <- pmin(probe_inset, (to - from) / 100)
  ages[5, ] <- from + inset
  ages[nrow(ages), ] <- to - inset
  values <- matrix(at(c(ages)), nrow(ages))
  samples <- values[1:4, , drop = FALSE]
  values <- values[-(1:4), , drop = FALSE]
  size <- colMeans(abs(values))
  error <- abs(probes$cubic %*% samples - values)
  fails <- colSums(error > rep(cubic_tolerance * size, each = nrow(error))) > 0
  list(
    samples = samples, ages = ages[-(1:4), , drop = FALSE], values = values, size = size,
    error = colMeans(error), fails = fails | to - from <= narrowest_piece
  )
}

# For each column of rising ages and their values, the first age after a jump, or NA. The largest
# step is looked at ever more closely: a jump keeps its height, and a slope loses it.
find_jumps <- function(at, ages, values) {
  jumps <- rep(NA_real_, ncol(ages))
  open <- seq_along(jumps)
  height <- 0
  repeat {
    steps <- diff(values)
    steps <- abs(steps - rep(colMeans(steps), each = nrow(steps)))
    largest <- cbind(max.col(t(steps), "first"), seq_along(open))
    low <- ages[largest]
    high <- ages[cbind(largest[, 1] + 1, largest[, 2])]
    kept <- steps[largest] > height / 4
    found <- kept & high - low <= .Machine$double.eps * pmax(high, 1)
    jumps[open[found]] <- high[found]
    closer <- kept & !found
    if (!any(closer)) {
      return(jumps)
    }
    open <- open[closer]
    height <- steps[largest][closer]
    ages <- points_in((0:32) / 32, low[closer], high[closer])
    ages[33, ] <- high[closer]
    values <- matrix(at(c(ages)), 33)
  }
}

warn_if_rough <- function(trial, from, to, open, arg) {
  doubt <- trial$error[open] * (to - from)[open]
  if (sum(doubt) > 1e-3 * max(trial$size)) {
    ly_warn(c(
      "{.arg {arg}} jumps or bends too often to be followed, so the result is only approximate.",
      x = "It does so from about age {floor(min(from[open]))}.",
      i = "Give a smoother function, or its steps as {.fn age_bands}."
    ))
  }
}
