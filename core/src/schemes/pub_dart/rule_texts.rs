//! The reasons that this scheme's explanations give. Neither a code nor a text may change.

rule_texts! {
    NOT_BELOW_PRE_RELEASES_OF_UPPER_BOUND: "not-below-pre-releases-of-upper-bound" =
        "not below the upper bound and its pre-releases",
    MAJOR_MINOR_PATCH_BY_VALUE: "major-minor-patch-by-value" =
        "major, minor and patch compare by value",
    BUILD_SUFFIX_RAISES: "build-suffix-raises" = "a build suffix raises a version",
    LONGER_SUFFIX_HIGHER: "longer-suffix-higher" = "another identifier raises a suffix",
    SUFFIX_IDENTIFIER_ORDER: "suffix-identifier-order" =
        "numbers compare by value and come before words, in ASCII order",
}
