# What the budget page computes, as a list of calls. The page evaluates them where only base R and
# the package's exports are in reach, and the downloaded script is the same calls written out.
# What a user gave enters a call only as a constant.

# `choices` has the `budget`, the `country`, the discount rate in `percent`, whether to use quality
# `norms`, the `measures`, the `lead` measure, and the programmes `required` and `forbidden`.
# New bids keep the `previous` way of counting, and start on about two fifths of their cost.
opening_choices <- function(bids, previous = NULL) {
  previous <- previous %||% list(country = "United Kingdom", percent = 3.5, norms = TRUE)
  cost <- bids$programmes$cost
  needed <- sum(pmax(cost, 0)[bids$programmes$programme %in% bids$required])
  step <- budget_step(cost)
  # The other measures of life_gain() are undefined for some patients.
  usual <- if (bids$kind == "years") c("lives", "absolute", "discounted", "unit_sqrt")
  measures <- usual %||% bids$measures
  c(previous[c("country", "percent", "norms")], list(
    budget = signif(step * ceiling((needed + 0.4 * (sum(pmax(cost, 0)) - needed)) / step), 12),
    measures = measures, lead = c(intersect(c("qalys", "discounted"), measures), measures)[1],
    required = bids$required, forbidden = character()
  ))
}

# A round amount of which 100 to 250 cover every cost.
budget_step <- function(cost) {
  total <- sum(pmax(cost, 0))
  if (total == 0) {
    return(1)
  }
  steps <- c(1, 2, 5) * 10^floor(log10(total / 100))
  max(steps[1], steps[steps <= total / 100])
}

# The browser's choices, checked. It names programmes by their positions.
read_choices <- function(sent, bids) {
  names <- bids$programmes$programme
  at <- function(positions) names[seq_along(names) %in% unlist(positions)]
  measures <- intersect(bids$measures, unlist(sent$measures))
  if (!length(measures)) ly_abort("Tick at least one measure.")
  if (length(at(sent$forbidden)) == length(names)) ly_abort("Allow at least one programme.")
  # A rate has no thousands, so its comma is a decimal mark.
  percent <- typed_number(chartr(",", ".", sub("%\\s*$", "", sent$percent)), "discount rate", "3.5")
  if (percent <= -100 || percent >= 100) {
    ly_abort("The discount rate must be above -100% and below 100%.")
  }
  list(
    country = check_string(sent$country, "country"), percent = percent,
    norms = check_flag(sent$norms, "norms"),
    budget = typed_number(sent$budget, "budget", "2,500,000 or 2500000.5"),
    measures = measures, lead = c(intersect(measures, unlist(sent$lead)), measures)[1],
    required = at(sent$required), forbidden = at(sent$forbidden)
  )
}

# A browser's own field for numbers drops what it does not like, and would read 1,5 as 15.
typed_number <- function(text, what, example) {
  text <- trimws(as.character(text))
  whole <- "([0-9]*|[1-9][0-9]{0,2}([, ][0-9]{2,3})*[, ][0-9]{3})"
  is_number <- grepl(paste0("^-?", whole, "([.][0-9]*)?([eE][-+]?[0-9]+)?$"), text)
  value <- suppressWarnings(as.double(gsub("[, ]", "", text)))
  if (!isTRUE(is_number & is.finite(value))) {
    ly_abort("Type a number for the {what}, such as {example}.")
  }
  value
}

budget_steps <- function(bids, choices, seconds) {
  rules <- c(
    if ("choice" %in% names(bids$programmes)) list(exclusive = "choice"),
    list(required = "required", programme = "programme", time_limit = seconds)
  )
  solve <- function(name, data, ...) rlang::call2(name, data, quote(budget), ..., !!!rules)
  # The other measures would push the prices off the edge of the report.
  priced <- c("programme", rules$exclusive, "required", "cost", choices$lead)
  c(gain_steps(bids, choices), choices[c("budget", "required", "forbidden")], list(
    marked = quote(cbind(gains, required = gains$programme %in% required)),
    allowed = quote(marked[!marked$programme %in% forbidden, ]),
    appraisal = solve("appraise", quote(allowed), gains = choices$measures),
    regret = quote(regret_table(appraisal)),
    switching = solve("switching_values", bquote(allowed[.(priced)]), effect = choices$lead)
  ))
}

# These end in `gains`: the programmes with a column for each measure.
gain_steps <- function(bids, choices) {
  discount <- signif(choices$percent / 100, 15)
  by_measure <- function(measure) {
    gain <- bquote(
      life_gain(programmes$age, programmes$untreated, programmes$treated, measure = .(measure))
    )
    if (measure == "discounted") gain$discount <- discount
    if ("people" %in% names(bids$programmes)) bquote(programmes$people * .(gain)) else gain
  }
  switch(bids$kind,
    given = list(gains = quote(programmes)),
    years = list(gains = rlang::call2(
      "cbind", quote(programmes), !!!lapply(rlang::set_names(choices$measures), by_measure)
    )),
    impact = list(
      mortality = call("country_life_table", choices$country),
      impact = bquote(health_impact(
        reach, mortality,
        norms = .(if (choices$norms) quote(quality_norms) else 1), discount = .(discount),
        by = "programme"
      )),
      rows = quote(match(programmes$programme, impact$programme)),
      gains = bquote(cbind(programmes, impact[rows, .(bids$measures)]))
    )
  )
}

