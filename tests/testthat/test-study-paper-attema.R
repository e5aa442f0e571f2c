# The script holds the printed values, and vignette("attema") lists the same results.
paper <- new.env(parent = globalenv())
sys.source(system.file("papers", "attema.R", package = "lifeyears", mustWork = TRUE), paper)

for (name in names(paper$results)) {
  test_that(paste("Attema", name), {
    result <- paper$results[[name]]
    expect_near(result$ours, result$expected, result$within)
  })
}

test_that("the medians are those of the closed form, as the vignette types them", {
  expect_equal(paper$medians, paper_medians)
  expect_near(paper$medians$dm, c(3.51, 6.54, 15.09, 27.43, 35.38), 0.005)
  expect_near(paper$medians$ce, c(1.48, 3.47, 11.56, 22.98, 33.63), 0.005)
})

test_that("the printed area formula is 50/16 too high for any curve", {
  times <- paper$medians[c("ce", "dm")]
  expect_near(vapply(times, paper$printed_area, 1) - paper$fits$area[1:2], rep(50 / 16, 2), 1e-10)
})
