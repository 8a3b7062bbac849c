use std::collections::HashSet;

use super::Version;
use crate::Combine;
use crate::schemes::maven_common::test_support::{
    assert_chains, assert_condition_examples, assert_consistent_order, assert_refused, scheme,
};
use crate::test_tables::Tables;
use crate::test_tables::combinations;

const NEW: &str = "maven-resolver@2.0.26";
const OLD: &str = "maven-resolver@1.9.27";

#[test]
fn both_releases_agree_on_the_basics() {
    for release in [NEW, OLD] {
        assert_chains(
            release,
            &[
                "1-alpha < 1-beta < 1-milestone < 1-rc = 1-CR < 1-SNAPSHOT < 1 < 1-sp < 1-a < 1-z",
                "1 = 1.0 = 1. = 01 = 1-ga = 1-Final = 1-RELEASE = 1.ga.0.ga",
                "1-A1 = 1-alpha-1 = 1alpha1 < 1-b1 = 1.beta_1 < 1-m1 = 1-milestone-1",
                "1-z < 1.0.1 = 1..1 < 1-1 = 1_1 = 1.1 < 1.10",
                "1.0.0-rc = 1-rc = 1-rc-ga < 1-rc-1 = 1-rc-ga-1 < 1-rc-sp",
                "1-ga-rc < 1 < 1-ga-1 < 1-ga-sp < 1-sp",
                "0000000000.1 < 999999999 < 1000000000 < 18446744073709551616",
                "1-é = 1-É < 1-é～ < 1-é𝟤",
                "1-ΑΣ = 1-ασ = 1-ας",
            ],
        );
    }
}

#[test]
fn min_and_max_count_only_at_the_end() {
    for release in [NEW, OLD] {
        assert_chains(
            release,
            &[
                "1.1.9 < 1.2.min = 1.2.MIN. = 1.2.mın < 1.2.0.min < 1.2-alpha < 1.2",
                "1.2.18446744073709551616 < 1.2.max < 1.3.min",
                "1 < 1.max.0 < 1.min.0 < 1.0.1",
            ],
        );
    }
}

#[test]
fn cases_from_bug_reports() {
    for release in [NEW, OLD] {
        assert_chains(release, &["2.13.5.SP1-redhat-00002 > 2.13.5.Final-redhat-00002", "1 > 𝟤"]);
        Tables(release).membership(&[("[3.0.0,3.1.1),(,2.3.4)", "2 3.1", "2.4 3.1.1")]);
    }
}

#[test]
fn the_old_release_pads_a_leading_word() {
    assert_chains(OLD, &["x = 0 = y > x", "0-rc = x < 0.1", "0.min < x"]);
    assert_chains(NEW, &["min < alpha < ga < x < y < 0.min < 0-rc < 0 < 0.1 < max"]);
    let regular = ["v1", "0.0.1", "0-rc1", "0.max", "0", "0-rc"].map(|v| scheme(OLD).is_regular(v));
    assert_eq!(regular, [true, true, true, true, false, false].map(Ok));
}

#[test]
fn the_examples_in_the_total_order_condition_are_true() {
    assert_condition_examples(OLD, "0.0.1", "0-rc");
}

#[test]
fn the_old_release_reads_more_of_unicode() {
    assert_chains(OLD, &["1.٣ = 1.3 = 1.٠٠٠٠٠٠٠٠٠٠3", "1-ſp = 1-sp", "1-fİnal = 1"]);
    assert_chains(NEW, &["1.٣ < 1.1", "1-ſp > 1-a > 1-sp", "1-fİnal > 1"]);
}

#[test]
fn equal_versions_hash_alike() {
    let texts = ["1", "1.0", "1-GA", "1-x", "1.0.X", "1.1"];
    let versions: HashSet<Version> = texts.iter().map(|text| text.parse().unwrap()).collect();
    assert_eq!(versions.len(), 3);
}

#[test]
fn hash_codes_are_those_of_java() {
    for (text, code) in [
        ("1.0", 156),
        ("1-rc-SP.min", 4815123),
        ("1-Ας.max", 1198890),
        ("1000000000", 1000000186),
        ("340282366920938463463374607431768211457", 923708),
    ] {
        assert_eq!(text.parse::<Version>().unwrap().java_hash_code(), code, "{text}");
    }
}

#[test]
fn constraint_notation() {
    for release in [NEW, OLD] {
        Tables(release).membership(&[
            ("1.0", "1 1.0.0", "0.9 1.1"),
            ("", "0", "1"),
            ("[1.0,2.0)", "1 2.0-rc1", "1-rc1 2"),
            ("( 1 ,\t2 ] ", "1-sp 2.0", "1.0 2-sp"),
            ("[1,1.0)", "", "1"),
            ("[1,3][2,4],", "1 4", "5"),
            ("[1.2.*]", "1.2.min 1.2-alpha 1.2 1.2.99 1.2.max", "1.1.max 1.3.min"),
            ("1.2.*", "1.2.*", "1.2.1"),
            ("[1.2.min]", "1.2.min", "1.2"),
            ("[1.2.max]", "1.2.max", "1.2.9"),
        ]);
        assert_refused(
            release,
            &[
                ("[1,2", 5, "closing"),
                ("(1.*)", 1, "square brackets"),
                ("[2,1]", 4, "below the lower"),
                ("[1,2,3]", 5, "two bounds"),
                ("[1],2", 5, "another range"),
            ],
        );
    }
}

#[test]
fn constraints_are_sets_of_intervals() {
    for (constraint, intervals) in [
        ("1.0", "[1.0]"),
        ("[1.2.*]", "[1.2.min,1.2.max]"),
        ("[3,4),(,3]", "(,4)"),
        ("(1,1)", "empty"),
    ] {
        let range = scheme(NEW).range(Combine::Union, &[constraint]).unwrap();
        assert_eq!((range.to_string(), range.caveats), (intervals.to_owned(), vec![]));
    }
}

#[test]
fn explanations_point_at_the_deciding_text() {
    for (left, right, deciding, rule) in [
        ("1.0-CR1", "1-b2", ["CR", "b"], "qualifiers rank"),
        ("1.0.1", "1-x", ["1", ""], "`0` that pads"),
        ("1-x-1", "1-x-SNAPSHOT", ["", "SNAPSHOT"], "below the `ga`"),
        ("1.max", "1.9", ["max", "9"], "above everything"),
    ] {
        let explanation = scheme(NEW).explain(left, right).unwrap();
        let [a, b] = explanation.deciding_tokens().map(|t| t.map_or(0..0, |t| t.span.clone()));
        assert_eq!([&left[a], &right[b]], deciding);
        assert!(explanation.decision.rule.contains(rule), "{explanation:?}");
    }
}

#[test]
fn keys_agree_with_the_plain_comparison() {
    let part = ["", ".0", ".1", ".rc", ".ga", ".x"];
    let last = ["", ".1", ".rc", ".sp", ".min", ".max"];
    let versions = combinations(&[&["0", "ga", "1"], &part, &part, &last]);
    for release in [NEW, OLD] {
        assert_consistent_order(&scheme(release), &versions);
    }
}

#[test]
fn long_versions_compare_by_their_last_part() {
    for stem in ["1-".repeat(30_000), "0.".repeat(30_000), "0ga".repeat(20_000), "7".repeat(60_000)]
    {
        assert_chains(NEW, &[&format!("{stem}1 < {stem}2")]);
    }
}
