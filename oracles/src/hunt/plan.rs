//! How much to search, and where.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;
use std::time::Duration;

use verdiff_corpus::{Limits, Op, Question};

use super::Precedent;
use crate::pinned::Pinned;

/// When a search ends.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Budget {
    /// After this long, shared evenly among the operations.
    Time(Duration),
    /// After at least this many answers. The same seed then gives the same findings.
    Cases(u64),
    /// After these questions, with nothing generated.
    Questions(Vec<Question>),
}

/// The settings of a run.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Plan {
    /// Where the generators start.
    pub seed: u64,
    /// When to stop.
    pub budget: Budget,
    /// The operations to ask for, as far as the subjects offer them.
    pub ops: Vec<Op>,
    /// The inputs that may be used.
    pub limits: Limits,
    /// Whether a replay is of the [test vectors](crate::vectors) alone.
    pub is_quick: bool,
    /// How many copies of a program answer at once.
    pub jobs: usize,
    /// The part of the work to do.
    pub shard: Shard,
    /// Findings that are known already.
    pub precedents: Vec<Precedent>,
    /// The subject's earlier answers to a recording. With any, a replay's verdict is exact.
    pub pinned: Vec<Arc<Pinned>>,
    /// Whether a replay's answers and findings are to be accepted, and so must be complete.
    pub is_for_pinning: bool,
    /// Whether a replay's report is stored, and so may serve as a baseline.
    pub is_stored: bool,
    /// Whether faulty cases are shrunk.
    pub shrinks: bool,
}

impl Plan {
    /// Every operation, the whole work, and nothing known.
    pub fn new(seed: u64, budget: Budget) -> Self {
        Self {
            seed,
            budget,
            ops: Op::ALL.into(),
            limits: Limits::NONE,
            is_quick: false,
            jobs: 1,
            shard: Shard::WHOLE,
            precedents: Vec::new(),
            pinned: Vec::new(),
            is_for_pinning: false,
            is_stored: false,
            shrinks: true,
        }
    }
}

/// One of several parts of a run, written `2/5` and counted from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Shard {
    number: u32,
    count: u32,
}

impl Shard {
    /// All the work.
    pub const WHOLE: Self = Self { number: 1, count: 1 };

    /// Which part it is, from 1.
    pub fn number(self) -> u32 {
        self.number
    }

    /// How many parts there are.
    pub fn count(self) -> u32 {
        self.count
    }

    /// Whether the job at `index`, from 0, belongs to this part.
    pub fn has(self, index: u64) -> bool {
        index % u64::from(self.count) + 1 == u64::from(self.number)
    }

    /// The index of this part's `nth` job.
    pub(super) fn job(self, nth: u64) -> u64 {
        nth * u64::from(self.count) + u64::from(self.number - 1)
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(written: &str) -> Result<Self, Self::Err> {
        let parse =
            |(number, count): (&str, &str)| Some((number.parse().ok()?, count.parse().ok()?));
        match written.split_once('/').and_then(parse) {
            Some((number, count)) if (1..=count).contains(&number) => Ok(Self { number, count }),
            _ => Err("a shard is I/N with I from 1 to N, such as 2/4"),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.number, self.count)
    }
}
