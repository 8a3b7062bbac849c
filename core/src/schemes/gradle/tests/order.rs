use crate::gradle::Release::{self, V6_4_1, V8_11_1};
use crate::self_check::{self, Property};
use crate::{MAX_TEXT_BYTES, Rules, TokenKind};

/// Checks each step of a chain such as `1 < 2 = 02`, from both sides. `''` is the empty version.
fn assert_chains(release: Release, chains: &[&str]) {
    for chain in chains {
        let words: Vec<_> = chain.split(' ').map(|word| word.trim_matches('\'')).collect();
        for step in words.windows(3).step_by(2) {
            let [left, right] = [step[0], step[2]].map(|text| release.parse_version(text).unwrap());
            let ordering = left.compare(&right);
            assert_eq!(["<", "=", ">"][(ordering as i8 + 1) as usize], step[1], "{step:?}");
            assert_eq!(right.compare(&left), ordering.reverse(), "{step:?}");
            assert_eq!(left.decide(&right).ordering, ordering, "{step:?}");
        }
    }
}

#[test]
fn published_examples() {
    assert_chains(
        V8_11_1,
        &[
            "1a1 = 1.a.1 = 1-a+1 = 1.a-1 = 1_a_1",
            "1.a < 1.1 < 1.2",
            "1.A < 1.B < 1.a < 1.b",
            "1.1.a < 1.1 < 1.1.0",
            "1.0-dev < 1.0-alpha < 1.0-zeta < 1.0-rc",
            "1.0-RC < 1.0-SNAPSHOT < 1.0-FINAL < 1.0-GA < 1.0-RELEASE < 1.0-SP1 < 1.0",
            "1.0 < 1.0-20150201.121010-123 < 1.1",
        ],
    );
}

/// The survey, a source in `corpus/claims`, lists these as descending, with ties from `1` to
/// `1.0.0-ga`.
#[test]
fn the_surveys_table_as_gradle_orders_it() {
    assert_chains(
        V8_11_1,
        &[
            "1.0.1 > 1.0.1-SNAPSHOT > 1.0.0.1 > 1-something > 1-SOMETHING < 1_0_0 > 1-sp < 1",
            "1 < 1.0.0 = 1-0-0 = 1-0.0 > 1-final < 1.0.0-ga > 1-SNAPSHOT < 1.0.0-rc",
            "1.0.0-rc > 1.0.0-milestone > 1-beta2 > 1beta1 > 1beta < 1.0alpha1 > 1.0dev",
        ],
    );
}

#[test]
fn keywords_differ_between_releases() {
    assert_chains(V8_11_1, &["1-final < 1-release", "1-z < 1-rc < 1-snapshot < 1-ga < 1-sp"]);
    assert_chains(V6_4_1, &["1-dev < 1-ga < 1-snapshot < 1-sp < 1-z < 1-rc < 1-release < 1-final"]);
}

#[test]
fn quirks_of_both_releases() {
    for release in [V8_11_1, V6_4_1] {
        assert_chains(
            release,
            &[
                "1.0-preview < 1.0",
                "1-rc-1 = 1-RC = 1-rc-2 > 1-rc-1",
                "1-dev-2 = 1-Dev-1",
                "9223372036854775808 < 0 < 9223372036854775807 = 0009223372036854775807",
                "10000000000000000000 < 9223372036854775808 < a",
                "a < '' < 0",
                "1. = 1 > 1.. < 1.A",
                "1.dev < 1..1 < 1.a",
                "1.z < 1.٣ < 1.𝟤 < 1.９ < 1.0",
            ],
        );
    }
}

#[test]
fn the_key_agrees_with_the_parts() {
    let numbers = ["0", "231", "232", "255", "256", "65536", "9223372036854775807"];
    let words = ["", "a", "a\0", "a\x7f", "aé", "a𝟤", "a９", "ab", "dev", "rc", "RC", "sp"];
    let mut versions = Vec::new();
    for lead in ["", "1.2.3.4.5.6.7.8.9.0.1.2.3.4."] {
        for part in numbers.iter().chain(&words) {
            versions.extend(["", ".1", ".a"].map(|tail| format!("{lead}{part}{tail}")));
        }
    }
    let versions: Vec<_> = versions.iter().map(String::as_str).collect();
    for release in [V8_11_1, V6_4_1] {
        self_check::run(&release, Property::FastPaths, &[], &versions).unwrap();
    }
}

#[test]
fn a_decision_names_its_tokens() {
    let [left, right] = ["1.07-RC", "1.7b"].map(|text| V8_11_1.parse_version(text).unwrap());
    let tokens: Vec<_> =
        V8_11_1.tokens(&left).into_iter().map(|t| (t.kind, t.meaning, t.span)).collect();
    assert_eq!(tokens[1], (TokenKind::Number, "7".into(), 2..4));
    assert_eq!(tokens[2], (TokenKind::Keyword, "rc".into(), 5..7));
    let decision = left.decide(&right);
    assert_eq!((decision.left, decision.right), (Some(2), Some(2)));
    assert_eq!(decision.rule, "this keyword is above plain words");
}

#[test]
fn regular_versions() {
    for (text, expected) in [
        ("1.0-Beta-2", true),
        ("1.0-rc1", true),
        ("1.0.Final", true),
        ("1.0-rc1-SNAPSHOT", true),
        ("1.0-RC1", false),
        ("1.0-RC", false),
        ("1.0-ga-1", false),
        ("1.0-dev-final-1", false),
    ] {
        assert_eq!(V8_11_1.is_regular(&text.parse().unwrap()), expected, "{text}");
    }
}

#[test]
fn the_examples_in_the_total_order_condition_are_right() {
    for release in [V8_11_1, V6_4_1] {
        let condition = release.total_order_condition().unwrap();
        assert!(condition.ends_with("(`1.0-rc1` meets this, `1.0-RC1` does not)"));
        let is_regular = |text| release.is_regular(&release.parse_version(text).unwrap());
        assert_eq!(["1.0-rc1", "1.0-RC1"].map(is_regular), [true, false]);
    }
}

#[test]
fn long_versions() {
    let (parts, digits) = ("1-".repeat(30_000), "7".repeat(60_000));
    assert_chains(V8_11_1, &[&format!("{digits} < {digits}7 < {parts}1 < {parts}2")]);
    assert!(V8_11_1.parse_version(&"1".repeat(MAX_TEXT_BYTES + 1)).is_err());
}
