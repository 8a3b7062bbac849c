//! Picks the winner candidate by candidate, making the same comparisons as Maven's
//! `NearestVersionSelector`.
//!
//! This is needed where the resolver's order is not total, because the result then depends on which
//! pairs are compared. As in Maven, the cost grows with the number of requests times the number of
//! versions.

use super::dependency::{Dependency, RESOLVER};
use super::selector::{SelectorResult, VersionSelector, needs_repository};
use crate::maven_resolver::Version;
use crate::{Error, Rules, java};

pub(super) struct StepwiseSelector<'a> {
    dependencies: &'a [&'a Dependency],
    published: Option<&'a [Version]>,
}

/// The index of a request, and one of its candidates.
type VersionCandidate<'a> = (usize, &'a Version);

impl<'a> StepwiseSelector<'a> {
    pub(super) fn new(
        dependencies: &'a [&'a Dependency],
        published: Option<&'a [Version]>,
    ) -> Self {
        Self { dependencies, published }
    }

    /// The candidates of a request, in the order that Java's sort gives them. That is ascending,
    /// unless the order of versions contradicts itself.
    fn candidates_of(&self, dependency: &'a Dependency) -> Result<Vec<&'a Version>, Error> {
        if let Some(fixed_version) = &dependency.fixed_version {
            return Ok(vec![fixed_version]);
        }
        let published = self.published.ok_or_else(needs_repository)?;
        let mut versions: Vec<_> = published.iter().filter(|one| dependency.allows(one)).collect();
        java::sort_by(&mut versions, |a, b| RESOLVER.compare(a, b))?;
        Ok(versions)
    }

    /// The better of two candidates. The higher version wins between siblings: candidates of one
    /// request, or of two requests by the root. Otherwise the nearer wins. `current` wins a tie.
    fn better(
        &self,
        current: VersionCandidate<'a>,
        other: VersionCandidate<'a>,
    ) -> VersionCandidate<'a> {
        let [current_depth, depth] =
            [current.0, other.0].map(|index| self.dependencies[index].depth);
        let wins = if current.0 == other.0 || [current_depth, depth] == [1, 1] {
            other.1.compare_in(RESOLVER, current.1).is_gt()
        } else {
            depth < current_depth
        };
        if wins { other } else { current }
    }
}

impl VersionSelector for StepwiseSelector<'_> {
    fn has_candidate(&self, dependency: &Dependency) -> bool {
        self.published.into_iter().flatten().any(|version| dependency.allows(version))
    }

    fn select(&self) -> Result<SelectorResult<'_>, Error> {
        let by_request = self.dependencies.iter().map(|dependency| self.candidates_of(dependency));
        let by_request = by_request.collect::<Result<Vec<_>, _>>()?;
        let mut remaining: Vec<VersionCandidate<'_>> = Vec::new();
        let mut winner: Option<VersionCandidate<'_>> = None;
        for (index, versions) in by_request.iter().enumerate() {
            let dependency = self.dependencies[index];
            let is_allowed = |version| {
                self.dependencies[..=index].iter().all(|dependency| dependency.allows(version))
            };
            let mut candidates =
                versions.iter().map(|one| is_allowed(one).then_some((index, *one)));
            remaining.retain(|(_, version)| dependency.allows(version));
            if winner.is_some_and(|(_, version)| !dependency.allows(version)) {
                // This request rejects the winner so far. Maven backtracks at once, when it has
                // seen only the first candidate of this request.
                remaining.extend(candidates.next().flatten());
                winner =
                    remaining.iter().copied().reduce(|current, next| self.better(current, next));
                if winner.is_none() {
                    return Ok(SelectorResult::Conflict { index, with: None });
                }
            }
            for candidate in candidates.flatten() {
                remaining.push(candidate);
                winner = Some(winner.map_or(candidate, |current| self.better(current, candidate)));
            }
        }
        let no_winner = SelectorResult::Conflict { index: 0, with: None };
        Ok(winner.map_or(no_winner, |(index, version)| SelectorResult::Winner(index, version)))
    }
}
