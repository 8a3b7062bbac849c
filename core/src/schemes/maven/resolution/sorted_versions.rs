//! A sorted list of versions that records, for each version, the first hard requirement that
//! rejects it.
//!
//! Maven tests every candidate against every requirement. In a sorted list, two binary searches
//! find all the versions in a range, and a version that was rejected once is never tested again.

use std::collections::BTreeSet;
use std::ops::Bound::{Excluded, Included, Unbounded};
use std::ops::Range;

use super::dependency::Dependency;
use crate::algebra::Interval;
use crate::maven_resolver::{Constraint, Version};

pub(super) struct CheckedVersion<'a> {
    pub(super) version: &'a Version,
    /// Its index in the unsorted input.
    pub(super) original_index: usize,
    /// The index of the first request that rejects it.
    pub(super) rejected_by: Option<usize>,
}

pub(super) struct SortedVersions<'a> {
    /// In ascending order. Equal versions keep the order of the input.
    pub(super) entries: Vec<CheckedVersion<'a>>,
}

impl<'a> SortedVersions<'a> {
    /// Sorts `versions`, which come with their original indexes, and tests them against
    /// `dependencies`.
    pub(super) fn new(
        versions: impl Iterator<Item = (usize, &'a Version)>,
        dependencies: &[&Dependency],
    ) -> Self {
        let entry = |(original_index, version)| CheckedVersion {
            version,
            original_index,
            rejected_by: None,
        };
        let mut sorted = Self { entries: versions.map(entry).collect() };
        sorted.entries.sort_by_key(|entry| entry.version);
        let mut remaining: BTreeSet<_> = (0..sorted.entries.len()).collect();
        for (index, dependency) in dependencies.iter().enumerate().filter(|(_, it)| it.is_hard()) {
            for span in sorted.rejected_spans(&dependency.constraint) {
                while let Some(&rejected) = remaining.range(span.clone()).next() {
                    remaining.remove(&rejected);
                    sorted.entries[rejected].rejected_by = Some(index);
                }
            }
        }
        sorted
    }

    /// The indexes of the entries in `range`.
    fn span(&self, range: &Interval<Version>) -> Range<usize> {
        let below = |bound| self.entries.partition_point(|entry| entry.version < bound);
        let up_to = |bound| self.entries.partition_point(|entry| entry.version <= bound);
        let start = match &range.lower {
            Unbounded => 0,
            Included(lower) => below(lower),
            Excluded(lower) => up_to(lower),
        };
        let end = match &range.upper {
            Unbounded => self.entries.len(),
            Included(upper) => up_to(upper),
            Excluded(upper) => below(upper),
        };
        start..end.max(start)
    }

    pub(super) fn has_version_in(&self, range: &Interval<Version>) -> bool {
        !self.span(range).is_empty()
    }

    /// The indexes of the entries that `constraint` rejects.
    fn rejected_spans(&self, constraint: &Constraint) -> Vec<Range<usize>> {
        let mut spans: Vec<_> = constraint.ranges().map(|range| self.span(range)).collect();
        spans.sort_by_key(|span| span.start);
        let mut rejected_spans = Vec::new();
        let mut covered = 0;
        for span in spans {
            rejected_spans.push(covered..span.start.max(covered));
            covered = covered.max(span.end);
        }
        rejected_spans.push(covered..self.entries.len());
        rejected_spans
    }

    /// The highest version that no request rejects; of equal ones, the first.
    pub(super) fn highest_allowed(&self) -> Option<&'a Version> {
        let ties = self.entries.chunk_by(|a, b| a.version == b.version);
        ties.map(|tie| &tie[0])
            .rfind(|entry| entry.rejected_by.is_none())
            .map(|entry| entry.version)
    }
}
