//! Dart's Pub, by the README, tests and source of `pub_semver` 2.1. No tool was run to confirm it.
//!
//! ```
//! use verdiff_core::pub_dart::{Constraint, Version};
//!
//! let rebuilt: Version = "0.7.2+10".parse()?;
//! assert!(rebuilt > "0.7.2+9".parse()?);
//!
//! let compatible: Constraint = "^0.7.0".parse()?;
//! assert!(compatible.accepts(&rebuilt));
//! assert!(!compatible.accepts(&"0.8.0-dev".parse()?));
//! # Ok::<(), verdiff_core::ParseError>(())
//! ```

mod constraint;
mod parts;
mod rule_texts;
#[cfg(test)]
mod tests;
mod version;

pub use constraint::Constraint;
pub use version::Version;

use crate::algebra::VersionSet;
use crate::any_scheme::erase;
use crate::rules::Sealed;
use crate::select::{self, Standing, Ties};
use crate::{
    Abilities, Decision, Error, Family, Request, Resolution, Rules, Token, ToolFailure, Truth,
};

pub(crate) static FAMILY: Family = Family {
    name: "pub",
    aliases: &[],
    summary: "Dart's Pub",
    releases: &[("docs", Truth::PublishedRules)],
    rule_codes: rule_texts::CODES,
    sample_arguments: &[],
    build: |_, _| Ok(erase(Release::default())),
};

/// An edition of Pub's rules.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Release {
    /// The published rules.
    #[default]
    Docs,
}

release_names!(Release: FAMILY => [Release::default()]);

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

    /// Any stable version that fits beats every pre-release, whatever the constraints name.
    fn resolve(&self, request: &Request) -> Result<Resolution, Error> {
        let standing = |version: &Version| {
            if version.is_prerelease() { Standing::Fallback } else { Standing::Preferred }
        };
        select::best(self, request, Ties::First, |_| standing)
    }
}
