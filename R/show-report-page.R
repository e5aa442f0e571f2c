# A report as one page of HTML, with no script and nothing to fetch.

# A longer table is folded away, and past `most` it is cut.
page_rows <- c(open = 30, most = 1000)

write_report_page <- function(parts, path) {
  bytes <- charToRaw(enc2utf8(report_page(parts)))
  # A full disk is only a warning to writeBin().
  tryCatch(writeBin(bytes, path), warning = function(warning) stop(conditionMessage(warning)))
}

report_page <- function(parts) {
  names <- vapply(parts, `[[`, "", "name")
  is_lone_result <- length(parts) == 1 && !is.null(parts[[1]]$object)
  title <- html_text(if (is_lone_result) names else "Report")
  anchors <- paste0("part-", seq_along(parts))
  targets <- paste0("#", c(anchors, "about"))
  links <- html_each("a", html_text(c(names, "Assumptions")), href = targets)
  section <- function(part, anchor) {
    heading <- html_each("h2", if (is_lone_result) "Findings" else html_text(part$name))
    html_around("section", c(heading, part_html(part)), id = anchor)
  }
  head <- c(
    "<meta charset=\"utf-8\">",
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">",
    "<meta http-equiv=\"Content-Security-Policy\"",
    "  content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">",
    html_each("title", title), html_around("style", page_asset("report.css"))
  )
  main <- c(
    html_each("h1", title),
    html_each("p", paste0("Written by ", report_origin(), "."), class = "note"),
    if (length(parts) > 1) html_around("nav", html_around("ol", html_each("li", links))),
    Map(section, parts, anchors), assumptions_html(parts)
  )
  body <- html_around("body", html_around("main", main), class = "report")
  page <- html_around("html", c(html_around("head", head), body), lang = "en")
  paste0("<!DOCTYPE html>\n", page, "\n")
}

part_html <- function(part) {
  meanings <- column_meanings[[class(part$object)[1]]]
  measures <- measure_meanings[intersect(part$summary[["measure"]], names(measure_meanings))]
  c(
    findings_html(part), report_figure(part$object, part$name),
    table_html(part$summary, "Summary", part$name, measures),
    table_html(part$table, if (!is.null(part$object)) "Table", part$name, meanings)
  )
}

findings_html <- function(part) {
  table <- part$overview
  aligned <- vapply(part$findings, `[[`, NA, "aligned")
  labelled <- "^  (.*?)  +(\\S.*)"
  block_html <- function(block, is_first_aligned) {
    text <- html_text(block$text)
    if (!block$aligned) {
      # What stands before a list's colon is its heading.
      html_each("p", sub("^([A-Z][a-z ]+ [(][0-9]+[)]:)", "<strong>\\1</strong>", text))
    } else if (inherits(part$object, "lifeyears_pairwise") && all(grepl(labelled, block$text))) {
      piece <- function(which) sub(labelled, which, block$text, perl = TRUE)
      html_terms(rlang::set_names(piece("\\2"), piece("\\1")))
    } else if (is.null(table)) {
      html_scroller(html_around("pre", text), part$name, "lines")
    } else if (is_first_aligned) {
      html_table(utils::head(table, 100), part$name)
    }
  }
  blocks <- Map(block_html, part$findings, aligned & cumsum(aligned) == 1)
  texts <- vapply(part$findings, function(block) block$text[1], "")
  listed <- !aligned & startsWith(texts, "* ")
  for (items in split(which(listed), data.table::rleid(listed)[listed])) {
    blocks[items] <- list(NULL)
    blocks[[items[1]]] <- list_html(substring(texts[items], 3))
  }
  unlist(blocks)
}

list_html <- function(items, open = 6) {
  bullets <- function(text) html_around("ul", html_each("li", html_text(text)))
  if (length(items) <= 2 * open) {
    return(bullets(items))
  }
  offer <- html_each("summary", paste("Show", length(items) - open, "more"))
  c(bullets(items[seq_len(open)]), html_around("details", c(offer, bullets(items[-seq_len(open)]))))
}

table_html <- function(table, heading, label, meanings = NULL) {
  if (is.null(table)) {
    return(NULL)
  }
  rows <- nrow(table)
  shown <- min(rows, page_rows[["most"]])
  inner <- c(
    if (length(table)) html_table(take_rows(table, seq_len(shown)), paste0(label, ": ", heading)),
    if (!rows) html_each("p", "It has no rows.", class = "note"),
    html_around("div", html_terms(meanings), class = "note")[length(meanings) > 0]
  )
  if (rows > page_rows[["open"]]) {
    offer <- if (shown < rows) {
      paste0(
        "Show the first ", format_number(shown), " of ", format_number(rows),
        " rows (the report as a workbook has them all)"
      )
    } else {
      paste("Show all", format_number(rows), "rows")
    }
    inner <- html_around("details", c(html_each("summary", offer), inner))
  }
  c(html_each("h3", heading), inner)
}

assumptions_html <- function(parts) {
  stated <- Filter(function(part) length(part$assumptions), parts)
  terms <- function(part) {
    c(if (length(parts) > 1) html_each("h3", html_text(part$name)), html_terms(part$assumptions))
  }
  note <- "Numbers on this page are rounded for reading. An empty cell is a missing value."
  listed <- if (length(stated)) lapply(stated, terms) else "<p>None are kept with these tables.</p>"
  inner <- c("<h2>Assumptions</h2>", listed, html_each("p", note, class = "note"))
  html_around("section", inner, id = "about")
}
