use std::str::FromStr;

use super::Constraint;
use crate::semver::tests::SURVEY_ORDER;
use crate::test_tables::{Tables, refusals};

const CARGO: Tables = Tables("cargo");

#[test]
fn orders_the_survey_table() {
    CARGO.chain(SURVEY_ORDER);
}

#[test]
fn build_metadata_breaks_ties() {
    CARGO.chain(
        "1.0.0-a+z < 1.0.0 < 1.0.0+0 < 1.0.0+00 < 1.0.0+1 < 1.0.0+1.0 < 1.0.0+01 < 1.0.0+2 \
         < 1.0.0+10 < 1.0.0+- < 1.0.0+A < 1.0.0+a = 1.0.0+a < 1.0.1",
    );
    let explanation = CARGO.scheme().explain("1.0.0-a.b+x.1", "1.0.0-a.b+x.01").unwrap();
    assert_eq!(explanation.deciding_tokens().map(|t| t.unwrap().span.clone()), [12..13, 12..14]);
}

#[test]
fn gives_the_intervals_of_the_survey() {
    CARGO.intervals(&[
        ("=1.0.0", "[1.0.0]", true),
        ("<1.0.0", "(,1.0.0)", false),
        ("<=1.0.0", "(,1.0.0]", false),
        (">1.0.0", "(1.0.0,)", false),
        (">=1.0.0", "[1.0.0,)", false),
        (">=1.0.0,<1.5.0", "[1.0.0,1.5.0)", false),
        // The survey gives `[1.2.3,)`.
        ("1.2.3", "[1.2.3,2.0.0)", false),
        ("^1.2.3", "[1.2.3,2.0.0)", false),
        ("~1.2.3", "[1.2.3,1.3.0)", false),
        ("1.2", "[1.2.0,2.0.0)", false),
        ("~1.2", "[1.2.0,1.3.0)", false),
        ("1.2.*", "[1.2.0,1.3.0)", false),
        ("1", "[1.0.0,2.0.0)", false),
        ("1.*", "[1.0.0,2.0.0)", false),
        ("~1", "[1.0.0,2.0.0)", false),
        ("0.2.3", "[0.2.3,0.3.0)", false),
        ("0.2", "[0.2.0,0.3.0)", false),
        ("0.0.3", "[0.0.3,0.0.4)", false),
        ("0.0", "[0.0.0,0.1.0)", false),
        ("0", "[0.0.0,1.0.0)", false),
        ("*", "(,)", false),
    ]);
}

#[test]
fn reads_partial_versions_and_wildcards() {
    CARGO.membership(&[
        ("=1.2", "1.2.0 1.2.9", "1.1.9 1.3.0"),
        (">1.2", "1.3.0", "1.2.9"),
        ("<=1.2", "1.2.9", "1.3.0"),
        ("<1.x", "0.9.9", "1.0.0"),
        ("^1.2.X", "1.9.0", "1.1.0 2.0.0"),
        ("1.*.*", "1.9.0", "2.0.0"),
        ("  x ", "0.0.0", "1.0.0-a"),
        (" >= 1.2.3+a , < 2 ", "1.2.3 1.2.3+0", "1.2.2+b 2.0.0"),
        ("=1.2.3+a", "1.2.3 1.2.3+b", "1.2.4"),
        ("~1.18446744073709551615", "1.18446744073709551615.7", "2.0.0"),
        ("^18446744073709551615", "18446744073709551615.1.0", "1.0.0"),
        (">18446744073709551615", "", "18446744073709551615.1.0 0.0.0"),
    ]);
}

#[test]
fn accepts_only_pre_releases_of_a_version_that_is_named() {
    CARGO.membership(&[
        ("1.2.3", "1.2.4", "1.2.3-a 1.2.4-a 2.0.0-0"),
        ("1.2.3-b", "1.2.3-b 1.2.3-c 1.2.3", "1.2.3-a 1.2.4-b"),
        ("<1.2.3-b", "1.2.3-a 1.2.2", "1.2.3-b 1.2.2-a"),
        (">1.0.0-alpha, <1.0.0", "1.0.0-beta", ""),
        (">1.0.0-alpha, <1.0", "", "1.0.0-beta"),
        (">=1.2.0-a, ^1.2", "1.2.0-b", ""),
        (">=1.2.3-a, >=1.2", "1.2.3", "1.2.3-b"),
        (">=1.2.3-a, ~1.2", "1.2.3", "1.2.3-b"),
        (">=1.2.3-a, <=1", "1.2.3", "1.2.3-b"),
        ("=1.2.3-a, 1.*", "", "1.2.3-a 1.2.3"),
        (">=1.3.0-a, >=1.2", "1.3.0-b", ""),
        (">=1.3.0-a, >1.2", "1.3.0-b", ""),
        (">=2.0.0-a, ^1.0.0", "", "2.0.0-b"),
    ]);
}

#[test]
fn says_when_intervals_are_inexact() {
    CARGO.intervals(&[
        (">=1.0.0-a, <1.0.1", "[1.0.0-a,1.0.1)", false),
        (">=1.0.0-a, <1.0.0", "[1.0.0-a,1.0.0)", true),
        (">1.0.0, <1.0.1-0", "empty", true),
        (">1.0.0-a, <1.0.0-a.0", "empty", true),
    ]);
}

#[test]
fn names_the_rejecting_clause() {
    CARGO.objections(&[
        (">=1, < 1.5 ", "1.5.0", "< 1.5", "not below the upper bound"),
        (">=1.2.3-a, ~1.2", "1.2.3-b", "~1.2", "a partial version"),
    ]);
}

#[test]
fn refusals_give_the_position_and_reason() {
    let too_many = ["1"; 33].join(",");
    assert!(CARGO.scheme().print_constraint(&too_many[2..]).is_ok());
    refusals(
        Constraint::from_str,
        &[
            ("", 1, "expected a number for the major version"),
            ("1,", 3, "expected a number for the major version"),
            ("\t1", 1, "expected a number for the major version"),
            ("~>1", 2, "expected a number for the major version"),
            (">=*", 3, "expected a number for the major version"),
            ("1, *", 4, "a wildcard for the major version must be the whole requirement"),
            ("*.*", 1, "a wildcard for the major version must be the whole requirement"),
            ("1.*.3", 5, "expected another wildcard for the patch version"),
            (">=1 <2", 5, "expected a comma after the major version"),
            ("1.2-a", 4, "expected a comma after the minor version"),
            ("1.2.3-01", 7, "leading zero in the pre-release"),
            (&too_many, 65, "more than 32 comparators"),
        ],
    );
}

#[test]
fn selects_the_highest_match() {
    let available = "1.2.0 1.4.0+b 1.4.0+a 1.5.0-rc.1 2.0.0 junk";
    CARGO.selections(&[
        (&["1.2"], available, "1.4.0+b"),
        (&["1", "~1.2"], available, "1.2.0"),
        (&["1.5.0-rc"], available, "1.5.0-rc.1"),
        (&["1.5.0-rc", "1"], available, "fails: conflict"),
        (&["1", "3"], available, "fails: unavailable"),
        (&["1", "one"], available, "fails: invalid"),
    ]);
}
