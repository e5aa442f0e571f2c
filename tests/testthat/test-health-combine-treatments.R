test_that("no way of splitting a treatment changes its score", {
  withr::local_seed(1)
  split <- do.call(rbind, lapply(1:20, function(person) {
    ends <- c(35, sort(stats::runif(person - 1, 35, 45)), 45)
    age <- c(30, stats::runif(person - 1, 30, ends[-c(1, person + 1)]))
    data.frame(person, age, untreated = ends[-(person + 1)] - age, treated = ends[-1] - age)
  }))
  split <- split[sample(nrow(split)), ]
  for (measure in gain_measures) {
    joint <- combine_treatments(split, "person", measure = measure)
    expect_equal(joint$gain, rep(life_gain(30, 5, 15, measure), 20))
  }
  expect_identical(joint$treatments, 1:20)
})

test_that("overlaps count once, and gaps not at all", {
  joint <- function(age, untreated, treated) {
    unname(unlist(combine_treatments(data.frame(age, untreated, treated))))
  }
  expect_equal(joint(c(35, 30), 0, c(12, 10)), c(2, 30, 0, 17, sqrt(17 / 47)))
  expect_equal(joint(c(30, 30), 5, 15), c(2, 30, 5, 15, sqrt(10 / 45)))
  expect_equal(joint(c(30, 60), 0, c(2, 3)), c(2, 30, 28, 33, sqrt(5 / 63)))
  expect_equal(joint(c(30, 60), c(5, 20), c(15, 20)), c(2, 30, 5, 15, sqrt(10 / 45)))
  expect_equal(joint(30, 5, 5), c(1, 30, 5, 5, 0))
  expect_refused(joint(30, 5, c(6, 4)), "at least `untreated`.*row 2")
})
