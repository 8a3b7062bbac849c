//! The operations on sets of versions.

use std::ops::Bound::{self, Excluded, Included, Unbounded};

use super::{Caveat, Interval, VersionSet};
use crate::{Rules, merge_sort_by};

pub(crate) const IRREGULAR_BOUND: &str = "a bound lies outside the part of the order that is total";
const IRREGULAR_VERSIONS: &str = "some versions lie outside the part of the order that is total";

impl<V: Clone> VersionSet<V> {
    /// The union of `intervals`, which may overlap, be empty and come in any order.
    pub fn new<R>(rules: &R, intervals: impl IntoIterator<Item = Interval<V>>) -> Self
    where
        R: Rules<Version = V>,
    {
        let intervals: Vec<_> = intervals.into_iter().collect();
        let set = Self { intervals: merged(rules, &intervals), caveats: Vec::new() };
        if all_regular(rules, &intervals) {
            set
        } else {
            set.with_caveat(Caveat::everywhere(IRREGULAR_BOUND))
        }
    }

    /// Why the set, and so any answer drawn from it, may be inexact. Exact if there is no reason.
    pub fn caveats<R: Rules<Version = V>>(&self, rules: &R) -> Vec<&'static str> {
        let mut reasons: Vec<_> = self.caveats.iter().map(Caveat::reason).collect();
        reasons.extend(rules.total_order_condition().map(|_| IRREGULAR_VERSIONS));
        reasons.sort_unstable();
        reasons.dedup();
        reasons
    }

    pub(crate) fn has_regular_bounds<R: Rules<Version = V>>(&self, rules: &R) -> bool {
        all_regular(rules, &self.intervals)
    }

    /// Whether the set holds `version`; `None` where a caveat leaves that open.
    pub fn contains<R: Rules<Version = V>>(&self, rules: &R, version: &V) -> Option<bool> {
        let is_sure = rules.is_regular(version) && !self.caveats.iter().any(|c| c.affects(version));
        is_sure.then(|| self.intervals.iter().any(|interval| interval.contains(rules, version)))
    }

    /// Whether `other` holds every version of this set. See the [`caveats`](Self::caveats) of both.
    pub fn is_subset<R: Rules<Version = V>>(&self, rules: &R, other: &Self) -> bool {
        self.intersection(rules, &other.complement(rules)).is_empty()
    }

    /// The versions in either set.
    #[must_use]
    pub fn union<R: Rules<Version = V>>(&self, rules: &R, other: &Self) -> Self {
        Self::union_of(rules, [self.clone(), other.clone()])
    }

    /// The versions in both sets.
    #[must_use]
    pub fn intersection<R: Rules<Version = V>>(&self, rules: &R, other: &Self) -> Self {
        Self::intersection_of(rules, [self.clone(), other.clone()])
    }

    /// The versions in any of `sets`, in `n log n` steps.
    pub fn union_of<R: Rules<Version = V>>(
        rules: &R,
        sets: impl IntoIterator<Item = Self>,
    ) -> Self {
        let mut all = Self::empty();
        for set in sets {
            all.intervals.extend(set.intervals);
            all.caveats.extend(set.caveats);
        }
        Self { intervals: merged(rules, &all.intervals), caveats: all.caveats }
    }

    /// The versions in all of `sets`, in `n log n` steps.
    pub fn intersection_of<R>(rules: &R, sets: impl IntoIterator<Item = Self>) -> Self
    where
        R: Rules<Version = V>,
    {
        Self::union_of(rules, sets.into_iter().map(|set| set.complement(rules))).complement(rules)
    }

    /// The versions outside this set.
    #[must_use]
    pub fn complement<R: Rules<Version = V>>(&self, rules: &R) -> Self {
        let mut gaps = Vec::with_capacity(self.intervals.len() + 1);
        let mut gap_start = Some(Unbounded);
        for interval in &self.intervals {
            let gap = gap_start.zip(other_side(&interval.lower));
            gaps.extend(gap.map(|(lower, upper)| Interval::new(lower, upper)));
            gap_start = other_side(&interval.upper);
        }
        gaps.extend(gap_start.map(|lower| Interval::new(lower, Unbounded)));
        gaps.retain(|gap| !gap.is_empty(rules));
        Self { intervals: gaps, caveats: self.caveats.clone() }
    }
}

fn all_regular<R: Rules>(rules: &R, intervals: &[Interval<R::Version>]) -> bool {
    intervals.iter().flat_map(Interval::bound_versions).all(|bound| rules.is_regular(bound))
}

fn other_side<V: Clone>(bound: &Bound<V>) -> Option<Bound<V>> {
    match bound {
        Included(version) => Some(Excluded(version.clone())),
        Excluded(version) => Some(Included(version.clone())),
        Unbounded => None,
    }
}

fn merged<R: Rules>(rules: &R, intervals: &[Interval<R::Version>]) -> Vec<Interval<R::Version>> {
    let mut ascending: Vec<_> = intervals.iter().filter(|one| !one.is_empty(rules)).collect();
    merge_sort_by(&mut ascending, |a, b| a.start().compare(&b.start(), rules));
    let mut merged: Vec<Interval<R::Version>> = Vec::with_capacity(ascending.len());
    for next in ascending {
        match merged.last_mut() {
            Some(last) if !last.end().has_versions_up_to(&next.start(), rules) => {
                if last.end().compare(&next.end(), rules).is_lt() {
                    last.upper = next.upper.clone();
                }
            }
            _ => merged.push(next.clone()),
        }
    }
    merged
}
