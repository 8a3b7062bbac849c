use super::*;
use crate::{Error, Fate};

const AVAILABLE: &str = "0.9 1.0 1.1 1.2 1.2.1 1.4 1.6 2.0-rc1 2.0 2.1 3.0 3.1-RC1 4.0-SNAPSHOT";

#[track_caller]
fn assert_selects(mode: &str, table: &[(&str, &str)]) {
    for (constraints, expected) in table {
        let request = request(constraints).in_mode(mode).among(AVAILABLE.split(' '));
        assert_eq!(outcome(V2_1_25, &request), *expected, "{mode}: {constraints:?}");
    }
}

#[test]
fn default_mode() {
    assert_selects(
        "default",
        &[
            ("[1.0,2.0)", "2.0-rc1"),
            ("[1.0,1.6] [1.1,1.4]", "1.4"),
            ("[1.0,2.0) 2.0", CONFLICT),
            ("[1.3,1.5),[5,6)", UNAVAILABLE),
            ("1", UNAVAILABLE),
            ("1 1.0", "1.0"),
            ("1.0 1.0.0", UNAVAILABLE),
            ("[1,2", UNAVAILABLE),
            ("[1,2 1.0", "1.0"),
            ("1.0 0/1", "fails: invalid"),
            ("1.0 0\\1@1", "fails: invalid"),
            // The first of these constraints is the empty one.
            (" 1.0", CONFLICT),
        ],
    );
}

#[test]
fn a_lone_request_is_not_reconciled() {
    assert_selects(
        "default",
        &[
            ("[1,]", "4.0-SNAPSHOT"),
            ("[1,] [1,]", CONFLICT),
            ("[1,] [1,] 1.2", "1.2"),
            ("[2,1]", UNAVAILABLE),
            ("[2,1] [2,1]", CONFLICT),
        ],
    );
}

#[test]
fn each_level_of_the_graph_is_fetched() {
    assert_selects(
        "default",
        &[
            ("1.3 1.4", "1.4"),
            ("1.3@3 1.4", "1.4"),
            ("1.3@1 1.4", UNAVAILABLE),
            ("1.3 1.4@3", UNAVAILABLE),
            ("[1,] [1,] 1.2@3", "1.2"),
            ("[1,2)@1 2.5", CONFLICT),
            ("\t1.0", "1.0"),
            ("\t1.0@1", UNAVAILABLE),
        ],
    );
}

#[test]
fn latest() {
    assert_selects(
        "default",
        &[
            ("latest.integration", "4.0-SNAPSHOT"),
            ("LATEST", "4.0-SNAPSHOT"),
            ("latest.release", "3.1-RC1"),
            ("RELEASE", "3.1-RC1"),
            ("latest.stable", "3.0"),
            ("latest.stable latest.release", "3.1-RC1"),
            ("latest.stable 9", "3.0"),
            ("latest.stable [2,4)", "3.0"),
            ("latest.stable [1,2)", UNAVAILABLE),
            ("latest.milestone", UNAVAILABLE),
        ],
    );
    let dated = request("latest.stable").among(["1.12345", "1.123456", "1.12345_1"]);
    assert_eq!(outcome(V2_1_25, &dated), "1.12345");
}

#[test]
fn relaxed_mode() {
    assert_selects(
        "relaxed",
        &[
            ("[1,2) 1.4", "1.4"),
            ("[1,2) 2.1", "2.1"),
            ("[1,2) [2,3]", "3.0"),
            ("[1.1,2) [1,2.1] [2,9)", "4.0-SNAPSHOT"),
            ("[1,2) [1.1,2.1] [2,9)", "2.1"),
            ("[1,2) [1,3) [2.1,9)", "2.1"),
            ("[1,3) [1,2) [2.1,9)", "4.0-SNAPSHOT"),
            ("[1,2) [2.1,9) 2.1 latest.stable", "3.0"),
            // The merged constraint has the text `2.1`, so the request `2.1` replaces it, and the
            // `latest` is lost.
            ("[1,2) 2.1 latest.stable", "2.1"),
        ],
    );
}

