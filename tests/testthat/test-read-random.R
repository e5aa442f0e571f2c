test_that("quoted fields come back whole, whatever their length and characters", {
  file <- withr::local_tempfile(fileext = ".csv")
  for_each_seed(40, {
    n <- random_size(257)
    text <- function() {
      inside <- sample(c("x", "7", ",", ";", "\"", "'", "-"), random_size() - 1, TRUE)
      paste(c("a", inside, "z"), collapse = "")
    }
    data <- data.frame(name = replicate(n, text()), cost = random_amounts(n))
    data$note <- sample(data$name)
    utils::write.csv(data, file, row.names = FALSE, eol = one_of("\n", "\r\n"))
    read <- read_data(file, separator = ",", decimal = ".")
    expect_identical(c(read$name, read$note), c(data$name, data$note))
    expect_close(read$cost, data$cost)
  })
})
