//! Parses and matches one selector: a range, a prefix, `latest.<status>`, or else an exact version.

use std::ops::Range;

use compact_str::CompactString;

use super::Version;
use super::release::Behaviours;
use super::rule_texts;
use crate::shared_rules;

/// One version selector, such as `[1,2)` or `1.+`.
#[derive(Debug, Clone)]
pub(super) struct Selector {
    pub(super) text: CompactString,
    /// The byte offset of `text` in its constraint.
    pub(super) start: usize,
    pub(super) kind: SelectorKind,
}

#[derive(Debug, Clone)]
pub(super) enum SelectorKind {
    /// The empty selector, which accepts every version.
    Any,
    /// `1.0` or `[1.0]`, which accepts only that spelling.
    Exact(Version),
    /// `1.+`, held as the text before the `+`.
    Prefix(CompactString),
    Latest {
        status: CompactString,
    },
    Range {
        lower: Option<RangeBound>,
        upper: Option<RangeBound>,
    },
}

/// One end of a range.
#[derive(Debug, Clone)]
pub(super) struct RangeBound {
    pub(super) version: Version,
    pub(super) is_inclusive: bool,
    /// See [`Behaviours::open_upper_bound_bars_its_text`].
    pub(super) rejects_by_prefix: bool,
    span: Range<usize>,
}

/// Why a version is rejected: the byte range of the clause in the constraint, and the rule.
pub(super) type Rejection = (Range<usize>, &'static str);

impl Selector {
    /// Reads the selector `text` that starts at byte `start` of its constraint. Any text is valid.
    pub(super) fn new(behaviours: Behaviours, text: &str, start: usize) -> Self {
        let kind = if let Some(range) = read_range(behaviours, text, start) {
            range
        } else if let Some(prefix) = text.strip_suffix('+') {
            SelectorKind::Prefix(prefix.into())
        } else if let Some(status) = text.strip_prefix("latest.") {
            SelectorKind::Latest { status: status.into() }
        } else if text.is_empty() {
            SelectorKind::Any
        } else {
            SelectorKind::Exact(Version::new(behaviours, text))
        };
        Self { text: text.into(), start, kind }
    }

    pub(super) fn span(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    /// Whether Gradle has to list the repository to resolve it.
    pub(super) fn is_dynamic(&self) -> bool {
        !matches!(self.kind, SelectorKind::Any | SelectorKind::Exact(_))
    }

    pub(super) fn exact_version(&self) -> Option<&Version> {
        match &self.kind {
            SelectorKind::Exact(version) => Some(version),
            _ => None,
        }
    }

    #[inline]
    pub(super) fn accepts(&self, version: &Version) -> bool {
        self.rejection(version).is_none()
    }

    #[inline]
    pub(super) fn rejection(&self, version: &Version) -> Option<Rejection> {
        match &self.kind {
            // `latest.*` tests a status in the module's metadata, which only a resolution has.
            SelectorKind::Any | SelectorKind::Latest { .. } => None,
            SelectorKind::Exact(exact) => (exact.as_str() != version.as_str())
                .then(|| (self.span(), rule_texts::EXACT_TEXT_DIFFERS)),
            SelectorKind::Prefix(prefix) => (!version.as_str().starts_with(prefix.as_str()))
                .then(|| (self.span(), rule_texts::PREFIX_DIFFERS)),
            SelectorKind::Range { lower, upper } => (lower.as_ref())
                .and_then(|lower| lower.rejection_as_lower(version))
                .or_else(|| upper.as_ref()?.rejection_as_upper(version)),
        }
    }
}

impl RangeBound {
    #[inline]
    fn rejection_as_lower(&self, version: &Version) -> Option<Rejection> {
        let rule = match version.compare(&self.version) {
            ordering if ordering.is_lt() => shared_rules::BELOW_LOWER_BOUND,
            ordering if ordering.is_eq() && !self.is_inclusive => {
                rule_texts::ON_EXCLUSIVE_LOWER_BOUND
            }
            _ => return None,
        };
        Some((self.span.clone(), rule))
    }

    #[inline]
    fn rejection_as_upper(&self, version: &Version) -> Option<Rejection> {
        let rule = match version.compare(&self.version) {
            ordering if ordering.is_gt() => shared_rules::ABOVE_UPPER_BOUND,
            ordering if ordering.is_eq() && !self.is_inclusive => {
                rule_texts::ON_EXCLUSIVE_UPPER_BOUND
            }
            _ if self.rejects_by_prefix && version.as_str().starts_with(self.version.as_str()) => {
                rule_texts::STARTS_WITH_UPPER_BOUND
            }
            _ => return None,
        };
        Some((self.span.clone(), rule))
    }
}

/// What `\s` matches in a Java pattern.
fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t'..='\r')
}

/// Whether `text` can be a bound of a range.
fn is_bound(text: &str) -> bool {
    !text.is_empty() && !text.contains(|c| is_space(c) || matches!(c, ',' | '[' | ']' | '(' | ')'))
}

/// Parses a selector in brackets. `None` if `text` is not a well-formed one; Gradle then tries the
/// other kinds of selector.
fn read_range(behaviours: Behaviours, text: &str, start: usize) -> Option<SelectorKind> {
    let inner = text.strip_prefix(['[', ']', '('])?.strip_suffix([']', '[', ')'])?;
    let (closed_below, closed_above) = (text.starts_with('['), text.ends_with(']'));
    let exactly = |bound| SelectorKind::Exact(Version::new(behaviours, bound));
    let Some((lower, upper)) = inner.split_once(',') else {
        // A space may come before the version but not after it: `[ 1]` selects `1`, and `[1 ]`
        // selects `[1 ]`.
        let bound = inner.trim_start_matches(is_space);
        return (closed_below && closed_above && is_bound(bound)).then(|| exactly(bound));
    };
    let comma = start + 1 + lower.len();
    let (lower, upper) = (lower.trim_matches(is_space), upper.trim_matches(is_space));
    let is_range = match (is_bound(lower), is_bound(upper)) {
        (true, true) if closed_below && closed_above && lower == upper => {
            return Some(exactly(lower));
        }
        (true, true) => true,
        (true, false) => upper.is_empty() && text.ends_with(')'),
        (false, true) => lower.is_empty() && text.starts_with('('),
        (false, false) => false,
    };
    let range_bound = |bound: &str, is_inclusive, rejects_by_prefix, span| {
        let version = (!bound.is_empty()).then(|| Version::new(behaviours, bound))?;
        Some(RangeBound { version, is_inclusive, rejects_by_prefix, span })
    };
    let rejects_by_prefix = !closed_above && behaviours.open_upper_bound_bars_its_text;
    is_range.then(|| SelectorKind::Range {
        lower: range_bound(lower, closed_below, false, start..comma),
        upper: range_bound(upper, closed_above, rejects_by_prefix, comma + 1..start + text.len()),
    })
}
