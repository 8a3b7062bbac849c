//! Resolution for npm, Cargo, PEP 440, RubyGems and Pub, where no constraint overrides another:
//! select the best available version that meets every constraint.
//!
//! Available versions that do not parse are skipped. If no version can be selected, the failure is
//! `unavailable` when some constraint accepts no candidate even alone, and `conflict` otherwise.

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

/// How willing a tool is to select a version. This counts before the order of the versions.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Preference {
    /// Never selected, as RubyGems treats a pre-release that no constraint asks for.
    Ineligible,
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
    best(rules, request, ties, |_| |_: &R::Version| Preference::Preferred)
}

/// Among the versions that meet every constraint, selects the highest of those with the best
/// [`Preference`].
///
/// `policy` is called once with the parsed constraints, and returns the function that gives each
/// version its preference.
pub(crate) fn best<R: Rules, PreferenceOf: Fn(&R::Version) -> Preference>(
    rules: &R,
    request: &Request,
    ties: Ties,
    policy: impl FnOnce(&[R::Constraint]) -> PreferenceOf,
) -> Result<Resolution, Error> {
    request.checked_mode(&rules.abilities())?;
    let constraints = match request.parse_constraints(|_, text| rules.parse_constraint(text)) {
        Ok(constraints) => constraints,
        Err(invalid) => return Ok(invalid),
    };
    let preference_of = policy(&constraints);
    let candidates: Vec<_> = (request.available.iter().flatten().enumerate())
        .filter_map(|(published, text)| {
            let version = rules.parse_version(text).ok()?;
            Some(Candidate { text, published, preference: preference_of(&version), version })
        })
        .filter(|candidate| candidate.preference != Preference::Ineligible)
        .collect();
    let constraints: Vec<_> = constraints.iter().collect();
    Ok(RankedCandidates::new(rules, ties, &candidates).resolve(&constraints))
}

struct Candidate<'a, V> {
    text: &'a str,
    /// Its index among the available versions, which are in publication order.
    published: usize,
    preference: Preference,
    version: V,
}

/// The candidates, best first.
struct RankedCandidates<'a, R: Rules> {
    rules: &'a R,
    ties: Ties,
    ranked: Vec<&'a Candidate<'a, R::Version>>,
}

