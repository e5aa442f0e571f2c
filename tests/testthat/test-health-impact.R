# Everyone is in the open interval, so survival is exp(-0.05 t) and the measures have closed forms.
steady <- life_table(data.frame(age = 0, mx = 0.05), close = "constant_hazard")
japan <- life_table(japan_life, by = "sex")
on_steady <- function(..., discount = 0) {
  health_impact(data.frame(age = 40, ...), steady, discount = discount)
}

test_that("a constant hazard gives the closed forms", {
  impact <- on_steady(people = 10, hazard_ratio = 0.8, discount = discount_exponential(0.03))
  expect_equal(impact$life_years, 10 * (1 / 0.07 - 1 / 0.08))
  expect_equal(c(impact$lives, impact$evlys), c(2, 0.851 * impact$life_years))
  score <- function(t) 0.01 * exp(-0.05 * t) * sqrt(25 / (65 + t))
  expect_equal(impact$unit_sqrt, 10 * integrate(score, 0, Inf, rel.tol = 1e-10)$value)
  cure <- on_steady(hazard_ratio = 0, duration = 3)
  expect_equal(c(cure$lives, cure$life_years), c(1 - exp(-0.15), 3))
  sight <- on_steady(untreated_quality = 0.8, treated_quality = 0.9, delay = 2, smr = 2)
  expect_near(sight[impact_measures[1:6]], c(0, 0, 1, 1, 1, 0) * exp(-0.2), 1e-9)
})

test_that("no effect is exactly 0, and a tiny one keeps its digits", {
  none <- health_impact(data.frame(age = c(0, 33.3, 120), hazard_ratio = 1, smr = 1.7), japan)
  expect_identical(unlist(none[impact_measures[1:6]], use.names = FALSE), numeric(18))
  tiny <- on_steady(untreated_risk = 1e-15, treated_risk = 0)
  expect_equal(tiny$life_years / 1e-15, 20)
})

test_that("a vast ratio ends life at once, or within its year of age", {
  expect_equal(on_steady(hazard_ratio = 1e6)$life_years, 20 / 1e6 - 20)
  years <- life_table(data.frame(age = 0:9, qx = 0.1), close = "truncate")
  harm <- health_impact(data.frame(age = 0, hazard_ratio = 1e6), years, discount = 0)
  expect_equal(harm$life_years, 0.5 - 0.95 * sum(0.9^(0:9)))
  expect_true(harm$unit_sqrt < 0 && harm$unit_sqrt > harm$lives)
})

test_that("a life saved at once is Colignatus's case, and is worth the VSL", {
  saved <- data.frame(age = c(0, 40.3, 115), sex = "male", untreated_risk = 1, treated_risk = 0)
  years <- life_expectancy(japan, saved$age, sex = "male")
  wage <- age_bands(c(0, 20.5, 65), c(1, 5, 3))
  impact <- health_impact(saved, japan, value = wage, discount = 0.02)
  expect_equal(impact$unit_sqrt, life_gain(saved$age, 0, years))
  expect_equal(impact$money, vsl(japan, saved$age, wage, sex = "male", discount = 0.02))
  expect_equal(impact$lives, rep(1, 3))
})

test_that("a ratio for life is the rebuilt table, also on an abridged one", {
  tripled <- life_table(japan, qx = 1 - (1 - qx)^3)
  rows <- data.frame(age = c(0, 61.5), sex = "female", hazard_ratio = 3)
  years <- function(table) life_expectancy(table, rows$age, sex = "female")
  expect_equal(health_impact(rows, japan, discount = 0)$life_years, years(tripled) - years(japan))
  kenya <- country_life_table("Kenya")
  child <- data.frame(age = 2, sex = "male", untreated_risk = 1, treated_risk = 0)
  expect_equal(
    health_impact(child, kenya, timing = "start")$qalys,
    life_expectancy(kenya, 2, sex = "male", discount = 0.03, timing = "start")
  )
})

