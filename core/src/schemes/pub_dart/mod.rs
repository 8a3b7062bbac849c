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
