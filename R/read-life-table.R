#' Read a life table as statistical offices publish it
#'
#' Reads the cells as [read_data()] does, finds the ages, the mortality and the keys, builds a
#' [life_table()], and holds it against the file's own life expectancy and survivors. The message
#' says what was taken for what, and how near the table came.
#'
#' @section Columns:
#' Columns are known by their numbers first, in any language. Survivors fall from a round number,
#' and they or a life expectancy show which column is `qx` or `mx`, and whether it is per 1, 100,
#' 1,000, 10,000 or 100,000. Labels, such as `q(x)`, `nMx` and "death rate", decide what the numbers
#' leave open. Life expectancy alone is enough, as are `px` alone, and deaths and population. A lone
#' column that could be `qx` or `mx` needs `mortality`, and one that could be on two scales `per`.
#'
#' Ages may be labels such as `"<1"`, `"1-4"`, `"85 and over"` and `"80 ou mais"`, or a number and a
#' word in any script. Rows for the weeks and months of the first year are set aside.
#'
#' @section Layouts:
#' * Ages down a column, or across the top.
#' * One table in several panels, or on several pages.
#' * Tables side by side under rows of headings or units, or one column for each.
#' * Tables below one another, told apart by columns or by the text above each.
#' * A row for each measure and age.
#'
#' @section Any other file:
#' `columns`, `rows` and `per` read the cells that they name, whatever stands around them. Every
#' refusal lists the file's columns and runs of ages, and shows that call: complete if the file
#' bears it out, and otherwise as a form with blanks such as `<measure>`.
#'
#' * If the ages are codes, cannot be read or are not there, add `ages`.
#' * If the columns move from page to page, give `rows` and `columns` as lists, with an element for
#'   each page. One `columns`, or one `ages`, serves every page.
#' * To label tables that stand below one another, name the pages, as in
#'   `rows = list(male = 3:103, female = 106:206)`. The names become the key `sex` if they are all
#'   sexes, and else `group`. Pages with the same name make one table.
#'
#' Numbers that must first be transformed, such as logarithms, need [read_data()] and
#' [life_table()].
#'
#' @section The check:
#' At each age that 1 in 100 reach, life expectancy must be within 0.25 years of the file's, and
#' survivors within 0.6% of those at the first age, besides rounding. For an abridged table the
#' limits are 0.45 years and 1.5%. A file that prints whole years lived, 0.5 less, is recognised.
#' Otherwise reading stops and shows both numbers; to read such a file all the same, name only the
#' column that you trust in `columns`. A disagreement is a warning instead if the column only looks
#' like a life expectancy, or if `columns` leaves it out.
#'
#' Also refused are several tables of which one has a single age, a fractional year or sex, and
#' mortality after 70 that is lower than before 50, or under 5 in 1,000. A measure that nothing
#' else bears out gives a warning if it seems to be another: rates that need `per`, risks since
#' birth, yearly risks or probabilities called rates in an abridged table, a population, or codes
#' for ages. A column much like the one that was read is named.
#'
#' A file with a single measure has nothing to be held against. A rate from age 5 to 90 gives a
#' warning if it is 5 times, or a fifth of, those on both sides and far enough from them to matter.
#' A smaller slip passes, so look at `plot()` of such a table. A lone healthy life expectancy is
#' refused only if English words say what it is.
#'
#' A number with a footnote's mark, such as `0.0012*`, is read with a warning. So is a dash, as 0,
#' among the deaths or rates from age 1 to 49. Observed death rates past 100 end before the first
#' that is missing, or with the last above 0.
#'
#' @inheritParams read_data
#' @param sheet (`character(1)` or `numeric(1)`) Name or position of a workbook's sheet. By default
#'   the first visible sheet with a life table, which the message names.
#' @param ... Options of [read_data()], by name: `header`, `decimal`, `separator`, `encoding`,
#'   `na`, `text` and `max_size`.
#' @param mortality (`character(1)`) The measure to build from: `"qx"`, `"mx"` or `"lx"`; by
#'   default the first of these that the file labels, or else has. If the file does not say what its
#'   numbers are, this does.
#' @param close (`character(1)`) What becomes of the last age: see [life_table()]. An open one takes
#'   the file's life expectancy there.
#' @param columns (named `numeric` or `character`, or a `list` of them) The columns to read, by
#'   position or letter, as in `c(age = 1, qx = 3)`. The names are `age`; any of `qx`, `px`, `mx`,
#'   `lx`, `ex`, and `deaths` with `population`; `width`, for irregular intervals; and those of
#'   keys, such as `sex`. Repeat names for further panels or tables, as in
#'   `c(age = "A", qx = "B", age = "D", qx = "E")`.
#'   Headings then give no keys. A life expectancy and survivors that you leave out are looked for
#'   in the other columns and rows, to check the table; `ex = NA` or `lx = NA` says there are none.
#' @param rows (`numeric`, or a `list` of them) The lines of the file, or rows of the sheet, that
#'   hold the data.
#' @param per (`numeric(1)`) The number of people that `qx`, `px` and `mx` are for: 1000 for per
#'   mille, or for a population in thousands. With the default and no `columns`, the scale is found.
#' @param across (`logical(1)`) Whether to turn the file on its side, for ages that run across the
#'   top. `columns` then gives line numbers, and `rows` the positions of columns.
#' @param ages (`numeric` or `character`, or a `list` of them) The age of each of `rows`, in their
#'   order, in place of the file's: `c(0, 1, seq(5, 85, 5))`, or labels such as `"85+"`. `columns`
#'   then need not name `age`.
#' @return A life table, with the attribute `"notes"` of [read_data()]. Its keys are `year` and
#'   `sex` (`"female"`, `"male"` or `"both"`) where the file gives them in known words, and any
#'   other column that tells its tables apart; other headings become the key `group`. The
#'   message quotes any title that gave a sex, for you to check. M is for women in some
#'   languages, so it is male only beside F or W, or alone under a heading such as "sex"; otherwise
#'   it stays as it is. `qx`, `mx`, `lx` and `ex` are computed from the one measure. The file's
#'   own life expectancy is kept as `published_ex`, and its other columns under their names.
#' @concept read
#' @examples
#' file <- tempfile(fileext = ".csv")
#' writeLines(c(
#'   "Invented life table for the very old",
#'   ",Males,,Females,",
#'   "Age,qx,mx,qx,mx",
#'   "85-89,0.45,0.12,0.36,0.09",
#'   "90-94,0.66,0.21,0.58,0.17",
#'   "95+,1,0.36,1,0.31"
#' ), file)
#' table <- read_life_table(file)
#' life_expectancy(table, 85, sex = c("female", "male"))
#'
#' # The women's death rates, said outright
#' read_life_table(file, columns = c(age = "A", mx = "E"), rows = 4:6)
#'
#' # Both sexes, each as a page of its own
#' read_life_table(
#'   file,
#'   columns = list(c(mx = "C"), c(mx = "E")), rows = list(male = 4:6, female = 4:6),
#'   ages = c("85-89", "90-94", "95+")
#' )
#' unlink(file)
#' @export
read_life_table <- function(file, sheet = NULL, ..., mortality = NULL,
                            close = c("constant_hazard", "truncate"), columns = NULL, rows = NULL,
                            per = 1, across = FALSE, ages = NULL) {
  options <- c(check_read_options(...), list(given = list(...)))
  check_choice(close, c("constant_hazard", "truncate"))
  request <- new_life_request(mortality, close, columns, rows, per, ages)
  if (check_flag(across) && is.null(columns)) {
    ly_abort("{.arg across} needs {.arg columns}. Or leave out both.")
  }
  grid <- read_grid(file, sheet, options, fit = function(grid) life_table_fit(grid, options))
  pages <- request$pages %||% list(request)
  if (across) grid <- turn_grid(grid, unlist(lapply(pages, `[[`, "columns")))
  read <- tryCatch(read_life_grid(grid, request, options), lifeyears_error = function(error) {
    abort_unread_table(error, grid, request, options)
  })
  report_reading(read$table, read$grid, read$notes, read$remarks)
}

# A sheet that names a measure of mortality fits, and so does one whose numbers show one.
life_table_fit <- function(grid, options) {
  top <- grid$cells[seq_len(min(nrow(grid$cells), 30)), ]
  share <- number_row_share(grid)
  if (share >= 0.5 && any(label_measure(top) %in% c("qx", "mx", "lx"))) {
    return(share)
  }
  request <- list(close = "truncate", per = 1)
  source <- if (share > 0) try_life_grid(grid, request, options, "lifeyears_warning")$source
  if (is.null(source)) 0.4 * share else if (source %in% c("ex", "deaths")) 0.45 else 1
}
