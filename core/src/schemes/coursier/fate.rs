//! Builds the [`Resolution`] for each way in which resolving can end, with the fate of each
//! request.

use super::bounds::Bounds;
use super::constraint::ConstraintKind;
use super::reconcile::{ConflictingPair, MergedConstraint};
use super::release::Behaviours;
use super::rule_texts;
use super::{Constraint, Version};
use crate::{Failure, Fate, Outcome, Resolution};

/// The index of the request that the result comes from. If the result is an interval, that is the
/// request with its upper bound, or else its lower bound.
pub(super) fn winner(merged: &MergedConstraint) -> usize {
    let Bounds { lower, upper } = merged.bounds;
    let bound = if upper.version.is_some() { upper } else { lower };
    let latest = merged.latest.map(|latest| latest.request);
    latest.or(merged.specific.map(|specific| specific.request)).unwrap_or(bound.request)
}

pub(super) fn conflict(count: usize, pairs: Vec<ConflictingPair>) -> Resolution {
    let mut fates = vec![Fate::Undecided; count];
    for ConflictingPair(one, other) in pairs {
        let conflict_with = |with| Fate::Conflict { with: (one != other).then_some(with) };
        fates[other] = conflict_with(one);
        fates[one] = conflict_with(other);
    }
    Resolution::new(Outcome::Failed(Failure::Conflict), fates)
}

pub(super) fn unavailable(count: usize, merged: &MergedConstraint) -> Resolution {
    let mut fates = vec![Fate::Undecided; count];
    fates[winner(merged)] = Fate::Unavailable;
    if merged.specific.is_none() || merged.latest.is_some() {
        for end in [merged.bounds.lower, merged.bounds.upper] {
            if end.version.is_some() {
                fates[end.request] = Fate::Unavailable;
            }
        }
    }
    Resolution::new(Outcome::Failed(Failure::Unavailable), fates)
}

pub(super) fn reconciled(
    behaviours: &Behaviours,
    constraints: &[Constraint],
    merged: &MergedConstraint,
) -> Resolution {
    let specific = merged.specific.filter(|_| merged.latest.is_none());
    let fates = fates(constraints, merged, specific.map(|specific| specific.value));
    Resolution::new(Outcome::Reconciled(merged.outcome_text(behaviours)), fates)
}

pub(super) fn selected(
    constraints: &[Constraint],
    merged: &MergedConstraint,
    version: &Version,
) -> Resolution {
    let fates = fates(constraints, merged, Some(version));
    Resolution::new(Outcome::Selected(version.to_string()), fates)
}

fn fates(
    constraints: &[Constraint],
    merged: &MergedConstraint,
    result: Option<&Version>,
) -> Vec<Fate> {
    let by = winner(merged);
    let overridden = |rule| Fate::Overridden { by, rule };
    let fate = |(request, constraint): (usize, &Constraint)| match &constraint.kind {
        _ if request == by => Fate::Won,
        ConstraintKind::Specific(version)
            if result.is_some_and(|r| r.as_str() == version.as_str()) =>
        {
            Fate::Met
        }
        ConstraintKind::Specific(version) if !merged.bounds.meets_lower(version) => {
            Fate::Ignored(rule_texts::BELOW_INTERVAL)
        }
        ConstraintKind::Specific(version) if !merged.bounds.meets_upper(version) => {
            Fate::Ignored(rule_texts::ABOVE_INTERVAL)
        }
        ConstraintKind::Specific(_) if merged.latest.is_some() => {
            overridden(rule_texts::LATEST_BEATS_VERSION)
        }
        ConstraintKind::Specific(_) if merged.specific.is_some() => {
            overridden(rule_texts::HIGHEST_WINS)
        }
        ConstraintKind::Specific(_) => overridden(rule_texts::RELAXED_KEEPS_HIGHEST),
        ConstraintKind::Latest(own) => match merged.latest {
            Some(latest) if latest.value == *own => Fate::Met,
            Some(_) => overridden(rule_texts::WIDEST_LATEST_WINS),
            None => overridden(rule_texts::RELAXED_KEEPS_HIGHEST),
        },
        ConstraintKind::Interval(_) if is_met(constraint, merged, result) => Fate::Met,
        ConstraintKind::Interval(_) => overridden(rule_texts::RELAXED_KEEPS_HIGHEST),
    };
    constraints.iter().enumerate().map(fate).collect()
}

/// Whether `interval` accepts the `result`. If there is no version, it must cover the merged
/// interval.
fn is_met(interval: &Constraint, merged: &MergedConstraint, result: Option<&Version>) -> bool {
    match result {
        Some(version) => interval.accepts(version),
        None => interval.bounds(0).covers(&merged.bounds),
    }
}