test_that("a fixed age of death as the reference changes nothing, under any discounting", {
  rows <- data.frame(
    age = c(3, 50.5), hazard_ratio = 0.7, duration = 9, treated_risk = 0.01, untreated_quality = 0.8
  )
  for (timing in names(timing_offsets)) {
    for (discount in list(0.03, discount_green_book(), discount_curve(c(10, 400), c(9, 99)))) {
      dalys <- function(...) {
        health_impact(rows, japan, discount = discount, timing = timing, ...)$dalys
      }
      expect_equal(dalys(reference = function(age) 250 - age), dalys())
    }
  }
})

test_that("a reference table is matched by sex, and one of another country serves", {
  saved <- data.frame(age = 30, sex = c("male", "female"), untreated_risk = 1, treated_risk = 0)
  kenya <- country_life_table("Kenya")
  at_once <- function(reference) {
    health_impact(saved, kenya, reference = reference, discount = 0, horizon = 0)$dalys
  }
  longest <- country_life_table("Japan")
  expect_equal(at_once(longest), life_expectancy(longest, 30, sex = saved$sex), tolerance = 1e-8)
  expect_refused(at_once(country_life_table(c("Japan", "Peru"))), "reference.*differ by")
  expect_refused(at_once(japan[japan$age >= 50, ]), "starts at age 50")
  expect_equal(at_once(function(age) 80 - age), c(50, 50))
  expect_refused(at_once(function(age) 20 - age), "reference.*at least 0.*pmax")
  expect_refused(at_once(80), "life table or a function")
})

test_that("the sexes mix by a share, or as the table's survivors do", {
  gain <- function(...) {
    health_impact(data.frame(age = 80, hazard_ratio = 0.9, ...), japan, norms = quality_norms)$qalys
  }
  each <- gain(sex = c("female", "male"))
  alive <- with(japan[japan$age == 80, ], lx[match(c("female", "male"), sex)])
  expect_identical(gain(sex = factor(c("F", "Men "))), each)
  expect_equal(gain(women = 0.3), sum(c(0.3, 0.7) * each))
  expect_equal(gain(), sum(alive * each) / sum(alive))
  expect_equal(gain(sex = c("male", "Both", NA), women = c(NA, NA, 1)), c(each[2], gain(), each[1]))
  expect_refused(gain(sex = "male", women = 0.5), "women.*has a `sex`")
  expect_refused(gain(sex = c("male", NA)), "sex.*missing.*row 2.*both")
  expect_warning(gain(gender = "male"), "gender.*not used")
})

test_that("a column of the table serves as norms, and other keys come from columns", {
  table <- transform(japan, norm = ifelse(sex == "male", 0.5, 0.25))
  rows <- data.frame(age = 70, sex = c("male", "female"), hazard_ratio = 0.5)
  impact <- health_impact(rows, table, norms = norm)
  expect_equal(impact$qalys, impact$life_years * c(0.5, 0.25))
  two <- country_life_table(c("Japan", "Peru"))
  expect_refused(health_impact(rows, two), "needs a column \"country\"")
  expect_identical(
    health_impact(cbind(rows, Country = "Peru"), two)$qalys,
    health_impact(rows, country_life_table("Peru"))$qalys
  )
})

bands <- data.frame(
  programme = c("b", "a", "b"), age = c(50, 60, 70), people = c(100, 20, 3), hazard_ratio = 0.9
)

test_that("`by` adds rows up, whatever their order and the threads", {
  each <- health_impact(bands, japan, value = 2)
  totals <- health_impact(bands[3:1, ], japan, value = 2, by = "programme")
  expect_named(totals, c("programme", "people", impact_measures))
  expected <- rowsum(each[names(totals)[-1]], bands$programme)
  expect_equal(totals[-1], expected, ignore_attr = TRUE)
  expect_equal(summary(totals)$per_person[3], sum(each$qalys) / 123)
  expect_refused(health_impact(bands, japan, by = "people"), "column \"people\"")
  many <- data.frame(age = seq(0, 110, length.out = 2000), hazard_ratio = 0.8, duration = 7.5)
  expect_same_on_any_threads(function() health_impact(many, japan))
})

