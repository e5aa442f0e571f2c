bids <- data.frame(
  programme = c("Nets", "Pills", "Clinics"), price = c(4, 3, 3), effect = c(5, 3, 3)
)
plan <- allocate(bids, 6, cost = price)

test_that("a page has the findings, the figure, the tables, the assumptions and the version", {
  skip_if_not_installed("ggplot2")
  page <- page_of(plan)
  words <- html_words(page)
  expect_match(words, "2 of 3 funded Spends 6 of 6 for an effect of 6. Proved best.", fixed = TRUE)
  expect_match(words, "programme price effect share Nets 4 5 0 Pills 3 3 1 Clinics 3 3 1")
  expect_match(words, "Assumptions Budget 6 .*Costs the column price .*Proved best yes")
  expect_match(words, paste("lifeyears", packageVersion("lifeyears")), fixed = TRUE)
  # These letters are the signature of a PNG file.
  expect_match(page, "<img src=\"data:image/png;base64,iVBORw0KGgo", fixed = TRUE)
  expect_no_match(page, "<script|<link|<pre|(src|href)=\"[^d#]|url[(]")
})

test_that("a workbook has the table, the summary and the assumptions", {
  sheets <- sheets_of(list(Plan = plan))
  expect_named(sheets, c("Plan", "Plan summary", "Assumptions"))
  expect_identical(sheets$Plan, cbind(bids, share = c(0, 1, 1)))
  expect_equal(sheets$`Plan summary`, summary(plan))
  stated <- stated_in(plan)
  expect_identical(stated[c("Budget", "Proved best")], c(Budget = "6", "Proved best" = "yes"))
  expect_true("Spends 6 of 6 for an effect of 6. Proved best." %in% stated)
  expect_match(stated[["Written by"]], format(packageVersion("lifeyears")), fixed = TRUE)
})

test_that("the assumptions of a whole chain are stated", {
  table <- country_life_table("Malawi")
  cohorts <- cbind(bids, age = c(1, 40, 60), hr = 0.9, cost = bids$price * 1e6)
  impact <- health_impact(cohorts, table, hazard_ratio = hr, discount = 0.0275, horizon = 30)
  stated <- stated_in(list(appraise(impact, 6543210), impact, table))
  expect_identical(stated[["Budget"]], "6,543,210")
  expect_match(stated[names(stated) == "Discounting"], "2.75% a year")
  expect_match(stated[["Columns used"]], "age, hazard_ratio = hr")
  expect_identical(stated[["Horizon"]], "30 years")
  expect_match(stated[names(stated) == "Life table"], "country Malawi; period 2015-2020")
})

test_that("only a search is called proved or not", {
  expect_match(stated_in(allocate(bids, 6, price, method = "ranked"))[["Proved best"]], "^no: ")
  two <- rbind(cbind(bids, region = "a"), cbind(bids, region = "b"))
  stated <- stated_in(allocate(two, c(a = 6, b = 10), price, method = "ranked", by = "region"))
  expect_identical(stated[["Budget"]], "region a: 6; region b: 10")
  expect_match(stated[["Proved best"]], "^no for 1 of 2 plans")
  expect_false("Proved best" %in% names(stated_in(acceptability_curve(sound_inputs()$draws, 1:5))))
})

every_object <- function() {
  outcomes <- lapply(sound_calls[runnable_exports()], quiet_outcome, sound_inputs())
  Filter(function(x) is.list(x) || is.numeric(x), outcomes)
}

test_that("every kind of result goes into a workbook whole, with no advice for the console", {
  skip_on_cran()
  objects <- every_object()
  sheets <- sheets_of(objects)
  for (name in names(Filter(is.data.frame, objects))) {
    numbers <- Filter(function(x) is.numeric(x) && all(is.finite(x)), as.list(objects[[name]]))
    written <- as.list(sheets[[name]])[names(numbers)]
    expect_equal(written, numbers, tolerance = 1e-14, label = name)
  }
  statements <- sheets$Assumptions$statement
  expect_false(anyNA(statements))
  advice <- grep("(print|summary|plot)[(]|Other columns", statements, value = TRUE)
  expect_identical(advice, character())
})

test_that("every kind of result, also as the first format stored it, goes into a page", {
  skip_on_cran()
  skip_if_not_installed("ggplot2")
  # Drawing them all would take a quarter of a minute, and each plot has its own tests.
  stored <- Filter(is.list, readRDS(test_path("stored", "format-1.rds")))
  objects <- report_objects(c(every_object(), stored))
  for (k in seq_along(objects)) {
    part <- report_part(objects[[k]], "Name")
    words <- html_words(c(findings_html(part), table_html(part$table, "Table", "Name")))
    expect_no_match(words, "was changed|n = Inf|\\bNULL\\b", label = names(objects)[k])
  }
  page <- page_of(stored[c("appraise", "life_table", "discount_constant", "check_axioms")])
  expect_length(gregexpr("<img ", page)[[1]], 3)
  expect_match(html_words(page), "Funded by all (1): row 1", fixed = TRUE)
})

