test_that("both sexes are the sum of the two, and live between them", {
  people <- tapply(japan_life$people, japan_life$sex, sum)
  expect_equal(people[["both"]], people[["female"]] + people[["male"]])
  years <- life_expectancy(life_table(japan_life, by = "sex"), 0, sex = "both")
  expect_near(years, mean(c(81.56, 87.71)), 0.02)
})
