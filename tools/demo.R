# The main job: from the example workbook and a country's life table to a budget.
library(lifeyears)

# The CSV files are the workbook's sheets, and need no readxl.
read_sheet <- function(name) {
  file <- system.file("extdata", paste0("ministry-", name, ".csv"), package = "lifeyears")
  suppressMessages(read_data(file), classes = "lifeyears_message")
}
programmes <- read_sheet("programmes")
reach <- read_sheet("reach")
cat(nrow(programmes), "invented programmes, on the life table of the United Kingdom\n\n")

impact <- health_impact(
  reach, country_life_table("United Kingdom"),
  norms = quality_norms, value = 60000, discount = 0.035, by = "programme"
)
print(impact, n = 5)
cat("\n")

appraisal <- appraise(merge(programmes, impact, all = TRUE), budget = 45e6, exclusive = choice)
print(appraisal, n = Inf)
cat("\n")
print(regret_table(appraisal))
