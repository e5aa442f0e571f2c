# Fails if a file has no room, uses a later room or a higher layer, or is part of a circle.
# Usage: Rscript tools/rooms.R, from the project's root.
#
# An R file uses the files that define the names in its code and in the braces of its messages, C
# routines included. An S3 method uses its generic; a generic does not use its methods, which is how
# an early room serves later ones. A C file and its header count as one, and use what they include
# and the files that define the functions which they call.
rooms <- c(
  "base", "discount", "life", "health", "value", "study", "compare", "budget", "read", "show"
)
generated <- c("src/init.c", "src/routines.h")

matches <- function(pattern, text) unlist(regmatches(text, gregexpr(pattern, text, perl = TRUE)))

room_of <- function(path) {
  named <- "^(?:R/(\\w+)-|tests/testthat/test-(\\w+)-|src/core/(\\w+)/|src/([a-z]+)_[^/]+$).*"
  match(sub(named, "\\1\\2\\3\\4", path, perl = TRUE), rooms)
}

layer_of <- function(path) 3 - startsWith(path, "src/") - startsWith(path, "src/core/")

unit_of <- function(path) sub("[.]h$", ".c", path)

read_r <- function(path) {
  code <- parse(path, keep.source = TRUE)
  assigns <- vapply(code, function(x) is.call(x) && identical(x[[1]], quote(`<-`)), NA)
  targets <- lapply(code[assigns], `[[`, 2)
  defines <- vapply(Filter(is.symbol, targets), as.character, "")
  globals <- function(x) codetools::findGlobals(as.function(list(x)))
  tokens <- utils::getParseData(code)
  strings <- tokens$text[tokens$token == "STR_CONST"]
  in_messages <- matches("[\\w.]+(?=\\()", matches("[{][^{}]*[}]", strings))
  generics <- sub("[.].*", "", grep(".", defines, fixed = TRUE, value = TRUE))
  list(defines = defines, uses = c(unlist(lapply(code, globals)), in_messages, generics))
}

read_c <- function(path) {
  text <- gsub("(?s)/[*].*?[*]/", "", paste(readLines(path), collapse = "\n"), perl = TRUE)
  included <- file.path(dirname(path), matches("(?<=#include \")[^\"]+", text))
  while (any(grepl("/../", included, fixed = TRUE))) included <- sub("\\w+/[.][.]/", "", included)
  code <- gsub("\"(\\\\.|[^\"\\\\\n])*\"", "", text, perl = TRUE)
  # Prototypes stand outside braces, so they are not uses.
  bodies <- c(matches("[{](?:[^{}]++|(?R))*[}]", code), matches("#define(?:\\\\\n|.)*", code))
  defined <- "(?m)^(?![^(\n]*\\bstatic\\b)\\w[^(\n]*?\\K\\bly_\\w+(?=\\([^{;]*\\)\\s*[{])"
  list(defines = c(path, matches(defined, code)), uses = c(included, matches("\\bly_\\w+", bodies)))
}

r_files <- list.files("R", "[.][Rr]$", full.names = TRUE)
c_files <- setdiff(list.files("src", "[.][ch]$", full.names = TRUE, recursive = TRUE), generated)
files <- c(r_files, c_files)
contents <- c(lapply(r_files, read_r), lapply(c_files, read_c))
listing <- function(part) {
  found <- lapply(contents, function(content) unique(content[[part]]))
  data.frame(file = rep(files, lengths(found)), name = unlist(found))
}
homes <- listing("defines")
uses <- merge(listing("uses"), homes, by = "name", suffixes = c("", "_used"))
uses <- uses[unit_of(uses$file) != unit_of(uses$file_used), ]

# A use that is wrong in itself is left out of the circles, which would repeat it many times over.
later <- (room_of(uses$file_used) > room_of(uses$file)) %in% TRUE
higher <- layer_of(uses$file_used) > layer_of(uses$file)
units <- unique(unit_of(files))
reaches <- matrix(FALSE, length(units), length(units), dimnames = list(units, units))
pairs <- cbind(unit_of(uses$file), unit_of(uses$file_used))
reaches[pairs[!later & !higher, , drop = FALSE]] <- TRUE
for (via in units) reaches <- reaches | outer(reaches[, via], reaches[via, ], "&")
circle <- !later & !higher & reaches[pairs[, 2:1, drop = FALSE]]

breaches <- function(wrong, fault) {
  used <- split(uses$name[wrong], sprintf(fault, uses$file[wrong], uses$file_used[wrong]))
  sprintf("%s (%s)", names(used), vapply(used, toString, ""))
}
placed <- c(files, list.files("tests/testthat", "^test", full.names = TRUE))
twice <- homes[homes$name %in% homes$name[duplicated(homes$name)], ]
faults <- c(
  sprintf("%s: its name has none of the rooms %s", placed[is.na(room_of(placed))], toString(rooms)),
  sprintf("%s: defines %s, as another file does", twice$file, twice$name),
  breaches(later, "%s: uses a later room, %s"),
  breaches(higher, "%s: uses a higher layer, %s"),
  breaches(circle, "%s: is in a circle through %s")
)
writeLines(faults)
quit(status = as.integer(length(faults) > 0))
