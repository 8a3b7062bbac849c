//! A constraint, parsed as the resolver's `GenericVersionScheme` does. Maven calls it a
//! requirement.

use std::ops::Bound::{Excluded, Included};

use compact_str::CompactString;

use super::rule_texts;
use super::{Release, Version};
use crate::algebra::Interval;
use crate::schemes::maven_common::{Bracket, BracketContent, Ranges, brackets};
use crate::{Admission, ParseError};

/// A soft requirement such as `1.0`, or a hard one such as `(,1.0],[1.2.*]`.
///
/// It prints as it was written.
#[derive(Debug, Clone)]
pub struct Constraint {
    text: CompactString,
    requirement: Requirement,
    release: Release,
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
        let requirement = if brackets.is_empty() {
            Requirement::Soft(Version::parse(release, text)?)
        } else {
            let mut ranges = Ranges::new();
            for bracket in &brackets {
                ranges.push(bracket, read_range(release, bracket)?);
            }
            Requirement::Hard(ranges)
        };
        Ok(Self { text: text.into(), requirement, release })
    }

    /// The version that a soft requirement asks for; `None` for a hard requirement.
    pub fn preferred(&self) -> Option<&Version> {
        match &self.requirement {
            Requirement::Soft(version) => Some(version),
            Requirement::Hard(_) => None,
        }
    }

    /// Whether `version` meets the requirement. Only an equal version meets a soft one.
    #[inline]
    pub fn accepts(&self, version: &Version) -> bool {
        match &self.requirement {
            Requirement::Soft(preferred) => preferred.compare_in(self.release, version).is_eq(),
            Requirement::Hard(ranges) => {
                ranges.accept(|bound| bound.compare_in(self.release, version))
            }
        }
    }

    pub(super) fn admit(&self, version: &Version) -> Admission {
        match &self.requirement {
            Requirement::Hard(ranges) => {
                ranges.admit(|bound| bound.compare_in(self.release, version))
            }
            Requirement::Soft(preferred) if preferred.compare_in(self.release, version).is_eq() => {
                Admission::Accepted
            }
            Requirement::Soft(_) => Admission::Rejected {
                clause: 0..self.text.len(),
                rule: rule_texts::NOT_NAMED_VERSION,
            },
        }
    }

    /// The ranges of a hard requirement as they were written; none for a soft one.
    pub(crate) fn ranges(&self) -> impl Iterator<Item = &Interval<Version>> {
        let ranges = match &self.requirement {
            Requirement::Soft(_) => None,
            Requirement::Hard(ranges) => Some(ranges),
        };
        ranges.into_iter().flat_map(Ranges::intervals)
    }

    /// The intervals that it accepts. For a soft requirement, that is its one version.
    pub(super) fn intervals(&self) -> impl Iterator<Item = Interval<Version>> {
        self.preferred().cloned().map(Interval::exactly).into_iter().chain(self.ranges().cloned())
    }
}

/// Parses one range. `[1.2.*]` is short for `[1.2.min,1.2.max]`.
fn read_range(release: Release, bracket: &Bracket<'_>) -> Result<Interval<Version>, ParseError> {
    let parse = |text: &str| Version::parse(release, text);
    match bracket.content {
        BracketContent::Single(wildcard) if wildcard.text.ends_with(".*") => {
            let bound =
                |end| wildcard.parse(|text| parse(&[&text[..text.len() - 1], end].concat()));
            Ok(Interval::new(Included(bound("min")?), Included(bound("max")?)))
        }
        BracketContent::Single(_) => bracket.interval(parse),
        BracketContent::Pair(_, upper_text) => {
            if let Some(comma) = upper_text.text.find(',') {
                return Err(upper_text.error_at(comma, "a range has only two bounds"));
            }
            let interval = bracket.interval(parse)?;
            if let (Included(lower) | Excluded(lower), Included(upper) | Excluded(upper)) =
                (&interval.lower, &interval.upper)
                && upper.compare_in(release, lower).is_lt()
            {
                return Err(upper_text.error_at(0, "the upper bound is below the lower"));
            }
            Ok(interval)
        }
    }
}

text_conversions!(Constraint, |text| Constraint::parse(Release::default(), text));
prints_as_written!(Constraint);
equality_by!(Constraint, as_str);
