//! Implements [`Rules`] for Cargo.

use std::cmp::Ordering;
use std::slice;

use super::{Constraint, Release, Version};
use crate::algebra::VersionSet;
use crate::rules::Sealed;
use crate::select::{self, Ties};
use crate::semantic::{self, NumberComparison, SemanticVersion};
use crate::{
    Abilities, Admission, Decision, Error, Request, Resolution, Rules, Token, ToolFailure,
};

impl Sealed for Release {}

impl Rules for Release {
    type Version = Version;
    type Constraint = Constraint;

    forward!(parse_version, parse_constraint, compare_by_ord, accepts);

    fn abilities(&self) -> Abilities {
        Abilities::SELECT
    }

    fn tokens(&self, version: &Version) -> Vec<Token> {
        version.parts().tokens()
    }

    fn decide(&self, left: &Version, right: &Version) -> Result<Decision, ToolFailure> {
        let (left, right) = (left.parts(), right.parts());
        let by_precedence = left.decide_precedence(right, NumberComparison::Exact);
        Ok(if by_precedence.ordering.is_eq() { left.decide_build(right) } else { by_precedence })
    }

    fn admit(&self, constraint: &Constraint, version: &Version) -> Result<Admission, ToolFailure> {
        Ok(constraint.comparators().admit(version.parts()))
    }

    fn version_set(&self, constraint: &Constraint) -> VersionSet<Version> {
        semantic::version_set(*self, slice::from_ref(constraint.comparators()))
    }

    /// Requirements ignore build metadata, so their bounds do too.
    fn compare_bounds(&self, left: &Version, right: &Version) -> Result<Ordering, ToolFailure> {
        Ok(left.parts().precedence(right.parts(), NumberComparison::Exact))
    }

    fn nothing_between(&self, lower: Option<&Version>, upper: Option<&Version>) -> bool {
        semantic::nothing_between(lower, upper, u64::MAX)
    }

    fn resolve(&self, request: &Request) -> Result<Resolution, Error> {
        select::highest(self, request, Ties::Last)
    }
}
