# What a respondent sees. inst/survey/ has the style sheet, and the script that sends the answers.

survey_frame <- function() {
  tags <- shiny::tags
  asset <- function(name) system.file("survey", name, package = "lifeyears", mustWork = TRUE)
  frame <- shiny::tagList(
    tags$head(
      tags$title("Health now or later"),
      tags$meta(name = "viewport", content = "width=device-width, initial-scale=1"),
      tags$link(rel = "icon", href = "data:,"),
      shiny::includeCSS(asset("survey.css"))
    ),
    tags$p(
      id = "offline", class = "problem", role = "alert", hidden = NA,
      "The connection is lost. Every answer shown as saved is kept. Leave this tab open, and it",
      "will go on when the survey is back."
    ),
    tags$noscript("This survey needs JavaScript."),
    shiny::uiOutput("page", container = tags$main),
    shiny::includeScript(asset("survey.js"))
  )
  structure(frame, lang = "en")
}

survey_heading <- function(text) shiny::tags$h1(text, tabindex = -1)

survey_scenario <- function(horizon) {
  shiny::tagList(
    shiny::p(interview_setting("direct", horizon, "back pain")),
    shiny::p(
      "With back pain you have moderate pain, and some problems with usual activities such as work",
      "or study. You can walk, wash and dress, and are not anxious or depressed. In full health",
      "you have none of these problems, whatever your age."
    )
  )
}

survey_welcome <- function(horizon) {
  shiny::tagList(
    survey_heading("Health now or later"),
    survey_scenario(horizon),
    shiny::p("Each option is drawn as a time line, like this one:"),
    time_line(c(0.2, 0.6) * horizon, horizon),
    time_line_legend(),
    shiny::p(
      "There are no right or wrong answers, and some questions come more than once. The first",
      survey_practice, "are for practice. Your choices are saved for whoever runs this survey,",
      "without your name. You may stop at any time."
    ),
    shiny::tags$button(id = "start", type = "button", "Start")
  )
}

survey_page <- function(interview, horizon, id, reply) {
  asked <- summary(interview)
  notice <- survey_notice(reply$outcome, sum(!is.na(asked$answer)))
  shiny::div(
    `data-reply` = reply$count,
    if (anyNA(asked$answer)) {
      survey_question(asked, horizon, notice, reply$choice)
    } else {
      survey_ending(interview, horizon, id, notice)
    }
  )
}

survey_notice <- function(outcome, answered) {
  problem <- function(...) shiny::p(id = "notice", class = "problem", role = "alert", ...)
  switch(outcome %||% "saved",
    saved = shiny::p(
      id = "notice", role = "status", if (answered) paste("Answer", answered, "is saved.")
    ),
    stale = problem("That question was out of date, so your last click was not recorded."),
    failed = problem(
      "Your answer was not saved. Confirm it again. If that fails, tell whoever runs the survey."
    )
  )
}

survey_question <- function(asked, horizon, notice, choice) {
  tags <- shiny::tags
  number <- nrow(asked)
  open <- asked[number, ]
  periods <- list(c(open$first_from, open$first_to), c(open$second_from, open$second_to))
  words <- word_options(periods[[1]], periods[[2]], "direct")
  # A chain is five choices and a repeat: one for each level, the retest, and each restart so far.
  restarts <- length(unique(chain_openings(asked)[asked$attempt > 1]))
  total <- survey_practice + 6 * (length(survey_levels) + 1 + restarts)
  option <- function(i) {
    tags$label(
      class = "option", id = paste0("option-", i),
      tags$input(type = "radio", name = "choice", value = i, checked = if (i %in% choice) NA),
      tags$span(class = "words", tags$b(paste0(i, ":")), words[i]),
      time_line(periods[[i]], horizon)
    )
  }
  tags$form(
    id = "question", `data-question` = number,
    shiny::p(
      id = "progress", paste0("Question ", number, " of about ", total),
      if (open$stage == "practice") "(practice)"
    ),
    tags$progress(value = number - 1, max = total, `aria-hidden` = "true"),
    tags$fieldset(tags$legend(survey_heading("Which do you prefer?")), option(1), option(2)),
    time_line_legend(),
    tags$button(id = "confirm", type = "submit", "Confirm"),
    notice,
    shiny::p(class = "keys", "On a keyboard, press 1 or 2, and then Enter."),
    tags$details(tags$summary("Read the story again"), survey_scenario(horizon))
  )
}

