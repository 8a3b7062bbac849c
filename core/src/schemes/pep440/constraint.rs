//! A comma-separated list of specifiers, which `packaging` calls a `SpecifierSet`.

use std::fmt;
use std::ops::Bound::{Excluded, Included, Unbounded};

use super::Version;
use super::bound_order::BoundOrder;
use super::clause::Clause;
use super::parts::is_space;
use crate::algebra::{Interval, VersionSet};
use crate::scanner::Substring;
use crate::{Admission, ParseError, ToolFailure};

const DIGIT_LIMIT: ToolFailure = ToolFailure("Python will not convert a number of 4,301 digits");

/// Specifiers separated by commas, such as `>=1.2,!=1.4.*,<2`. A version must meet all of them.
#[derive(Debug, Clone)]
pub struct Constraint {
    clauses: Vec<Clause>,
    /// Whether any clause uses `===`.
    has_arbitrary: bool,
    /// Whether `packaging` would throw on its digit limit when computing the range of all the
    /// clauses.
    range_throws: bool,
}

impl Constraint {
    fn parse(text: &str) -> Result<Self, ParseError> {
        ParseError::check_length(text)?;
        let clauses = (Substring::standalone(text).split(b","))
            .map(|clause| clause.trim(is_space))
            .filter(|clause| !clause.text.is_empty())
            .map(|clause| Clause::parse(clause).map_err(|error| error.within(text, clause.start)))
            .collect::<Result<Vec<_>, _>>()?;
        let has_arbitrary = clauses.iter().any(Clause::is_arbitrary);
        // `packaging` never reaches that clause if two or more before it accept nothing, as `>2,<1`
        // do.
        let range_throws = (clauses.iter().position(Clause::is_over_digit_limit))
            .is_some_and(|at| at < 2 || !intersection(&clauses[..at]).is_empty());
        Ok(Self { clauses, has_arbitrary, range_throws })
    }

    /// Whether `version` meets every specifier. Pre-releases count like any other version here:
    /// avoiding them is part of [resolution](crate::Rules::resolve).
    ///
    /// Fails only if a specifier has a number of more than 4,300 digits.
    #[inline]
    pub fn accepts(&self, version: &Version) -> Result<bool, ToolFailure> {
        Ok(self.first_to_reject(version)?.is_none())
    }

    /// Like [`accepts`](Self::accepts), for a text that need not be a version.
    /// Only `===` accepts one that is not: `===1.2.3Z` accepts `1.2.3z`.
    pub fn accepts_text(&self, text: &str) -> Result<bool, ToolFailure> {
        match text.parse() {
            Ok(version) => self.accepts(&version),
            Err(_) => Ok(self.clauses.iter().all(|clause| clause.matches_text(text))),
        }
    }

    /// Whether a specifier other than `!=` names a pre-release, which opts in to them.
    pub fn names_prerelease(&self) -> bool {
        self.clauses.iter().any(|clause| clause.names_prerelease)
    }

    #[inline]
    fn first_to_reject(&self, version: &Version) -> Result<Option<&Clause>, ToolFailure> {
        for clause in &self.clauses {
            if self.range_throws && self.throws_at(clause, version) {
                return Err(DIGIT_LIMIT);
            }
            if !clause.accepts(version) {
                return Ok(Some(clause));
            }
        }
        Ok(None)
    }

    /// Whether `packaging` throws when it reaches `clause`, given that `range_throws`. It tests the
    /// clauses one by one until it meets one that needs the range of them all.
    #[cold]
    fn throws_at(&self, clause: &Clause, version: &Version) -> bool {
        clause.is_over_digit_limit() || (!self.has_arbitrary && clause.needs_range_for(version))
    }

    pub(super) fn admit(&self, version: &Version) -> Result<Admission, ToolFailure> {
        Ok(self.first_to_reject(version)?.map_or(Admission::Accepted, |clause| {
            Admission::Rejected {
                clause: clause.span.clone(),
                rule: clause.rejection_rule(version),
            }
        }))
    }

    /// The error for the first number over Python's digit limit. `text` is this constraint's text.
    pub(super) fn digit_limit_error(&self, text: &str) -> Option<ParseError> {
        (self.clauses.iter())
            .find_map(|one| Some(one.digit_limit_error.clone()?.within(text, one.span.start)))
    }

    pub(super) fn version_set(&self) -> VersionSet<Version> {
        let set = intersection(&self.clauses);
        if set.is_empty() {
            return set;
        }
        self.clauses.iter().filter_map(Clause::caveat).fold(set, VersionSet::with_caveat)
    }
}

/// Intervals that contain every version that the clauses accept, and possibly more.
fn intersection(clauses: &[Clause]) -> VersionSet<Version> {
    let set = VersionSet::intersection_of(&BoundOrder, clauses.iter().map(Clause::interval_set));
    let Some(start) = clauses.iter().filter_map(Clause::start_above_posts).max() else {
        return set;
    };
    // `>1.0,<=1.0.post5` accepts nothing, although its lower bound is below its upper bound.
    let reaches_start = |interval: &&Interval<Version>| match &interval.upper {
        Included(upper) | Excluded(upper) => upper.key() > start,
        Unbounded => true,
    };
    VersionSet::new(&BoundOrder, set.intervals().iter().filter(reaches_start).cloned())
}

text_conversions!(Constraint, Constraint::parse);
equality_by!(Constraint, to_string);

impl fmt::Display for Constraint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, clause) in self.clauses.iter().enumerate() {
            write!(f, "{}{clause}", if index == 0 { "" } else { "," })?;
        }
        Ok(())
    }
}
