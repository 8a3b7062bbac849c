//! Small changes to the exact model, any of which might make it answer as the subject does.

pub(crate) mod edit;
pub(crate) mod model;
pub(crate) mod normalization;
pub(crate) mod pattern;
pub(crate) mod policy;
pub(crate) mod rule_change;

use verdiff_core::{Quirk, Scheme};
use verdiff_corpus::Op;

use self::edit::{Edit, Effect};
use self::normalization::Normalization;
use self::pattern::{Atom, characters};
use self::policy::Policy;
use self::rule_change::RuleChange;
use crate::context::Context;

/// A title names at most this many words that are treated alike.
const NAMED_SPANS: usize = 4;

/// The texts that a rewrite applies to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    Versions,
    /// The versions inside constraints.
    Bounds,
    Constraints,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Change {
    Normalization(Normalization),
    Edit(Edit),
}

impl Change {
    /// What `text` is read as. `None` if the change does not apply.
    pub fn apply(&self, text: &str) -> Option<String> {
        match self {
            Self::Normalization(normalization) => normalization.apply(text),
            Self::Edit(edit) => edit.apply(text),
        }
    }

    pub fn refuses(&self) -> bool {
        matches!(self, Self::Edit(Edit { effect: Effect::Refuse, .. }))
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Hypothesis {
    /// The subject misreads some texts, in the operation `from` and in those that build on it.
    Rewrite {
        scope: Scope,
        from: Op,
        change: Change,
    },
    Quirk(Quirk),
    /// It follows another scheme altogether in one operation.
    Scheme(Op, Scheme),
    Rule(RuleChange),
    Policy(Policy),
}

impl Hypothesis {
    /// Hypotheses with one code are one finding. Ids are made of these, so they must never change.
    pub fn code(&self, context: &Context) -> String {
        match self {
            Self::Rewrite { change: Change::Normalization(it), .. } => it.code(),
            Self::Rewrite { scope, change: Change::Edit(edit), .. } => edit.code(*scope, context),
            Self::Quirk(quirk) => format!("quirk({})", quirk.name),
            Self::Scheme(_, scheme) => format!("scheme({})", scheme.name()),
            Self::Rule(change) => change.code.clone(),
            Self::Policy(policy) => policy.code(),
        }
    }

    /// The [`characters`] that a text must have for it to apply.
    pub fn needed_characters(&self) -> u128 {
        let Self::Rewrite { change: Change::Edit(edit), .. } = self else { return 0 };
        edit.pattern.atoms.iter().filter_map(Atom::text).fold(0, |set, text| set | characters(text))
    }

    pub fn is_edit(&self) -> bool {
        matches!(self, Self::Rewrite { change: Change::Edit(_), .. })
    }

    /// What the subject does, in plain words. `all` are the hypotheses of its finding.
    pub fn title(&self, all: &[&Self]) -> String {
        let (scope, change) = match self {
            Self::Rewrite { scope, change, .. } => (*scope, change),
            Self::Quirk(quirk) => return quirk.behaviour.to_owned(),
            Self::Scheme(_, scheme) => return format!("follows the rules of {scheme}"),
            Self::Rule(change) => return change.title(),
            Self::Policy(policy) => return policy.title(),
        };
        let phrase = match change {
            Change::Normalization(normalization) => normalization.phrase(),
            Change::Edit(edit) => edit.phrase(scope, &spans_like(edit, all)),
        };
        let is_of_versions =
            |it: &&Self| matches!(it, Self::Rewrite { scope: Scope::Versions, .. });
        match scope {
            _ if change.refuses() => format!("refuses {phrase}"),
            Scope::Bounds | Scope::Constraints if !all.iter().any(is_of_versions) => {
                format!("reads a constraint as if {phrase}")
            }
            _ => format!("behaves as if {phrase}"),
        }
    }
}

/// The spans with different words that have the effect of `edit`.
fn spans_like<'a>(edit: &'a Edit, all: &[&'a Hypothesis]) -> Vec<&'a str> {
    let words = |span: &str| span.to_lowercase().replace(|c: char| !c.is_alphabetic(), "");
    let mut spans = vec![edit.span_text()];
    for hypothesis in all {
        if let Hypothesis::Rewrite { change: Change::Edit(other), .. } = hypothesis
            && other.effect == edit.effect
            && spans.iter().all(|span| words(span) != words(other.span_text()))
        {
            spans.push(other.span_text());
        }
    }
    spans.truncate(NAMED_SPANS);
    spans
}
