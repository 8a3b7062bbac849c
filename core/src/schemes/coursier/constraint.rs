//! The notation of constraints.

use std::ops::{Bound, Range};

use compact_str::CompactString;

use super::bounds::{Bounds, End};
use super::item::Rank;
use super::release::Behaviours;
use super::rule_texts;
use super::{Release, Version};
use crate::algebra::Interval;
use crate::{Admission, ParseError, Rules, java};

const OPENING: [char; 2] = ['[', '('];
const CLOSING: [char; 2] = [']', ')'];

/// An interval (`[1,2)`, `2.12+`), a specific version, or `latest.release` and its kin.
///
/// It prints as it was written.
#[derive(Debug, Clone)]
pub struct Constraint {
    text: CompactString,
    pub(super) kind: Kind,
}

#[derive(Debug, Clone)]
pub(super) enum Kind {
    Specific(Version),
    Latest(Latest),
    Interval(Box<[Limit; 2]>),
}

/// The kinds of `latest.*`. Where several are asked for, the last here wins.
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

/// One end of an interval, and the bytes that spell it.
#[derive(Debug, Clone, Default)]
pub(super) struct Limit {
    version: Option<Version>,
    included: bool,
    clause: Range<usize>,
}

impl Constraint {
    pub(super) fn parse(text: &str, behaviours: &Behaviours) -> Result<Self, ParseError> {
        ParseError::check_length(text)?;
        let notation = &behaviours.notation;
        let interval = |limits| Kind::Interval(Box::new(limits));
        let kind = if text.is_empty() {
            let version = notation.empty_is_below_zero.then(|| Version::new("", behaviours));
            interval([Limit::default(), Limit { version, ..Limit::default() }])
        } else if let Some(latest) = Latest::parse(text).filter(|_| notation.knows_latest) {
            Kind::Latest(latest)
        } else if let Some(limits) = prefix_interval(text, behaviours) {
            interval(limits)
        } else {
            match last_interval(text, behaviours) {
                Some(Ok(limits)) => interval(limits),
                Some(Err(error)) if !notation.malformed_is_a_version => return Err(error),
                _ => Kind::Specific(Version::new(text, behaviours)),
            }
        };
        Ok(Self { text: text.into(), kind })
    }

    /// Whether `version` is in the interval. A specific version and `latest.*` rule nothing out.
    #[inline]
    pub fn accepts(&self, version: &Version) -> bool {
        self.bounds(0).contains(version)
    }

    /// Its interval, marked as coming from `request`.
    #[inline]
    pub(super) fn bounds(&self, request: usize) -> Bounds<'_> {
        let Kind::Interval(limits) = &self.kind else { return Bounds::NONE };
        let [lower, upper] = limits.each_ref().map(|limit| End {
            version: limit.version.as_ref(),
            included: limit.included,
            request,
        });
        Bounds { lower, upper }
    }

    pub(super) fn admit(&self, version: &Version) -> Admission {
        let Kind::Interval(limits) = &self.kind else { return Admission::Accepted };
        let (limit, rule) = match self.bounds(0) {
            bounds if !bounds.meets_lower(version) => (&limits[0], rule_texts::OUTSIDE_LOWER_BOUND),
            bounds if !bounds.meets_upper(version) => (&limits[1], rule_texts::OUTSIDE_UPPER_BOUND),
            _ => return Admission::Accepted,
        };
        Admission::Rejected { clause: limit.clause.clone(), rule }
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
fn prefix_interval(text: &str, behaviours: &Behaviours) -> Option<[Limit; 2]> {
    let body = text.strip_suffix('+')?;
    let prefix = body.strip_suffix(['.', '-']).unwrap_or(body);
    // Spaces may lead, but no line break, which coursier's pattern does not match.
    if prefix.ends_with(['.', '-']) || prefix.contains(['+', '\n', '\r']) {
        return None;
    }
    let upper = match &body[prefix.len()..] {
        _ if !behaviours.has_keyword(Rank::Max) => format!("{prefix}.+"),
        "" => format!("{prefix}.max"),
        separator => format!("{prefix}{separator}max"),
    };
    let limit = |bound: &str| {
        let version = Some(bound_version(bound, behaviours).ok()?);
        Some(Limit { version, included: true, clause: 0..text.len() })
    };
    Some([limit(prefix)?, limit(&upper)?])
}

/// The interval of a text with brackets; of a union, the last alone. `None` without brackets.
fn last_interval(text: &str, behaviours: &Behaviours) -> Option<Result<[Limit; 2], ParseError>> {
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

/// The interval that fills `text` from byte `start` on.
fn bracketed(text: &str, start: usize, behaviours: &Behaviours) -> Result<[Limit; 2], ParseError> {
    if !text[start..].starts_with(OPENING) {
        return Err(ParseError::new(text, start, "an interval starts with `[` or `(`"));
    }
    if !text.ends_with(CLOSING) {
        return Err(ParseError::new(text, text.len(), "an interval ends with `]` or `)`"));
    }
    let notation = &behaviours.notation;
    let inside = start + 1..text.len() - 1;
    let (opens_included, closes_included) = (text[start..].starts_with('['), text.ends_with(']'));
    let bound = |span: Range<usize>| {
        let version = (!span.is_empty()).then(|| bound_version(&text[span.clone()], behaviours));
        version.transpose().map_err(|error| error.within(text, span.start))
    };
    let vanishes = |version: &Version| notation.zero_bounds_vanish && version.is_zero();

    let Some(comma) = text[inside.clone()].find(',').map(|offset| inside.start + offset) else {
        let version = bound(inside)?.filter(|version| !vanishes(version));
        if version.is_none() || !opens_included || !closes_included {
            return Err(ParseError::new(text, start, "a single version is written like `[1.0]`"));
        }
        let limit = Limit { version, included: true, clause: start..text.len() };
        return Ok([limit.clone(), limit]);
    };
    let (from, to) = (bound(inside.start..comma)?, bound(comma + 1..inside.end)?);
    // A lower bound takes its flag with it when it vanishes; an upper bound leaves it behind.
    let opens_included = opens_included && !from.as_ref().is_some_and(vanishes);
    let limit = |version: Option<Version>, included: bool, clause| Limit {
        included: included && (version.is_some() || notation.includes_missing_bounds),
        version: version.filter(|version| !vanishes(version)),
        clause,
    };
    Ok([
        limit(from, opens_included, start..comma),
        limit(to, closes_included, comma + 1..text.len()),
    ])
}

/// A bound, which unlike a version elsewhere is trimmed and may not hold symbols.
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

text_conversions!(Constraint, |text| Release::default().parse_constraint(text));
prints_as_written!(Constraint);
equality_by!(Constraint, as_str);
