//! The best available version that meets every constraint, for tools that never override one.
//!
//! Available versions that the scheme refuses are passed over. When nothing fits, the failure is
//! `unavailable` if one constraint alone accepts no candidate, and `conflict` otherwise.

#[cfg(test)]
mod tests;

use std::cmp::Ordering;
use std::ops::Bound::{Excluded, Included};

use crate::{Error, Failure, Fate, Outcome, Request, Resolution, Rules, merge_sort_by};

/// Which of several equal versions wins, in publication order.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ties {
    First,
    Last,
}

/// What an ecosystem's policy makes of an available version, whatever its height.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standing {
    /// Not a candidate at all.
    Barred,
    /// Selected only if no preferred version fits, as pip treats a pre-release.
    Fallback,
    Preferred,
}

/// Selects the highest version that meets every constraint.
pub(crate) fn highest<R: Rules>(
    rules: &R,
    request: &Request,
    ties: Ties,
) -> Result<Resolution, Error> {
    best(rules, request, ties, |_| |_: &R::Version| Standing::Preferred)
}

/// Selects the highest version of the best standing that meets every constraint.
///
/// `policy` sees the constraints once, and returns the judge of each version's standing.
pub(crate) fn best<R: Rules, Judge: Fn(&R::Version) -> Standing>(
    rules: &R,
    request: &Request,
    ties: Ties,
    policy: impl FnOnce(&[R::Constraint]) -> Judge,
) -> Result<Resolution, Error> {
    request.checked_mode(&rules.abilities())?;
    let constraints = match request.parse_constraints(|_, text| rules.parse_constraint(text)) {
        Ok(constraints) => constraints,
        Err(invalid) => return Ok(invalid),
    };
    let judge = policy(&constraints);
    let candidates: Vec<_> = (request.available.iter().flatten().enumerate())
        .filter_map(|(place, text)| {
            let version = rules.parse_version(text).ok()?;
            Some(Candidate { text, place, standing: judge(&version), version })
        })
        .filter(|candidate| candidate.standing != Standing::Barred)
        .collect();
    let constraints: Vec<_> = constraints.iter().collect();
    Ok(Ranking::new(rules, ties, &candidates).resolve(&constraints))
}

struct Candidate<'a, V> {
    text: &'a str,
    place: usize,
    standing: Standing,
    version: V,
}

/// The candidates, best first.
struct Ranking<'a, R: Rules> {
    rules: &'a R,
    ties: Ties,
    ranked: Vec<&'a Candidate<'a, R::Version>>,
}

impl<'a, R: Rules> Ranking<'a, R> {
    fn new(rules: &'a R, ties: Ties, candidates: &'a [Candidate<'a, R::Version>]) -> Self {
        let mut ranking = Self { rules, ties, ranked: Vec::new() };
        let mut ranked: Vec<_> = candidates.iter().rev().collect();
        merge_sort_by(&mut ranked, |a, b| ranking.merit(b, a));
        ranking.ranked = ranked;
        ranking
    }

    fn merit(&self, a: &Candidate<R::Version>, b: &Candidate<R::Version>) -> Ordering {
        let by_height = || self.rules.compare(&a.version, &b.version).unwrap_or(Ordering::Equal);
        a.standing.cmp(&b.standing).then_with(by_height).then(match self.ties {
            Ties::First => b.place.cmp(&a.place),
            Ties::Last => a.place.cmp(&b.place),
        })
    }

    fn accepts(&self, constraint: &R::Constraint, candidate: &Candidate<R::Version>) -> bool {
        self.rules.accepts(constraint, &candidate.version) == Ok(true)
    }

    fn resolve(&self, constraints: &[&R::Constraint]) -> Resolution {
        let Some(rank) = self.fitting(constraints).next() else { return self.fail(constraints) };
        let is_total = self.ranked.iter().all(|one| self.rules.is_regular(&one.version));
        let winner =
            if is_total { self.ranked[rank] } else { self.running_best(constraints, rank) };
        let runner_up = self.ranked[..rank].last();
        let fate = |constraint: &&R::Constraint| match runner_up {
            Some(better) if !self.accepts(constraint, better) => Fate::Won,
            _ => Fate::Met,
        };
        let fates = constraints.iter().map(fate).collect();
        Resolution::new(Outcome::Selected(winner.text.to_owned()), fates)
    }

    /// The ranks of the candidates that meet every constraint.
    ///
    /// A constraint that rejects one candidate usually rejects the next, so it is asked first.
    /// For ranges that makes the cost the sum of the two counts instead of their product.
    fn fitting(&self, constraints: &[&R::Constraint]) -> impl Iterator<Item = usize> {
        let mut last_to_reject = 0;
        (0..self.ranked.len()).filter(move |&rank| {
            let rejecting = all_indices_from(last_to_reject, constraints.len())
                .find(|&index| !self.accepts(constraints[index], self.ranked[rank]));
            last_to_reject = rejecting.unwrap_or(last_to_reject);
            rejecting.is_none()
        })
    }

    /// An order that is not total has no maximum: the tools keep the best so far, oldest first.
    fn running_best(
        &self,
        constraints: &[&R::Constraint],
        known_fit: usize,
    ) -> &'a Candidate<'a, R::Version> {
        let mut fitting: Vec<_> = self.fitting(constraints).map(|rank| self.ranked[rank]).collect();
        fitting.sort_unstable_by_key(|candidate| candidate.place);
        (fitting.into_iter())
            .reduce(|best, next| if self.merit(next, best).is_gt() { next } else { best })
            .unwrap_or(self.ranked[known_fit])
    }

    fn fail(&self, constraints: &[&R::Constraint]) -> Resolution {
        let mut fates = vec![Fate::Undecided; constraints.len()];
        if let Some(unmet) = constraints.iter().position(|one| !self.can_meet(one)) {
            fates[unmet] = Fate::Unavailable;
            return Resolution::new(Outcome::Failed(Failure::Unavailable), fates);
        }
        let later = self.last_straw(&[], constraints);
        let earlier = self.last_straw(&[constraints[later]], &constraints[..later]);
        let is_pair = self.fitting(&[constraints[earlier], constraints[later]]).next().is_none();
        fates[earlier] = Fate::Conflict { with: is_pair.then_some(later) };
        fates[later] = Fate::Conflict { with: is_pair.then_some(earlier) };
        Resolution::new(Outcome::Failed(Failure::Conflict), fates)
    }

    /// Whether any candidate meets `constraint`. Its top bound only says where to look first.
    fn can_meet(&self, constraint: &R::Constraint) -> bool {
        let set = self.rules.version_set(constraint);
        let likely = match set.intervals().last().map(|interval| &interval.upper) {
            Some(Included(top) | Excluded(top)) => self.ranked.partition_point(|one| {
                one.standing == Standing::Preferred
                    && self.rules.compare_bounds(&one.version, top) == Ok(Ordering::Greater)
            }),
            _ => 0,
        };
        all_indices_from(likely, self.ranked.len())
            .any(|rank| self.accepts(constraint, self.ranked[rank]))
    }

    /// The index of the constraint at which `given` and a growing prefix of `more` leave nothing.
    fn last_straw(&self, given: &[&R::Constraint], more: &[&R::Constraint]) -> usize {
        let indices: Vec<_> = (0..more.len()).collect();
        indices.partition_point(|&last| {
            self.fitting(&[given, &more[..=last]].concat()).next().is_some()
        })
    }
}

/// Each of `0..count` once, beginning at `start` and wrapping round.
fn all_indices_from(start: usize, count: usize) -> impl Iterator<Item = usize> {
    (start..count).chain(0..start)
}
