//! A model of the subject: the reference scheme with hypotheses applied to it.

use std::borrow::Cow;
use std::rc::Rc;

use verdiff_core::{Cell, Failure, Outcome, Request, Scheme};
use verdiff_corpus::{Op, Question};

use super::Hypothesis;
use super::edit::Edit;
use super::rewriter::Rewriter;
use crate::mismatch::{FailingCase, MismatchKind};

#[derive(Clone)]
pub(crate) struct Model {
    /// The scheme for each operation, with the quirks of the hypotheses switched.
    schemes: [Scheme; Op::ALL.len()],
    rewriter: Rc<Rewriter>,
    /// The changed rules and policies, the newest first.
    hypotheses: Vec<Rc<Hypothesis>>,
    has_other_rules: bool,
}

pub(crate) fn is_refusal(answer: &str) -> bool {
    answer == "!" || answer == Failure::Invalid.name()
}

impl Model {
    pub fn exact(scheme: &Scheme) -> Self {
        Self {
            schemes: Op::ALL.map(|_| scheme.clone()),
            rewriter: Rc::default(),
            hypotheses: Vec::new(),
            has_other_rules: false,
        }
    }

    pub fn with(&self, hypothesis: Rc<Hypothesis>) -> Self {
        let mut model = self.clone();
        model.has_other_rules |= !matches!(*hypothesis, Hypothesis::Rewrite(_));
        match &*hypothesis {
            Hypothesis::Quirk(quirk) => {
                model.schemes = model.schemes.map(|it| it.with_quirk(quirk))
            }
            Hypothesis::Scheme(op, scheme) => model.schemes[*op as usize] = scheme.clone(),
            Hypothesis::Rewrite(rewrite) => model.rewriter = Rc::new(self.rewriter.with(rewrite)),
            _ => model.hypotheses.insert(0, hypothesis),
        }
        model
    }

    pub fn with_all<'a>(&self, hypotheses: impl IntoIterator<Item = &'a Rc<Hypothesis>>) -> Self {
        hypotheses.into_iter().fold(self.clone(), |model, it| model.with(it.clone()))
    }

    /// Whether it has any hypothesis other than a rewrite.
    pub fn has_other_rules(&self) -> bool {
        self.has_other_rules
    }

    pub fn edits(&self) -> impl Iterator<Item = &Edit> {
        self.rewriter.edits()
    }

    pub fn scheme(&self, op: Op) -> &Scheme {
        &self.schemes[op as usize]
    }

    /// Its answer to a single case, written as in a [`Mismatch`](crate::mismatch::Mismatch).
    pub fn predict(&self, case: &Question) -> String {
        let scheme = self.scheme(case.op());
        let read = match self.read(case) {
            Some(read) => read,
            None if case.op() == Op::Resolve => return Failure::Invalid.to_string(),
            None => return Cell::Refused.to_string(),
        };
        let cell = match (&*read, read.constraints(), read.versions()) {
            (Question::Resolve(request), ..) => return self.resolve(case, request.clone()),
            (_, [], [left, right]) => scheme.compare(left, right).map(Cell::from),
            (_, [range], [version]) => scheme.accepts(range, version).map(Into::into),
            _ => return String::new(),
        };
        let changed = |hypothesis: &Rc<Hypothesis>| match &**hypothesis {
            Hypothesis::Rule(change) => change.apply(scheme, &read),
            _ => None,
        };
        let cell = match cell {
            Ok(cell) => self.hypotheses.iter().find_map(changed).unwrap_or(cell),
            Err(verdiff_core::Error::Parse(_)) => Cell::Refused,
            Err(_) => Cell::Failed,
        };
        cell.as_char().into()
    }

    /// Whether it gives the answer of the subject at `side`. If the subject accepts a text that the
    /// reference refuses, it is enough that the model accepts it too, whatever it then answers.
    pub fn predicts(&self, FailingCase { case, mismatch }: &FailingCase, side: usize) -> bool {
        match mismatch.kind {
            MismatchKind::Refusal { side: refusing } if usize::from(refusing) != side => {
                !is_refusal(&self.predict(case))
            }
            kind => kind.is_predictable() && self.predict(case) == mismatch.answers[side],
        }
    }

    /// Whether a rewrite changes or refuses any text of `case`.
    pub fn rewrites(&self, case: &Question) -> bool {
        !matches!(self.read(case), Some(Cow::Borrowed(_)))
    }

    /// `case` after the rewrites, or `None` if one of them refuses it.
    pub fn read<'a>(&self, case: &'a Question) -> Option<Cow<'a, Question>> {
        self.rewriter.read(self.scheme(case.op()), case)
    }

    /// Whether it answers `case` differently from `other`. The two must differ only in their
    /// rewrites.
    pub fn reads_differently(&self, other: &Self, case: &Question) -> bool {
        self.read(case) != other.read(case) && self.predict(case) != other.predict(case)
    }

    fn resolve(&self, case: &Question, mut request: Request) -> String {
        let scheme = self.scheme(Op::Resolve);
        let policies = || {
            self.hypotheses.iter().filter_map(|it| match &**it {
                Hypothesis::Policy(policy) => Some(policy),
                _ => None,
            })
        };
        let spellings = request.available.clone().unwrap_or_default();
        policies().for_each(|policy| policy.misread(&mut request));
        let Ok(right) = scheme.resolve(&request).map(|it| it.outcome) else {
            return Cell::Failed.to_string();
        };
        match policies().find_map(|it| it.outcome(scheme, &request, &right)).unwrap_or(right) {
            // An implementation hands back the text that it was given, however it read it.
            Outcome::Selected(read) => {
                let place = spellings.iter().position(|it| *it == read);
                place.map_or(read, |at| case.versions()[at].clone())
            }
            Outcome::Reconciled(constraint) => constraint,
            Outcome::Failed(failure) => failure.to_string(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::edit::{Edit, Effect};
    use super::super::normalization::{Normalization, WhiteSpace};
    use super::super::policy::{Pick, Policy};
    use super::super::rewrite::{Rewrite, TextChange};
    use super::super::target::RewriteTarget;
    use super::*;
    use crate::testing::case;

    #[test]
    fn composes_its_hypotheses_in_any_order() {
        let rewrite =
            |target, change| Rc::new(Hypothesis::Rewrite(Rewrite::new(target, Op::Order, change)));
        let drops_v = TextChange::Edit(Edit::exact("v2", 0..1, Effect::Replace(String::new())));
        let hypotheses = [
            rewrite(
                RewriteTarget::Versions,
                TextChange::Normalization(Normalization::Trim(WhiteSpace::Space)),
            ),
            rewrite(RewriteTarget::Versions, drops_v.clone()),
            rewrite(RewriteTarget::Bounds, drops_v),
            rewrite(
                RewriteTarget::Versions,
                TextChange::Edit(Edit::exact("7", 0..1, Effect::Refuse)),
            ),
            Rc::new(Hypothesis::Policy(Policy::AmongRequests(Pick::Highest))),
        ];
        let exact = Model::exact(&"maven".parse().unwrap());
        let model = exact.with_all(&hypotheses);
        for (written, right, predicted) in [
            (" v2 vs 2", "<", "="),
            ("[v2,) on 1", "1", "0"),
            ("7 vs 1", ">", "!"),
            ("1 v2 among 1 v2", "1", "v2"),
            ("1 vs 2", "<", "<"),
        ] {
            let case = case(written);
            assert_eq!(
                [exact.predict(&case), model.predict(&case)],
                [right, predicted],
                "{written}"
            );
        }
    }
}
