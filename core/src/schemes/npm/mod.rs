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
//!
//! # Source files
//!
//! - `version` adds JavaScript's limits to the parser and the order in `crate::semantic`.
//! - `constraint` parses a range into comparator sets of `crate::semantic`.
//! - `release` lists the releases, and `rules` implements [`Rules`](crate::Rules) for them.
//! - `rule_texts` has the reasons that explanations give.

mod constraint;
mod release;
mod rule_texts;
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
    name: "npm",
    aliases: &[],
    summary: "npm's node-semver, with its default options",
    releases: &[("7.8.6", Truth::RealTool)],
    rule_codes: rule_texts::CODES,
    sample_arguments: &[],
    build: |_, _| Ok(erase(Release::default())),
};

release_names!(Release: FAMILY => [Release::default()]);