test_that("a print's sentences are kept, and its copy of the table is not", {
  texts <- function(x) unlist(lapply(report_part(x, "Name")$findings, `[[`, "text"))
  many <- data.frame(cost = 1, effect = 1:150)
  expect_identical(texts(allocate(many, 1)), c(
    "Whole programmes for the greatest effect: 1 of 150 funded",
    "Spends 1 of 1 for an effect of 150. Proved best."
  ))
  expect_identical(tail(texts(switching_values(many, 1)), 1), "... and 50 more, in the table.")
  expect_match(texts(pairwise_comparison(sound_inputs()$draws, "a")), "Extra cost", all = FALSE)
  expect_identical(
    aligned_lines(c("Title", "a b c", "1  22", "2 333", "Done.", "It is.  So is this", "", " x")),
    c(FALSE, TRUE, TRUE, TRUE, FALSE, FALSE, FALSE, TRUE)
  )
})

test_that("an appraisal's and a regret table's overviews say what their rows say", {
  own <- data.frame(programme = c("A", "B", "C"), cost = 1, one = c(9, 6, 1), two = c(4, 5, 1))
  appraisal <- appraise(own, 1, gains = c("one", "two"))
  sheets <- sheets_of(list(a = appraisal, r = regret_table(appraisal)))
  marks <- c("funded", "\u2013")
  expected <- data.frame(Programme = c("A", "B"), one = marks, two = rev(marks))
  expect_identical(sheets$`a overview`, expected)
  expect_equal(sheets$`r overview`[-1], data.frame(one = c(0, 100 / 3), two = c(20, 0)))
})

test_that("only a finding whose table became the overview points to it", {
  own <- data.frame(programme = c("A", "B"), cost = 1, one = 2:1, two = 1:2)
  stated <- stated_in(appraise(own, 1, gains = c("one", "two")))
  expect_true("Turns on the measure (2): see the overview." %in% stated)
  stated <- stated_in(check_axioms(function(quality, lifetime, reference) min(lifetime)))
  expect_match(stated, "needs .*:$", all = FALSE)
  expect_no_match(stated, "see the overview")
})

test_that("the tables within findings are real tables, with the figures worked out by hand", {
  found <- function(x) {
    html <- findings_html(report_part(x, "Name"))
    expect_no_match(html, "<pre")
    html_words(html)
  }
  options <- data.frame(strategy = c("A", "B\nb", "C"), cost = c(1, 7, 9), effect = c(1, 3, 2))
  expect_match(
    found(icer_table(rbind(cbind(options, g = "x"), cbind(options[1, ], g = "y")), by = "g")),
    "[.] g Strategy .* Status x A 1 1 cheapest x B b 7 3 6 2 3 against A x C 9 2 dominated y A 1"
  )
  draws <- merge(options, data.frame(draw = 1:2))
  for (x in list(acceptability_curve(draws, 1), evpi_curve(draws, 1))) {
    expect_match(found(x), "threshold: Strategy From To A 0 3 B b 3 Infinity$")
  }
  expect_match(found(pairwise_comparison(draws, "A")), "B b Extra cost 6 .6 to 6. Extra effect 2")
  trial <- bootstrap_trial(data.frame(arm = rep(1:2, 3), cost = c(1, 4), effect = 1:2), draws = 20)
  expect_match(found(trial), "Effect 1 3 1 (1 to 1) 1 (1 to 1) 2 3 4 (4 to 4) 2 (2", fixed = TRUE)
  axioms <- quiet_outcome(sound_calls$check_axioms, sound_inputs())
  expect_match(found(axioms), "ANON survives anonymity .* GIFH refuted")
  expect_equal(sheets_of(discount_constant(0.25))[[1]]$`Discount factor`, 0.8^c(1, 10, 30, 100))
})

test_that("a line break in a name leaves no scrap of a table among the findings", {
  for (name in c("Two\nlines", "Two\r\nlines", "Two\n")) {
    cohorts <- data.frame(programme = c("A", name, "B"), age = 50, hazard_ratio = 0.9)
    impact <- health_impact(cohorts, sound_inputs()$table, by = "programme")
    expect_length(report_part(impact, "")$findings, 0)
  }
})

test_that("a changed result is a plain table with a note, and an added column changes nothing", {
  changed <- plan
  changed$share[1] <- 1
  for (x in list(changed, rbind(plan, plan))) {
    words <- html_words(page_of(x))
    expect_match(words, "changed after it was computed")
    expect_no_match(words, "Spends|Proved")
  }
  plan$note <- c("x", "y", "z")
  expect_identical(sheets_of(plan)[[1]]$note, plan$note)
  expect_identical(stated_in(plan)[["Proved best"]], "yes")
})

