//! Checks the laws of resolution.
//!
//! Most of them resolve a variant of the request, such as its constraints in reverse, and compare
//! the two outcomes.

use std::convert::Infallible;

use verdiff_core::{Combine, Failure, Law, Outcome, Request, Scheme};
use verdiff_corpus::Question;

use crate::plain_version::is_plain_version;

/// Whether every version that `request` mentions is regular. The laws are only expected to hold
/// then, because a cycle in the order can break any of them.
///
/// An empty constraint, or one with spaces around it, also counts as irregular, because a POM would
/// drop or trim it.
pub fn is_regular(scheme: &Scheme, request: &Request) -> bool {
    let question = Question::Resolve(request.clone());
    let is_irregular = |version: &str| scheme.is_regular(version) == Ok(false);
    // Java trims control characters too.
    let is_padding = |character: char| character <= ' ' || character.is_whitespace();
    // `mentioned_versions` splits at operators, so it misses a version that contains one. The last
    // two conditions find such versions by letting the scheme parse the constraint.
    let is_irregular_constraint = |constraint: &String| {
        constraint.is_empty()
            || constraint.trim_matches(is_padding) != constraint
            || (is_irregular(constraint) && is_plain_version(scheme, constraint))
            || scheme.range(Combine::Union, &[constraint]).is_ok_and(|it| it.has_irregular_bound())
    };
    !question.mentioned_versions().any(is_irregular)
        && !request.constraints.iter().any(is_irregular_constraint)
}

/// Whether `scheme` says that its tool breaks `law` in the mode of `request`.
pub fn is_declared_broken(law: Law, scheme: &Scheme, request: &Request) -> bool {
    request
        .checked_mode(&scheme.abilities())
        .is_ok_and(|mode| scheme.broken_laws(mode).contains(&law))
}

/// Describes how the core breaks `law` on `request`, if it does.
pub fn violation_in_core(law: Law, scheme: &Scheme, request: &Request) -> Option<String> {
    violation_in_core_given(law, scheme, request, &scheme.resolve(request).ok()?.outcome)
}

/// Like [`violation_in_core`], for a caller that already has the core's `outcome` of `request`.
pub(crate) fn violation_in_core_given(
    law: Law,
    scheme: &Scheme,
    request: &Request,
    outcome: &Outcome,
) -> Option<String> {
    let mut resolve =
        |other: &Request| Ok::<_, Infallible>(scheme.resolve(other).ok().map(|it| it.outcome));
    let Ok(description) = violation(law, scheme, request, outcome, &mut resolve);
    description
}

/// Describes how a subject breaks `law` on `request`, if it does.
///
/// `outcome` is the subject's answer to `request`. `resolve` gets its answer to a variant of the
/// request, or `None` if it gives none. Versions that tie count as the same outcome, and so do all
/// failures.
pub fn violation<E>(
    law: Law,
    scheme: &Scheme,
    request: &Request,
    outcome: &Outcome,
    resolve: &mut impl FnMut(&Request) -> Result<Option<Outcome>, E>,
) -> Result<Option<String>, E> {
    let count = request.constraints.len();
    let variants = match (law, outcome) {
        (Law::Availability, Outcome::Selected(version)) => {
            let is_available = request.available.iter().flatten().any(|one| one == version);
            return Ok((!is_available).then(|| format!("{version}, which is not available")));
        }
        (Law::HardConstraints, Outcome::Selected(version)) => {
            let rejects = |constraint: &&String| {
                scheme.is_hard(constraint) == Ok(true)
                    && scheme.accepts(constraint, version) == Ok(false)
            };
            return Ok(request
                .constraints
                .iter()
                .find(rejects)
                .map(|one| format!("{version}, which {one} rejects")));
        }
        (Law::Monotonicity, Outcome::Selected(_) | Outcome::Reconciled(_)) if count > 2 => {
            let conflicts = resolve(&rearranged(request, 0..count - 1))?
                == Some(Outcome::Failed(Failure::Conflict));
            return Ok(
                conflicts.then(|| format!("{outcome}, but a conflict without the last request"))
            );
        }
        (Law::RequestOrder, _) if count > 1 => {
            vec![
                ("in reverse", rearranged(request, (0..count).rev())),
                ("with the first request last", rearranged(request, (1..count).chain([0]))),
            ]
        }
        (Law::Repetition, _) => {
            vec![("with the first request repeated", rearranged(request, (0..count).chain([0])))]
        }
        (Law::TwoSteps, _) if count > 2 && request.depths.is_none() => {
            let mut first_two = rearranged(request, 0..2);
            first_two.available = None;
            let Some(Outcome::Reconciled(merged)) = resolve(&first_two)? else { return Ok(None) };
            let mut second_step = rearranged(request, 1..count);
            second_step.constraints[0] = merged;
            vec![("with the first two reconciled first", second_step)]
        }
        _ => Vec::new(),
    };
    for (how, variant) in variants {
        if let Some(other) = resolve(&variant)?
            && !is_equivalent(scheme, outcome, &other)
        {
            return Ok(Some(format!("{}, but {} {how}", brief(outcome), brief(&other))));
        }
    }
    Ok(None)
}

