//! What a dependency asks for, and which revisions meet it.

use std::ops::Range;

use compact_str::CompactString;

use super::Version;
use super::notation::{BoundSpan, RevisionNotation, unbracketed};
use super::rule_texts;
use super::strategy::Strategy;
use crate::shared_rules;
use crate::{Admission, ParseError, ToolFailure};

/// The `rev` of an Ivy dependency: `1.0`, `[1.0,2.0[`, `1.0.+` or `latest.release`.
///
/// Any text is one. A text in no dynamic notation, even `[1.0,`, names a single revision.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Constraint {
    text: CompactString,
    form: ConstraintForm,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) enum ConstraintForm {
    Exact(CompactString),
    Range { lower: Option<Limit>, upper: Option<Limit> },
    Prefix(CompactString),
    Latest { releases_only: bool },
}

/// One end of a range.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Limit {
    pub(super) bound: Version,
    pub(super) is_inclusive: bool,
    /// The byte range of the bound and its bracket, for explanations.
    clause: Range<usize>,
}

impl Constraint {
    pub(super) fn new(text: &str) -> Self {
        let revision = unbracketed(text);
        let limit = |end: BoundSpan, clause| Limit {
            bound: Version::new(&text[end.bound]),
            is_inclusive: end.is_inclusive,
            clause,
        };
        let form = match RevisionNotation::of(revision) {
            RevisionNotation::Exact => ConstraintForm::Exact(revision.into()),
            // A range has a comma, so `unbracketed` left it alone, and its spans are valid in
            // `text`.
            RevisionNotation::Range { lower, upper } => ConstraintForm::Range {
                lower: lower.map(|end| limit(end.clone(), 0..end.bound.end)),
                upper: upper.map(|end| limit(end.clone(), end.bound.start..text.len())),
            },
            RevisionNotation::Prefix(prefix) => ConstraintForm::Prefix(prefix.into()),
            // A POM's status is `integration` or `release`, and only the second is good enough for
            // `milestone`. An unknown status ranks below both, and so accepts both.
            RevisionNotation::Status(status) => {
                ConstraintForm::Latest { releases_only: matches!(status, "release" | "milestone") }
            }
        };
        Self { text: text.into(), form }
    }

    pub(super) fn parse(text: &str) -> Result<Self, ParseError> {
        ParseError::check_length(text)?;
        Ok(Self::new(text))
    }

    /// Whether it is a range, a prefix or `latest.<status>` rather than the name of one revision.
    pub fn is_dynamic(&self) -> bool {
        !matches!(self.form, ConstraintForm::Exact(_))
    }

    /// Whether `version` meets it under the latest-revision strategy.
    ///
    /// `latest.<status>` accepts everything here: a status is known only during resolution.
    #[inline]
    pub fn accepts(&self, version: &Version) -> Result<bool, ToolFailure> {
        self.admit(Strategy::Revision, version).map(|admission| admission.is_accepted())
    }

    pub(super) fn form(&self) -> &ConstraintForm {
        &self.form
    }

    #[inline]
    pub(super) fn admit(
        &self,
        strategy: Strategy,
        version: &Version,
    ) -> Result<Admission, ToolFailure> {
        let reject = |clause, rule| Ok(Admission::Rejected { clause, rule });
        match &self.form {
            ConstraintForm::Exact(revision) if revision != version.revision() => {
                return reject(0..self.text.len(), rule_texts::REVISION_TEXT_DIFFERS);
            }
            ConstraintForm::Prefix(prefix) if !version.revision().starts_with(prefix.as_str()) => {
                return reject(0..self.text.len(), rule_texts::REVISION_LACKS_PREFIX);
            }
            ConstraintForm::Range { lower, upper } => {
                let version = version.unbracketed();
                for (limit, side) in [(lower, RequiredSide::Above), (upper, RequiredSide::Below)] {
                    if let Some(limit) = limit
                        && let Some(rule) = limit.rejection_rule(side, strategy, &version)?
                    {
                        return reject(limit.clause.clone(), rule);
                    }
                }
            }
            _ => {}
        }
        Ok(Admission::Accepted)
    }
}

/// The side of a bound on which a version has to be.
#[derive(Clone, Copy)]
enum RequiredSide {
    Above,
    Below,
}

impl Limit {
    /// The rule by which this bound rejects `version`; `None` if it accepts it.
    ///
    /// A version counts as equal to the bound only if it has the same spelling. Any other version
    /// that ties with the bound counts as above it: `1-0` is inside `]1.0,2]` and outside
    /// `[0,1.0]`. A bound has no date, so under latest-time every version ties with it.
    #[inline]
    fn rejection_rule(
        &self,
        side: RequiredSide,
        strategy: Strategy,
        version: &Version,
    ) -> Result<Option<&'static str>, ToolFailure> {
        use std::cmp::Ordering::{Equal, Greater, Less};

        if version.as_str() == self.bound.as_str() {
            return Ok((!self.is_inclusive).then_some(rule_texts::BOUND_EXCLUDED));
        }
        let ordering = match strategy {
            Strategy::Time => Equal,
            _ => strategy.compare(version, &self.bound)?,
        };
        Ok(match (side, ordering) {
            (RequiredSide::Above, Less) => Some(shared_rules::BELOW_LOWER_BOUND),
            (RequiredSide::Below, Greater) => Some(shared_rules::ABOVE_UPPER_BOUND),
            (RequiredSide::Below, Equal) => Some(rule_texts::TIES_WITH_UPPER_BOUND),
            _ => None,
        })
    }
}

text_conversions!(Constraint, Constraint::parse);
prints_as_written!(Constraint);
