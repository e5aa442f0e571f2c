wide_cost <- cbind(usual = c(1, 2, 3), new = c(40, 50, 60))
wide_effect <- cbind(usual = c(0.1, 0.2, 0.3), new = c(4, 5, 6))
expected_long <- data.frame(
  draw = c(1:3, 1:3), strategy = factor(rep(c("usual", "new"), each = 3), c("usual", "new")),
  cost = c(wide_cost), effect = c(wide_effect)
)
converted <- function(...) as.data.frame(draws_table(...))
from_wide <- function(cost = wide_cost, effect = wide_effect, ...) {
  converted(list(cost = cost, effect = effect, ...))
}

test_that("wide tables are matched by name, or by position when told the names", {
  expect_identical(from_wide(), expected_long)
  expect_identical(from_wide(as.data.frame(wide_cost), wide_effect[, 2:1]), expected_long)
  expect_identical(from_wide(cost = unname(wide_cost)), expected_long)
  expect_identical(levels(from_wide(unname(wide_cost), unname(wide_effect))$strategy), c("1", "2"))
  prefixed <- data.frame(qalys = wide_effect)
  expect_identical(from_wide(effect = prefixed, strategy = c("usual", "new")), expected_long)
  expect_refused(from_wide(effect = prefixed), "must name the same strategies.*strategy =")
})

test_that("bad wide tables are refused", {
  expect_refused(from_wide(effect = wide_effect[1:2, ]), "3 by 2 and 2 by 2")
  expect_refused(from_wide(replace(wide_cost, 5, NA)), 'cost\\[, "new"\\]` must not be.*row 2')
  expect_refused(from_wide(1:3), "`cost` must be a matrix")
  expect_refused(from_wide(strategy = c("a", "a")), "its own name")
  expect_refused(from_wide(names = c("a", "b")), 'also has "names"')
  expect_refused(draws_table(wide_cost, wide_effect), "list\\(cost = , effect = \\)")
  expect_refused(draws_table(list(costs = wide_cost)), 'needs the parts "cost", "effect"')
  expect_refused(draws_table(expected_long, rates = 0.03), "only to the <ce> objects")
})

test_that("objects shaped like dampack's and BCEA's are converted", {
  names <- c("usual", "new")
  psa <- list(strategies = names, cost = data.frame(wide_cost), effectiveness = wide_effect)
  bcea <- list(ceac = 1, c = unname(wide_cost), e = unname(wide_effect), interventions = names)
  expect_identical(converted(structure(psa, class = c("psa", "sa"))), expected_long)
  expect_identical(converted(structure(bcea, class = c("bcea", "list"))), expected_long)
})

test_that("an object shaped like hesim's gives total costs at the chosen rates", {
  qalys <- expand.grid(sample = 1:2, strategy_id = 1:2, grp_id = 1:2, dr = c(0, 0.03))
  costs <- rbind(
    cbind(qalys, category = "drug", costs = 0), cbind(qalys, category = "total", costs = 101:116)
  )
  qalys$qalys <- 1:16
  ce <- function(costs, qalys) structure(list(costs = costs, qalys = qalys), class = "ce")
  draws <- converted(ce(costs, qalys[16:1, ]), rates = c(0.03, 0))
  expect_named(draws, c("grp_id", "draw", "strategy", "cost", "effect"))
  expect_identical(draws$effect, 4 * draws$grp_id + 2 * draws$strategy + draws$draw - 6)
  expect_identical(draws$cost, draws$effect + 108)
  expect_named(converted(ce(costs[17:20, ], qalys[1:4, ])), names(expected_long))
  expect_refused(converted(ce(costs, qalys)), "`rates` must choose.*0, 0.03")
  expect_refused(converted(ce(costs, qalys), rates = 0.05), "`rates` must choose")
  expect_refused(converted(ce(costs, qalys[-1, ]), rates = 0), "same samples")
  expect_refused(converted(ce(costs[1:16, ], qalys), rates = 0), 'no category "total"')
  expect_refused(converted(ce(costs[-1], qalys), rates = 0), 'lacks the column "sample"')
})

peer_draws <- normal_draws(60)
peer_names <- c("care", "drug", "surgery")
peer_matrix <- function(name) matrix(peer_draws[[name]], ncol = 3, byrow = TRUE)
peer_thresholds <- c(5000, 15000, 40000)

test_that("dampack's object gives dampack's ICERs and expected losses", {
  skip_if_not_installed("dampack")
  psa <- dampack::make_psa_obj(
    data.frame(peer_matrix("cost")), data.frame(peer_matrix("effect")),
    strategies = peer_names
  )
  draws <- draws_table(psa)
  means <- summary(psa)
  theirs <- dampack::calculate_icers(means$meanCost, means$meanEffect, means$Strategy)
  expect_equal(icer_table(summary(draws))$icer, theirs$ICER)
  losses <- dampack::calc_exp_loss(psa, peer_thresholds)
  expect_equal(
    acceptability_curve(draws, peer_thresholds)$expected_loss,
    losses$Expected_Loss[order(losses$WTP, losses$Strategy)]
  )
})

