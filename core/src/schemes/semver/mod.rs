//! Semantic Versioning 2.0.0: its strict syntax and its order, which ignores build metadata.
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
//!
//! # Source files
//!
//! - `version` wraps the parser and the order in `crate::semantic`, which npm and Cargo use too.
//! - `release` lists the releases, and `rules` implements [`Rules`](crate::Rules) for them.

mod release;
mod rules;
#[cfg(test)]
pub(crate) mod tests;
mod version;

pub use release::Release;
pub use version::Version;

use crate::any_scheme::erase;
use crate::{Family, Truth};

pub(crate) static FAMILY: Family = Family {
    name: "semver",
    aliases: &[],
    summary: "Semantic Versioning precedence; build metadata is ignored",
    releases: &[("2.0.0", Truth::RealTool)],
    rule_codes: &[],
    sample_arguments: &[],
    build: |_, _| Ok(erase(Release::default())),
};

release_names!(Release: FAMILY => [Release::default()]);
