#' The best spending on avoiding sickness, avoiding death and extending life
#'
#' Solves the two-period model of Zhang (2014) to its global optimum. A cohort starts healthy. In
#' each period some are about to fall or stay sick, and some to die. A planner shares one budget
#' among their treatments, and splits a lifetime income between the periods.
#'
#' @details
#' | Treatment | In the paper | Given to those about to | Success leaves them |
#' |---|---|---|---|
#' | `"avoid_sickness"` | 21 | fall or stay sick | healthy |
#' | `"avoid_death"` | 31 | die, a share lambda of them | healthy |
#' | `"extend_life"` | 32 | die, the others | sick |
#'
#' Welfare is the sum over both periods of the expected utility of consumption plus that of health,
#' undiscounted, as in the paper's section 3.2.1. Those who die in a period still consume in it,
#' and those dead before it count nothing. So the levels of `utility` and `health` matter, not only
#' their differences: where their sum is negative, a longer life is a loss.
#'
#' The paper asks only that success be concave in spending. The two curves here are our choice:
#' `"exponential"` is `ceiling * (1 - exp(-spend / scale))` and `"hyperbolic"` is
#' `ceiling * spend / (spend + scale)`.
#'
#' @section Accuracy:
#' Welfare is not concave, and a general optimiser can stop at a local optimum. Here backward
#' induction solves the treatments exactly for each split of income, and branch and bound proves
#' the split best to 1e-13 of the largest weighted utility. Welfare is flat at its peak, so the
#' other figures have about six digits. `utility` is checked for concavity at 257 points.
#'
#' @section Ignoring future effects:
#' With `future_effects = FALSE`, a first-period treatment is judged only by its own period, and
#' `marginal_value` and `shadow_price` follow that rule. The budget must still cover both periods,
#' and `welfare` still counts both, so it shows what the rule loses. The dying are assigned to
#' treatments at the consumption of the true optimum; income is then split to suit the plan. If
#' several shadow prices spend the budget under this rule, you get one of them.
#'
#' @param transitions (`numeric(3)`) The chances, in a period without treatment, named
#'   `healthy_sick`, `healthy_dead` and `sick_dead`. The first two sum to at most 1.
#' @param health (`numeric(3)`) The utility of a period in each state, named `healthy`, `sick` and
#'   `dead`. None is above `healthy`.
#' @param treatments (`data.frame`) A row for each of the three treatments, with the columns:
#'   * `treatment`: its name, as in the table below.
#'   * `ceiling`: the chance of success with unlimited spending, from 0 to 1.
#'   * `scale`: money, above 0. Spending it reaches 63% of the ceiling on the exponential curve and
#'     50% on the hyperbolic one.
#'   * `weight` (optional): its social weight, at least 0. The default is 1.
#'   * `curve` (optional): `"exponential"`, the default, or `"hyperbolic"`.
#'   * `period` (optional): 1 or 2, to give each treatment a row for each period.
#' @param budget (`numeric(1)`) The health budget for both periods, for each member of the cohort.
#' @param income (`numeric(1)`) What one person can consume in both periods together.
#' @param utility (`function`) The utility of a period's consumption: vectorised, concave and never
#'   falling. It may be `-Inf` at 0, as [log()] is.
#' @param weighting (`character(1)`) With `"level"`, as in the paper, a weight multiplies a
#'   patient's whole utility, treated or not. With `"gain"`, our variant, it multiplies only the
#'   chance of success times the health gained.
#' @param lambda (`NULL` or `numeric`) The share of the dying who are treated to avoid death: one
#'   number, or one for each period. The paper fixes it at 1. `NULL` finds the best. The paper's two
#'   second-period lambdas, for the healthy and the sick, meet the same condition and are one here.
#' @param future_effects (`logical(1)`) Whether first-period choices count their effects on health,
#'   consumption and spending in the second.
#' @return A [lifeyears_result] with a row for each `period` and `treatment`:
#'   * `patients`: the share of the cohort that is assigned to it.
#'   * `spend`, `success`: the money for each patient, and the chance that it works. A row without
#'     patients shows what a patient would get at the shadow price, or 0 if that has no bound.
#'   * `marginal_value`: the welfare from one more unit of money, net of the later spending that it
#'     causes. It equals the shadow price where `spend` is above 0, and is lower elsewhere.
#'
#'   `summary()` gives one row: `welfare`, `spent`, `shadow_price` (the welfare from one more unit
#'   of budget), `consumption_1`, `consumption_2`, `lambda_1`, `lambda_2`, and the shares of the
#'   cohort at the end of each period, `healthy_1`, `sick_1`, `dead_1`, `healthy_2`, `sick_2` and
#'   `dead_2`. `plot()` marks the spending on each success curve, in a panel for each period and
#'   treatment.
#' @references Zhang Q (2014). The cost-effectiveness criterion and the treatment of health gains
#'   and losses versus additional years of life. MA paper, University of Ottawa.
#' @seealso `vignette("zhang")`
#' @examples
#' # Invented values: the paper has none.
#' transitions <- c(healthy_sick = 0.2, healthy_dead = 0.1, sick_dead = 0.3)
#' health <- c(healthy = 1, sick = 0.6, dead = 0)
#' treatments <- data.frame(
#'   treatment = c("avoid_sickness", "avoid_death", "extend_life"),
#'   ceiling = 0.9, scale = 1, weight = c(3, 1, 0.5)
#' )
#' plan <- treatment_plan(transitions, health, treatments, budget = 1, income = 2)
#' plan
#' summary(plan)
#' @examplesIf rlang::is_installed("ggplot2")
#' plot(plan)
#' @concept budget
#' @export
treatment_plan <- function(transitions, health, treatments, budget, income, utility = sqrt,
                           weighting = c("level", "gain"), lambda = NULL, future_effects = TRUE) {
  model <- list(
    transitions = check_transitions(transitions), health = check_state_health(health),
    budget = check_number(budget, min = 0), income = check_number(income, min = 0),
    weigh_level = check_choice(weighting, c("level", "gain")) == "level",
    lambda = check_lambda(lambda), future_effects = check_flag(future_effects)
  )
  curves <- check_treatments(treatments)
  check_consumption_utility(utility, model$income)
  plan <- with_user_code(.Call(ly_treatment_plan, c(model, curves), utility), "utility")
  if (is.null(plan) || !all(is.finite(unlist(plan, use.names = FALSE)))) {
    ly_abort(c(
      "The model's numbers differ too much in size to find its optimum.",
      i = "Bring {.arg budget}, {.arg income}, {.arg health}, {.arg utility} and the
           {.field scale} and {.field weight} of {.arg treatments} nearer to 1."
    ))
  }
  rows <- c(treatment_rows, plan[c("patients", "spend", "success", "marginal_value")])
  new_result(
    new_frame(rows), "treatment_plan", treatment_plan_title(model),
    summary = treatment_plan_totals(plan), budget = model$budget, curves = curves
  )
}

