//! How many cases a run saw.

use std::ops::{AddAssign, Index, IndexMut};

use serde::{Deserialize, Serialize};
use verdiff_corpus::Op;

/// How many cases of one operation a run saw.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Counts {
    /// Cases that were judged.
    pub checked: u64,
    /// The checked cases that diverged or broke a law.
    pub diverged: u64,
    /// Cases that were not judged, because a subject declined them or they were lost with a crash.
    pub skipped: u64,
}

impl AddAssign for Counts {
    fn add_assign(&mut self, other: Self) {
        self.checked += other.checked;
        self.diverged += other.diverged;
        self.skipped += other.skipped;
    }
}

/// [`Counts`] for each operation, indexed by [`Op`].
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tally {
    order: Counts,
    #[serde(rename = "match")]
    membership: Counts,
    resolve: Counts,
}

impl Tally {
    /// The sum over all operations.
    pub fn total(&self) -> Counts {
        let mut total = Counts::default();
        Op::ALL.into_iter().for_each(|op| total += self[op]);
        total
    }
}

impl Index<Op> for Tally {
    type Output = Counts;

    fn index(&self, op: Op) -> &Counts {
        [&self.order, &self.membership, &self.resolve][op as usize]
    }
}

impl IndexMut<Op> for Tally {
    fn index_mut(&mut self, op: Op) -> &mut Counts {
        match op {
            Op::Order => &mut self.order,
            Op::Match => &mut self.membership,
            Op::Resolve => &mut self.resolve,
        }
    }
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        Op::ALL.into_iter().for_each(|op| self[op] += other[op]);
    }
}
