use std::cmp::Ordering::{Equal, Greater, Less};

use crate::test_tables::Tables;
use crate::{Error, MAX_TEXT_BYTES};

const IVY: Tables = Tables("ivy");
const LEXICO: Tables = Tables("ivy-lexico");
const TIME: Tables = Tables("ivy-time");

#[test]
fn orders_the_published_examples() {
    IVY.chain(
        "0.2a < 0.2_b < 0.2rc1 < 0.2-final < 1.0-dev1 < 1.0-dev2 < 1.0-alpha1 < 1.0-alpha2 \
         < 1.0-beta1 < 1.0-beta2 < 1.0-gamma < 1.0-rc1 < 1.0-rc2 < 1.0 < 1.0.1 < 2.0",
    );
}

#[test]
fn a_milestone_is_an_ordinary_word() {
    IVY.chain("0.13.16-M1 < 0.13.16-SNAPSHOT < 0.13.16-RC1 < 0.13.16");
}

#[test]
fn cuts_at_separators_and_between_ascii_letters_and_digits() {
    IVY.chain("1a2 = 1.a.2 = 1_a-2 = 1+a2 = 1.a.2.- < 1 = [1] < 1.0 < 1.0.0");
    IVY.chain(". < 1");
    IVY.chain("1é < é < ٣ < 𝟤 < ９ < 0");
    IVY.chain("1.dev < 1..1 < 1.A < 1.a");
}

#[test]
fn numbers_compare_by_value_beyond_the_key() {
    IVY.chain("1.65529 < 1.65530.9 < 1.65531.1 < 1.65536 < 1.4294967296 < 1.9223372036854775807");
    IVY.chain("1.2.3.4-rc1 < 1.2.3.4 < 1.2.3.4.9 < 1.2.3.4.10");
}

#[test]
fn two_spellings_of_a_part_end_the_comparison() {
    for (left, right, ordering) in [
        ("1.1", "1.01", Equal),
        ("1.01", "1.1.1", Equal),
        ("1.1", "1.1.1", Less),
        ("1-RC2", "1-rc1", Equal),
        ("1-DEV9", "1-dev1", Equal),
        ("1.Final.1", "1.final", Equal),
    ] {
        assert_eq!(IVY.scheme().compare(left, right), Ok(ordering), "{left} to {right}");
    }
}

#[test]
fn a_huge_number_fails_only_against_another_number() {
    let huge = "1.9223372036854775808";
    assert!(matches!(IVY.scheme().compare(huge, "1.2"), Err(Error::Tool(_))));
    assert!(matches!(IVY.scheme().admit("[1.2,)", huge), Err(Error::Tool(_))));
    for (other, ordering) in [(huge, Equal), ("1.a", Greater), ("1", Greater), ("2.0", Less)] {
        assert_eq!(IVY.scheme().compare(huge, other), Ok(ordering), "{other}");
    }
}

#[test]
fn dynamic_revisions_never_tie() {
    for (tables, left, right, ordering) in [
        (IVY, "1.+", "1.+", Greater),
        (IVY, "1.+", "1.9", Greater),
        (IVY, "1.+", "1_9", Less),
        (IVY, "1.+", "1", Greater),
        (IVY, "9", "latest.release", Less),
        (IVY, "[1,)", "9", Greater),
        (IVY, "[1,2]", "2", Less),
        (IVY, "[1,2]", "2-rc1", Greater),
        (LEXICO, "latest", "z", Greater),
        (LEXICO, "1.z", "1.+", Less),
        (LEXICO, "2", "1.+", Greater),
    ] {
        assert_eq!(tables.scheme().compare(left, right), Ok(ordering), "{left} to {right}");
    }
}

#[test]
fn lexico_orders_by_text_and_time_by_publication() {
    LEXICO.chain("1.0 < 1.0-rc1 < 1.10 < 1.9 < B < [1] < a < 𝟤 < ９");
    assert_eq!(TIME.scheme().sort(&["3", "1", "2"]), Ok(vec![0, 1, 2]));
    assert_eq!(TIME.scheme().compare("2", "1"), Ok(Less));
}

#[test]
fn names_the_deciding_parts() {
    IVY.deciding_tokens(&[
        ("1.0-RC1", "1.0-beta", ["rc", "beta"]),
        ("[1.007]", "1.8", ["7", "8"]),
        ("1.0", "1.0.0", ["", "0"]),
        ("1.01", "1.1.1", ["1", "1"]),
    ]);
}

#[test]
fn knows_where_the_order_is_total() {
    for (tables, regular, irregular) in [
        (IVY, "1.0 1-rc1 1-dev1 5.Final 1-M1", "1.01 1-RC1 1-Dev 1.final.1 1.+ [1] [1,2]"),
        (IVY, "9223372036854775807", "9223372036854775808 latest.release"),
        (LEXICO, "1.01 [1,2]", "latest 1+ [1]"),
    ] {
        for (list, expected) in [(regular, true), (irregular, false)] {
            for version in list.split(' ') {
                assert_eq!(tables.scheme().is_regular(version), Ok(expected), "{version}");
            }
        }
    }
}

