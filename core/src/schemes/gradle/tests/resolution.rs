use crate::gradle::Release::{V6_4_1, V8_11_1};
use crate::{Error, Fate, Request, Rules};

const AVAILABLE: &str =
    "0.9 1.0 1.1 1.2 1.4 1.6 2.0-rc1 2.0 2.1 2.2 2.12.0 2.12.8 2.13.0 2.120 3.0";
const CONFLICT: &str = "fails: conflict";
const UNAVAILABLE: &str = "fails: unavailable";
const UNSUPPORTED: &str = "unsupported";

/// Reads constraints like `[1,2) | 1.4@1`, where `@` gives a depth.
fn request(constraints: &str, available: Option<&str>) -> Request {
    let (texts, depths): (Vec<_>, Vec<u32>) = (constraints.split(" | "))
        .map(|one| one.split_once('@').map_or((one, 2), |(c, depth)| (c, depth.parse().unwrap())))
        .unzip();
    let request = Request::new(texts).at_depths(depths);
    match available {
        Some(available) => request.among(available.split_whitespace()),
        None => request,
    }
}

fn answer(request: &Request) -> String {
    match V8_11_1.resolve(request) {
        Ok(resolution) => resolution.outcome.to_string(),
        Err(Error::Unsupported(_)) => UNSUPPORTED.to_owned(),
        Err(other) => panic!("{other}"),
    }
}

fn assert_rows(mode: &str, available: Option<&str>, rows: &[(&str, &str)]) {
    for (constraints, expected) in rows {
        let request = request(constraints, available).in_mode(mode);
        assert_eq!(answer(&request), *expected, "{constraints}");
    }
}

#[test]
fn versions_ranges_and_prefixes() {
    assert_rows(
        "default",
        Some(AVAILABLE),
        &[
            ("1.0 | 1.2 | 1.1", "1.2"),
            ("1.0@1 | 1.2@3", "1.2"),
            ("[1.0,2.0)", "1.6"),
            ("[1.0,2.0) | 1.4", "1.4"),
            ("[1.0,2.0) | 0.9", "1.6"),
            ("[1.0,2.0) | 2.1", "2.1"),
            ("[1.0,2.0) | [3.0,4.0)", "3.0"),
            ("[1.0,1.6] | [1.1,1.4]", "1.4"),
            ("[1.0,) | 1.+", "1.6"),
            ("1.+ | 1.4", "1.6"),
            ("2.12+", "2.120"),
            ("[1.3,1.5),[5,6)", UNAVAILABLE),
            ("1.3 | 1.4", "1.4"),
            ("1.4 | 1.5", UNAVAILABLE),
        ],
    );
}

#[test]
fn a_lookup_without_a_match_fails_the_build_whatever_follows() {
    assert_rows(
        "default",
        Some(AVAILABLE),
        &[
            ("0.1.+ | 1.4", UNAVAILABLE),
            ("{require 1.4; prefer [7,8]}", UNAVAILABLE),
            ("[1.3,1.3.9] | 1.3 | 1.4", UNAVAILABLE),
            ("1.3 | [1.3,1.3.9] | 1.4", "1.4"),
            ("[1.3,1.3.9]@3 | 1.3 | 1.4", "1.4"),
            ("[1.3,1.3.9]@1 | 1.3@1 | 1.4", "1.4"),
        ],
    );
}

#[test]
fn statuses_and_selectors_in_a_pom() {
    assert_rows(
        "default",
        Some("1.0 1.1 2.0-SNAPSHOT"),
        &[
            ("latest.integration", "2.0-SNAPSHOT"),
            ("latest.milestone", "1.1"),
            ("latest.release | 1.0", "1.1"),
            ("latest.other", UNAVAILABLE),
            ("LATEST", "2.0-SNAPSHOT"),
            ("RELEASE", "1.1"),
            ("RELEASE@1", UNAVAILABLE),
            ("[1.+]", "1.1"),
            ("[1.+]@1", UNAVAILABLE),
            (" 1.0", "1.0"),
            ("", UNAVAILABLE),
            (" | 1.0", "1.0"),
            ("${version}", UNSUPPORTED),
        ],
    );
}

#[test]
fn rich_versions() {
    assert_rows(
        "default",
        Some(AVAILABLE),
        &[
            ("1.2!! | 1.0", "1.2"),
            ("1.0!! | 1.2", CONFLICT),
            ("1.0!!@1 | 1.2@1", CONFLICT),
            ("1.0!!@1 | 1.2", "1.0"),
            ("{strictly 1.0}@1 | {strictly 1.2}", "1.0"),
            ("[1.0,2.0)!!1.2", "1.2"),
            ("[1.0,2.0)!!1.2 | 1.4", "1.4"),
            ("{strictly [1.0,1.2]} | +", "1.2"),
            ("{prefer 1.1} | {prefer 1.2}", "1.2"),
            ("{prefer 1.1} | {prefer 2.2} | [1.0,2.0)", "1.1"),
            ("{prefer 2.2} | 1.0", "1.0"),
            ("{require 1.+; reject 1.6 & 1.4}", "1.2"),
            ("{require 1.+; reject [1,2]}", CONFLICT),
            ("{reject 1.0} | 1.0", CONFLICT),
            ("{reject 1.0} | 1.0 | 1.2", "1.2"),
            ("!!1.0", "fails: invalid"),
        ],
    );
}

