test_that("predict() follows the rules of vector functions", {
  path <- quality_path(50, 0.02)
  expect_identical(predict(path, c(40, NA)), c(1, NA))
  expect_identical(predict(path, NA), NA_real_)
  expect_identical(predict(path, numeric()), numeric())
  expect_refused(predict(path, -1), "`age` must be at least 0")
  expect_refused(predict(path, "old"), "`age` must be numbers")
  expect_refused(predict(path), "`age` is required")
})

test_that("profiles are plain values that survive saving", {
  year <- scale_to_vsl(japan_table(), 40, japan_year(quality = quality_scenarios()$SCN4), 300)
  expect_false(any(rapply(unclass(year), is.function)))
  copy <- unserialize(serialize(year, NULL))
  expect_identical(predict(copy, 20:110), predict(year, 20:110))
})

test_that("an edited profile is refused", {
  path <- quality_path(50, 0.02)
  path$from <- numeric()
  expect_refused(predict(path, 60), "was edited")
  expect_refused(print(path), "was edited")
  expect_refused(vsl(japan_table(), 60, path), "was edited")
  expect_refused(life_year_value(1, 1, path), "`quality` was edited")
})

test_that("a profile plots its values", {
  line <- expect_plots(quality_path(50, 0.02), age = c(40, 60))[[1]]
  expect_equal(line$y, c(1, 0.98^10))
  expect_equal(unique(expect_plots(age_bands(c(18, 40), c(2, 3)))[[1]]$y), c(2, 3))
})

test_that("a profile shares no memory with what it was made from, or with its own record", {
  stretches <- data.table::data.table(from = c(50, 70))
  path <- quality_path(stretches$from, c(0.02, 0))
  data.table::set(stretches, 1L, "from", 20)
  expect_equal(predict(path, 60), 0.98^10)
  data.table::set(data.table::setDT(list(from = path$from)), 1L, "from", 20)
  expect_refused(predict(path, 60), "was edited")
})
