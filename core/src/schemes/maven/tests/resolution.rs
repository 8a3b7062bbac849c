use crate::maven::resolution::nearest_with;
use crate::schemes::maven_common::test_support::scheme;
use crate::test_tables::combinations;
use crate::{Error, Fate, Request, Resolution};

const PUBLISHED: &str =
    "0.9 1.0 1.1 1.2 1.4 1.6 2.0-rc1 2.0 2.1 2.2 2.12.0 2.12.8 2.13.0 2.120 3.0";

/// Requests are separated by spaces, and `1.0@3` is made at depth 3.
fn request(requests: &str) -> Request {
    let (constraints, depths): (Vec<_>, Vec<u32>) = (requests.split(' '))
        .map(|one| one.split_once('@').map_or((one, 2), |(c, depth)| (c, depth.parse().unwrap())))
        .unzip();
    Request::new(constraints).at_depths(depths)
}

fn select(name: &str, requests: &str, available: &str) -> Resolution {
    scheme(name).resolve(&request(requests).among(available.split_whitespace())).unwrap()
}

#[track_caller]
fn assert_selects(name: &str, available: &str, rows: &[(&str, &str)]) {
    for (requests, outcome) in rows {
        assert_eq!(select(name, requests, available).outcome.to_string(), *outcome, "{requests}");
    }
}

#[track_caller]
fn assert_reconciles(name: &str, rows: &[(&str, &str)]) {
    for (requests, outcome) in rows {
        let answer = match scheme(name).resolve(&request(requests)) {
            Err(Error::Unsupported(_)) => "unsupported".to_owned(),
            answer => answer.unwrap().outcome.to_string(),
        };
        assert_eq!(answer, *outcome, "{requests}");
    }
}

#[test]
fn the_nearest_wins_and_then_the_first() {
    assert_selects(
        "maven",
        PUBLISHED,
        &[
            ("1.0 1.2 1.1", "1.0"),
            ("1.0@3 1.2 1.1", "1.2"),
            ("1.0 1.2@1 1.1", "1.2"),
            ("[1.0,2.0)", "2.0-rc1"),
            ("[1.0,2.0) 1.4", "2.0-rc1"),
            ("1.4 [1.0,2.0)", "1.4"),
            ("[1.0,2.0)@3 1.4", "1.4"),
        ],
    );
}

#[test]
fn the_highest_of_the_roots_own_requests_wins() {
    assert_selects(
        "maven",
        PUBLISHED,
        &[("1.0@1 1.2@1 1.1@1 3.0", "1.2"), ("1.0@1 (,1.4]@1", "1.4")],
    );
}

#[test]
fn hard_requirements_bind_from_any_depth() {
    assert_selects(
        "maven",
        PUBLISHED,
        &[
            ("[1.0,2.0) 2.1", "2.0-rc1"),
            ("2.1@1 [1.1]@5", "1.1"),
            ("2.1 1.2 [1.0,2.0)", "1.2"),
            ("[1.0,1.6] [1.1,1.4]", "1.4"),
            ("[1.3,1.5),[5,6)", "1.4"),
            ("[2.12.*]", "2.12.8"),
        ],
    );
}

#[test]
fn failures() {
    assert_selects(
        "maven",
        PUBLISHED,
        &[
            ("[1.0,2.0) [3.0,4.0)", "fails: conflict"),
            ("[1.0] [1.1]", "fails: conflict"),
            ("(1.0,1.0)", "fails: conflict"),
            ("[1.0,1.0)", "fails: unavailable"),
            ("2.12+", "fails: unavailable"),
            ("1.0 1.3", "1.0"),
            ("1.0@1 [4,)@5", "fails: unavailable"),
            ("1.0@1 [1,@5", "fails: invalid"),
            ("[4,) [1,", "fails: unavailable"),
            ("[1, [4,)", "fails: invalid"),
            ("[1.0,1.3] [1.3,2.0] 1.3", "fails: conflict"),
            ("1.3 [1.0,1.3] [1.3,2.0]", "fails: unavailable"),
        ],
    );
}

#[test]
fn a_named_version_must_be_published_as_it_is_spelled() {
    assert_selects(
        "maven",
        "1.0",
        &[
            ("1", "fails: unavailable"),
            ("[1]", "fails: unavailable"),
            ("[1.0,1]", "1.0"),
            ("[1.0],[1]", "1.0"),
            ("[1],[2]", "1.0"),
            ("1.0 [1]", "1.0"),
        ],
    );
}

#[test]
fn a_hash_map_picks_among_equal_versions() {
    for available in ["1 1.0 1.0.0", "1.0.0 1.0 1"] {
        assert_selects("maven", available, &[("[0,2)", "1")]);
    }
}

#[test]
fn latest_and_release_come_from_the_metadata_but_compare_as_words() {
    assert_selects(
        "maven",
        "2 1 3-SNAPSHOT",
        &[
            ("LATEST", "3-SNAPSHOT"),
            ("RELEASE", "1"),
            ("RELEASE [1,2]", "2"),
            ("RELEASE@1 2@1", "2"),
        ],
    );
    assert_selects("maven", "1-SNAPSHOT", &[("1-SNAPSHOT RELEASE", "fails: unavailable")]);
}

