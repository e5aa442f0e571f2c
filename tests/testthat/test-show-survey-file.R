ids <- vapply(survey_key(1:2), survey_id, "", USE.NAMES = FALSE)

test_that("each answer is in the file on return, and only the open question takes one", {
  file <- withr::local_tempfile()
  store <- open_survey_store(file, 50)
  expect_false(file.exists(file))
  expect_false(record_survey_answer(store, ids[1], 2, 1))
  expect_true(record_survey_answer(store, ids[1], 1, 2))
  expect_false(record_survey_answer(store, ids[1], 1, 1))
  expect_true(record_survey_answer(store, ids[2], 1, 1))
  expect_identical(read.csv(file)[c("id", "answer")], data.frame(id = ids, answer = 2:1))

  finished <- open_survey_store(write_survey(file, survey_choices(0.04)), 50)
  expect_false(record_survey_answer(finished, ids[1], 39, 1))
})

test_that("the file does not depend on how R prints numbers, and any horizon opens again", {
  withr::local_options(OutDec = ",", digits = 3, scipen = -5)
  file <- withr::local_tempfile()
  for (i in 1:3) record_survey_answer(open_survey_store(file, 100 / 3), ids[1], i, 1)
  expect_equal(read.csv(file)$first_to, 100 / 3 * c(1 / 3, 2 / 3, 1 / 2), tolerance = 1e-13)
})

test_that("a file that was cut off at any byte keeps its whole answers, and takes more", {
  file <- write_survey(withr::local_tempfile(), c(1, 2))
  bytes <- file_bytes(file)
  ends <- which(bytes == as.raw(10))
  set.seed(1)
  for (cut in c(0, ends, ends - 1, sample(length(bytes), trial_count(20)))) {
    zeros <- if (cut > ends[1] && cut %% 2) raw(9)
    writeBin(c(bytes[seq_len(cut)], zeros), file)
    store <- open_survey_store(file, 50)
    expect_equal(file.size(file), cut + length(zeros))
    whole <- sum(ends[-1] - 1 <= cut)
    said <- capture_messages(expect_true(record_survey_answer(store, ids[1], whole + 1, 2)))
    expect_length(said, as.integer(length(zeros) || !cut %in% c(0, ends, ends - 1)))
    expect_identical(expect_silent(read.csv(file))$answer, c(seq_len(whole), 2L))
    expect_identical(open_survey_store(file, 50)$answers, store$answers)
  }
})

test_that("a survey's file that was sorted and saved by another program is added to", {
  file <- write_survey(withr::local_tempfile(), c(1, 2, 2), 2)
  utils::write.csv(read.csv(file)[4:1, ], file, row.names = FALSE, eol = "\r\n")
  writeBin(c(as.raw(c(0xef, 0xbb, 0xbf)), file_bytes(file)), file)
  expect_identical(open_survey_store(file, 50)$answers[ids], setNames(list(c(1L, 2L, 2L), 2L), ids))
})

test_that("any other file is refused and left alone", {
  file <- write_survey(withr::local_tempfile(), c(1, 2, 2, 1))
  lines <- readLines(file)
  refuses <- function(content, pattern, horizon = 50) {
    if (!is.raw(content)) content <- charToRaw(paste(content, collapse = "\n"))
    writeBin(content, file)
    expect_refused(open_survey_store(file, horizon), pattern)
    expect_identical(file_bytes(file), content)
  }
  refuses(c("programme,cost", "Nets,4", ""), "first line is not")
  refuses("notes", "first line is not")
  refuses(as.raw(c(0x50, 0x4b, 0:255)), "first line is not")
  refuses(raw(20), "first line is not")
  refuses(paste0(lines[1], ",mark"), "first line is not")
  refuses(c(lines, "Checked on Monday"), "last line is not")
  refuses(c(lines[1:2], "a note", lines[3], ""), "line 3 is not an answer")
  refuses(lines[-3], "line 3 does not follow")
  refuses(lines[c(1:5, 5)], "line 6 does not follow")
  refuses(sub(",25,25,50,2,", ",25,25,50,1,", lines), "line 5 does not follow")
  refuses(lines, "Give `horizon = 50`", horizon = 40)
})

test_that("a file that changes while the survey runs is read again, and never overwritten", {
  file <- withr::local_tempfile()
  stores <- list(open_survey_store(file, 50), open_survey_store(file, 50))
  for (i in 1:4) expect_true(record_survey_answer(stores[[1 + i %% 2]], ids[1], i, 1))
  expect_identical(read.csv(file)$question, 1:4)

  bytes <- file_bytes(file)
  writeLines("Something else", file)
  expect_refused(record_survey_answer(stores[[1]], ids[1], 5, 1), "left alone")
  expect_identical(readLines(file), "Something else")
  unlink(file)
  expect_refused(record_survey_answer(stores[[1]], ids[1], 5, 1), "Put it back")
  writeBin(bytes, file)
  expect_true(record_survey_answer(stores[[1]], ids[1], 5, 1))
})

test_that("a write that R only warns of is an error, and leaves no connection open", {
  file <- withr::local_tempfile()
  open <- nrow(showConnections(all = TRUE))
  expect_refused(change_survey_file(file, "ab", function(connection) warning("Full")), "Full")
  expect_refused(change_survey_file(file.path(file, "below"), "ab", identity), "below")
  expect_identical(nrow(showConnections(all = TRUE)), open)
})
