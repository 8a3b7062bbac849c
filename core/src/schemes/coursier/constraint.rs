//! The public constraint type, and its parser.

use std::ops::{Bound, Range};

use compact_str::CompactString;

use super::bounds::{Bounds, IntervalEnd};
use super::item::Rank;
use super::release::Behaviours;
use super::rule_texts;
use super::{Release, Version};
use crate::algebra::Interval;
use crate::{Admission, ParseError, java};

const OPENING: [char; 2] = ['[', '('];
const CLOSING: [char; 2] = [']', ')'];

/// An interval (`[1,2)`, `2.12+`), a specific version, or a `latest.*` such as `latest.release`.
///
/// It prints as it was written.
#[derive(Debug, Clone)]
pub struct Constraint {
    text: CompactString,
    pub(super) kind: ConstraintKind,
}

#[derive(Debug, Clone)]
pub(super) enum ConstraintKind {
    Specific(Version),
    Latest(Latest),
    Interval(Box<[ParsedEnd; 2]>),
}

/// The kinds of `latest.*`. Where several are requested, the one that comes last in this enum wins.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Latest {
    Stable,
    Release,
    Integration,
}

impl Latest {
    fn parse(text: &str) -> Option<Self> {
        match text {
            "latest.stable" => Some(Self::Stable),
            "latest.release" | "RELEASE" => Some(Self::Release),
            "latest.integration" | "LATEST" => Some(Self::Integration),
            _ => None,
        }
    }

    pub(super) fn as_str(self) -> &'static str {
        match self {
            Self::Stable => "latest.stable",
            Self::Release => "latest.release",
            Self::Integration => "latest.integration",
        }
    }
}

/// One end of an interval as it was parsed.
#[derive(Debug, Clone, Default)]
pub(super) struct ParsedEnd {
    version: Option<Version>,
    included: bool,
    /// Its byte range in the constraint.
    clause: Range<usize>,
}

impl Constraint {
    pub(super) fn parse(text: &str, behaviours: &Behaviours) -> Result<Self, ParseError> {
        ParseError::check_length(text)?;
        let syntax = &behaviours.syntax;
        let interval = |ends| ConstraintKind::Interval(Box::new(ends));
        let kind = if text.is_empty() {
            let version = syntax.empty_is_below_zero.then(|| Version::new("", behaviours));
            interval([ParsedEnd::default(), ParsedEnd { version, ..ParsedEnd::default() }])
        } else if let Some(latest) = Latest::parse(text).filter(|_| syntax.knows_latest) {
            ConstraintKind::Latest(latest)
        } else if let Some(ends) = prefix_interval(text, behaviours) {
            interval(ends)
        } else {
            match last_interval(text, behaviours) {
                Some(Ok(ends)) => interval(ends),
                Some(Err(error)) if !syntax.malformed_is_a_version => return Err(error),
                _ => ConstraintKind::Specific(Version::new(text, behaviours)),
            }
        };
        Ok(Self { text: text.into(), kind })
    }

    /// Whether `version` is in the interval. A specific version and `latest.*` rule nothing out.
    #[inline]
    pub fn accepts(&self, version: &Version) -> bool {
        self.bounds(0).contains(version)
    }

    /// The interval, with both ends attributed to the request at index `request`. It is unbounded
    /// for a specific version and for `latest.*`.
    #[inline]
    pub(super) fn bounds(&self, request: usize) -> Bounds<'_> {
        let ConstraintKind::Interval(ends) = &self.kind else { return Bounds::UNBOUNDED };
        let [lower, upper] = ends.each_ref().map(|end| IntervalEnd {
            version: end.version.as_ref(),
            included: end.included,
            request,
        });
        Bounds { lower, upper }
    }

    pub(super) fn admit(&self, version: &Version) -> Admission {
        let ConstraintKind::Interval(ends) = &self.kind else { return Admission::Accepted };
        let (end, rule) = match self.bounds(0) {
            bounds if !bounds.meets_lower(version) => (&ends[0], rule_texts::OUTSIDE_LOWER_BOUND),
            bounds if !bounds.meets_upper(version) => (&ends[1], rule_texts::OUTSIDE_UPPER_BOUND),
            _ => return Admission::Accepted,
        };
        Admission::Rejected { clause: end.clause.clone(), rule }
    }

    pub(super) fn interval(&self) -> Interval<Version> {
        let Bounds { lower, upper } = self.bounds(0);
        let [lower, upper] = [lower, upper].map(|end| match end.version.cloned() {
            Some(version) if end.included => Bound::Included(version),
            Some(version) => Bound::Excluded(version),
            None => Bound::Unbounded,
        });
        Interval::new(lower, upper)
    }
}

