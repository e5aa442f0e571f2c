# Writes inst/extdata/ministry.xlsx, and its two tables again as CSV for those without readxl.
# Every figure is invented, at sizes that would suit a region of the United Kingdom. Run it from the
# package's root.
source("tests/testthat/helper-workbook.R")

typed_table <- function(text) read.csv(text = text, na.strings = "", strip.white = TRUE)

# `cost` is typed in millions.
programmes <- typed_table("
programme,                     kind,       choice, cost
Infant vaccination,            prevention, ,       2.4
Safer roads,                   prevention, ,       4.6
Suicide prevention,            prevention, ,       3.1
Help to stop smoking,          prevention, ,       3.8
Blood pressure checks,         prevention, ,       6.2
Statins,                       prevention, ,       5.4
Influenza vaccination,         prevention, ,       2.7
Fall prevention,               prevention, ,       2.2
Bowel screening: stool test,   screening,  bowel,  3.3
Bowel screening: colonoscopy,  screening,  bowel,  9.5
Breast screening: 3-yearly,    screening,  breast, 3.6
Breast screening: yearly,      screening,  breast, 9.8
Neonatal intensive care,       acute,      ,       5.1
Major trauma centre,           acute,      ,       4.9
Sepsis care,                   acute,      ,       2.1
Stroke units: regional,        acute,      stroke, 3.5
Stroke units: every hospital,  acute,      stroke, 7.4
Heart valve replacement,       treatment,  ,       4.4
Kidney transplants,            treatment,  ,       5.8
Heart failure clinics,         treatment,  ,       2.9
Late lung cancer drugs,        treatment,  ,       7.2
Cataract surgery,              quality,    ,       2.6
Hip replacement,               quality,    ,       5.6
Therapy for depression,        quality,    ,       4.2
")
programmes$cost <- round(programmes$cost * 1e6)

# The last four columns are the risk of dying at once and the quality of life, without and with.
reach <- typed_table("
programme,                    sex,    age, people, smr, ratio, delay, years, r0,   r1,   q0,   q1
Infant vaccination,           both,   1,   60000,  1,   0.75,  0,     4,     0,    0,    1,    1
Safer roads,                  both,   20,  400000, 1,   0.99,  0,     10,    0,    0,    1,    1
Safer roads,                  both,   45,  500000, 1,   0.999, 0,     10,    0,    0,    1,    1
Suicide prevention,           male,   28,  6000,   4,   0.85,  0,     5,     0,    0,    0.85, 0.85
Help to stop smoking,         female, 45,  900,    1.8, 0.8,   2,     30,    0,    0,    1,    1
Help to stop smoking,         male,   45,  1100,   1.8, 0.8,   2,     30,    0,    0,    1,    1
Blood pressure checks,        both,   45,  9000,   1.2, 0.98,  0,     10,    0,    0,    1,    1
Blood pressure checks,        both,   55,  12000,  1.2, 0.97,  0,     10,    0,    0,    1,    1
Blood pressure checks,        both,   65,  10000,  1.2, 0.96,  0,     10,    0,    0,    1,    1
Statins,                      female, 65,  4000,   1.2, 0.95,  0,     10,    0,    0,    1,    1
Statins,                      male,   60,  6000,   1.2, 0.94,  0,     10,    0,    0,    1,    1
Influenza vaccination,        both,   72,  90000,  1,   0.99,  0,     1,     0,    0,    1,    1
Influenza vaccination,        both,   85,  45000,  1,   0.985, 0,     1,     0,    0,    1,    1
Fall prevention,              female, 86,  5000,   1.3, 0.96,  0,     2,     0,    0,    0.8,  0.81
Bowel screening: stool test,  both,   62,  50000,  1,   0.994, 3,     10,    0,    0,    1,    1
Bowel screening: colonoscopy, both,   62,  50000,  1,   0.989, 3,     10,    0,    0,    1,    1
Breast screening: 3-yearly,   female, 55,  22000,  1,   0.98,  3,     12,    0,    0,    1,    1
Breast screening: yearly,     female, 55,  22000,  1,   0.972, 3,     12,    0,    0,    1,    1
Neonatal intensive care,      both,   0,   220,    1.5, 1,     0,     0,     0.25, 0.17, 0.9,  0.9
Major trauma centre,          both,   25,  350,    1.2, 1,     0,     0,     0.12, 0.09, 0.85, 0.85
Major trauma centre,          both,   70,  300,    1.2, 1,     0,     0,     0.22, 0.19, 0.75, 0.75
Sepsis care,                  both,   70,  2400,   2,   1,     0,     0,     0.28, 0.25, 0.85, 0.85
Stroke units: regional,       both,   76,  1500,   2.2, 1,     0,     5,     0.2,  0.17, 0.65, 0.68
Stroke units: every hospital, both,   76,  2500,   2.2, 1,     0,     5,     0.2,  0.17, 0.65, 0.68
Heart valve replacement,      both,   81,  180,    4,   0.45,  0,     8,     0,    0.03, 0.65, 0.85
Kidney transplants,           both,   50,  70,     12,  0.4,   0,     15,    0,    0.02, 0.7,  0.88
Heart failure clinics,        both,   78,  1200,   3.5, 0.85,  0,     3,     0,    0,    0.7,  0.72
Late lung cancer drugs,       both,   69,  160,    35,  0.7,   0,     2,     0,    0,    0.7,  0.7
Cataract surgery,             both,   76,  2400,   1,   1,     0,     15,    0,    0,    0.88, 0.95
Hip replacement,              both,   69,  600,    1,   1,     0,     15,    0,    0.003, 0.65, 0.85
Therapy for depression,       both,   38,  4000,   1,   1,     0,     2,     0,    0,    0.7,  0.76
")
names(reach)[-(1:5)] <- c(
  "hazard_ratio", "delay", "duration", "untreated_risk", "treated_risk", "untreated_quality",
  "treated_quality"
)

label <- "An example for the lifeyears package. Every figure is invented."
read_me <- list(
  label,
  "It says nothing about the real interventions that the programmes are named after.",
  list(),
  "Sheet Programmes: a row for each bid",
  list("kind", "What sort of programme it is; for the reader only"),
  list("choice", "Programmes with the same value are alternatives"),
  list("cost", "The present value of all its costs, in pounds"),
  list(),
  "Sheet Reach: a row for each group of people that a programme reaches",
  list("sex, age, people", "Who they are; age is the middle of the band, in years"),
  list("smr", "Their mortality against the general population's"),
  list("hazard_ratio", "What the programme multiplies the hazard of death from all causes by"),
  list("delay, duration", "Years until the ratio and the treated quality apply, and for how long"),
  list("untreated_risk, treated_risk", "The chance of dying at once, without and with it"),
  list("untreated_quality, treated_quality", "Quality of life, as a share of the norm for the age")
)

as_sheet <- function(table) {
  rows <- lapply(seq_len(nrow(table)), function(i) as.list(table[i, ]))
  c(list(list(label), as.list(names(table))), rows)
}
write_workbook(
  list(
    "Read me" = lapply(read_me, as.list), Programmes = as_sheet(programmes), Reach = as_sheet(reach)
  ),
  "inst/extdata/ministry.xlsx"
)

write_labelled_csv <- function(table, file) {
  writeLines(label, file)
  data.table::fwrite(table, file, append = TRUE, col.names = TRUE, scipen = 10, eol = "\n")
}
write_labelled_csv(programmes, "inst/extdata/ministry-programmes.csv")
write_labelled_csv(reach, "inst/extdata/ministry-reach.csv")
