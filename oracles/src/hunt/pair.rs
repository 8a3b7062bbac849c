//! The judge of two subjects: a case is faulty if they disagree on it.

use verdiff_corpus::{Op, Question};

use super::clash::Verdict;
use super::evidence::Evidence;
use super::judge::{Judge, Sample};
use super::lens::Lens;
use super::salvage::{ISOLATIONS_PER_OP, Salvage};
use super::table::Table;
use crate::Error;
use crate::protocol::Answer;
use crate::subject::Subject;

pub(super) struct Pair {
    subjects: [Box<dyn Subject>; 2],
    second_is_in_process: bool,
    isolations: [usize; Op::ALL.len()],
}

impl Pair {
    pub fn new(subjects: [Box<dyn Subject>; 2]) -> Self {
        let second_is_in_process = subjects[1].twin().is_some();
        Self { subjects, second_is_in_process, isolations: Default::default() }
    }

    pub fn second(&mut self) -> &mut dyn Subject {
        self.subjects[1].as_mut()
    }

    /// Files every case of `question` on which the two `answers` differ.
    fn weigh(
        &mut self,
        question: &Question,
        answers: [Answer; 2],
        lens: &Lens,
        evidence: &mut Evidence,
    ) -> Result<Vec<Sample>, Error> {
        let op = question.op();
        if answers.iter().any(|answer| matches!(answer, Answer::Declined(_))) {
            evidence.tally[op].skipped += question.cases();
            return Ok(Vec::new());
        }
        if op == Op::Resolve {
            evidence.tally[op].checked += 1;
            if let Some(verdict) = Verdict::of_answers(&answers) {
                evidence.file(question.clone(), verdict, lens);
            }
            return Ok(Vec::new());
        }
        let [first, second] = answers;
        let sides = [
            self.salvage(0, question, first, lens, evidence)?,
            self.salvage(1, question, second, lens, evidence)?,
        ];
        let [Some(first), Some(second)] = [&sides[0].matrix, &sides[1].matrix] else {
            evidence.tally[op].skipped += question.cases();
            return Ok(Vec::new());
        };
        let lost: Vec<_> =
            sides[0].lost.iter().zip(&sides[1].lost).map(|(one, other)| one | other).collect();
        let table = Table { question, matrices: [first, second], lost, lens };
        table.file_differences(evidence);
        Ok(table.samples())
    }

    fn salvage(
        &mut self,
        side: usize,
        question: &Question,
        answer: Answer,
        lens: &Lens,
        evidence: &mut Evidence,
    ) -> Result<Salvage, Error> {
        let isolations = &mut self.isolations[question.op() as usize];
        match answer {
            Answer::Matrix(matrix) => return Ok(Salvage::whole(question, Some(matrix))),
            _ if *isolations >= ISOLATIONS_PER_OP => return Ok(Salvage::whole(question, None)),
            _ => *isolations += 1,
        }
        let salvage = Salvage::after_mishap(self.subjects[side].as_mut(), question)?;
        self.file_culprits(side, &salvage, &answer, lens, evidence)?;
        Ok(salvage)
    }

    /// Files the inputs on which one `side` had `mishap`.
    pub fn file_culprits(
        &mut self,
        side: usize,
        salvage: &Salvage,
        mishap: &Answer,
        lens: &Lens,
        evidence: &mut Evidence,
    ) -> Result<(), Error> {
        for culprit in &salvage.culprits {
            let mut answers = self.answers(culprit)?;
            // A mishap that does not come back is a finding all the same; it stays unconfirmed.
            if !matches!(answers[side], Answer::Mishap(_)) {
                answers[side] = mishap.clone();
            }
            if let Some(verdict) = Verdict::of_answers(&answers) {
                evidence.file(culprit.clone(), verdict, lens);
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

impl Judge for Pair {
    fn subject_names(&self) -> Vec<String> {
        self.subjects.iter().map(|subject| subject.name()).collect()
    }

    fn offers(&self, op: Op) -> bool {
        self.subjects.iter().all(|subject| subject.offers(op))
    }

    fn post(&mut self, question: &Question) {
        self.subjects.iter_mut().for_each(|subject| subject.post(question));
    }

    fn examine(
        &mut self,
        question: &Question,
        lens: &Lens,
        evidence: &mut Evidence,
    ) -> Result<Vec<Sample>, Error> {
        let answers = self.answers(question)?;
        self.weigh(question, answers, lens, evidence)
    }

    fn verdict(&mut self, case: &Question) -> Result<Option<Verdict>, Error> {
        if case.cases() == 0 {
            return Ok(None);
        }
        self.post(case);
        Ok(Verdict::of_answers(&self.answers(case)?))
    }

    fn restore_patience(&mut self) {
        self.subjects.iter_mut().for_each(|subject| subject.restore_patience());
    }

    fn twin(&self) -> Option<Self> {
        Some(Self::new([self.subjects[0].twin()?, self.subjects[1].twin()?]))
    }
}