/// `2.12+`, `2.12.+` or `2.12-+`, which all mean `[2.12,2.12.max]`.
fn prefix_interval(text: &str, behaviours: &Behaviours) -> Option<[ParsedEnd; 2]> {
    let body = text.strip_suffix('+')?;
    let prefix = body.strip_suffix(['.', '-']).unwrap_or(body);
    // Leading spaces are allowed. A line break is not, since coursier's regex does not match one.
    if prefix.ends_with(['.', '-']) || prefix.contains(['+', '\n', '\r']) {
        return None;
    }
    let upper = match &body[prefix.len()..] {
        _ if !behaviours.has_keyword(Rank::Max) => format!("{prefix}.+"),
        "" => format!("{prefix}.max"),
        separator => format!("{prefix}{separator}max"),
    };
    let end = |bound: &str| {
        let version = Some(bound_version(bound, behaviours).ok()?);
        Some(ParsedEnd { version, included: true, clause: 0..text.len() })
    };
    Some([end(prefix)?, end(&upper)?])
}

/// Parses an interval in brackets. Of a union such as `[1,2),[3,4)`, only the last interval is
/// read. `None` if `text` has no brackets.
fn last_interval(
    text: &str,
    behaviours: &Behaviours,
) -> Option<Result<[ParsedEnd; 2], ParseError>> {
    let (opened, closed) = (text.matches(OPENING).count(), text.matches(CLOSING).count());
    if opened + closed == 0 {
        return None;
    }
    let joins_two =
        |comma: &usize| text[..*comma].ends_with(CLOSING) && text[comma + 1..].starts_with(OPENING);
    let last_join = text.rmatch_indices(',').map(|(comma, _)| comma).find(joins_two);
    let start = last_join.filter(|_| opened == closed).map_or(0, |comma| comma + 1);
    Some(bracketed(text, start, behaviours))
}

/// Parses `text[start..]` as one interval in brackets.
fn bracketed(
    text: &str,
    start: usize,
    behaviours: &Behaviours,
) -> Result<[ParsedEnd; 2], ParseError> {
    if !text[start..].starts_with(OPENING) {
        return Err(ParseError::new(text, start, "an interval starts with `[` or `(`"));
    }
    if !text.ends_with(CLOSING) {
        return Err(ParseError::new(text, text.len(), "an interval ends with `]` or `)`"));
    }
    let syntax = &behaviours.syntax;
    let inside = start + 1..text.len() - 1;
    let (opens_included, closes_included) = (text[start..].starts_with('['), text.ends_with(']'));
    let bound = |span: Range<usize>| {
        let version = (!span.is_empty()).then(|| bound_version(&text[span.clone()], behaviours));
        version.transpose().map_err(|error| error.within(text, span.start))
    };
    let is_dropped = |version: &Version| syntax.zero_bounds_vanish && version.is_zero();

    let Some(comma) = text[inside.clone()].find(',').map(|offset| inside.start + offset) else {
        let version = bound(inside)?.filter(|version| !is_dropped(version));
        if version.is_none() || !opens_included || !closes_included {
            return Err(ParseError::new(text, start, "a single version is written like `[1.0]`"));
        }
        let end = ParsedEnd { version, included: true, clause: start..text.len() };
        return Ok([end.clone(), end]);
    };
    let (from, to) = (bound(inside.start..comma)?, bound(comma + 1..inside.end)?);
    // When a bound of zero is dropped, a lower end becomes excluded, but an upper end stays as
    // written: `[0,2]` is read as `(,2]`, and `(,0]` as `(,]`.
    let opens_included = opens_included && !from.as_ref().is_some_and(is_dropped);
    let end = |version: Option<Version>, included: bool, clause| ParsedEnd {
        included: included && (version.is_some() || syntax.includes_missing_bounds),
        version: version.filter(|version| !is_dropped(version)),
        clause,
    };
    Ok([end(from, opens_included, start..comma), end(to, closes_included, comma + 1..text.len())])
}

/// Parses the version of a bound. Unlike other versions, it is trimmed and may not contain symbols.
fn bound_version(text: &str, behaviours: &Behaviours) -> Result<Version, ParseError> {
    let is_allowed = |c| java::is_letter(c) || java::digit(c).is_some() || ".-_+".contains(c);
    let trimmed = java::trim(text);
    if trimmed.is_empty() {
        return Err(ParseError::new(text, 0, "the bound is blank"));
    }
    if let Some(offset) = trimmed.find(|character| !is_allowed(character)) {
        let indent = text.find(|character| character > ' ').unwrap_or(0);
        let reason = "a bound holds only letters, digits and `.-_+`";
        return Err(ParseError::new(text, indent + offset, reason));
    }
    Ok(Version::new(trimmed, behaviours))
}

text_conversions!(Constraint, |text| Constraint::parse(text, Release::default().behaviours()));
prints_as_written!(Constraint);
equality_by!(Constraint, as_str);
