use std::str::FromStr;

use super::{Constraint, Version};
use crate::semver::tests::SURVEY_ORDER;
use crate::test_tables::{Tables, refusals};

const NPM: Tables = Tables("npm");

fn is_range(text: &str) -> bool {
    NPM.scheme().print_constraint(text).is_ok()
}

/// Rows of a range and its intervals, which are never exact, since the order is not total.
fn assert_intervals(rows: &[(&str, &str)]) {
    for (range, intervals) in rows {
        NPM.intervals(&[(range, intervals, false)]);
    }
}

#[test]
fn orders_the_survey_table() {
    NPM.chain(SURVEY_ORDER);
}

#[test]
fn compares_numbers_as_doubles() {
    NPM.chain("1.0.0-9007199254740991 < 1.0.0-9007199254740992 = 1.0.0-9007199254740993");
    NPM.chain("1.0.0-9007199254740993 < 1.0.0-9007199254740994 < 1.0.0-9007199254740995");
    let (a, b) = ("1.0.0-9007199254740992.a", "1.0.0-9007199254740992.b");
    for chain in [
        format!("{a} < {b}"),
        format!("{a} = 1.0.0-9007199254740993"),
        format!("{b} = 1.0.0-9007199254740993"),
    ] {
        NPM.chain(&chain);
    }
    assert_eq!(NPM.scheme().is_regular(a), Ok(true));
    assert_eq!(NPM.scheme().is_regular("1.0.0-9007199254740993"), Ok(false));
    assert_eq!(NPM.scheme().is_regular("1.0.0-9007199254740993a"), Ok(true));
}

#[test]
fn the_examples_in_the_total_order_condition_are_right() {
    let condition = NPM.scheme().total_order_condition().unwrap();
    for (example, is_regular) in [("1.0.0-rc.1", true), ("1.0.0-9007199254740993", false)] {
        assert!(condition.contains(example), "{example}");
        assert_eq!(NPM.scheme().is_regular(example), Ok(is_regular), "{example}");
    }
}

#[test]
fn trims_versions() {
    NPM.chain("v1.2.3 = \u{feff}\t1.2.3\u{3000} = 1.2.3+build");
    assert_eq!(NPM.scheme().print_version(" v1.2.3-a+b ").as_deref(), Ok("1.2.3-a+b"));
    assert_eq!(NPM.scheme().tokens(" v1.22.3").unwrap()[1].span, 4..6);
}

#[test]
fn refuses_oversized_or_prefixed_versions() {
    let longest = format!("\u{3000}1.0.0-{}", "a".repeat(249));
    NPM.chain(&format!("{longest} < 9007199254740991.0.0"));
    refusals(
        Version::from_str,
        &[
            (&format!("{longest} "), 257, "the version is longer than 256 characters"),
            ("1.9007199254740992.0", 3, "too large a number in the minor version"),
            ("=1.2.3", 1, "expected a number for the major version"),
            ("V1.2.3", 1, "expected a number for the major version"),
            ("v 1.2.3", 2, "expected a number for the major version"),
            ("1.2.3\u{85}", 6, "unexpected character after the patch version"),
        ],
    );
}

#[test]
fn gives_the_intervals_of_the_survey() {
    assert_intervals(&[
        ("1.0.0", "[1.0.0]"),
        ("=1.0.0", "[1.0.0]"),
        ("<1.0.0", "(,1.0.0)"),
        ("<=1.0.0", "(,1.0.0]"),
        (">1.0.0", "(1.0.0,)"),
        (">=1.0.0", "[1.0.0,)"),
        (">=1.2.7 <1.3.0", "[1.2.7,1.3.0)"),
        ("1.2.7||>=1.2.9 <2.0.0", "[1.2.7],[1.2.9,2.0.0)"),
        ("1.2.3 - 2.3.4", "[1.2.3,2.3.4]"),
        ("1.2 - 2.3.4", "[1.2.0,2.3.4]"),
        ("1.2 - 2.3", "[1.2.0,2.4.0-0)"),
        ("1.2 - 2", "[1.2.0,3.0.0-0)"),
        ("*", "(,)"),
        ("", "(,)"),
        ("1.*", "[1.0.0,2.0.0-0)"),
        ("1.x", "[1.0.0,2.0.0-0)"),
        ("1.2.X", "[1.2.0,1.3.0-0)"),
        ("1.2", "[1.2.0,1.3.0-0)"),
        ("~1.2.3", "[1.2.3,1.3.0-0)"),
        ("~1.2", "[1.2.0,1.3.0-0)"),
        ("^1.2.3", "[1.2.3,2.0.0-0)"),
        ("^0.2.3", "[0.2.3,0.3.0-0)"),
        ("^0.0.3", "[0.0.3,0.0.4-0)"),
        ("^0.2", "[0.2.0,0.3.0-0)"),
    ]);
}

