# ICER tables against dampack and against a bare sort, and the memory that many draws take.
source("bench/harness.R")

strategies <- function(n) data.frame(cost = runif(n, 0, 1e5), effect = runif(n, 0, 10))

# dampack's time turns on how many strategies it drops one by one, so both kinds of table are timed.
against_dampack <- function(n, kind, target = NA) {
  table <- cbind(strategy = paste0("s", seq_len(n)), strategies(n))
  if (kind == "rising") table$effect <- sqrt(table$cost) * runif(n, 0.97, 1.03)
  theirs <- NULL
  for (warm_up in 1:3) ours <- icer_table(table)
  compare(
    sprintf("Frontier of %d strategies, %s effects, against dampack", n, kind),
    function() icer_table(table),
    function() theirs <<- dampack::calculate_icers(table$cost, table$effect, table$strategy),
    target, runs = if (n > 100) 1 else 5
  )
  theirs <- theirs[match(table$strategy, theirs$Strategy), ]
  statuses <- c(ND = "frontier", D = "dominated", ED = "extendedly dominated")
  stopifnot(ours$status == statuses[theirs$Status], all.equal(ours$icer, theirs$ICER))
}
if (requireNamespace("dampack", quietly = TRUE)) {
  against_dampack(400, "unrelated", target = 1000)
  against_dampack(400, "rising")
  against_dampack(10, "unrelated")
  against_dampack(10, "rising")
} else {
  cat("dampack is not installed\n")
}

against_order <- function(work, data) {
  compare(
    paste0("Frontier of 1 million ", work, ", against order()"), function() icer_table(data),
    function() order(data$cost),
    target = 1 / 4
  )
}
many <- strategies(1e6)
against_order("rows", many)
against_order("rows, none dominated", transform(many, effect = sqrt(cost)))
against_order("rows with names", cbind(many, strategy = paste0("s", 1:1e6)))

draws <- cbind(draw = rep(1:1e6, 10), strategy = rep(1:10, each = 1e6), strategies(1e7))
thresholds <- seq(0, 2e5, 500)
for (name in c("acceptability_curve", "evpi_curve")) {
  run <- function() get(name)(draws, thresholds)
  ratio <- peak_bytes(run) / as.numeric(object.size(draws))
  cat(sprintf(
    "%s(), 1 million draws x 10 strategies: %.3g s, adds %.2f times the input (target 3)%s\n",
    name, seconds(run), ratio, if (ratio > 3) " MISSED" else ""
  ))
}
