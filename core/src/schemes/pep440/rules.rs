//! Implements [`Rules`] for PEP 440.

use super::bound_order::BoundOrder;
use super::{Constraint, Release, Version, resolution};
use crate::rules::Sealed;
use crate::{Abilities, Admission, Error, Request, Resolution, Rules, ToolFailure};

impl Sealed for Release {}

impl Rules for Release {
    type Version = Version;
    type Constraint = Constraint;

    forward!(parse_version, parse_constraint, tokens, decide, compare_by_ord, version_set);

    fn abilities(&self) -> Abilities {
        Abilities::SELECT
    }

    fn admit(&self, constraint: &Constraint, version: &Version) -> Result<Admission, ToolFailure> {
        constraint.admit(version)
    }

    #[inline]
    fn accepts(&self, constraint: &Constraint, version: &Version) -> Result<bool, ToolFailure> {
        constraint.accepts(version)
    }

    fn nothing_between(&self, lower: Option<&Version>, upper: Option<&Version>) -> bool {
        BoundOrder.nothing_between(lower, upper)
    }

    fn resolve(&self, request: &Request) -> Result<Resolution, Error> {
        resolution::resolve(self, request)
    }
}
