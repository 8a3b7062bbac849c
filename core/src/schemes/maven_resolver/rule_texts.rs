//! The reasons that this scheme's explanations give. Neither a code nor a text may change.

rule_texts! {
    NOT_NAMED_VERSION: "not-named-version" = "not the version named",
    LEADING_NUMBER_ABOVE_WORD: "leading-number-above-word" =
        "a leading number ranks above a leading word",
    UNKNOWN_QUALIFIERS_IGNORING_CASE: "unknown-qualifiers-ignoring-case" =
        "unknown qualifiers compare as text, ignoring case",
    MIN_LOWEST: "min-lowest" = "a final `min` ranks below everything",
    MAX_HIGHEST: "max-highest" = "a final `max` ranks above everything",
    LEADING_WORD_TIES_WITH_ZEROS: "leading-word-ties-with-zeros" =
        "a leading word ties with a version of zeros",
    NUMBER_ABOVE_PADDING_ZERO: "number-above-padding-zero" =
        "a number ranks above the `0` that pads the other version",
    PRE_RELEASE_BELOW_PADDING_GA: "pre-release-below-padding-ga" =
        "a pre-release qualifier ranks below the `ga` that pads the other version",
    SP_OR_UNKNOWN_ABOVE_PADDING_GA: "sp-or-unknown-above-padding-ga" =
        "`sp` and unknown qualifiers rank above the `ga` that pads the other version",
}
