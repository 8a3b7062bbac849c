//! Implements [`Rules`] for npm.

use super::{Constraint, Release, Version, version};
use crate::algebra::VersionSet;
use crate::rules::Sealed;
use crate::select::{self, Ties};
use crate::semantic::{self, NumberComparison, SemanticVersion};
use crate::{Abilities, Decision, Error, Request, Resolution, Rules, Token, ToolFailure};

impl Sealed for Release {}

impl Rules for Release {
    type Version = Version;
    type Constraint = Constraint;

    forward!(parse_version, parse_constraint, compare, admit, accepts);

    fn abilities(&self) -> Abilities {
        Abilities::SELECT
    }

    fn tokens(&self, version: &Version) -> Vec<Token> {
        version.parts().precedence_tokens()
    }

    fn decide(&self, left: &Version, right: &Version) -> Result<Decision, ToolFailure> {
        Ok(left.parts().decide_precedence(right.parts(), NumberComparison::AsDoubles))
    }

    fn total_order_condition(&self) -> Option<&'static str> {
        Some(
            "no number in the pre-release is greater than 2^53 (1.0.0-rc.1 meets this, and \
             1.0.0-9007199254740993 does not)",
        )
    }

    fn is_regular(&self, version: &Version) -> bool {
        !version.has_inexact_number()
    }

    fn version_set(&self, constraint: &Constraint) -> VersionSet<Version> {
        semantic::version_set(*self, constraint.alternatives())
    }

    fn nothing_between(&self, lower: Option<&Version>, upper: Option<&Version>) -> bool {
        semantic::nothing_between(lower, upper, version::LARGEST_NUMBER)
    }

    fn resolve(&self, request: &Request) -> Result<Resolution, Error> {
        select::highest(self, request, Ties::First)
    }
}
