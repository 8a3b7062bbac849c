use std::cmp::Ordering::{Equal, Greater, Less};
use std::collections::HashSet;

use super::*;
use crate::TokenKind::{Keyword, Marker, Number, Word};

#[test]
fn ranks_of_each_release() {
    assert_chain(
        V2_1_25,
        "1-min < 1-dev < 1-a0 < 1-alpha1 < 1-b0 < 1-beta1 < 1-pre < 1-M0 < 1-milestone1 < 1-cr \
         < 1-rc1 < 1-cr2 < 1-SNAPSHOT < 1 < 1-ga < 1-final < 1-sp < 1-* < 1-a < 1-bin < 1-x \
         < 1.0.0.0.0.1 < 1.0.0.0.1 < 1.1 < 1.* < 1.+ < 1.X < 1.max < 2",
    );
    assert_chain(
        V2_0_16,
        "1-min < 1-dev < 1-foo < 1-m1 < 1-milestone < 1-pre < 1-x < 1-alpha = 1-a < 1-beta = 1-b \
         < 1-rc = 1-cr < 1-snapshot < 1 = 1.0 = 1-ga = 1-final < 1-sp = 1-bin < 1.1 \
         < 1.max = 1.x = 1.* = 1.+ < 2",
    );
    assert_chain(
        V2_0_0Rc2_6,
        "1-min < 1-alpha1 = 1-a1 = 1-a01 < 1-beta1 = 1-b1 < 1-milestone1 = 1-m1 < 1-rc = 1-cr \
         < 1-snapshot < 1 = 1.0 = 1-ga = 1-final < 1-sp < 1-a0 < 1-dev < 1.x < 1.1 < 1+a = 1+b \
         < 1.max < 2",
    );
}

#[test]
fn numbers_have_any_size_and_script() {
    for release in Release::ALL {
        assert_chain(
            release,
            "2 < ٣ < １0 < 67108861.9 < 67108862.1 < 67108863 < 4294967294 < 4294967295 \
             < 04294967296 < 18446744073709551616 < 1844674407370955161٧",
        );
        assert_chain(release, "1-rc2 < 1-rc524285.9 < 1-rc524286.1 < 1-rc524287 < 1-rc9999999999");
    }
}

#[test]
fn words_ignore_case_beyond_ascii() {
    assert_chain(V2_0_16, "1-ı = 1-I < 1-ſ = 1-S < 1-É = 1-é < 1-Σ = 1-ς < 1-ａ < 1-𐐀 = 1-𐐨");
    // Only the plain spelling is the qualifier.
    assert_chain(V2_0_16, "1-ſp < 1 < 1-SP");
}

#[test]
fn zeros_before_a_word() {
    assert_chain(V2_0_16, "1-rc = 1.0.0-rc = 1_0_rc = 1..rc < 1.0-1 < 1.1");
    assert_chain(V2_0_0Rc2_6, "1-rc = 1.0.0-rc = 1.0rc < 1.0_rc = 1-0-rc < 1.0.1 < 1.0-1 = 1.1");
    assert_chain(V2_0_0Rc2_6, "1.0-beta-1 < 1-rc1 < 1.0-beta1 < 1.0-rc1 < 1.0.0-beta1 < 1");
    assert_chain(V2_0_0Rc2_6, "1.min < 1.0.min < 1.0.max < 1.1");
    assert_chain(V2_0_0Rc2_6, "1-rc.1 < 1-rc.1.0.1 < 1-rc.1.0-1");
    assert_chain(Docs, "1-rc = 1.0.0-rc = 1_0_rc < 1.0.1 < 1a = 1.0a < 1.1");
}

#[test]
fn reported_cases() {
    for (left, right, expected) in [
        ("1.0.0+3-1234abcd", "1.0.0", [Greater, Equal, Greater]),
        ("1.1", "1.1a", [Less, Greater, Less]),
        ("1.1.0", "1.1", [Greater, Equal, Equal]),
        ("1.1-final", "1.1", [Greater, Equal, Equal]),
    ] {
        let found = [V2_1_25, V2_0_16, V2_0_0Rc2_6].map(|release| ordering(release, left, right));
        assert_eq!(found, expected, "{left} and {right}");
    }
}

#[test]
fn equality_is_not_transitive_outside_the_condition() {
    for (release, [low, between, high]) in [
        (V2_0_16, ["1-rc-ga", "1-rc", "1-rc-0"]),
        (V2_0_0Rc2_6, ["1.final", "1", "1-0"]),
        (V2_0_0Rc2_6, ["1", "1+", "1+a"]),
    ] {
        let pairs = [(low, between), (between, high), (low, high)];
        assert_eq!(pairs.map(|(a, b)| ordering(release, a, b)), [Equal, Equal, Less]);
        assert!(![low, between, high].iter().all(|v| release.is_regular(&version(release, v))));
    }
}

#[test]
fn a_kept_zero_puts_a_final_below_its_own_milestone() {
    let cycle = [("1.0.Final", "1.0-M1"), ("1.0-M1", "1.0"), ("1.0", "1.0.Final")];
    assert_eq!(cycle.map(|(a, b)| ordering(V2_0_0Rc2_6, a, b)), [Less, Less, Equal]);
    assert!(!V2_0_0Rc2_6.is_regular(&version(V2_0_0Rc2_6, "1.0-M1")));
}

