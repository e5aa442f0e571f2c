# Fieller's interval for the ratio of mean cost to mean effect, from their draws.

# The interval columns of pairwise_comparison(), for lists of draws.
fieller_columns <- function(costs, effects, level) {
  z <- stats::qnorm((1 - level) / 2, lower.tail = FALSE)
  limits <- mapply(fieller_limits, costs, effects, MoreArgs = list(z = z))
  list(
    icer_bounded = is.finite(limits[1, ]) & is.finite(limits[2, ]),
    icer_lower = limits[1, ], icer_upper = limits[2, ],
    icer_gap_lower = limits[3, ], icer_gap_upper = limits[4, ]
  )
}

# The ratios r with mean(cost - r effect)^2 <= z^2 var(cost - r effect), which is a quadratic
# a r^2 - 2 b r + c <= 0. Returns their lower and upper limits, then those of a gap among them.
fieller_limits <- function(cost, effect, z) {
  if (length(cost) < 2) {
    return(rep(NA_real_, 4))
  }
  # Scaled to at most 1, so that fourth powers stay in range.
  size <- c(max(abs(cost)), max(abs(effect)))
  size[size == 0] <- 1
  values <- cbind(cost / size[1], effect / size[2])
  means <- precise_col_means(values)
  centred <- values - rep(means, each = nrow(values))
  products <- precise_col_sums(centred[, c(1, 1, 2)] * centred[, c(1, 2, 2)])
  spread <- z^2 * matrix(products[c(1, 2, 2, 3)], 2) / (nrow(values) - 1)
  form <- tcrossprod(means) - spread
  a <- form[2, 2]
  b <- form[1, 2]
  c <- form[1, 1]
  # This is b^2 - a c, without the terms that cancel.
  crossed <- z^2 * precise_variance(values[, 1] * means[2] - values[, 2] * means[1])
  discriminant <- crossed - (spread[1, 1] * spread[2, 2] - spread[1, 2]^2)
  # Costs in proportion to effects leave only rounding, which must not open a gap.
  if (abs(discriminant) < 32 * .Machine$double.eps * spread[1, 1] * spread[2, 2]) discriminant <- 0
  roots <- function() quadratic_roots(a, b, c, max(discriminant, 0)) * (size[1] / size[2])
  if (a > 0) {
    c(roots(), NA, NA)
  } else if (a == 0 && b == 0) {
    c(-Inf, Inf, if (c > 0) c(-Inf, Inf) else c(NA, NA))
  } else {
    c(-Inf, Inf, if (discriminant > 0) roots() else c(NA, NA))
  }
}

# Sorted, and without cancellation. Where a is 0 the far root is the limit as a rises to 0.
quadratic_roots <- function(a, b, c, discriminant) {
  if (discriminant == 0) {
    return(rep(b / a, 2))
  }
  q <- b + (if (b < 0) -1 else 1) * sqrt(discriminant)
  range(if (a == 0) -q * Inf else q / a, c / q)
}
