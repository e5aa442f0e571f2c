# Moving the budget on the example page, against a Shiny app that only echoes its input. Both are
# timed inside headless Chromium, from the change until the answer is in the page.
source("bench/harness.R")
source("tests/testthat/helper-browser.R")
Sys.setenv(NOT_CRAN = "true")

empty_app <- function() {
  shiny::shinyApp(shiny::tags$p("Empty"), function(input, output, session) {
    shiny::observeEvent(input$ping, session$sendCustomMessage("pong", input$ping))
  })
}

# Each takes the number of moves, and gives the milliseconds of each.
timed <- function(move) {
  paste0(
    "const move = (k) => new Promise((done) => {", move, "});
    return (async () => {
      const times = [];
      for (let k = 0; k < arguments[0]; k++) {
        const start = performance.now();
        await move(k);
        document.body.getBoundingClientRect();
        times.push(performance.now() - start);
      }
      return times;
    })();"
  )
}
move_budget <- timed("
  const watcher = new MutationObserver(() => (watcher.disconnect(), done()));
  watcher.observe(document.getElementById('headline'), { childList: true });
  const slider = document.getElementById('slider');
  slider.value = (10 + 3 * k) * 1e6;
  slider.dispatchEvent(new Event('input', { bubbles: true }));")
echo <- timed("
  Shiny.addCustomMessageHandler('pong', (answer) => done());
  Shiny.setInputValue('ping', k, { priority: 'event' });")

measure <- function() {
  browser <- local_browser()
  ours <- open_page(browser, local_app(function() lifeyears::budget_app())$url, 1280)
  peer <- open_page(browser, local_app(empty_app)$url)
  page_wait_text(ours, "#headline", "funded")
  page_wait(peer, "Shiny.shinyapp?.isConnected()")
  round <- function() {
    c(stats::median(page_js(ours, move_budget, 20)), stats::median(page_js(peer, echo, 20)))
  }
  round()
  times <- replicate(5, round())
  cat(sprintf(
    "Moving the budget: ours %.3g ms, an empty round trip %.3g ms, %.3g times its time\n",
    stats::median(times[1, ]), stats::median(times[2, ]), stats::median(times[1, ] / times[2, ])
  ))
}

tryCatch(measure(), skip = function(skip) cat("pages.R is skipped.", conditionMessage(skip), "\n"))
