header <- "name,cost,effect"
body <- c("A,10,1.5", "B,20,2.5")
clean <- data.frame(name = c("A", "B"), cost = c(10, 20), effect = c(1.5, 2.5))

test_that("titles, headings, totals and notes are set aside, reported and kept", {
  file <- saved_text(
    "Options {2027},,", ",,", ",Values,", header, ",(USD),QALYs", body[1], ",,", header, body[2],
    "Total,30,4", "", "Source: a survey, 2026", "Provisional"
  )
  data <- expect_remark(read_data(file), "title: line 1 \\(\"Options \\{2027\\}.*empty: line 7")
  expect_identical(structure(data, notes = NULL), clean)
  notes <- attr(data, "notes")
  expect_identical(notes$line, c(1L, 3L, 5L, 8L, 10L, 12L, 13L))
  expect_identical(notes$kind, rep(c("title", "heading", "total", "note"), c(1, 3, 1, 2)))
  expect_identical(notes$text[6], "Source: a survey, 2026")
})

test_that("any mix of what stands above and below gives the clean table", {
  above <- list(
    NULL, "Report", c("Report, final", ""), "Budget,5000", c("Budget,5000,EUR", ""), "```csv",
    c("# Exported: 1 May, by us, today", "# Source: x"), c("By,us,today", ""), "Details,Values,"
  )
  below <- list(
    NULL, "```", "* estimate,,", c("", "Draft,,"), ",30,4", "Costs are in dollars, rounded",
    c("Total,30,", "Notes:,,", "All of it invented,,")
  )
  for (k in seq_along(above)) {
    lines <- c(above[[k]], header, body, below[[k %% length(below) + 1]])
    file <- saved_text(lines)
    expect_identical(read_quietly(file), clean)
    expect_identical(NROW(notes_of(file)), sum(nzchar(lines)) - 3L)
  }
})

test_that("odd first and last rows are still data", {
  for (row in c("C,,", "C,No data,No data", "C,free,some", "Total hip replacement,30,4", ",5,1")) {
    expect_equal(nrow(read_lines(header, row, body)), 3)
    expect_equal(nrow(read_lines(header, body, row)), 3)
  }
  expect_equal(nrow(read_lines(header, body, "* C,3,")), 3)
  expect_equal(nrow(read_lines(",cost", "C,free", "A,1", "B,2")), 3)
  expect_equal(nrow(read_lines("name,cost,,effect", "C,free,x,low", "A,1,y,2", "B,1,z,2")), 3)
  expect_equal(nrow(read_lines(header, "A,2000,2010", "", "B,1990,2020", "C,1,2")), 3)
  expect_equal(dim(read_lines("name,group", "A,x", "", "B,y", "C,")), c(3, 2))
  file <- saved_text(header, body, "Total,99,9")
  expect_equal(nrow(expect_remark(read_data(file), "total is kept as data: see line 4")), 3)
})

test_that("names come from the right rows", {
  expect_named(read_lines("Year,2027", "Budget,50", "name,cost", "A,1"), c("name", "cost"))
  expect_named(read_lines(",Cost,", "name,low,high", body), c("name", "low", "high"))
  expect_named(read_lines("Details,Values", "name,cost", "A,1", "B,2"), c("name", "cost"))
  expect_named(read_lines("Source:,us", "place,2019,2020", body), c("place", "2019", "2020"))
  expect_named(
    read_lines(",Low,,High,", "name,cost,effect,cost,effect", "A,1,2,3,4"),
    c("name", "Low cost", "Low effect", "High cost", "High effect")
  )
  expect_named(
    read_lines("short_name,unit_cost,", "Name,Cost per case,Effect", body),
    c("short_name", "unit_cost", "Effect")
  )
  expect_named(read_lines('"Unit\ncost ",x,x,', "1,2,3,4"), c("Unit cost", "x", "x_2", "column_4"))
  for (write in list(utils::write.csv, utils::write.table)) {
    file <- tempfile()
    write(clean, file)
    expect_identical(read_quietly(file), cbind(column_1 = c(1, 2), clean))
  }
})

test_that("`header` settles what cannot be found", {
  file <- saved_text("Report", body)
  expect_refused(read_data(file), "no row of column names.*`header`")
  expect_named(read_quietly(saved_text(body), header = 0), paste0("column_", 1:3))
  expect_named(read_quietly(file, header = 2), c("A", "10", "1.5"))
  expect_refused(read_data(file, header = 9), "no names on that line")
})

test_that("of two stacked tables, the other is called a table and can be read", {
  narrow <- c("place,people", "North,5", "South,6")
  wide <- c("name,cost,effect,age,share", paste0(body, ",50,1"))
  for (tables in list(list(narrow, wide), list(wide, narrow))) {
    file <- saved_text(tables[[1]], "", tables[[2]])
    data <- expect_remark(read_data(file), "separate table.*more than one table.*`header = [15]`")
    expect_identical(attr(data, "notes")$kind, rep("separate table", 3))
    expect_identical(read_quietly(file, header = 1), read_lines(tables[[1]]))
    expect_identical(read_quietly(file, header = 5), read_lines(tables[[2]]))
  }
})

test_that("empty placeholder columns are left out, and filled ones kept", {
  file <- saved_text("name,Column1,Column2,cost,note,Column3", "A,,x,1,,", "B,,y,2,,")
  data <- expect_remark(read_data(file), "placeholder columns: Column1 to Column3")
  expect_named(data, c("name", "Column2", "cost", "note"))
})
