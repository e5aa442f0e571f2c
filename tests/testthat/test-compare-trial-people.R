patients <- withr::with_seed(1, simulated_trial())
patients <- patients[order(patients$arm), ]
gappy <- patients
gappy$cost[c(1, 2, 30)] <- NA
gappy$age[3] <- NA

# In the shape of mice's long format.
imputed <- do.call(rbind, lapply(0:3, function(set) {
  filled <- if (set) transform(patients, cost = cost + 100 * set * is.na(gappy$cost)) else gappy
  cbind(.imp = set, .id = 1:45, filled)
}))
completed <- imputed[imputed$.imp > 0, ]
pooled <- function(data, ...) seeded_trial(data, imputation = ".imp", adjust_cost = "age", ...)

test_that("missing values are refused, or dropped and counted by arm", {
  expect_refused(seeded_trial(gappy), '`cost` must not be missing.*rows 1, 2, 30.*"drop"')
  expect_refused(seeded_trial(gappy[-c(1, 2, 30), ], adjust_cost = "age"), "`age` must not be")
  expect_message(
    trial <- seeded_trial(gappy, adjust_effect = "age", missing = "drop"),
    '3 in arm "a", 1 in arm "b"',
    class = "lifeyears_message"
  )
  expect_identical(trial$cost, seeded_trial(na.omit(gappy), adjust_effect = "age")$cost)
  expect_identical(summary(trial)$people, c(17L, 24L))
  expect_match(printed(trial), '3 in arm "a", 1 in arm "b"')
  gappy$arm[5] <- " "
  expect_refused(seeded_trial(gappy, missing = "drop"), "`arm` must not be missing.*row 5")
})

test_that("an arm needs two people, or two clusters", {
  expect_refused(seeded_trial(patients[1:21, ]), 'at least 2 people.*"b" has 1')
  expect_refused(seeded_trial(patients, cluster = arm), 'at least 2 clusters.*"a" has 1')
  lost <- transform(patients, effect = ifelse(arm == "a", NA, effect))
  expect_refused(seeded_trial(lost, missing = "drop"), '"a" has 0')
})

test_that("a cluster in two arms is refused, and both mends work", {
  shared <- transform(patients, site = site %% 100)
  expect_refused(seeded_trial(shared, cluster = site), "within one arm.*has 1, 2, 3, 4, 5")
  expect_identical(
    seeded_trial(shared, cluster = paste(arm, site)), seeded_trial(patients, cluster = site)
  )
  shared$site <- factor(shared$site)
  expect_equal(
    summary(seeded_trial(shared, adjust_cost = "site"))$cost, lm_means(shared, "cost", "site")
  )
})

test_that("imputed sets are averaged, and take the draws in turn", {
  trial <- pooled(completed, draws = 8)
  sets <- split(completed, completed$.imp)
  expect_equal(summary(trial)$cost, rowMeans(sapply(sets, lm_means, "cost", "age")))
  expect_identical(summary(trial)$people, c(20L, 25L))
  twins <- withr::with_seed(1, Map(lm_bootstrap, sets, c(3, 3, 2), "age"))
  expect_equal(split(trial$cost, (trial$draw - 1) %% 3 + 1), lapply(twins, `[[`, "cost"))
  expect_identical(pooled(completed[135:1, ], draws = 8), trial)
  expect_match(printed(trial), "in 3 imputed sets")
  expect_refused(pooled(completed, draws = 2), "at least the number of imputed sets, 3")
})

test_that("set 0 is left out where it is the data before imputation", {
  for (data in list(imputed, na.omit(imputed), transform(imputed, .imp = factor(.imp)))) {
    expect_message(trial <- pooled(data, missing = "drop"), "left out")
    expect_identical(trial, pooled(completed))
  }
  from_zero <- transform(completed, set = .imp - 1, .imp = NULL)
  expect_message(trial <- seeded_trial(from_zero, imputation = set), "counts as an imputed set")
  expect_match(printed(trial), "in 3 imputed sets")
})

test_that("imputed sets must hold the same people", {
  expect_refused(pooled(completed[-50, ]), "same people.*Sets 1 and 2, with 45 and 44 people")
  expect_refused(pooled(within(completed, .id[100] <- 99)), "Sets 1 and 3.*rows 10, 100")
  expect_refused(pooled(within(completed, arm[46] <- "b")[-2]), "same people")
  completed$cost[50] <- NA
  expect_refused(pooled(completed), "must not be missing.*row 50")
  expect_refused(pooled(completed, missing = "drop"), "once missing values are dropped")
})

test_that("columns that were surely meant are not passed over", {
  expect_refused(seeded_trial(completed), 'Give `imputation = ".imp"`')
  expect_warned(bootstrap_trial(cbind(patients, cluster = patients$site), draws = 1), "not used")
  stacked <- cbind(imputation = 1:3, completed[!names(completed) %in% c(".imp", ".id")])
  expect_warned(bootstrap_trial(stacked, draws = 1), "not used")
})

test_that("a factor's level of NA is no arm, cluster or set", {
  without <- function(data, column) {
    data[[column]] <- addNA(factor(replace(data[[column]], 3:4, NA)))
    data
  }
  expect_refused(seeded_trial(without(patients, "arm")), "`arm` must not be missing.*rows 3")
  expect_refused(seeded_trial(without(patients, "site"), cluster = site), "`cluster` must not be")
  expect_refused(
    seeded_trial(without(completed, ".imp"), imputation = .imp), "`imputation` must not be"
  )
})

test_that("a person with several rows gives a warning", {
  numbered <- transform(patients, ID = ave(cost, arm, FUN = seq_along))
  expect_no_warning(seeded_trial(numbered))
  expect_no_warning(seeded_trial(transform(numbered, ID = NA)))
  expect_no_warning(seeded_trial(transform(numbered, ID = "")))
  expect_warned(seeded_trial(numbered[c(1:45, 7), ]), '"ID" repeats within an arm.*row 46')
  expect_no_warning(seeded_trial(numbered[c(1:45, 7), ], cluster = paste(arm, ID)))
  expect_warned(seeded_trial(completed[names(completed) != ".imp"]), '".id" repeats')
  expect_no_warning(seeded_trial(completed, imputation = .imp))
})

test_that("mice's own object is refused with the way to its long format", {
  imputed <- structure(list(data = patients), class = "mids")
  expect_refused(bootstrap_trial(imputed), 'mice::complete.*"long".*imputation = ".imp"')
})

test_that("baseline columns are named in quotes, and hold numbers or categories", {
  expect_refused(seeded_trial(patients, adjust_cost = age), "adjust_cost.*names in quotes")
  expect_refused(seeded_trial(patients, adjust_cost = ~age), "names in quotes")
  expect_refused(seeded_trial(patients, adjust_cost = "weight"), 'no column "weight"')
  expect_refused(seeded_trial(within(patients, age[2] <- "n/a"), adjust_cost = "age"), '"n/a"')
  expect_refused(seeded_trial(within(patients, age[2] <- Inf), adjust_cost = "age"), "finite")
  expect_refused(seeded_trial(within(patients, region[2] <- ""), adjust_cost = "region"), "missing")
})
