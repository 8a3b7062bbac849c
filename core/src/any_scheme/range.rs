//! Intersection, union, complement and difference of constraints that are given as strings.

use std::fmt;

use crate::algebra::{IRREGULAR_BOUND, Interval, VersionSet};
use crate::{ParseError, Rules};

/// How [`Scheme::range`](super::Scheme::range) combines constraints.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Combine {
    /// The versions that all of them accept.
    Intersection,
    /// The versions that any of them accepts.
    Union,
    /// The versions that none of them accepts.
    Complement,
    /// The versions that the first accepts and no other does; empty if it is a subset of the
    /// others.
    Difference,
}

/// A [`VersionSet`] with its bounds as text.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Range {
    /// The intervals, ascending.
    pub intervals: Vec<Interval<String>>,
    /// Why they may be inexact. They are exact if there is no reason.
    pub caveats: Vec<&'static str>,
}

impl Range {
    /// Whether a bound of one of its constraints is not [regular](Rules::is_regular).
    pub fn has_irregular_bound(&self) -> bool {
        self.caveats.contains(&IRREGULAR_BOUND)
    }

    pub(super) fn of<R: Rules>(
        rules: &R,
        combine: Combine,
        constraints: &[&str],
    ) -> Result<Self, ParseError> {
        let to_set = |text: &&str| Ok(rules.version_set(&rules.parse_constraint(text)?));
        let mut sets = constraints.iter().map(to_set).collect::<Result<Vec<_>, _>>()?;
        let set = match combine {
            Combine::Intersection => VersionSet::intersection_of(rules, sets),
            Combine::Union => VersionSet::union_of(rules, sets),
            Combine::Complement => VersionSet::union_of(rules, sets).complement(rules),
            Combine::Difference => {
                sets.iter_mut().skip(1).for_each(|set| *set = set.complement(rules));
                VersionSet::intersection_of(rules, sets)
            }
        };
        let as_text = |one: &Interval<R::Version>| {
            let [lower, upper] =
                [&one.lower, &one.upper].map(|b| b.as_ref().map(|v| v.to_string()));
            Interval::new(lower, upper)
        };
        Ok(Self {
            intervals: set.intervals().iter().map(as_text).collect(),
            caveats: set.caveats(rules),
        })
    }
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::algebra::write_union(&self.intervals, f)
    }
}
