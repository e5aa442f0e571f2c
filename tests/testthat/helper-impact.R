# A plain-R twin of health_impact() for one person: the definitions, integrated numerically.
# `life` has the risk `qx` of each year of age from 0, and then the hazard `open`, or none.

twin_rule <- local({
  # Gauss and Legendre's 12 points, as the eigenvalues of their recurrence.
  k <- 1:11
  recurrence <- diag(0, 12)
  recurrence[cbind(k + 1, k)] <- k / sqrt(4 * k^2 - 1)
  found <- eigen(recurrence, symmetric = TRUE)
  list(node = (found$values + 1) / 2, weight = found$vectors[1, ]^2)
})

panel_integral <- function(f, cuts) {
  widths <- rep(diff(cuts), each = 12)
  sum(widths * twin_rule$weight * f(rep(cuts[-length(cuts)], each = 12) + widths * twin_rule$node))
}

# The cumulative hazard from birth to the age x under the ratio k, and the hazard there.
twin_hazards <- function(life, k) {
  years <- length(life$qx)
  qx <- -expm1(k * log1p(-life$qx))
  before <- c(0, cumsum(-k * log1p(-life$qx)))
  function(x) {
    year <- pmin(floor(x), years) + 1
    open <- year > years
    list(
      total = before[year] + ifelse(open, k * life$open * (x - years), -log1p(-qx[year] * x %% 1)),
      rate = ifelse(open, k * life$open, qx[year] / (1 - qx[year] * x %% 1))
    )
  }
}

twin_arms <- function(row, life) {
  outside <- twin_hazards(life, row$smr)
  inside <- twin_hazards(life, row$smr * row$hazard_ratio)
  closes <- row$delay + row$duration
  excess <- function(t) inside(row$age + t)$total - outside(row$age + t)$total
  plain <- function(t) outside(row$age + t)$total - outside(row$age)$total
  window <- function(t) t >= row$delay & t < closes
  list(
    window = window, untreated = function(t) exp(-plain(t)),
    treated = function(t) exp(-plain(t) - excess(pmin(t, closes)) + excess(pmin(t, row$delay))),
    untreated_hazard = function(t) outside(row$age + t)$rate,
    treated_hazard = function(t) {
      ifelse(window(t), inside(row$age + t)$rate, outside(row$age + t)$rate)
    }
  )
}

# `factor` and `worth` are D and its integral U.
twin_impact <- function(row, life, norms, value, reference, factor, worth, horizon) {
  arm <- twin_arms(row, life)
  years <- length(life$qx)
  slowest <- life$open * row$smr * min(row$hazard_ratio, 1)
  end <- if (life$open > 0) max(years - row$age, 0) + 32 / slowest else years - row$age
  s0 <- function(t) (1 - row$untreated_risk) * arm$untreated(t)
  s1 <- function(t) (1 - row$treated_risk) * arm$treated(t)
  ages <- c(0:300, outer(which(life$qx > 0.4), 2^-(1:6), "-"))
  cuts <- c(ages - row$age, 0:300, row$delay + c(0, row$duration), horizon, 2^-(1:30))
  cuts <- sort(unique(c(0, cuts[cuts > 0 & cuts < end], end * (1 - 2^-(8:40)), end)))
  crossed <- which(diff(sign(s1(cuts) - s0(cuts))) %in% c(-2, 2))
  cross <- function(k) stats::uniroot(function(t) s1(t) - s0(t), cuts[k + 0:1], tol = 1e-13)$root
  cuts <- sort(c(cuts, vapply(crossed, cross, 1)))
  total <- function(f) panel_integral(f, cuts[cuts <= horizon])

  after <- rev(cumsum(rev(c(vapply(seq_along(cuts[-1]), function(k) {
    panel_integral(arm$treated, cuts[k + 0:1])
  }, 1), 0))))
  left <- function(t) {
    k <- findInterval(t, cuts, rightmost.closed = TRUE) + 1
    nodes <- t + outer(cuts[k] - t, twin_rule$node)
    rest <- (cuts[k] - t) * c(matrix(arm$treated(c(nodes)), length(t)) %*% twin_rule$weight)
    (rest + after[k]) / arm$treated(t)
  }
  score <- function(t) sqrt(left(t) / (row$age + t + left(t)))
  spared <- function(t) s0(t) * (arm$untreated_hazard(t) - arm$treated_hazard(t))
  m0 <- row$untreated_quality
  m1 <- function(t) ifelse(arm$window(t), row$treated_quality, m0)
  gain <- function(w) total(function(t) factor(t) * w(row$age + t) * (s1(t) * m1(t) - s0(t) * m0))
  lost <- function(t) worth(t + reference(row$age + t)) - worth(t)
  burden <- function(s, hazard, m, risk) {
    total(function(t) s(t) * (factor(t) * (1 - m(t)) + hazard(t) * lost(t))) + risk * lost(0) +
      if (life$open == 0 && end <= horizon) s(end * (1 - 1e-14)) * lost(end) else 0
  }
  at_once <- row$untreated_risk - row$treated_risk
  c(
    lives = at_once + total(spared), life_years = total(function(t) factor(t) * (s1(t) - s0(t))),
    qalys = gain(norms),
    dalys = if (is.null(reference)) {
      gain(function(age) 1)
    } else {
      burden(s0, arm$untreated_hazard, function(t) m0, row$untreated_risk) -
        burden(s1, arm$treated_hazard, m1, row$treated_risk)
    },
    evlys = total(function(t) {
      factor(t) * (pmin(s0(t), s1(t)) * norms(row$age + t) * (m1(t) - m0) + 0.851 * (s1(t) - s0(t)))
    }),
    unit_sqrt = at_once * score(0) + total(function(t) spared(t) * score(t)), money = gain(value)
  )
}

