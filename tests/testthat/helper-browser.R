# Serves an app from a background R process, and drives headless Chromium through WebDriver.
# A test starts with local_app() and local_browser(), gives open_page() the browser and the app's
# `url`, and goes on with the page_*() functions. Server and browser end with the test. Chromium is
# heavy, so open several pages in one browser.
# Elements are found by CSS selector, and every step waits for its element to be visible.

# Waits return as soon as they can; the limit is for a machine under load.
browser_patience <- 120

# Debian's names, or the programs that CHROMIUM and CHROMEDRIVER name.
browser_programs <- function() {
  names <- c(Sys.getenv("CHROMIUM", "chromium"), Sys.getenv("CHROMEDRIVER", "chromedriver"))
  unname(Sys.which(names))
}

skip_without_browser <- function() {
  testthat::skip_on_cran()
  testthat::skip_if(
    grepl("libasan", Sys.getenv("LD_PRELOAD"), fixed = TRUE),
    "tests in a browser, which does not start under the sanitizers"
  )
  for (package in c("callr", "curl", "jsonlite", "processx", "shiny")) {
    testthat::skip_if_not_installed(package)
  }
  testthat::skip_if(!all(nzchar(browser_programs())), "chromium is not installed")
}

# The first value of `probe()` that is neither FALSE nor empty. `what` is only worded on failure.
wait_until <- function(probe, what, seconds = browser_patience) {
  deadline <- Sys.time() + seconds
  repeat {
    value <- probe()
    if (length(value) && !isFALSE(value)) {
      return(invisible(value))
    }
    if (Sys.time() > deadline) stop("Waited ", seconds, " s for ", what, call. = FALSE)
    Sys.sleep(0.03)
  }
}

# What `pattern` captures in a process's log, once it is there.
wait_for_log <- function(process, log, pattern) {
  wait_until(function() {
    lines <- if (file.exists(log)) readLines(log, warn = FALSE) else character()
    if (!process$is_alive()) stop(paste(c("The process ended:", lines), collapse = "\n"))
    utils::head(unlist(lapply(regmatches(lines, regexec(pattern, lines)), `[`, -1)), 1)
  }, paste(c(pattern, readLines(log, warn = FALSE)), collapse = "\n"))
}

# Runs the app that `make(...)` returns for `args`, on the host that the app itself chooses. `make`
# sees only its arguments and the installed packages. Give the `port` of a killed server to restart.
local_app <- function(make, args = list(), port = NULL, env = parent.frame()) {
  skip_without_browser()
  folder <- withr::local_tempdir(.local_envir = env)
  log <- file.path(folder, "server.log")
  environment(make) <- globalenv()
  process <- callr::r_bg(
    function(make, args, port) {
      shiny::runApp(do.call(make, args), port = port, launch.browser = FALSE)
    },
    list(make, args, port),
    stdout = log, stderr = "2>&1", env = c(callr::rcmd_safe_env(), TMPDIR = folder),
    supervise = TRUE
  )
  withr::defer(process$kill(), env)
  url <- wait_for_log(process, log, "Listening on (http://127[.]0[.]0[.]1:[0-9]+)")
  # Shiny announces the port just before it opens it.
  answers <- function() !inherits(try(local_request(url), silent = TRUE), "try-error")
  wait_until(answers, url)
  list(url = url, port = as.integer(sub(".*:", "", url)), process = process, log = log)
}

# The server gets no chance to tidy up.
kill_app <- function(server) {
  server$process$kill()
  server$process$wait()
}

local_request <- function(url, ...) {
  handle <- curl::new_handle(noproxy = "*", timeout = 2 * browser_patience, ...)
  curl::curl_fetch_memory(url, handle)
}

# One command: a POST if it has a `body`, and otherwise `method`.
webdriver <- function(url, path, body = NULL, method = "GET") {
  address <- paste0(url, path)
  reply <- if (is.null(body)) {
    local_request(address, customrequest = method)
  } else {
    json <- if (length(body)) jsonlite::toJSON(body, auto_unbox = TRUE, digits = NA) else "{}"
    local_request(address, postfields = enc2utf8(json))
  }
  text <- rawToChar(reply$content)
  Encoding(text) <- "UTF-8"
  value <- jsonlite::parse_json(text, simplifyVector = TRUE, simplifyDataFrame = FALSE)$value
  if (reply$status_code != 200) rlang::abort(value$message, "webdriver_error", kind = value$error)
  value
}

