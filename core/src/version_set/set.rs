//! A union of intervals, with its caveats.

use std::fmt;

use super::{Caveat, Interval};

/// A set of versions, as intervals that are sorted, not empty, and have a gap between each two.
#[derive(Debug, Clone)]
pub struct VersionSet<V> {
    pub(crate) intervals: Vec<Interval<V>>,
    pub(crate) caveats: Vec<Caveat<V>>,
}

impl<V: Clone> VersionSet<V> {
    /// No version.
    pub fn empty() -> Self {
        Self { intervals: Vec::new(), caveats: Vec::new() }
    }

    /// Every version.
    pub fn all() -> Self {
        Self { intervals: vec![Interval::ALL], caveats: Vec::new() }
    }

    /// Adds a reason why the intervals are wrong for some versions.
    #[must_use]
    pub(crate) fn with_caveat(mut self, caveat: Caveat<V>) -> Self {
        self.caveats.push(caveat);
        self
    }

    /// The intervals, ascending.
    pub fn intervals(&self) -> &[Interval<V>] {
        &self.intervals
    }

    /// Whether the set has no interval. See [`caveats`](Self::caveats).
    pub fn is_empty(&self) -> bool {
        self.intervals.is_empty()
    }
}

/// Maven's notation for a union, `(,1],[2,3)`; `empty` for no version.
impl<V: fmt::Display> fmt::Display for VersionSet<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_union(&self.intervals, f)
    }
}

pub(crate) fn write_union<V: fmt::Display>(
    intervals: &[Interval<V>],
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let Some((first, rest)) = intervals.split_first() else { return f.write_str("empty") };
    write!(f, "{first}")?;
    rest.iter().try_for_each(|interval| write!(f, ",{interval}"))
}
