//! Which of thousands of faulty cases are worth shrinking, and for how long.

use std::time::Duration;

use foldhash::HashMap;
use verdiff_corpus::{Class, Op};

use super::needs::{Mark, Needs, Symptom};
use crate::context::Context;
use crate::explore::buckets::{Bucket, Buckets};
use crate::{Budget, Plan};

/// A bucket, as its smallest case stands before shrinking.
pub(crate) struct Lead {
    pub bucket: Bucket,
    pub needs: Needs,
    pub class: Class,
}

/// For each operation, the smallest first.
pub(crate) fn leads(buckets: Buckets, context: &Context) -> [Vec<Lead>; Op::ALL.len()] {
    let mut ranked: Vec<_> = buckets.by_signature.iter().collect();
    ranked.sort_by_cached_key(|(signature, bucket)| (bucket.rank(), *signature));
    let signatures: Vec<_> = ranked.into_iter().map(|(signature, _)| *signature).collect();

    let (mut by_signature, mut leads) = (buckets.by_signature, Op::ALL.map(|_| Vec::new()));
    for (signature, bucket) in signatures.iter().filter_map(|it| by_signature.remove_entry(it)) {
        let (op, needs) =
            (bucket.case.op(), Needs::of(&bucket.case, &bucket.mismatch, context, &[]));
        leads[op as usize].push(Lead { bucket, needs, class: signature.class });
    }
    leads
}

/// How well the causes found so far account for a lead.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Standing {
    /// It has none of them.
    Unexplained,
    /// It has one, and something rarer besides.
    Doubtful,
    /// One covers it, which can still be chance.
    Explained,
}

/// One pass over the leads of an operation, from the smallest up.
pub(crate) struct Round {
    /// For each [`Standing`], how often a symptom is tried with each mark.
    tries: [usize; 3],
    /// How many questions it may put. Unlike a clock, this repeats exactly.
    questions: usize,
    /// In a timed run, the share of the search's time that it may add, and the least time.
    time: (f64, Duration),
}

pub(crate) const ROUNDS: [Round; 2] = [
    Round { tries: [1, 0, 0], questions: 20_000, time: (0.3, Duration::from_millis(1500)) },
    Round { tries: [2, 1, 0], questions: 5000, time: (0.1, Duration::from_millis(500)) },
];

/// A quick replay shrinks for this fraction of the usual budget.
const QUICK_SHARE: usize = 5;

impl Round {
    /// For each operation.
    pub fn questions(&self, plan: &Plan) -> usize {
        self.questions / if plan.is_quick { QUICK_SHARE } else { 1 }
    }

    /// For all operations together.
    pub fn time(&self, budget: &Budget) -> Duration {
        let (share, least) = self.time;
        match budget {
            Budget::Time(time) => time.mul_f64(share).max(least),
            _ => Duration::MAX,
        }
    }
}

/// How often each symptom has been shrunk, alone and with each mark.
#[derive(Default)]
pub(crate) struct Tries(HashMap<(Symptom, Standing), HashMap<Option<Mark>, usize>>);

impl Tries {
    /// Whether `round` has tried too few leads like this one. If so, it counts as tried.
    pub fn admit(&mut self, lead: &Needs, standing: Standing, round: &Round) -> bool {
        let most = round.tries[standing as usize];
        if most == 0 {
            return false;
        }
        let tries = self.0.entry((lead.symptom.clone(), standing)).or_default();
        let marks = || lead.marks.iter().cloned().map(Some).chain([None]);
        let is_novel = marks().any(|mark| tries.get(&mark).is_none_or(|tries| *tries < most));
        if is_novel {
            marks().for_each(|mark| *tries.entry(mark).or_default() += 1);
        }
        is_novel
    }
}
