//! Implements [`Rules`] for Pub.

use super::{Constraint, Release, Version};
use crate::algebra::VersionSet;
use crate::rules::Sealed;
use crate::select::{self, Preference, Ties};
use crate::{Abilities, Decision, Error, Request, Resolution, Rules, Token, ToolFailure};

impl Sealed for Release {}

impl Rules for Release {
    type Version = Version;
    type Constraint = Constraint;

    forward!(parse_version, parse_constraint, compare_by_ord, admit, accepts);

    fn abilities(&self) -> Abilities {
        Abilities::SELECT
    }

    fn tokens(&self, version: &Version) -> Vec<Token> {
        version.parts().tokens()
    }

    fn decide(&self, left: &Version, right: &Version) -> Result<Decision, ToolFailure> {
        Ok(left.parts().decide(&right.parts()))
    }

    fn version_set(&self, constraint: &Constraint) -> VersionSet<Version> {
        VersionSet::new(self, [constraint.interval()])
    }

    /// Selects a pre-release only if no stable version is accepted, even if a constraint names one.
    fn resolve(&self, request: &Request) -> Result<Resolution, Error> {
        let preference = |version: &Version| {
            if version.is_prerelease() { Preference::Fallback } else { Preference::Preferred }
        };
        select::best(self, request, Ties::First, |_| preference)
    }
}
