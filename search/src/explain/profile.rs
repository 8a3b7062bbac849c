//! Describes a failing case by its symptom, its features and what decides it in the reference.
//! Cases are compared with causes by these profiles.

use std::collections::BTreeSet;

use verdiff_core::{ParseError, Scheme};
use verdiff_corpus::{Op, Question};

use super::hypothesis::rewrite::refusal_place;
use super::hypothesis::rule_change::{KeywordDetail, decider};
use crate::context::Context;
use crate::minimize::features::{self, Feature, Features};
use crate::minimize::symptom::Symptom;
use crate::mismatch::{FailingCase, MismatchKind};

#[derive(Debug, Clone)]
pub(super) struct CaseProfile {
    pub symptom: Symptom,
    pub features: Features,
    /// A code for what decides the case in the reference: the kinds of the two deciding tokens, as
    /// in `order(end number)`, or the place of a refusal, as in `version(word)`.
    pub decider: Option<String>,
    /// Which part of a text the reference refuses: `release`, `qualifier` or `notation`. Parsers
    /// handle each separately, so each has its own faults.
    pub refused_part: Option<&'static str>,
    /// Whether it is a minimal match whose versions the subject was found to order correctly.
    pub is_ordered_correctly: bool,
}

impl CaseProfile {
    pub fn of(FailingCase { case, mismatch }: &FailingCase, context: &Context) -> Self {
        let symptom = Symptom::of(case, mismatch, context);
        let features = match symptom.kind {
            // The core predicts each of these cases, so they need not be told apart.
            MismatchKind::Law { modelled: true, .. } => Features::new(),
            // These cases are not minimized, so their features say nothing about what the fault
            // needs.
            _ if context.inputs.limits.needs_listed_versions()
                || context.other_tool().is_some() =>
            {
                Features::new()
            }
            _ => features::of(case, context),
        };
        let refusal = matches!(symptom.kind, MismatchKind::Refusal { .. })
            .then(|| context.refusal(case))
            .flatten();
        let decider = match (symptom.kind, context.other_tool()) {
            (MismatchKind::Answers, Some(other)) => {
                let schemes = [context.reference(), other];
                let side = deciding_side(case, schemes);
                let kinds = decider(schemes[side], case, KeywordDetail::Fine)
                    .filter(|_| symptom.op == Op::Order);
                Some(format!(
                    "{} {}",
                    schemes[side].name(),
                    kinds.as_deref().unwrap_or(symptom.op.name())
                ))
            }
            (MismatchKind::Answers, None) if symptom.op == Op::Order => {
                decider(context.reference(), case, KeywordDetail::Coarse)
            }
            _ => refusal.as_ref().map(|it| refused_at(case, it, context)),
        };
        let refused_part = refusal.map(|it| refused_part(case, &it, context));
        Self { symptom, features, decider, refused_part, is_ordered_correctly: false }
    }

    /// The features, outcome and rules in words. They are stored as a cause's `marks`, by which
    /// older entries without a code are recognised, so the wording must not change.
    pub fn stored_features(&self) -> BTreeSet<String> {
        let Symptom { op, answers, rules, .. } = &self.symptom;
        let side =
            |answer: &str| Some(["first", "second"][answers.iter().position(|it| it == answer)?]);
        let outcome = match (op, side("1")) {
            (Op::Order, _) => side("=").map(|side| format!("a tie for the {side}")),
            (Op::Match, side) => side.map(|side| format!("a match for the {side}")),
            (Op::Resolve, _) if answers.is_empty() => None,
            (Op::Resolve, None) => Some("no result".to_owned()),
            (Op::Resolve, _) if answers[0] == answers[1] => Some("a result for both".to_owned()),
            (Op::Resolve, Some(side)) => Some(format!("a result for the {side}")),
        };
        let rule = rules.iter().flatten().map(|rule| format!("the rule \"{rule}\""));
        self.features.iter().map(Feature::to_string).chain(outcome).chain(rule).collect()
    }
}

/// Which of two disagreeing tools has the rule that causes the disagreement. It is the one that
/// rejects the version, or that decides the order at an earlier token, where the other still sees
/// no difference.
pub(super) fn deciding_side(case: &Question, schemes: [&Scheme; 2]) -> usize {
    let place = |scheme: &Scheme| match (case.constraints(), case.versions()) {
        ([], [left, right]) => {
            let explanation =
                scheme.explain(left, right).ok().filter(|it| it.decision.ordering.is_ne())?;
            Some(
                explanation
                    .deciding_tokens()
                    .iter()
                    .flatten()
                    .map(|it| it.span.start)
                    .min()
                    .unwrap_or(usize::MAX),
            )
        }
        ([constraint], [version]) => (!scheme.accepts(constraint, version).ok()?).then_some(0),
        _ => Some(0),
    };
    match schemes.map(place) {
        [Some(first), Some(second)] => usize::from(second < first),
        [first, _] => usize::from(first.is_none()),
    }
}

/// A code for the kind of text that is refused and the kind of character at which that happens,
/// such as `constraint(operator)`.
fn refused_at(case: &Question, error: &ParseError, context: &Context) -> String {
    let is_refused = |it: &String| {
        it == error.text() && context.schemes.iter().any(|scheme| scheme.is_hard(it).is_err())
    };
    let text = if case.constraints().iter().any(is_refused) { "constraint" } else { "version" };
    format!("{text}({})", refusal_place(error))
}

fn refused_part(case: &Question, error: &ParseError, context: &Context) -> &'static str {
    let refusals =
        case.mentioned_versions().filter_map(|it| context.reference().check_version(it).err());
    match refusals.into_iter().find(|it| it.reason() == error.reason()) {
        Some(it) if it.text().find('-').is_some_and(|hyphen| hyphen < it.offset()) => "qualifier",
        Some(_) => "release",
        None => "notation",
    }
}