impl<'a, R: Rules> RankedCandidates<'a, R> {
    fn new(rules: &'a R, ties: Ties, candidates: &'a [Candidate<'a, R::Version>]) -> Self {
        let mut sorted = Self { rules, ties, ranked: Vec::new() };
        let mut ranked: Vec<_> = candidates.iter().rev().collect();
        merge_sort_by(&mut ranked, |a, b| sorted.compare_candidates(b, a));
        sorted.ranked = ranked;
        sorted
    }

    /// The better candidate is the greater: by preference, then by version, then by [`Ties`].
    fn compare_candidates(&self, a: &Candidate<R::Version>, b: &Candidate<R::Version>) -> Ordering {
        let by_version = || self.rules.compare(&a.version, &b.version).unwrap_or(Ordering::Equal);
        a.preference.cmp(&b.preference).then_with(by_version).then(match self.ties {
            Ties::First => b.published.cmp(&a.published),
            Ties::Last => a.published.cmp(&b.published),
        })
    }

    fn accepts(&self, constraint: &R::Constraint, candidate: &Candidate<R::Version>) -> bool {
        self.rules.accepts(constraint, &candidate.version) == Ok(true)
    }

    /// Selects a version. A constraint has [won](Fate::Won) if it rejects the next better
    /// candidate.
    fn resolve(&self, constraints: &[&R::Constraint]) -> Resolution {
        let Some(rank) = self.accepted_ranks(constraints).next() else {
            return self.explain_failure(constraints);
        };
        let is_total = self.ranked.iter().all(|one| self.rules.is_regular(&one.version));
        let winner = if is_total {
            self.ranked[rank]
        } else {
            self.best_in_publication_order(constraints, rank)
        };
        let next_better = self.ranked[..rank].last();
        let fate = |constraint: &&R::Constraint| match next_better {
            Some(better) if !self.accepts(constraint, better) => Fate::Won,
            _ => Fate::Met,
        };
        let fates = constraints.iter().map(fate).collect();
        Resolution::new(Outcome::Selected(winner.text.to_owned()), fates)
    }

    /// The indices in `ranked` of the candidates that meet every constraint.
    ///
    /// A constraint that rejects one candidate usually rejects the next, so it is tested first. For
    /// ranges, the cost is then about candidates + constraints, not candidates × constraints.
    fn accepted_ranks(&self, constraints: &[&R::Constraint]) -> impl Iterator<Item = usize> {
        let mut last_to_reject = 0;
        (0..self.ranked.len()).filter(move |&rank| {
            let rejecting = all_indices_from(last_to_reject, constraints.len())
                .find(|&index| !self.accepts(constraints[index], self.ranked[rank]));
            last_to_reject = rejecting.unwrap_or(last_to_reject);
            rejecting.is_none()
        })
    }

    /// Where the order is not total, the winner depends on the order of the comparisons. This does
    /// what the tools do: it goes from oldest to newest and keeps the best so far.
    fn best_in_publication_order(
        &self,
        constraints: &[&R::Constraint],
        accepted_rank: usize,
    ) -> &'a Candidate<'a, R::Version> {
        let mut accepted: Vec<_> =
            self.accepted_ranks(constraints).map(|rank| self.ranked[rank]).collect();
        accepted.sort_unstable_by_key(|candidate| candidate.published);
        let is_better = |next, best| self.compare_candidates(next, best).is_gt();
        (accepted.into_iter())
            .reduce(|best, next| if is_better(next, best) { next } else { best })
            .unwrap_or(self.ranked[accepted_rank])
    }

    /// Blames one constraint that accepts no candidate, or else two that take part in the conflict.
    fn explain_failure(&self, constraints: &[&R::Constraint]) -> Resolution {
        let mut fates = vec![Fate::Undecided; constraints.len()];
        if let Some(unmet) = constraints.iter().position(|one| !self.is_satisfiable(one)) {
            fates[unmet] = Fate::Unavailable;
            return Resolution::new(Outcome::Failed(Failure::Unavailable), fates);
        }
        let later = self.first_conflicting(&[], constraints);
        let earlier = self.first_conflicting(&[constraints[later]], &constraints[..later]);
        let is_pair =
            self.accepted_ranks(&[constraints[earlier], constraints[later]]).next().is_none();
        fates[earlier] = Fate::Conflict { with: is_pair.then_some(later) };
        fates[later] = Fate::Conflict { with: is_pair.then_some(earlier) };
        Resolution::new(Outcome::Failed(Failure::Conflict), fates)
    }

    /// Whether any candidate meets `constraint`. For speed, the search starts near its upper bound.
    fn is_satisfiable(&self, constraint: &R::Constraint) -> bool {
        let set = self.rules.version_set(constraint);
        let likely_rank = match set.intervals().last().map(|interval| &interval.upper) {
            Some(Included(top) | Excluded(top)) => self.ranked.partition_point(|one| {
                one.preference == Preference::Preferred
                    && self.rules.compare_bounds(&one.version, top) == Ok(Ordering::Greater)
            }),
            _ => 0,
        };
        all_indices_from(likely_rank, self.ranked.len())
            .any(|rank| self.accepts(constraint, self.ranked[rank]))
    }

    /// Adds the constraints of `more` to `given` one by one, and returns the index of the first
    /// after which no candidate is left.
    fn first_conflicting(&self, given: &[&R::Constraint], more: &[&R::Constraint]) -> usize {
        let indices: Vec<_> = (0..more.len()).collect();
        indices.partition_point(|&last| {
            self.accepted_ranks(&[given, &more[..=last]].concat()).next().is_some()
        })
    }
}

/// Each of `0..count` once, beginning at `start` and wrapping round.
fn all_indices_from(start: usize, count: usize) -> impl Iterator<Item = usize> {
    (start..count).chain(0..start)
}
