# The budget page's state as an R script, in ASCII, with its data. Text appears only inside strings.

budget_script <- function(state) {
  assign_to <- function(name, code) code_lines(paste(name, "<-", code))
  tables <- Filter(Negate(is.null), state$bids[c("programmes", "reach")])
  c(
    paste0("# Written by the budget page of lifeyears ", utils::packageVersion("lifeyears"), "."),
    "# It holds the page's data and makes the page's calls, so it gives the same numbers. A search",
    "# that meets its time limit is the exception: raise `time_limit` to take it further.",
    "library(lifeyears)", "",
    unlist(lapply(names(tables), function(name) c(table_code(tables[[name]], name), ""))),
    unlist(Map(assign_to, names(state$steps), lapply(state$steps, as_code)), use.names = FALSE),
    "", "print(appraisal, n = Inf)", "print(summary(appraisal))", "print(switching, n = Inf)", "",
    assign_to("report", as_code(state$report)),
    "# To write the report again: write_report(report, \"budget-report.html\")"
  )
}

# Names are given apart, as strings, since a name in a call must be spelt in the locale's letters.
table_code <- function(table, name) {
  is_plain <- all(grepl("^[a-z][a-z_]*$", names(table), perl = TRUE)) &&
    identical(names(table), make.names(names(table)))
  ends <- c(rep(",", length(table) - 1), "")
  columns <- paste0(if (is_plain) paste(names(table), "= "), vapply(table, as_code, ""), ends)
  c(
    paste(name, "<- list2DF(list("), paste0("  ", unlist(lapply(columns, code_lines))), "))",
    if (!is_plain) code_lines(paste0("names(", name, ") <- ", as_code(names(table))))
  )
}

# As deparse(), which would round numbers and spell text by the locale. A line may break at a tab.
as_code <- function(x) {
  if (is.symbol(x)) {
    return(as.character(x))
  }
  if (!is.call(x)) {
    values <- if (is.character(x)) string_code(x) else number_code(x)
    joined <- if (length(x) == 1) values else paste0("c(", paste(values, collapse = ",\t"), ")")
    return(if (length(x)) joined else paste0(typeof(x), "()"))
  }
  name <- as.character(x[[1]])
  parts <- vapply(as.list(x)[-1], as_code, "")
  labels <- rlang::names2(parts)
  labels <- ifelse(labels == make.names(labels), labels, string_code(labels))
  parts <- paste0(ifelse(nzchar(rlang::names2(parts)), paste(labels, "= "), ""), parts)
  switch(name,
    "$" = paste0(parts[1], "$", parts[2]),
    "!" = paste0("!", parts),
    "[" = paste0(parts[1], "[", paste(parts[-1], collapse = ",\t"), "]"),
    "*" = ,
    "%in%" = paste(parts[1], name, parts[2]),
    paste0(name, "(", paste(parts, collapse = ",\t"), ")")
  )
}

string_code <- function(text) {
  escape <- function(string) {
    codes <- utf8ToInt(string)
    spelt <- sprintf(ifelse(codes > 0xffff, "\\U%08x", "\\u%04x"), codes)
    plain <- codes >= 32 & codes < 127
    spelt[plain] <- sub("([\"\\])", "\\\\\\1", intToUtf8(codes[plain], multiple = TRUE))
    paste(spelt, collapse = "")
  }
  odd <- which(grepl("[^ -~]|[\"\\\\]", text, perl = TRUE, useBytes = TRUE))
  text[odd] <- vapply(clean_text(text[odd]), escape, "")
  ifelse(is.na(text), "NA_character_", paste0("\"", text, "\""))
}

# The shortest of three spellings that R reads back as the same number.
number_code <- function(x) {
  if (!is.double(x)) {
    return(paste0(x, ifelse(is.integer(x) & !is.na(x), "L", "")))
  }
  code <- sprintf("%.15g", x)
  for (format in c("%.17g", "%a")) {
    blurred <- which(is.finite(x))
    blurred <- blurred[as.double(code[blurred]) != x[blurred]]
    code[blurred] <- sprintf(format, x[blurred])
  }
  if (all(code == "NA")) sub("NA", "NA_real_", code) else code
}

code_lines <- function(code, width = 96) {
  pieces <- strsplit(code, "\t", fixed = TRUE)[[1]]
  line <- integer(length(pieces))
  used <- nchar(pieces[1])
  for (i in seq_along(pieces)[-1]) {
    is_full <- used + 1 + nchar(pieces[i]) > width
    line[i] <- line[i - 1] + is_full
    used <- (if (is_full) 1 else used) + 1 + nchar(pieces[i])
  }
  lines <- vapply(split(pieces, line), paste, "", collapse = " ", USE.NAMES = FALSE)
  paste0(c("", rep("  ", length(lines) - 1)), lines)
}
