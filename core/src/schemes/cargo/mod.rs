//! Cargo's versions and requirements, as the `semver` crate reads them.
//!
//! ```
//! use verdiff_core::cargo::{Constraint, Version};
//!
//! let requirement: Constraint = "0.2.3".parse()?;
//! assert!(requirement.accepts(&"0.2.9".parse()?));
//! assert!(!requirement.accepts(&"0.3.0".parse()?));
//! assert!("1.0.0+2".parse::<Version>()? > "1.0.0+1".parse()?);
//! # Ok::<(), verdiff_core::ParseError>(())
//! ```

mod constraint;
#[cfg(test)]
mod tests;
mod version;

use std::cmp::Ordering;
use std::slice;

pub use constraint::Constraint;
pub use version::Version;

use crate::algebra::VersionSet;
use crate::any_scheme::erase;
use crate::rules::Sealed;
use crate::select::{self, Ties};
use crate::semantic::{self, Numbers, Semantic};
use crate::{
    Abilities, Admission, Decision, Error, Family, Request, Resolution, Rules, Token, ToolFailure,
    Truth,
};

pub(crate) static FAMILY: Family = Family {
    name: "cargo",
    aliases: &[],
    summary: "Cargo's semver crate; build metadata breaks ties",
    releases: &[("1.0.28", Truth::RealTool)],
    rule_codes: &[],
    sample_arguments: &[],
    build: |_, _| Ok(erase(Release::default())),
};

/// A release of the `semver` crate.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Release {
    /// 1.0.28.
    #[default]
    V1_0_28,
}

release_names!(Release: FAMILY => [Release::default()]);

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
        let by_precedence = left.decide_precedence(right, Numbers::Exact);
        Ok(if by_precedence.ordering.is_eq() { left.decide_build(right) } else { by_precedence })
    }

    fn admit(&self, constraint: &Constraint, version: &Version) -> Result<Admission, ToolFailure> {
        Ok(constraint.requirement().admit(version.parts()))
    }

    fn version_set(&self, constraint: &Constraint) -> VersionSet<Version> {
        semantic::version_set(*self, slice::from_ref(constraint.requirement()))
    }

    /// Requirements do not see build metadata.
    fn compare_bounds(&self, left: &Version, right: &Version) -> Result<Ordering, ToolFailure> {
        Ok(left.parts().precedence(right.parts(), Numbers::Exact))
    }

    fn nothing_between(&self, lower: Option<&Version>, upper: Option<&Version>) -> bool {
        semantic::nothing_between(lower, upper, u64::MAX)
    }

    fn resolve(&self, request: &Request) -> Result<Resolution, Error> {
        select::highest(self, request, Ties::Last)
    }
}
