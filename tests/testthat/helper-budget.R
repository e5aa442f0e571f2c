# Every plan that obeys the rules, as a 0/1 matrix with a column for each row of the table.
all_plans <- function(table) {
  plans <- as.matrix(expand.grid(rep(list(0:1), nrow(table))))
  allowed <- rowSums(plans[, which(as.logical(table$required)), drop = FALSE] == 0) == 0
  for (rows in split(seq_len(nrow(table)), table$set %||% NA)) {
    allowed <- allowed & rowSums(plans[, rows, drop = FALSE]) <= 1
  }
  plans[allowed, , drop = FALSE]
}

# -Inf if no plan fits.
best_by_enumeration <- function(table, budget) {
  plans <- all_plans(table)
  max((plans %*% table$effect)[plans %*% table$cost <= budget + 1e-10], -Inf)
}

# The textbook table over every whole budget, for positive whole costs.
best_by_table <- function(table, budget) {
  best <- numeric(budget + 1)
  for (rows in split(seq_len(nrow(table)), table$set %||% seq_len(nrow(table)))) {
    before <- best
    for (i in rows[table$cost[rows] <= budget]) {
      shifted <- c(rep(-Inf, table$cost[i]), before[seq_len(budget + 1 - table$cost[i])])
      best <- pmax(best, shifted + table$effect[i])
    }
  }
  best[budget + 1]
}

# Negative, zero and tied values, on a grid or not, with sets and a required row.
random_programmes <- function(n = sample(10, 1)) {
  amounts <- function() {
    switch(sample(4, 1),
      sample(-3:6, n, TRUE),
      sample(-5:20, n, TRUE) / 10,
      stats::rnorm(n, 1, 2),
      stats::rlnorm(n, 0, 2)
    )
  }
  cost <- amounts()
  effect <- if (stats::runif(1) < 0.3) cost * sample(1:2, n, TRUE) + sample(0:1, 1) else amounts()
  data.frame(
    cost, effect,
    set = sample(c(NA, seq_len(sample(0:3, 1))), n, TRUE),
    required = seq_len(n) == sample(3 * n, 1)
  )
}

plan_is_valid <- function(plan, budget) {
  in_sets <- tapply(plan$share, plan$set %||% seq_len(nrow(plan)), sum)
  sum(plan$share * plan$cost) <= budget + 1e-12 * (abs(budget) + 100) &&
    all(plan$share >= 0, in_sets <= 1 + 1e-15, plan$share[as.logical(plan$required)] == 1)
}

# Amounts are of the order of 1, so that a twin can tell rounding from a real difference.
random_table <- function(n = random_size(8)) {
  cost <- one_of(random_numbers(n), abs(random_numbers(n)))
  effect <- one_of(random_numbers(n), cost * sample(2, n, TRUE), sample(4, n, TRUE) / one_of(1, 3))
  data.frame(
    cost, effect,
    set = sample(c(NA, seq_len(sample(0:3, 1))), n, TRUE),
    required = seq_len(n) == sample(3 * n, 1)
  )
}
