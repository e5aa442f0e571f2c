destination: site
template:
  bootstrap: 5
reference:
  - title: Discount
    desc: Discount objects, spans of time and present values.
    contents:
      - has_concept("discount")
  - title: Life
    desc: Life tables, profiles of age and life expectancy.
    contents:
      - has_concept("life")
  - title: Health
    desc: The impact of programmes; gains, QALYs and DALYs, for people and populations.
    contents:
      - has_concept("health")
  - title: Value
    desc: What a life, a life year and a QALY are worth.
    contents:
      - has_concept("value")
  - title: Study
    desc: Measuring how people discount, and time trade-offs.
    contents:
      - has_concept("study")
  - title: Compare
    desc: Cost-effectiveness of strategies, and its uncertainty.
    contents:
      - has_concept("compare")
  - title: Budget
    desc: What to fund, under one limit or several.
    contents:
      - has_concept("budget")
  - title: Read
    desc: Spreadsheets and life tables, as people save them.
    contents:
      - has_concept("read")
  - title: Show
    desc: Reports and pages for people who do not write R.
    contents:
      - has_concept("show")
  - title: Results
    desc: The rules that all functions share, and what they return.
    contents:
      - lifeyears-package
      - lifeyears_result
  - title: Data
    desc: Mortality, population and worked examples.
    contents:
      - has_concept("data")