test_that("names stay text, in every place and in the C locale too", {
  skip_on_cran()
  skip_if_not_installed("ggplot2")
  awkward <- data.frame(programme = awkward_names, cost = 1, effect = seq_along(awkward_names))
  awkward[awkward_names] <- 1
  x <- rlang::set_names(list(switching_values(awkward, 3), awkward), awkward_names[c(2, 8)])
  for (locale in c(Sys.getlocale("LC_CTYPE"), "C")) {
    withr::local_locale(c(LC_CTYPE = locale))
    page <- page_of(x)
    expect_identical(Sys.getlocale("LC_CTYPE"), locale)
    expect_no_match(page, "<script|<r>|U[+]00")
    for (name in awkward_names) expect_match(html_words(page), paste0(name, ": "), fixed = TRUE)
    sheets <- sheets_of(x)
    expect_identical(sheets[[1]]$programme, awkward_names)
    expect_identical(names(sheets[[3]]), names(awkward))
    expect_identical(unique(sheets$Assumptions$part), c(names(x), "Report"))
  }
})

test_that("text in other encodings is converted, and broken text is shown by its bytes", {
  text <- c(iconv("caf\u00e9", "UTF-8", "latin1"), "bad\xff")
  Encoding(text[2]) <- "bytes"
  expect_match(html_words(page_of(data.frame(text))), "caf\u00e9 bad<ff>", fixed = TRUE)
})

test_that("infinite and undefined values are spelled out, and only NA is empty", {
  x <- data.frame(id = 1:5, value = c(Inf, -Inf, NaN, NA, 0.1))
  expect_identical(sheets_of(x, col_types = "list")[[1]]$value, list("Inf", "-Inf", "NaN", NA, 0.1))
  expect_match(html_words(page_of(x)), "1 Infinity 2 -Infinity 3 NaN 4 5 0.1 ", fixed = TRUE)
})

test_that("odd columns are flattened without loss", {
  x <- data.frame(f = factor(c("a", NA)), day = as.Date(c("2024-02-29", NA)))
  rownames(x) <- c("p", "q")
  x$old <- as.Date(c("1850-01-01", "2000-01-01"))
  x$time <- as.POSIXct("2024-01-01 12:30:00", tz = "UTC")
  x$wait <- as.difftime(c(1.5, NA), units = "days")
  x$m <- matrix(1:4, 2)
  x$inner <- data.frame(u = 5:6, v = c(TRUE, NA))
  x$list <- list(c(a = 1, b = NaN), list("x", 1:2))
  expect_identical(as.list(sheets_of(x)[[1]]), list(
    row = c("p", "q"), f = c("a", NA), day = as.POSIXct(c("2024-02-29", NA), tz = "UTC"),
    old = c("1850-01-01", "2000-01-01"), time = rep("2024-01-01 12:30:00 UTC", 2),
    wait = c("1.5 days", NA), m.1 = c(1, 2), m.2 = c(3, 4), inner.u = c(5, 6),
    inner.v = c(TRUE, NA), list = c("a = 1, b = NaN", "(x), (1, 2)")
  ))
  expect_match(html_words(page_of(x)), "p a 2024-02-29 1850-01-01 .* yes a = 1, b = NaN q 2000")
  classed <- data.frame(a = I(c(1 / 3, NA)))
  classed$part <- utils::as.roman(c(4, 9))
  expect_equal(sheets_of(classed)[[1]], data.frame(a = c(1 / 3, NA), part = c("IV", "IX")))
  skip_if_not_installed("bit64")
  long <- data.frame(a = bit64::as.integer64(c(7, NA)))
  long$b <- bit64::as.integer64(rep("9007199254740993", 2))
  expect_identical(sheets_of(long)[[1]], data.frame(a = c(7, NA), b = "9007199254740993"))
})

test_that("empty tables, repeated names and nested lists are written", {
  twins <- data.frame(a = 1, a = 2, check.names = FALSE)
  x <- list(none = bids[0, ], data.frame(), twins = twins, outer = list(inner = c(k = 1.5)))
  sheets <- sheets_of(x)
  expect_named(sheets$none, names(bids))
  expect_identical(sheets$twins, twins)
  expect_identical(sheets$`outer inner`, data.frame(name = "k", value = 1.5))
  expect_match(html_words(page_of(x)), "It has no rows.* a a 1 2 outer: inner name value k 1.5")
})

