use crate::test_tables::Tables;
use crate::{Error, Fate, Request, Resolution};

const PUBLISHED: &str =
    "0.9 1.0 1.1 1.2 1.4 1.6 2.0-rc1 2.0 2.1 2.2 2.12.0 2.12.8 2.13.0 2.120 3.0";

/// `requests` are separated by spaces, and the root's own are marked with `root:`.
fn request(mode: &str, requests: &str) -> Request {
    let (constraints, depths): (Vec<_>, Vec<_>) = (requests.split(' '))
        .map(|one| one.strip_prefix("root:").map_or((one, 2), |constraint| (constraint, 1)))
        .unzip();
    Request::new(constraints).at_depths(depths).in_mode(mode)
}

fn resolve(scheme: &'static str, request: &Request) -> Result<Resolution, Error> {
    Tables(scheme).scheme().resolve(request)
}

/// Rows of requests, available versions, and the outcome.
fn check(scheme: &'static str, mode: &str, rows: &[(&str, &str, &str)]) {
    for &(requests, available, expected) in rows {
        let request = request(mode, requests).among(available.split_whitespace());
        let outcome = match resolve(scheme, &request) {
            Ok(resolution) => resolution.outcome.to_string(),
            Err(Error::Tool(_)) => "tool failure".to_owned(),
            Err(error) => panic!("{requests}: {error}"),
        };
        assert_eq!(outcome, expected, "{requests} of {available}");
    }
}

#[test]
fn a_revision_named_like_an_earlier_request_yields_what_that_one_loaded() {
    let rows =
        [("latest. l+", "latest. 1", "1"), ("l+ latest.", "latest. 1", "fails: unavailable")];
    check("ivy-time", "latest-time", &rows);
}

#[test]
fn the_latest_of_each_requests_own_pick_wins() {
    let rows = [
        ("1.0 1.2 1.1", PUBLISHED, "1.2"),
        ("[1.0,2.0)", PUBLISHED, "2.0-rc1"),
        ("[1.0,2.0) 1.4", PUBLISHED, "2.0-rc1"),
        ("[1.0,2.0) 2.1", PUBLISHED, "2.1"),
        ("[1.0,2.0) [3.0,4.0)", PUBLISHED, "3.0"),
        ("[1.0,1.6] [1.1,1.4]", PUBLISHED, "1.6"),
        ("2.12+", PUBLISHED, "2.120"),
        ("[1.3,1.5),[5,6)", PUBLISHED, "fails: unavailable"),
        ("root:1.0 [1.2]", PUBLISHED, "1.2"),
        ("[[1.+]]", PUBLISHED, "fails: unavailable"),
        ("1.+", "", "fails: unavailable"),
    ];
    check("ivy", "latest-revision", &rows);
}

#[test]
fn a_missing_revision_matters_only_if_it_is_looked_for() {
    let rows = [
        ("1.4 1.3", "1.4", "1.4"),
        ("1.4 [1.0", "1.4", "1.4"),
        ("1.3 1.4", "1.4", "fails: unavailable"),
        ("1.4 [1.0,1.3]", "1.4", "fails: unavailable"),
        ("[1,2@a]", "1.4", "fails: unavailable"),
    ];
    check("ivy", "latest-revision", &rows);
}

#[test]
fn a_tie_goes_to_the_first_request_and_to_the_last_listed() {
    let rows = [
        ("1.1 1-1", "1.1 1-1", "1.1"),
        ("1-1 1.1", "1.1 1-1", "1-1"),
        ("+", "1.1 1-1", "1-1"),
        ("+", "1.1.1 1.01 1.1", "1.1"),
    ];
    check("ivy", "latest-revision", &rows);
}

#[test]
fn only_a_snapshot_has_a_lower_status() {
    let available = "1 2-rc1 3-SNAPSHOT";
    let rows = [
        ("latest.release", available, "2-rc1"),
        ("latest.milestone", available, "2-rc1"),
        ("latest.integration", available, "3-SNAPSHOT"),
        ("latest.other", available, "3-SNAPSHOT"),
        ("+", "A CVS", "A"),
    ];
    check("ivy", "latest-revision", &rows);
}

#[test]
fn an_overflow_hides_the_listing_and_breaks_a_conflict() {
    let available = "1 9223372036854775808";
    let rows = [
        ("+", available, "fails: unavailable"),
        (available, available, "tool failure"),
        ("1 [9223372036854775808,)", "1", "tool failure"),
        ("1 root:[9223372036854775808,)", "1", "fails: unavailable"),
    ];
    check("ivy", "latest-revision", &rows);
}

