//! Tells whether a text is a static revision, a range, a prefix or `latest.<status>`. Ivy does this
//! for revisions as well as for constraints.

use std::ops::Range;

/// Removes the brackets from `[1.0]`, which is Maven's notation for exactly `1.0`. Ivy does so
/// wherever it reads a revision.
pub(super) fn unbracketed(text: &str) -> &str {
    match text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
        // `[revision]` is the placeholder in Ivy's own path patterns.
        Some(inner) if inner != "revision" && !inner.contains(',') => inner,
        _ => text,
    }
}

/// The notation that a revision or a constraint is written in.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum RevisionNotation<'a> {
    /// A static revision. Every other notation is dynamic.
    Exact,
    /// `[1.0,2.0[`. At least one end is bounded.
    Range { lower: Option<BoundSpan>, upper: Option<BoundSpan> },
    /// `1.0.+`, without the `+`.
    Prefix(&'a str),
    /// `latest.release`, without the `latest.`.
    Status(&'a str),
}

/// A bounded end of a range, with the byte range of its bound in the text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct BoundSpan {
    pub(super) bound: Range<usize>,
    pub(super) is_inclusive: bool,
}

impl<'a> RevisionNotation<'a> {
    /// The first notation that fits, so `latest.+` is a prefix.
    #[inline]
    pub(super) fn of(revision: &'a str) -> Self {
        Self::range(revision)
            .or_else(|| revision.strip_suffix('+').map(Self::Prefix))
            .or_else(|| revision.strip_prefix("latest.").map(Self::Status))
            .unwrap_or(Self::Exact)
    }

    #[inline]
    fn range(text: &str) -> Option<Self> {
        let [open @ (b'[' | b']' | b'('), .., close @ (b']' | b'[' | b')')] = *text.as_bytes()
        else {
            return None;
        };
        let comma = text.find(',')?;
        let end = |span: Range<usize>, is_inclusive, may_be_empty: bool| {
            let bound = bound_within(text, span)?;
            if bound.is_empty() {
                return may_be_empty.then_some(None);
            }
            Some(Some(BoundSpan { bound, is_inclusive }))
        };
        let lower = end(1..comma, open == b'[', open == b'(')?;
        let upper = end(comma + 1..text.len() - 1, close == b']', close == b')')?;
        (lower.is_some() || upper.is_some()).then_some(Self::Range { lower, upper })
    }
}

/// `span` without the blanks at its ends; `None` if the rest has a blank, a comma or a bracket.
fn bound_within(text: &str, span: Range<usize>) -> Option<Range<usize>> {
    let is_blank = |character| matches!(character, ' ' | '\t'..='\r');
    let rest = text[span.clone()].trim_start_matches(is_blank);
    let bound = rest.trim_end_matches(is_blank);
    let start = span.end - rest.len();
    let is_reserved = |character| is_blank(character) || ",[]()".contains(character);
    (!bound.contains(is_reserved)).then_some(start..start + bound.len())
}
