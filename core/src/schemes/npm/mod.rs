//! npm's versions and ranges, as node-semver reads them with its default options.
//!
//! ```
//! use verdiff_core::npm::{Constraint, Version};
//!
//! let range: Constraint = "^1.2.3 || 2.1 - 2.4".parse()?;
//! assert!(range.accepts(&"2.4.9".parse()?));
//! assert!(!range.accepts(&"1.3.0-beta".parse()?));
//!
//! let version: Version = "v1.0.0-9007199254740992".parse()?;
//! assert!(version.compare(&"1.0.0-9007199254740993".parse()?).is_eq());
//! # Ok::<(), verdiff_core::ParseError>(())
//! ```

mod constraint;
mod rule_texts;
#[cfg(test)]
mod tests;
mod version;

pub use constraint::Constraint;
pub use version::Version;

use crate::algebra::VersionSet;
use crate::any_scheme::erase;
use crate::rules::Sealed;
use crate::select::{self, Ties};
use crate::semantic::{self, Numbers, Semantic};
use crate::{
    Abilities, Decision, Error, Family, Request, Resolution, Rules, Token, ToolFailure, Truth,
};

pub(crate) static FAMILY: Family = Family {
    name: "npm",
    aliases: &[],
    summary: "npm's node-semver, with its default options",
    releases: &[("7.8.6", Truth::RealTool)],
    rule_codes: rule_texts::CODES,
    sample_arguments: &[],
    build: |_, _| Ok(erase(Release::default())),
};

/// A release of node-semver.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Release {
    /// 7.8.6.
    #[default]
    V7_8_6,
}

release_names!(Release: FAMILY => [Release::default()]);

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
        Ok(left.parts().decide_precedence(right.parts(), Numbers::AsDoubles))
    }

    fn total_order_condition(&self) -> Option<&'static str> {
        Some("no number in the pre-release is above 2^53")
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
