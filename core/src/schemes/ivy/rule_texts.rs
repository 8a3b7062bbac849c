//! The reasons that this scheme's explanations give. Neither a code nor a text may change.

rule_texts! {
    REVISION_TEXT_DIFFERS: "revision-text-differs" = "not spelled as the revision that is asked for",
    REVISION_LACKS_PREFIX: "revision-lacks-prefix" = "does not start with the prefix",
    BOUND_EXCLUDED: "bound-excluded" = "the bound itself is excluded",
    TIES_WITH_UPPER_BOUND: "ties-with-upper-bound" =
        "ties with the upper bound, which counts as above it",
    EXTRA_NUMBER_RAISES_WORD_LOWERS: "extra-number-raises-word-lowers" =
        "a further number raises a revision, a further word lowers it",
    WORDS_CAPITALS_FIRST: "words-capitals-first" = "words compare as text, capitals first",
    SPECIAL_WORDS_BY_RANK: "special-words-by-rank" = "dev < any other word < rc < final",
    PART_SPELLINGS_TIE: "part-spellings-tie" =
        "two spellings of one part end the comparison in a tie",
    WINS_BUT_BOTH_KEPT: "wins-but-both-kept" =
        "it wins the conflict, although Ivy keeps both revisions",
    LATER_REVISION_WINS: "later-revision-wins" = "its revision is the later one",
    DROPPED_UNCHECKED: "dropped-unchecked" = "Ivy drops this request without checking all of it",
    PUBLISHED_LATER: "published-later" = "the one published later is above",
    LATEST_STATUS_HIGHEST: "latest-status-highest" = "`latest.` is above anything",
    OPEN_RANGE_HIGHEST: "open-range-highest" = "a range with no end is above anything",
    RANGE_BELOW_ITS_UPPER_BOUND: "range-below-its-upper-bound" =
        "a range counts as just below its upper bound",
    PREFIX_ABOVE_ITS_MATCHES: "prefix-above-its-matches" =
        "a prefix is above what starts with it, and what its parts reach",
    LATEST_OR_PREFIX_HIGHER: "latest-or-prefix-higher" =
        "`latest` is above anything, and a prefix above what starts with it",
    REVISIONS_AS_TEXT: "revisions-as-text" = "revisions compare as text",
}
