#' Interview a respondent about the value of time
#'
#' Runs the procedure of Attema, Bleichrodt and Wakker (2012), at the console or through a function.
#' For each level it finds the time by which that share of the horizon's utility has been lived.
#'
#' @section The procedure:
#' Level 1/2 comes first, and splits the horizon. Each further level splits the period between two
#' times that are already known: 1/4 lies between 0 and 1/2, and so on. The split starts in the
#' middle, each choice halves the range that is left, and the answer is the middle of the last
#' range. It is thus within `2^-(choices + 1)` of the period's length of the point of indifference.
#'
#' After each chain of choices its first is asked again, and a changed answer restarts the chain.
#' When no restart is left the last chain counts, with a warning, and `consistent` is `FALSE`.
#'
#' @section The options:
#' `respond(first, second)` gets two pairs of years, and returns 1 or 2 for the option preferred.
#' * `"direct"`: each pair is a period `c(from, to)` of relief from a bad health state.
#' * `"certainty"`: each pair is an even gamble between two lengths of life in full health. The
#'   first is the sure option, so its two lengths are the same.
#'
#' The console needs an interactive session. It has each choice confirmed, and words times to the
#' nearest month, or to the nearest day in a question with a period of less than a year.
#'
#' @section Stopping and resuming:
#' An interrupt (Ctrl-C or Esc) ends the interview with a warning and returns what was answered.
#' Typing `q` at the console, or returning `"stop"` from `respond`, does so without a warning. If
#' `respond` fails, the error holds the same result in its field `interview`. To carry on, repeat
#' the call with that result as `resume`.
#'
#' A web survey, which cannot wait inside a function, passes the answers so far as `resume` with a
#' `respond` that returns `"stop"`. The last row of `summary()` is then the question to show next.
#'
#' @param respond (`function` or `NULL`) Answers each question; `NULL` asks at the console.
#' @param horizon (`numeric(1)`) The years that the interview covers.
#' @param choices (`numeric(1)`) The choices in each chain, from 1 to 50.
#' @param method (`character(1)`) `"direct"`, or `"certainty"` for certainty equivalents.
#' @param levels (`numeric`) The levels to measure: halves, quarters, eighths and so on, down to
#'   multiples of `2^-30`. Levels that these are chained to are measured and returned too.
#' @param restarts (`numeric(1)`) The most times that one chain is restarted, up to 100.
#' @param retest (`logical(1)`) Whether to measure level 1/2 again at the end.
#' @param practice (`numeric(1)`) Questions to ask first that do not count, up to 100. The paper
#'   had 2.
#' @param state (`character(1)`) The bad health state, as the console names it.
#' @param resume (`lifeyears_interview` or `numeric`) An unfinished interview, or its answers.
#' @return A [lifeyears_result] with a row for each level: `level`, `time` (`NA` if not reached),
#'   `consistent` (whether the repeated choice agreed) and `retest` (the second measurement).
#'   Pass it to [direct_method()] or [certainty_equivalents()].
#'
#'   `summary()` has every question in the order asked: `level`, `stage` (`"practice"`, `"main"` or
#'   `"retest"`), `attempt`, `check` (whether it repeats the first choice), `first_from`,
#'   `first_to`, `second_from`, `second_to` and `answer` (`NA` if the interview stopped there).
#'   `plot()` shows the levels against the times.
#' @references Attema AE, Bleichrodt H, Wakker PP (2012). A direct method for measuring discounting
#'   and QALYs more easily and reliably. *Medical Decision Making* 32, 583-593.
#'   \doi{10.1177/0272989X12451654}
#' @seealso [discount_survey()] for the same interview in a browser, and `vignette("attema")`.
#' @examples
#' # A simulated respondent who discounts at 4% a year
#' worth <- function(period) exp(-0.04 * period[1]) - exp(-0.04 * period[2])
#' respond <- function(first, second) if (worth(first) >= worth(second)) 1 else 2
#' interview <- elicit_discounting(respond)
#' interview
#' head(summary(interview))
#'
#' # The question that follows the answers 1, 2, 2
#' tail(summary(elicit_discounting(function(...) "stop", resume = c(1, 2, 2))), 1)
#'
#' if (interactive()) mine <- elicit_discounting(practice = 2)
#' @concept study
#' @export
elicit_discounting <- function(respond = NULL, horizon = 50, choices = 5,
                               method = c("direct", "certainty"), levels = c(1, 2, 4, 6, 7) / 8,
                               restarts = 2, retest = TRUE, practice = 0, state = "back pain",
                               resume = NULL) {
  design <- list(
    horizon = check_number(horizon, above = 0),
    choices = check_number(choices, min = 1, max = 50, whole = TRUE),
    method = check_choice(method, c("direct", "certainty")),
    levels = levels_to_ask(levels),
    restarts = check_number(restarts, min = 0, max = 100, whole = TRUE),
    retest = check_flag(retest),
    practice = check_number(practice, min = 0, max = 100, whole = TRUE)
  )
  check_string(state)
  earlier <- earlier_answers(resume, design)
  respond <- if (is.null(respond)) console_respondent(design, state) else check_function(respond)

  session <- new_session(design, respond, earlier)
  tryCatch(
    run_interview(session),
    lifeyears_stop = function(signal) NULL,
    interrupt = function(signal) {
      ly_warn(c(
        "The interview was interrupted; the result keeps what was answered.",
        i = "To carry on, repeat the call with the result as {.arg resume}."
      ))
    }
  )
  if (session$finished && length(earlier) > length(session$questions)) {
    ly_abort("{.arg resume} has {length(earlier)} answers, which is more than the interview asks.")
  }
  wavered <- sort(design$levels[which(!session$consistent)])
  if (length(wavered)) {
    ly_warn(c(
      "The repeated choice never agreed at level {list_first(wavered, level_label)}.",
      i = "The last attempt counts, and {.field consistent} is FALSE."
    ))
  }
  interview_result(session)
}

