use super::*;
use crate::Admission;

const REAL: [Release; 3] = [V2_1_25, V2_0_16, V2_0_0Rc2_6];

#[track_caller]
fn assert_membership(release: Release, constraint: &str, accepted: &str, rejected: &str) {
    let parsed = release.parse_constraint(constraint).unwrap();
    for (texts, expected) in [(accepted, true), (rejected, false)] {
        for text in texts.split_whitespace() {
            let found = parsed.accepts(&version(release, text));
            assert_eq!(found, expected, "{release:?}: {text} in {constraint:?}");
        }
    }
}

#[test]
fn intervals() {
    for (constraint, accepted, rejected) in [
        ("[1,2)", "1 1.0 2-rc1", "1-rc1 2 2.0"),
        ("(1,2]", "1.1 2.0", "1.0 2.1"),
        ("(,2]", "0-rc 2", "2.1"),
        ("[1,]", "1 9", "0.9"),
        ("[ 1 , 2 ]", "1 2", "3"),
        ("[1.5]", "1.5 1.5.0", "1.4 1.5.1"),
        ("[2,1]", "", "1 2"),
        ("[1,2),[3,4)", "3", "1 4"),
        ("[junk,,!),(3,4]", "4", "3"),
        ("2.12+", "2.12 2.12.999", "2.12-rc1 2.13-alpha 2.120"),
        ("2.12.+", "2.12 2.12.8", "2.11 2.13"),
        (" 2-+", "2.9", "3"),
        ("0+", "0.9", "1"),
        ("1.4", "0 9", ""),
        ("+", "0 9", ""),
        ("latest.release", "0 9-SNAPSHOT", ""),
    ] {
        for release in Release::ALL {
            assert_membership(release, constraint, accepted, rejected);
        }
    }
}

#[test]
fn malformed_intervals_are_versions_to_the_tool() {
    for text in [
        "[1,2",
        "1,2]",
        "(1)",
        "[1)",
        "[]",
        "[0]",
        "[ ,2]",
        "[1,2,3]",
        "[1,2!]",
        " [1,2]",
        "]1,2[",
        "[1,2), [3,4)",
        "[[1,2),[3,4)",
        "1..+",
        "1 +",
        "\n1+",
        "1+1+",
        ".+",
        "1!+",
    ] {
        for release in REAL {
            assert_membership(release, text, "0-rc 1 9", "");
            assert!(!release.is_hard(&release.parse_constraint(text).unwrap()), "{text}");
        }
    }
}

#[test]
fn malformed_intervals_are_refused_by_the_docs() {
    for (text, offset, reason) in [
        ("[1,2", 4, "an interval ends with `]` or `)`"),
        ("1,2]", 0, "an interval starts with `[` or `(`"),
        ("[1,2),(3)", 6, "a single version is written like `[1.0]`"),
        ("[ ,2]", 1, "the bound is blank"),
        ("[1, 2!]", 5, "a bound holds only letters, digits and `.-_+`"),
    ] {
        let error = Docs.parse_constraint(text).unwrap_err();
        assert_eq!((error.offset(), error.reason()), (offset, reason), "{text}");
    }
}

#[test]
fn zero_bounds_vanish() {
    for release in REAL {
        assert_membership(release, "(,0.0]", "0 5", "");
        assert_membership(release, "(0,1)", "0-rc 0", "1");
    }
    assert_membership(V2_0_16, "(,0-ga)", "5", "");
    assert_membership(V2_1_25, "(,0-ga)", "0-rc", "0 5");
    assert_membership(Docs, "(0,1)", "0.1", "0-rc 0");
}

#[test]
fn the_empty_constraint_is_below_zero() {
    assert_membership(V2_1_25, "", "0-rc", "0 1");
    assert_membership(V2_0_16, "", "0-rc 0 1", "");
}

#[test]
fn intervals_ignore_the_text_and_ga_and_final() {
    assert_membership(V2_1_25, "[1]", "1 1.0 1+b 1-ga 1.0.Final", "1-sp 1-ga-1");
    assert_membership(V2_1_25, "(1,1-final]", "", "1-ga 1-final");
}

#[test]
fn a_rejection_points_at_its_bound() {
    let constraint = V2_1_25.parse_constraint("[0,1),[2,3)").unwrap();
    for (text, clause, rule) in
        [("1", 6..8, "outside the lower bound"), ("3", 9..11, "outside the upper bound")]
    {
        let admission = V2_1_25.admit(&constraint, &version(V2_1_25, text));
        assert_eq!(admission, Ok(Admission::Rejected { clause, rule }));
    }
}

#[test]
fn equivalent_intervals() {
    for (release, constraint, intervals, caveats) in [
        (V2_1_25, "2.12+", "[2.12,2.12.max]", 0),
        (Docs, "2.12+", "[2.12,2.12.+]", 0),
        (V2_1_25, "[0,2),(3,4]", "(3,4]", 0),
        (V2_1_25, "1.4", "(,)", 0),
        (V2_1_25, "(1,1.0)", "empty", 0),
        (V2_1_25, "[1-rc0,2)", "[1-rc0,2)", 1),
        (V2_1_25, "[1-rc-ga,2)", "[1-rc-ga,2)", 1),
    ] {
        let set = release.version_set(&release.parse_constraint(constraint).unwrap());
        assert_eq!((set.to_string().as_str(), set.caveats(&release).len()), (intervals, caveats));
    }
}
