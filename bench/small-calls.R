# Every vector function on single numbers, as a model's loop calls it, against one short seq().
source("bench/harness.R")

repeated <- function(call) {
  compiler::cmpfun(eval(bquote(function() for (k in 1:1000) .(call)), globalenv()))
}
yardstick <- repeated(quote(seq(1, 10, by = 0.5)))
small_call <- function(call, label = deparse1(call), target = 2) {
  compare(paste("1,000 of", label), repeated(call), yardstick, target)
}

undiscounted <- alist(
  convert_rate(0.035, "effective", "continuous"),
  convert_rate(0.035, "effective", "per_cycle", 12),
  life_gain(30, 1, 10),
  tie_rate(0, 5, 10, 20),
  net_benefit(5000, 0.4, 20000),
  implied_rate(15, 0.5, 50),
  cost_reduction(100, 5, 1, 6),
  qaly(c(well = 0.8), 10L)
)
for (call in undiscounted) small_call(call)

discounted <- alist(
  qaly(0.8, 10, discount),
  discounted_years(10, discount),
  discount_factor(3, discount),
  equivalent_years(8, discount),
  continuity_correction(discount, "end"),
  added_income(30, 1, 10, 20000, discount),
  life_gain(30, 1, 10, "discounted", discount),
  haly(0.8, 60, 80, 0.5, discount),
  daly(0.8, 60, 80, discount),
  yld(0.2, 10, 30, discount),
  yll(40, 30, discount),
  tto_utility(7, 10, discount)
)
discounts <- list(
  "a bare rate" = 0.035, constant = discount_constant(0.035), hyperbolic = discount_hyperbolic(0.1),
  stepped = discount_green_book(), curve = discount_curve(c(10, 100), c(9, 40))
)
for (kind in names(discounts)) {
  discount <- discounts[[kind]]
  for (call in discounted) small_call(call, paste0(deparse1(call), ", ", kind))
}

rows <- 1e7
age <- stats::runif(rows, 0, 90)
untreated <- stats::runif(rows, 0, 20)
treated <- stats::runif(rows, 0, 40)
compare(
  "life_gain(), unit_log, 10 million rows, against x + 0",
  function() life_gain(age, untreated, treated, "unit_log"), function() age + 0, 1 / 1.5
)
