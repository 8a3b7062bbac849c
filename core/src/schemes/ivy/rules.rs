//! The implementation of [`Rules`] for Ivy.

use std::cmp::Ordering;

use super::strategy::Strategy;
use super::{Constraint, Release, Version, intervals, resolution};
use crate::algebra::VersionSet;
use crate::rules::Sealed;
use crate::{
    Abilities, Admission, Decision, Error, Law, ParseError, Request, Resolution, Rules, Token,
    ToolFailure,
};

impl Sealed for Release {}

impl Rules for Release {
    type Version = Version;
    type Constraint = Constraint;

    fn abilities(&self) -> Abilities {
        Abilities {
            reconciles: true,
            modes: resolution::modes(self.strategy),
            orders_by_publication: self.strategy == Strategy::Time,
            ..Abilities::SELECT
        }
    }

    #[inline(always)]
    fn parse_version(&self, text: &str) -> Result<Version, ParseError> {
        Version::parse(text)
    }

    #[inline]
    fn published_at(&self, version: Version, place: usize) -> Version {
        version.published_at(place)
    }

    fn tokens(&self, version: &Version) -> Vec<Token> {
        self.strategy.tokens(version)
    }

    fn decide(&self, left: &Version, right: &Version) -> Result<Decision, ToolFailure> {
        self.strategy.decide(left, right)
    }

    #[inline]
    fn compare(&self, left: &Version, right: &Version) -> Result<Ordering, ToolFailure> {
        self.strategy.compare(left, right)
    }

    fn total_order_condition(&self) -> Option<&'static str> {
        self.strategy.total_order_condition()
    }

    fn is_regular(&self, version: &Version) -> bool {
        self.strategy.is_regular(version)
    }

    fn parse_constraint(&self, text: &str) -> Result<Constraint, ParseError> {
        Constraint::parse(text)
    }

    #[inline]
    fn admit(&self, constraint: &Constraint, version: &Version) -> Result<Admission, ToolFailure> {
        constraint.admit(self.strategy, version)
    }

    fn version_set(&self, constraint: &Constraint) -> VersionSet<Version> {
        intervals::version_set(*self, self.strategy, constraint)
    }

    fn resolve(&self, request: &Request) -> Result<Resolution, Error> {
        resolution::resolve(self.strategy, request.checked_mode(&self.abilities())?, request)
    }

    fn broken_laws(&self, mode: &str) -> &'static [Law] {
        resolution::broken_laws(self.strategy, mode)
    }
}