test_that("sheets get names that Excel accepts", {
  names <- c("a/b:c*d?[e]\\", "'quoted'", "Plan", "plan", "History", "assumptions", "???")
  names <- c(names, rep(strrep("x", 40), 2), strrep("\U0001f600", 20))
  expect_named(sheets_of(rlang::set_names(rep(list(bids), 10), names)), c(
    "a b c d e", "quoted", "Plan", "plan (2)", "History (2)", "assumptions (2)", "Table",
    strrep("x", 31), paste(strrep("x", 27), "(2)"), strrep("\U0001f600", 15), "Assumptions"
  ))
})

test_that("a long table goes on in further sheets, and a page says where it stops", {
  skip_without_workbooks()
  file <- withr::local_tempfile(fileext = ".xlsx")
  write_report_workbook(list(report_part(data.frame(n = 1:7), "Long")), file, most_rows = 3)
  sheets <- read_sheets(file)
  expect_equal(lapply(sheets[1:3], `[[`, "n"), list(Long = 1:3, "Long (2)" = 4:6, "Long (3)" = 7))
  expect_true("Long (2): the table, rows 4 to 6" %in% sheets$Assumptions$statement)
  words <- html_words(page_of(data.frame(n = 1:50000)))
  expect_match(words, "first 1,000 of 50,000 rows.* 999 1,000 Assumptions")
})

test_that("a number on a page is right to three digits, whatever shares its column", {
  set.seed(18)
  for (trial in seq_len(trial_count(200))) {
    x <- signif(rnorm(6) * 10^(sample(-9:14, 1) + runif(6, 0, sample(0:8, 1))), sample(1:9, 1))
    read <- as.double(gsub(",", "", cell_text(c(x, 0))))
    expect_true(all(abs(read - c(x, 0)) <= 5.001e-3 * abs(c(x, 0))), label = toString(x))
  }
  expect_identical(cell_text(c(1200.5, 3)), c("1,200.5", "3.0"))
  expect_identical(cell_text(2030, "year"), "2030")
})

test_that("bytes are spelled as in RFC 4648", {
  spelled <- vapply(c("f", "fo", "foo", "foobar"), function(x) base64_text(charToRaw(x)), "")
  expect_identical(unname(spelled), c("Zg==", "Zm8=", "Zm9v", "Zm9vYmFy"))
  expect_identical(base64_text(as.raw(c(0xfb, 0xff, 0xbf))), "+/+/")
})

test_that("a report leaves the graphics devices and the options as they were", {
  skip_if_not_installed("ggplot2")
  withr::local_pdf(NULL)
  withr::local_pdf(NULL)
  state <- function() list(dev.list(), dev.cur(), options("width", "max.print"))
  before <- state()
  page_of(discount_constant(0.03))
  expect_identical(state(), before)
})

test_that("nothing is overwritten unasked, and a failure leaves the old file and no other", {
  skip_without_workbooks()
  folder <- withr::local_tempdir()
  file <- file.path(folder, "report [1] 100%.xlsx")
  left <- function() list.files(folder, all.files = TRUE, no.. = TRUE)
  too_long <- data.frame(text = c("a", strrep("x", 40000)))
  expect_refused(write_report(too_long, file), "`text` has text longer .* row 2")
  expect_length(left(), 0)

  writeLines("old", file)
  expect_refused(write_report(bids, file), "already exists.*overwrite = TRUE")
  expect_refused(write_report(too_long, file, overwrite = TRUE), "longer")
  halfway <- function(path) {
    writeLines("half", path)
    stop("No space left on device")
  }
  expect_refused(write_whole_file(halfway, file, TRUE), "Could not write.*No space left")
  expect_identical(readLines(file), "old")

  expect_identical(expect_invisible(write_report(bids, file, overwrite = TRUE)), file)
  expect_identical(read_sheets(file)[[1]], bids)
  expect_identical(left(), basename(file))
})

test_that("a file that appears meanwhile is kept, and one that is replaced keeps its mode", {
  file <- withr::local_tempfile(fileext = ".HTML")
  expect_refused(write_whole_file(function(path) writeLines("theirs", file), file, FALSE), "exists")
  expect_identical(readLines(file), "theirs")
  skip_on_os("windows")
  Sys.chmod(file, "600")
  write_report(bids, file, overwrite = TRUE)
  expect_identical(format(file.mode(file)), "600")
})

test_that("bad arguments are refused", {
  file <- withr::local_tempfile(fileext = ".html")
  expect_refused(write_report(bids, "report.pdf"), "must end in .*html")
  expect_refused(write_report(bids, file.path(file, "a.html")), "folder of `file` does not exist")
  expect_refused(write_report(list(bids, list("text")), file), "`x..2....1..` must be a result")
  expect_refused(write_report(list(), file), "empty list")
  expect_refused(write_report(bids, file, overwrite = "yes"), "TRUE or FALSE")
  expect_false(file.exists(file))
  expect_refused(write_report(bids, withr::local_tempdir(fileext = ".html"), TRUE), "is a folder")
})
