//! The account of a resolution: what became of each request.

use super::bounds::Bounds;
use super::constraint::Kind;
use super::reconcile::{Clash, Demand};
use super::release::Behaviours;
use super::rule_texts;
use super::{Constraint, Version};
use crate::{Failure, Fate, Outcome, Resolution};

/// The request that the result comes from. For an interval, the one that caps it.
pub(super) fn winner(demand: &Demand) -> usize {
    let Bounds { lower, upper } = demand.bounds;
    let bound = if upper.version.is_some() { upper } else { lower };
    let asked = demand.latest.map(|latest| latest.request);
    asked.or(demand.specific.map(|specific| specific.request)).unwrap_or(bound.request)
}

pub(super) fn conflict(count: usize, clashes: Vec<Clash>) -> Resolution {
    let mut fates = vec![Fate::Undecided; count];
    for Clash(one, other) in clashes {
        let blaming = |with| Fate::Conflict { with: (one != other).then_some(with) };
        fates[other] = blaming(one);
        fates[one] = blaming(other);
    }
    Resolution::new(Outcome::Failed(Failure::Conflict), fates)
}

pub(super) fn unavailable(count: usize, demand: &Demand) -> Resolution {
    let mut fates = vec![Fate::Undecided; count];
    fates[winner(demand)] = Fate::Unavailable;
    if demand.specific.is_none() || demand.latest.is_some() {
        for end in [demand.bounds.lower, demand.bounds.upper] {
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
    demand: &Demand,
) -> Resolution {
    let specific = demand.specific.filter(|_| demand.latest.is_none());
    let fates = fates(constraints, demand, specific.map(|asked| asked.what));
    Resolution::new(Outcome::Reconciled(demand.conclusion(behaviours)), fates)
}

pub(super) fn selected(
    constraints: &[Constraint],
    demand: &Demand,
    version: &Version,
) -> Resolution {
    let fates = fates(constraints, demand, Some(version));
    Resolution::new(Outcome::Selected(version.to_string()), fates)
}

fn fates(constraints: &[Constraint], demand: &Demand, result: Option<&Version>) -> Vec<Fate> {
    let by = winner(demand);
    let overridden = |rule| Fate::Overridden { by, rule };
    let fate = |(request, constraint): (usize, &Constraint)| match &constraint.kind {
        _ if request == by => Fate::Won,
        Kind::Specific(version) if result.is_some_and(|r| r.as_str() == version.as_str()) => {
            Fate::Met
        }
        Kind::Specific(version) if !demand.bounds.meets_lower(version) => {
            Fate::Ignored(rule_texts::BELOW_INTERVAL)
        }
        Kind::Specific(version) if !demand.bounds.meets_upper(version) => {
            Fate::Ignored(rule_texts::ABOVE_INTERVAL)
        }
        Kind::Specific(_) if demand.latest.is_some() => {
            overridden(rule_texts::LATEST_BEATS_VERSION)
        }
        Kind::Specific(_) if demand.specific.is_some() => overridden(rule_texts::HIGHEST_WINS),
        Kind::Specific(_) => overridden(rule_texts::RELAXED_KEEPS_HIGHEST),
        Kind::Latest(own) => match demand.latest {
            Some(latest) if latest.what == *own => Fate::Met,
            Some(_) => overridden(rule_texts::WIDEST_LATEST_WINS),
            None => overridden(rule_texts::RELAXED_KEEPS_HIGHEST),
        },
        Kind::Interval(_) if is_met(constraint, demand, result) => Fate::Met,
        Kind::Interval(_) => overridden(rule_texts::RELAXED_KEEPS_HIGHEST),
    };
    constraints.iter().enumerate().map(fate).collect()
}

/// Whether an interval holds the resulting version or, failing one, the whole resulting interval.
fn is_met(interval: &Constraint, demand: &Demand, result: Option<&Version>) -> bool {
    match result {
        Some(version) => interval.accepts(version),
        None => interval.bounds(0).covers(&demand.bounds),
    }
}
