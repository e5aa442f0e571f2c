# A plain-R twin of allocate_years(): every plan, with a start for each programme or 0 for none.
# `case` holds the arguments, and its data has all the columns of random_years_case().
enumerate_years <- function(case) {
  parts <- split(case$data, case$data$programme)
  rules <- do.call(rbind, lapply(parts, function(rows) rows[1, ]))
  choices <- function(rows) c(if (!rows$required[1]) 0, rows$earliest[1]:rows$latest[1])
  starts <- as.matrix(expand.grid(lapply(parts, choices)))
  years <- max(length(case$budgets), case$data$latest + case$data$year - 1)
  spent <- gained <- matrix(0, nrow(starts), years)
  saved <- spent
  for (i in seq_len(nrow(case$data))) {
    start <- starts[, as.character(case$data$programme[i])]
    cells <- cbind(seq_along(start), start + case$data$year[i] - 1)[start > 0, , drop = FALSE]
    spent[cells] <- spent[cells] + case$data$cost[i]
    saved[cells] <- saved[cells] + max(-case$data$cost[i], 0)
    gained[cells] <- gained[cells] + case$data$effect[i]
  }
  budgets <- case$budgets[pmin(seq_len(years), length(case$budgets))]
  over <- t(t(spent - 1e-13 * saved) - budgets - 1e-13 * abs(budgets))
  if (case$carry_over) for (y in seq_len(years)[-1]) over[, y] <- over[, y - 1] + over[, y]
  fits <- rowSums(over > 0) == 0
  for (set in split(seq_along(parts), rules$exclusive)) {
    fits <- fits & rowSums(starts[, set, drop = FALSE] > 0) <= 1
  }
  weights <- discount_factor(seq_len(years) - 1, case$discount)
  list(
    starts = starts[fits, , drop = FALSE], spent = spent[fits, , drop = FALSE],
    effect = drop(gained %*% weights)[fits], size = drop(abs(gained) %*% weights)[fits]
  )
}

plan_years_case <- function(case, ...) {
  allocate_years(
    case$data, case$budgets,
    earliest = "earliest", latest = "latest", exclusive = "exclusive", required = "required",
    carry_over = case$carry_over, discount = case$discount, ...
  )
}

# `amounts(n)` draws costs and effects. Budgets are often just what some plan spends.
random_years_case <- function(amounts = random_numbers, count = sample(6, 1)) {
  life <- sample(3, count, TRUE)
  years <- sample(3, 1)
  earliest <- sample(2, count, TRUE, c(4, 1))
  required <- stats::runif(count) < one_of(0, 0, 0.3)
  exclusive <- sample(c(NA, NA, seq_len(sample(0:2, 1))), count, TRUE)
  required[!is.na(exclusive) & duplicated(cbind(exclusive, required))] <- FALSE
  latest <- earliest + sample(0:2, count, TRUE)
  data <- data.frame(programme = letters[seq_len(count)], earliest, latest, exclusive, required)
  data <- cbind(data[rep(seq_len(count), life), ], year = sequence(life))
  data$cost <- one_of(identity, abs)(amounts(nrow(data)))
  data$effect <- one_of(amounts(nrow(data)), abs(amounts(nrow(data))), data$cost, 1)
  some_costs <- function(year) sum(data$cost[stats::runif(nrow(data)) < 0.35])
  budgets <- vapply(seq_len(years), some_costs, 1) * one_of(1, 1, 1.3, 1 - 1e-7, 1 - 1e-11)
  budgets[years] <- abs(budgets[years])
  budgets[stats::runif(years) < 0.04] <- Inf
  discount <- one_of(
    0, 0, 0, 0.035, -0.02, 1e-8, discount_exponential(0.5), discount_hyperbolic(0.2),
    discount_quasi_hyperbolic(0.7, 0.03), discount_stepped(c(0, 0.1), c(0, 2)),
    discount_power(1.5), discount_curve(c(2, 10), c(1, 3))
  )
  list(data = data, budgets = budgets, carry_over = one_of(TRUE, FALSE), discount = discount)
}

# What is wrong with the plan for a case, or NULL.
fault_in_years <- function(case, ties = TRUE) {
  all <- enumerate_years(case)
  plan <- tryCatch(plan_years_case(case, time_limit = 20), lifeyears_error = conditionMessage)
  if (is.character(plan)) {
    explained <- grepl("pay for|paid for|saves enough", plan)
    return(if (length(all$effect) || !explained) plan)
  }
  starts <- replace(plan$start, is.na(plan$start), 0)
  k <- which(colSums(t(all$starts) != starts) == 0)
  if (!length(k)) {
    return("breaks a budget or a rule")
  }
  impact <- summary(plan)
  size <- max(all$size[c(k, which.max(all$effect))])
  cost <- rowSums(all$spent)
  costs <- sum(abs(case$data$cost))
  effects <- sum(abs(case$data$effect))
  tied <- all$effect >= all$effect[k] - 1e-13 * all$size[k]
  as_cheap <- tied & cost <= cost[k] + 1e-14 * abs(cost[k])
  faults <- c(
    unproved = !impact$optimal[1],
    "not best" = all$effect[k] < max(all$effect) - 1e-9 * size,
    "wrong effect" = abs(impact$effect[1] - all$effect[k]) > 1e-13 * (effects + size),
    "wrong spending" = any(abs(impact$spent - all$spent[k, impact$year]) > 1e-13 * costs),
    "not cheapest" = ties && any(cost[tied] < cost[k] - 1e-9 * costs),
    "not earliest" = ties && any(rowSums(all$starts)[as_cheap] < sum(starts))
  )
  if (any(faults)) toString(names(which(faults)))
}
