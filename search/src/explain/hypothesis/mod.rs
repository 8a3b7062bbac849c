//! Hypotheses: small changes to the exact model that might make it answer as the subject does.
//!
//! `model.rs` combines a scheme with any number of hypotheses, and predicts answers. A quirk and
//! another scheme come from the core. The other kinds are defined here:
//!
//! - A rewrite (`rewrite.rs`) changes a text before the scheme sees it, and applies to versions,
//!   bounds or constraints (`target.rs`). It is either a normalization of the whole text
//!   (`normalization.rs`), or an edit (`edit.rs`) of the tokens that match a pattern
//!   (`pattern.rs`). `rewriter.rs` applies a list of rewrites to a case.
//! - A changed rule (`rule_change.rs`) gives another answer to an order or a match.
//! - A policy (`policy.rs`) is another way to resolve.
//!
//! Each kind has a code, from which the finding's id is made, and a title.

pub(crate) mod edit;
pub(crate) mod model;
pub(crate) mod normalization;
pub(crate) mod pattern;
pub(crate) mod policy;
pub(crate) mod rewrite;
pub(crate) mod rewriter;
pub(crate) mod rule_change;
mod target;

use verdiff_core::{Quirk, Scheme};
use verdiff_corpus::Op;

use self::edit::Edit;
use self::policy::Policy;
pub(crate) use self::rewrite::{Rewrite, TextChange};
use self::rule_change::RuleChange;
pub(crate) use self::target::RewriteTarget;
use crate::context::Context;

/// A title names at most this many words that are treated alike.
const NAMED_SPANS: usize = 4;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Hypothesis {
    Rewrite(Rewrite),
    Quirk(Quirk),
    /// The subject follows another scheme altogether in this operation.
    Scheme(Op, Scheme),
    Rule(RuleChange),
    Policy(Policy),
}

impl Hypothesis {
    /// Its part of a finding's id, so these strings must never change. Hypotheses with the same
    /// code are one finding.
    pub fn code(&self, context: &Context) -> String {
        match self {
            Self::Rewrite(Rewrite { target, change, .. }) => match change {
                TextChange::Normalization(normalization) => normalization.code(),
                TextChange::Edit(edit) => edit.code(*target, context),
            },
            Self::Quirk(quirk) => format!("quirk({})", quirk.name),
            Self::Scheme(_, scheme) => format!("scheme({})", scheme.name()),
            Self::Rule(change) => change.code.clone(),
            Self::Policy(policy) => policy.code(),
        }
    }

    pub fn as_rewrite(&self) -> Option<&Rewrite> {
        if let Self::Rewrite(rewrite) = self { Some(rewrite) } else { None }
    }

    pub fn as_edit(&self) -> Option<&Edit> {
        self.as_rewrite()?.change.as_edit()
    }

    pub fn is_edit(&self) -> bool {
        self.as_edit().is_some()
    }

    pub fn rewrites_versions(&self) -> bool {
        self.as_rewrite().is_some_and(|it| it.target == RewriteTarget::Versions)
    }

    pub fn is_quirk(&self) -> bool {
        matches!(self, Self::Quirk(_))
    }

    /// What the subject does, in plain words. `all` are the hypotheses of its finding.
    pub fn title(&self, all: &[&Self]) -> String {
        let (target, change) = match self {
            Self::Rewrite(Rewrite { target, change, .. }) => (*target, change),
            Self::Quirk(quirk) => return quirk.behaviour.to_owned(),
            Self::Scheme(_, scheme) => return format!("follows the rules of {scheme}"),
            Self::Rule(change) => return change.title(),
            Self::Policy(policy) => return policy.title(),
        };
        let phrase = match change {
            TextChange::Normalization(normalization) => normalization.phrase(),
            TextChange::Edit(edit) => edit.phrase(target, &spans_like(edit, all)),
        };
        match target {
            _ if change.refuses() => format!("refuses {phrase}"),
            RewriteTarget::Bounds | RewriteTarget::Constraints
                if !all.iter().any(|it| it.rewrites_versions()) =>
            {
                format!("reads a constraint as if {phrase}")
            }
            _ => format!("behaves as if {phrase}"),
        }
    }
}

/// The span of `edit`, and those of the edits among `all` that have the same effect on other words:
/// `-jre` and `-android`, say.
fn spans_like<'a>(edit: &'a Edit, all: &[&'a Hypothesis]) -> Vec<&'a str> {
    let words = |span: &str| span.to_lowercase().replace(|c: char| !c.is_alphabetic(), "");
    let mut spans = vec![edit.span_text()];
    for hypothesis in all {
        if let Some(other) = hypothesis.as_edit()
            && other.effect == edit.effect
            && spans.iter().all(|span| words(span) != words(other.span_text()))
        {
            spans.push(other.span_text());
        }
    }
    spans.truncate(NAMED_SPANS);
    spans
}
