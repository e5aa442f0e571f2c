uk <- country_life_table("United Kingdom")
sexes <- c("male", "female", "male")
ages <- c(0, 40.5, 80)

# Calls `f` for each person alone, with a function of age that has their sex built in.
one_by_one <- function(f, weight) {
  unname(mapply(function(age, sex) f(age, sex, function(x) weight(x, sex)), ages, sexes))
}

test_that("a function of age gets the keys that it names", {
  weight <- function(age, sex) c(female = 0.9, male = 0.6)[sex] - age / 1000
  calls <- list(
    function(age, sex, f) life_expectancy(uk, age, sex = sex, quality = f, discount = 0.03),
    function(age, sex, f) life_expectancy(uk, age, sex = sex, quality = f, timing = "start"),
    function(age, sex, f) qaly_shortfall(uk, age, 1, sex = sex, quality = f)$expected,
    function(age, sex, f) vsl(uk, age, f, sex = sex),
    function(age, sex, f) qaly_value(uk, age, f, f, sex = sex),
    function(age, sex, f) vsl(uk, age, life_year_value(4, 3, quality = f), sex = sex),
    function(age, sex, f) value_by_age(uk, age, f, f, sex = sex)$qaly_value
  )
  for (f in calls) expect_equal(f(ages, sexes, weight), one_by_one(f, weight))
  scaled <- scale_to_vsl(uk, 40, weight, 300, sex = "male")
  expect_equal(vsl(uk, 40, scaled, sex = "male"), 300)
})

test_that("keys come as text, by name and as long as the ages", {
  rates <- expand.grid(age = 0:1, Sex = c("male", "female"), year = c(2000, 2010))
  table <- life_table(cbind(rates, qx = c(0, 1)), by = c("Sex", "year"), close = "truncate")
  weight <- function(year, age, sex, scale = 1) {
    stopifnot(length(sex) == length(age), length(year) == length(age))
    scale * c(female = 1, male = 0.5)[sex] * (year - 2000) / 10
  }
  found <- life_expectancy(table, 0, sex = sexes, year = c(2010, 2010, 2000), quality = weight)
  expect_equal(found, c(0.75, 1.5, 0))
})

test_that("a required argument that is no key is named, with mends that work", {
  men <- as.data.frame(uk)[uk$sex == "male", c("age", "sex", "mx")]
  plain <- life_table(men)
  expect_error(
    life_expectancy(plain, 60, quality = quality_norms), "needs `sex`.*f\\(age, sex = ",
    class = "lifeyears_error"
  )
  expect_equal(
    life_expectancy(plain, 60, quality = function(age) quality_norms(age, sex = "male")),
    life_expectancy(life_table(men, by = "sex"), 60, quality = quality_norms)
  )
  unused <- function(age, other) rep(0.5, length(age))
  expect_equal(life_expectancy(plain, 60, quality = unused), life_expectancy(plain, 60) / 2)
})
