#' Measure a class's discounting in the browser
#'
#' The interview of [elicit_discounting()] as a web page, which many people can answer at once, on a
#' phone or from the keyboard. It is the direct method of Attema, Bleichrodt and Wakker (2012) as
#' they ran it: relief from back pain, 2 questions for practice, five levels and a retest. That
#' makes 38 questions, and 6 more each time that a disagreeing choice restarts a chain. Each option
#' is drawn as a time line, and each choice is confirmed. At the end people see their own curve, and
#' no other.
#'
#' @section Running it:
#' Printing the result opens the survey on this computer alone. For others on your network, pass it
#' to `shiny::runApp(host = "0.0.0.0", port = 8080)` and give them your computer's address. There is
#' no password and no encryption: whoever can reach the address can answer, and more than once. The
#' page loads nothing from elsewhere. Run one server for each file.
#'
#' @section What is kept:
#' An answer is added to `file` before the page says that it is saved, so a closed tab or a killed
#' server loses none. (A power cut can lose what the operating system had yet to put on the disk.)
#' If the write fails, the respondent is told and keeps the question, and the console says why.
#'
#' Each browser tab is one respondent. It holds a random key, from which the `id` is made and which
#' is not in the file. After a reload, a sleep or a restart of the server at the same address, the
#' tab goes on where it was. A new tab starts a new interview. On a shared device, close the tab or
#' use the button on the last page. No name or network address is stored.
#'
#' A file from an earlier run is added to, after a last line that was cut off has been removed. Any
#' other file, or one with another `horizon`, is refused and left alone.
#'
#' @section The file:
#' A CSV file with a row for each answer, made at the first. It needs no reshaping:
#' `direct_method(read_data(file))` gives each respondent's curve.
#'
#' | Column | Holds |
#' |---|---|
#' | `id` | Twelve letters, which the respondent sees on the last page |
#' | `question` | Its number in that interview |
#' | `stage` to `answer` | The question and choice, as in `summary()` of [elicit_discounting()] |
#' | `time`, `retest` | On the last row of a chain of choices, the years that it found |
#' | `consistent` | On that row, whether the repeated choice agreed |
#' | `horizon` | The argument |
#' | `saved` | When, in UTC |
#' | `status` | `"finished"` on the last row of a whole interview, and otherwise `"open"` |
#'
#' @param file (`character(1)`) Path of the CSV file for the answers, in a folder that exists.
#' @param horizon (`numeric(1)`) The years that the interview covers.
#' @return A Shiny app object. It needs the shiny package.
#' @inherit elicit_discounting references
#' @seealso `vignette("class-survey")`
#' @examples
#' if (interactive()) discount_survey(tempfile(fileext = ".csv"))
#'
#' # The file of a simulated class, two of whom did not finish
#' answers <- read_data(system.file("extdata", "simulated-class.csv", package = "lifeyears"))
#' curves <- direct_method(subset(answers, id %in% id[status == "finished"]))
#' summary(curves)
#' @concept show
#' @export
discount_survey <- function(file, horizon = 50) {
  check_string(file)
  horizon <- check_number(horizon, above = 0)
  rlang::check_installed("shiny", "to run a survey.", version = "1.7.0")
  store <- open_survey_store(file, horizon)
  shiny::shinyApp(survey_frame(), survey_server(store))
}

# The page sends `key` when it connects, then `start`, and an `answer` that names its question.
survey_server <- function(store) {
  function(input, output, session) {
    id <- shiny::reactive(survey_id(input$key))
    # Replies are counted, so that the page is drawn again even if it has not changed.
    reply <- shiny::reactiveVal(list(count = 0))
    shiny::observeEvent(input$answer, {
      shiny::req(id())
      outcome <- take_survey_answer(store, id(), input$answer)
      reply(c(outcome, count = reply()$count + 1))
    })
    output$page <- shiny::renderUI({
      answers <- store$answers[[shiny::req(id())]]
      if (!length(answers) && is.null(input$start) && !reply()$count) {
        return(survey_welcome(store$horizon))
      }
      survey_page(survey_interview(answers, store$horizon), store$horizon, id(), reply())
    })
  }
}

# NULL unless `key` is one. The id does not give the key away, and as letters it is never mistaken
# for a number or a formula.
survey_id <- function(key) {
  if (rlang::is_string(key) && grepl("^[0-9a-f]{32}$", key, useBytes = TRUE)) {
    chartr("0123456789", "ghjkmnpqrs", substr(cli::hash_sha256(key), 1, 12))
  }
}

# The `outcome` is "saved", "stale" or "failed", and after a failure `choice` is what to try again.
take_survey_answer <- function(store, id, sent) {
  is_count <- function(x) rlang::is_scalar_integerish(x, finite = TRUE)
  is_answer <- is.list(sent) && is_count(sent$question) && is_count(sent$choice)
  if (!is_answer || !sent$choice %in% 1:2) {
    return(list(outcome = "stale"))
  }
  tryCatch(
    {
      was_open <- record_survey_answer(store, id, sent$question, sent$choice)
      list(outcome = if (was_open) "saved" else "stale")
    },
    error = function(error) {
      # A warning would be held back until the server stops.
      ly_inform(c(
        "An answer was not saved in {.file {store$path}}.",
        x = "{conditionMessage(error)}"
      ))
      is_open <- sent$question == length(store$answers[[id]]) + 1
      list(outcome = "failed", choice = if (is_open) sent$choice)
    }
  )
}
