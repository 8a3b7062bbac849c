use super::REAL_RELEASES;
use crate::Family;
use crate::maven::version::key_from_full_parse;
use crate::maven::{Release, fast_key};
use crate::schemes::maven_common::test_support::{
    assert_chains, assert_condition_examples, assert_consistent_order, scheme,
};
use crate::test_tables::combinations;

#[test]
fn every_release_agrees_on_the_basics() {
    for release in REAL_RELEASES {
        assert_chains(
            release,
            &[
                "1-alpha < 1-beta < 1-milestone < 1-rc = 1-CR < 1-SNAPSHOT < 1 < 1-sp < 1-a < 1-z",
                "1 = 1.0 = 1. = 1- = 01 = 1-ga = 1-Final = 1-RELEASE",
                "1-a1 = 1-alpha-1 = 1alpha1 < 1-b1 = 1-beta1 < 1-m1 = 1-milestone-1",
                "1-z < 1-1 < 1.0.1 = 1..1 < 1.9 < 1.10",
                "999999999 < 1000000000 < 2147483648 < 999999999999999999 < 1000000000000000000",
                "18446744073709551615 < 18446744073709551616 = 018446744073709551616",
                "1-é = 1-É < 1-é𝟤 < 1-é～",
            ],
        );
    }
}

#[test]
fn cases_from_bug_reports() {
    for release in REAL_RELEASES {
        assert_chains(
            release,
            &["0-alpha > x > 0 > 0-alpha", "1 < 1-a < 1-0RC < 1", "1 > 𝟤", "1.0-preview > 1.0"],
        );
    }
    assert_chains("maven", &["2.13.5.SP1-redhat-00002 < 2.13.5.Final-redhat-00002"]);
}

#[test]
fn a_qualifier_implies_a_hyphen_after_3_8_6() {
    assert_chains("maven@3.6.3", &["1.x < 1-x"]);
    assert_chains("maven@3.8.6", &["1.x < 1-x", "1.0.rc1 > 1-rc1"]);
    assert_chains("maven", &["1.x = 1-x", "1.0.rc1 = 1-rc1", "1.x.1 < 1-x.1", "1.x-1 < 1.x1"]);
}

#[test]
fn only_the_first_item_after_a_hyphen_counts_in_3_6_3() {
    assert_chains("maven@3.6.3", &["1-0.alpha = 1 = 1-0.beta > 1-0.alpha", "1-0.1 = 1 = 1-ga.1"]);
    assert_chains("maven@3.8.6", &["1-0.alpha < 1 < 1-0.1"]);
    assert_chains("maven", &["1-0.alpha < 1-0.beta < 1"]);
}

#[test]
fn width_outranks_value() {
    for release in REAL_RELEASES {
        assert_chains(
            release,
            &["1.5 < 1.0000000000.1 < 1.1000000000 < 1.0000000000000000000.1", "1.0000000000 = 1"],
        );
    }
    assert_chains("maven", &["٠٠٠٠٠٠٠٠٠1 > 2 > 0000000001"]);
}

#[test]
fn maven_3_reads_digits_of_any_script_and_maven_4_does_not() {
    assert_chains("maven", &["1.٣ = 1.3 = 1.３", "1.1٣ = 1.13"]);
    assert_chains("maven@4.0.0-rc-6", &["1.٣ < 1.1", "1-rc-٣ = 1-rc3", "1-٣1 = 1-ga31"]);
}

#[test]
fn maven_4_attaches_a_number_to_its_qualifier() {
    assert_chains(
        "maven@4.0.0-rc-6",
        &["1-rc < 1-rc.2 < 1-rc1 = 1.rc-1 < 1-rc2", "1-a-1 = 1-alpha1", "1-ga < 1-ga1 = 1 = 1-ga"],
    );
}

#[test]
fn maven_4_keeps_ga_and_the_zeros_before_a_number() {
    assert_chains("maven@4.0.0-rc-6", &["1-ga-1 < 1-sp-1", "1.0-1 > 1-1", "1.0.x.1 = 1.x.1"]);
    assert_chains("maven", &["1-sp-1 < 1-ga-1 < 1-1 = 1.0-1"]);
}