#[test]
fn a_leading_word_ties_with_zero() {
    assert_selects(
        "maven",
        "x 0",
        &[("x [0]", "x"), ("[0,x]", "0"), ("0@1 x@1", "0"), ("x@1 0@1", "x")],
    );
}

#[test]
fn the_fast_and_the_stepwise_selector_agree() {
    let one = ["1", "2.0", "2.5", "[2]", "(2,2)", "[1,2]", "(1,)", "(2,3)", "(,2),[3]"];
    let depth = ["@1 ", "@2 "];
    for requests in combinations(&[&one, &depth, &one, &depth, &one, &["@1", "@3"]]) {
        let request = request(&requests).among(["3", "2.0", "1", "2", "2.1"]);
        let [fast, stepwise] =
            [true, false].map(|allow_fast| nearest_with(&request, allow_fast).unwrap().outcome);
        assert_eq!(fast, stepwise, "{requests}");
    }
}

#[test]
fn a_build_can_select_what_version_range_rejects() {
    assert_selects("maven", "1-1", &[("[1.1,2)", "1-1")]);
    assert!(!scheme("maven").admit("[1.1,2)", "1-1").unwrap().is_accepted());
}

#[test]
fn every_request_gets_its_fate() {
    let overridden = |by, rule| Fate::Overridden { by, rule };
    assert_eq!(
        select("maven", "3.0 1.1@3 1.2 1.4 [1,2)", PUBLISHED).fates,
        [
            overridden(2, "a hard requirement rules this one out"),
            overridden(2, "it is nearer to the root"),
            Fate::Won,
            overridden(2, "it is as near to the root, and declared first"),
            Fate::Met,
        ]
    );
    let conflict = |with| Fate::Conflict { with };
    for (requests, fates) in [
        ("[1,3] [1,2) [3,4)", [Fate::Undecided, conflict(Some(2)), conflict(Some(1))]),
        ("[1,2) 1.0 [3.0]", [conflict(Some(2)), Fate::Undecided, conflict(Some(0))]),
        ("[1,2] [2,3] [1],[3]", [Fate::Undecided, Fate::Undecided, conflict(None)]),
        ("1.0 [4,) [5,)", [Fate::Undecided, Fate::Unavailable, Fate::Unavailable]),
    ] {
        assert_eq!(select("maven", requests, PUBLISHED).fates, fates, "{requests}");
    }
}

#[test]
fn the_roots_own_requests_lose_to_a_higher_version_wherever_it_is_declared() {
    let overridden = |by, rule| Fate::Overridden { by, rule };
    assert_eq!(
        select("maven", "1.0@1 1.2@1", PUBLISHED).fates,
        [overridden(1, "it is the higher of the root's own requests"), Fate::Won]
    );
    assert_eq!(
        select("maven", "[1,2)@1 3.0@1", PUBLISHED).fates,
        [Fate::Won, overridden(0, "a hard requirement rules this one out")]
    );
}

#[test]
fn the_pom_reference_says_whether_depth_or_declaration_order_decided() {
    let overridden = |rule| Fate::Overridden { by: 1, rule };
    assert_eq!(
        select("maven@docs", "1.1@3 1.2 1.4 1.2", PUBLISHED).fates,
        [
            overridden("it is nearer to the root"),
            Fate::Won,
            overridden("it is as near to the root, and declared first"),
            Fate::Met,
        ]
    );
}

#[test]
fn without_a_repository_only_certain_results_are_given() {
    assert_reconciles(
        "maven",
        &[
            ("1.0 1.2", "1.0"),
            ("1.0 [1.2]", "1.2"),
            ("1.4 [1,2)", "1.4"),
            ("[1,2) [3,4)", "fails: conflict"),
            ("[1,2) [3]", "fails: conflict"),
            ("[1,2) (", "fails: invalid"),
            ("[1,2)", "unsupported"),
            ("[1,2) 1.4", "unsupported"),
            ("3 [1,2)", "unsupported"),
            ("1.4@1 [1,2)@1", "unsupported"),
            ("LATEST", "unsupported"),
        ],
    );
}

#[test]
fn what_is_not_modelled_is_not_guessed() {
    assert_reconciles("maven", &[("", "unsupported"), ("${v}", "unsupported")]);
    assert_reconciles("maven@3.10.2", &[("1.0", "unsupported")]);
}

#[test]
fn the_pom_reference_selects_the_highest_version_that_meets_every_hard_requirement() {
    assert_selects(
        "maven@docs",
        PUBLISHED,
        &[
            ("1.0 1.2", "1.0"),
            ("1.0@3 1.2", "1.2"),
            ("1.3", "fails: unavailable"),
            ("1.4 [1.0,2.0)", "2.0-rc1"),
            ("[1.0,1.6] (,1.4),(1.6,)", "1.2"),
            ("[1.0,2.0) [3.0,4.0)", "fails: conflict"),
            ("[1.0,1.3] [1.3,2.0]", "fails: unavailable"),
            ("[1,", "fails: invalid"),
        ],
    );
    assert_reconciles(
        "maven@docs",
        &[("1.2 1.0", "1.2"), ("[1,3) 1.3 [2,4)", "[2,3)"), ("[1] [2]", "fails: conflict")],
    );
}
