//! Sends single cases to the subjects and caches the results. Minimizing and explaining use it.

use foldhash::{HashMap, HashSet};
use verdiff_core::Law;
use verdiff_corpus::{Op, Question};
use verdiff_oracles::Error;

use crate::Plan;
use crate::context::Context;
use crate::explore::judge::Judge;
use crate::mismatch::{Mismatch, MismatchKind};

/// A resolution counts as this many questions, since a real resolver takes 10 to 50 ms over it.
const QUESTIONS_PER_RESOLUTION: usize = 5;
/// How many cases a program is sent ahead of its first reply.
const BATCH: usize = 32;

/// Tells whether a case fails, and counts the questions that this has cost.
pub(crate) struct Prober<'a> {
    pub judge: &'a mut dyn Judge,
    pub context: &'a Context,
    pub plan: &'a Plan,
    /// The error that ended the run early. Once it is set, nothing more is sent to the subjects.
    pub cut_short: Option<Error>,
    /// The cost so far: 1 for each question sent, and [`QUESTIONS_PER_RESOLUTION`] for a
    /// resolution.
    pub cost: usize,
    /// How many questions ended in a mishap, each of which costs a restart.
    pub mishaps: usize,
    focus: Option<Law>,
    /// The results so far, for each focus. Minimizing the cases of one fault tries the same smaller
    /// cases again and again.
    cache: HashMap<Option<Law>, HashMap<Question, Option<Mismatch>>>,
}

impl<'a> Prober<'a> {
    pub fn new(judge: &'a mut dyn Judge, context: &'a Context, plan: &'a Plan) -> Self {
        let cache = HashMap::default();
        Self { judge, context, plan, cut_short: None, cost: 0, mishaps: 0, focus: None, cache }
    }

    /// Whether the plan includes `op`, and the subjects offer it.
    pub fn may_send(&self, op: Op) -> bool {
        self.plan.ops.contains(&op) && self.judge.supports(op)
    }

    /// From now on, reports only violations of `law`. `None` lifts that limit.
    pub fn focus(&mut self, law: Option<Law>) {
        self.focus = law;
        self.judge.focus(law);
    }

    /// Sends `case` again, bypassing the cache. Returns its mismatch if the subjects still give
    /// these `answers`.
    pub fn repeat(
        &mut self,
        case: &Question,
        law: Option<Law>,
        answers: &[String],
    ) -> Option<Mismatch> {
        self.focus(law);
        self.post(case);
        self.receive(case).filter(|again| again.answers == answers)
    }

    /// How `case` fails, if it does. A case outside the run's limits is not sent, and counts as
    /// passing.
    pub fn mismatch(&mut self, case: &Question) -> Option<Mismatch> {
        if let Some(cached) = self.cached(case) {
            return cached.clone();
        }
        if !self.context.inputs.allows(case) {
            return None;
        }
        self.post(case);
        self.receive(case)
    }

    /// [`mismatch`](Self::mismatch) for each of `cases`. They are sent in batches, so that there is
    /// no wait for each reply.
    pub fn mismatches(&mut self, cases: &[Question]) -> Vec<Option<Mismatch>> {
        let mut distinct = HashSet::default();
        let unknown = cases.iter().filter(|case| self.cached(case).is_none());
        let allowed = unknown.filter(|case| self.context.inputs.allows(case));
        let wanted: Vec<_> = allowed.filter(|case| distinct.insert(*case)).collect();
        for batch in wanted.chunks(BATCH) {
            batch.iter().for_each(|case| self.post(case));
            batch.iter().for_each(|case| drop(self.receive(case)));
        }
        cases.iter().map(|case| self.cached(case).cloned().flatten()).collect()
    }

    fn cached(&self, case: &Question) -> Option<&Option<Mismatch>> {
        self.cache.get(&self.focus)?.get(case)
    }

    fn post(&mut self, case: &Question) {
        if self.cut_short.is_none() && case.cases() > 0 {
            self.judge.post(case);
        }
    }

    fn receive(&mut self, case: &Question) -> Option<Mismatch> {
        if self.cut_short.is_some() || case.cases() == 0 {
            return None;
        }
        self.cost += if case.op() == Op::Resolve { QUESTIONS_PER_RESOLUTION } else { 1 };
        let found = self.judge.mismatch(case).unwrap_or_else(|error| {
            self.cut_short = Some(error);
            None
        });
        let is_mishap = |it: &Mismatch| matches!(it.kind, MismatchKind::Mishap { .. });
        self.mishaps += usize::from(found.as_ref().is_some_and(is_mishap));
        self.cache.entry(self.focus).or_default().insert(case.clone(), found.clone());
        found
    }
}