#[test]
fn maven_4_throws_on_some_texts() {
    for (text, position) in [("1𝟤", 2), ("1.𝟤", 3), ("İ1-😀", 4), ("a٣b1", 3), ("a-٣x", 4)]
    {
        let refusal = scheme("maven@4.0.0-rc-6").check_version(text).unwrap_err();
        assert_eq!(refusal.position(), position, "{refusal}");
        assert!(scheme("maven").check_version(text).is_ok());
    }
}

#[test]
fn explanations_point_at_the_deciding_text() {
    for (left, right, deciding, rule) in [
        ("1.0-CR1", "1-b2", ["CR", "b"], "qualifiers rank"),
        ("İ.09", "İ.10", ["09", "10"], "by value"),
        ("1.0", "1.0.0-SNAPSHOT", ["", "SNAPSHOT"], "below the end"),
        ("1.1", "1-1", ["1", "-"], "after a dot"),
        ("0000000000.1", "7", ["0000000000", "7"], "wider Java type"),
    ] {
        let explanation = scheme("maven").explain(left, right).unwrap();
        let [a, b] = explanation.deciding_tokens().map(|t| t.map_or(0..0, |t| t.span.clone()));
        assert_eq!([&left[a], &right[b]], deciding);
        assert!(explanation.decision.rule.contains(rule), "{explanation:?}");
    }
}

#[test]
fn regular_versions_are_totally_ordered() {
    let part = ["", ".0", ".rc", ".ga", ".x", "-0", "-1", "-rc", "-ga"];
    let versions = combinations(&[&["1"], &part, &part, &["", ".1", "-1", "-rc", "-x"]]);
    let zeros = combinations(&[&["0", "x"], &part, &["", "-1", "-rc"]]);
    let versions = [versions, zeros].concat();
    for scheme in Family::named("maven").unwrap().releases() {
        assert_consistent_order(&scheme, &versions);
    }
}

#[test]
fn usual_versions_are_regular_and_the_known_cycles_are_not() {
    for (version, expected) in [
        ("1.0.0.RELEASE", true),
        ("9.4.1.v20200101", true),
        ("0.0.1-SNAPSHOT", true),
        ("v1-rev20240924-2.0.0", true),
        ("0-alpha", false),
        ("1-0RC", false),
        ("1.0.rc.1", false),
        ("1.x.1", false),
    ] {
        assert_eq!(scheme("maven").is_regular(version), Ok(expected), "{version}");
    }
}

#[test]
fn the_fast_path_gives_the_same_key_as_the_full_parser() {
    let part = ["", ".", "-", ".0", "-0", ".300", "a", "-M", ".GA", ".Rc", "_long_word_", "7"];
    let texts = combinations(&[&["", "1", "x"], &part, &part, &part, &["", ".final", "-sp"]]);
    for release in [Release::V3_9_16, Release::V3_8_6] {
        for text in &texts {
            assert_eq!(
                fast_key::key(release, text),
                key_from_full_parse(release, text).ok(),
                "{text}"
            );
        }
    }
}

#[test]
fn the_examples_in_the_total_order_conditions_are_true() {
    for (release, irregular) in [
        ("maven@3.9.16", "1.0.rc.1"),
        ("maven@3.10.2", "1.0.rc.1"),
        ("maven@3.8.6", "1.0.rc.1"),
        ("maven@3.6.3", "1-0.1"),
        ("maven@4.0.0-rc-6", "1-ga1"),
        ("maven@docs", "1.0.rc1"),
    ] {
        assert_condition_examples(release, "1.0-rc1", irregular);
    }
}

#[test]
fn long_versions_compare_by_their_last_part() {
    for release in REAL_RELEASES {
        for stem in ["1-".repeat(30_000), "0.".repeat(30_000), "7".repeat(60_000)] {
            assert_chains(release, &[&format!("{stem}1 < {stem}2")]);
        }
    }
}
