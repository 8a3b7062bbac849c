//! Writes the title of a finding: from its hypothesis if it has one, and otherwise from its
//! trigger.

use std::rc::Rc;

use verdiff_corpus::{Op, Question};
use verdiff_reports::words::side_names;

use super::Explainer;
use super::hypothesis::Hypothesis;
use super::profile::deciding_side;
use super::trigger::Trigger;
use crate::context::Context;
use crate::minimize::features::Feature;
use crate::minimize::symptom::Symptom;
use crate::mismatch::{FailingCase, MismatchKind};

const NAMED_FEATURES: usize = 5;

impl Explainer<'_> {
    /// The title of the cause `at`, in words that fit the case that is `shown`.
    pub(super) fn title(&self, at: usize, shown: &FailingCase) -> String {
        let (causes, names, kind) = (&self.causes, side_names(&self.sources), shown.mismatch.kind);
        if kind == MismatchKind::Answers
            && let Some(title) = between_tools(&shown.case, self.prober.context, &names)
        {
            return title;
        }
        let hypotheses: Vec<_> = causes.explanation(at).map(|it| &**it).collect();
        let shows = |it: &&&Hypothesis| {
            causes.exact.with(Rc::new((**it).clone())).predicts(shown, causes.side)
        };
        let title = match hypotheses.iter().find(shows).or(hypotheses.first()) {
            Some(hypothesis) => hypothesis.title(&hypotheses),
            None => unexplained(
                &causes.all[at].trigger,
                &self.profile(shown).symptom,
                &names,
                causes.side,
            ),
        };
        let starts_with_verb = matches!(kind, MismatchKind::Answers | MismatchKind::Refusal { .. })
            || (matches!(kind, MismatchKind::Failure { .. }) && names.len() > 1)
            || !hypotheses.is_empty();
        match starts_with_verb && !self.sources[causes.side].starts_with("cmd:") {
            true => format!("{} {title}", names[causes.side]),
            false => title,
        }
    }
}

/// The title for a case on which two tools give different answers.
fn between_tools(case: &Question, context: &Context, names: &[String]) -> Option<String> {
    let side = deciding_side(case, [context.reference(), context.other_tool()?]);
    let (rule, name, other) = (context.rules(case)[side]?, &names[side], &names[1 - side]);
    Some(match case.op() {
        Op::Order => format!("{name} applies “{rule}” where {other} does not"),
        _ => format!("{name} rejects what {other} accepts: {rule}"),
    })
}

/// The title of a cause without a hypothesis. `names` are those of the subjects, and the title is
/// about the one at `side`.
fn unexplained(trigger: &Trigger, symptom: &Symptom, names: &[String], side: usize) -> String {
    let other = names.get(1 - side).map_or("", String::as_str);
    let rule = symptom.rules[0].as_deref().unwrap_or("");
    let answer = |side: usize| symptom.answers.get(side).map_or("", String::as_str);
    let what = match (trigger.kind, symptom.op) {
        (MismatchKind::Answers, Op::Order) if trigger.is_rare() => "orders differently".to_owned(),
        (MismatchKind::Answers, Op::Order) if answer(1 - side) == "=" => {
            format!("tells apart versions that tie in {other}")
        }
        (MismatchKind::Answers, Op::Order) => {
            format!("orders differently where {other}'s rule is “{rule}”")
        }
        (MismatchKind::Answers, Op::Match) if answer(side) == "1" => {
            format!("accepts a version that {other} rejects")
        }
        (MismatchKind::Answers, Op::Match) => format!("rejects a version that {other} accepts"),
        (MismatchKind::Answers, Op::Resolve) => "resolves differently".to_owned(),
        (MismatchKind::Refusal { side: refusing }, _) => {
            let reason = if rule.is_empty() { String::new() } else { format!(" (“{rule}”)") };
            match usize::from(refusing) == side {
                true => format!("refuses text that {other} reads{reason}"),
                false => format!("reads text that {other} refuses{reason}"),
            }
        }
        (MismatchKind::Failure { side: failing }, _)
            if usize::from(failing) == side && !other.is_empty() =>
        {
            format!("throws where {other} answers")
        }
        (MismatchKind::Failure { .. }, _) if !other.is_empty() => {
            format!("answers where {other} throws")
        }
        (kind, _) => kind.describe(names),
    };
    let name = |feature: &Feature| match feature {
        Feature::Operator(operator) if operator == " " => "a space".to_owned(),
        _ => feature.to_string(),
    };
    let names: Vec<_> = trigger.features.iter().take(NAMED_FEATURES).map(name).collect();
    match names.split_last() {
        None => what,
        Some((last, [])) => format!("{what}, with {last}"),
        Some((last, others)) => format!("{what}, with {} and {last}", others.join(", ")),
    }
}
