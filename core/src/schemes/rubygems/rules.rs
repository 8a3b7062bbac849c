//! Implements [`Rules`] for RubyGems.

use super::{Constraint, Release, Version, resolution, segments};
use crate::algebra::VersionSet;
use crate::rules::Sealed;
use crate::{Abilities, Decision, Error, Law, Request, Resolution, Rules, Token, ToolFailure};

impl Sealed for Release {}

impl Rules for Release {
    type Version = Version;
    type Constraint = Constraint;

    forward!(parse_version, parse_constraint, compare_by_ord, admit, accepts);

    fn abilities(&self) -> Abilities {
        Abilities::SELECT
    }

    fn tokens(&self, version: &Version) -> Vec<Token> {
        segments::tokens(version.as_str())
    }

    fn decide(&self, left: &Version, right: &Version) -> Result<Decision, ToolFailure> {
        Ok(segments::decide(left.as_str(), right.as_str()))
    }

    fn version_set(&self, constraint: &Constraint) -> VersionSet<Version> {
        constraint.version_set(self)
    }

    fn resolve(&self, request: &Request) -> Result<Resolution, Error> {
        resolution::resolve(self, request)
    }

    fn broken_laws(&self, _mode: &str) -> &'static [Law] {
        resolution::BROKEN_LAWS
    }
}
