//! Compares the bounds of intervals, by treating each bound as a cut through the line of versions.

use std::cmp::Ordering;
use std::ops::Bound::{Excluded, Included, Unbounded};

use super::Interval;
use crate::Rules;

/// A position just below or just above a version: `[1` and `1)` are both `Below(1)`.
pub(super) enum Cut<'a, V> {
    Bottom,
    Below(&'a V),
    Above(&'a V),
    Top,
}

impl<V> Cut<'_, V> {
    pub(super) fn compare<R: Rules<Version = V>>(&self, other: &Self, rules: &R) -> Ordering {
        let by_version = match (self, other) {
            (Self::Below(a) | Self::Above(a), Self::Below(b) | Self::Above(b)) => {
                // Only irregular bounds fail to compare, and a set with one has a caveat.
                rules.compare_bounds(a, b).unwrap_or(Ordering::Equal)
            }
            _ => Ordering::Equal,
        };
        by_version.then(self.rank().cmp(&other.rank()))
    }

    fn rank(&self) -> u8 {
        match self {
            Self::Bottom => 0,
            Self::Below(_) => 1,
            Self::Above(_) => 2,
            Self::Top => 3,
        }
    }

    /// Whether any version lies above this cut and below `end`.
    pub(super) fn has_versions_up_to<R: Rules<Version = V>>(&self, end: &Self, rules: &R) -> bool {
        self.compare(end, rules).is_lt()
            && !match (self, end) {
                (Self::Bottom, Self::Below(upper)) => rules.nothing_between(None, Some(upper)),
                (Self::Above(lower), Self::Top) => rules.nothing_between(Some(lower), None),
                (Self::Above(lower), Self::Below(upper)) => {
                    rules.nothing_between(Some(lower), Some(upper))
                }
                _ => false,
            }
    }
}

impl<V> Interval<V> {
    /// Whether `version` lies between the bounds.
    pub fn contains<R: Rules<Version = V>>(&self, rules: &R, version: &V) -> bool {
        self.start().compare(&Cut::Below(version), rules).is_le()
            && self.end().compare(&Cut::Above(version), rules).is_ge()
    }

    /// Whether no version can lie between the bounds.
    pub fn is_empty<R: Rules<Version = V>>(&self, rules: &R) -> bool {
        !self.start().has_versions_up_to(&self.end(), rules)
    }

    pub(super) fn start(&self) -> Cut<'_, V> {
        match &self.lower {
            Unbounded => Cut::Bottom,
            Included(version) => Cut::Below(version),
            Excluded(version) => Cut::Above(version),
        }
    }

    pub(super) fn end(&self) -> Cut<'_, V> {
        match &self.upper {
            Unbounded => Cut::Top,
            Included(version) => Cut::Above(version),
            Excluded(version) => Cut::Below(version),
        }
    }
}