# The page's state: its `bids` and `choices`, the `steps`, an environment of their `values`, and the
# `warnings` of each. The leading steps that are as in the `previous` state of the same bids are not
# run again, so moving the budget leaves the life table alone.
budget_state <- function(bids, choices, previous = NULL, seconds = budget_page_limits$seconds) {
  steps <- budget_steps(bids, choices, seconds)
  package <- topenv(environment())
  exports <- list2env(mget(getNamespaceExports(package), package), parent = baseenv())
  values <- list2env(bids[c("programmes", "reach")], parent = exports)
  warnings <- list(bids = bids$doubts)
  unchanged <- TRUE
  for (name in names(steps)) {
    unchanged <- unchanged && identical(steps[[name]], previous$steps[[name]])
    if (unchanged) {
      values[[name]] <- previous$values[[name]]
      warnings[[name]] <- previous$warnings[[name]]
      next
    }
    values[[name]] <- withCallingHandlers(
      eval(steps[[name]], values),
      warning = function(warning) {
        warnings[[name]] <<- c(warnings[[name]], warning_text(warning))
        invokeRestart("muffleWarning")
      },
      lifeyears_error = function(error) abort_with_programmes(error, name, values)
    )
  }
  warnings <- Filter(length, warnings)
  list(
    bids = bids, choices = choices, steps = steps, values = values, warnings = warnings,
    report = report_step(bids, choices, unique(unlist(warnings)), other_plan(values, choices$lead))
  )
}

warning_text <- function(warning) {
  lines <- for_the_page(condition_lines(warning))
  paste(lines[!grepl("^See rows? ", lines)], collapse = " ")
}

# Rows are counted in a table that the user has not seen, so their programmes are named too.
abort_with_programmes <- function(error, step, values) {
  table <- switch(step, impact = values$reach, gains = values$programmes, values$allowed)
  names <- unique(table$programme[error$rows])
  if (length(names) && !anyNA(names)) {
    where <- if (step == "impact") "Counting from below the headings, the" else "The"
    error$place <- paste(where, "rows belong to", paste0(list_first(names), "."))
    stop(error)
  }
}

# The two searches can end on different plans, and the report shows both.
other_plan <- function(values, lead) {
  own <- values$appraisal$measure == lead
  first <- values$appraisal$programme[own & values$appraisal$share > 0]
  second <- values$switching$programme[values$switching$share > 0]
  if (setequal(first, second)) {
    return(NULL)
  }
  is_proved <- all(summary(values$appraisal)$optimal, summary(values$switching)$optimal)
  listed <- function(names) if (length(names)) list_first(names, identity, 50, "; ") else "nothing"
  paste0(
    "The switching prices start from another plan for the most ", measure_words(lead),
    if (is_proved) ", which is just as good", ". It funds ", listed(setdiff(second, first)),
    " in place of ", listed(setdiff(first, second)), "."
  )
}

# The call that gives write_report() its list.
report_step <- function(bids, choices, warnings, notes) {
  headed <- function(text, heading) rlang::set_names(as.character(text), rep(heading, length(text)))
  settings <- c(
    describe_choices(bids, choices), headed(bids$notes, "Reading"), headed(warnings, "Warning"),
    headed(notes, "Note")
  )
  parts <- rlang::syms(c("appraisal", "switching", "regret", "impact", "mortality"))
  names(parts) <- c(
    "What the budget funds", "Switching prices", "Loss by other measures", "Health gains",
    "Life table"
  )
  if (bids$kind != "impact") parts <- parts[1:3]
  chosen <- call("data.frame", Setting = names(settings), Choice = unname(settings))
  rlang::call2("list", "What was chosen" = chosen, !!!parts)
}

describe_choices <- function(bids, choices) {
  listed <- function(names) if (length(names)) list_first(names, identity, 50, "; ") else "none"
  follows_table <- bids$kind == "impact"
  c(
    Data = bids$label, Budget = format_number(choices$budget, 15),
    Country = if (follows_table) paste(choices$country, "(United Nations life table, 2015-2020)"),
    Discounting = if (bids$kind == "given") {
      "none here: costs and gains are taken as they stand, as each programme's totals"
    } else {
      rate <- paste0(format_number(choices$percent, 15), "% a year")
      scope <- if (follows_table) "all but lives and UnitSqrt" else "discounted life years"
      paste0(rate, ", for ", scope, "; costs are taken as present values")
    },
    "Quality of life" = if (follows_table) {
      if (choices$norms) "weighted by English norms for age and sex" else "no norms for age"
    },
    People = if (bids$kind == "years" && !"people" %in% names(bids$programmes)) {
      "one for each programme, since there is no column people"
    },
    Measures = listed(measure_labels[choices$measures]),
    "Switching prices" = paste("for the most", measure_words(choices$lead)),
    Alternatives = if ("choice" %in% names(bids$programmes)) "at most one of each choice is funded",
    Required = listed(choices$required), Forbidden = listed(choices$forbidden)
  )
}

measure_labels <- c(
  lives = "Lives", life_years = "Life years", qalys = "QALYs", dalys = "DALYs averted",
  evlys = "Equal-value life years", unit_sqrt = "UnitSqrt", money = "Money", effect = "Effect",
  gain = "Gain", absolute = "Life years", discounted = "Discounted life years",
  relative = "Relative gain", unit = "Unit gain", unit_log = "UnitLog", marginal = "Marginal gain"
)

# For the middle of a sentence.
measure_words <- function(measure) {
  label <- measure_labels[[measure]]
  if (grepl("^.+[A-Z]", label)) label else tolower(label)
}
