use super::{Preference, Ties, best, highest};
use crate::npm::{Constraint, Release, Version};
use crate::{Fate, Request};

const AVAILABLE: [&str; 5] = ["1.0.0", "2.0.0+first", "3.0.0", "2.0.0+last", "not a version"];

fn request(constraints: &[&str]) -> Request {
    Request::new(constraints.iter().copied()).among(AVAILABLE)
}

#[test]
fn breaks_ties_by_publication_order() {
    for (ties, expected) in [(Ties::First, "2.0.0+first"), (Ties::Last, "2.0.0+last")] {
        let resolution = highest(&Release::default(), &request(&["<3"]), ties).unwrap();
        assert_eq!(resolution.outcome.to_string(), expected);
    }
}

#[test]
fn puts_preference_before_version_order() {
    let policy = |_: &[Constraint]| {
        |version: &Version| match version.major() {
            1 => Preference::Preferred,
            2 => Preference::Fallback,
            _ => Preference::Ineligible,
        }
    };
    for (constraint, expected) in
        [("*", "1.0.0"), (">1", "2.0.0+first"), (">2", "fails: unavailable")]
    {
        let resolution =
            best(&Release::default(), &request(&[constraint]), Ties::First, policy).unwrap();
        assert_eq!(resolution.outcome.to_string(), expected, "{constraint}");
    }
}

#[test]
fn gives_every_constraint_a_fate() {
    use Fate::{Met, Unavailable, Undecided, Won};
    let conflict = |with| Fate::Conflict { with };
    for (constraints, fates) in [
        (&[">=1", "<3"][..], vec![Met, Won]),
        (&["*", "4", "1"], vec![Undecided, Unavailable, Undecided]),
        (&["*", "<2", "<3", "3"], vec![Undecided, conflict(Some(3)), Undecided, conflict(Some(1))]),
        (&["1 || 2", "2 || 3", "1 || 3"], vec![Undecided, conflict(None), conflict(None)]),
    ] {
        let resolution = highest(&Release::default(), &request(constraints), Ties::First).unwrap();
        assert_eq!(resolution.fates, fates, "{constraints:?}");
    }
}

#[test]
fn selects_among_many() {
    let constraints = (0..1_000).map(|n| format!(">=1.{n}.0 <1.{}.0", 9_000 - n * 7));
    let request = Request::new(constraints).among((0..10_000).map(|n| format!("1.{n}.0")));
    assert_eq!(
        highest(&Release::default(), &request, Ties::First).unwrap().outcome.to_string(),
        "1.2006.0"
    );
}
