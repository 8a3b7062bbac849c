//! The reasons that this scheme's explanations give. Neither a code nor a text may change.

rule_texts! {
    PAST_PESSIMISTIC_BOUND: "past-pessimistic-bound" = "its release is past the compatible ones",
    WORD_BELOW_NUMBER: "word-below-number" =
        "a word is below any number, and a missing segment is zero",
    SEGMENTS_BY_VALUE: "segments-by-value" = "numbers compare by value, and a missing one is zero",
    WORD_SEGMENTS_BY_ASCII: "word-segments-by-ascii" =
        "words compare in ASCII order, capitals first",
}
