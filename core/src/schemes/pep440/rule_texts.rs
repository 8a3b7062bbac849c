//! The reasons that this scheme's explanations give. Neither a code nor a text may change.

rule_texts! {
    NOT_SAME_TEXT: "not-same-text" = "not the same text",
    RELEASE_PREFIX_DIFFERS: "release-prefix-differs" = "the release numbers start differently",
    PAST_COMPATIBLE_RELEASES: "past-compatible-releases" = "past the compatible releases",
    PRE_RELEASE_OF_UPPER_BOUND: "pre-release-of-upper-bound" =
        "a pre-release of an exclusive upper bound",
    POST_OR_LOCAL_OF_LOWER_BOUND: "post-or-local-of-lower-bound" =
        "a post-release or local version of an exclusive lower bound",
    RELEASE_NUMBERS_BY_VALUE: "release-numbers-by-value" =
        "release numbers compare by value, and a missing one is zero",
    PHASE_ORDER: "phase-order" = "the phases ascend as dev, a, b, rc, final",
    EPOCH_FIRST: "epoch-first" = "the epoch counts before all else",
    POST_PART_RAISES: "post-part-raises" = "a post part raises a version",
    DEV_PART_LOWERS: "dev-part-lowers" = "a dev part lowers a version",
    LABEL_NUMBERS_BY_VALUE: "label-numbers-by-value" =
        "the numbers after equal labels compare by value",
    LONGER_LOCAL_HIGHER: "longer-local-higher" = "another local segment raises a version",
    LOCAL_NUMBERS_BY_VALUE: "local-numbers-by-value" = "local numbers compare by value",
    LOCAL_WORDS_IN_LOWER_CASE: "local-words-in-lower-case" = "local words compare in lower case",
    LOCAL_NUMBER_ABOVE_WORD: "local-number-above-word" = "a local number is above a local word",
}
