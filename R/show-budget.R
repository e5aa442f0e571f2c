#' A page on which to try out a budget
#'
#' A Shiny app for people who do not write R. They move the budget, choose the country, the discount
#' rate and the measures, and require or forbid programmes. The page shows what is funded, what
#' turns on the measure, and each programme's switching price, from [health_impact()], [appraise()]
#' and [switching_values()]. They can upload their own spreadsheet, and download the
#' [report][write_report] and an R script that holds the data and gives the same numbers.
#'
#' @section The data:
#' The page offers its example as a template. That workbook has two sheets, joined by `programme`:
#' * `Programmes` has a row for each `programme`, with its `cost`. Programmes with the same `choice`
#'   are alternatives, and those marked in `required` start as required; both columns are optional.
#' * `Reach` has a row for each group that a programme reaches, with the columns of
#'   [health_impact()], such as `age`, `people` and `hazard_ratio`.
#'
#' One table will do, in any file that [read_data()] reads, if it has a row for each programme. To
#' the columns of `Programmes` it adds the first of these that it has:
#' * gains that are already worked out, named as [health_impact()] names them, such as `qalys`;
#' * `age`, `untreated`, `treated` and perhaps `people`, for the measures of [life_gain()];
#' * the columns of `Reach`;
#' * an `effect` or a `gain`.
#'
#' The page and its report list the sheets, rows and columns that were not used. A bad file or
#' setting shows its error, and the last good figures stay. Nothing that is uploaded or typed is run
#' as code.
#'
#' @section Limits:
#' An upload may have 2 MB, 1,000 programmes and 20,000 rows of `Reach`. The search for the plans
#' stops after 3 seconds, and so does that for the prices; the page then says what is not proved.
#' The app listens only on this computer, unless you give [shiny::runApp()] another `host`, and
#' fetches nothing from the network. It has no passwords.
#'
#' @param data (`data.frame`, `list`, `character(1)` or `NULL`) What the page opens on: one table,
#'   a list of the tables `programmes` and `reach`, or the path of a spreadsheet. By default the
#'   example, whose figures are invented.
#' @return A Shiny app object. Print it, or pass it to [shiny::runApp()], to open the page.
#' @examplesIf rlang::is_installed(c("ggplot2", "readxl", "shiny", "writexl"))
#' app <- budget_app()
#' own <- budget_app(example_programmes)
#' if (interactive()) shiny::runApp(app)
#' @concept show
#' @export
budget_app <- function(data = NULL) {
  rlang::check_installed(c("ggplot2", "readxl", "shiny", "writexl"), "for the budget page.")
  bids <- opening_bids(data)
  opening <- budget_state(bids, opening_choices(bids))
  shiny::shinyApp(
    budget_ui(), function(input, output, session) budget_server(input, output, session, opening),
    onStart = limit_uploads, options = list(host = "127.0.0.1")
  )
}

# Shiny reads the limit from a global option, which is put back when the app stops.
limit_uploads <- function() {
  old <- options(shiny.maxRequestSize = 1e6 * budget_page_limits$megabytes)
  shiny::onStop(function() options(old))
}

budget_ui <- function() {
  tags <- shiny::tags
  download <- function(id, label) shiny::downloadLink(id, label, class = "button")
  limit <- budget_page_limits$megabytes
  shiny::htmlTemplate(
    text_ = page_asset("budget.html"), document_ = TRUE,
    style = tags$style(shiny::HTML(page_asset("report.css"), page_asset("budget.css"))),
    script = tags$script(shiny::HTML(page_asset("budget.js"))),
    upload = tags$div(
      id = "uploader", "data-megabytes" = limit,
      shiny::fileInput(
        "upload", paste0("Spreadsheet (up to ", limit, " MB)"),
        accept = c(".xlsx", ".xls", ".csv", ".tsv", ".txt"), buttonLabel = "Choose a file"
      )
    ),
    template = shiny::downloadLink("template", "Download the example as a template"),
    downloads = shiny::tagList(
      download("page", "Report (web page)"), download("workbook", "Report (Excel)"),
      download("script", "R script")
    ),
    version = paste("lifeyears", utils::packageVersion("lifeyears"))
  )
}

# `state` is the last one that worked. The browser sends all its choices at once, and gets an answer
# to each sending, so that it can hold back the next until then. `edition` counts the uploads, so
# that choices made for the previous table are never applied to the next.
budget_server <- function(input, output, session, opening) {
  state <- opening
  edition <- 0
  show_new_bids <- function() {
    edition <<- edition + 1
    session$sendCustomMessage("bids", c(budget_form(state), budget_view(state), edition = edition))
  }
  show_new_bids()

  shiny::observeEvent(input$choices, {
    answer <- if (isTRUE(input$choices$edition == edition)) {
      tryCatch(
        {
          state <<- budget_state(state$bids, read_choices(input$choices, state$bids), state)
          budget_view(state)
        },
        error = function(error) list(problem = problem_html(error, "These choices do not work."))
      )
    }
    session$sendCustomMessage("answer", as.list(answer))
  })

  shiny::observeEvent(input$upload, {
    name <- clean_text(input$upload$name[1])
    tryCatch(
      {
        bids <- read_bids(input$upload$datapath[1], name, budget_page_limits$megabytes)
        state <<- budget_state(bids, opening_choices(bids, state$choices))
        show_new_bids()
      },
      error = function(error) {
        heading <- paste0("The file ", name, " was not used.")
        session$sendCustomMessage("refusal", problem_html(error, heading, input$upload))
      }
    )
  })

  report <- function(file) write_report(eval(state$report, state$values), file, overwrite = TRUE)
  output$page <- shiny::downloadHandler("budget-report.html", report)
  output$workbook <- shiny::downloadHandler("budget-report.xlsx", report)
  output$script <- shiny::downloadHandler(
    "budget.R", function(file) writeLines(budget_script(state), file), "text/plain"
  )
  output$template <- shiny::downloadHandler(
    "budget-template.xlsx", function(file) file.copy(example_workbook(), file, copy.mode = FALSE)
  )
}
