//! A constraint, parsed as Maven's `VersionRange` does. Maven calls it a requirement.

use std::ops::Bound::{Excluded, Included, Unbounded};

use compact_str::CompactString;

use super::release::EqualBounds;
use super::{Release, Version};
use crate::algebra::Interval;
use crate::schemes::maven_common::{Bracket, BracketContent, Ranges, brackets};
use crate::{Admission, ParseError};

/// A soft requirement such as `1.0`, or a hard one such as `(,1.0],[1.2,)`.
///
/// It prints as it was from_writer.
#[derive(Debug, Clone)]
pub struct Constraint {
    text: CompactString,
    requirement: Requirement,
}

#[derive(Debug, Clone)]
enum Requirement {
    Soft(Version),
    Hard(Ranges<Version>),
}

impl Constraint {
    pub(super) fn parse(release: Release, text: &str) -> Result<Self, ParseError> {
        ParseError::check_length(text)?;
        let brackets = brackets(text)?;
        let requirement = if brackets.is_empty() && !text.is_empty() {
            Requirement::Soft(Version::parse(release, text)?)
        } else {
            Requirement::Hard(read_ranges(release, &brackets)?)
        };
        Ok(Self { text: text.into(), requirement })
    }

    /// The version that a soft requirement asks for; `None` for a hard requirement.
    pub fn preferred(&self) -> Option<&Version> {
        match &self.requirement {
            Requirement::Soft(version) => Some(version),
            Requirement::Hard(_) => None,
        }
    }

    /// Whether `version` meets the requirement. Every version meets a soft one.
    #[inline]
    pub fn accepts(&self, version: &Version) -> bool {
        match &self.requirement {
            Requirement::Soft(_) => true,
            Requirement::Hard(ranges) => ranges.accept(|bound| bound.compare(version)),
        }
    }

    pub(super) fn admit(&self, version: &Version) -> Admission {
        match &self.requirement {
            Requirement::Soft(_) => Admission::Accepted,
            Requirement::Hard(ranges) => ranges.admit(|bound| bound.compare(version)),
        }
    }

    /// The ranges of a hard requirement; `None` for a soft requirement.
    pub(super) fn ranges(&self) -> Option<&Ranges<Version>> {
        match &self.requirement {
            Requirement::Soft(_) => None,
            Requirement::Hard(ranges) => Some(ranges),
        }
    }
}

fn read_ranges(release: Release, brackets: &[Bracket<'_>]) -> Result<Ranges<Version>, ParseError> {
    let mut ranges = Ranges::new();
    for bracket in brackets {
        let interval = bracket.interval(|text| Version::parse(release, text))?;
        if let BracketContent::Pair(lower, upper) = bracket.content
            && let Some(reason) =
                invalid_bounds_reason(release, &interval, lower.text == upper.text)
        {
            return Err(upper.error_at(0, reason));
        }
        let previous = ranges.intervals().next_back();
        if release.unions_must_ascend && previous.is_some_and(|last| overlap(last, &interval)) {
            return Err(bracket.source.error_at(0, "a range starts before the previous one ends"));
        }
        ranges.push(bracket, interval);
    }
    Ok(ranges)
}

/// Why `release` refuses these two bounds; `None` if it accepts them.
fn invalid_bounds_reason(
    release: Release,
    interval: &Interval<Version>,
    spelled_alike: bool,
) -> Option<&'static str> {
    if release.equal_bounds == EqualBounds::RefusedIfSpelledAlike && spelled_alike {
        return Some("the upper bound repeats the lower");
    }
    let (Included(lower) | Excluded(lower), Included(upper) | Excluded(upper)) =
        (&interval.lower, &interval.upper)
    else {
        return None;
    };
    let ordering = upper.compare(lower);
    let is_closed = matches!((&interval.lower, &interval.upper), (Included(_), Included(_)));
    if release.equal_bounds == EqualBounds::RefusedIfEmpty && ordering.is_eq() && !is_closed {
        return Some("equal bounds need square brackets");
    }
    ordering.is_lt().then_some("the upper bound is below the lower")
}

/// Maven's check that the ranges of a union ascend. It misses an overlap at a shared bound, as in
/// `[1,2],[2,3]`, and any overlap after an unbounded end, as in `[1,),[0,2]`.
fn overlap(previous: &Interval<Version>, next: &Interval<Version>) -> bool {
    match (&previous.upper, &next.lower) {
        (Unbounded, _) => false,
        (_, Unbounded) => true,
        (Included(end) | Excluded(end), Included(start) | Excluded(start)) => {
            start.compare(end).is_lt()
        }
    }
}

text_conversions!(Constraint, |text| Constraint::parse(Release::default(), text));
prints_as_written!(Constraint);
equality_by!(Constraint, as_str);
