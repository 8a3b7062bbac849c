//! The order in which a selection resolves the dependencies, as Gradle's `ModuleSelectors` keeps
//! it.
//!
//! The order matters because a range reuses the first suitable version that was resolved before it.

use std::cmp::Ordering;

use super::dependencies::{Dependencies, Dependency};
use crate::gradle::selector::{Selector, SelectorKind};
use crate::gradle::{Release, Version};

/// Inserts the dependency `new` into `order`, a sorted list of indexes into `dependencies`.
pub(super) fn insert(order: &mut Vec<usize>, dependencies: &Dependencies, new: usize) {
    let place = insertion_point(order, |other| compare(&dependencies[other], &dependencies[new]));
    order.insert(place, new);
}

/// `latest.*` comes first, then exact versions from the newest down, then ranges and prefixes. Ties
/// go to the dependency that prefers the newer exact version.
fn compare(left: &Dependency, right: &Dependency) -> Ordering {
    let group = |dependency: &Dependency| match dependency.declaration.required.kind {
        SelectorKind::Latest { .. } => 0,
        SelectorKind::Any | SelectorKind::Exact(_) => 1,
        SelectorKind::Prefix(_) | SelectorKind::Range { .. } => 2,
    };
    let empty = Version::new(Release::default().behaviours(), "");
    let newest_first = |left: Option<&Selector>, right: Option<&Selector>| {
        let [left, right] = [left, right].map(|s| s.and_then(Selector::exact_version));
        right.unwrap_or(&empty).compare(left.unwrap_or(&empty))
    };
    let (a, b) = (&left.declaration, &right.declaration);
    (group(left).cmp(&group(right)))
        .then_with(|| newest_first(Some(&a.required), Some(&b.required)))
        .then_with(|| newest_first(a.preferred.as_ref(), b.preferred.as_ref()))
}

/// Gradle's binary search for the place of a new dependency, which goes after those it ties with.
///
/// There is one exception: if the search finds a tie at index 0 of a list of two or more, the new
/// dependency goes first. That is why `1.1`, `0.9` and `1.01` select `1.01` and not `1.1`.
fn insertion_point(order: &[usize], compare_with_new: impl Fn(usize) -> Ordering) -> usize {
    let (mut low, mut high) = (0, order.len());
    while low < high {
        let middle = low.midpoint(high - 1);
        match compare_with_new(order[middle]) {
            Ordering::Less => low = middle + 1,
            Ordering::Greater => high = middle,
            Ordering::Equal if middle == 0 && order.len() > 1 => return 0,
            Ordering::Equal => {
                return middle + order[middle..].partition_point(|&d| compare_with_new(d).is_eq());
            }
        }
    }
    low
}
