//! An independent implementation of the comparison sequence of TimSort, which is Java's sort.
//!
//! The resolvers of Maven, Gradle, Ivy and coursier sort versions with Java's sort, under orders
//! that are not total. Under such an order, the result depends on which pairs are compared, and in
//! what sequence. So does whether the sort throws: Java's may notice the inconsistency, and Ivy's
//! comparison itself throws on some pairs. To select the same version as the tool, or fail where it
//! fails, the core must make exactly Java's comparisons. Rust's sorts and
//! [`merge_sort_by`](crate::merge_sort_by) make others.
//!
//! TimSort splits the list into sorted *runs*, extends short runs by binary insertion, and merges
//! neighbouring runs. When one run supplies many items in a row, the merge *gallops*: it searches
//! ahead in that run, instead of comparing item by item. The test compares the sequence with that
//! of Java 17.

use std::cmp::Ordering;
use std::ops::Range;

use crate::ToolFailure;

/// A list shorter than this is sorted by insertion alone.
const SHORTEST_MERGED_LIST: usize = 32;
/// How many items in a row one run must supply before galloping is worthwhile.
const MIN_GALLOP: usize = 7;
/// Java's "Comparison method violates its general contract!".
const BROKEN_CONTRACT: ToolFailure = ToolFailure("the sort notices that the order is inconsistent");

type Fallible<T> = Result<T, ToolFailure>;

/// Sorts `items` as Java does, or fails where Java throws.
pub(crate) fn sort_by<T: Copy>(
    items: &mut [T],
    compare: impl Fn(T, T) -> Fallible<Ordering>,
) -> Fallible<()> {
    let mut sorter = Sorter { compare, runs: Vec::new(), min_gallop: MIN_GALLOP };
    let min_run_length = min_run_length(items.len());
    let mut start = 0;
    while start < items.len() {
        let end = start + sorter.make_run(&mut items[start..], min_run_length)?;
        sorter.runs.push(start..end);
        while let Some(first) = next_merge(&sorter.runs) {
            sorter.merge_with_next(items, first)?;
        }
        start = end;
    }
    while let Some(first) = cheaper_merge(&sorter.runs) {
        sorter.merge_with_next(items, first)?;
    }
    Ok(())
}

/// The length to which short runs are extended: the list's length, halved until it is below
/// [`SHORTEST_MERGED_LIST`], and rounded up.
fn min_run_length(length: usize) -> usize {
    let halvings = (0..).find(|count| length >> count < SHORTEST_MERGED_LIST).unwrap_or(0);
    length.div_ceil(1 << halvings)
}

/// The index of the run that must now be merged with the next one, if any. TimSort keeps each run
/// longer than the next, and longer than the next two together.
fn next_merge(runs: &[Range<usize>]) -> Option<usize> {
    let newest = &runs[runs.len().saturating_sub(4)..];
    if newest.windows(3).any(|three| three[0].len() <= three[1].len() + three[2].len()) {
        return cheaper_merge(runs);
    }
    matches!(runs, [.., before, last] if before.len() <= last.len()).then(|| runs.len() - 2)
}

