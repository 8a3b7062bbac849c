//! The settings of a run: how long to search, on which inputs, and what is known already.

use std::sync::Arc;
use std::time::Duration;

use verdiff_corpus::{Limits, Op, Question};
use verdiff_oracles::pinned::Pinned;
use verdiff_reports::Shard;

use crate::EarlierFinding;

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
    /// The seed of the generators.
    pub seed: u64,
    /// When to stop.
    pub budget: Budget,
    /// The operations to ask for, as far as the subjects offer them.
    pub ops: Vec<Op>,
    /// The inputs that may be used.
    pub limits: Limits,
    /// Whether a replay sends only the [test vectors](verdiff_oracles::vectors).
    pub is_quick: bool,
    /// How many copies of a program answer at once.
    pub jobs: usize,
    /// The part of the work to do.
    pub shard: Shard,
    /// Findings that are known already.
    pub earlier_findings: Vec<EarlierFinding>,
    /// The subject's pinned answers to a recording. If there are any, a replay passes or fails case
    /// by case against them, and not by its findings.
    pub pinned: Vec<Arc<Pinned>>,
    /// Whether a replay's answers and findings will be pinned. It must then send every case,
    /// however many restarts that takes.
    pub is_for_pinning: bool,
    /// Whether a replay's report is stored, and so may serve as a baseline.
    pub is_stored: bool,
    /// Whether failing cases are minimized.
    pub minimizes: bool,
}

impl Plan {
    /// A plan for every operation and input, in one shard, with no earlier findings.
    pub fn new(seed: u64, budget: Budget) -> Self {
        Self {
            seed,
            budget,
            ops: Op::ALL.into(),
            limits: Limits::NONE,
            is_quick: false,
            jobs: 1,
            shard: Shard::WHOLE,
            earlier_findings: Vec::new(),
            pinned: Vec::new(),
            is_for_pinning: false,
            is_stored: false,
            minimizes: true,
        }
    }
}
