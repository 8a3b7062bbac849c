//! Which of thousands of failing cases are looked into, in which order, and for how long.

use std::cell::OnceCell;
use std::time::{Duration, Instant};

use foldhash::HashSet;
use verdiff_corpus::{Class, Op};

use super::profile::CaseProfile;
use crate::context::Context;
use crate::explore::buckets::{Bucket, Buckets};
use crate::explore::signature::Signature;
use crate::minimize::features::Feature;
use crate::minimize::symptom::Symptom;
use crate::mismatch::FailingCase;
use crate::{Budget, Plan};

/// How many questions may go into explaining one operation. Unlike a clock, this repeats exactly.
const QUESTIONS_PER_OP: usize = 15_000;
/// A quick replay has this fraction of them.
const QUICK_DIVISOR: usize = 4;
/// In a timed run: the share of the search's time that explaining may add, and the least time.
const TIME: (f64, Duration) = (0.5, Duration::from_secs(3));
/// After Ctrl-C.
const TIME_AFTER_INTERRUPT: Duration = Duration::from_secs(1);
/// After this many cases in a row that lead to no new cause, the rest are not expected to.
const MOST_WITHOUT_NEW_CAUSE: usize = 12;

/// The smallest case of a bucket.
pub(super) struct Representative {
    pub failing: FailingCase,
    /// How many cases it stands for.
    pub count: u64,
    pub class: Class,
    /// The index of the plan's earlier_finding that it is.
    pub earlier_finding: Option<usize>,
    profile: OnceCell<CaseProfile>,
    /// For a refusal, the refused text with a plain partner.
    pub isolated: OnceCell<Option<Box<Representative>>>,
}

impl Representative {
    pub fn new(
        failing: FailingCase,
        count: u64,
        class: Class,
        earlier_finding: Option<usize>,
    ) -> Self {
        Self {
            failing,
            count,
            class,
            earlier_finding,
            profile: OnceCell::new(),
            isolated: OnceCell::new(),
        }
    }

    pub fn profile(&self, context: &Context) -> &CaseProfile {
        self.profile.get_or_init(|| CaseProfile::of(&self.failing, context))
    }

    /// As much of it as may matter to its fault.
    pub fn isolated_or_self(&self) -> &Self {
        self.isolated.get().and_then(Option::as_deref).unwrap_or(self)
    }

    pub fn size(&self) -> usize {
        self.failing.case.texts().map(str::len).sum()
    }
}

/// By operation, realistic before odd, and then the smallest first.
pub(super) fn representatives(buckets: Buckets) -> Vec<Representative> {
    let mut all: Vec<_> = buckets.by_signature.into_iter().collect();
    all.sort_unstable_by(|(one, a), (other, b)| {
        let key = |it: &Signature| (it.op, it.class == Class::Odd);
        key(one).cmp(&key(other)).then_with(|| a.rank().cmp(&b.rank())).then(one.cmp(other))
    });
    let representative =
        |(signature, Bucket { case, mismatch, count, .. }): (Signature, Bucket)| {
            Representative::new(FailingCase { case, mismatch }, count, signature.class, None)
        };
    all.into_iter().map(representative).collect()
}

/// What may still go into the leads of one operation.
pub(super) struct TriageBudget {
    last_question: usize,
    deadline: Option<Instant>,
    without_new_cause: usize,
    /// Each symptom that has been looked into, alone and with each feature.
    tried: HashSet<(Symptom, Option<Feature>)>,
    tried_for: HashSet<(usize, Symptom)>,
}

impl TriageBudget {
    /// `asked` is the number of questions so far.
    pub fn new(plan: &Plan, questions_sent: usize, is_interrupted: bool) -> Self {
        let time = match plan.budget {
            _ if is_interrupted => Some(TIME_AFTER_INTERRUPT),
            Budget::Time(time) => Some(time.mul_f64(TIME.0).max(TIME.1)),
            _ => None,
        };
        let operations = plan.ops.len().clamp(1, Op::ALL.len()) as u32;
        Self {
            last_question: questions_sent
                + QUESTIONS_PER_OP / if plan.is_quick { QUICK_DIVISOR } else { 1 },
            deadline: time.map(|time| Instant::now() + time / operations),
            without_new_cause: 0,
            tried: HashSet::default(),
            tried_for: HashSet::default(),
        }
    }

    pub fn is_used_up(&self, questions_sent: usize) -> bool {
        questions_sent >= self.last_question || self.deadline.is_some_and(|it| Instant::now() >= it)
    }

    pub fn has_stalled(&self) -> bool {
        self.without_new_cause >= MOST_WITHOUT_NEW_CAUSE
    }

    pub fn record_outcome(&mut self, has_new_cause: bool) {
        self.without_new_cause = if has_new_cause { 0 } else { self.without_new_cause + 1 };
    }

    /// Whether a case has a symptom or a feature that none before it had. It then counts as tried.
    pub fn is_novel(&mut self, case: &CaseProfile) -> bool {
        let symptom = unmirrored(&case.symptom);
        let features = case.features.iter().cloned().map(Some).chain([None]);
        features.filter(|feature| self.tried.insert((symptom.clone(), feature.clone()))).count() > 0
    }

    /// Whether a case is the first of `cause` with its symptom. It then counts as tried.
    pub fn is_novel_for(&mut self, cause: usize, case: &CaseProfile) -> bool {
        self.tried_for.insert((cause, unmirrored(&case.symptom)))
    }
}

fn unmirrored(symptom: &Symptom) -> Symptom {
    let mut symptom = symptom.clone();
    // `1 < 2` and `2 > 1` are one symptom.
    if symptom.answers.iter().find(|it| *it != "=").is_some_and(|it| it == ">") {
        symptom
            .answers
            .iter_mut()
            .for_each(|it| *it = it.replace('>', "!").replace('<', ">").replace('!', "<"));
    }
    symptom
}
