# The interview at the console: a `respond` function that words each question and reads the reply.

console_respondent <- function(design, state, read = console_reader()) {
  force(read)
  introduced <- FALSE
  function(first, second) {
    if (!introduced) say(interview_introduction(design, state))
    introduced <<- TRUE
    options <- word_options(first, second, design$method)
    repeat {
      writeLines(c("", "Which do you prefer?"))
      say(c("1: ", "2: "), options, exdent = 3)
      answer <- read_reply(read, "Your choice (1 or 2): ", c("1" = "1", "2" = "2"))
      if (answer == "stop") break
      agreed <- read_reply(
        read, paste0("You chose ", answer, ". Is that right? (y or n): "),
        c(y = "yes", yes = "yes", n = "no", no = "no")
      )
      if (agreed == "yes") {
        return(as.integer(answer))
      }
      if (agreed == "stop") break
    }
    "stop"
  }
}

console_reader <- function() {
  if (!interactive()) {
    ly_abort(c(
      "{.arg respond} is needed, since this session is not interactive.",
      i = "Start R or RStudio to ask at the console, or pass a function that answers."
    ))
  }
  # An interrupt leaves the cursor in the prompt, where its warning would start.
  function(prompt) withCallingHandlers(readline(prompt), interrupt = function(signal) cat("\n"))
}

# A closed input gives empty replies for ever, so patience has a limit.
read_reply <- function(read, prompt, meanings, patience = 10) {
  for (i in seq_len(patience)) {
    reply <- tolower(trimws(iconv(read(prompt), to = "ASCII", sub = "?")))
    if (reply %in% c("q", "quit", "stop")) {
      return("stop")
    }
    if (reply %in% names(meanings)) {
      return(meanings[[reply]])
    }
    say("Please type one of the two, or q to stop.")
  }
  say("No answer was understood, so the interview stops here.")
  "stop"
}

interview_introduction <- function(design, state) {
  paste(
    interview_setting(design$method, design$horizon, state),
    "\n\nThere are no right or wrong answers, and some questions come more than once.",
    if (design$practice > 0) paste("We start with", design$practice, "for practice."),
    "Type q to stop at any time; your answers are kept."
  )
}

interview_setting <- function(method, horizon, state) {
  if (method == "direct") {
    paste0(
      "Imagine that you will have ", state, " for the next ", word_years(horizon, TRUE),
      ". A treatment gives you full health for one period, and outside that period you have ",
      state, ". You choose the period. What comes afterwards is the same whichever you choose."
    )
  } else {
    paste(
      "Imagine that you must choose between two treatments. With either you live in full health",
      "and then die. With one, the length of your life is certain. With the other it is a matter",
      "of chance, like the toss of a coin."
    )
  }
}

word_options <- function(first, second, method) {
  with_days <- min(diff(sort(unique(c(first, second)))), Inf) < 1
  span <- function(years) word_years(years, with_days)
  relief <- function(period) {
    start <- if (period[1] == 0) "now" else paste("in", span(period[1]))
    paste0("Full health for ", span(period[2] - period[1]), ", starting ", start, ".")
  }
  life <- function(years) if (years == 0) "die now" else paste("live for", span(years))
  if (method == "direct") {
    return(c(relief(first), relief(second)))
  }
  c(
    paste0("For certain, you ", life(first[1]), "."),
    paste0("A 50% chance that you ", life(second[2]), ", and 50% that you ", life(second[1]), ".")
  )
}

# "12 years and 6 months". A month has 30 days here, so that the units carry over evenly.
word_years <- function(years, with_days) {
  parts <- if (with_days) 360 else 12
  rest <- round((years - floor(years)) * parts) * 360 / parts
  counts <- c(year = floor(years) + rest %/% 360, month = rest %% 360 %/% 30, day = rest %% 30)
  counts <- counts[counts > 0]
  if (!length(counts)) {
    return("less than a day")
  }
  words <- paste0(format_number(counts), " ", names(counts), ifelse(counts == 1, "", "s"))
  sub(", ([^,]*)$", " and \\1", toString(words))
}
