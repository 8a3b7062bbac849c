//! The releases, as sets of named behaviours.

use std::cmp::Ordering;

use super::{Constraint, Version};
use crate::algebra::VersionSet;
use crate::rules::Sealed;
use crate::{Abilities, Decision, Error, ParseError, Request, Resolution, Rules, ToolFailure};

/// A release of Maven Resolver.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Release {
    /// The digits of every script in the BMP make numbers: `1.٣ = 1.3`.
    pub(super) reads_any_digits: bool,
    /// Qualifiers are looked up as `equalsIgnoreCase` would, and not in lower case: `1-ſp = 1-sp`.
    pub(super) folds_qualifiers: bool,
    /// A version that starts with a word compares as if it had no numbers at all: `x = 0 = y`.
    pub(super) pads_a_leading_word: bool,
}

impl Release {
    /// Maven Resolver 2.0.26, the default.
    pub const V2_0_26: Self =
        Self { reads_any_digits: false, folds_qualifiers: false, pads_a_leading_word: false };

    /// Maven Resolver 1.9.27, which Maven 3.9.16 ships.
    pub const V1_9_27: Self =
        Self { reads_any_digits: true, folds_qualifiers: true, pads_a_leading_word: true };

    #[inline]
    pub(crate) fn order(self, left: &Version, right: &Version) -> Ordering {
        if self.pads_a_leading_word && left.start().clashes_with(right.start()) {
            return left.decide(self, right).ordering;
        }
        left.cmp(right)
    }
}

impl Default for Release {
    fn default() -> Self {
        Self::V2_0_26
    }
}

impl Sealed for Release {}

impl Rules for Release {
    type Version = Version;
    type Constraint = Constraint;

    forward!(tokens, admit, accepts);

    fn abilities(&self) -> Abilities {
        Abilities::MATCH
    }

    #[inline(always)]
    fn parse_version(&self, text: &str) -> Result<Version, ParseError> {
        Version::parse(*self, text)
    }

    fn decide(&self, left: &Version, right: &Version) -> Result<Decision, ToolFailure> {
        Ok(left.decide(*self, right))
    }

    #[inline]
    fn compare(&self, left: &Version, right: &Version) -> Result<Ordering, ToolFailure> {
        Ok(self.order(left, right))
    }

    fn total_order_condition(&self) -> Option<&'static str> {
        self.pads_a_leading_word
            .then_some("it starts with a word, or has a number above zero or ends in `max`")
    }

    fn is_regular(&self, version: &Version) -> bool {
        !self.pads_a_leading_word || version.start().is_regular()
    }

    fn parse_constraint(&self, text: &str) -> Result<Constraint, ParseError> {
        Constraint::parse(*self, text)
    }

    fn version_set(&self, constraint: &Constraint) -> VersionSet<Version> {
        VersionSet::new(self, constraint.intervals())
    }

    fn is_hard(&self, constraint: &Constraint) -> bool {
        constraint.preferred().is_none()
    }

    fn resolve(&self, _request: &Request) -> Result<Resolution, Error> {
        Err(Error::Unsupported("resolution is modelled for the scheme `maven`".into()))
    }
}
