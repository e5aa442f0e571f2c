# One server and one browser serve the whole file, since each takes seconds to start.
skip_without_budget_page()
server <- local_app(function() lifeyears::budget_app())
browser <- local_browser()
page <- open_page(browser, server$url, 1280)

as_numbers_shown <- function(text) as.double(gsub(",", "", text))
wait_for_budget <- function(text) {
  page_wait_text(page, "#headline", paste0("spent, of ", text, "\\s"))
  page_wait(page, "!document.body.classList.contains('waiting')")
}
expect_page_shows <- function(expected) {
  expect_identical(page_text(page, "#rows .lead") == "Yes", expected$share == 1)
  expect_equal(as_numbers_shown(page_text(page, "#rows .price")), expected$switch_cost)
}

test_that("the budget moves from the keyboard, and the page shows R's own numbers", {
  wait_for_budget("45,000,000")
  page_screenshot(page, "budget-desktop")
  page_press(page, "Tab", "Tab", "Right", "Right")
  wait_for_budget("47,000,000")
  expect_page_shows(switching_values(ministry_gains(), 47e6, effect = qalys, exclusive = choice))

  page_select(page, "#country", "Japan")
  page_wait_text(page, "#assumed", "Country\\s+Japan")
  page_type(page, "#percent", "1,5")
  page_click(page, "#measures [value=qalys]")
  page_type(page, "#budget", "30,000,000")
  wait_for_budget("30,000,000")
  gains <- ministry_gains("Japan", 0.015)
  expect_page_shows(switching_values(gains, 3e7, effect = lives, exclusive = choice))
})

test_that("a rule keeps the focus, and one that cannot hold says why", {
  page_js(page, "document.querySelector('#rule-10').focus()")
  page_press(page, "Down")
  page_wait_text(page, "#assumed", "Required\\s+Bowel screening: colonoscopy")
  expect_identical(page_js(page, "return document.activeElement.id"), "rule-10")
  expect_identical(page_text(page, "#rows .lead")[9:10], c("No", "Yes"))

  headline <- page_text(page, "#headline")
  page_js(page, "document.querySelector('#rule-9').focus()")
  page_press(page, "Down")
  page_wait_text(page, "#problem", "exclude each other.*stool test")
  page_screenshot(page, "budget-problem")
  expect_identical(page_text(page, "#headline"), headline)
  page_press(page, "Down")
  page_wait_text(page, "#assumed", "Forbidden\\s+Bowel screening: stool test")
  expect_identical(trimws(page_text(page, "#problem")), "")
})

test_that("a bad or a large file is refused, and the figures stay", {
  headline <- page_text(page, "#headline")
  bad <- c("programme,cost,effect", "A,1,2", "B,,3")
  file <- withr::local_tempfile(fileext = ".csv", lines = strrep("x", 3e6))
  page_upload(page, "#upload", file)
  page_wait_text(page, "#refusal", "larger than 2 MB")
  # A file that was changed is read again, though its name is the same.
  writeLines(bad, file)
  page_upload(page, "#upload", file)
  page_wait_text(page, "#refusal", "`cost` must not be missing")
  expect_identical(page_text(page, "#headline"), headline)
})

test_that("the template, once edited and uploaded, gives the same numbers in every download", {
  template <- page_download(page, "#template")
  read <- function(sheet) suppressMessages(read_data(template, sheet))
  tables <- list(Programmes = read("Programmes"), Reach = read("Reach"))
  names <- replace(tables$Programmes$programme, 1:8, awkward_names[1:8])
  tables$Reach$programme <- names[match(tables$Reach$programme, tables$Programmes$programme)]
  tables$Programmes[c("programme", "cost")] <- list(names, tables$Programmes$cost / 1000)
  edited <- writexl::write_xlsx(tables, withr::local_tempfile(fileext = ".xlsx"))
  page_upload(page, "#upload", edited)
  wait_for_budget("45,000")
  page_type(page, "#budget", "25000")
  wait_for_budget("25,000")

  gains <- transform(ministry_gains("Japan", 0.015), cost = cost / 1000)
  expected <- switching_values(gains, 25000, effect = qalys, exclusive = choice)
  expect_page_shows(expected)
  expect_identical(page_text(page, "#rows th")[1:8], awkward_names[1:8])

  values <- script_values(readLines(page_download(page, "#script")))
  sheets <- read_sheets(page_download(page, "#workbook"))
  for (table in list(values$switching, sheets[[grep("^Switching", names(sheets))[1]]])) {
    expect_identical(table$programme, names)
    expect_identical(table$share, expected$share)
    expect_equal(table$switch_cost, expected$switch_cost)
  }
  report <- page_download(page, "#page")
  expect_match(html_words(file_text(report)), "Budget 25,000 Country Japan .* 1.5% a year")

  opened <- open_page(browser, paste0("file://", report), 360)
  page_screenshot(opened, "report-phone")
  widths <- page_js(opened, "return [...document.images].map(image => image.naturalWidth)")
  expect_identical(widths, rep(1200L, 5))
  expect_identical(page_js(opened, "return document.documentElement.scrollWidth"), 360L)
})

test_that("a download holds a budget that was typed just before it", {
  # In one turn of the browser, so that the server cannot have heard of the budget.
  script <- page_download(page, "#script", function(page, selector) {
    page_js(page, "
      const field = document.getElementById('budget');
      field.value = '12,345';
      field.dispatchEvent(new Event('input', { bubbles: true }));
      document.querySelector(arguments[0]).click();", selector)
  })
  expect_true("budget <- 12345" %in% readLines(script))
})

test_that("the page fits a phone, labels its controls, and fetches nothing from elsewhere", {
  page_resize(page, 360)
  page_screenshot(page, "budget-phone")
  expect_identical(page_js(page, "return document.documentElement.scrollWidth"), 360L)
  expect_length(page_js(page, "
    return [...document.querySelectorAll('input, select')]
      .filter(e => e.offsetParent && !e.labels.length && !e.ariaLabel).map(e => e.id);"), 0)
  expect_match(browser_requests(browser), paste0("^(http|ws)://127.0.0.1:", server$port, "/"))
  expect_identical(browser_errors(browser), character())
  kill_app(server)
  page_wait_text(page, "#problem", "lost its link")
})
