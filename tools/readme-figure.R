# Draws the README's figure, from the demo's result.
source("tools/demo.R")

ggplot2::ggsave(
  "man/figures/appraisal.png", ggplot2::autoplot(appraisal),
  width = 7, height = 5.2, dpi = 90, bg = "white"
)
