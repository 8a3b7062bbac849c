//! The part of a failure that must stay the same while its case is minimized.

use verdiff_corpus::{Op, Question};

use crate::context::Context;
use crate::mismatch::{Mismatch, MismatchKind};

/// How a case fails, leaving out its texts.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Symptom {
    pub op: Op,
    pub kind: MismatchKind,
    /// The two cells or, for a resolution, `1` or `0` for whether each side has a result. Empty
    /// unless the kind is `Answers`.
    pub answers: Vec<String>,
    /// The [rules](Context::rules) that decide the case, or the reason why it is refused.
    pub rules: [Option<String>; 2],
}

impl Symptom {
    pub fn of(case: &Question, mismatch: &Mismatch, context: &Context) -> Self {
        let (op, kind) = (case.op(), mismatch.kind);
        let ending = |answer: &String| match answer.as_str() {
            "conflict" | "unavailable" => "0".to_owned(),
            _ => "1".to_owned(),
        };
        let answers = match (kind, op) {
            (MismatchKind::Answers, Op::Resolve) => mismatch.answers.iter().map(ending).collect(),
            (MismatchKind::Answers, _) => mismatch.answers.clone(),
            _ => Vec::new(),
        };
        Self { op, kind, answers, rules: Self::rules(case, kind, context) }
    }

    /// The `rules` of a case that fails in the way `kind`. Finding them needs no subject.
    pub fn rules(case: &Question, kind: MismatchKind, context: &Context) -> [Option<String>; 2] {
        match kind {
            MismatchKind::Answers => context.rules(case).map(|rule| rule.map(String::from)),
            MismatchKind::Refusal { .. } => {
                [context.refusal(case).map(|it| it.reason().to_owned()), None]
            }
            // Why the reference gives its answer says nothing of why another subject gives none.
            _ => [None, None],
        }
    }
}