/// Every version of up to three of `parts` after a `1`.
fn small_versions(release: Release) -> Vec<Version> {
    let parts = ["", ".0", "-0", ".1", "-rc", ".ga", "-sp", "+", ".min"];
    let texts = parts.iter().flat_map(|a| parts.iter().map(move |b| format!("1{a}{b}")));
    let texts: HashSet<_> = texts.flat_map(|ab| parts.map(|c| format!("{ab}{c}"))).collect();
    texts.iter().map(|text| version(release, text)).collect()
}

/// In a total order, a version's place is fixed by how many are below it.
fn assert_total(versions: &[Version], compare: impl Fn(&Version, &Version) -> Ordering) {
    let below = |a: &Version| versions.iter().filter(|b| compare(b, a).is_lt()).count();
    let placed: Vec<_> = versions.iter().map(|version| (below(version), version)).collect();
    for (a_place, a) in &placed {
        for (b_place, b) in &placed {
            assert_eq!(compare(a, b), a_place.cmp(b_place), "{a} and {b}");
        }
    }
}

#[test]
fn orders_are_total_where_they_claim_to_be() {
    assert_total(&small_versions(V2_1_25), Version::cmp);
    for release in Release::ALL {
        let mut regular = small_versions(release);
        regular.retain(|version| release.is_regular(version));
        assert_total(&regular, |a, b| release.compare_bounds(a, b).unwrap());
    }
}

#[test]
fn the_examples_in_each_total_order_condition_are_right() {
    for release in Release::ALL {
        let plain: crate::Scheme = release.to_string().parse().unwrap();
        let switched: Vec<_> = plain.quirks().iter().map(|quirk| plain.with_quirk(quirk)).collect();
        for scheme in switched.iter().chain([&plain]) {
            let Some(condition) = scheme.total_order_condition() else { continue };
            // The condition ends in "(`REGULAR` meets this, `IRREGULAR` does not)".
            let from_the_end: Vec<_> = condition.rsplit('`').collect();
            let found = [from_the_end[3], from_the_end[1]].map(|text| scheme.is_regular(text));
            assert_eq!(found, [Ok(true), Ok(false)], "{scheme}: {condition}");
        }
    }
}

#[test]
fn usual_versions_are_regular() {
    for release in Release::ALL {
        for text in ["0.0.1", "4.1.0.Final", "1.0.0-beta-1", "2.0.0+3-abc", "0-SNAPSHOT", "5.0.GA"]
        {
            assert!(release.is_regular(&version(release, text)), "{release:?}: {text}");
        }
    }
}

#[test]
fn ord_is_that_of_the_default_release() {
    assert!(version(V2_0_16, "1.1") < version(V2_0_16, "1.1a"));
    assert_eq!(version(Docs, "1.0-rc"), version(V2_1_25, "1.0-rc"));
    let distinct: HashSet<_> = ["1", "1.0", "1"].map(|text| version(V2_1_25, text)).into();
    assert_eq!(distinct.len(), 2);
}

#[test]
fn tokens_give_meanings() {
    let tokens = |release: Release, text| -> Vec<_> {
        let tokens = release.tokens(&version(release, text)).into_iter();
        tokens.map(|token| (token.kind, token.meaning, token.span)).collect()
    };
    let expected = [
        (Number, "7".to_owned(), 0..3),
        (Keyword, "alpha".to_owned(), 4..5),
        (Number, "1".to_owned(), 5..6),
        (Word, "foo".to_owned(), 7..10),
        (Marker, "+b".to_owned(), 11..12),
    ];
    assert_eq!(tokens(V2_0_0Rc2_6, "007-A1.Foo+b"), expected);
    assert_eq!(tokens(V2_1_25, "007-A1.Foo+b"), expected[..4]);
}

#[test]
fn decisions_name_the_tokens_and_the_rule() {
    for (left, right, tokens, rule) in [
        ("1.2", "1.10", [Some(1), Some(1)], "numbers compare by value"),
        ("1-rc", "1.0.1", [None, Some(2)], "a missing number counts as zero"),
        ("1-rc", "1.0-beta", [Some(1), Some(2)], "qualifiers compare by rank"),
        ("1-sp", "1-foo", [Some(1), Some(1)], "an unknown word is above every qualifier"),
        ("1", "1-rc", [None, Some(1)], "an item that ranks below zero lowers the longer version"),
        ("1-sp", "1", [Some(1), None], "an item that ranks above zero raises the longer version"),
        ("1", "1.0", [None, None], "the items tie, so the raw texts decide"),
    ] {
        let made = V2_1_25.decide(&version(V2_1_25, left), &version(V2_1_25, right)).unwrap();
        assert_eq!(([made.left, made.right], made.rule), (tokens, rule), "{left} and {right}");
    }
}

#[test]
fn long_versions() {
    for release in Release::ALL {
        for stem in ["1-".repeat(30_000), "0.".repeat(30_000), "9".repeat(60_000)] {
            assert_eq!(ordering(release, &format!("{stem}1"), &format!("{stem}2")), Less);
        }
        assert!(release.parse_version(&"1".repeat(crate::MAX_TEXT_BYTES + 1)).is_err());
    }
}