/// Pairs the second-to-last run with the shorter of its neighbours, and returns the index of the
/// first run of that pair.
fn cheaper_merge(runs: &[Range<usize>]) -> Option<usize> {
    match runs {
        [.., first, _, last] if first.len() < last.len() => Some(runs.len() - 3),
        _ => runs.len().checked_sub(2),
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum RunSide {
    Left,
    Right,
}

struct Sorter<F> {
    compare: F,
    runs: Vec<Range<usize>>,
    /// The streak after which a merge starts to gallop. It falls while galloping is worthwhile,
    /// rises when it is not, and carries over to the next merge.
    min_gallop: usize,
}

impl<F> Sorter<F> {
    /// Sorts a run at the start of `items`, and returns its length. That is at least `shortest`,
    /// unless the list ends first.
    fn make_run<T: Copy>(&self, items: &mut [T], shortest: usize) -> Fallible<usize>
    where
        F: Fn(T, T) -> Fallible<Ordering>,
    {
        if items.len() < 2 {
            return Ok(items.len());
        }
        let descends_at =
            |index: usize| Ok((self.compare)(items[index], items[index - 1])?.is_lt());
        let is_descending = descends_at(1)?;
        let mut natural = 2;
        while natural < items.len() && descends_at(natural)? == is_descending {
            natural += 1;
        }
        if is_descending {
            items[..natural].reverse();
        }
        let length = natural.max(shortest.min(items.len()));
        for next in natural..length {
            let follows = |index: usize| Ok((self.compare)(items[next], items[index])?.is_ge());
            let place = bisect(0..next, follows)?;
            items[place..=next].rotate_right(1);
        }
        Ok(length)
    }

    /// How many items of `run`, which is on `side`, come before `item` of the other run.
    fn count_before<T: Copy>(
        &self,
        item: T,
        run: &[T],
        side: RunSide,
        from_start: bool,
    ) -> Fallible<usize>
    where
        F: Fn(T, T) -> Fallible<Ordering>,
    {
        gallop(run.len(), from_start, |index| {
            let ordering = (self.compare)(item, run[index])?;
            Ok(ordering.is_gt() || (ordering.is_eq() && side == RunSide::Left))
        })
    }

    fn merge_with_next<T: Copy>(&mut self, items: &mut [T], first: usize) -> Fallible<()>
    where
        F: Fn(T, T) -> Fallible<Ordering>,
    {
        let right = self.runs.remove(first + 1);
        let left = self.runs[first].start..right.start;
        self.runs[first].end = right.end;

        // The first items of the left run and the last ones of the right run may be in place
        // already.
        let middle = right.start;
        let start =
            left.start + self.count_before(items[middle], &items[left], RunSide::Left, true)?;
        if start == middle {
            return Ok(());
        }
        let end =
            middle + self.count_before(items[middle - 1], &items[right], RunSide::Right, false)?;
        if end > middle {
            let mut merge = RunMerge::new(&items[start..middle], &items[middle..end]);
            self.interleave(&mut merge)?;
            let merged = merge.finish()?;
            items[start..end].copy_from_slice(&merged);
        }
        Ok(())
    }

    /// Takes items from the two runs until the rest needs no more comparisons.
    fn interleave<T: Copy>(&mut self, merge: &mut RunMerge<T>) -> Fallible<()>
    where
        F: Fn(T, T) -> Fallible<Ordering>,
    {
        merge.take(merge.long_side(), 1);
        let (mut leader, mut streak) = (RunSide::Left, 0);
        while !merge.is_decided() {
            if streak < self.min_gallop.max(1) {
                let ordering =
                    (self.compare)(merge.next(RunSide::Right), merge.next(RunSide::Left))?;
                let side =
                    if ordering.is_lt() == merge.forwards { RunSide::Right } else { RunSide::Left };
                merge.take(side, 1);
                (leader, streak) = (side, if side == leader { streak + 1 } else { 1 });
            } else {
                self.merge_galloping(merge)?;
                streak = 0;
            }
        }
        self.min_gallop = self.min_gallop.max(1);
        Ok(())
    }

    /// Gallops through the two runs in turn, for as long as that takes many items at a time.
    fn merge_galloping<T: Copy>(&mut self, merge: &mut RunMerge<T>) -> Fallible<()>
    where
        F: Fn(T, T) -> Fallible<Ordering>,
    {
        let mut longest = MIN_GALLOP;
        while longest >= MIN_GALLOP {
            longest = 0;
            for (side, other) in [(RunSide::Left, RunSide::Right), (RunSide::Right, RunSide::Left)]
            {
                let run = merge.runs[side as usize];
                let before = self.count_before(merge.next(other), run, side, merge.forwards)?;
                let stretch = if merge.forwards { before } else { run.len() - before };
                for (side, count) in [(side, stretch), (other, 1)] {
                    merge.take(side, count);
                    if merge.is_decided() {
                        return Ok(());
                    }
                }
                longest = longest.max(stretch);
            }
            self.min_gallop = self.min_gallop.saturating_sub(1);
        }
        self.min_gallop += 2;
        Ok(())
    }
}

/// Two runs that are being merged, from the front if the left one is no longer than the right, and
/// otherwise from the back.
struct RunMerge<'a, T> {
    runs: [&'a [T]; 2],
    forwards: bool,
    taken: Vec<T>,
}

impl<'a, T: Copy> RunMerge<'a, T> {
    fn new(left: &'a [T], right: &'a [T]) -> Self {
        let taken = Vec::with_capacity(left.len() + right.len());
        Self { runs: [left, right], forwards: left.len() <= right.len(), taken }
    }

    fn short_side(&self) -> RunSide {
        if self.forwards { RunSide::Left } else { RunSide::Right }
    }

    fn long_side(&self) -> RunSide {
        if self.forwards { RunSide::Right } else { RunSide::Left }
    }

    fn remaining(&self, side: RunSide) -> usize {
        self.runs[side as usize].len()
    }

    fn next(&self, side: RunSide) -> T {
        self.runs[side as usize][if self.forwards { 0 } else { self.remaining(side) - 1 }]
    }

    fn take(&mut self, side: RunSide, count: usize) {
        let run = &mut self.runs[side as usize];
        if self.forwards {
            self.taken.extend(&run[..count]);
            *run = &run[count..];
        } else {
            self.taken.extend(run.iter().rev().take(count));
            *run = &run[..run.len() - count];
        }
    }

    /// Whether the rest needs no comparisons. The item that is taken last is known to be from the
    /// short run, so one item may remain there.
    fn is_decided(&self) -> bool {
        self.remaining(self.short_side()) <= 1 || self.remaining(self.long_side()) == 0
    }

    /// Returns the merged items. The short run can be empty here only if the order is inconsistent.
    fn finish(mut self) -> Fallible<Vec<T>> {
        if self.remaining(self.short_side()) == 0 {
            return Err(BROKEN_CONTRACT);
        }
        for side in [self.long_side(), self.short_side()] {
            self.take(side, self.remaining(side));
        }
        if !self.forwards {
            self.taken.reverse();
        }
        Ok(self.taken)
    }
}

/// Binary search for the first index of `range` at which `holds` is false.
fn bisect(mut range: Range<usize>, holds: impl Fn(usize) -> Fallible<bool>) -> Fallible<usize> {
    while !range.is_empty() {
        let middle = range.start.midpoint(range.end);
        range = if holds(middle)? { middle + 1..range.end } else { range.start..middle };
    }
    Ok(range.start)
}

/// As [`bisect`], after probing at distances 0, 1, 3, 7 and so on from one end.
fn gallop(
    length: usize,
    from_start: bool,
    holds: impl Fn(usize) -> Fallible<bool>,
) -> Fallible<usize> {
    let mut open = 0..length;
    let mut distance = 0;
    while distance < length {
        let index = if from_start { distance } else { length - 1 - distance };
        let held = holds(index)?;
        open = if held { index + 1..open.end } else { open.start..index };
        if held != from_start {
            break;
        }
        distance = 2 * distance + 1;
    }
    bisect(open, holds)
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    /// Each expected hash is that of the pairs that Java 17 compared, in sequence, on the same
    /// list. Numbers within `noise` of each other compare inconsistently, and -1 makes the order
    /// total.
    #[test]
    fn compares_the_pairs_that_java_compares() {
        for (length, spread, noise, expected_hash, finishes) in [
            (0, 53, 0, 0x00000000, true),
            (31, 53, 200, 0x086d6642, true),
            (32, 53, 200, 0x5455bd19, true),
            (1190, 1, -1, 0x490f47d2, true),
            (1126, 1009, -1, 0xdbed0a9e, true),
            (1178, 7, 2, 0x16127342, true),
            (1337, 7, 2, 0x141e0b00, true),
            (1452, 53, 9, 0xffe68ef7, true),
            (1131, 1, 9, 0x13f77217, true),
            (527, 53, 200, 0x2a77976b, false),
            (1000, 53, 9, 0xcbbb38ec, false),
        ] {
            let mut items: Vec<i32> =
                (0..length).map(|n| n % 97 * 3 + (n * n * 31 + n) % spread).collect();
            let hash = Cell::new(0_u32);
            let result = sort_by(&mut items, |a, b| {
                let mix = |hash: u32, item| hash.wrapping_mul(31).wrapping_add_signed(item);
                hash.set([a, b].into_iter().fold(hash.get(), mix));
                Ok(if (a - b).abs() <= noise { (a % 3).cmp(&(b % 2)) } else { a.cmp(&b) })
            });
            let answer = (hash.get(), result.is_ok());
            assert_eq!(answer, (expected_hash, finishes), "{length} {spread} {noise}");
            assert!(noise >= 0 || items.is_sorted());
        }
    }
}
