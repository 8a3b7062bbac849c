//! Converts comparator sets to intervals, for the [algebra](crate::algebra).

use std::ops::Bound::{Excluded, Included, Unbounded};

use super::comparator_set::Limit;
use super::{ComparatorSet, LeadingNumbers, Parts, Relation, SemanticVersion};
use crate::Rules;
use crate::algebra::{Caveat, Interval, VersionSet};

const PRE_RELEASE_RULE: &str =
    "a pre-release counts only where a comparator names a pre-release of the same version";

/// The intervals that any of `alternatives` accepts. Intervals cannot express the pre-release rule,
/// so a caveat marks the pre-releases that are inside them but rejected.
pub(crate) fn version_set<R>(rules: R, alternatives: &[ComparatorSet]) -> VersionSet<R::Version>
where
    R: Rules<Version: SemanticVersion>,
{
    let intervals_of = |comparators: &ComparatorSet| {
        let one = |limit| VersionSet::new(&rules, [interval(comparators, limit)]);
        VersionSet::intersection_of(&rules, comparators.limits.iter().map(one))
    };
    let set = VersionSet::union_of(&rules, alternatives.iter().map(intervals_of));
    if set.intervals().iter().all(stays_within_one_release) {
        return set;
    }
    let (intervals, alternatives) = (set.clone(), alternatives.to_vec());
    set.with_caveat(Caveat::on(PRE_RELEASE_RULE, move |version: &R::Version| {
        version.parts().is_pre_release()
            && intervals.contains(&rules, version) != Some(false)
            && !alternatives.iter().any(|one| one.admit(version.parts()).is_accepted())
    }))
}

/// The interval of one limit. A bound such as `2.0.0-0` becomes `2.0.0` if the set rejects the
/// pre-releases of `2.0.0` anyway.
fn interval<V: SemanticVersion>(comparators: &ComparatorSet, limit: &Limit) -> Interval<V> {
    let Limit { relation, bound, .. } = limit;
    if bound.is_pre_release() && comparators.pre_release_rejection(bound.numbers()).is_some() {
        let release = V::from_parts(Parts::release(bound.numbers()));
        return match relation {
            Relation::Below | Relation::AtMost => Interval::new(Unbounded, Excluded(release)),
            Relation::Exactly => Interval::new(Included(release.clone()), Excluded(release)),
            Relation::AtLeast | Relation::Above => Interval::new(Included(release), Unbounded),
        };
    }
    let bound = V::from_parts(bound.clone());
    match relation {
        Relation::Below => Interval::new(Unbounded, Excluded(bound)),
        Relation::AtMost => Interval::new(Unbounded, Included(bound)),
        Relation::Exactly => Interval::exactly(bound),
        Relation::AtLeast => Interval::new(Included(bound), Unbounded),
        Relation::Above => Interval::new(Excluded(bound), Unbounded),
    }
}

fn stays_within_one_release<V: SemanticVersion>(interval: &Interval<V>) -> bool {
    match (&interval.lower, &interval.upper) {
        (Included(lower) | Excluded(lower), Included(upper) | Excluded(upper)) => {
            lower.parts().numbers() == upper.parts().numbers()
        }
        _ => false,
    }
}

/// [`Rules::nothing_between`] for versions whose numbers go up to `largest`.
pub(crate) fn nothing_between<V: SemanticVersion>(
    lower: Option<&V>,
    upper: Option<&V>,
    largest: u64,
) -> bool {
    let successor = match lower.map(V::parts) {
        None => Some(LeadingNumbers::default().lowest()),
        Some(lower) if lower.is_pre_release() => {
            Some(Parts::new(lower.numbers(), &format!("-{}.0", lower.pre_release())))
        }
        Some(lower) => {
            LeadingNumbers::complete(lower.numbers()).next(largest).map(LeadingNumbers::lowest)
        }
    };
    successor.as_ref() == upper.map(V::parts)
}
