//! Recognises the ranges, such as `[1.0]`, that Maven treats as one version without listing the
//! repository.

use std::cmp::Ordering;
use std::ops::Bound::{self, Excluded, Included, Unbounded};

use crate::java;
use crate::maven_resolver::{Constraint, Release, Version};

#[derive(Clone, Copy)]
struct RangeEnd<'a> {
    version: &'a Version,
    is_included: bool,
}

impl<'a> RangeEnd<'a> {
    fn of(bound: &'a Bound<Version>) -> Option<Self> {
        match bound {
            Included(version) => Some(Self { version, is_included: true }),
            Excluded(version) => Some(Self { version, is_included: false }),
            Unbounded => None,
        }
    }

    /// Of two ends, the one that reaches further: the lower for `Less`, the higher for `Greater`.
    fn outer(self, release: Release, other: Self, direction: Ordering) -> Self {
        let ordering = other.version.compare_in(release, self.version);
        if ordering == direction || ordering.is_eq() && !self.is_included { other } else { self }
    }

    fn hash_code(self) -> u32 {
        java::mix_hashes(17, [self.version.java_hash_code(), self.is_included.into()])
    }
}

/// The one version that `constraint` stands for, if its lowest and its highest bound are equal, and
/// are both included or both excluded. So even the empty range `(1,1)` stands for `1`.
pub(super) fn exact_version(release: Release, constraint: &Constraint) -> Option<&Version> {
    let ends = constraint
        .ranges()
        .map(|range| Some([RangeEnd::of(&range.lower)?, RangeEnd::of(&range.upper)?]));
    let mut ranges: Vec<_> = ends.collect::<Option<_>>()?;
    let versions = || ranges.iter().flatten().map(|end| end.version);
    if Version::are_in_total_order(versions()) && versions().min() != versions().max() {
        return None;
    }
    // Maven keeps the ranges of a union in a `HashSet`. Its order decides which of several equal
    // bounds is the outermost, as in `[1],[1.0,1)`.
    let capacity = ranges.len() + 1;
    ranges.sort_by_cached_key(|[lower, upper]| {
        java::bucket_of_hash(java::mix_hashes(17, [upper.hash_code(), lower.hash_code()]), capacity)
    });
    let [lower, upper] =
        ranges.into_iter().reduce(|[lower, upper], [next_lower, next_upper]| {
            [
                lower.outer(release, next_lower, Ordering::Less),
                upper.outer(release, next_upper, Ordering::Greater),
            ]
        })?;
    let is_one_version = lower.version.compare_in(release, upper.version).is_eq();
    (is_one_version && lower.is_included == upper.is_included).then_some(lower.version)
}