#[test]
fn the_winner_is_not_always_the_highest() {
    for (constraints, available, expected) in [
        ("1.0-1 | 1.0.0-rc1", "1.0-1 1.0.0-rc1", "1.0.0-rc1"),
        ("1.0-1 | 1.0", "1.0-1 1.0", "1.0-1"),
        ("1.0-1 | 1.0", "1.0", "1.0"),
        ("1.0-rc2 | 1.0-rc1", "1.0-rc1", "1.0-rc1"),
        ("1.0-aSNAPSHOT | 1.0-a", "1.0-aSNAPSHOT 1.0-a", "1.0-a"),
        ("1.0-SNAPSHOT | 1.0-rc1", "1.0-SNAPSHOT 1.0-rc1", "1.0-SNAPSHOT"),
        ("1.0-1-SNAPSHOT | 1.0", "1.0-1-SNAPSHOT 1.0", "1.0"),
        ("1.1 | 1.01", "1.1 1.01", "1.1"),
        ("1.01 | 1.1", "1.1 1.01", "1.01"),
        ("1.1 | 0.9 | 1.01", "1.1 1.01", "1.01"),
        ("+", "1.01 1.1", "1.01"),
        ("+", "1-rc1 1-RC 1-rc2", "1-rc1"),
    ] {
        assert_eq!(answer(&request(constraints, Some(available))), expected, "{constraints}");
    }
}

#[test]
fn a_version_outside_the_basic_plane_cannot_be_fetched() {
    assert_rows(
        "default",
        Some("1.0 1.1-😀 1.1-rc1"),
        &[
            ("1.1-😀", UNAVAILABLE),
            ("(,1.1-rc1)", UNAVAILABLE),
            ("(,1.1-rc1) | 1.0", UNAVAILABLE),
            ("1.0 | (,1.1-rc1)", "1.0"),
            ("{require (,1.1-rc1); reject 1.1-😀}", "1.0"),
            ("{require +; reject 1.1-rc1}", CONFLICT),
            ("{require latest.release; reject 1.1+}", CONFLICT),
        ],
    );
}

#[test]
fn fail_on_conflict() {
    assert_rows(
        "fail-on-conflict",
        Some(AVAILABLE),
        &[
            ("1.0 | 1.2", CONFLICT),
            ("1.2 | [1.2]", "1.2"),
            ("[1.0,2.0) | [1.1,1.4] | 1.2", "1.2"),
            ("1.+ | 1.4", CONFLICT),
            ("1.0!!@1 | 1.2", "1.0"),
            ("1.0 | 1.5", UNAVAILABLE),
            // A conflict that a later request settles still counts.
            ("1.1 | {prefer 1.0} | {prefer 1.1}", CONFLICT),
            ("1.1 | {prefer 1.1} | {prefer 1.0}", "1.1"),
        ],
    );
}

#[test]
fn fail_on_conflict_names_the_winner_and_those_it_beat() {
    let request = request("1.0 | 1.4 | 1.2", Some(AVAILABLE)).in_mode("fail-on-conflict");
    let with = |other| Fate::Conflict { with: Some(other) };
    assert_eq!(V8_11_1.resolve(&request).unwrap().fates, [with(1), with(2), with(1)]);
}

#[test]
fn witnesses_of_the_broken_laws() {
    assert_rows(
        "default",
        Some("1 2"),
        &[
            ("{strictly 1} | {strictly 2}@1", "2"),
            ("1!! | 2", CONFLICT),
            ("1!! | 2 | 2!!@1", "2"),
            ("1!! | 1 | 2", CONFLICT),
        ],
    );
    assert_rows(
        "fail-on-conflict",
        Some("1 2"),
        &[
            ("{strictly 1} | {strictly 2}@1", "2"),
            ("1!! | 2 | 2!!@1", "2"),
            ("1 | {prefer 1} | {prefer 0}", "1"),
            ("1 | {prefer 0}", CONFLICT),
        ],
    );
}

#[test]
fn without_a_repository() {
    assert_rows(
        "default",
        None,
        &[
            ("1.0 | 1.2", "1.2"),
            ("[1.0,2.0) | 1.4", "1.4"),
            ("1.0!! | 1.2", CONFLICT),
            ("1.0!!@1 | +", "1.0"),
            ("[1.0,2.0)", UNSUPPORTED),
            ("[1.0,2.0) | 2.1", UNSUPPORTED),
            ("1.+ | 1.4", UNSUPPORTED),
        ],
    );
}

#[test]
fn what_is_not_modelled_is_refused() {
    assert!(V6_4_1.resolve(&request("1.0", Some("1.0"))).is_err());
    assert_eq!(answer(&request("+", Some("1.0-20150201.121010-123"))), UNSUPPORTED);
}

#[test]
fn every_request_has_a_fate() {
    use Fate::{Conflict, Met, Overridden, Unavailable, Undecided, Won};
    let newest = Overridden { by: 2, rule: "the newest version wins" };
    let strict_root = Overridden { by: 1, rule: "the root's strict version comes first" };
    let with = |other| Conflict { with: Some(other) };
    for (constraints, expected) in [
        ("1.0 | [1,2) | 1.4 | 1.4", vec![newest, Met, Won, Met]),
        ("1.4 | 1.0!!@1", vec![strict_root, Won]),
        ("1.0!! | 0.9 | 1.4", vec![with(2), Undecided, with(0)]),
        ("{require 1.0; reject 1.0}", vec![Conflict { with: None }]),
        ("7.+ | 1.0 | 1.5", vec![Unavailable, Undecided, Unavailable]),
    ] {
        let resolution = V8_11_1.resolve(&request(constraints, Some(AVAILABLE))).unwrap();
        assert_eq!(resolution.fates, expected, "{constraints}");
    }
}
