# The script holds the printed values and is the code of vignette("colignatus").
paper <- new.env(parent = globalenv())
sys.source(system.file("papers", "colignatus.R", package = "lifeyears", mustWork = TRUE), paper)
results <- paper$record$results

test_that("the whole paper is compared, and few results fall short of their printed digits", {
  status <- vapply(results, function(result) result$status, "")
  expect_equal(c(table(status)), c(approached = 4, corrected = 4, reproduced = 31))
})

for (name in names(results)) {
  test_that(paste("Colignatus", name), {
    result <- results[[name]]
    expect_lte(max(abs(result$ours - result$expected) / result$within), 1 + 1e-9)
  })
}
