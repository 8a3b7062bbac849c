//! The reasons that this scheme's explanations give. Neither a code nor a text may change.

rule_texts! {
    MISSING_COMPONENT_LOWEST: "missing-component-lowest" = "a missing component is below any other",
    YEAR_FIRST: "year-first" = "the year counts first",
    MONTH_AFTER_YEAR: "month-after-year" = "the month or week counts after the year",
    DAY_AFTER_MONTH: "day-after-month" = "the day or week counts after the month",
    WEEK_BELOW_ITS_DAYS: "week-below-its-days" = "a week is below its own days",
    NUMBERS_AFTER_DATE: "numbers-after-date" =
        "major, minor and patch count after the date, in that order",
    MODIFIER_LOWERS: "modifier-lowers" = "a modifier lowers a version",
    LONGER_MODIFIER_HIGHER: "longer-modifier-higher" = "another identifier raises a modifier",
}
