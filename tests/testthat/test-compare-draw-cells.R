cells_of <- function(data, by = NULL, ...) {
  draw_cells(data$draw, data$option, group_rows(data, by), ...)
}
uneven <- rbind(
  expand.grid(option = c("a", "b", "c"), draw = 1:4, sex = "f", stringsAsFactors = FALSE),
  expand.grid(option = c("b", "d"), draw = c(0.5, 3, 1e9), sex = "m", stringsAsFactors = FALSE)
)

test_that("cells are found in any row order, where groups differ in options and draws", {
  shuffled <- uneven[withr::with_seed(1, sample(18)), ]
  cells <- cells_of(shuffled, "sex")
  expect_identical(cells$rows, order(shuffled$sex, shuffled$draw, shuffled$option))
  expect_identical(cells[-1], list(start = c(0L, 12L, 18L), options = 3:2, draws = 4:3))
  expect_identical(shuffled$draw[cell_rows(cells, 2)[2, ]], c(0.5, 3, 1e9))
  expect_identical(shuffled$option[option_rows(cells)], c("a", "b", "c", "b", "d"))
})

test_that("an incomplete draw is refused by name", {
  error <- expect_refused(cells_of(uneven[-16, ], "sex"), 'Draw 3 lacks "d" for sex = "m"')
  expect_identical(error$rows, 15L)
  expect_refused(
    cells_of(uneven[c(1:4, 7:11), ], args = c("run", "programme")),
    'Each `run` .* every `programme`.*Draw 2 lacks "b", "c".* 1 more draw is incomplete'
  )
})

test_that("a repeated draw is refused by name, even where the number of rows is right", {
  expect_refused(cells_of(uneven[c(1:4, 4, 6), ]), 'Draw 2 repeats "a". See rows 4, 5')
  expect_refused(cells_of(uneven[c(1:18, 18), ], "sex"), 'repeats "d" for sex = "m"')
  expect_refused(cells_of(data.frame(draw = c(1, 1), option = "{a")), 'repeats "\\{a"')
  expect_refused(cells_of(uneven), "subgroups in `by`")
  expect_refused(cells_of(data.frame(draw = c(1, NA), option = 1)), "`draw` must not be missing")
})
