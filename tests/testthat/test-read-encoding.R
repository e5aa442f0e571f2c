named_file <- function(name, ...) saved_text("name,cost", paste0(name, ",1.5"), "B,2", ...)
named_table <- function(name) data.frame(name = c(name, "B"), cost = c(1.5, 2))

test_that("Unicode files need no help, with a byte-order mark or without", {
  name <- "D\u00e9pistage \u691c\u8a3a"
  marks <- list(
    "UTF-8" = c(0xef, 0xbb, 0xbf), "UTF-16LE" = c(0xff, 0xfe), "UTF-16BE" = c(0xfe, 0xff),
    "UTF-32LE" = c(0xff, 0xfe, 0, 0), "UTF-8" = NULL, "UTF-16LE" = NULL, "UTF-16BE" = NULL
  )
  for (k in seq_along(marks)) {
    file <- named_file(name, encoding = names(marks)[k], prefix = marks[[k]])
    expect_identical(expect_silent(read_data(file)), named_table(name))
  }
})

test_that("Western and Japanese code pages are recognised, with a word to check", {
  western <- c("D\u00e9pistage", "Women\u2019s health", "Gr\u00f6\u00dfe", "\u201cA\u201d \u20ac")
  for (name in western) {
    file <- named_file(name, encoding = "CP1252")
    expect_identical(expect_remark(read_data(file), "CP1252.*`encoding`"), named_table(name))
  }
  # The second byte of the last name's first character is a backslash.
  japanese <- c("\u304c\u3093\u691c\u8a3a", "\u7537", "HPV\u30ef\u30af\u30c1\u30f3", "\u8868\u793a")
  for (name in japanese) {
    file <- named_file(name, encoding = "CP932")
    expect_identical(expect_remark(read_data(file), "CP932"), named_table(name))
  }
})

test_that("the word to check is one that a wrong guess spoils", {
  file <- saved_text("n\u00e1zev,cena", "L\u00e9\u010dba,1.5", encoding = "CP1250")
  message <- expect_message(read_data(file), class = "lifeyears_message")
  expect_match(message$remarks, show_values("L\u00e9\u00e8ba"), fixed = TRUE)
})

test_that("other code pages are not guessed", {
  names <- c(
    CP1251 = "\u0421\u043a\u0440\u0438\u043d\u0438\u043d\u0433", CP1250 = "Bia\u0142ystok",
    CP949 = "\uac74\uac15\uac80\uc9c4", CP936 = "\u764c\u75c7\u7b5b\u67e5"
  )
  for (page in names(names)) {
    file <- named_file(names[[page]], encoding = page)
    expect_refused(read_data(file), "Line 2 .*`encoding`")
    expect_identical(read_data(file, encoding = page), named_table(names[[page]]))
  }
  expect_refused(read_data(file, encoding = "UTF-8"), "cannot be read as \"UTF-8\"")
  expect_refused(read_data(file, encoding = "no such"), "iconvlist")
})

test_that("a stray byte in UTF-8 is reported with its line", {
  file <- saved_text(",1", "Caf\u00e9,2", prefix = c(charToRaw("name,cost\nZo"), 0xeb))
  expect_refused(read_data(file), "Line 2 .*mix two encodings")
})

test_that("a C locale gives the same result", {
  name <- "\u691c\u8a3a"
  file <- saved_text(
    "\u8868 1", paste0(name, ";co\u00fbt"), "\u00e9\u00a0;1\u00a0200,5 \u20ac", "B;\u2212\uff13"
  )
  japanese <- named_file(name, encoding = "CP932")
  expected <- stats::setNames(data.frame(c("\u00e9", "B"), c(1200.5, -3)), c(name, "co\u00fbt"))
  withr::local_locale(c(LC_CTYPE = "C"))
  expect_identical(expect_no_warning(read_quietly(file)), expected)
  expect_identical(read_quietly(japanese), named_table(name))
})

test_that("an encoding goes by whichever of its names the system has", {
  older_musl <- function(name) name %in% c("SHIFT_JIS", "GBK", "EUC-KR", "BIG5", "WINDOWS-1250")
  asked <- c("CP932", "cp936", "CP949", "windows-950", "CP1250", "GBK", "no such")
  expect_identical(
    vapply(asked, iconv_name, "", is_known = older_musl, USE.NAMES = FALSE),
    c("SHIFT_JIS", "GBK", "EUC-KR", "BIG5", "WINDOWS-1250", "GBK", "no such")
  )
})