local_browser <- function(env = parent.frame()) {
  skip_without_browser()
  programs <- browser_programs()
  folder <- withr::local_tempdir(.local_envir = env)
  log <- file.path(folder, "driver.log")
  # The profile goes in the folder too. TMPDIR stays short, since it holds a socket.
  driver <- processx::process$new(
    programs[2], "--port=0",
    stdout = log, stderr = "2>&1", cleanup_tree = TRUE, supervise = TRUE,
    env = c("current", XDG_CONFIG_HOME = folder, XDG_CACHE_HOME = folder)
  )
  withr::defer(driver$kill_tree(), env)
  url <- paste0("http://127.0.0.1:", wait_for_log(driver, log, "successfully on port ([0-9]+)"))
  flags <- c(
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
    "--disable-background-networking", "--disable-component-update", "--disable-dev-shm-usage",
    "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    paste0("--user-data-dir=", file.path(folder, "profile")),
    if (Sys.info()[["effective_user"]] == "root") "--no-sandbox"
  )
  session <- webdriver(url, "/session", list(capabilities = list(alwaysMatch = list(
    "goog:chromeOptions" = list(binary = programs[1], args = flags),
    "goog:loggingPrefs" = list(performance = "ALL", browser = "SEVERE"),
    timeouts = list(script = 1000 * browser_patience, pageLoad = 1000 * browser_patience)
  ))))
  browser <- rlang::env(
    url = paste0(url, "/session/", session$sessionId), folder = folder, fetched = character()
  )
  withr::defer(try(webdriver(browser$url, "", method = "DELETE"), silent = TRUE), env)
  browser
}

# A new window. It has its own sessionStorage, and shares cookies and localStorage with the others.
open_page <- function(browser, url, width = 1100, height = 900) {
  # The first window stays blank and open, so that there is always one to ask for another.
  if (is.null(browser$home)) browser$home <- webdriver(browser$url, "/window")
  home <- list(browser = browser, handle = browser$home)
  window <- page_command(home, "/window/new", list(type = "window"))
  page <- list(browser = browser, handle = window$handle)
  page_resize(page, width, height)
  page_command(page, "/url", list(url = url))
  page
}

page_command <- function(page, path, body = NULL, method = "GET") {
  browser <- page$browser
  if (!identical(browser$current, page$handle)) {
    webdriver(browser$url, "/window", list(handle = page$handle))
    browser$current <- page$handle
  }
  invisible(webdriver(browser$url, path, body, method))
}

# A command of Chromium's DevTools protocol.
page_devtools <- function(page, cmd, ...) {
  page_command(page, "/goog/cdp/execute", list(cmd = cmd, params = list(...)))
}

page_reload <- function(page) page_command(page, "/refresh", list())

page_close <- function(page) page_command(page, "/window", method = "DELETE")

# Below 600 pixels the page is laid out as on a phone. 360 by 740 is a small one.
page_resize <- function(page, width, height = 740) {
  page_devtools(
    page, "Emulation.setDeviceMetricsOverride",
    width = width, height = height, deviceScaleFactor = 1, mobile = width < 600
  )
}

# `script` is a function's body: it reads `...` as `arguments`, and may return a value or a promise.
page_js <- function(page, script, ...) {
  value <- page_command(page, "/execute/sync", list(script = script, args = list(...)))
  value
}

# Waits until the JavaScript expression `condition` is truthy.
page_wait <- function(page, condition, ...) {
  wait_until(
    function() page_js(page, paste0("return Boolean(", condition, ");"), ...),
    paste0(condition, " ", toString(list(...)), ". The page says:\n", page_text(page))
  )
}