#[test]
fn strict_refuses_two_picks_even_if_one_suits_both() {
    let rows = [
        ("1.4 1.4", PUBLISHED, "1.4"),
        ("[1.0,1.4] 1.4", PUBLISHED, "1.4"),
        ("1.2 [1.0,1.4]", PUBLISHED, "fails: conflict"),
        ("1.3 1.4", PUBLISHED, "fails: conflict"),
        ("[5,6] 1.4", PUBLISHED, "fails: unavailable"),
    ];
    check("ivy", "strict", &rows);
}

#[test]
fn latest_compatible_blacklists_revisions_until_all_requests_agree() {
    let rows = [
        ("[1.0,1.6] [1.1,1.4]", PUBLISHED, "1.4"),
        ("[1.0,2.0) 1.2", PUBLISHED, "1.2"),
        ("1.2 root:[1.0,2.0)", PUBLISHED, "1.2"),
        ("1.2 1.4", PUBLISHED, "fails: conflict"),
        ("[1.0,1.2] [2.0,3.0]", PUBLISHED, "fails: conflict"),
        ("+ (,0]", "1+ 2", "fails: conflict"),
        ("[2,) (,2] 3", "1 2 3", "2"),
        ("[1,3] 2 root:1 [1,)", "1 2 3", "fails: conflict"),
        ("[1,3] 2 root:1 [1,) root:[1,)", "1 2 3", "1"),
        ("latest.x 1.5 (,2]", "1 2+ 1.5", "1.5"),
        ("1-SNAPSHOT latest.release", "1-SNAPSHOT", "1-SNAPSHOT"),
    ];
    check("ivy", "latest-compatible", &rows);
}

#[test]
fn latest_compatible_can_loop_or_lose_the_module() {
    let rows = [
        ("]2.0,2.1[ ]1.0,2.1]", "1.0 2.0 2.1", "tool failure"),
        ("[2,) [1,) 1", "2+", "tool failure"),
        ("root:(,2.1] 2.1 root:1.2", "1.2 2.1", "tool failure"),
    ];
    check("ivy", "latest-compatible", &rows);
}

#[test]
fn a_pick_that_cannot_be_loaded_is_no_error_once_it_is_blacklisted() {
    let rows = [("(1,) 2", "2 1+", "2"), ("(1,)", "2 1+", "fails: unavailable")];
    check("ivy-time", "latest-compatible", &rows);
}

#[test]
fn the_other_strategies_pick_and_resolve_conflicts_by_their_own_order() {
    let available = "1.9 1.10 1.2";
    check("ivy-lexico", "default", &[("1.+", available, "1.9"), ("1.10 1.2", available, "1.2")]);
    check("ivy-lexico", "latest-revision", &[("1.+ 1.10", available, "1.10")]);
    let rows = [
        ("1.+", available, "1.2"),
        ("1.2 1.10", available, "1.2"),
        ("latest. [1,latest.]", "latest. 1", "1"),
        ("1.2 1.1", available, "fails: unavailable"),
    ];
    check("ivy-time", "default", &rows);
}

#[test]
fn reconciles_only_what_no_repository_can_change() {
    let outcome = |scheme, mode, requests| {
        resolve(scheme, &request(mode, requests)).map(|it| it.outcome.to_string()).ok()
    };
    assert_eq!(outcome("ivy", "default", "1.0 [1.2] 1.1").as_deref(), Some("1.2"));
    assert_eq!(outcome("ivy", "strict", "1.0 1.2").as_deref(), Some("fails: conflict"));
    assert_eq!(outcome("ivy", "default", "1.0 [1,2]"), None);
    assert_eq!(outcome("ivy-time", "default", "1.0 1.2"), None);
}

#[test]
fn declines_what_a_repository_cannot_hold() {
    for (constraint, version) in [("${v}", "1"), ("", "1"), ("1", "a/b"), ("1", "[1]")] {
        let answer = resolve("ivy", &Request::new([constraint]).among([version]));
        assert!(matches!(answer, Err(Error::Unsupported(_))), "{constraint:?} of {version:?}");
    }
}

#[test]
fn every_request_gets_its_fate() {
    let fates = |mode, requests| {
        resolve("ivy", &request(mode, requests).among(PUBLISHED.split(' '))).unwrap().fates
    };
    assert!(matches!(
        fates("default", "1.0 [1.0,1.4] 1.4")[..],
        [Fate::Overridden { by: 1, .. }, Fate::Won, Fate::Met]
    ));
    assert_eq!(fates("default", "1.0 1.3"), [Fate::Undecided, Fate::Unavailable]);
    assert_eq!(
        fates("strict", "1.0 1.2 1.4"),
        [Fate::Conflict { with: Some(1) }, Fate::Conflict { with: Some(0) }, Fate::Undecided]
    );
    let left_over = &fates("default", "3.0 1.0 root:1.+")[1];
    assert!(matches!(left_over, Fate::Overridden { by: 0, rule } if rule.contains("keeps both")));
}