#[test]
fn compares_with_partial_versions() {
    assert_intervals(&[
        (">1.2", "[1.3.0,)"),
        (">=1.x", "[1.0.0,)"),
        ("<1.2", "(,1.2.0-0)"),
        ("<=1", "(,2.0.0-0)"),
        ("<=x", "(,)"),
        (">*", "empty"),
        ("~1", "[1.0.0,2.0.0-0)"),
        ("^0.0", "(,0.1.0-0)"),
        ("1.2.x-rc", "[1.2.0,1.3.0-0)"),
        ("^1.x.3", "[1.0.0,2.0.0-0)"),
        ("x.1 - 2.x.3", "(,3.0.0-0)"),
    ]);
}

#[test]
fn accepts_only_pre_releases_of_a_version_that_is_named() {
    NPM.membership(&[
        ("^4.6.0", "4.7.0", "4.7.0-beta 5.0.0-beta"),
        ("^1.2.3-b", "1.2.3-b 1.2.3-c 1.2.4", "1.2.3-a 1.2.4-b"),
        ("1.0.0-b - 2.0.0-b", "1.0.0-b 2.0.0-a", "1.5.0-b 2.0.0-c"),
        (">=1.2.3-a >=1.2", "1.2.3-b", ""),
        ("1.2.3-a || 1.x", "1.2.3-a", "1.2.3-b"),
        // The survey expands `1.2 - 2.3` to `>=1.2.0 <=2.4.0-0`.
        ("1.2 - 2.3", "2.3.9", "2.4.0-0"),
        ("1.2 - 2", "2.9.9", "3.0.0-0"),
    ]);
}

#[test]
fn an_unlimited_alternative_replaces_the_rest() {
    NPM.membership(&[
        ("* || ^1.2.3-alpha", "0.1.0", "1.2.3-alpha.1"),
        ("^1.2.3-alpha ||", "0.1.0", "1.2.3-alpha.1"),
        (">=0.0.0 || ^1.2.3-alpha", "0.1.0", "1.2.3-alpha.1"),
        (">=v0.0.0 || ^1.2.3-alpha", "0.1.0 1.2.3-alpha.1", ""),
        (">=0.0.0 <0.0.0-b", "0.0.0-a", ""),
        (">=v0.0.0 <0.0.0-b", "", "0.0.0-a"),
    ]);
    assert!(!is_range("* || junk"));
}

#[test]
fn allows_some_spaces_and_prefixes() {
    assert_intervals(&[
        (">=\u{a0}\n1.2.3\t<  v2.0.0", "[1.2.3,2.0.0)"),
        ("> =1.2.3", "[1.2.3,)"),
        ("~> >1.2", "[1.2.0,1.3.0-0)"),
        ("^ =v=1.2.3", "[1.2.3,2.0.0-0)"),
        ("v==1.2", "[1.2.0,1.3.0-0)"),
        ("1.0.0-dev = 1.0.0-dev", "[1.0.0-dev]"),
        ("v1.0.0 - = 2.0", "[1.0.0,2.1.0-0)"),
        ("1 - =2.0.0-a", "[1.0.0,2.0.0-a]"),
    ]);
    for refused in ["> = 1", "==1.2.3", "v 1.2.3", "=1.0.0 - 2", "1 - =2.0.0", "1 - 2 <3", "1 -2"] {
        assert!(!is_range(refused), "{refused:?}");
    }
}

