steady <- life_table(data.frame(age = 0, mx = 0.05), close = "constant_hazard")
# Sight gains 0.2 of 20 years and no life; rescue gains a tenth of a life, and so 2 years.
services <- data.frame(
  programme = c("sight", "rescue"), age = 40, untreated_risk = c(0, 0.1), treated_risk = 0,
  untreated_quality = c(0.8, 1), treated_quality = 1, cost = 1
)
impact <- health_impact(services, steady, discount = 0)
funded <- function(appraisal) appraisal$programme[appraisal$share == 1]

test_that("a health impact is appraised under its own measures, also after a merge", {
  appraisal <- appraise(impact, 1)
  expect_identical(summary(appraisal)$measure, impact_measures[1:6])
  expect_identical(funded(appraisal), services$programme[c(2, 2, 1, 1, 1, 2)])
  expect_equal(regret_table(appraisal)$regret[1:6], c(0, 0, 0.5, 0.5, 1 - 0.851 / 2, 0))
  totals <- health_impact(services, steady, discount = 0, by = "programme")
  merged <- merge(totals, services[c("programme", "cost")])
  expect_equal(summary(appraise(merged, 1)), summary(appraisal))
  expect_identical(funded(appraise(impact, 1, measures = c("qalys", "lives"))), services$programme)
  expect_plots(appraisal)
})

test_that("any columns serve as gains, under their own names or others", {
  own <- data.frame(programme = c("a", "b"), cost = 1, mine = 1:2, yours = c(2, -1))
  appraisal <- appraise(own, 1, gains = c("Mine", agency = "yours"))
  expect_identical(summary(appraisal)$measure, c("mine", "agency"))
  expect_identical(funded(appraisal), c("b", "a"))
  expect_identical(appraisal$cost_per_gain, c(1, 0.5, 0.5, NA))
  expect_refused(appraise(own, 1, gains = "theirs"), "gains.*no column \"theirs\"")
  expect_refused(appraise(own, 1, gains = c("mine", "mine")), "twice")
  expect_refused(appraise(own, 1, gains = mine), "gains.*mine")
  expect_identical(funded(appraise(impact, 1, measures = "QALYs")), "sight")
  expect_refused(appraise(own, 1, gains = 3), "names of one or more columns")
  expect_refused(appraise(transform(own, mine = c(1, NA)), 1, gains = "mine"), "mine.*row 2")
})

test_that("arguments that the gains leave unused, and split programmes, give warnings", {
  expect_warning(appraise(impact, 1, discount = 0.05), "`discount` is not used")
  twice <- health_impact(services[c(1, 1, 2), ], steady)
  expect_warning(appraise(twice, 1), "repeats.*`by`")
  expect_no_warning(appraise(twice, 1, gains = "qalys"))
})

test_that("a long appraisal has each measure's own plan, on any number of threads", {
  skip_on_cran()
  set.seed(1)
  long <- data.frame(cost = rlnorm(4e4), matrix(rlnorm(2e5), ncol = 5))
  appraisal <- function() appraise(long, 5000, gains = names(long)[-1])
  expect_same_on_any_threads(appraisal)
  shares <- lapply(unname(long[-1]), function(gain) allocate(long, 5000, effect = gain)$share)
  expect_identical(appraisal()$share, unlist(shares))
  expect_identical(appraisal()$cost_per_gain, long$cost / unlist(long[-1], use.names = FALSE))
})

test_that("an appraisal keeps its life table and its columns for a report", {
  bids <- data.frame(age = c(1, 40), hazard_ratio = 0.9, price = c(4, 3), group = "a")
  impact <- health_impact(bids, country_life_table("Malawi"))
  stated <- stated_in(appraise(impact, 5, cost = price, exclusive = "group"))
  expect_match(stated[["Life table"]], "^country Malawi; .*ages 0 to 100[+]$")
  expect_identical(stated[c("Costs", "Alternatives")], c(Costs = "price", Alternatives = "group"))
  expect_false("Must be funded" %in% names(stated))
})