test_that("the print says what was used and assumed, and the plots draw", {
  impact <- health_impact(bands, japan, smr = age / 50, horizon = 20)
  expect_match(
    printed(impact),
    "3% a year.*Used: age, people, hazard_ratio, smr = age/50.*duration = Inf.*survivors.*20 years"
  )
  expect_equal(nrow(expect_plots(impact)[[1]]), 18)
  curves <- expect_plots(on_steady(hazard_ratio = 0.5, untreated_risk = 0.2, treated_risk = 0))[[1]]
  later <- curves[curves$x > 40, ]
  arm <- later$group
  expect_equal(later$y, c(100, 80)[arm] * exp(-c(0.025, 0.05)[arm] * (later$x - 40)))
  expect_plots(health_impact(data.frame(age = 1:70, hazard_ratio = 2), japan))
})

test_that("columns are found loosely, and near misses are said", {
  loose <- data.frame(Age = 40, `Hazard ratio` = 0.8, check.names = FALSE)
  expect_equal(health_impact(loose, steady, discount = 0)$life_years, 5)
  expect_warning(on_steady(treated_quality = 0.9, HR = 0.8), "hazard_ratio = \"HR\"")
  expect_warning(on_steady(hazard_ratio = 0.9, duraton = 5), "duration = NULL")
  expect_no_warning(health_impact(cbind(loose, duraton = 5), steady, duration = NULL))
  expect_warning(on_steady(hazard_ratio = 0.9, smr = 120), "smr.*percentage")
})

test_that("a bare risk or quality beside the treated one is said to be unused", {
  expect_warning(on_steady(treated_risk = 0.1, risk = 0.3), "untreated_risk = \"risk\"")
  expect_warning(on_steady(treated_risk = 0.1, control_risk = 0.3), "untreated_risk = \"control")
  expect_warning(on_steady(treated_quality = 0.9, quality = 0.7), "untreated_quality = \"quality")
  warnings <- capture_warnings(on_steady(hazard_ratio = 0.9, quality = 0.7))
  expect_length(warnings, 1)
  expect_match(warnings, "`treated_quality = \"quality")
})

test_that("bad input is refused by column and row", {
  expect_refused(on_steady(hazard_ratio = c(1, -1)), "hazard_ratio.*at least 0.*row 2")
  expect_refused(on_steady(treated_risk = c(0, 20)), "treated_risk.*row 2.*percentage")
  expect_refused(on_steady(treated_quality = 80), "treated_quality.*80%")
  expect_refused(on_steady(hazard_ratio = c(1, NA)), "hazard_ratio.*missing.*row 2")
  expect_refused(on_steady(untreated_risk = 0.1), "No column gives an effect")
  expect_refused(on_steady(hazard_ratio = c(1, 0)), "hazard_ratio.*never end.*row 2.*duration")
  expect_refused(on_steady(hazard_ratio = 1, smr = 0), "smr.*never end")
  expect_refused(on_steady(hazard_ratio = 0.5, discount = -0.1), "infinite")
  expect_refused(on_steady(hazard_ratio = 0.5, discount = discount_curve(30, 20)), "ends at 30")
  expect_refused(health_impact(bands, japan, age = age * 2), "age.*within the life table.*row 3")
  expect_refused(health_impact(cbind(bands, sex = "x"), japan), "sex.*in the life table")
  expect_refused(health_impact(bands[-2], japan), "`age` must name")
})

test_that("a heading with a unit or further words is said to be unused", {
  meant <- c(
    "Duration (years)" = "duration", duration_years = "duration", "Number of people" = "people",
    N = "people", "Delay, years" = "delay", quality_treated = "treated_quality",
    "QoL before" = "untreated_quality", baselineRisk = "untreated_risk", "SMR [ratio]" = "smr"
  )
  for (heading in names(meant)) {
    data <- stats::setNames(data.frame(40, 0.8, 0.5), c("age", "hazard_ratio", heading))
    expect_warning(health_impact(data, steady), paste0("`", meant[[heading]], "` has its default"))
  }
  data <- data.frame(age = 40, hazard_ratio = 0.8, "Sex (M/F)" = "M", check.names = FALSE)
  expect_warning(health_impact(data, japan), "M/F.*both sexes are mixed")
  expect_no_warning(on_steady(hazard_ratio = 0.8, cost_per_year = 1, life_years = 2, notes = "a"))
  expect_warning(on_steady(hazard_ratio = 0.9, smr = c(1, 150)), "smr.*percentage")
})

