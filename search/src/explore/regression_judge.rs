//! The judge of a new build: a case fails if the old build agrees with the reference on it, and the
//! new build does not.

use verdiff_corpus::{Op, Question};
use verdiff_oracles::Error;
use verdiff_oracles::pinned::Answers;
use verdiff_oracles::protocol::Answer;
use verdiff_oracles::subject::Subject;

use super::attempt::{Effort, MishapBudget, answer_or_decline};
use super::buckets::Buckets;
use super::judge::{Judge, Sample};
use crate::context::Context;
use crate::mismatch::{Mismatch, MismatchKind};

/// How many of the cases that the new build left unanswered are sent to it again, one at a time.
const UNANSWERED_TRIES: usize = 4;

pub(crate) struct RegressionJudge {
    reference: Box<dyn Subject>,
    new: Box<dyn Subject>,
    old: Box<dyn Subject>,
    /// For the new build and the old one.
    mishap_budgets: [MishapBudget; 2],
}

impl RegressionJudge {
    /// `effort` says how hard to try for the old build's answers.
    pub fn new(
        [reference, new]: [Box<dyn Subject>; 2],
        old: Box<dyn Subject>,
        effort: Effort,
    ) -> Self {
        Self {
            reference,
            new,
            old,
            mishap_budgets: [Effort::EveryRequest, effort].map(MishapBudget::new),
        }
    }

    /// Lets both builds start on a question.
    pub fn post_to_builds(&mut self, question: &Question) {
        let builds = [&mut self.new, &mut self.old].into_iter();
        builds.filter(|it| it.supports(question.op())).for_each(|it| it.post(question));
    }

    /// Sends `question` to both builds, and adds the regressions to `buckets`. `expected` is the
    /// right answer.
    pub fn compare_answers(
        &mut self,
        question: &Question,
        expected: &Answer,
        context: &Context,
        buckets: &mut Buckets,
    ) -> Result<Vec<Sample>, Error> {
        let ([new_budget, old_budget], blank) =
            (&mut self.mishap_budgets, Answers::unanswered(expected));
        let old = old_budget.attempt(self.old.as_mut(), question, blank.clone(), &[])?;
        let old_right = old.answers.without_wrong_answers();
        let mut new = new_budget.attempt(self.new.as_mut(), question, blank, &[&old_right])?;
        let was_right = |at: usize| old_right.is_answered(at);

        // A mishap counts only where it repeats on a case that the old build gets right.
        let is_declined = matches!(new.reply, Some(Answer::Declined(_)));
        let is_unanswered = |at: &usize| is_declined || !new.answers.is_answered(*at);
        let unanswered = (0..old_right.cases()).filter(|at| was_right(*at)).filter(is_unanswered);
        let width = question.dimensions().1;
        let singles =
            unanswered.take(UNANSWERED_TRIES).map(|at| question.cell(at / width, at % width));
        for case in new.partial.culprits.iter().cloned().chain(singles) {
            if let Some(mismatch) = self.mismatch(&case)? {
                buckets.add(case, mismatch, context);
                break;
            }
        }
        let is_mishap = matches!(new.reply, Some(Answer::Mishap(_)));
        if question.op() == Op::Resolve && is_mishap && was_right(0) {
            new.reply = Some(self.new.answer(question)?);
        }

        // Where the old build gave no answer, nothing is compared.
        if old.partial.matrix.is_none() && !old.reply.is_some_and(|it| it.is_given()) {
            (new.reply, new.partial.matrix) = (None, None);
        }
        new.partial.lost.iter_mut().zip(old.partial.lost).for_each(|(own, other)| *own |= other);
        Ok(new
            .add_to_buckets(question, expected, was_right, context, buckets, |it| it.samples())
            .unwrap_or_default())
    }
}

impl Judge for RegressionJudge {
    fn subject_names(&self) -> Vec<String> {
        vec![self.reference.name(), self.new.name()]
    }

    /// The new build is not consulted: if it has dropped an operation, that is a regression.
    fn supports(&self, op: Op) -> bool {
        self.reference.supports(op) && self.old.supports(op)
    }

    fn post(&mut self, question: &Question) {
        self.reference.post(question);
        self.post_to_builds(question);
    }

    fn examine(
        &mut self,
        question: &Question,
        context: &Context,
        buckets: &mut Buckets,
    ) -> Result<Vec<Sample>, Error> {
        let expected = self.reference.answer(question)?;
        if expected.is_given() {
            return self.compare_answers(question, &expected, context, buckets);
        }
        // The question was posted to both builds, so their replies must be read all the same.
        answer_or_decline(self.new.as_mut(), question)?;
        self.old.answer(question)?;
        buckets.tally[question.op()].skipped += question.cases();
        Ok(Vec::new())
    }

    fn mismatch(&mut self, case: &Question) -> Result<Option<Mismatch>, Error> {
        let expected = self.reference.answer(case)?;
        let (new, old) = (answer_or_decline(self.new.as_mut(), case)?, self.old.answer(case)?);
        let is_judged = expected.is_given() && old.is_given();
        if !is_judged || MismatchKind::of_answers(&[expected.clone(), old]).is_some() {
            return Ok(None);
        }
        Ok(match new {
            Answer::Declined(message) => Some(Mismatch::declined(expected.brief(), message)),
            new => Mismatch::of_answers(&[expected, new]),
        })
    }

    fn restore_timeout(&mut self) {
        let subjects = [&mut self.reference, &mut self.new, &mut self.old];
        subjects.into_iter().for_each(|subject| subject.restore_timeout());
    }

    fn try_clone(&self) -> Option<Self> {
        let subjects = [self.reference.try_clone()?, self.new.try_clone()?];
        Some(Self::new(subjects, self.old.try_clone()?, Effort::EveryRequest))
    }
}
