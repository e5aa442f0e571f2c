# A minimal .xlsx writer, so that workbook fixtures can be read in the tests that use them.
# data-raw/programmes-workbook.R uses it too.

# `sheets` is a named list of sheets, a sheet a list of rows, and a row a list of cells: a number,
# string, Date or logical, NA for none, or I("...") for the XML that follows a cell's reference.
# A sheet may have the attributes "merged" (ranges) and "hidden".
write_workbook <- function(sheets, path = tempfile(fileext = ".xlsx")) {
  schema <- "http://schemas.openxmlformats.org/"
  office <- paste0(schema, "officeDocument/2006/relationships")
  element <- function(name, ..., space = "spreadsheetml/2006/main") {
    paste0(
      '<?xml version="1.0" encoding="UTF-8"?><', name, ' xmlns="', schema, space, '" xmlns:r="',
      office, '">', paste(c(...), collapse = ""), "</", name, ">"
    )
  }
  links <- function(type, target) {
    element("Relationships", space = "package/2006/relationships", sprintf(
      '<Relationship Id="rId%d" Type="%s/%s" Target="%s"/>', seq_along(type), office, type, target
    ))
  }
  k <- seq_along(sheets)
  files <- sprintf("worksheets/sheet%d.xml", k)
  kinds <- c("sheet.main", "styles", rep("worksheet", length(k)))
  state <- ifelse(vapply(sheets, function(x) isTRUE(attr(x, "hidden")), NA), "hidden", "visible")
  parts <- c(
    "[Content_Types].xml" = element(
      "Types",
      space = "package/2006/content-types",
      '<Default Extension="rels" ',
      'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
      paste0(
        '<Override PartName="/xl/', c("workbook.xml", "styles.xml", files), '" ContentType="',
        "application/vnd.openxmlformats-officedocument.spreadsheetml.", kinds, '+xml"/>'
      )
    ),
    "_rels/.rels" = links("officeDocument", "xl/workbook.xml"),
    "xl/_rels/workbook.xml.rels" = links(c(kinds[-(1:2)], "styles"), c(files, "styles.xml")),
    "xl/workbook.xml" = element("workbook", "<sheets>", sprintf(
      '<sheet name="%s" sheetId="%d" state="%s" r:id="rId%2$d"/>', names(sheets), k, state
    ), "</sheets>"),
    "xl/styles.xml" = element(
      "styleSheet", "<fonts><font/></fonts><fills><fill/></fills><borders><border/></borders>",
      '<cellStyleXfs><xf numFmtId="0"/></cellStyleXfs><cellXfs><xf numFmtId="0"/>',
      '<xf numFmtId="14" applyNumberFormat="1"/></cellXfs>'
    ),
    stats::setNames(
      vapply(sheets, function(rows) element("worksheet", worksheet_xml(rows)), ""),
      paste0("xl/", files)
    )
  )
  write_zip(parts, path)
}

worksheet_xml <- function(rows) {
  cell <- function(x, reference) {
    if (is.na(x)) {
      return("")
    }
    rest <- switch(class(x)[1],
      AsIs = x,
      Date = sprintf(' s="1"><v>%s</v>', x - as.Date("1899-12-30")),
      logical = sprintf(' t="b"><v>%d</v>', x),
      character = sprintf(' t="inlineStr"><is><t>%s</t></is>', gsub("<", "&lt;", x)),
      sprintf("><v>%.17g</v>", x)
    )
    paste0('<c r="', reference, '"', rest, "</c>")
  }
  row <- function(cells, i) {
    cells <- Map(cell, cells, paste0(LETTERS, i)[seq_along(cells)])
    paste0('<row r="', i, '">', paste(cells, collapse = ""), "</row>")
  }
  merged <- sprintf('<mergeCell ref="%s"/>', attr(rows, "merged"))
  c(
    "<sheetData>", unlist(Map(row, rows, seq_along(rows))), "</sheetData>",
    if (length(merged)) c("<mergeCells>", merged, "</mergeCells>")
  )
}

# A zip archive of named strings. A gzip file holds the same compressed bytes and checksum.
write_zip <- function(parts, path) {
  number <- function(x, size = 4) writeBin(as.integer(x), raw(), size, endian = "little")
  scratch <- tempfile()
  on.exit(unlink(scratch))
  body <- directory <- raw()
  for (name in names(parts)) {
    connection <- gzfile(scratch, "wb")
    writeBin(charToRaw(enc2utf8(parts[[name]])), connection)
    close(connection)
    gzip <- readBin(scratch, "raw", file.size(scratch))
    packed <- gzip[11:(length(gzip) - 8)]
    trailer <- utils::tail(gzip, 8)
    entry <- c(
      number(c(20, 0, 8, 0, 33), 2), trailer[1:4], number(length(packed)), trailer[5:8],
      number(c(nchar(name), 0), 2)
    )
    directory <- c(
      directory, number(0x02014b50), number(20, 2), entry, raw(10), number(length(body)),
      charToRaw(name)
    )
    body <- c(body, number(0x04034b50), entry, charToRaw(name), packed)
  }
  end <- c(
    number(0x06054b50), raw(4), number(rep(length(parts), 2), 2),
    number(c(length(directory), length(body))), raw(2)
  )
  writeBin(c(body, directory, end), path)
  path
}

# A first row of "name", "cost" and then placeholders, as far as column `last`.
stretched_header <- function(last) {
  text <- function(x) paste0(' t="inlineStr"><is><t>', x, "</t></is>")
  spare <- paste0(
    '</c><c r="', lifeyears:::column_letters(3:last), '1"', text(paste0("Column", 3:last))
  )
  list("name", I(paste(c(text("cost"), spare), collapse = "")))
}
