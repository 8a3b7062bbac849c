//! Picks the same winner as the stepwise selector, in `n log n` steps. It sorts the versions, so it
//! can be used only where the resolver's order is total on them.

use std::cmp::Reverse;

use super::dependency::{Dependency, RESOLVER};
use super::selector::{SelectorResult, VersionSelector, needs_repository};
use super::sorted_versions::SortedVersions;
use crate::algebra::{Interval, VersionSet};
use crate::maven_resolver::Version;
use crate::{Error, Rules};

pub(super) struct FastSelector<'a> {
    dependencies: &'a [&'a Dependency],
    published: Option<SortedVersions<'a>>,
    /// For each request with a fixed version, the first request that rejects that version.
    fixed_rejected_by: Vec<Option<usize>>,
}

impl<'a> FastSelector<'a> {
    pub(super) fn new(
        dependencies: &'a [&'a Dependency],
        published: Option<&'a [Version]>,
    ) -> Self {
        let fixed = dependencies
            .iter()
            .enumerate()
            .filter_map(|(at, dependency)| Some((at, dependency.fixed_version.as_ref()?)));
        let mut fixed_rejected_by = vec![None; dependencies.len()];
        for entry in SortedVersions::new(fixed, dependencies).entries {
            fixed_rejected_by[entry.original_index] = entry.rejected_by;
        }
        let published = published
            .map(|versions| SortedVersions::new(versions.iter().enumerate(), dependencies));
        Self { dependencies, published, fixed_rejected_by }
    }

    /// The first request after which no candidate of the requests so far is left. Maven fails
    /// there, even if a later request has a fixed version that every request allows.
    fn first_conflict(&self) -> Option<usize> {
        // The "end" of a candidate is the index of the request that rejects it, and that of several
        // candidates is the greatest of theirs.
        let end = |rejected_by: Option<usize>| rejected_by.unwrap_or(self.dependencies.len());
        let published_end = match &self.published {
            Some(sorted) => {
                sorted.entries.iter().map(|entry| end(entry.rejected_by)).max().unwrap_or(0)
            }
            None => self.satisfiable_prefix_length(),
        };
        let mut candidates_end = 0;
        (0..self.dependencies.len()).find(|&index| {
            let is_fixed = self.dependencies[index].fixed_version.is_some();
            let own_end = if is_fixed { end(self.fixed_rejected_by[index]) } else { published_end };
            candidates_end = candidates_end.max(own_end);
            candidates_end <= index
        })
    }

    /// The greatest `n` such that the first `n` requests allow some common version, published or
    /// not.
    fn satisfiable_prefix_length(&self) -> usize {
        let counts: Vec<_> = (1..=self.dependencies.len()).collect();
        counts.partition_point(|count| {
            let sets = self.dependencies[..*count].iter().copied().map(allowed_by);
            !VersionSet::intersection_of(&RESOLVER, sets).is_empty()
        })
    }

    /// An earlier request that, on its own, rejects every candidate of the request at `index`.
    fn conflicting_request(&self, index: usize) -> Option<usize> {
        if self.dependencies[index].fixed_version.is_some() {
            return self.fixed_rejected_by[index].filter(|other| *other != index);
        }
        let own = allowed_by(self.dependencies[index]);
        self.dependencies[..index].iter().position(|other| {
            let shared = own.intersection(&RESOLVER, &allowed_by(other));
            !shared.intervals().iter().any(|range| self.may_have_version_in(range))
        })
    }

    fn may_have_version_in(&self, range: &Interval<Version>) -> bool {
        self.published.as_ref().is_none_or(|sorted| sorted.has_version_in(range))
    }

    /// Whether a range could beat the request at `winner`, given the right published versions.
    fn range_could_win(&self, winner: usize) -> bool {
        let priority = (self.dependencies[winner].depth, winner);
        let mut ranges = self
            .dependencies
            .iter()
            .enumerate()
            .filter(|(_, dependency)| dependency.fixed_version.is_none());
        ranges.any(|(index, range)| range.depth == 1 || (range.depth, index) < priority)
    }
}

impl VersionSelector for FastSelector<'_> {
    fn has_candidate(&self, dependency: &Dependency) -> bool {
        dependency.constraint.ranges().any(|range| self.may_have_version_in(range))
    }

    fn select(&self) -> Result<SelectorResult<'_>, Error> {
        if let Some(index) = self.first_conflict() {
            return Ok(SelectorResult::Conflict { index, with: self.conflicting_request(index) });
        }
        let highest_published = self.published.as_ref().and_then(SortedVersions::highest_allowed);
        let candidate = |index: usize| match &self.dependencies[index].fixed_version {
            Some(fixed_version) => self.fixed_rejected_by[index].is_none().then_some(fixed_version),
            None => highest_published,
        };
        let candidates =
            (0..self.dependencies.len()).filter_map(|index| Some((index, candidate(index)?)));
        let best = candidates.min_by_key(|&(index, version)| {
            // The root's own requests are siblings, and among siblings the higher version wins.
            let depth = self.dependencies[index].depth;
            (depth, Reverse(Some(version).filter(|_| depth == 1)))
        });
        match best {
            Some((index, version)) if self.published.is_some() || !self.range_could_win(index) => {
                Ok(SelectorResult::Winner(index, version))
            }
            _ => Err(needs_repository()),
        }
    }
}

fn allowed_by(dependency: &Dependency) -> VersionSet<Version> {
    if dependency.is_hard() {
        RESOLVER.version_set(&dependency.constraint)
    } else {
        VersionSet::all()
    }
}
