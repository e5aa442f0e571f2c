skip_if_not_installed("readxl")

options_sheet <- list(list("name", "cost"), list("A", 1.234), list("B", 0.1 + 0.2))
options_table <- data.frame(name = c("A", "B"), cost = c(1.234, 0.1 + 0.2))

test_that("stored numbers are exact, whatever the decimal mark or the extension", {
  file <- write_workbook(list(Data = options_sheet), tempfile(fileext = ".csv"))
  expect_identical(expect_silent(read_data(file)), options_table)
  expect_identical(read_data(file, decimal = ","), options_table)
})

test_that("a sheet gets the same treatment as text", {
  sheet <- structure(merged = c("B1:E1", "C4:C5"), list(
    list(NA, "Options for 2027"),
    list(),
    list(NA, "code", "group", "cost ", "start", "must", "effect"),
    list(NA, "001", "Hip", "$1,200.50", as.Date("2027-01-31"), TRUE, I(' t="e"><v>#N/A</v>')),
    list(NA, 2, NA, 300, "2027-02-01", FALSE, I("><f>1+1</f><v>2</v>")),
    list(NA, "003", "Eye", "(5)", NA, NA, I(' t="e"><f>1/0</f><v>#DIV/0!</v>')),
    list(NA, "004", NA, 1, NA, NA, I("><f>1+1</f>")),
    list(NA, "Source: invented")
  ))
  file <- write_workbook(list(Data = sheet))
  data <- expect_remark(read_data(file), "Merged labels are repeated on sheet row 5")
  expect_identical(structure(data, notes = NULL), data.frame(
    code = c("001", "2", "003", "004"), group = c("Hip", "Hip", "Eye", NA),
    cost = c(1200.5, 300, -5, 1), start = as.Date(c("2027-01-31", "2027-02-01", NA, NA)),
    must = c(TRUE, FALSE, NA, NA), effect = c(NA, 2, NA, NA)
  ))
  expect_identical(attr(data, "notes")$line, c(1L, 4L, 6L, 7L, 8L))
  expect_identical(attr(data, "notes")$text[2:4], c("#N/A", "#DIV/0!", "#UNCALCULATED!"))
})

test_that("a date among numbers is not taken for its serial number", {
  file <- write_workbook(list(Data = c(options_sheet, list(list("C", as.Date("2027-01-04"))))))
  expect_remark(read_data(file), "\"2027-01-04\" \\(sheet row 4\\)")
})

test_that("the sheet is the one asked for, or the first visible table", {
  old <- structure(list(list("name", "cost"), list("Old", 9)), hidden = TRUE)
  notes <- list(list("number", "note"), list(1, "Invented"))
  file <- write_workbook(list(Empty = list(), Notes = notes, Old = old, Data = options_sheet))
  expect_identical(expect_remark(read_data(file), "Read sheet \"Data\".*`sheet`"), options_table)
  expect_identical(expect_silent(read_data(file, "data")), options_table)
  expect_identical(read_data(file, 3)$name, "Old")
  expect_refused(read_data(file, "Empty"), "is empty")
  for (sheet in list("Costs", 5, 1.5, NA, 1:2)) {
    expect_refused(read_data(file, sheet), "The sheets are \"Empty\", \"Notes\"")
  }
})

test_that("oversized and damaged workbooks are refused", {
  file <- write_workbook(list(Data = list(list(strrep("a", 2e5)))))
  expect_lt(file.size(file), 1e4)
  expect_refused(read_data(file, max_size = 0.1), "unzips to 0.2")
  far <- write_workbook(list(Data = list(list(I('><v>1</v></c><c r="XFD1048576"><v>1</v>')))))
  expect_refused(read_data(far), "1,048,576 rows and 16,384 columns")
  writeBin(readBin(file, "raw", 300), file)
  expect_refused(read_data(file), "damaged")
  expect_refused(read_data(write_zip(c(a.csv = "a,b"), tempfile())), "not an .xlsx workbook")
})

test_that("the older format is read too", {
  data <- read_quietly(readxl::readxl_example("datasets.xls"), "mtcars")
  expect_equal(data, datasets::mtcars, ignore_attr = "row.names")
})

test_that("a stray cell is named, and placeholder columns cost nothing", {
  stray <- function(cell) list(list(I(paste0("><v>1</v></c><c r=\"", cell, "\"><v>1</v>"))))
  for (cell in c("XFD3000", "B900000")) {
    file <- write_workbook(list(Data = c(options_sheet, stray(cell))))
    expect_refused(read_data(file), paste0("Sheet \"Data\".*such as ", cell))
  }
  near <- write_workbook(list(Data = c(options_sheet, stray("Z300"))))
  expect_refused(read_data(near, max_size = 1), "max_size = 2")
  expect_s3_class(read_quietly(near, max_size = 2), "data.frame")

  file <- write_workbook(list(Data = c(list(stretched_header(3000)), Map(list, "a", 1:300))))
  data <- expect_remark(read_data(file), "placeholder columns: Column3 to Column3000")
  expect_identical(structure(data, notes = NULL), data.frame(name = "a", cost = as.double(1:300)))

  finnish <- lapply(stretched_header(3000), gsub, pattern = "Column", replacement = "Sarake")
  styled <- I('><v>1</v></c><c r="XFD2" s="0">')
  file <- write_workbook(list(Data = c(list(finnish, list("a", styled)), Map(list, "a", 2:300))))
  expect_identical(read_quietly(file), structure(data, notes = NULL))
})

test_that("a cell that readxl cannot read is named, and the rest is read", {
  for (cell in c(' s="1"><v>60</v>', ' s="1"><v>-5</v>', ' t="zz"><v>3</v>')) {
    file <- write_workbook(list(Data = c(options_sheet, list(list("C", I(cell))))))
    data <- expect_remark(read_data(file), "Could not read cell B4")
    expect_identical(data$cost, c(options_table$cost, NA))
  }
})
