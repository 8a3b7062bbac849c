//! An interval as coursier represents it: membership, validity and intersection.
//!
//! Each end has an optional version and, separately, a flag that says whether it is included. So
//! `[1,]` has an upper end that is included and yet has no version, which coursier takes for
//! invalid.

use std::cmp::Ordering;
use std::fmt;

use super::Version;
use super::order::compare_bounds;

/// One end of an interval.
///
/// Its methods take `inner`, the side on which the interval lies: `Greater` for a lower end, and
/// `Less` for an upper one.
#[derive(Debug, Clone, Copy)]
pub(super) struct IntervalEnd<'a> {
    pub version: Option<&'a Version>,
    pub included: bool,
    /// The index of the request that it comes from.
    pub request: usize,
}

impl IntervalEnd<'_> {
    /// Whether this end lets `version` into the interval.
    #[inline]
    fn accepts(&self, version: &Version, inner: Ordering) -> bool {
        self.version.is_none_or(|bound| match compare_bounds(version, bound) {
            Ordering::Equal => self.included,
            side => side == inner,
        })
    }

    /// Whether this end accepts all that `other` accepts.
    fn covers(&self, other: &Self, inner: Ordering) -> bool {
        let loosened = Self { included: self.included || !other.included, ..*self };
        other.version.map_or(self.version.is_none(), |version| loosened.accepts(version, inner))
    }

    /// The end that accepts less. If their versions tie, the result has the spelling of `self`.
    fn tighter(self, other: Self, inner: Ordering) -> Self {
        match (self.version, other.version) {
            (None, None) => Self { included: false, ..self },
            (Some(_), None) => self,
            (None, Some(_)) => other,
            (Some(own), Some(others)) => match compare_bounds(own, others) {
                Ordering::Equal if other.included => self,
                Ordering::Equal => Self { version: self.version, ..other },
                side if side == inner => self,
                _ => other,
            },
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Bounds<'a> {
    pub lower: IntervalEnd<'a>,
    pub upper: IntervalEnd<'a>,
}

impl Bounds<'_> {
    pub(super) const UNBOUNDED: Self = {
        let open = IntervalEnd { version: None, included: false, request: 0 };
        Self { lower: open, upper: open }
    };

    /// Whether this is `(,)`. `[,]` also accepts every version, but coursier tells the two apart.
    pub(super) fn is_unbounded(&self) -> bool {
        [self.lower, self.upper].iter().all(|end| end.version.is_none() && !end.included)
    }

    #[inline]
    pub(super) fn meets_lower(&self, version: &Version) -> bool {
        self.lower.accepts(version, Ordering::Greater)
    }

    #[inline]
    pub(super) fn meets_upper(&self, version: &Version) -> bool {
        self.upper.accepts(version, Ordering::Less)
    }

    #[inline]
    pub(super) fn contains(&self, version: &Version) -> bool {
        self.meets_lower(version) && self.meets_upper(version)
    }

    /// Whether this interval accepts all that `other` accepts.
    pub(super) fn covers(&self, other: &Self) -> bool {
        self.lower.covers(&other.lower, Ordering::Greater)
            && self.upper.covers(&other.upper, Ordering::Less)
    }

    /// Whether the ends are in order, and no end without a version is marked as included.
    pub(super) fn is_valid(&self) -> bool {
        let Self { lower, upper } = self;
        match (lower.version, upper.version) {
            (Some(from), Some(to)) => self.meets_upper(from) && self.meets_lower(to),
            _ => [lower, upper].iter().all(|end| end.version.is_some() || !end.included),
        }
    }

    /// The intersection, which may not be [valid](Self::is_valid).
    pub(super) fn intersection(self, other: Self) -> Self {
        Self {
            lower: self.lower.tighter(other.lower, Ordering::Greater),
            upper: self.upper.tighter(other.upper, Ordering::Less),
        }
    }
}

impl fmt::Display for Bounds<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [from, to] =
            [self.lower, self.upper].map(|end| end.version.map_or("", Version::as_str));
        let open = if self.lower.included { '[' } else { '(' };
        let close = if self.upper.included { ']' } else { ')' };
        write!(f, "{open}{from},{to}{close}")
    }
}
