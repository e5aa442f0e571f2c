wait_for_question <- function(page, number) {
  page_wait(page, "document.getElementById('question')?.dataset.question == arguments[0]", number)
}

# Someone with this rate chooses by the time lines alone, as they are drawn on the screen.
drawn_choice <- function(page, rate) {
  periods <- page_js(page, "
    return [...document.querySelectorAll('.option .profile')].map(function (line) {
      const all = line.getBoundingClientRect();
      const full = line.querySelector('.full').getBoundingClientRect();
      return [full.left, full.right].map(x => 50 * (x - all.left) / all.width);
    });")
  period_chooser(rate)(periods[1, ], periods[2, ])
}

wait_for_saved <- function(page, number) {
  page_wait_text(page, "#notice", paste("Answer", number, "is saved"))
}

# The second click comes `pause` milliseconds after the first, on whatever is there by then.
double_click <- function(page, selector, pause) {
  element <- page_js(page, "return document.querySelector(arguments[0]);", selector)
  click <- list(list(type = "pointerDown", button = 0), list(type = "pointerUp", button = 0))
  move <- list(type = "pointerMove", origin = element, x = 0, y = 0)
  steps <- c(list(move), click, list(list(type = "pause", duration = pause)), click)
  mouse <- list(type = "pointer", id = "mouse", actions = steps)
  page_command(page, "/actions", list(actions = list(mouse)))
}

fits_width <- function(page, width) page_js(page, "return document.body.scrollWidth;") <= width

test_that("interleaved interviews outlive double clicks, reloads and a killed server", {
  skip_without_browser()
  file <- withr::local_tempfile(fileext = ".csv")
  make <- function(file) lifeyears::discount_survey(file)
  server <- local_app(make, list(file))
  browser <- local_browser()
  phone <- open_page(browser, server$url, 360, 740)
  laptop <- open_page(browser, server$url)
  rates <- c(phone = 0.06, laptop = -0.02)
  by_touch <- function(number) {
    page_click(phone, paste0("#option-", drawn_choice(phone, rates[["phone"]])))
    page_click(phone, "#confirm")
    wait_for_saved(phone, number)
  }
  by_keys <- function(number) {
    page_press(laptop, format(drawn_choice(laptop, rates[["laptop"]])), "Enter")
    wait_for_saved(laptop, number)
  }

  page_wait_text(phone, "#start", "Start")
  page_screenshot(phone, "survey-welcome")
  page_click(phone, "#start")
  page_click(phone, "#confirm")
  expect_match(page_text(phone, "#notice"), "Choose one")
  page_wait_text(laptop, "#start", "Start")
  page_press(laptop, "Tab", "Enter")
  wait_for_question(laptop, 1)
  page_press(laptop, "Tab", "Down", "Tab", "Space")
  wait_for_saved(laptop, 1)
  expect_identical(read.csv(file)$answer, 2L)

  # Two clicks at once, and then one that arrives after the next question.
  page_click(phone, "#option-1")
  page_js(phone, "for (const _ of [1, 2]) document.getElementById('confirm').click();")
  wait_for_saved(phone, 1)
  page_click(phone, "#confirm")
  page_js(phone, "Shiny.setInputValue('answer', { question: 1, choice: 2 });")
  page_wait_text(phone, "#notice", "not recorded")
  expect_identical(read.csv(file)$answer, 2:1)

  page_press(laptop, "1")
  double_click(laptop, "#confirm", 300)
  wait_for_question(laptop, 3)
  by_touch(2)
  for (number in 3:9) {
    by_touch(number)
    by_keys(number)
  }
  page_reload(laptop)
  # A phone that sleeps drops its connection.
  page_js(phone, "window.slept = true; Shiny.shinyapp.$socket.close();")
  page_wait(phone, "!window.slept")
  for (page in list(phone, laptop)) wait_for_question(page, 10)
  page_click(phone, "#option-2")
  page_screenshot(phone, "survey-question")
  page_screenshot(laptop, "survey-question-wide")
  expect_true(fits_width(phone, 360))

  kill_app(server)
  expect_identical(read.csv(file)$question, rep(1:9, each = 2))
  page_wait_text(phone, "#offline", "connection is lost")
  page_screenshot(phone, "survey-offline")
  cat(substr(readLines(file)[19], 1, 30), file = file, append = TRUE)
  server <- local_app(make, list(file), port = server$port)
  for (page in list(phone, laptop)) {
    page_wait(page, "document.getElementById('offline')?.hidden")
    wait_for_question(page, 10)
  }
  by_touch(10)
  for (number in 10:38) by_keys(number)

  # The file is away for a moment.
  file.rename(file, paste0(file, ".away"))
  page_click(phone, "#option-2")
  page_click(phone, "#confirm")
  page_wait_text(phone, "#notice", "not saved")
  page_screenshot(phone, "survey-failed")
  file.rename(paste0(file, ".away"), file)
  for (number in 11:14) by_touch(number)
  page_close(phone)

  own <- page_text(laptop, "#id")
  expect_match(page_text(laptop, "#rate"), "^-(1[.][89]|2([.][12])?)% a year")
  page_resize(laptop, 320)
  expect_true(fits_width(laptop, 320))
  page_screenshot(laptop, "survey-ending")
  page_click(laptop, "#leave")
  page_click(laptop, "#start")
  wait_for_question(laptop, 1)
  by_keys(1)

  answers <- read_data(file)
  expect_identical(c(table(answers$id)[unique(answers$id)], use.names = FALSE), c(38L, 14L, 1L))
  curves <- with_warning(direct_method(answers), "2 respondents have a problem")
  console <- lapply(rates, function(rate) elicit_discounting(period_chooser(rate))$time)
  expect_equal(curves$time[curves$id == own], c(0, console$laptop, 50))
  expect_equal(curves$time[curves$id == answers$id[2]], c(0, NA, console$phone[2:3], NA, NA, 50))
  expect_match(browser_requests(browser), paste0("^(http|ws)://127[.]0[.]0[.]1:", server$port, "/"))
  expect_identical(browser_errors(browser), character())
})
