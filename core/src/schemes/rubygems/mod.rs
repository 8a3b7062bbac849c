//! RubyGems' `Gem::Version` and `Gem::Requirement`.
//!
//! ```
//! use verdiff_core::rubygems::{Constraint, Version};
//!
//! let candidate: Version = "2.0.0-rc1".parse()?;
//! assert_eq!(candidate, "2.pre.rc.1".parse()?);
//!
//! assert!("< 2".parse::<Constraint>()?.accepts(&candidate));
//! assert!(!"~> 1.4".parse::<Constraint>()?.accepts(&candidate));
//! # Ok::<(), verdiff_core::ParseError>(())
//! ```
//!
//! # Source files
//!
//! - `version` checks the syntax. `segments` compares versions and builds their sort keys.
//! - `constraint` parses and tests requirements.
//! - `resolution` selects a version by RubyGems' policy on pre-releases.
//! - `release` lists the releases, and `rules` implements [`Rules`](crate::Rules) for them.
//! - `rule_texts` has the reasons that explanations give.

mod constraint;
mod release;
mod resolution;
mod rule_texts;
mod rules;
mod segments;
#[cfg(test)]
mod tests;
mod version;

pub use constraint::Constraint;
pub use release::Release;
pub use version::Version;

use crate::any_scheme::erase;
use crate::{Family, Truth};

pub(crate) static FAMILY: Family = Family {
    name: "rubygems",
    aliases: &[],
    summary: "RubyGems' Gem::Version and Gem::Requirement",
    releases: &[("3.3.15", Truth::RealTool)],
    rule_codes: rule_texts::CODES,
    sample_arguments: &[],
    build: |_, _| Ok(erase(Release::default())),
};

release_names!(Release: FAMILY => [Release::default()]);
