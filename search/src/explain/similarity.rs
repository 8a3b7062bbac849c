//! Properties that mark two causes as one fault. `join.rs` joins causes that have an equal one.

use std::collections::BTreeSet;

use verdiff_core::TokenKind;
use verdiff_corpus::lexeme::{self, LexemeKind};
use verdiff_corpus::{Op, Question};

use super::Explainer;
use super::causes::FoundCause;
use crate::minimize::features::{self, Feature};
use crate::minimize::oddities::tying_bound;
use crate::mismatch::{FailingCase, MismatchKind};

#[derive(PartialEq, Eq)]
pub(super) enum Similarity {
    /// The fault needs some word together with these operators or widths. A fault in the word
    /// itself would show without them, so it does not matter which word it is.
    WordInSetting(MismatchKind, Vec<Feature>),
    /// The subject sees a tie where the reference decides by this rule and these keywords. They are
    /// compared by meaning: to PEP 440, both `1rc0-0` and `1cr` have a `post`.
    IgnoredKeywords(&'static str, BTreeSet<String>),
    /// A match with these operators gets these answers, for a version that is another spelling of
    /// its bound.
    RespelledBound(Vec<Feature>, Vec<String>),
    /// The subject sees a tie between versions with these [`first_difference_kinds`], whatever
    /// follows.
    EarlyTie([Option<u8>; 2]),
    /// A single bound has a qualifier. If that is misread, it is misread under most operators.
    QualifiedBound,
    /// A bound that needs this very number, such as the `99` that stands for no limit.
    Number(String),
    /// This constraint of several clauses is refused. `<=` counts as `<`, and `>=` as `>`.
    RefusedClauses(MismatchKind, String),
    /// A refusal in a resolution that no match shows, which suggests that the text is not parsed at
    /// all.
    Unparsed(MismatchKind),
}

fn is_operator(feature: &Feature) -> bool {
    matches!(feature, Feature::Operator(_))
}

impl Explainer<'_> {
    pub(super) fn similarities(&self, at: usize) -> Vec<Similarity> {
        let found = &self.causes.all[at];
        let unexplained = self.of_unexplained(found).filter(|_| !self.causes.is_explained(at));
        let all = [
            self.word_in_setting(at),
            self.ignored_keywords(found),
            self.respelled(found),
            unexplained,
        ];
        let number = needed_number(found).filter(|_| !self.causes.is_explained(at));
        all.into_iter().chain([number, refused_clauses(found)]).flatten().collect()
    }

    fn word_in_setting(&self, at: usize) -> Option<Similarity> {
        let FoundCause { profile, trigger, .. } = &self.causes.all[at];
        let needs = |operator: &str| {
            let mut edits = self.causes.adopted_for(at).map(|it| it.hypothesis.as_edit());
            edits.all(|it| it.is_some_and(|it| it.pattern.requires_text(operator)))
        };
        let is_setting = |it: &&Feature| match it {
            Feature::Width(_) => trigger.features.contains(it),
            Feature::Operator(operator) => {
                !trigger.has_width() && (self.prober.may_send(Op::Order) || needs(operator))
            }
            _ => false,
        };
        let setting: Vec<_> = profile.features.iter().filter(is_setting).cloned().collect();
        (profile.features.iter().any(Feature::is_word) && !setting.is_empty())
            .then_some(Similarity::WordInSetting(trigger.kind, setting))
    }

    fn ignored_keywords(&self, found: &FoundCause) -> Option<Similarity> {
        let FailingCase { case, mismatch } = &found.witness;
        let ([left, right], "=") =
            (case.versions(), mismatch.answers.get(self.causes.side)?.as_str())
        else {
            return None;
        };
        let explanation = self.prober.context.reference().explain(left, right).ok()?;
        let tokens = explanation.deciding_tokens().into_iter().flatten();
        let keywords: BTreeSet<_> = tokens
            .filter(|it| it.kind == TokenKind::Keyword)
            .map(|it| it.meaning.clone())
            .collect();
        (!keywords.is_empty())
            .then_some(Similarity::IgnoredKeywords(explanation.decision.rule, keywords))
    }

    fn respelled(
        &self,
        FoundCause { witness, profile, trigger, .. }: &FoundCause,
    ) -> Option<Similarity> {
        let FailingCase { case, mismatch } = witness;
        let ([constraint], [version]) = (case.constraints(), case.versions()) else { return None };
        let bound = tying_bound(case, version, self.prober.context)?;
        let operators = profile.features.iter().filter(|it| is_operator(it)).cloned();
        // Unless orders were checked, the spelling itself may be misread, and each spelling may be
        // a separate fault.
        let is_of_match = trigger.op == Op::Match && self.prober.may_send(Op::Order);
        (is_of_match
            && trigger.kind == MismatchKind::Answers
            && bound != version
            && features::clauses(constraint) == 1)
            .then(|| Similarity::RespelledBound(operators.collect(), mismatch.answers.clone()))
    }

    fn of_unexplained(
        &self,
        FoundCause { witness, trigger, .. }: &FoundCause,
    ) -> Option<Similarity> {
        let FailingCase { case, mismatch } = witness;
        match (trigger.op, trigger.kind) {
            (Op::Order, MismatchKind::Answers) => {
                let is_plain_tie = !trigger.is_rare() && mismatch.answers[self.causes.side] == "=";
                first_difference_kinds(case).filter(|_| is_plain_tie).map(Similarity::EarlyTie)
            }
            (Op::Match, MismatchKind::Answers) => {
                let rest = trigger.features.iter().filter(|it| !is_operator(it));
                (rest.eq([&Feature::QualifiedBound])
                    && features::clauses(&case.constraints()[0]) == 1)
                    .then_some(Similarity::QualifiedBound)
            }
            (Op::Resolve, kind @ MismatchKind::Refusal { .. }) => {
                self.prober.may_send(Op::Match).then_some(Similarity::Unparsed(kind))
            }
            _ => None,
        }
    }
}

fn needed_number(FoundCause { witness, trigger, .. }: &FoundCause) -> Option<Similarity> {
    let constraints = witness
        .case
        .constraints()
        .iter()
        .filter(|_| trigger.op == Op::Match && !trigger.has_width());
    let is_unusual = |it: &&str| {
        LexemeKind::of(it) == LexemeKind::Number && it.len() > 1 && !it.starts_with('0')
    };
    let number = constraints.flat_map(|it| lexeme::split(it)).filter(is_unusual).last()?;
    Some(Similarity::Number(number.to_owned()))
}

fn refused_clauses(FoundCause { witness, trigger, .. }: &FoundCause) -> Option<Similarity> {
    let (Op::Match, MismatchKind::Refusal { .. }, [constraint]) =
        (trigger.op, trigger.kind, witness.case.constraints())
    else {
        return None;
    };
    (features::clauses(constraint) > 1).then(|| {
        Similarity::RefusedClauses(trigger.kind, constraint.replace("<=", "<").replace(">=", ">"))
    })
}

/// The kinds of the first lexemes in which two versions differ, which is where a naive comparison
/// decides. Both are `None` if a version ends there.
pub(super) fn first_difference_kinds(case: &Question) -> Option<[Option<u8>; 2]> {
    let [left, right] = case.versions() else { return None };
    let mut kinds =
        lexeme::fork(left, right).1.map(|it| (!it.is_empty()).then(|| LexemeKind::of(it) as u8));
    kinds.sort_unstable();
    Some(if kinds[0].is_none() { [None; 2] } else { kinds })
}
