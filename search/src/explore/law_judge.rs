//! The judge of one subject: a case fails if the subject's answers break a law, such as
//! transitivity.

use verdiff_core::{Law, Matrix, Request, Scheme};
use verdiff_corpus::{Op, Question};
use verdiff_oracles::Error;
use verdiff_oracles::laws::order::{self, Violation};
use verdiff_oracles::laws::resolution;
use verdiff_oracles::protocol::{Answer, Mishap};
use verdiff_oracles::subject::Subject;

use super::buckets::Buckets;
use super::crash_isolation::{PartialAnswer, mishap_on};
use super::judge::{Judge, Sample};
use crate::context::Context;
use crate::mismatch::{Mismatch, MismatchKind};

/// One bad version can break a law in thousands of triples, which all show the same fault.
const VIOLATIONS_PER_MATRIX: usize = 64;

pub(crate) struct LawJudge {
    subject: Box<dyn Subject>,
    scheme: Scheme,
    /// A request can break several laws. While it is minimized for one, only that law is checked.
    focus: Option<Law>,
}

impl LawJudge {
    pub fn new(subject: Box<dyn Subject>, scheme: &Scheme) -> Self {
        Self { subject, scheme: scheme.clone(), focus: None }
    }

    fn examine_order(
        &mut self,
        question: &Question,
        context: &Context,
        buckets: &mut Buckets,
    ) -> Result<(), Error> {
        let partial = match self.subject.answer(question)? {
            Answer::Matrix(matrix) => PartialAnswer::whole(question, Some(matrix)),
            Answer::Mishap(mishap) => {
                let partial = PartialAnswer::after_mishap(self.subject.as_mut(), question)?;
                for culprit in &partial.culprits {
                    let again = mishap_on(self.subject.as_mut(), culprit)?;
                    buckets.add(
                        culprit.clone(),
                        mishap_mismatch(again.unwrap_or_else(|| mishap.clone())),
                        context,
                    );
                }
                partial
            }
            _ => PartialAnswer::whole(question, None),
        };
        let Some(matrix) = partial.matrix else {
            buckets.tally[Op::Order].skipped += question.cases();
            return Ok(());
        };
        buckets.tally[Op::Order].checked += question.cases();
        for violation in order::violations(&matrix, VIOLATIONS_PER_MATRIX) {
            let versions =
                violation.places.iter().map(|place| question.versions()[*place].clone()).collect();
            buckets.add(
                Question::Order { versions },
                self.order_mismatch(question.versions(), &matrix, &violation),
                context,
            );
        }
        Ok(())
    }

    fn order_mismatch(&self, all: &[String], matrix: &Matrix, violation: &Violation) -> Mismatch {
        let versions: Vec<_> = violation.places.iter().map(|place| all[*place].as_str()).collect();
        let is_irregular =
            versions.iter().any(|version| self.scheme.is_regular(version) == Ok(false));
        let model = self.scheme.order_matrix(&versions);
        let places = || violation.places.iter().enumerate();
        let is_predicted = places()
            .all(|(i, row)| places().all(|(j, column)| model.at(i, j) == matrix.at(*row, *column)));
        let through_tie = violation.is_through_tie(matrix);
        Mismatch {
            kind: MismatchKind::Law {
                law: violation.law,
                through_tie,
                modelled: is_irregular && is_predicted,
            },
            answers: vec![violation.describe(all, matrix)],
            mishap: None,
        }
    }

    /// A mismatch for each of `laws` that the subject breaks on `request`. `None` if the laws do
    /// not apply to the request, or the subject gave no outcome.
    fn resolution_mismatches(
        &mut self,
        request: &Request,
        laws: &[Law],
    ) -> Result<Option<Vec<Mismatch>>, Error> {
        let outcome = match self.subject.answer(&Question::Resolve(request.clone()))? {
            Answer::Mishap(mishap) => return Ok(Some(vec![mishap_mismatch(mishap)])),
            Answer::Outcome(outcome) if resolution::is_regular(&self.scheme, request) => outcome,
            _ => return Ok(None),
        };
        let mut resolve =
            |other: &Request| match self.subject.answer(&Question::Resolve(other.clone()))? {
                Answer::Outcome(outcome) => Ok::<_, Error>(Some(outcome)),
                _ => Ok(None),
            };
        let mut mismatches = Vec::new();
        for &law in laws {
            if let Some(description) =
                resolution::violation(law, &self.scheme, request, &outcome, &mut resolve)?
            {
                let modelled = resolution::is_declared_broken(law, &self.scheme, request)
                    && resolution::violation_in_core(law, &self.scheme, request).as_ref()
                        == Some(&description);
                let kind = MismatchKind::Law { law, through_tie: false, modelled };
                mismatches.push(Mismatch { kind, answers: vec![description], mishap: None });
            }
        }
        Ok(Some(mismatches))
    }
}

fn mishap_mismatch(Mishap { kind, detail }: Mishap) -> Mismatch {
    Mismatch {
        kind: MismatchKind::Mishap { side: 0, kind },
        answers: vec![kind.name().to_owned()],
        mishap: Some(detail),
    }
}

impl Judge for LawJudge {
    fn subject_names(&self) -> Vec<String> {
        vec![self.subject.name()]
    }

    fn supports(&self, op: Op) -> bool {
        op != Op::Match && self.subject.supports(op)
    }

    fn post(&mut self, question: &Question) {
        self.subject.post(question);
    }

    fn examine(
        &mut self,
        question: &Question,
        context: &Context,
        buckets: &mut Buckets,
    ) -> Result<Vec<Sample>, Error> {
        match question {
            Question::Resolve(request) => match self.resolution_mismatches(request, Law::ALL)? {
                Some(mismatches) => {
                    buckets.tally[Op::Resolve].checked += 1;
                    mismatches
                        .into_iter()
                        .for_each(|mismatch| buckets.add(question.clone(), mismatch, context));
                }
                None => buckets.tally[Op::Resolve].skipped += 1,
            },
            _ => self.examine_order(question, context, buckets)?,
        }
        Ok(Vec::new())
    }

    fn focus(&mut self, law: Option<Law>) {
        self.focus = law;
    }

    fn mismatch(&mut self, case: &Question) -> Result<Option<Mismatch>, Error> {
        let focus = self.focus;
        let laws = if focus.is_some() { focus.as_slice() } else { Law::ALL };
        if let Question::Resolve(request) = case {
            return Ok(self
                .resolution_mismatches(request, laws)?
                .and_then(|found| found.into_iter().next()));
        }
        Ok(match self.subject.answer(case)? {
            Answer::Matrix(matrix) => {
                let places: Vec<_> = (0..matrix.height()).collect();
                let mut found =
                    laws.iter().filter_map(|law| Violation::among(*law, &places, &matrix));
                found
                    .next()
                    .map(|violation| self.order_mismatch(case.versions(), &matrix, &violation))
            }
            Answer::Mishap(mishap) => Some(mishap_mismatch(mishap)),
            _ => None,
        })
    }

    fn restore_timeout(&mut self) {
        self.subject.restore_timeout();
    }

    fn try_clone(&self) -> Option<Self> {
        Some(Self::new(self.subject.try_clone()?, &self.scheme))
    }
}
