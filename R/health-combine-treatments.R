#' Several treatments of one person, scored as one
#'
#' Under a concave measure, two small treatments score more than one large one, so splitting a
#' treatment would pay (Colignatus 2003, appendix F). This function keeps one record for each
#' person, whose score is the same however the added years are divided.
#'
#' Each treatment adds the ages from `age + untreated` to `age + treated`. The paper gives no
#' formula for joining them; ours counts each added age once, however many treatments cover it. The
#' joint treatment is given at the earliest `age` and adds that many years, ending at the last added
#' age. So gaps between treatments count as life that the person had anyway, before the added years.
#'
#' @param data (`data.frame`) A row for each treatment, in any order.
#' @param by (`character`) Columns that tell the people apart; without any, all rows are one person.
#' @param age (column, `numeric`) Age at the treatment, in years.
#' @param untreated,treated (column, `numeric`) Remaining years of life at that age, without and
#'   with the treatment. Losses are refused.
#' @inheritParams life_gain
#' @return A [lifeyears_result] with the columns of `by`, the number of `treatments`, the joint
#'   treatment's `age`, `untreated` and `treated`, and its `gain`.
#' @examples
#' steps <- data.frame(age = c(30, 35), untreated = 5, treated = 10)
#' sum(with(steps, life_gain(age, untreated, treated)))
#' combine_treatments(steps)
#' @concept health
#' @export
combine_treatments <- function(data, by = NULL, age = "age", untreated = "untreated",
                               treated = "treated", measure = "unit_sqrt", discount = 0.03,
                               timing = "continuous", utility = NULL) {
  data <- check_table(data, by)
  years <- function(column, arg) column_numbers(data, column, arg, min = 0, max = 1e6)
  age <- years(enquo(age), "age")
  untreated <- years(enquo(untreated), "untreated")
  treated <- years(enquo(treated), "treated")
  losses <- which(treated < untreated)
  if (length(losses)) {
    abort_rows(
      "treated", "must be at least {.arg untreated}", losses, treated,
      "Score a loss on its own, with {.fn life_gain}."
    )
  }
  measure <- check_choice(measure, gain_measures)
  discount <- as_discount_object(discount, "discount", per_row = FALSE)
  groups <- group_rows(data, by)
  groups$order <- order(group_ids(groups), age + untreated, age, treated, method = "radix")
  joint <- .Call(ly_joint_treatments, age, untreated, treated, groups, thread_count())
  gain <- life_gain(joint$age, joint$untreated, joint$treated, measure, discount, timing, utility)
  new_result(
    keyed_frame(groups, treatments = diff(groups$start), !!!joint, gain = gain),
    "combined_treatments",
    measure_title("Treatments combined and scored by", measure, discount, timing),
    by = names(groups$keys), value = c(gain = paste0("Gain (", measure, " measure)"))
  )
}
