//! The judge of one subject: a case is faulty if the answers to it contradict each other.

pub mod order;
pub mod resolution;

use verdiff_core::{Law, Matrix, Request, Scheme};
use verdiff_corpus::{Op, Question};

use self::order::Violation;
use super::clash::{Clash, Verdict};
use super::evidence::Evidence;
use super::judge::{Judge, Sample};
use super::lens::Lens;
use super::salvage::{Salvage, mishap_on};
use crate::Error;
use crate::protocol::{Answer, Mishap};
use crate::subject::Subject;

/// One bad version spoils thousands of triples, and they all say the same.
const VIOLATIONS_PER_MATRIX: usize = 64;

pub(super) struct Examiner {
    subject: Box<dyn Subject>,
    scheme: Scheme,
    /// A request can break several laws. While one is shrunk, only its law is asked about.
    focus: Option<Law>,
}

impl Examiner {
    pub fn new(subject: Box<dyn Subject>, scheme: &Scheme) -> Self {
        Self { subject, scheme: scheme.clone(), focus: None }
    }

    fn examine_order(
        &mut self,
        question: &Question,
        lens: &Lens,
        evidence: &mut Evidence,
    ) -> Result<(), Error> {
        let salvage = match self.subject.answer(question)? {
            Answer::Matrix(matrix) => Salvage::whole(question, Some(matrix)),
            Answer::Mishap(mishap) => {
                let salvage = Salvage::after_mishap(self.subject.as_mut(), question)?;
                for culprit in &salvage.culprits {
                    let again = mishap_on(self.subject.as_mut(), culprit)?;
                    evidence.file(
                        culprit.clone(),
                        mishap_verdict(again.unwrap_or_else(|| mishap.clone())),
                        lens,
                    );
                }
                salvage
            }
            _ => Salvage::whole(question, None),
        };
        let Some(matrix) = salvage.matrix else {
            evidence.tally[Op::Order].skipped += question.cases();
            return Ok(());
        };
        evidence.tally[Op::Order].checked += question.cases();
        for violation in order::violations(&matrix, VIOLATIONS_PER_MATRIX) {
            let versions =
                violation.places.iter().map(|place| question.versions()[*place].clone()).collect();
            evidence.file(
                Question::Order { versions },
                self.order_verdict(question.versions(), &matrix, &violation),
                lens,
            );
        }
        Ok(())
    }

    fn order_verdict(&self, all: &[String], matrix: &Matrix, violation: &Violation) -> Verdict {
        let versions: Vec<_> = violation.places.iter().map(|place| all[*place].as_str()).collect();
        let is_irregular =
            versions.iter().any(|version| self.scheme.is_regular(version) == Ok(false));
        let model = self.scheme.order_matrix(&versions);
        let places = || violation.places.iter().enumerate();
        let is_foreseen = places()
            .all(|(i, row)| places().all(|(j, column)| model.at(i, j) == matrix.at(*row, *column)));
        let through_tie = violation.is_through_tie(matrix);
        Verdict {
            clash: Clash::Law {
                law: violation.law,
                through_tie,
                modelled: is_irregular && is_foreseen,
            },
            answers: vec![violation.describe(all, matrix)],
            mishap: None,
        }
    }

    /// `None` if the request is not one that the laws can be tried on.
    fn resolution_verdicts(
        &mut self,
        request: &Request,
        laws: &[Law],
    ) -> Result<Option<Vec<Verdict>>, Error> {
        let outcome = match self.subject.answer(&Question::Resolve(request.clone()))? {
            Answer::Mishap(mishap) => return Ok(Some(vec![mishap_verdict(mishap)])),
            Answer::Outcome(outcome) if resolution::is_regular(&self.scheme, request) => outcome,
            _ => return Ok(None),
        };
        let mut resolve =
            |other: &Request| match self.subject.answer(&Question::Resolve(other.clone()))? {
                Answer::Outcome(outcome) => Ok::<_, Error>(Some(outcome)),
                _ => Ok(None),
            };
        let mut verdicts = Vec::new();
        for &law in laws {
            if let Some(account) =
                resolution::violation(law, &self.scheme, request, &outcome, &mut resolve)?
            {
                let modelled = resolution::is_declared_broken(law, &self.scheme, request)
                    && resolution::violation_in_core(law, &self.scheme, request).as_ref()
                        == Some(&account);
                let clash = Clash::Law { law, through_tie: false, modelled };
                verdicts.push(Verdict { clash, answers: vec![account], mishap: None });
            }
        }
        Ok(Some(verdicts))
    }
}

fn mishap_verdict(Mishap { kind, detail }: Mishap) -> Verdict {
    Verdict {
        clash: Clash::Mishap { side: 0, kind },
        answers: vec![kind.name().to_owned()],
        mishap: Some(detail),
    }
}

impl Judge for Examiner {
    fn subject_names(&self) -> Vec<String> {
        vec![self.subject.name()]
    }

    fn offers(&self, op: Op) -> bool {
        op != Op::Match && self.subject.offers(op)
    }

    fn post(&mut self, question: &Question) {
        self.subject.post(question);
    }

    fn examine(
        &mut self,
        question: &Question,
        lens: &Lens,
        evidence: &mut Evidence,
    ) -> Result<Vec<Sample>, Error> {
        match question {
            Question::Resolve(request) => match self.resolution_verdicts(request, Law::ALL)? {
                Some(verdicts) => {
                    evidence.tally[Op::Resolve].checked += 1;
                    verdicts
                        .into_iter()
                        .for_each(|verdict| evidence.file(question.clone(), verdict, lens));
                }
                None => evidence.tally[Op::Resolve].skipped += 1,
            },
            _ => self.examine_order(question, lens, evidence)?,
        }
        Ok(Vec::new())
    }

    fn focus(&mut self, law: Option<Law>) {
        self.focus = law;
    }

    fn verdict(&mut self, case: &Question) -> Result<Option<Verdict>, Error> {
        let focus = self.focus;
        let laws = if focus.is_some() { focus.as_slice() } else { Law::ALL };
        if let Question::Resolve(request) = case {
            return Ok(self
                .resolution_verdicts(request, laws)?
                .and_then(|found| found.into_iter().next()));
        }
        Ok(match self.subject.answer(case)? {
            Answer::Matrix(matrix) => {
                let places: Vec<_> = (0..matrix.height()).collect();
                let mut found =
                    laws.iter().filter_map(|law| Violation::among(*law, &places, &matrix));
                found
                    .next()
                    .map(|violation| self.order_verdict(case.versions(), &matrix, &violation))
            }
            Answer::Mishap(mishap) => Some(mishap_verdict(mishap)),
            _ => None,
        })
    }

    fn restore_patience(&mut self) {
        self.subject.restore_patience();
    }

    fn twin(&self) -> Option<Self> {
        Some(Self::new(self.subject.twin()?, &self.scheme))
    }
}