random_life <- function() {
  years <- one_of(3, 12, 40)
  qx <- one_of(0.002 * 1.14^(1:years), stats::runif(years, 0, 0.3), rep_len(c(0, 0.1, 0.6), years))
  list(qx = qx, open = one_of(0, stats::runif(1, 0.3, 1)))
}

twin_table <- function(life) {
  if (life$open == 0) {
    return(life_table(data.frame(age = seq_along(life$qx) - 1, qx = life$qx), close = "truncate"))
  }
  mx <- c(life$qx / (1 - life$qx / 2), life$open)
  life_table(data.frame(age = seq_along(mx) - 1, mx), close = "constant_hazard")
}

random_cohort <- function(life) {
  years <- length(life$qx)
  time <- function() one_of(sample(0:years, 1), stats::runif(1, 0, years), 1 / 3, 1e-4)
  risk <- function() one_of(0, 0, 0.02, stats::runif(1), 1)
  quality <- function() one_of(1, 0.7, stats::runif(1, -0.5, 1))
  data.frame(
    age = min(time(), years - 0.25) + one_of(0, 0, 2.5) * (life$open > 0),
    smr = one_of(1, stats::runif(1, 0.6, 3)),
    hazard_ratio = one_of(1, stats::runif(1, 0.6, 1), stats::runif(1, 1, 1.5)),
    delay = one_of(0, time()), duration = one_of(Inf, time(), time(), 0), untreated_risk = risk(),
    treated_risk = risk(), untreated_quality = quality(), treated_quality = quality()
  )
}

# A discount object and a timing, with D and U from their definitions.
random_discounting <- function() {
  rate <- one_of(0.035, -0.02, 0.6)
  family <- one_of(
    list(0, function(t) 1 + 0 * t, identity),
    list(rate, function(t) (1 + rate)^-t, function(t) (1 - (1 + rate)^-t) / log1p(rate)),
    list(discount_hyperbolic(0.3), function(t) 1 / (1 + 0.3 * t), function(t) log1p(0.3 * t) / 0.3),
    list(discount_power(1.5), function(t) 1.5 * sqrt(t), function(t) t^1.5),
    list(
      discount_quasi_hyperbolic(0.7, 0), function(t) ifelse(t < 1, 1, 0.7),
      function(t) pmin(t, 1) + 0.7 * pmax(t - 1, 0)
    )
  )
  timing <- one_of("continuous", "continuous", "start", "middle", "end")
  found <- list(discount = family[[1]], timing = timing, factor = family[[2]], worth = family[[3]])
  if (timing != "continuous") {
    weights <- family[[2]](0:999 + c(start = 0, middle = 0.5, end = 1)[[timing]])
    found$factor <- function(t) weights[floor(t) + 1]
    found$worth <- function(t) c(0, cumsum(weights))[floor(t) + 1] + t %% 1 * weights[floor(t) + 1]
  }
  found
}
