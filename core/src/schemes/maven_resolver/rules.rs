//! The implementation of [`Rules`] for a release of Maven Resolver.

use std::cmp::Ordering;

use super::{Constraint, Release, Version};
use crate::algebra::VersionSet;
use crate::rules::Sealed;
use crate::{Abilities, Decision, Error, ParseError, Request, Resolution, Rules, ToolFailure};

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
        Ok(left.compare_in(*self, right))
    }

    fn total_order_condition(&self) -> Option<&'static str> {
        self.pads_a_leading_word.then_some(
            "the version starts with a word, has a number above zero, or ends in `max`; \
             `0.0.1` meets this and `0-rc` does not",
        )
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
        Err(Error::Unsupported("this scheme does not resolve; use the scheme `maven`".into()))
    }
}
