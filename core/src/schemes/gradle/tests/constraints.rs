use crate::gradle::Release::{self, V6_4_1, V8_11_1};
use crate::self_check::{self, Property};
use crate::{Admission, Rules};

/// A constraint, the versions that it accepts, and those that it rejects.
type Row = (&'static str, &'static [&'static str], &'static [&'static str]);

const BOTH_RELEASES: &[Row] = &[
    ("(,1.0]", &["", "0.9", "1.0", "1.00"], &["1.0.0"]),
    ("[1.2,1.3]", &["1.2", "1.3", "1.3-rc1"], &["1.2-rc1", "1.3.0"]),
    ("(1.2,1.5)", &["1.2.0", "1.4"], &["1.2", "1.5"]),
    ("]1.2,1.5[", &["1.2.0", "1.4"], &["1.2", "1.5"]),
    ("[1.0,2.0)", &["1.0", "1.9", "2", "2-rc1", "2-0-rc1"], &["0.9", "2.0"]),
    ("[1.5,)", &["1.5", "9"], &["1.4"]),
    ("[ 1 ,\t2\x0b]", &["1.5"], &["3"]),
    ("1.0.+", &["1.0.", "1.0.7", "1.0.x"], &["1.0", "1.00.1", "1.1.0"]),
    ("2.12+", &["2.12", "2.12.8", "2.120"], &["2.13"]),
    ("+", &["", "1"], &[]),
    ("", &["", "1"], &[]),
    ("latest.integration", &["1", "1-SNAPSHOT"], &[]),
    ("latest.anything", &["1"], &[]),
    ("latest.+", &["latest.1"], &["1"]),
    // Exact selectors match by text.
    ("1.0", &["1.0"], &["1.00", "1-0", "1.1"]),
    ("[1.0]", &["1.0"], &["1.00"]),
    ("[ 1.0]", &["1.0"], &["1.00"]),
    ("[1.0,1.0]", &["1.0"], &["1.00"]),
    ("[1.0,1.00]", &["1.0", "1.00", "1-0"], &["1"]),
    // A malformed range is an exact selector.
    ("1.0!!", &["1.0!!"], &["1.0"]),
    ("[1.0 ]", &["[1.0 ]"], &["1.0"]),
    ("(1.0)", &["(1.0)"], &["1.0"]),
    ("[,2]", &["[,2]"], &["1"]),
    ("[1,]", &["[1,]"], &["1"]),
    ("(,)", &["(,)"], &["1"]),
    ("[1,2),[3,4)", &["[1,2),[3,4)"], &["1", "3"]),
    ("{1}", &["{1}"], &["1"]),
    // Rich versions.
    ("{strictly 1.0}", &["1.0"], &["1.1"]),
    ("{prefer 1.0}", &["1.0", "2"], &[]),
    ("{require [1,2); prefer 1.4; reject 1.5 & 1.6+}", &["1", "1.4"], &["1.5", "1.6.1", "2"]),
    ("{reject all versions}", &[], &["1"]),
];

fn assert_rows(release: Release, rows: &[Row]) {
    for (text, accepted, rejected) in rows {
        let constraint = release.parse_constraint(text).unwrap();
        for version in accepted.iter().chain(*rejected) {
            let answer = constraint.accepts(&release.parse_version(version).unwrap());
            assert_eq!(answer, accepted.contains(version), "{text} and {version}");
        }
    }
}

#[test]
fn every_notation() {
    assert_rows(V8_11_1, BOTH_RELEASES);
    assert_rows(V6_4_1, BOTH_RELEASES);
}

#[test]
fn pre_releases_of_an_exclusive_upper_bound() {
    assert_rows(V8_11_1, &[("[10.0.0,26.0.0[", &["26.0-alpha1"], &["26.0.0-alpha1"])]);
    assert_rows(V6_4_1, &[("[10.0.0,26.0.0[", &["26.0-alpha1", "26.0.0-alpha1"], &[])]);
}

#[test]
fn a_rejection_names_its_clause() {
    for (text, version, expected) in [
        ("[1,2)", "0", "[1"),
        ("[1,2)", "2-rc1", "2)"),
        ("{require [1, 2]; reject 1.5 & 1.6}", "3", " 2]"),
        ("{require [1, 2]; reject 1.5 & 1.6}", "1.6", "1.6"),
    ] {
        let admission = V8_11_1.admit(&text.parse().unwrap(), &version.parse().unwrap());
        let Ok(Admission::Rejected { clause, .. }) = admission else { panic!("{text} {version}") };
        assert_eq!(&text[clause], expected);
    }
}

#[test]
fn a_malformed_rich_version_gives_the_offset_of_the_error() {
    for (text, offset, reason) in [
        ("{strictly 1", 11, "a rich version ends in `}`"),
        ("{strictly 1; require 2}", 13, "a second `strictly` or `require`"),
        ("{prefer 1; prefer 2}", 11, "a second `prefer`"),
        ("{prefer 1; force 2}", 11, "a clause is `strictly`, `require`, `prefer` or `reject`"),
        ("{reject 1 &}", 11, "a selector is missing"),
        ("{prefer 1; require}", 18, "a selector is missing"),
    ] {
        let error = V8_11_1.parse_constraint(text).unwrap_err();
        assert_eq!((error.offset(), error.reason()), (offset, reason), "{text}");
    }
}

#[test]
fn intervals_and_their_caveats() {
    for (text, intervals, exception) in [
        ("]1,2]", "(1,2]", None),
        ("+", "(,)", None),
        ("[1,2.0)", "[1,2.0)", Some("2.0-rc1")),
        ("[1.0]", "[1.0]", Some("1.00")),
        ("1.0.+", "[1.0.dev,1.1.dev)", Some("1.0")),
        ("2.12+", "[2.12.dev,2.13.dev)", Some("2.120")),
        ("{require [1,4]; reject [2,3]}", "[1,2),(3,4]", None),
    ] {
        let set = V8_11_1.version_set(&text.parse().unwrap());
        assert_eq!(set.to_string(), intervals);
        // One caveat, about irregular versions, comes with the order itself.
        assert_eq!(set.caveats(&V8_11_1).len(), 1 + exception.iter().len(), "{text}");
        assert!(exception.is_none_or(|v| set.contains(&V8_11_1, &v.parse().unwrap()).is_none()));
    }
}

#[test]
fn self_checks_hold_on_the_table() {
    let constraints: Vec<_> = BOTH_RELEASES.iter().map(|row| row.0).collect();
    let versions: Vec<_> = BOTH_RELEASES.iter().flat_map(|row| [row.1, row.2].concat()).collect();
    for property in [Property::FastPaths, Property::RoundTrip, Property::Algebra] {
        self_check::run(&V8_11_1, property, &constraints, &versions).unwrap();
    }
}
