use std::collections::HashSet;

use super::{Constraint, Version};
use crate::test_tables::{Tables, refusals};

const RUBYGEMS: Tables = Tables("rubygems");

#[test]
fn the_order_of_the_survey() {
    RUBYGEMS.chain("0.9 < 1.0.a.2 < 1.0a3 < 1.0.b1 < 1.0 < 3.0.1 < 3.0.2 < 3.2 < 3.10");
    RUBYGEMS.chain("1.0.a9 < 1.0.a10 = 1.0.a.10");
}

#[test]
fn zeros_drop_out_before_the_first_word_only() {
    RUBYGEMS.chain("0.0.beta < 0.0.beta.1 = 0.beta.1 < 0 = 0.0 < 0.0.1");
    RUBYGEMS.chain("1.a.b < 1.a.0.b < 1.a.0.0.b < 1.a = 1.0.a.00 < 1.a.0.0.1 < 1.a.0.1 < 1.a.1");
}

#[test]
fn a_hyphen_is_the_word_pre() {
    RUBYGEMS.chain("1.Z < 1.a < 1-a = 1.pre.a < 1-- = 1-pre < 1-0 = 1.pre < 1-1 < 1.prf < 1");
    assert_eq!(
        HashSet::<Version>::from(["1-1", "1.0.pre1"].map(|it| it.parse().unwrap())).len(),
        1
    );
}

#[test]
fn numbers_and_versions_have_any_size() {
    RUBYGEMS.chain("18446744073709551615 < 18446744073709551616 = 018446744073709551616.0");
    let parts = "1-".repeat(30_000);
    RUBYGEMS.chain(&format!("{parts}1 < {parts}2 < {}", "9".repeat(60_000)));
}

#[test]
fn a_blank_text_is_zero_and_white_space_is_ascii() {
    RUBYGEMS.chain("0 =  = \t\n < 1 = \u{b}1\u{c}");
    refusals(str::parse::<Version>, &[("\u{a0}1", 1, "first segment"), ("1\0", 2, "first")]);
}

#[test]
fn as_str_keeps_the_white_space_that_printing_drops() {
    for (text, printed) in [("1.0-rc1", "1.0-rc1"), (" 1.0\n", "1.0"), ("", "0")] {
        let version: Version = text.parse().unwrap();
        assert_eq!((version.as_str(), &*version.to_string()), (text, printed));
    }
}

#[test]
fn refusals_name_the_segment() {
    refusals(
        str::parse::<Version>,
        &[
            ("v1", 1, "must be a number"),
            ("1a", 2, "only digits"),
            ("1..2", 3, "after the dot"),
            ("1.0+1", 4, "letters and digits"),
            ("1-", 3, "pre-release"),
            ("1-a_b", 4, "pre-release"),
        ],
    );
    refusals(
        str::parse::<Constraint>,
        &[
            ("== 1", 1, "operator"),
            ("> 1, ~ 2", 6, "operator"),
            ("~>", 3, "number"),
            (" ", 2, "number"),
            (",1", 1, "number"),
            ("1, ", 4, "number"),
            ("> 1 < 2", 4, "digits"),
        ],
    );
}

#[test]
fn names_the_deciding_tokens() {
    RUBYGEMS.deciding_tokens(&[
        ("1.0.0.b", "1.a", ["b", "a"]),
        ("1-1", "1.0", ["pre", ""]),
        ("1.0.02", "1", ["2", ""]),
    ]);
}

#[test]
fn the_constraints_of_the_survey() {
    RUBYGEMS.membership(&[
        ("1.2.3", "1.2.3 1.2.3.0", "1.2.3.a 1.2.3.0.1"),
        (">= 1.2.3", "1.2.3 2.a", "1.2.3.a"),
        ("> 1.2.3", "1.2.3.0.1", "1.2.3"),
        ("<= 1.2.3", "1.2.3.a 1.2.3", "1.2.3.1.a"),
        ("< 1.2.3", "1.2.3.a", "1.2.3"),
        (">= 2.2.0, < 3.0", "2.2 3.a", "2.2.a 3"),
        ("!= 1.2.3", "1.2.3.a 1.2.4", "1.2.3.0"),
        // The survey ends `~>` at `.ZZZ`, and lets the empty string accept everything.
        ("~> 3.0.3", "3.0.3 3.0.99.a", "3.0.3.a 3.1.A.A 3.1.RC 3.1.a 3.1"),
        ("~> 1.1", "1.1 1.99", "1.0.9 2.A 2.0"),
        ("", "0 1.a", "0.a"),
    ]);
}

#[test]
fn the_pessimistic_operator_counts_written_numbers() {
    RUBYGEMS.membership(&[
        ("~>1", "1 1.9", "2.a"),
        ("~> 1.0.0", "1.0.9", "1.1"),
        ("~> 1.9.0.a.1", "1.9.a.1 1.9.5", "1.9.a 1.10.a"),
        ("~> 1.0-1", "1.9", "2"),
        ("~> 0.0.0,,", "0.0.9", "0.a 0.1.a"),
    ]);
    RUBYGEMS.objections(&[
        ("> 1, ~> 1.2", "2.a", "~> 1.2", "compatible"),
        ("> 1, ~> 1.2", "1.1", "~> 1.2", "below"),
    ]);
}

#[test]
fn equivalent_intervals() {
    RUBYGEMS.intervals(&[
        ("1.2.3", "[1.2.3]", true),
        ("!= 1.2.3", "(,1.2.3),(1.2.3,)", true),
        ("", "[0,)", true),
        ("> 1, <= 2", "(1,2]", true),
        ("~> 3.0.3", "[3.0.3,3.1.A)", false),
    ]);
}

#[test]
fn prereleases_are_selected_only_if_one_is_named() {
    RUBYGEMS.selections(&[
        (&[">= 1"], "1.0 2.a 1.5 nonsense", "1.5"),
        (&["> 1.5"], "1.5 2.a", "fails: unavailable"),
        (&[">= 1", "!= 3.a"], "1.5 2.a", "2.a"),
        (&[""], "1.0 1 1.0.0", "1.0"),
        (&["> 1", "< 3"], "1 2.a 3", "fails: conflict"),
        (&["> 1", "< 3", ">= 1.a"], "1 2.a 3", "2.a"),
        (&["^1"], "1", "fails: invalid"),
    ]);
}