earlier_answers <- function(resume, design) {
  if (is.data.frame(resume)) {
    details <- result_details(check_result(resume, "interview", "elicit_discounting"))
    changed <- names(design)[!mapply(identical, design, details$design[names(design)])]
    if (length(changed)) {
      ly_abort(c(
        "{.arg resume} was started with another value of {.arg {changed}}.",
        i = "Repeat the arguments of the first call."
      ))
    }
    return(details$summary$answer[!is.na(details$summary$answer)])
  }
  answers <- as_numbers(resume %||% numeric(), "resume")
  wrong <- which(!answers %in% 1:2)
  if (length(wrong)) abort_rows("resume", "must hold the answers 1 and 2 only", wrong, answers)
  answers
}

new_session <- function(design, respond, earlier) {
  count <- length(design$levels)
  rlang::env(
    design = design, respond = respond, earlier = earlier, questions = list(), finished = FALSE,
    time = rep(NA_real_, count), consistent = rep(NA, count), retest = rep(NA_real_, count)
  )
}

run_interview <- function(session) {
  design <- session$design
  whole <- c(0, design$horizon)
  for (share in seq_len(design$practice) / (design$practice + 1)) {
    ask_question(session, NA_real_, "practice", 1L, FALSE, whole, share * design$horizon)
  }
  parents <- parent_positions(design$levels)
  for (i in seq_along(design$levels)) {
    period <- c(whole, session$time)[parents[i, ]]
    found <- find_indifference(session, design$levels[i], "main", period)
    session$consistent[i] <- found$consistent
    session$time[i] <- found$time
  }
  if (design$retest) {
    found <- find_indifference(session, 1 / 2, "retest", whole)
    session$consistent[1] <- session$consistent[1] && found$consistent
    session$retest[1] <- found$time
  }
  session$finished <- TRUE
}

# In both methods a later split makes the first option better.
find_indifference <- function(session, level, stage, period) {
  middle <- function(range) range[1] + (range[2] - range[1]) / 2
  for (attempt in seq_len(session$design$restarts + 1)) {
    ask <- function(range, check = FALSE) {
      ask_question(session, level, stage, attempt, check, period, middle(range))
    }
    range <- period
    for (choice in seq_len(session$design$choices)) {
      answer <- ask(range)
      if (choice == 1) opening <- answer
      range[if (answer == 1) 2 else 1] <- middle(range)
    }
    consistent <- ask(period, check = TRUE) == opening
    if (consistent) break
  }
  list(time = middle(range), consistent = consistent)
}

# The question is recorded before it is put, so that a stopped interview shows where it stands.
ask_question <- function(session, level, stage, attempt, check, period, split) {
  direct <- session$design$method == "direct"
  first <- c(if (direct) period[1] else split, split)
  second <- c(if (direct) split else period[1], period[2])
  number <- length(session$questions) + 1L
  question <- list(
    level = level, stage = stage, attempt = attempt, check = check, first_from = first[1],
    first_to = first[2], second_from = second[1], second_to = second[2],
    answer = as.integer(session$earlier[number])
  )
  session$questions[[number]] <- question
  if (is.na(question$answer)) {
    session$questions[[number]]$answer <- new_answer(session, first, second, number)
  }
  session$questions[[number]]$answer
}

new_answer <- function(session, first, second, number) {
  fail <- function(problem, parent = NULL) {
    ly_abort(
      c(problem, i = "The error's field {.field interview} keeps the answers so far."),
      parent = parent, interview = interview_result(session)
    )
  }
  answer <- withCallingHandlers(
    session$respond(first, second),
    error = function(error) fail("{.arg respond} failed at question {number}.", error)
  )
  if (identical(answer, "stop")) rlang::signal("The interview was stopped.", "lifeyears_stop")
  if (!(is.numeric(answer) || is.character(answer)) || length(answer) != 1 || !answer %in% 1:2) {
    fail("{.arg respond} must return 1 or 2, but did not at question {number}.")
  }
  as.integer(answer)
}

interview_result <- function(session) {
  columns <- mget(c("time", "consistent", "retest"), session)
  rows <- order(session$design$levels)
  new_result(
    take_rows(c(list(level = session$design$levels), columns), rows), "interview",
    paste(method_titles[[session$design$method]], "interview"),
    summary = plain_frame(data.table::rbindlist(session$questions)),
    design = session$design, finished = session$finished
  )
}

method_titles <- c(direct = "Direct method", certainty = "Certainty equivalent")

#' @export
print_result.lifeyears_interview <- function(x, n) {
  details <- result_details(x)
  answered <- sum(!is.na(details$summary$answer))
  say(
    details$title, " over ", format_number(details$design$horizon), " years: ",
    answered, ngettext(answered, " answer", " answers"), if (!details$finished) ", unfinished"
  )
  print_rows(x, n)
  say("summary() lists the questions.", if (!details$finished) " Pass this as `resume` to go on.")
}

#' @export
plot_result.lifeyears_interview <- function(x, ...) {
  horizon <- result_details(x)$design$horizon
  duration_plot(new_frame(list(time = c(0, x$time, horizon), utility = c(0, x$level, 1))), NULL)
}
