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

test_that("a change in place ends the whole, and reaches nothing else", {
  for (rows in c(3, 1e5 + 1)) {
    x <- as.double(rows:1)
    make <- function() {
      frame <- input_rows_with(new_frame(list(x = x)))
      frame <- with_columns(frame, twin = frame$x, other = -x)
      new_result(frame, "test", "A title", summary = frame["x"], x = frame$x, input = x)
    }
    sorted <- make()
    intact <- sorted[seq_len(rows), ]
    data.table::setorder(sorted, x)
    expect_false(is_whole_result(sorted))
    expect_identical(sorted$twin, rev(x))
    expect_identical(sorted$x, rev(x))
    expect_true(is_whole_result(intact))
    data.table::setorder(summary(intact), x)
    expect_identical(summary(intact)$x, x)
    expect_identical(result_details(intact)[c("x", "input")], list(x = x, input = x))
    expect_false(is_whole_result(data.table::set(make(), 2L, "other", 0)))
    expect_false(is_whole_result(data.table::setnames(make(), c("other", "twin", "x"))))
  }
})

test_that("fingerprints tell values apart, and nothing else", {
  prints <- function(...) .Call(ly_fingerprints, list(...))
  expect_identical(
    prints(0, NA_real_, NaN, "caf\u00e9", 1:3),
    prints(-0, NA_real_ + 1, -NaN, iconv("caf\u00e9", "UTF-8", "latin1"), c(1L, 2L, 3L))
  )
  different <- prints(
    c(1, 2), c(2, 1), c(-1, -2), c(1, 2, 0), 1:2, c(1L, 2L, 0L), NA_real_, NaN, NA, NA_character_,
    "NA", c("ab", "c"), c("a", "bc"), factor(c("a", "b")), factor(c("a", "c")), list(1, 2),
    list(2, 1), 1i, 2i, as.raw(1), as.raw(2), matrix(1:2), NULL, list(sum)
  )
  expect_identical(anyDuplicated(different), 0L)
  signs <- as.matrix(expand.grid(rep(list(c(-1, 1)), 12)))
  expect_identical(anyDuplicated(.Call(ly_fingerprints, split(signs, row(signs)))), 0L)
})
