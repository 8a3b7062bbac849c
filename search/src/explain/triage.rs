//! Orders the failing cases, and limits how much is spent on diagnosing them. There can be
//! thousands, and only a few can be minimized.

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

/// How many questions may be spent on explaining one operation. Unlike a time limit, a count gives
/// the same result in every run.
const QUESTIONS_PER_OP: usize = 15_000;
/// A quick replay divides that number by this.
const QUICK_DIVISOR: usize = 4;
/// How long explaining may take in a timed run: this share of the search's time, but at least this
/// long.
const TIME: (f64, Duration) = (0.5, Duration::from_secs(3));
/// How long explaining may take after Ctrl-C.
const TIME_AFTER_INTERRUPT: Duration = Duration::from_secs(1);
/// The last pass stops after this many cases in a row have led to no new cause.
const MOST_WITHOUT_NEW_CAUSE: usize = 12;

/// A failing case that stands for others: the smallest of a bucket, or an earlier finding's
/// witness.
pub(super) struct Representative {
    pub failing: FailingCase,
    /// How many cases it stands for.
    pub count: u64,
    pub class: Class,
    /// If it is the witness of an earlier finding, the index of that in the plan.
    pub earlier_finding: Option<usize>,
    profile: OnceCell<CaseProfile>,
    /// For a refusal, the same case with a plain version in place of the text that is not to blame.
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

    /// The isolated refusal if there is one, and otherwise the case itself.
    pub fn isolated_or_self(&self) -> &Self {
        self.isolated.get().and_then(Option::as_deref).unwrap_or(self)
    }

    pub fn size(&self) -> usize {
        self.failing.case.texts().map(str::len).sum()
    }
}

/// The representative of each bucket: by operation, then with odd inputs last, then the smallest
/// first.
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

/// The questions and time that are left for one operation, and what has been tried in it.
pub(super) struct TriageBudget {
    last_question: usize,
    deadline: Option<Instant>,
    without_new_cause: usize,
    /// Each symptom that has been tried, by itself and paired with each feature of its case.
    tried: HashSet<(Symptom, Option<Feature>)>,
    /// Each symptom that has been tried for a cause, with the index of the cause.
    tried_for: HashSet<(usize, Symptom)>,
}

impl TriageBudget {
    /// `questions_sent` is how many the run has sent so far.
    pub fn new(plan: &Plan, cost: usize, is_interrupted: bool) -> Self {
        let time = match plan.budget {
            _ if is_interrupted => Some(TIME_AFTER_INTERRUPT),
            Budget::Time(time) => Some(time.mul_f64(TIME.0).max(TIME.1)),
            _ => None,
        };
        let operations = plan.ops.len().clamp(1, Op::ALL.len()) as u32;
        Self {
            last_question: cost + QUESTIONS_PER_OP / if plan.is_quick { QUICK_DIVISOR } else { 1 },
            deadline: time.map(|time| Instant::now() + time / operations),
            without_new_cause: 0,
            tried: HashSet::default(),
            tried_for: HashSet::default(),
        }
    }

    pub fn is_used_up(&self, cost: usize) -> bool {
        cost >= self.last_question || self.deadline.is_some_and(|it| Instant::now() >= it)
    }

    pub fn has_stalled(&self) -> bool {
        self.without_new_cause >= MOST_WITHOUT_NEW_CAUSE
    }

    pub fn record_outcome(&mut self, has_new_cause: bool) {
        self.without_new_cause = if has_new_cause { 0 } else { self.without_new_cause + 1 };
    }

    /// Whether the symptom of `case` is untried, by itself or with one of its features. Marks them
    /// all as tried.
    pub fn is_novel(&mut self, case: &CaseProfile) -> bool {
        let symptom = unmirrored(&case.symptom);
        let features = case.features.iter().cloned().map(Some).chain([None]);
        features.filter(|feature| self.tried.insert((symptom.clone(), feature.clone()))).count() > 0
    }

    /// Whether the symptom of `case` is untried for `cause`. Marks it as tried.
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
