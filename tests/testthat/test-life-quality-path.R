area_by_quadrature <- function(path) {
  edges <- c(0, path$breaks)
  part <- function(a, b) integrate(function(age) predict(path, age), a, b, rel.tol = 1e-12)$value
  sum(mapply(part, head(edges, -1), edges[-1]))
}

test_that("the four scenarios are as the paper words them", {
  ages <- c(30, 40, 50, 60, 70, 80)
  quality <- lapply(quality_scenarios(drop = 0.3), predict, ages)
  expect_equal(quality$SCN1, 0.98^c(0, 0, 0, 10, 20, 30))
  expect_equal(quality$SCN2, 0.99^c(0, 0, 0, 10, 20, 30))
  expect_equal(quality$SCN3, 0.99^c(0, 10, 20, 20, 20, 30))
  expect_equal(quality$SCN4, c(1, 1, 1, 1, 0.7 * 0.99^c(10, 20)))
})

test_that("the scenarios have the area of the first", {
  area <- 50 + (0.98^50 - 1) / log(0.98)
  expect_near(lapply(quality_scenarios(), area_by_quadrature), rep(area, 4), 1e-9)
  linear <- quality_scenarios(shape = "linear")
  expect_near(lapply(linear, area_by_quadrature), rep(75, 4), 1e-9)
  expect_equal(linear$SCN2$end, 150 - sqrt(5000))
  expect_refused(quality_scenarios(drop = 0.9), "SCN4 cannot match")
})

test_that("a linear path ends where it reaches 0", {
  path <- quality_path(c(40, 60), c(0, 0.02), c(0.1, 0.2), "linear", start = 0.9)
  expect_equal(path$end, 90)
  expect_equal(predict(path, c(40, 41, 60, 70, 90, 95)), c(0.9, 0.8, 0.8, 0.4, 0, 0))
  expect_identical(quality_path(30, drop = 0.6, shape = "linear", start = 0.5)$end, 30)
  expect_equal(quality_path(c(10, 50), c(0.1, -0.5), shape = "linear")$end, 20)
  expect_match(printed(path), "0 from age 90, and its area is 61 years")
})

test_that("random paths reach the area asked for", {
  withr::local_seed(6)
  for (i in 1:20) {
    area <- runif(1, 5, 55)
    path <- quality_path(
      sort(runif(3, 30, 80)), runif(3, 0, 0.005), runif(3, 0, 0.05),
      sample(c("compound", "linear"), 1), runif(1, 0.9, 1),
      area = area
    )
    expect_near(area_by_quadrature(path), area, 1e-9)
  }
})

test_that("a recovery is allowed up to full health", {
  path <- quality_path(c(60, 61), c(-1, 0), c(0.5, 0))
  expect_equal(predict(path, c(60.5, 70)), c(sqrt(0.5), 1))
  expect_refused(quality_path(c(60, 62), c(-1, 0), c(0.5, 0)), "at most 1.*age 60")
  expect_refused(quality_path(60, -0.001, 0.5), "at most 1")
  expect_refused(quality_path(60, drop = -0.1), "at most 1")
})

test_that("bad paths are refused", {
  expect_refused(quality_path(50, start = 1.1), "`start` must be above 0 and at most 1")
  expect_refused(quality_path(50, 2), "for 2%, write 0.02")
  expect_refused(quality_path(c(50, 40)), "`from` must rise")
  expect_refused(quality_path(c(50, 60), c(0, 0, 0)), "`decline` must have 1 value")
  expect_refused(quality_path(50, 0.5, area = 60), "this path holds 51.44")
  expect_refused(quality_path(50, end = 90, area = 60), "not both")
  expect_refused(quality_path(50, area = quality_path(50, 0.02)), "never ends")
})
