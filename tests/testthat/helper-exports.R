# One sound call of every export, and the data that they use, for the tests that span them all.
sound_inputs <- function() {
  cases <- cbind(colignatus_cases[c("age", "untreated", "treated", "cost")], effect = 5:1)
  draws <- data.frame(
    draw = rep(1:6, each = 2), strategy = c("a", "b"), cost = c(1, 4) + sin(1:12),
    effect = 1:2 + cos(1:12)
  )
  study <- data.frame(id = rep(1:4, each = 5), level = c(1, 2, 4, 6, 7) / 8)
  study$dm <- 50 * study$level^(1 + study$id / 7)
  study$ce <- 50 * study$level^(1.1 + study$id / 3)
  rates <- data.frame(age = c(0, 1, 5 * 1:18), mx = 0.001 * 1.33^(1:20))
  file <- tempfile(fileext = ".csv")
  utils::write.csv(rates, file, row.names = FALSE)
  list2env(list(
    cases = cases, draws = draws, study = study, rates = rates, file = file,
    table = life_table(rates), appraisal = appraise(cases, 15),
    curve = direct_method(study[1:5, ], "level", "dm", 50),
    lives = data.frame(strategy = c("a", "b"), q = c(0.9, 0.7), t = c(10, 15), r = c(20, 25)),
    regions = data.frame(group = c("a", "b"), people = c(10, 20), health = c(60, 70)),
    bids = data.frame(programme = c(1, 1, 2), group = c("a", "b", "a"), gain = 3:1, cost = 2),
    spells = data.frame(from = c(0, 10), to = c(10, 26), q = c(0.5, NA)),
    treatments = data.frame(
      treatment = c("avoid_sickness", "avoid_death", "extend_life"), ceiling = 0.9, scale = 1,
      weight = 1
    )
  ))
}

sound_calls <- rlang::exprs(
  acceptability_curve(draws, c(1, 5)),
  added_income(60, 2, 20, 50),
  age_bands(c(18, 40), c(2, 3)),
  allocate(cases, 15),
  allocate_draws(draws, 4, programme = strategy),
  allocate_equity(bids, regions, 4, 10),
  allocate_years(data.frame(programme = 1:2, year = 1, cost = 3:4, effect = 5), c(4, 4)),
  appraise(cases, 15),
  benefit_package(cases, effect, c(cost = 15)),
  bootstrap_trial(data.frame(arm = rep(1:2, 3), cost = c(1, 4), effect = 1:2), draws = 20),
  budget_app(cases),
  budget_curve(cases),
  certainty_equivalents(study, level, ce, 50, by = "id"),
  check_axioms(
    function(quality, lifetime, reference) sum(quality * lifetime), size = 3, trials = 10
  ),
  combine_treatments(data.frame(age = c(30, 35), untreated = 5, treated = 10)),
  compare_health(lives, q, t, r),
  compare_methods(study, level, dm, ce, 50, "id"),
  continuity_correction(0.03, "end"),
  convert_rate(0.03, to = "per_cycle", cycles = 12),
  cost_reduction(10, rbind(c(6, 4)), c(0.5, 0.5), 5),
  country_life_table("Japan"),
  daly(0.5, 60, 80),
  direct_method(study, level, dm, 50, by = "id"),
  discount_constant(0.03),
  discount_curve(c(10, 30), c(1, 2)),
  discount_exponential(0.03),
  discount_factor(10, 0.03),
  discount_green_book(),
  discount_hyperbolic(0.03),
  discount_measured(curve),
  discount_power(0.5),
  discount_quasi_hyperbolic(0.8, 0.03),
  discount_stepped(c(0.035, 0.03), c(0, 30)),
  discount_survey(tempfile()),
  discounted_years(10, 0.03),
  draws_table(draws),
  ede(c(60, 70), 2),
  elicit_discounting(function(first, second) 1 + (diff(first) < diff(second))),
  equal_losses(spells, from, to, 0.03, quality = q),
  equal_periods(spells, from, to),
  equity_impact(bids, regions, c(0, 10)),
  equivalent_years(10, 0.03),
  evpi_curve(draws, c(1, 5)),
  fit_discount(data.frame(time = c(0, 7, 16, 29, 50), utility = 0:4 / 4)),
  gain_range(cases, age, 3, 7, 8, 12),
  haly(0.5, 60, 80, 0.5),
  health_impact(data.frame(age = c(30, 60), hazard_ratio = 0.8, duration = 5), table),
  icer_table(cases),
  implied_rate(20, 0.5, 50),
  life_expectancy(table, 30),
  life_extension_value(table, 30, 7),
  life_gain(30, 5, 15),
  life_table(rates),
  life_year_value(4, 3),
  net_benefit(100, 1, 200),
  one_way(data.frame(parameter = "x", base = 1, low = 0, high = 3), function(p) 2 - p[[1]]),
  pairwise_acceptability(draws, c(1, 5), "a"),
  pairwise_comparison(draws, "a"),
  population_gain(table),
  population_health(lives, q, t, r),
  present_value(lives, r, t, 0.03),
  profile_gain(lives, q, t, age = 30),
  qaly(0.5, 10),
  qaly_auc(lives, q, t),
  qaly_profile(lives, q, t),
  qaly_shortfall(table, 30, 2, quality = 0.8),
  qaly_value(table, 30, 7, 0.8),
  quality_norms(60, "female"),
  quality_path(50, 0.02),
  quality_scenarios(),
  read_data(file),
  read_life_table(file),
  regret_table(appraisal),
  scale_to_vsl(table, 30, 1, 300),
  spread_gain(cases, effect),
  switching_values(cases, 15),
  tie_rate(3.6, 56.8, 6, 69.5),
  treatment_plan(
    c(healthy_sick = 0.2, healthy_dead = 0.1, sick_dead = 0.3),
    c(healthy = 1, sick = 0.6, dead = 0),
    treatments, 1, 2
  ),
  tto_utility(8, 10),
  value_by_age(table, c(30, 40), 7, 0.8),
  vsl(table, 30, 7),
  write_report(cases, tempfile(fileext = ".html")),
  yld(0.5, 10),
  yll(30)
)
names(sound_calls) <- vapply(sound_calls, rlang::call_name, "")

# The call's value or its lifeyears_error, without our own warnings and messages.
quiet_outcome <- function(call, inputs) {
  withCallingHandlers(
    tryCatch(eval(call, inputs), lifeyears_error = identity),
    lifeyears_warning = function(w) invokeRestart("muffleWarning"),
    lifeyears_message = function(m) invokeRestart("muffleMessage")
  )
}

# Printing an app runs it, so apps meet bad input in their own tests.
runnable_exports <- function() {
  apps <- c("budget_app", "discount_survey")
  need_glpk <- c("allocate_years", "benefit_package")
  setdiff(names(sound_calls), c(apps, if (!rlang::is_installed("Rglpk")) need_glpk))
}
