//! The reasons that this scheme's explanations give. Neither a code nor a text may change.

rule_texts! {
    NUMBERED_QUALIFIER_HIGHER: "numbered-qualifier-higher" =
        "a qualifier with a number ranks above the same one without",
    WIDER_NUMBER_TYPE_HIGHER: "wider-number-type-higher" =
        "a number kept in a wider Java type ranks higher, whatever its value",
    NUMBER_ABOVE_HYPHEN: "number-above-hyphen" =
        "a number after a dot ranks above anything after a hyphen",
    NUMBER_ABOVE_QUALIFIER: "number-above-qualifier" = "a number ranks above a qualifier",
    HYPHEN_ABOVE_QUALIFIER: "hyphen-above-qualifier" = "a hyphen ranks above a qualifier",
    UNKNOWN_QUALIFIERS_IN_LOWER_CASE: "unknown-qualifiers-in-lower-case" =
        "unknown qualifiers compare as text in lower case",
    ONLY_FIRST_TOKEN_AFTER_HYPHEN: "only-first-token-after-hyphen" =
        "only the first token after a hyphen counts",
    EXTRA_TOKENS_IGNORED: "extra-tokens-ignored" = "the extra tokens stand for nothing",
    NUMBER_ABOVE_PADDING_GA: "number-above-padding-ga" =
        "a number after a hyphen ranks above the `ga` that pads the shorter version",
    QUALIFIER_BELOW_PADDING_ZERO: "qualifier-below-padding-zero" =
        "a qualifier after a dot ranks below the `0` that pads the shorter version",
    ZERO_AND_GA_IGNORED: "zero-and-ga-ignored" = "`0` and `ga` stand for nothing",
    ITEM_HAS_NO_WEIGHT: "item-has-no-weight" = "it has no weight of its own",
    NUMBER_ABOVE_END: "number-above-end" = "an extra number ranks above the end of a version",
    PRE_RELEASE_BELOW_END: "pre-release-below-end" =
        "a pre-release qualifier ranks below the end of a version",
    SP_OR_UNKNOWN_ABOVE_END: "sp-or-unknown-above-end" =
        "`sp` and unknown qualifiers rank above the end of a version",
    HARD_OVERRIDES_SOFT: "hard-overrides-soft" = "a hard requirement overrides every soft one",
    NEARER_TO_ROOT: "nearer-to-root" = "it is nearer to the root",
    DECLARED_FIRST: "declared-first" = "it is as near to the root, and declared first",
    HIGHER_ROOT_REQUEST: "higher-root-request" = "it is the higher of the root's own requests",
    RULED_OUT_BY_HARD: "ruled-out-by-hard" = "a hard requirement rules this one out",
}
