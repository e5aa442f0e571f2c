result <- new_result(data.frame(x = 1:3), "test", "A title", summary = data.frame(total = 6))
shows_whole <- function(x) identical(summary(x), data.frame(total = 6))

test_that("only the whole result shows its summary", {
  expect_true(shows_whole(result))
  expect_true(shows_whole(unserialize(serialize(result, NULL))))
  expect_true(shows_whole(`$<-`(result, "note", "added")))
  expect_identical(result[1:2, , drop = FALSE], data.frame(x = 1:2))
  expect_false(shows_whole(rbind(result, result)))
  expect_false(shows_whole(`$<-`(result, "x", 0L)))
  expect_match(printed(result), "A title")
})

test_that("dplyr's verbs cannot carry the summary onto a part", {
  skip_if_not_installed("dplyr")
  part <- dplyr::filter(result, x > 1)
  expect_false(shows_whole(part))
  expect_no_match(printed(part), "A title")
  expect_refused(plot(part), "changed")
  expect_true(shows_whole(dplyr::mutate(result, y = 2 * x)))
})