#[test]
fn strict_mode() {
    assert_selects(
        "strict",
        &[
            ("1.2 1.2", "1.2"),
            ("[1,2) 1.2", "1.2"),
            ("1.2 1.2.1", CONFLICT),
            ("[1,2) 0.9", CONFLICT),
            ("1.0 1.3", UNAVAILABLE),
            ("(,)", CONFLICT),
            ("[0,)", CONFLICT),
            ("[,)", "4.0-SNAPSHOT"),
            ("latest.release", CONFLICT),
        ],
    );
}

#[test]
fn semver_mode() {
    assert_selects(
        "semver",
        &[
            ("1.2 1.2.1", "1.2.1"),
            ("1.02-rc 1.2.1", "1.2.1"),
            ("1.1 1.2", CONFLICT),
            ("1 1.0", CONFLICT),
            ("1.0000000002 1.2.1", CONFLICT),
        ],
    );
    for (constraints, expected) in [("1-a1 1-alpha2", "1-alpha2"), ("1-cr1 1-rc2", CONFLICT)] {
        let request = request(constraints).in_mode("semver").among(constraints.split(' '));
        assert_eq!(outcome(V2_1_25, &request), expected);
    }
}

#[test]
fn reconciliation_in_each_real_release() {
    for (constraints, expected) in [
        ("2.12+", ["[2.12,2.12.max]"; 3]),
        ("[1.0,3) (1,2]", ["(1.0,2]"; 3]),
        ("(,)", ["(,)", "", ""]),
        ("[1,]", [CONFLICT, "[1,)", "[1,)"]),
        ("[1,2) 2", [CONFLICT, CONFLICT, "[1,2)"]),
        ("1 1.0", ["1.0", "1", "1"]),
        ("(,1] 1-ga-1 1-final", ["1-final", CONFLICT, CONFLICT]),
        ("[1,2) latest.release", ["[1,2)&latest.release", "[1,2)", "[1,2)"]),
    ] {
        let found = [V2_1_25, V2_0_16, V2_0_0Rc2_6].map(|one| outcome(one, &request(constraints)));
        assert_eq!(found, expected, "{constraints}");
    }
}

#[test]
fn what_is_not_modelled_is_refused() {
    for (release, request) in [
        (V2_0_16, request("1").among(["1"])),
        (V2_0_16, request("1").in_mode("relaxed")),
        (Docs, request("1").in_mode("strict")),
        (V2_1_25, request("1@100").among(["1"])),
    ] {
        assert!(matches!(release.resolve(&request), Err(Error::Unsupported(_))), "{request:?}");
    }
}

#[test]
fn fates() {
    use Fate::{Ignored, Met, Unavailable, Undecided, Won};
    let beaten = |by, rule| Fate::Overridden { by, rule };
    let against = |with| Fate::Conflict { with };
    let relaxed = "the relaxed mode keeps the requests that start highest";
    for (mode, constraints, expected) in [
        ("default", "[1,2) 1.4 0.9", vec![Met, Won, Ignored("below the interval")]),
        ("default", "1.2 1.4 1.4", vec![beaten(1, "the highest version wins"), Won, Met]),
        ("default", "[1,3) (,2)", vec![Met, Won]),
        ("default", "1.0 RELEASE", vec![beaten(1, "`latest.*` beats any version"), Won]),
        ("default", "1.0 [1,2) 2.1", vec![Undecided, against(Some(2)), against(Some(1))]),
        ("default", "[3,4) [1,2)", vec![against(Some(1)), against(Some(0))]),
        ("default", "1.0 [2,1]", vec![Undecided, against(None)]),
        ("relaxed", "[1,2) [2,3]", vec![beaten(1, relaxed), Won]),
    ] {
        let request = request(constraints).in_mode(mode);
        assert_eq!(V2_1_25.resolve(&request).unwrap().fates, expected, "{constraints}");
        let selecting = request.among(AVAILABLE.split(' '));
        assert_eq!(V2_1_25.resolve(&selecting).unwrap().fates, expected, "{constraints}");
    }
    for (mode, constraints, expected) in [
        ("default", "1.0 1.3", vec![Undecided, Unavailable]),
        ("default", "[5,) 1.0 (,6)", vec![Unavailable, Undecided, Unavailable]),
        ("strict", "1.0 1.2", vec![against(Some(1)), against(Some(0))]),
    ] {
        let request = request(constraints).in_mode(mode).among(AVAILABLE.split(' '));
        assert_eq!(V2_1_25.resolve(&request).unwrap().fates, expected, "{constraints}");
    }
}
