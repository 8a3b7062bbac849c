//! A sort that is safe to use with an order that is not total.

use std::cmp::Ordering;

/// The length of a run that is sorted on its own. Its versions should fit a processor's cache.
const RUN: usize = 4096;

/// A stable merge sort that never panics, whatever `compare` answers.
///
/// The standard library's sorts may panic when `compare` is not a total order, and several real
/// version orders are not. Here the result is then still a permutation, and always the same one.
///
/// Items are cloned as they are merged, so a long list sorts faster as a list of references.
///
/// ```
/// use verdiff_core::{maven, merge_sort_by};
///
/// let mut versions: Vec<maven::Version> = vec!["1.0".parse()?, "1.0-RC1".parse()?];
/// merge_sort_by(&mut versions, maven::Version::compare);
/// assert_eq!(versions[0].as_str(), "1.0-RC1");
/// # Ok::<(), verdiff_core::ParseError>(())
/// ```
pub fn merge_sort_by<T: Clone>(items: &mut [T], mut compare: impl FnMut(&T, &T) -> Ordering) {
    let mut first_half = Vec::with_capacity(items.len().min(RUN) / 2);
    items.chunks_mut(RUN).for_each(|run| sort_halves(run, &mut first_half, &mut compare));
    if items.len() > RUN {
        merge_runs(items, &mut compare);
    }
}

/// Merges all runs in one tournament, so that an item is fetched from memory once and not once for
/// each level of merging.
fn merge_runs<T: Clone>(items: &mut [T], compare: &mut impl FnMut(&T, &T) -> Ordering) {
    let source = items.to_vec();
    let mut runs: Vec<&[T]> = source.chunks(RUN).collect();
    let leaves = runs.len().next_power_of_two();
    runs.resize(leaves, &[]);
    // Each node names the run with the lowest head among the leaves below it. The root is node 1.
    let mut winners: Vec<usize> = (0..leaves).chain(0..leaves).collect();
    let mut play = |node: usize, winners: &mut [usize], runs: &[&[T]]| {
        let (left, right) = (winners[2 * node], winners[2 * node + 1]);
        winners[node] = match (runs[left], runs[right]) {
            ([], _) => right,
            ([first, ..], [second, ..]) if compare(first, second).is_gt() => right,
            _ => left,
        };
    };
    (1..leaves).rev().for_each(|node| play(node, &mut winners, &runs));
    for slot in items {
        let run = winners[1];
        (*slot, runs[run]) = (runs[run][0].clone(), &runs[run][1..]);
        (1..=leaves.ilog2()).for_each(|level| play((leaves + run) >> level, &mut winners, &runs));
    }
}

fn sort_halves<T: Clone>(
    items: &mut [T],
    first_half: &mut Vec<T>,
    compare: &mut impl FnMut(&T, &T) -> Ordering,
) {
    if items.len() < 2 {
        return;
    }
    let middle = items.len() / 2;
    sort_halves(&mut items[..middle], first_half, compare);
    sort_halves(&mut items[middle..], first_half, compare);
    if compare(&items[middle - 1], &items[middle]).is_le() {
        return;
    }
    first_half.clear();
    first_half.extend_from_slice(&items[..middle]);
    let (mut left, mut right) = (0, middle);
    while left < middle && right < items.len() {
        let take_right = compare(&first_half[left], &items[right]).is_gt();
        items[left + right - middle] =
            if take_right { &items[right] } else { &first_half[left] }.clone();
        right += usize::from(take_right);
        left += usize::from(!take_right);
    }
    items[left + right - middle..right].clone_from_slice(&first_half[left..]);
}

#[cfg(test)]
mod tests {
    use super::*;

    const LENGTHS: [usize; 6] = [0, 1, 200, RUN, RUN + 1, 4 * RUN + 7];

    #[test]
    fn keeps_ties_in_their_order() {
        for length in LENGTHS {
            let mut items: Vec<usize> = (0..length).map(|n| n * 7919 % 10_007).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|n| n / 100);
            merge_sort_by(&mut items, |a, b| (a / 100).cmp(&(b / 100)));
            assert_eq!(items, expected);
        }
    }

    #[test]
    fn loses_nothing_under_a_cyclic_order() {
        for length in LENGTHS {
            let mut items: Vec<usize> = (0..length).collect();
            merge_sort_by(&mut items, |a, b| ((a + 4 - b % 3) % 3).cmp(&1));
            items.sort_unstable();
            assert_eq!(items, (0..length).collect::<Vec<_>>());
        }
    }
}