#[test]
fn deletes_build_metadata_anywhere() {
    assert_intervals(&[
        ("1+a.b.2", "[1.0.0,2.0.0-0)"),
        (">+a=1.2.3", "[1.2.3,)"),
        ("+a", "(,)"),
        ("~ +a 1.2", "[1.2.0,1.3.0-0)"),
        ("+a 1.0.0 - +b 2.0.0 +c", "[1.0.0,2.0.0]"),
    ]);
    for refused in ["1.2.3+", "1.2.3+a.", "> +a 1", "1 +a - 2", "1 - 2 +a +b"] {
        assert!(!is_range(refused), "{refused:?}");
    }
}

#[test]
fn deletes_one_stray_star() {
    assert_intervals(&[("1.2.3*", "[1.2.3]"), ("1.2>=*.3", "[1.2.3]"), (">*<1.2.3", "(,1.2.3)")]);
    for refused in ["1.2.3**", "1.2*", "^1.2.3*", "1.2.3*-dev = 1"] {
        assert!(!is_range(refused), "{refused:?}");
    }
}

#[test]
fn refuses_oversized_ranges() {
    let [letters, digits] = ["a", "1"].map(|unit| move |count| unit.repeat(count));
    for (longest, refused) in [
        (format!("1.0.0-{}", letters(250)), format!("v1.0.0-{}", letters(250))),
        (format!("^v1.0.0-{}", letters(250)), format!("^1.0.0-{}", letters(251))),
        (format!("1.0.x-{}", letters(251)), format!("1.0.x-{}", letters(252))),
        (format!("1.0.x-{}a", digits(256)), format!("1.0.x-{}a", digits(257))),
        (format!("^1.x.{}", digits(257)), format!("^1.x.{}", digits(258))),
        (">=9007199254740991".into(), ">9007199254740991".into()),
        ("^1.9007199254740991".into(), "~1.9007199254740991".into()),
    ] {
        assert!(is_range(&longest), "{longest}");
        assert!(!is_range(&refused), "{refused}");
    }
}

#[test]
fn reads_long_ranges() {
    assert_intervals(&[
        (&format!("1.0.0+{}", "1-".repeat(30_000)), "[1.0.0]"),
        (&format!("1.0.x-1{}", ".1".repeat(30_000)), "[1.0.0,1.1.0-0)"),
        (&"> 1 ".repeat(2_000), "[2.0.0,)"),
    ]);
    for unit in ["0", "9", "v", "1-", "+"] {
        assert!(!is_range(&unit.repeat(30_000)), "{unit}");
    }
}

#[test]
fn positions_refer_to_the_original_text() {
    refusals(
        Constraint::from_str,
        &[
            ("1 ||\u{3000}>=  1.02", 12, "leading zero in the minor version"),
            ("1+a 1.x.3", 9, "expected another wildcard for the patch version"),
            ("^1.2.é", 6, "expected a number for the patch version"),
            (">=1, <2", 4, "unexpected character after the major version"),
            ("~1.9007199254740991", 4, "too large a number in the minor version"),
        ],
    );
    NPM.objections(&[
        (">=1+a  <  2.1 ", "2.1.0", "<  2.1", "not below the upper bound"),
        ("1 || 2", "2.1.0-a", "2", "no comparator names a pre-release"),
        ("1 || 2", "3.0.0", "1 || 2", "outside every alternative"),
    ]);
}

#[test]
fn selects_the_first_of_the_highest_matches() {
    let available = "1.2.0 v1.4.0 1.4.0+b 1.5.0-rc.1 2.0.0 junk";
    NPM.selections(&[
        (&["^1.2"], available, "v1.4.0"),
        (&["1 || 2", "~1.2"], available, "1.2.0"),
        (&["^1.5.0-rc"], available, "1.5.0-rc.1"),
        (&["^1.5.0-rc", "*"], available, "fails: conflict"),
        (&["1", "3"], available, "fails: unavailable"),
        (&["1", "latest"], available, "fails: invalid"),
    ]);
}

#[test]
fn keeps_a_running_best_where_the_order_is_not_total() {
    let [a, b, either] = ["2.a", "2.b", "3"].map(|end| format!("1.0.0-900719925474099{end}"));
    NPM.selections(&[
        (&[">1.0.0-0"], &format!("{a} {either} {b}"), &b),
        (&[">1.0.0-0"], &format!("{either} {a} {b}"), &either),
    ]);
}
