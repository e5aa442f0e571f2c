# The figures of vignette("tanizawa") for ordinary ageing, against the paper's equations 1 to 3
# summed in hundredths of a year.
tanizawa_twin <- function(age, elasticity = 0.8, subsistence = 0.1) {
  table <- as.data.frame(japan_table())
  alive <- stats::approxfun(table$age, table$lx)
  banded <- function(bands, values, at) {
    values[findInterval(at, c(0, as.numeric(substr(bands[-1], 1, 2))))] / 1e6
  }
  spending <- function(at) banded(japan_consumption$age, japan_consumption$consumption, at)
  time <- seq(age + 0.005, 100, 0.01)
  ratio <- subsistence * spending(50) / spending(time)
  surplus <- (1 - elasticity * ratio^(1 - 1 / elasticity)) / (elasticity - 1)
  year <- banded(japan_pay$age, japan_pay$pay, time) + surplus * spending(time)
  worth <- function(survivors) sum(exp(-0.01 * (time - age)) * year * survivors) / alive(age) / 100
  later <- worth(alive(pmax(time - 1, age)) - alive(time))
  c(vsl = worth(alive(time)), qaly_value = later / 0.98^max(age - 50, 0))
}

ordinary_year <- function(...) {
  ageing <- quality_path(from = 50, decline = 0.02)
  japan_year(quality = quality_scenarios(end = 100)$SCN1, reference_quality = ageing, ...)
}

test_that("our column of Tanizawa's table 1 follows from the paper's equations", {
  ages <- seq(20, 80, 10)
  values <- value_by_age(japan_table(), ages, ordinary_year(), quality_scenarios(end = 100)["SCN1"])
  twin <- vapply(ages, tanizawa_twin, numeric(2))
  expect_equal(values$vsl, twin["vsl", ], tolerance = 1e-5)
  expect_equal(values$qaly_value, twin["qaly_value", ], tolerance = 1e-5)
})

test_that("the level turns on the elasticity and on subsistence, as the vignette shows", {
  at_50 <- japan_consumption$consumption[japan_consumption$age == "50-59"] / 1e6
  for (case in list(c(0.7, 0.1), c(0.9, 0.1), c(0.8, 0.05), c(0.8, 0.2))) {
    year <- ordinary_year(elasticity = case[1], subsistence = case[2] * at_50)
    twin <- tanizawa_twin(20, case[1], case[2])
    expect_equal(vsl(japan_table(), 20, year), twin[["vsl"]], tolerance = 1e-5)
  }
})