test_that("a blank cell is told what stands for no effect", {
  expect_refused(on_steady(hazard_ratio = c(0.8, NA)), "row 2.*no change, write 1")
  expect_refused(on_steady(hazard_ratio = 0.8, duration = c(NA, 2)), "row 1.*write Inf")
  expect_refused(on_steady(treated_quality = c(1, NA)), "row 2.*repeat `untreated_quality`")
})

test_that("a column is not taken for a setting of the whole call, and that is said", {
  data <- data.frame(age = 40, hazard_ratio = 0.8, worth = 10)
  expect_warning(health_impact(cbind(data, Horizon = 5), steady), "`horizon` has its default")
  expect_warning(health_impact(cbind(data, discount_rate = 0), steady), "`discount` has its")
  expect_no_warning(health_impact(cbind(data, horizon = 5), steady, horizon = 5))
  expect_no_warning(health_impact(cbind(data, value = 5), steady, people = value))
  expect_refused(health_impact(data, steady, value = worth), "goes by age.*worth")
  worth <- 2
  expect_equal(health_impact(data, steady, value = worth, discount = 0)$money, 10)
})

test_that("money from an earlier call is not passed off as this one's", {
  first <- health_impact(data.frame(age = 40, hazard_ratio = 0.8), steady, value = 10)
  expect_warning(health_impact(first, steady, discount = 0), "money.*kept as it is")
  expect_equal(health_impact(first, steady, discount = 0, value = 10)$money, 50)
})

test_that("any expression for no value gives no money", {
  settings <- list(discount = 0)
  impact <- health_impact(data.frame(age = 40, hazard_ratio = 0.8), steady, value = settings$value)
  expect_false("money" %in% names(impact))
  passed_on <- function(worth) health_impact(impact, steady, value = {{ worth }})
  expect_refused(passed_on(), "`value` is required")
})

test_that("functions of age need cover only the horizon", {
  data <- data.frame(age = 40, untreated_risk = 1, treated_risk = 0)
  for (horizon in c(0, 7.3, 10)) {
    half <- stats::approxfun(c(40, 40 + max(horizon, 0.01)), c(0.5, 0.5))
    impact <- health_impact(
      data, steady, norms = half, value = half, reference = half, discount = 0, horizon = horizon
    )
    dead <- 1 - exp(-0.05 * horizon)
    expect_equal(c(impact$qalys, impact$money), c(10, 10) * dead)
    expect_equal(impact$dalys, (1 - dead) / 2)
  }
})

test_that("a discount curve need cover only the window of a change in quality", {
  curve <- discount_curve(c(0, 5), c(0, 5))
  impact <- on_steady(untreated_quality = 0.5, treated_quality = 1, duration = 5, discount = curve)
  expect_equal(impact$qalys, 10 * (1 - exp(-0.25)))
  expect_refused(on_steady(hazard_ratio = c(1, 0.8), duration = 5, discount = curve), "row 2")
})

test_that("a reference table is followed within a year of high risk", {
  reference <- life_table(data.frame(age = 40:49, qx = c(0.9, rep(0, 9))), close = "truncate")
  part <- c(0, 0.5, 0.9, 0.99)
  alive <- 1 - 0.9 * part
  left <- ((1 - part) * (alive + 0.1) / 2 + 0.1 * 9) / alive
  data <- data.frame(age = 40 + part, untreated_risk = 1, treated_risk = 0)
  impact <- health_impact(data, steady, reference = reference, discount = 0, horizon = 0)
  expect_equal(impact$dalys, left, tolerance = 1e-6)
})
