//! The versions and constraints of Dart's Pub, following the README, tests and source of
//! `pub_semver` 2.1. They have not been checked against the real tool.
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
//!
//! # Source files
//!
//! - `parts` parses and compares versions and builds their sort keys. `version` is the public type.
//! - `constraint` parses a constraint into a lower and an upper limit.
//! - `release` lists the releases, and `rules` implements [`Rules`](crate::Rules) for them.
//! - `rule_texts` has the reasons that explanations give.

mod constraint;
mod parts;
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
    name: "pub",
    aliases: &[],
    summary: "Dart's Pub",
    releases: &[("docs", Truth::PublishedRules)],
    rule_codes: rule_texts::CODES,
    sample_arguments: &[],
    build: |_, _| Ok(erase(Release::default())),
};

release_names!(Release: FAMILY => [Release::default()]);