fn brief(outcome: &Outcome) -> String {
    if let Outcome::Failed(failure) = outcome { failure.to_string() } else { outcome.to_string() }
}

/// `request` with the constraints at `indices`, in that order. Each keeps its depth.
fn rearranged(request: &Request, indices: impl Iterator<Item = usize> + Clone) -> Request {
    let mut other = request.clone();
    other.constraints = indices.clone().map(|at| request.constraints[at].clone()).collect();
    other.depths = request.depths.as_ref().map(|_| indices.map(|at| request.depth(at)).collect());
    other
}

/// Whether two outcomes mean the same, although they may be spelled differently.
fn is_equivalent(scheme: &Scheme, one: &Outcome, other: &Outcome) -> bool {
    let ties =
        |a: &str, b: &str| a == b || scheme.compare(a, b).is_ok_and(std::cmp::Ordering::is_eq);
    let is_subset = |a: &str, b: &str| {
        scheme.is_hard(a) == Ok(true)
            && scheme
                .range(Combine::Difference, &[a, b])
                .is_ok_and(|rest| rest.intervals.is_empty())
    };
    match (one, other) {
        (Outcome::Failed(_), Outcome::Failed(_)) => true,
        (Outcome::Selected(a), Outcome::Selected(b)) => ties(a, b),
        (Outcome::Reconciled(a), Outcome::Reconciled(b)) => {
            // coursier can append another constraint to an interval: `[1,2)&latest.release`.
            let (a, b) = match (a.rsplit_once('&'), b.rsplit_once('&')) {
                (Some((a, a_extra)), Some((b, b_extra))) if a_extra == b_extra => (a, b),
                _ => (a.as_str(), b.as_str()),
            };
            ties(a, b) || (is_subset(a, b) && is_subset(b, a))
        }
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_constraint_that_is_read_as_a_version_must_be_regular_as_a_whole() {
        let scheme = "coursier@2.0.16".parse().unwrap();
        // These versions form a cycle, because `(` is read as a word before `final`.
        let cycle = Request::new(["(final", "(", "(-0_x"]);
        assert!(violation_in_core(Law::RequestOrder, &scheme, &cycle).is_some());
        assert!(!is_regular(&scheme, &cycle));
        assert!(!is_regular(&scheme, &Request::new(["{final"])));
        assert!(is_regular(&scheme, &Request::new(["(", "(-0_x", "final"])));
    }

    #[test]
    fn a_bound_that_contains_an_operator_must_be_regular_as_a_whole() {
        let scheme = "maven@docs".parse().unwrap();
        let cycle = Request::new(["[1.0.0,](1..*.1.0,1.0.]", "1", "1"]).among(["1", "1bb"]);
        assert!(violation_in_core(Law::TwoSteps, &scheme, &cycle).is_some());
        assert!(!is_regular(&scheme, &cycle));
        assert!(is_regular(&scheme, &Request::new(["[1-*,2]"])));
    }

    #[test]
    fn control_characters_pad_a_constraint_as_spaces_do() {
        let scheme: Scheme = "ivy".parse().unwrap();
        for padded in [" 1.0", "\u{1}1.0", "1.0\0"] {
            let request = Request::new([padded]).among(["1.0"]);
            assert_eq!(scheme.resolve(&request).unwrap().outcome, Outcome::Selected("1.0".into()));
            assert!(!is_regular(&scheme, &request));
        }
    }

    #[test]
    fn a_range_is_judged_by_its_bounds_alone() {
        for (scheme, range) in [("coursier@2.0.16", "(1-final,2)"), ("ivy", "[1,2]")] {
            let scheme: Scheme = scheme.parse().unwrap();
            assert_eq!(scheme.is_regular(range), Ok(false));
            assert!(is_regular(&scheme, &Request::new([range])));
        }
    }
}
