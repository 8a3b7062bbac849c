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
//!
//! # Source files
//!
//! - `version` wraps the parser and the order in `crate::semantic`, which npm and SemVer use too.
//! - `constraint` parses a requirement into a comparator set of `crate::semantic`.
//! - `release` lists the releases, and `rules` implements [`Rules`](crate::Rules) for them.

mod constraint;
mod release;
mod rules;
#[cfg(test)]
mod tests;
mod version;

pub use constraint::Constraint;
pub use release::Release;
pub use version::Version;

use crate::any_scheme::erase;
use crate::{Family, Truth};

pub(crate) static FAMILY: Family = Family {
    name: "cargo",
    aliases: &[],
    summary: "Cargo's semver crate; build metadata breaks ties",
    releases: &[("1.0.28", Truth::RealTool)],
    rule_codes: &[],
    sample_arguments: &[],
    build: |_, _| Ok(erase(Release::default())),
};

release_names!(Release: FAMILY => [Release::default()]);
