# The budget page's state as pieces of HTML, which inst/pages/budget.js puts in their places.

# What changes only with the data: the controls, and each programme's name and rule.
budget_form <- function(state) {
  bids <- state$bids
  choices <- state$choices
  programmes <- bids$programmes
  step <- budget_step(programmes$cost)
  total <- sum(pmax(programmes$cost, 0))
  labels <- html_text(measure_labels[bids$measures])
  boxes <- paste0("<input type=\"checkbox\" name=\"measure\" value=\"", bids$measures, "\"> ")
  options <- c(Open = "", Require = "required", Forbid = "forbidden")
  options <- html_each("option", names(options), value = options)
  rules <- html_each(
    "select", paste(options, collapse = ""),
    id = paste0("rule-", seq_len(nrow(programmes))),
    "aria-label" = paste("Rule for", programmes$programme)
  )
  sets <- if ("choice" %in% names(programmes)) {
    set <- html_each("small", html_text(paste("One of:", key_labels(programmes$choice))))
    ifelse(is_blank(programmes$choice), "", set)
  }
  cells <- paste0(
    html_each("th", paste0(html_text(programmes$programme), sets), scope = "row"),
    html_each("td", rules, class = "rule"),
    html_each("td", cell_text(programmes$cost), class = "number cost", "data-label" = "Cost")
  )
  countries <- sort(unique(lifeyears::un_mortality$country), method = "radix")
  list(
    form = list(
      rows = paste(html_each("tr", cells), collapse = ""),
      measures = paste(html_each("label", paste0(boxes, labels)), collapse = ""),
      lead = paste(html_each("option", labels, value = bids$measures), collapse = ""),
      country = paste(html_each("option", html_text(countries)), collapse = ""),
      source = html_text(paste0("Showing ", bids$label, ".")),
      reading = paste(html_each("li", html_text(bids$notes)), collapse = "")
    ),
    example = isTRUE(bids$is_example),
    kind = bids$kind, step = step, most = step * ceiling(max(total, step) / step),
    choices = c(
      choices[c("budget", "country", "percent", "norms", "lead")],
      list(
        measures = as.list(choices$measures),
        required = as.list(match(choices$required, programmes$programme))
      )
    )
  )
}

budget_view <- function(state) {
  choices <- state$choices
  values <- state$values
  totals <- summary(values$appraisal)
  names <- state$bids$programmes$programme
  # A forbidden programme is not in the results, so its row is NA.
  rows <- match(names, values$allowed$programme)
  funded <- matrix(values$appraisal$share > 0, ncol = nrow(totals))[rows, , drop = FALSE]
  colnames(funded) <- totals$measure
  warnings <- html_each("p", html_text(unique(unlist(state$warnings))), class = "warning")
  remarks <- c(proof_html(totals), ties_html(funded, values$regret), warnings)
  prices <- price_cells(values$switching$switch_cost[rows], names, choices)
  headings <- html_each(
    "th", html_text(measure_labels[totals$measure]),
    scope = "col", class = ifelse(totals$measure == choices$lead, "live mark lead", "live mark")
  )
  assumed <- c(describe_choices(state$bids, choices), impact_notes(values$impact))
  list(
    view = list(
      headline = headline_html(funded, totals, choices),
      remarks = paste(remarks, collapse = ""),
      verdicts = verdicts_html(funded, names), totals = totals_html(totals, values$regret),
      assumed = html_terms(assumed), "lead-name" = html_text(measure_words(choices$lead))
    ),
    headings = paste(headings, collapse = ""),
    cells = as.list(paste0(prices, mark_cells(funded, choices$lead)))
  )
}

impact_notes <- function(impact) {
  notes <- if (!is.null(impact)) report_assumptions(impact, NULL)
  notes[intersect(c("Columns used", "Assumed"), names(notes))]
}

