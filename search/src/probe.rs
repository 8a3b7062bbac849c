//! Puts single cases to the subjects, for the stages that follow a search.

use foldhash::{HashMap, HashSet};
use verdiff_core::Law;
use verdiff_corpus::{Op, Question};
use verdiff_oracles::Error;

use crate::Plan;
use crate::context::Context;
use crate::explore::judge::Judge;
use crate::mismatch::{Mismatch, MismatchKind};

/// What one resolution counts for, since a real resolver takes 10 to 50 ms over it.
const QUESTIONS_PER_RESOLUTION: usize = 5;
/// How many cases a program is sent ahead of its first reply.
const BATCH: usize = 32;

pub(crate) struct Prober<'a> {
    pub judge: &'a mut dyn Judge,
    pub context: &'a Context,
    pub plan: &'a Plan,
    /// Once this is set, the subjects are asked nothing more.
    pub cut_short: Option<Error>,
    /// How many questions the subjects have been put.
    pub questions_sent: usize,
    /// How many of those ended in a crash or a hang, each of which costs a restart.
    pub mishaps: usize,
    focus: Option<Law>,
    /// The cases of one fault are minimized along the same few paths.
    cache: HashMap<Option<Law>, HashMap<Question, Option<Mismatch>>>,
}

impl<'a> Prober<'a> {
    pub fn new(judge: &'a mut dyn Judge, context: &'a Context, plan: &'a Plan) -> Self {
        let cache = HashMap::default();
        Self {
            judge,
            context,
            plan,
            cut_short: None,
            questions_sent: 0,
            mishaps: 0,
            focus: None,
            cache,
        }
    }

    pub fn may_send(&self, op: Op) -> bool {
        self.plan.ops.contains(&op) && self.judge.offers(op)
    }

    /// Narrows the mismatches that follow to one law, or to none.
    pub fn focus(&mut self, law: Option<Law>) {
        self.focus = law;
        self.judge.focus(law);
    }

    /// The mismatch in `case`, if the subjects give these `answers` once more.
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

    /// The mismatch in `case`. One outside the run's limits is not put, and has none.
    pub fn mismatch(&mut self, case: &Question) -> Option<Mismatch> {
        if let Some(known) = self.known(case) {
            return known.clone();
        }
        if !self.context.inputs.has(case) {
            return None;
        }
        self.post(case);
        self.receive(case)
    }

    /// Puts `cases` in batches, so that [`mismatch`](Self::mismatch) need not wait for each.
    pub fn prefetch(&mut self, cases: &[Question]) {
        let mut distinct = HashSet::default();
        let unknown = cases.iter().filter(|case| self.known(case).is_none());
        let wanted: Vec<_> = unknown.filter(|case| distinct.insert(*case)).collect();
        for batch in wanted.chunks(BATCH) {
            batch.iter().for_each(|case| self.post(case));
            batch.iter().for_each(|case| drop(self.receive(case)));
        }
    }

    fn known(&self, case: &Question) -> Option<&Option<Mismatch>> {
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
        self.questions_sent += if case.op() == Op::Resolve { QUESTIONS_PER_RESOLUTION } else { 1 };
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
