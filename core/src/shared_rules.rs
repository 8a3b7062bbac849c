//! The rule texts that several schemes use. A scheme's own are in its `rule_texts.rs`.
//!
//! A rule text is the reason that an explanation gives. Texts and codes are both part of the public
//! interface, so neither may change. `docs/rule-codes.md` lists them all.

/// Pairs of a code and its text.
pub(crate) type RuleCodes = &'static [(&'static str, &'static str)];

/// From rows of `NAME: "code" = "text",` defines a constant for each text, and their list `CODES`.
macro_rules! rule_texts {
    ($($name:ident: $code:literal = $text:literal,)+) => {
        $(pub(crate) const $name: &str = $text;)+

        pub(crate) const CODES: $crate::shared_rules::RuleCodes = &[$(($code, $name)),+];
    };
}

rule_texts! {
    NO_DIFFERENCE: "no-difference" = "no token tells them apart",
    NUMBERS_BY_VALUE: "numbers-by-value" = "numbers compare by value",
    WORDS_BY_ASCII: "words-by-ascii" = "words compare in ASCII order",
    NUMBER_BELOW_WORD: "number-below-word" = "a number is below a word",
    NUMBER_ABOVE_WORD: "number-above-word" = "a number is above a word",
    BELOW_LOWER_BOUND: "below-lower-bound" = "below the lower bound",
    ABOVE_UPPER_BOUND: "above-upper-bound" = "above the upper bound",
    UNKNOWN_QUALIFIER_ABOVE_KNOWN: "unknown-qualifier-above-known" =
        "an unknown qualifier ranks above every known one",
    MAVEN_QUALIFIER_ORDER: "maven-qualifier-order" =
        "qualifiers rank alpha, beta, milestone, rc, snapshot, ga, sp",
    EMPTY_CONSTRAINT: "empty-constraint" = "an empty constraint accepts nothing",
    OUTSIDE_UNION: "outside-union" = "in no range of the union",
    NOT_ABOVE_LOWER_BOUND: "not-above-lower-bound" = "not above the lower bound",
    NOT_BELOW_UPPER_BOUND: "not-below-upper-bound" = "not below the upper bound",
    NOT_REQUIRED_VERSION: "not-required-version" = "not the required version",
    EXCLUDED: "excluded" = "excluded",
    PRE_RELEASE_BELOW_RELEASE: "pre-release-below-release" = "a pre-release is below its release",
    MAJOR_DIFFERS: "major-differs" = "the major versions differ",
    MINOR_DIFFERS: "minor-differs" = "the minor versions differ",
    PATCH_DIFFERS: "patch-differs" = "the patch versions differ",
    BUILD_METADATA_ABOVE_NONE: "build-metadata-above-none" = "build metadata is above none",
    MORE_IDENTIFIERS_HIGHER: "more-identifiers-higher" = "more identifiers are higher",
    ROUNDED_NUMBERS_TIE: "rounded-numbers-tie" =
        "numbers that round to the same double end the comparison in a tie",
    LEADING_ZEROS_HIGHER: "leading-zeros-higher" = "more leading zeros are higher",
    PRE_RELEASE_NOT_NAMED: "pre-release-not-named" =
        "no comparator names a pre-release of the same version",
    PARTIAL_EXCLUDES_PRE_RELEASES: "partial-excludes-pre-releases" =
        "a partial version matches none of its own pre-releases",
}
