use verdiff_core::{Cell, Request, Scheme};
use verdiff_corpus::Ecosystem;
use verdiff_oracles::laws::order::violations;

use super::*;

fn scheme(name: &str) -> Scheme {
    name.parse().unwrap()
}

#[test]
fn ties_and_repeats_keep_their_order_and_refusals_are_left_out() {
    let (pep440, versions) = (scheme("pep440"), ["2", "1.0", "x", "1", "1.0", "0.9", "x"]);
    let sorted = SortedList::new(&pep440, versions.into_iter());
    assert_eq!(sorted.ascending_indexes(), [5, 1, 3, 4, 0]);
    assert_eq!(sorted.refusals().map(|(index, _)| index).collect::<Vec<_>>(), [2, 6]);
}

#[test]
fn the_order_check_finds_a_problem_exactly_when_the_whole_matrix_has_one() {
    let odd = "1 1-a 1-0RC 1.0 1.0-RC1 1.0-rc1 1.0-Rc2 1.0.final 1.0.Final.1 1-ga 1-ga-1 1-sp 1.0.0-dev \
               1.0-DEV 1.0.a 1-0 1.x 1.0-beta 1..1 1-rc-ga 1.99999999999999999999 1.1";
    let odd: Vec<_> = odd.split_whitespace().collect();
    let mut faulty = 0;
    for scheme in Scheme::all() {
        for (start, stride) in (0..odd.len()).flat_map(|start| [1, 3, 5, 7].map(|it| (start, it))) {
            let list: Vec<_> =
                odd.iter().copied().cycle().skip(start).step_by(stride).take(7).collect();
            let matrix = scheme.order_matrix(&list);
            let is_faulty =
                matrix.cells().contains(&Cell::Failed) || !violations(&matrix, 1).is_empty();
            let check = SortedList::new(&scheme, list.iter().copied()).check_order(1, usize::MAX);
            assert_eq!(check.problems.len(), usize::from(is_faulty), "{scheme} on {list:?}");
            faulty += usize::from(is_faulty);
        }
    }
    assert!(faulty > 20, "only {faulty} lists were faulty");
}

#[test]
fn an_order_check_on_a_budget_finds_a_cycle_among_neighbours() {
    let maven = scheme("maven");
    let plain = Ecosystem::Npm.published().iter().copied().filter(|it| !it.contains('-'));
    let versions: Vec<_> = plain.take(500).chain(["777", "777-a", "777-0RC"]).collect();
    let check = SortedList::new(&maven, versions.into_iter()).check_order(1, 10);
    assert_eq!(check.problems[0].versions, ["777", "777-0RC", "777-a"]);
    assert!(!check.is_exhaustive);
}

#[test]
fn an_audit_groups_opposed_pairs_by_their_cause() {
    let schemes = ["maven", "gradle"].map(scheme);
    let versions = ["1.0-preview", "1.0", "10.0", "10.0-preview", "1.0"];
    let audit = Audit::of(&schemes, versions.into_iter(), &|_| {}).unwrap();
    let [only] = &audit.disagreements[..] else { panic!("{audit:?}") };
    assert_eq!(only.examples, [["1.0", "1.0-preview"], ["10.0", "10.0-preview"]]);
    assert_eq!(
        audit.by_scheme.iter().map(|it| it.latest[0]).collect::<Vec<_>>(),
        ["10.0-preview", "10.0"]
    );
    assert!(!audit.agrees_on_latest());
}

#[test]
fn an_audit_finds_a_tie_that_a_cycle_keeps_apart() {
    let schemes = [scheme("maven")];
    let audit = Audit::of(&schemes, ["1", "1-a", "1-0RC", "1.0"].into_iter(), &|_| {}).unwrap();
    assert_eq!(audit.by_scheme[0].ties, [["1", "1.0"]]);
}

#[test]
fn the_estimate_is_a_range_only_if_no_constraint_can_be_overridden() {
    for (name, constraints, expected) in [
        ("coursier", ["[1,3)", "[2,4)"], "[2,3)"),
        ("pub", [">=1.0.0", "<=2.0.0"], "within [1.0.0,2.0.0]"),
        ("npm", ["^1", "^2"], "within empty"),
        ("maven", ["[1,2)", "1.4"], "unknown"),
        ("npm", ["^1", "^^"], "error"),
        ("semver", ["1.0.0", "1.0.0"], "error"),
    ] {
        let found = match ResolutionEstimate::of(&scheme(name), &Request::new(constraints)) {
            Ok(ResolutionEstimate::Resolved(resolution)) => resolution.outcome.to_string(),
            Ok(ResolutionEstimate::Within(range)) => format!("within {range}"),
            Ok(ResolutionEstimate::Unknown) => "unknown".to_owned(),
            Err(_) => "error".to_owned(),
        };
        assert_eq!(found, expected, "{name} {constraints:?}");
    }
}

#[test]
fn notices_a_range_that_is_read_as_a_version() {
    for (name, constraint, expected) in [
        ("coursier", "[1.0,2.0", true),
        ("gradle", "[1.0,2.0", true),
        ("ivy", "^1.2", true),
        ("maven", ">=1.2", true),
        ("coursier", "[1.0,2.0)", false),
        ("gradle", "[1.0]", false),
        ("maven", "(,)", false),
        ("maven", "1.2", false),
        ("gradle", "(,)", true),
        ("gradle", "(,2)", false),
        ("gradle", "{prefer [1,2)}", false),
        ("npm", "^1.2", false),
    ] {
        assert_eq!(
            is_range_read_as_version(&scheme(name), constraint),
            expected,
            "{name} {constraint}"
        );
    }
}
