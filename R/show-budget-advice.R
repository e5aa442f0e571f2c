# The package's messages advise someone who writes R. On the budget page, only the file can change.

# Patterns in the lines of a message, and what takes their place.
page_advice <- c(
  "^Give `(\\w+) = .*` to use it, or .*" = "To use it, rename it \\1.",
  "^Give `\\w+` in the call[.].*" = "This page does not take it from the file.",
  "Set `sheet` for another: (.*)" = "Not read: \\1 To read a sheet, name it Programmes.",
  "set `(decimal|encoding)`[.]$" = "upload the table as .xlsx.",
  "^Set `decimal = .*" = "Upload the table as .xlsx, or write its numbers without that mark.",
  "^(Set `encoding`, or|Give its `encoding`) .*" = "Upload the table as .xlsx.",
  "set `header = [0-9]+`" = "delete what is above it",
  "^Set `header` to .*" = "Put the names of the columns in the first row.",
  "[,;] or (set `separator`|raise `max_size`).*" = ".",
  "^Raise `max_size`.*" = "Delete the sheets and cells that are not needed.",
  "(that are not proved), and are NA" = "\\1",
  " or list them in `na`" = "",
  "^Use NA, not FALSE," = "Leave the cell empty",
  "`exclusive`" = "`choice`"
)

for_the_page <- function(lines) {
  lines <- clean_text(lines)
  lines <- lines[!grepl("`(time|memory)_limit`|^Or set `max_size|attribute \"notes\"", lines)]
  for (pattern in names(page_advice)) lines <- sub(pattern, page_advice[[pattern]], lines)
  lines
}