test_that("BCEA's object gives BCEA's EVPI and pairwise curves", {
  skip_if_not_installed("BCEA")
  theirs <- BCEA::bcea(
    peer_matrix("effect"), peer_matrix("cost"),
    ref = 2, interventions = peer_names, k = peer_thresholds
  )
  draws <- draws_table(theirs)
  expect_identical(levels(draws$strategy), peer_names)
  expect_equal(evpi_curve(draws, peer_thresholds)$evpi, unname(theirs$evi))
  # BCEA gives the probability that the reference is the better one.
  ours <- pairwise_acceptability(draws, peer_thresholds, "drug")
  expect_equal(1 - ours$probability_better, c(theirs$ceac))
})

test_that("hesim's object gives hesim's probabilities and EVPI", {
  skip_if_not_installed("hesim")
  data <- hesim::hesim_data(
    strategies = data.frame(strategy_id = 1:2),
    patients = data.frame(patient_id = 1:2, grp_id = 1:2), states = data.frame(state_id = 1)
  )
  inputs <- hesim::expand(data)
  withr::local_seed(1)
  alive <- stats::runif(20 * nrow(inputs), 0.7, 0.9)
  ids <- hesim::tpmatrix_id(inputs, 20)
  values <- function(mean) {
    table <- data.frame(strategy_id = 1:2, mean = mean, se = mean / 10)
    hesim::create_StateVals(hesim::stateval_tbl(table, "gamma"), hesim_data = data, n = 20)
  }
  transitions <- hesim::tparams_transprobs(hesim::tpmatrix(alive, 1 - alive, 0, 1), ids)
  model <- hesim::CohortDtstm$new(
    trans_model = hesim::CohortDtstmTrans$new(params = transitions),
    utility_model = values(c(0.6, 0.8)),
    cost_models = list(drug = values(c(1000, 3000)), care = values(c(500, 400)))
  )
  model$sim_stateprobs(n_cycles = 10)$sim_qalys(dr = c(0, 0.03))$sim_costs(dr = 0.03)
  ce <- model$summarize(by_grp = TRUE)
  theirs <- hesim::cea(ce, k = peer_thresholds, dr_qalys = 0.03, dr_costs = 0.03)
  draws <- draws_table(ce, rates = 0.03)
  expect_equal(
    acceptability_curve(draws, peer_thresholds, by = "grp_id")$probability,
    with(theirs$mce, prob[order(grp_id, k, strategy_id)])
  )
  expect_equal(
    evpi_curve(draws, peer_thresholds, by = "grp_id")$evpi,
    with(theirs$evpi, evpi[order(grp_id, k)])
  )
})

test_that("a named column stays with its strategy, and a named row with its draw", {
  by_strategy <- function(long) long[order(as.character(long$strategy)), c("cost", "effect")]
  expect_kept <- function(long) {
    expect_equal(by_strategy(long), by_strategy(expected_long), ignore_attr = TRUE)
  }
  reversed <- from_wide(strategy = c("new", "usual"))
  expect_identical(levels(reversed$strategy), c("new", "usual"))
  expect_kept(reversed)
  expect_kept(from_wide(effect = wide_effect[, 2:1], strategy = c("new", "usual")))
  expect_kept(from_wide(strategy = c(new = "Drug", usual = "Placebo")))
  named <- function(x, names) `colnames<-`(x, names)
  for (names in list(c("2e+05", "1e+05"), c("X200000", "X100000"))) {
    expect_kept(from_wide(named(wide_cost, names), named(wide_effect, names), strategy = 1:2 * 1e5))
  }
  expect_refused(from_wide(strategy = c("new", "other")), "different orders")
  expect_refused(from_wide(effect = unname(wide_effect), strategy = c("new", "usual")), "orders")
  rownames(wide_cost) <- rownames(wide_effect) <- c("a", "b", "c")
  expect_identical(from_wide(wide_cost, wide_effect[c(3, 1, 2), ]), expected_long)
})

test_that("a list shaped like that of dampack's run_psa() gives its outcomes as columns", {
  outcome <- function(values) {
    parts <- list(strategies = c("usual", "new"), cost = NULL, other_outcome = data.frame(values))
    structure(parts, class = c("psa", "sa"))
  }
  run <- lapply(list(Cost = wide_cost, LYs = wide_cost * NA, QALYs = wide_effect), outcome)
  expect_identical(converted(run, effect = "QALYs")[names(expected_long)], expected_long)
  expect_identical(converted(list(cost = run$Cost, effect = run$QALYs)), expected_long)
  expect_refused(converted(run), 'no column "effect".*"QALYs"')
  expect_refused(converted(run, effect = "LYs"), "`effect` must not be missing")
  expect_refused(converted(run$Cost), "the whole list")
  expect_refused(converted(1), "or an object of dampack")
})
