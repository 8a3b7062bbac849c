//! Semantic Versioning 2.0.0: strict syntax, and precedence, in which build metadata plays no part.
//!
//! As in the `semver` crate, the three numbers must fit in 64 bits. There are no constraints.
//!
//! ```
//! use verdiff_core::semver::Version;
//!
//! let candidate: Version = "1.0.0-rc.1".parse()?;
//! assert!(candidate < "1.0.0".parse()?);
//! assert_eq!(candidate, "1.0.0-rc.1+linux".parse()?);
//! assert!("v1.0.0".parse::<Version>().is_err());
//! # Ok::<(), verdiff_core::ParseError>(())
//! ```

#[cfg(test)]
pub(crate) mod tests;
mod version;

pub use version::Version;

use crate::any_scheme::erase;
use crate::rules::Sealed;
use crate::semantic::{Numbers, Semantic};
use crate::{Decision, Family, Rules, Token, ToolFailure, Truth};

pub(crate) static FAMILY: Family = Family {
    name: "semver",
    aliases: &[],
    summary: "Semantic Versioning precedence; build metadata is ignored",
    releases: &[("2.0.0", Truth::RealTool)],
    rule_codes: &[],
    sample_arguments: &[],
    build: |_, _| Ok(erase(Release::default())),
};

const NO_CONSTRAINTS: &str = "SemVer has no notation for constraints; use npm's or cargo's";

/// A release of Semantic Versioning.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Release {
    /// 2.0.0.
    #[default]
    V2_0_0,
}

release_names!(Release: FAMILY => [Release::default()]);

impl Sealed for Release {}

impl Rules for Release {
    type Version = Version;

    without_constraints!(NO_CONSTRAINTS);
    forward!(parse_version, compare_by_ord);

    fn tokens(&self, version: &Version) -> Vec<Token> {
        version.parts().precedence_tokens()
    }

    fn decide(&self, left: &Version, right: &Version) -> Result<Decision, ToolFailure> {
        Ok(left.parts().decide_precedence(right.parts(), Numbers::Exact))
    }
}
