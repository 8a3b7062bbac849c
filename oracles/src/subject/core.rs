//! The core as a subject.

use verdiff_core::Scheme;
use verdiff_corpus::{Op, Question};

use super::Subject;
use crate::protocol::{Answer, check_limits};
use crate::{Error, interrupt};

/// One release of one scheme, as the core models it.
#[derive(Debug, Clone)]
pub struct Core(pub Scheme);

/// What the core answers.
pub fn core_answer(scheme: &Scheme, question: &Question) -> Answer {
    if let Err(limit) = check_limits(question) {
        return Answer::Declined(limit);
    }
    match question {
        Question::Order { versions } => Answer::Matrix(scheme.order_matrix(versions)),
        Question::Match { .. } if !Op::Match.is_supported_by(scheme) => {
            Answer::Declined(format!("{scheme} has no constraints"))
        }
        Question::Match { constraints, versions } => {
            Answer::Matrix(scheme.match_matrix(constraints, versions))
        }
        Question::Resolve(request) => match scheme.resolve(request) {
            Ok(resolution) => Answer::Outcome(resolution.outcome),
            Err(verdiff_core::Error::Tool(failure)) => Answer::Failed(failure.to_string()),
            Err(error) => Answer::Declined(error.to_string()),
        },
    }
}

impl Subject for Core {
    fn name(&self) -> String {
        self.0.to_string()
    }

    fn supports(&self, op: Op) -> bool {
        op.is_supported_by(&self.0)
    }

    fn answer(&mut self, question: &Question) -> Result<Answer, Error> {
        interrupt::check()?;
        Ok(core_answer(&self.0, question))
    }

    fn try_clone(&self) -> Option<Box<dyn Subject>> {
        Some(Box::new(self.clone()))
    }
}
