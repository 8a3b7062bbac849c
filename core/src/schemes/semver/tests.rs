use std::collections::HashSet;
use std::str::FromStr;

use super::Version;
use crate::test_tables::{Tables, refusals};
use crate::{Error, Request};

const SEMVER: Tables = Tables("semver");

/// C Thing Software's survey of version schemes gives this order for SemVer, npm and Cargo.
pub(crate) const SURVEY_ORDER: &str = "1.0.0-alpha < 1.0.0-alpha.1 < 1.0.0-alpha.beta < 1.0.0-beta \
    < 1.0.0-beta.2 < 1.0.0-beta.11 < 1.0.0-rc.1 < 1.0.0-rc.2 < 1.0.0 < 1.0.1 < 1.1.0 < 1.1.1 < 2.0.0";

#[test]
fn orders_the_survey_table() {
    SEMVER.chain(SURVEY_ORDER);
}

#[test]
fn orders_identifiers() {
    for chain in [
        "1.0.0-0 < 1.0.0-0.0 < 1.0.0-9 < 1.0.0-10 < 1.0.0-- < 1.0.0-00a < 1.0.0-A < 1.0.0-a",
        "1.0.0-a < 1.0.0-a.1 < 1.0.0-a.b < 1.0.0-a- < 1.0.0-a10 < 1.0.0-a9",
        "1.0.0-1 < 1.0.0-1.z < 1.0.0-12 < 1.0.0-1a",
        "1.0.0-9007199254740992 < 1.0.0-9007199254740993 < 1.0.0-18446744073709551616",
    ] {
        SEMVER.chain(chain);
    }
}

#[test]
fn orders_numbers_too_large_for_the_key() {
    SEMVER.chain(
        "1.1.2097150 < 1.1.2097151-a < 1.1.2097151 < 1.1.2097152-a < 1.2.0-a < 1.2097151.9 \
         < 1.2097152.0 < 2.0.0-0 < 2097151.9.9 < 2097152.0.0 < 18446744073709551615.0.0",
    );
}

#[test]
fn ignores_build_metadata() {
    SEMVER.chain("1.0.0-a+2 = 1.0.0-a+1 < 1.0.0+b-1 = 1.0.0 = 1.0.0+001");
    let distinct: HashSet<Version> = ["1.0.0+a", "1.0.0"].map(|v| v.parse().unwrap()).into();
    assert_eq!(distinct.len(), 1);
}

#[test]
fn exposes_its_parts() {
    let version: Version = "1.2.3-rc.1+x-86".parse().unwrap();
    assert_eq!((version.major(), version.minor(), version.patch()), (1, 2, 3));
    assert_eq!((version.pre_release(), version.build()), (Some("rc.1"), Some("x-86")));
    assert_eq!(version.to_string(), "1.2.3-rc.1+x-86");
    let plain: Version = "1.2.3".parse().unwrap();
    assert_eq!((plain.pre_release(), plain.build()), (None, None));
}

#[test]
fn names_the_deciding_tokens() {
    for (left, right, tokens, rule) in [
        ("1.10.0", "1.9.0", ["10", "9"], "the minor versions differ"),
        ("1.0.0-rc.1", "1.0.0", ["rc", ""], "a pre-release is below its release"),
        ("1.0.0-a.12", "1.0.0-a.1x", ["12", "1x"], "a number is below a word"),
        ("1.0.0-a", "1.0.0-a.b", ["", "b"], "more identifiers are higher"),
    ] {
        let explanation = SEMVER.scheme().explain(left, right).unwrap();
        let [a, b] = explanation.deciding_tokens().map(|t| t.map_or(0..0, |t| t.span.clone()));
        assert_eq!(([&left[a], &right[b]], explanation.decision.rule), (tokens, rule));
    }
}

#[test]
fn names_the_faulty_component() {
    refusals(
        Version::from_str,
        &[
            ("", 1, "expected a number for the major version"),
            ("v1.0.0", 1, "expected a number for the major version"),
            ("1.0", 4, "expected a dot after the minor version"),
            ("1.01.0", 3, "leading zero in the minor version"),
            ("1.0.٣", 5, "expected a number for the patch version"),
            ("1.0.18446744073709551616", 5, "too large a number in the patch version"),
            ("1.0.0.0", 6, "unexpected character after the patch version"),
            ("1.0.0-a..b", 9, "expected an identifier in the pre-release"),
            ("1.0.0-a.01", 9, "leading zero in the pre-release"),
            ("1.0.0-a_b", 8, "unexpected character after the pre-release"),
            ("1.0.0+", 7, "expected an identifier in the build metadata"),
            ("1.0.0+a+b", 8, "unexpected character after the build metadata"),
        ],
    );
}

#[test]
fn compares_long_versions() {
    let (parts, digits) = (".1".repeat(30_000), "9".repeat(60_000));
    SEMVER.chain(&format!("1.0.0-1{parts} < 1.0.0-1{parts}.0 < 1.0.0-{digits} < 1.0.0-1{digits}"));
}

#[test]
fn has_no_constraints() {
    assert!(SEMVER.scheme().admit("1.0.0", "1.0.0").is_err());
    let request = Request::new(["1.0.0"]).among(["1.0.0"]);
    assert!(matches!(SEMVER.scheme().resolve(&request), Err(Error::Unsupported(_))));
}
