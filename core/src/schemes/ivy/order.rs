//! Compares the texts of two revisions under latest-revision and latest-lexico, including the
//! special cases for a revision that is written like a dynamic constraint.

use std::cmp::Ordering;

use super::notation::RevisionNotation;
use super::{parts, rule_texts};
use crate::{Decision, ToolFailure, java};

/// The order of latest-revision. A dynamic revision never ties, and Ivy tests the left side first,
/// so `1.+ > 1.+`.
pub(super) fn by_revision(left: &str, right: &str) -> Result<Decision, ToolFailure> {
    if let Some(decision) = dynamic_against(left, right)? {
        return Ok(decision);
    }
    match dynamic_against(right, left)? {
        Some(decision) => Ok(decision.reverse()),
        None => parts::decide(left, right),
    }
}

/// How `revision` compares with `other`; `None` if `revision` is static.
fn dynamic_against(revision: &str, other: &str) -> Result<Option<Decision>, ToolFailure> {
    let (is_above, rule) = match RevisionNotation::of(revision) {
        RevisionNotation::Exact => return Ok(None),
        RevisionNotation::Status(_) => (true, rule_texts::LATEST_STATUS_HIGHEST),
        RevisionNotation::Range { upper: None, .. } => (true, rule_texts::OPEN_RANGE_HIGHEST),
        RevisionNotation::Range { upper: Some(end), .. } => (
            parts::decide(&revision[end.bound], other)?.ordering.is_gt(),
            rule_texts::RANGE_BELOW_ITS_UPPER_BOUND,
        ),
        RevisionNotation::Prefix(prefix) => (
            other.starts_with(prefix) || parts::decide(revision, other)?.ordering.is_ge(),
            rule_texts::PREFIX_ABOVE_ITS_MATCHES,
        ),
    };
    Ok(Some(Decision::whole(if is_above { Ordering::Greater } else { Ordering::Less }, rule)))
}

/// The order of latest-lexico: by text, except that `latest...` is above anything, and `1.+` is
/// above whatever starts with `1.`.
pub(super) fn by_text(left: &str, right: &str) -> Decision {
    let is_forced_above = |text: &str, other: &str| {
        text.starts_with("latest") || text.strip_suffix('+').is_some_and(|it| other.starts_with(it))
    };
    let rule = rule_texts::LATEST_OR_PREFIX_HIGHER;
    if is_forced_above(left, right) {
        Decision::whole(Ordering::Greater, rule)
    } else if is_forced_above(right, left) {
        Decision::whole(Ordering::Less, rule)
    } else if left == right {
        Decision::TIE
    } else {
        Decision::at(java::compare(left, right), Some(0), Some(0), rule_texts::REVISIONS_AS_TEXT)
    }
}
