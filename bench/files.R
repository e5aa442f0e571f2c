# How the time to read a CSV file grows with its rows, and what sparse workbooks cost.
source("bench/harness.R")
source("tests/testthat/helper-workbook.R")

programmes <- function(rows, named) {
  file <- tempfile(fileext = ".csv")
  data.table::fwrite(file = file, data.frame(
    programme = if (named) paste0("p", seq_len(rows)) else seq_len(rows),
    group = sample(letters, rows, TRUE), cost = round(rlnorm(rows, 8), 2), effect = runif(rows),
    people = sample(1e4, rows, TRUE)
  ))
  file
}

# Processor seconds, and those of them in garbage collection. The small file is read ten times in a
# row, so that it pays for its garbage too.
cpu <- function(read, file, times) {
  gc(FALSE)
  before <- gc.time()
  used <- system.time(for (k in seq_len(times)) read(file), gcFirst = FALSE)
  c(sum(used[1:2]), sum((gc.time() - before)[1:2])) / times
}

readers <- list(
  "read_data()" = read_data, "fread()" = function(file) data.table::fread(file, nThread = 1)
)
for (named in c(FALSE, TRUE)) {
  small <- programmes(5e4, named)
  large <- programmes(5e5, named)
  for (reader in names(readers)) {
    read <- readers[[reader]]
    times <- apply(replicate(5, c(cpu(read, small, 10), cpu(read, large, 1))), 1, median)
    cat(sprintf(
      "%s, 50,000 and 500,000 rows%s: %.3g s and %.3g s, %.3g times (target 10); %s\n",
      reader, if (named) ", each with its own name" else "", times[1], times[3],
      times[3] / times[1],
      sprintf("%.3g without garbage collection", (times[3] - times[4]) / (times[1] - times[2]))
    ))
  }
}
compare(
  "read_data(), 500,000 rows, against read.csv()",
  function() read_data(large), function() read.csv(large),
  runs = 3
)

stretched <- write_workbook(list(Data = c(list(stretched_header(16384)), Map(list, "a", 1:2000))))
cat(sprintf(
  "read_data(), 2,000 rows under 16,382 placeholder columns: %.3g s\n",
  seconds(function() suppressMessages(read_data(stretched)))
))
