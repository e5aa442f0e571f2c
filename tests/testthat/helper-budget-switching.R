# The three values by their definitions, from every plan. Totals within `rounding` are equal.
switching_by_enumeration <- function(table, budget, rounding = 1e-14) {
  plans <- all_plans(table)
  fits <- plans %*% table$cost <= budget + rounding * sum(abs(table$cost))
  one_row <- function(i) {
    funds <- plans[, i] == 1
    others <- plans[, -i, drop = FALSE]
    cost <- drop(others %*% table$cost[-i])
    effect <- drop(others %*% table$effect[-i])
    with <- max(effect[funds & fits], -Inf)
    without <- max(effect[!funds & fits], -Inf)
    enough <- effect + table$effect[i] >= without - rounding * sum(abs(table$effect))
    c(
      loss = abs(with + table$effect[i] - without), switch_effect = without - with,
      switch_cost = max(budget - cost[funds & enough], -Inf)
    )
  }
  as.data.frame(t(vapply(seq_len(nrow(table)), one_row, numeric(3))))
}
