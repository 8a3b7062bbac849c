//! The reasons that this scheme's explanations give. Neither a code nor a text may change.

rule_texts! {
    OUTSIDE_LOWER_BOUND: "outside-lower-bound" = "outside the lower bound",
    OUTSIDE_UPPER_BOUND: "outside-upper-bound" = "outside the upper bound",
    RELAXED_KEEPS_HIGHEST: "relaxed-keeps-highest" =
        "the relaxed mode keeps the requests that start highest",
    BELOW_INTERVAL: "below-interval" = "below the interval",
    ABOVE_INTERVAL: "above-interval" = "outside the upper bound of the interval",
    LATEST_BEATS_VERSION: "latest-beats-version" = "`latest.*` beats any version",
    HIGHEST_WINS: "highest-wins" = "the highest version wins",
    WIDEST_LATEST_WINS: "widest-latest-wins" = "the widest kind of `latest.*` wins",
    TEXT_BREAKS_TIE: "text-breaks-tie" = "the items tie, so the raw texts decide",
    MISSING_NUMBER_IS_ZERO: "missing-number-is-zero" = "a missing number counts as zero",
    EXTRA_ITEM_LOWERS: "extra-item-lowers" =
        "an item that ranks below zero lowers the longer version",
    EXTRA_ITEM_RAISES: "extra-item-raises" =
        "an item that ranks above zero raises the longer version",
    WORDS_IGNORING_CASE: "words-ignoring-case" = "words compare as text, ignoring case",
    BUILD_METADATA_TIES: "build-metadata-ties" = "all build metadata ties",
    MIN_LOWEST_MAX_HIGHEST: "min-lowest-max-highest" =
        "`min` is below every other item and `max` above",
    BUILD_METADATA_RANKED: "build-metadata-ranked" =
        "build metadata has a rank like any other item",
    NONZERO_ABOVE_WORD: "nonzero-above-word" = "a number other than zero is above any word",
    WORD_AGAINST_ZERO: "word-against-zero" = "each word has its rank below or above zero",
    UNKNOWN_WORD_ABOVE_QUALIFIERS: "unknown-word-above-qualifiers" =
        "an unknown word is above every qualifier",
    UNKNOWN_WORD_BELOW_QUALIFIERS: "unknown-word-below-qualifiers" =
        "an unknown word is below every qualifier but `dev`",
    QUALIFIERS_BY_RANK: "qualifiers-by-rank" = "qualifiers compare by rank",
}