headline_html <- function(funded, totals, choices) {
  lead <- totals[totals$measure == choices$lead, ]
  figure <- function(text, caption) {
    html_around("div", c(html_each("b", text), html_each("span", html_text(caption))))
  }
  count <- paste(sum(funded[, choices$lead], na.rm = TRUE), "of", nrow(funded))
  html_around("div", class = "figures", c(
    figure(count, "programmes funded"),
    figure(format_number(lead$spent, 6), paste("spent, of", format_number(choices$budget, 15))),
    figure(format_number(lead$gain), paste("gain in", measure_words(choices$lead)))
  ))
}

proof_html <- function(totals) {
  if (all(totals$optimal)) {
    return(html_each("p", "Every plan is proved best.", class = "note"))
  }
  html_each("p", class = "warning", paste0(
    "The search stopped at its limit, so a better plan may exist for: ",
    toString(measure_labels[totals$measure[!totals$optimal]]), "."
  ))
}

# What a measure funds is partly arbitrary if a different plan does as well by it.
ties_html <- function(funded, regret) {
  differs <- function(one, other) !identical(funded[, one], funded[, other])
  is_tie <- regret$regret == 0 & mapply(differs, regret$optimised_for, regret$judged_by)
  tied <- toString(measure_labels[unique(regret$judged_by[is_tie])])
  text <- paste0("Another of these plans is just as good for: ", tied, ".")
  if (any(is_tie)) html_each("p", text, class = "note")
}

verdicts_html <- function(funded, names) {
  votes <- rowSums(funded)
  verdict <- function(id, heading, rows) {
    rows <- which(rows)
    items <- c(utils::head(names[rows], 30), if (length(rows) > 30) "and more, in the table below")
    html_around("div", id = id, c(
      html_each("h3", paste0(heading, " (", length(rows), ")")),
      html_around("ul", html_each("li", html_text(if (length(rows)) items else "Nothing")))
    ))
  }
  paste0(
    verdict("by-all", "Funded by every measure", votes == ncol(funded)),
    verdict("by-some", "Turns on the measure", votes > 0 & votes < ncol(funded)),
    verdict("by-none", "Funded by none", votes == 0)
  )
}

totals_html <- function(totals, regret) {
  worst <- summary(regret)$worst_regret
  table <- new_frame(list(
    "Plan for the most" = unname(measure_labels[totals$measure]), Spends = totals$spent,
    Gains = totals$gain, "Most lost by another measure (%)" = round(100 * worst, 1)
  ))
  html_table(table, "The plan for each measure")
}

price_cells <- function(prices, names, choices) {
  finite <- is.finite(prices)
  text <- ifelse(is.na(prices), "not proved", ifelse(prices > 0, "any price", "at no price"))
  if (any(finite)) text[finite] <- format_number(price_rounded_down(prices[finite]), 15)
  text[names %in% choices$required] <- "required"
  text[names %in% choices$forbidden] <- "forbidden"
  html_each("td", text, class = "live number price", "data-label" = "Switching price")
}

# To six digits or to whole units, and down, so that a programme is funded at the price shown.
price_rounded_down <- function(prices) {
  decimals <- pmax(5 - floor(log10(abs(prices) + (prices == 0))), 0)
  shown <- round(prices, decimals)
  round(shown - (shown - prices > 1e-14 * abs(prices)) * 10^-decimals, decimals)
}

mark_cells <- function(funded, lead) {
  column <- function(measure) {
    is_funded <- funded[, measure] %in% TRUE
    html_each(
      "td", html_each("span", ifelse(is_funded, "Yes", "No")),
      class = paste0("live mark ", ifelse(is_funded, "yes", "no"), if (measure == lead) " lead"),
      "data-label" = measure_labels[[measure]]
    )
  }
  do.call(paste0, lapply(colnames(funded), column))
}

# An `upload` is known to the user by its name, and not by its path on the server.
problem_html <- function(error, heading, upload = NULL) {
  lines <- c(for_the_page(condition_lines(error)), clean_text(error$place))
  if (!is.null(upload)) {
    lines <- gsub(upload$datapath[1], basename(upload$name[1]), lines, fixed = TRUE)
  }
  lines <- html_text(c(paste(lines, collapse = " "), "The figures shown are the last that worked."))
  paste(c(html_each("strong", html_text(heading)), html_each("p", lines)), collapse = "")
}
