//! The reasons that this scheme's explanations give. Neither a code nor a text may change.

rule_texts! {
    MATCHES_REJECT_CLAUSE: "matches-reject-clause" = "named by `reject`",
    EXTRA_NUMBER_RAISES: "extra-number-raises" = "an extra number raises a version, even a zero",
    EXTRA_WORD_LOWERS: "extra-word-lowers" = "an extra word lowers a version",
    WORDS_UPPER_CASE_FIRST: "words-upper-case-first" = "words compare as text, upper case first",
    KEYWORD_SPELLINGS_TIE: "keyword-spellings-tie" = "one keyword in two spellings ends in a tie",
    DEV_LOWEST: "dev-lowest" = "`dev` is below every other word",
    KEYWORD_ABOVE_WORD: "keyword-above-word" = "this keyword is above plain words",
    KEYWORDS_BY_RANK: "keywords-by-rank" = "keywords compare by rank",
    ROOT_STRICT_WINS: "root-strict-wins" = "the root's strict version comes first",
    NEWEST_WINS: "newest-wins" = "the newest version wins",
    EXACT_TEXT_DIFFERS: "exact-text-differs" = "not the very text of the selector",
    PREFIX_DIFFERS: "prefix-differs" = "does not start with the text before the `+`",
    ON_EXCLUSIVE_LOWER_BOUND: "on-exclusive-lower-bound" = "on an exclusive lower bound",
    ON_EXCLUSIVE_UPPER_BOUND: "on-exclusive-upper-bound" = "on an exclusive upper bound",
    STARTS_WITH_UPPER_BOUND: "starts-with-upper-bound" =
        "starts with the text of an exclusive upper bound",
}
