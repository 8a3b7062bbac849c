//! A selector: a range, a prefix, `latest.<status>`, or failing those an exact text.

use std::ops::Range;

use compact_str::CompactString;

use super::Version;
use super::release::Behaviours;
use super::rule_texts;
use crate::shared_rules;

/// One selector, and where it stands in its constraint.
#[derive(Debug, Clone)]
pub(super) struct Selector {
    pub(super) text: CompactString,
    pub(super) start: usize,
    pub(super) kind: Kind,
}

#[derive(Debug, Clone)]
pub(super) enum Kind {
    /// The empty text.
    Any,
    Exact(Version),
    Prefix(CompactString),
    Latest {
        status: CompactString,
    },
    Range {
        lower: Option<Limit>,
        upper: Option<Limit>,
    },
}

/// One end of a range.
#[derive(Debug, Clone)]
pub(super) struct Limit {
    pub(super) version: Version,
    pub(super) is_inclusive: bool,
    /// See [`Behaviours::open_upper_bound_bars_its_text`].
    pub(super) bars_its_text: bool,
    span: Range<usize>,
}

/// The clause that refuses a version, as bytes of the constraint, and its rule.
pub(super) type Objection = (Range<usize>, &'static str);

impl Selector {
    /// Reads the selector `text` that starts at byte `start` of its constraint. None is refused.
    pub(super) fn new(behaviours: Behaviours, text: &str, start: usize) -> Self {
        let kind = if let Some(range) = read_range(behaviours, text, start) {
            range
        } else if let Some(prefix) = text.strip_suffix('+') {
            Kind::Prefix(prefix.into())
        } else if let Some(status) = text.strip_prefix("latest.") {
            Kind::Latest { status: status.into() }
        } else if text.is_empty() {
            Kind::Any
        } else {
            Kind::Exact(Version::new(behaviours, text))
        };
        Self { text: text.into(), start, kind }
    }

    pub(super) fn span(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    /// Whether Gradle has to list the repository to resolve it.
    pub(super) fn is_dynamic(&self) -> bool {
        !matches!(self.kind, Kind::Any | Kind::Exact(_))
    }

    pub(super) fn exact_version(&self) -> Option<&Version> {
        match &self.kind {
            Kind::Exact(version) => Some(version),
            _ => None,
        }
    }

    #[inline]
    pub(super) fn accepts(&self, version: &Version) -> bool {
        self.objection(version).is_none()
    }

    #[inline]
    pub(super) fn objection(&self, version: &Version) -> Option<Objection> {
        match &self.kind {
            // A status is in the module's metadata, and a bare version has none to fail by.
            Kind::Any | Kind::Latest { .. } => None,
            Kind::Exact(exact) => (exact.as_str() != version.as_str())
                .then(|| (self.span(), rule_texts::NOT_SELECTOR_TEXT)),
            Kind::Prefix(prefix) => (!version.as_str().starts_with(prefix.as_str()))
                .then(|| (self.span(), rule_texts::NOT_SELECTOR_PREFIX)),
            Kind::Range { lower, upper } => (lower.as_ref())
                .and_then(|lower| lower.objection_as_lower(version))
                .or_else(|| upper.as_ref()?.objection_as_upper(version)),
        }
    }
}

impl Limit {
    #[inline]
    fn objection_as_lower(&self, version: &Version) -> Option<Objection> {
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
    fn objection_as_upper(&self, version: &Version) -> Option<Objection> {
        let rule = match version.compare(&self.version) {
            ordering if ordering.is_gt() => shared_rules::ABOVE_UPPER_BOUND,
            ordering if ordering.is_eq() && !self.is_inclusive => {
                rule_texts::ON_EXCLUSIVE_UPPER_BOUND
            }
            _ if self.bars_its_text && version.as_str().starts_with(self.version.as_str()) => {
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

fn is_bound(text: &str) -> bool {
    !text.is_empty() && !text.contains(|c| is_space(c) || matches!(c, ',' | '[' | ']' | '(' | ')'))
}

/// `None` for a text that is no range. Gradle then takes it for another kind of selector.
fn read_range(behaviours: Behaviours, text: &str, start: usize) -> Option<Kind> {
    let inner = text.strip_prefix(['[', ']', '('])?.strip_suffix([']', '[', ')'])?;
    let (closed_below, closed_above) = (text.starts_with('['), text.ends_with(']'));
    let exactly = |bound| Kind::Exact(Version::new(behaviours, bound));
    let Some((lower, upper)) = inner.split_once(',') else {
        // A space may lead but not trail: `[ 1]` selects `1`, and `[1 ]` selects `[1 ]`.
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
    let limit = |bound: &str, is_inclusive, bars_its_text, span| {
        let version = (!bound.is_empty()).then(|| Version::new(behaviours, bound))?;
        Some(Limit { version, is_inclusive, bars_its_text, span })
    };
    let bars_its_text = !closed_above && behaviours.open_upper_bound_bars_its_text;
    is_range.then(|| Kind::Range {
        lower: limit(lower, closed_below, false, start..comma),
        upper: limit(upper, closed_above, bars_its_text, comma + 1..start + text.len()),
    })
}