#[test]
fn the_examples_in_the_total_order_conditions_are_true() {
    for (tables, regular, irregular) in [(IVY, "1.0-rc1", "1.0-RC1"), (LEXICO, "1.0", "1.+")] {
        let scheme = tables.scheme();
        let examples = format!("`{regular}` meets this and `{irregular}` does not");
        assert!(scheme.total_order_condition().unwrap().ends_with(&examples), "{scheme}");
        assert_eq!([regular, irregular].map(|it| scheme.is_regular(it)), [Ok(true), Ok(false)]);
    }
}

#[test]
fn matches_the_published_notation() {
    IVY.membership(&[
        ("[1.0,2.0]", "1.0 1.5 2.0", "0.9 2.0.0"),
        ("[1.0,2.0[", "1.0 2.0-rc1", "1.0-rc1 2.0"),
        ("]1.0,2.0]", "1.0.0 2.0", "1.0 2.1"),
        ("]1.0,2.0[", "1.5", "1.0 2.0"),
        ("(1.0,2.0)", "1.5", "1.0 2.0"),
        ("[1.0,)", "1.0 99", "0.9"),
        ("]1.0,)", "99", "1.0"),
        ("(,2.0]", "a 0 2.0", "2.1"),
        ("(,2.0[", "1.9", "2.0"),
        ("1.0.+", "1.0.1 1.0.a", "1.0 1.1.0 1.0-1"),
        ("2.12+", "2.12.8 2.120", "2.13"),
        ("+", "1 a", ""),
        ("latest.integration", "1 1-SNAPSHOT", ""),
        ("latest.milestone", "1 1-SNAPSHOT", ""),
    ]);
}

#[test]
fn what_is_not_dynamic_names_one_revision() {
    IVY.membership(&[
        ("1.0", "1.0 [1.0]", "1-0 1.00 1.0.0"),
        ("[1.0]", "1.0", "1.1"),
        ("[revision]", "[revision]", "revision"),
        ("(,)", "(,)", "1"),
        ("[1,]", "[1,]", "1"),
        ("[,2]", "", "1"),
        ("[1,2),[3,4)", "", "1 3"),
        (" [1,2]", "", "1"),
        ("[1 0,2]", "", "1.5"),
        ("[ 1 ,\t2 ]", "1 2", "3"),
        ("[1.+]", "1.5", "2"),
        ("latest.+", "latest.1", "1"),
    ]);
}

#[test]
fn another_spelling_of_a_bound_is_above_it() {
    IVY.membership(&[("]1.0,2.0]", "1-0 1.00 2.0", "1.0 2-0 2.00"), ("[1.0,1.0]", "1.0", "1-0")]);
}

#[test]
fn ranges_follow_the_strategy() {
    LEXICO.membership(&[("[1.1,1.9]", "1.10 1.9", "1.0 1.90"), ("1.+", "1. 1.z", "1 1/")]);
    TIME.membership(&[("[1,2]", "2", "1 1.5 3"), ("]1,)", "0 2", "1"), ("1.+", "1.5", "2")]);
}

#[test]
fn names_the_rejecting_clause() {
    IVY.objections(&[
        ("[1.0, 2.0]", "0.9", "[1.0", "below"),
        ("[1.0, 2.0]", "2.1", "2.0]", "above"),
        ("[1.0, 2.0]", "2-0", "2.0]", "ties"),
        ("]1.0,2.0]", "1.0", "]1.0", "excluded"),
        ("1.+", "2", "1.+", "prefix"),
        ("1.0", "1-0", "1.0", "spelled"),
    ]);
}

#[test]
fn gives_the_nearest_intervals() {
    IVY.intervals(&[
        ("]1.0,2.0[", "(1.0,2.0)", false),
        ("1.0.+", "[1.0,1.1)", false),
        ("1.9+", "[1.9,1.10)", false),
        ("[1.0]", "[1.0]", false),
        ("[2,1]", "empty", false),
        ("+", "(,)", false),
    ]);
    LEXICO.intervals(&[("1.+", "[1.,1/)", false)]);
    TIME.intervals(&[("+", "(,)", true), ("[1,2]", "(,)", false)]);
}

#[test]
fn refuses_only_what_is_too_long() {
    let many_parts = "1-".repeat(30_000);
    assert_eq!(IVY.scheme().compare(&many_parts, &format!("{many_parts}1")), Ok(Less));
    assert!(IVY.scheme().check_version(&"1".repeat(MAX_TEXT_BYTES + 1)).is_err());
    assert!(IVY.scheme().print_constraint(&"1".repeat(MAX_TEXT_BYTES + 1)).is_err());
}
