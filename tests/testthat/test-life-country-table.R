test_that("life expectancy at birth is the United Nations' own", {
  # World Population Prospects 2019, men and then women.
  published <- list(
    Japan = c(81.28, 87.47),
    India = c(68.11, 70.53),
    Brazil = c(71.9, 79.27),
    Malawi = c(60.29, 66.57)
  )
  table <- country_life_table(names(published))
  for (country in names(published)) {
    years <- life_expectancy(table, 0, country = country, sex = c("male", "female"))
    expect_near(years, published[[country]], 0.05)
  }
  dutch <- country_life_table("netherlands", "2000-2005")
  expect_near(life_expectancy(dutch, 0, sex = "male"), 76.24, 0.01)
})

test_that("every country has a table for each sex, with its population", {
  table <- country_life_table(unique(un_mortality$country))
  expect_equal(nrow(summary(table)), 402)
  expect_near(sum(table$people) / 1e9, 7.79, 0.01)
})

test_that("an unknown country or period is refused with a hint", {
  expect_refused(country_life_table("Vietnam"), "Did you mean \"Viet Nam\"")
  expect_refused(country_life_table("UK"), "Did you mean \"United Kingdom\"")
  expect_refused(country_life_table("South Korea"), "\"Republic of Korea\"")
  expect_refused(country_life_table(""), "`country` must be a name")
  expect_refused(country_life_table(NA), "`country`")
  expect_refused(country_life_table("Japan", "2000-2005"), "only the Netherlands")
  expect_refused(country_life_table("Japan", "1990"), "`period`")
})
