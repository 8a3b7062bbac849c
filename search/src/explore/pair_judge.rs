//! The judge of two subjects: a case fails if they disagree on it.

use verdiff_corpus::{Op, Question};
use verdiff_oracles::Error;
use verdiff_oracles::protocol::Answer;
use verdiff_oracles::subject::Subject;

use super::buckets::Buckets;
use super::crash_isolation::{ISOLATIONS_PER_OP, PartialAnswer};
use super::judge::{Judge, Sample};
use super::matrix_pair::MatrixPair;
use crate::context::Context;
use crate::mismatch::Mismatch;

pub(crate) struct PairJudge {
    subjects: [Box<dyn Subject>; 2],
    second_is_in_process: bool,
    isolations: [usize; Op::ALL.len()],
}

impl PairJudge {
    pub fn new(subjects: [Box<dyn Subject>; 2]) -> Self {
        let second_is_in_process = subjects[1].try_clone().is_some();
        Self { subjects, second_is_in_process, isolations: Default::default() }
    }

    pub fn second(&mut self) -> &mut dyn Subject {
        self.subjects[1].as_mut()
    }

    /// Adds to `buckets` every case of `question` on which the two `answers` differ.
    fn compare_answers(
        &mut self,
        question: &Question,
        answers: [Answer; 2],
        context: &Context,
        buckets: &mut Buckets,
    ) -> Result<Vec<Sample>, Error> {
        let op = question.op();
        if answers.iter().any(|answer| matches!(answer, Answer::Declined(_))) {
            buckets.tally[op].skipped += question.cases();
            return Ok(Vec::new());
        }
        if op == Op::Resolve {
            buckets.tally[op].checked += 1;
            if let Some(mismatch) = Mismatch::of_answers(&answers) {
                buckets.add(question.clone(), mismatch, context);
            }
            return Ok(Vec::new());
        }
        let [first, second] = answers;
        let sides = [
            self.partial(0, question, first, context, buckets)?,
            self.partial(1, question, second, context, buckets)?,
        ];
        let [Some(first), Some(second)] = [&sides[0].matrix, &sides[1].matrix] else {
            buckets.tally[op].skipped += question.cases();
            return Ok(Vec::new());
        };
        let lost: Vec<_> =
            sides[0].lost.iter().zip(&sides[1].lost).map(|(one, other)| one | other).collect();
        let pair = MatrixPair { question, matrices: [first, second], lost, context };
        pair.add_differences(buckets);
        Ok(pair.samples())
    }

    /// As much of one side's matrix as can be had. After a mishap, its culprits go into `buckets`.
    fn partial(
        &mut self,
        side: usize,
        question: &Question,
        answer: Answer,
        context: &Context,
        buckets: &mut Buckets,
    ) -> Result<PartialAnswer, Error> {
        let isolations = &mut self.isolations[question.op() as usize];
        match answer {
            Answer::Matrix(matrix) => return Ok(PartialAnswer::whole(question, Some(matrix))),
            _ if *isolations >= ISOLATIONS_PER_OP => {
                return Ok(PartialAnswer::whole(question, None));
            }
            _ => *isolations += 1,
        }
        let partial = PartialAnswer::after_mishap(self.subjects[side].as_mut(), question)?;
        self.add_culprits(side, &partial, &answer, context, buckets)?;
        Ok(partial)
    }

    /// Adds to `buckets` the culprits of the `mishap` of the subject at `side`.
    pub fn add_culprits(
        &mut self,
        side: usize,
        partial: &PartialAnswer,
        mishap: &Answer,
        context: &Context,
        buckets: &mut Buckets,
    ) -> Result<(), Error> {
        for culprit in &partial.culprits {
            let mut answers = self.answers(culprit)?;
            // A mishap that does not come back is a finding all the same; it stays unconfirmed.
            if !matches!(answers[side], Answer::Mishap(_)) {
                answers[side] = mishap.clone();
            }
            if let Some(mismatch) = Mismatch::of_answers(&answers) {
                buckets.add(culprit.clone(), mismatch, context);
            }
        }
        Ok(())
    }

    fn answers(&mut self, question: &Question) -> Result<[Answer; 2], Error> {
        let [first, second] = &mut self.subjects;
        // The core goes first, so that it works while a program does.
        if self.second_is_in_process {
            let early = second.answer(question)?;
            return Ok([first.answer(question)?, early]);
        }
        Ok([first.answer(question)?, second.answer(question)?])
    }
}

impl Judge for PairJudge {
    fn subject_names(&self) -> Vec<String> {
        self.subjects.iter().map(|subject| subject.name()).collect()
    }

    fn supports(&self, op: Op) -> bool {
        self.subjects.iter().all(|subject| subject.supports(op))
    }

    fn post(&mut self, question: &Question) {
        self.subjects.iter_mut().for_each(|subject| subject.post(question));
    }

    fn examine(
        &mut self,
        question: &Question,
        context: &Context,
        buckets: &mut Buckets,
    ) -> Result<Vec<Sample>, Error> {
        let answers = self.answers(question)?;
        self.compare_answers(question, answers, context, buckets)
    }

    fn mismatch(&mut self, case: &Question) -> Result<Option<Mismatch>, Error> {
        Ok(Mismatch::of_answers(&self.answers(case)?))
    }

    fn restore_timeout(&mut self) {
        self.subjects.iter_mut().for_each(|subject| subject.restore_timeout());
    }

    fn try_clone(&self) -> Option<Self> {
        Some(Self::new([self.subjects[0].try_clone()?, self.subjects[1].try_clone()?]))
    }
}