treatment_plan_title <- function(model) {
  paste0(
    if (model$future_effects) "Best treatment plan" else "Treatment plan ignoring future effects",
    if (!anyNA(model$lambda)) ", with lambda fixed"
  )
}

treatment_plan_totals <- function(plan) {
  totals <- plan[c("welfare", "spent", "shadow_price", "consumption", "lambda", "states")]
  totals <- as.list(unlist(totals, use.names = FALSE))
  names(totals) <- c(
    "welfare", "spent", "shadow_price", "consumption_1", "consumption_2", "lambda_1", "lambda_2",
    paste0(treatment_states, "_", treatment_rows$period)
  )
  new_frame(totals)
}

#' @export
print_result.lifeyears_treatment_plan <- function(x, n) {
  details <- result_details(x)
  total <- lapply(details$summary, format_number)
  say(details$title, ", over two periods that are not discounted")
  say(
    "Welfare ", total$welfare, "; spent ", total$spent, " of ", format_number(details$budget),
    "; shadow price ", total$shadow_price, "."
  )
  print_rows(x, n)
  if (any(x$patients == 0 & x$spend > 0)) {
    say("A row without patients shows what a patient would get; it costs nothing.")
  }
  for (period in 1:2) {
    shown <- c(treatment_states, "consumption")
    say("Period ", period, ": ", toString(paste(shown, total[paste0(shown, "_", period)])), ".")
  }
}

#' @export
plot_result.lifeyears_treatment_plan <- function(x, units = NULL, ...) {
  curves <- result_details(x)$curves
  plan <- with_columns(
    plain_frame(x),
    period = paste("Period", x$period),
    treatment = factor(x$treatment, treatment_names, gsub("_", " ", treatment_names))
  )
  given <- plan[plan$patients > 0, ]
  offered <- plan[plan$patients == 0 & plan$spend > 0, ]
  reach <- 1.25 * max(plan$spend, curves$scale)
  row <- rep(seq_len(nrow(plan)), each = 101)
  lines <- take_rows(plan, row)
  lines$spend <- rep(seq(0, reach, length.out = 101), nrow(plan))
  dose <- lines$spend / curves$scale[row]
  lines$success <- curves$ceiling[row] *
    ifelse(curves$hyperbolic[row], 1 / (1 + 1 / dose), -expm1(-dose))
  # Treatments often share a curve, so each has its own panel.
  new_plot(lines, ggplot2::aes(.data$spend, .data$success, colour = .data$treatment)) +
    ggplot2::geom_line() +
    ggplot2::geom_point(ggplot2::aes(size = .data$patients), given) +
    ggplot2::geom_point(data = offered, shape = 21, fill = "white", size = 2.5) +
    ggplot2::facet_grid(period ~ treatment) +
    category_scale(3, guide = "none") +
    ggplot2::scale_size_area(guide = "none") +
    ggplot2::scale_x_continuous(labels = format_number, n.breaks = 4) +
    ggplot2::scale_y_continuous("Chance of success", expand = ggplot2::expansion(0.1)) +
    ggplot2::labs(
      x = paste0("Spending on each patient", unit_titles(units, "cost")$cost),
      caption = paste0(
        "Points mark the plan; their area is the number of patients.",
        if (nrow(offered)) "\nAn open point has no patients, and shows what one would get."
      )
    ) +
    ggplot2::theme(panel.spacing = ggplot2::unit(1, "lines"))
}