year_ticks <- function(horizon) {
  ticks <- pretty(c(0, horizon))
  c(ticks[ticks < 0.88 * horizon], horizon)
}

# Quality of life over the horizon, as the paper draws a health profile. The words say the same.
time_line <- function(period, horizon) {
  span <- shiny::tags$span
  share <- function(years) sprintf("%.3f%%", 100 * (years / horizon))
  at <- function(years) paste0("left:", share(years))
  tick <- function(years) span(style = at(years), if (years) format_number(years) else "Now")
  relief <- paste0(at(period[1]), ";width:", share(diff(period)))
  span(
    class = "line", `aria-hidden` = "true",
    span(class = "profile", span(class = "pain"), span(class = "full", style = relief)),
    span(class = "ticks", lapply(year_ticks(horizon), tick))
  )
}

time_line_legend <- function() {
  key <- function(class, words) shiny::span(shiny::span(class = class), words)
  shiny::p(
    class = "legend", `aria-hidden` = "true",
    key("full", "Full health"), key("pain", "Back pain"), shiny::span("Time in years")
  )
}

survey_ending <- function(interview, horizon, id, notice) {
  tags <- shiny::tags
  curve <- direct_method(interview)
  rate <- round(100 * fit_discount(curve)$rate, 1)
  years <- vapply(interview$time, function(time) word_years(time, time < 1), "")
  row <- function(level, words) tags$tr(tags$td(level_label(level)), tags$td(words))
  shiny::div(
    id = "ending",
    survey_heading("Thank you. This is your curve."),
    notice,
    shiny::p(
      "To you, health in the first", tags$b(years[interview$level == 1 / 2]),
      paste0("is worth as much as health in the rest of the ", word_years(horizon, TRUE), "."),
      "Your choices are closest to a discount rate of",
      tags$b(id = "rate", paste0(format_number(rate), "% a year.")),
      "Above zero, sooner counts for more; below zero, later does. The rate is compounded",
      "continuously."
    ),
    own_curve(curve, horizon),
    shiny::p("The dashed line is that of someone to whom all years count the same."),
    if (!all(interview$consistent)) {
      shiny::p("Some of your repeated choices differed, so take the curve as a rough one.")
    },
    tags$table(
      tags$tr(tags$th("Share"), tags$th("Lies in the first")),
      unname(Map(row, interview$level, years))
    ),
    shiny::p("In the survey's file you are", tags$code(id = "id", id)),
    tags$button(id = "leave", type = "button", "Clear for the next person")
  )
}

# Inline SVG, which is sharp at any width and needs no graphics device on the server.
own_curve <- function(curve, horizon) {
  shape <- function(name, ...) shiny::tag(name, list(...))
  x <- function(time) sprintf("%.1f", 56 + 268 * (time / horizon))
  y <- function(utility) sprintf("%.1f", 212 - 200 * utility)
  line <- function(class, time, utility) {
    shape("polyline", class = class, points = paste(x(time), y(utility), sep = ",", collapse = " "))
  }
  share <- function(utility, label) {
    shiny::tagList(
      line("grid", c(0, horizon), utility), shape("text", x = 38, y = y(utility - 0.02), label)
    )
  }
  tick <- function(time) shape("text", x = x(time), y = 230, format_number(time))
  dot <- function(time, utility) shape("circle", cx = x(time), cy = y(utility), r = 4)
  shape(
    "svg",
    id = "curve", viewBox = "0 0 340 256", role = "img",
    `aria-label` = "Your curve of the value of health over time. The table below has its points.",
    Map(share, 0:4 / 4, c("0", "1/4", "1/2", "3/4", "1")),
    lapply(year_ticks(horizon), tick),
    shape("text", x = 190, y = 250, "Years from now"),
    shape("text", transform = "translate(13 112) rotate(-90)", "Share of the value"),
    line("even", c(0, horizon), 0:1), line("own", curve$time, curve$utility),
    Map(dot, curve$time, curve$utility)
  )
}