# The text of each visible match, without waiting.
page_text <- function(page, selector = "body") {
  as.character(page_js(page, "
    return [...document.querySelectorAll(arguments[0])]
      .filter(e => e.getClientRects().length).map(e => e.innerText ?? e.textContent);", selector))
}

# Waits until a match's text fits the regular expression, and returns that text.
page_wait_text <- function(page, selector, pattern, ...) {
  wait_until(
    function() grep(pattern, page_text(page, selector), value = TRUE, ...),
    paste0("`", pattern, "` in ", selector, ". The page says:\n", page_text(page))
  )
}

# Acts on the first visible match. It tries again while that is absent, covered or being redrawn.
page_act <- function(page, selector, action, body, hidden = FALSE) {
  passing <- c("stale element reference", "element click intercepted", "element not interactable")
  wait_until(function() {
    element <- page_js(page, "
      return [...document.querySelectorAll(arguments[0])]
        .find(e => !e.disabled && (arguments[1] || e.getClientRects().length));", selector, hidden)
    length(element) > 0 && tryCatch(
      is.null(page_command(page, paste0("/element/", element[[1]], action), body)),
      webdriver_error = function(error) if (error$kind %in% passing) FALSE else stop(error)
    )
  }, paste0(selector, ". The page says:\n", page_text(page)))
}

page_click <- function(page, selector) page_act(page, selector, "/click", list())

# Chooses by its text in a drop-down list, whose options are not visible until it is open.
page_select <- function(page, selector, text) {
  position <- wait_until(function() {
    page_js(page, "
      const options = [...document.querySelectorAll(arguments[0] + ' > option')];
      return options.findIndex(e => e.text === arguments[1]) + 1 || null;", selector, text)
  }, paste(text, "in", selector))
  option <- paste0(selector, " > :nth-child(", position, ")")
  page_act(page, option, "/click", list(), hidden = TRUE)
}

# Replaces the text of a field.
page_type <- function(page, selector, text) {
  page_act(page, selector, "/clear", list())
  page_act(page, selector, "/value", list(text = text))
}

page_upload <- function(page, selector, file) {
  page_act(page, selector, "/value", list(text = normalizePath(file)), hidden = TRUE)
}

# Presses keys in turn wherever the focus is: single characters, or the names below.
page_press <- function(page, ...) {
  named <- c(
    Backspace = "\ue003", Tab = "\ue004", Enter = "\ue007", Escape = "\ue00c", Space = "\ue00d",
    End = "\ue010", Home = "\ue011", Left = "\ue012", Up = "\ue013", Right = "\ue014",
    Down = "\ue015"
  )
  keys <- unname(ifelse(c(...) %in% names(named), named[c(...)], c(...)))
  strokes <- Map(list, type = rep(c("keyDown", "keyUp"), length(keys)), value = rep(keys, each = 2))
  keyboard <- list(type = "key", id = "keyboard", actions = unname(strokes))
  page_command(page, "/actions", list(actions = list(keyboard)))
}

# Clicks a link once it has an address, and returns the path of the file that arrives.
page_download <- function(page, selector, click = page_click) {
  folder <- tempfile("download", page$browser$folder)
  dir.create(folder)
  page_devtools(page, "Browser.setDownloadBehavior", behavior = "allow", downloadPath = folder)
  page_wait(page, "(document.querySelector(arguments[0])?.getAttribute('href') ?? 1)", selector)
  click(page, selector)
  wait_until(function() {
    files <- list.files(folder, full.names = TRUE)
    if (!any(endsWith(files, ".crdownload"))) files
  }, paste("a download from", selector))
}

# Saves the whole page as a PNG. LIFEYEARS_SCREENSHOTS names a folder in which to keep them.
page_screenshot <- function(page, name) {
  folder <- Sys.getenv("LIFEYEARS_SCREENSHOTS", page$browser$folder)
  dir.create(folder, showWarnings = FALSE, recursive = TRUE)
  clip <- page_js(page, "
    const { scrollWidth, scrollHeight } = document.documentElement;
    return { x: 0, y: 0, width: scrollWidth, height: scrollHeight, scale: 1 };")
  image <- page_devtools(page, "Page.captureScreenshot", captureBeyondViewport = TRUE, clip = clip)
  file <- file.path(folder, paste0(name, ".png"))
  writeBin(jsonlite::base64_dec(image$data), file)
  invisible(file)
}

# Every http and WebSocket address that any page has asked for, whether or not it was reached.
browser_requests <- function(browser) {
  for (entry in webdriver(browser$url, "/se/log", list(type = "performance"))) {
    event <- jsonlite::parse_json(entry$message)$message
    browser$fetched <- c(browser$fetched, switch(event$method,
      Network.requestWillBeSent = event$params$request$url,
      Network.webSocketCreated = event$params$url
    ))
  }
  unique(grep("^(http|ws)s?:", browser$fetched, value = TRUE))
}

# Uncaught JavaScript errors since the last call.
browser_errors <- function(browser) {
  entries <- webdriver(browser$url, "/se/log", list(type = "browser"))
  vapply(Filter(function(entry) entry$source == "javascript", entries), `[[`, "", "message")
}
