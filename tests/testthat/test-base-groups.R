test_that("groups agree with split() for every kind of key", {
  set.seed(1)
  data <- data.frame(
    small = sample(5L, 60, TRUE), wide = sample(c(-1e9, 3, 1e9), 60, TRUE),
    real = sample(c(0.3, 0.1 + 0.2, 1), 60, TRUE), word = sample(letters[1:4], 60, TRUE),
    level = factor(sample(c("low", "high"), 60, TRUE), c("low", "unused", "high"))
  )
  for (by in c(as.list(names(data)), list(c("word", "small")))) {
    codes <- lapply(data[by], function(key) match(key, sort(unique(key))))
    expected <- unname(split(1:60, codes, drop = TRUE, lex.order = TRUE))
    groups <- group_rows(data, by)
    expect_identical(lapply(seq_len(groups$count), group_members, groups = groups), expected)
    expect_equal(groups$keys[group_ids(groups), , drop = FALSE], data[by], ignore_attr = TRUE)
  }
})

test_that("bad keys are refused", {
  data <- data.frame(id = c(1, NA), qalys = 1:2)
  expect_refused(group_rows(data, "id"), "`id` must not be missing.*row 2")
  expect_refused(group_rows(data, "arm"), "no column \"arm\"")
  expect_refused(group_rows(data, 1), "column names")
  expect_refused(keyed_frame(group_rows(data, "qalys"), qalys = 3:4), "rename")
})

test_that("a grouped tibble is refused unless `by` names its groups", {
  skip_if_not_installed("dplyr")
  grouped <- dplyr::group_by(data.frame(arm = 1:2, x = 1), arm)
  expect_refused(check_table(grouped), "grouped by \"arm\"")
  expect_identical(check_table(grouped, "arm"), data.frame(arm = 1:2, x = 1))
})
