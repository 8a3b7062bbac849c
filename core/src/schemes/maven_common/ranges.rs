//! The ranges of a hard requirement, and the test of whether a version is in one of them.
//!
//! The ranges are not sorted or merged, because the order of versions may not be total.

use std::cmp::Ordering;
use std::ops::Bound::{self, Excluded, Included, Unbounded};
use std::ops::Range;

use smallvec::SmallVec;

use super::Bracket;
use crate::Admission;
use crate::algebra::Interval;
use crate::shared_rules;

/// The intervals in the order in which they were written, each with its span in the constraint.
#[derive(Debug, Clone)]
pub(crate) struct Ranges<V>(SmallVec<[(Interval<V>, Range<usize>); 1]>);

impl<V> Ranges<V> {
    pub(crate) fn new() -> Self {
        Self(SmallVec::new())
    }

    pub(crate) fn push(&mut self, bracket: &Bracket<'_>, interval: Interval<V>) {
        self.0.push((interval, bracket.source.span()));
    }

    pub(crate) fn intervals(&self) -> impl DoubleEndedIterator<Item = &Interval<V>> {
        self.0.iter().map(|(interval, _)| interval)
    }

    /// A faster [`admit`](Self::admit), which does not say why a version is rejected.
    #[inline]
    pub(crate) fn accept(&self, compare_bound: impl Fn(&V) -> Ordering) -> bool {
        let is_within = |bound: &Bound<V>, outside: Ordering| match bound {
            Included(bound) => compare_bound(bound) != outside,
            Excluded(bound) => compare_bound(bound) == outside.reverse(),
            Unbounded => true,
        };
        // `&` rather than `&&`: a second comparison costs less than a mispredicted branch.
        let contains = |one: &Interval<V>| {
            is_within(&one.lower, Ordering::Greater) & is_within(&one.upper, Ordering::Less)
        };
        self.intervals().fold(false, |found, one| found | contains(one))
    }

    /// Tests a version. `compare_bound(bound)` must give the order of `bound` against that version.
    pub(crate) fn admit(&self, compare_bound: impl Fn(&V) -> Ordering) -> Admission {
        let (clause, rule) = match &self.0[..] {
            [] => (0..0, shared_rules::EMPTY_CONSTRAINT),
            [(interval, span)] => match rejection_rule(interval, &compare_bound) {
                Some(rule) => (span.clone(), rule),
                None => return Admission::Accepted,
            },
            _ if self.intervals().any(|one| rejection_rule(one, &compare_bound).is_none()) => {
                return Admission::Accepted;
            }
            [(_, first), .., (_, last)] => (first.start..last.end, shared_rules::OUTSIDE_UNION),
        };
        Admission::Rejected { clause, rule }
    }
}

/// The rule by which `interval` rejects the version; `None` if it accepts the version.
fn rejection_rule<V>(
    interval: &Interval<V>,
    compare_bound: impl Fn(&V) -> Ordering,
) -> Option<&'static str> {
    match (&interval.lower, &interval.upper) {
        (Included(lower), _) if compare_bound(lower).is_gt() => {
            Some(shared_rules::BELOW_LOWER_BOUND)
        }
        (Excluded(lower), _) if compare_bound(lower).is_ge() => {
            Some(shared_rules::NOT_ABOVE_LOWER_BOUND)
        }
        (_, Included(upper)) if compare_bound(upper).is_lt() => {
            Some(shared_rules::ABOVE_UPPER_BOUND)
        }
        (_, Excluded(upper)) if compare_bound(upper).is_le() => {
            Some(shared_rules::NOT_BELOW_UPPER_BOUND)
        }
        _ => None,
    }
}
