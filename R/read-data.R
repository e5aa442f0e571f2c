#' Read a table as people save it
#'
#' Reads a text file (.csv, .tsv, .txt) or a workbook (.xlsx, .xls) into a data frame, and gives
#' the same result for a file laid out as a report as for a clean one. One message, of class
#' `lifeyears_message`, says what was set aside or decided. What cannot be decided is an error
#' that names the argument that settles it.
#'
#' @section Layout:
#' The header is looked for in the first 200 rows that are not empty. Titles above it, further
#' rows of headings or units, repeats of it, notes below the table and a last row that totals the
#' others are set aside. Empty rows, and empty columns without a name, are skipped, as are empty
#' columns with a placeholder for a name, such as `Column7`. Of stacked tables of different widths,
#' one is read, and the message gives the `header` for the other. Every other row is data. A line
#' with more fields than the header is refused. In text that is lined up with spaces, blank cells,
#' names and labels of several words, and spaces between thousands are known by their places. Labels
#' with spaces can be split wrongly if the columns too are only one space apart.
#'
#' Names are kept as written, but for spare spaces. A blank name is taken from another row of the
#' header, or else becomes `column_3`, say. Repeated names get the heading above them in front, or
#' else a number behind.
#'
#' @section Cells:
#' * Numbers may have a decimal point or comma; commas, points, spaces or apostrophes between
#'   thousands; a currency; brackets or a trailing minus; and full-width or Arabic digits. `"12%"`
#'   is 0.12, and a dash with a currency, `"$ -"`, is 0.
#' * `"1,200"` may be 1200 or 1.2. The other cells of its column decide, or failing that the other
#'   columns; otherwise you must set `decimal`, unless it is in pounds, dollars or yen. `"1.200"`
#'   with no such evidence is 1.2, except in a file with semicolons, where you must set `decimal`.
#' * A column with a cell such as `"119 - 663"`, `"No data"` or `"-"`, with two currencies, or
#'   with both `"5%"` and `"7"` stays text. If at least half of it is numbers, those are respelled
#'   as R writes them, so that a function that needs the column reports just the rows at fault.
#' * Error cells such as `#DIV/0!` are missing. Among numbers, so are `n/a`, `NaN`, `null`, `.`,
#'   `..`, `:`, `[x]` and `[z]`.
#' * A column with leading zeros (`002`), or whole numbers of over 15 digits, holds codes and stays
#'   text.
#' * Dates with a four-digit year become `Date`, unless day and month cannot be told apart. Those,
#'   and dates with a time of day, are text. `TRUE` and `FALSE`, in any case, are logical.
#' * Other text is only trimmed. The message points out labels that differ just in case or accents.
#'
#' @section Workbooks:
#' They need the readxl package. Cells are read by their value, so zeros that only a cell's format
#' shows are not kept, and hidden rows are read like any other. A label merged down several rows is
#' repeated in each. In the older .xls format, error cells and merged cells read as empty. A cell
#' that readxl cannot read, such as an impossible date, is named and counts as an error cell.
#'
#' @section Encodings:
#' UTF-8, UTF-16 and files with a byte-order mark need no help. Shift-JIS (CP932) and Western
#' European text (CP1252) are recognised, and the message shows a word for you to check. Other code
#' pages need `encoding`. The result is UTF-8 in every locale.
#'
#' @param file (`character(1)`) Path of a local file. Its kind is told from its content. URLs are
#'   refused, and the name is never run as a command.
#' @param sheet (`character(1)` or `numeric(1)`) Name or position of a workbook's sheet. By default
#'   the first visible sheet with a table of numbers, which the message names.
#' @param ... Must be empty: give the options below by name.
#' @param header (`numeric(1)`) The line, or row of the sheet, with the column names; 0 for none.
#' @param decimal (`character(1)`) The decimal mark, `"."` or `","`.
#' @param separator (`character(1)`) What separates the fields of a text file: `","`, `";"`,
#'   `"\t"`, `"|"`, or `" "` for any run of spaces.
#' @param encoding (`character(1)`) Encoding of a text file that has no byte-order mark, such as
#'   `"CP1251"`: see [iconvlist()].
#' @param na (`character`) Cells to read as missing in every column, besides empty ones.
#' @param text (`character`) Names of columns to keep as text.
#' @param max_size (`numeric(1)`) Limit in megabytes, at most 2000, on the file and on the unzipped
#'   content of a workbook. A larger file is refused before it is read, as is one that spans over
#'   500,000 cells for each megabyte of the limit, or over 16,384 columns. A sheet that is nine
#'   tenths empty, as one stray cell can make it, may span 5,000 cells for each megabyte. Reading
#'   takes up to about 30 times the file's size in memory; for a large, clean file,
#'   [data.table::fread()] is far quicker.
#' @return A data frame; numbers are doubles. If anything was set aside, its attribute `"notes"` is
#'   a data frame of `line` (in the file or sheet), `column` (`NA` for a whole line), `kind`
#'   (`"title"`, `"heading"`, `"total"`, `"note"`, `"separate table"`, `"placeholder"` or
#'   `"missing"`) and `text`.
#' @seealso [read_life_table()], and `vignette("your-own-data")`.
#' @concept read
#' @examples
#' file <- tempfile(fileext = ".csv")
#' writeLines(c(
#'   "Options for next year",
#'   "code;programme;cost;uptake",
#'   "001;Screening;1.200,50 EUR;80%",
#'   "002;Generic drugs;(300,00);95%",
#'   "Source: invented figures"
#' ), file)
#' options <- read_data(file)
#' options
#' attr(options, "notes")
#' unlink(file)
#' @export
read_data <- function(file, sheet = NULL, ..., header = NULL, decimal = NULL, separator = NULL,
                      encoding = NULL, na = "NA", text = NULL, max_size = 100) {
  options <- check_read_options(
    ...,
    header = header, decimal = decimal, separator = separator, encoding = encoding, na = na,
    text = text, max_size = max_size
  )
  grid <- read_grid(file, sheet, c(options, store = TRUE), fit = number_row_share)
  layout <- find_layout(grid, options$header)
  typed <- type_columns(grid, layout, options)
  notes <- rbind(layout$notes, typed$notes)
  report_reading(new_frame(typed$columns), grid, notes, c(layout$remarks, typed$remarks))
}

# Tells a table from a cover sheet. The numbers of a list of notes are all in its first column.
number_row_share <- function(grid) {
  filled <- !is.na(grid$cells)
  rows <- utils::head(which(rowSums(filled) > 0), 200)
  numbers <- is_number_text(grid$cells[rows, which(colSums(filled) > 0)[-1], drop = FALSE])
  sum(rowSums(numbers) > 0) / max(1, length(rows))
}
