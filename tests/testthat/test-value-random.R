test_that("the value of a life year matches its formula in any unit of money", {
  for_each_seed(60, {
    unit <- random_scale()
    age <- seq_len(random_size(257)) - 1
    income <- abs(random_numbers(length(age))) * unit
    consumption <- (1 / 3 + abs(random_numbers(length(age)))) * unit
    quality <- random_shares(length(age))
    elasticity <- one_of(0.8, 2 / 3, 2)
    year <- life_year_value(
      age_bands(age, income), age_bands(age, consumption), age_bands(age, quality),
      elasticity = elasticity, subsistence = unit / 7
    )
    need <- elasticity * (unit / 7 / (consumption * quality^0.8))^(1 - 1 / elasticity)
    expect_close(
      predict(year, age + 0.5),
      ifelse(quality == 0, 0, income + consumption * (1 - need) / (elasticity - 1)),
      income + consumption * (1 + need)
    )
  })
})

test_that("a cost reduction is a product of matrices", {
  for_each_seed(60, {
    ages <- random_size(41)
    scenarios <- random_size(8)
    mixes <- random_size(257)
    unit <- random_scale()
    people <- abs(random_amounts(ages))
    values <- matrix(random_numbers(ages * scenarios) * unit, ages)
    share <- matrix(random_shares(mixes * scenarios), mixes)
    share[, 1] <- share[, 1] + (rowSums(share) == 0)
    share <- share / rowSums(share)
    base <- one_or_all(random_numbers(mixes)) * unit
    expect_close(
      cost_reduction(people, values, share, base),
      sum(people) * base - drop(share %*% t(people %*% values)),
      sum(people) * (abs(base) + max(abs(values)))
    )
  })
})
