# Pieces of HTML as strings. Text from anywhere but this package's source passes html_text().

html_text <- function(text) {
  entities <- c("&" = "&amp;", "<" = "&lt;", ">" = "&gt;", "\"" = "&quot;", "'" = "&#39;")
  for (mark in names(entities)) text <- gsub(mark, entities[[mark]], text, fixed = TRUE)
  text
}

# An element around each string of `inner`, which is HTML. `...` are attributes, as text.
html_each <- function(.tag, .inner, ...) {
  attributes <- Filter(Negate(is.null), list(...))
  opening <- paste0("<", .tag)
  for (name in names(attributes)) {
    opening <- paste0(opening, " ", name, "=\"", html_text(attributes[[name]]), "\"")
  }
  paste0(opening, ">", .inner, "</", .tag, ">", recycle0 = TRUE)
}

# One element around all of `.inner`.
html_around <- function(.tag, .inner, ...) {
  html_each(.tag, paste(unlist(.inner), collapse = "\n"), ...)
}

# `table` is from flat_table(). It scrolls in its box, from the keyboard too.
html_table <- function(table, label) {
  kinds <- ifelse(vapply(table, is.numeric, NA), "number", "text")
  column <- function(values, name, kind) {
    html_each("td", html_text(cell_text(values, name, attr(table, "decimals"))), class = kind)
  }
  cells <- do.call(paste0, unname(Map(column, table, names(table), kinds)))
  headings <- html_each("th", html_text(names(table)), class = kinds, scope = "col")
  inner <- c(
    html_around("thead", html_around("tr", headings)), html_around("tbody", html_each("tr", cells))
  )
  html_scroller(html_around("table", inner), label)
}

html_scroller <- function(inner, label, class = "scroll") {
  html_around("div", inner, class = class, role = "region", tabindex = "0", "aria-label" = label)
}

# Text named by its topics.
html_terms <- function(text) {
  terms <- paste0(html_each("dt", html_text(names(text))), html_each("dd", html_text(text)))
  if (length(text)) html_around("dl", terms)
}

cell_text <- function(x, name = "", decimals = NULL) {
  text <- if (is.numeric(x)) {
    reading_numbers(x, if (is_label(name)) "" else thousands_mark(), decimals)
  } else if (is.logical(x)) {
    ifelse(x, "yes", "no")
  } else {
    as.character(x)
  }
  replace(text, is.na(text), "")
}

# Numbers that name a thing, such as the year 2030, take no mark between thousands.
is_label <- function(name) {
  grepl("(^|[ _.])(year|id|code)$", name, ignore.case = TRUE)
}

# A column shares its decimals where that gives each number three digits and none too many.
# Otherwise each has four digits of its own. Only 0 reads as 0.
reading_numbers <- function(x, mark, decimals = NULL) {
  x <- as.double(x) + 0
  finite <- is.finite(x)
  sizes <- abs(x[finite & x != 0])
  exact <- Position(function(k) all(abs(sizes - round(sizes, k)) <= 1e-14 * sizes), 0:4) - 1
  decimals <- decimals %||% min(exact, max(2 - floor(log10(min(sizes, Inf))), 0), na.rm = TRUE)
  text <- rep(NA_character_, length(x))
  largest <- if (decimals) 10^(8 - decimals) else 1e15
  text[finite] <- if (decimals <= 5 && all(sizes < largest)) {
    formatC(x[finite], digits = decimals, format = "f", big.mark = mark)
  } else {
    format_number(x[finite])
  }
  text[is.infinite(x)] <- ifelse(x[is.infinite(x)] > 0, "Infinity", "-Infinity")
  replace(text, is.nan(x), "NaN")
}

page_asset <- function(name) {
  path <- system.file("pages", name, package = "lifeyears", mustWork = TRUE)
  paste(readLines(path, encoding = "UTF-8"), collapse = "\n")
}
