//! Maven Resolver's `GenericVersion`, by which a Maven build orders the versions of a dependency.
//! Resolution itself is in the scheme `maven`.
//!
//! ```
//! use verdiff_core::maven_resolver::{Constraint, Version};
//!
//! let version = |text: &str| text.parse::<Version>();
//! assert!(version("1.2-RC1")? < version("1.2")?);
//! assert_eq!(version("1-1")?, version("1.1")?);
//! assert!("[1.2.*]".parse::<Constraint>()?.accepts(&version("1.2-RC1")?));
//! # Ok::<(), verdiff_core::ParseError>(())
//! ```
//!
//! # Files
//!
//! - `release.rs` has the settings of each release, and `quirks.rs` switches them one at a time.
//! - `version.rs` and `constraint.rs` are the public types, and `rules.rs` implements `Rules`.
//! - `parse.rs` splits a text into the items of `item.rs`. `order.rs` compares two lists of items,
//!   and gives a reason from `rule_texts.rs`.
//! - `key.rs` and `fast_key.rs` build a sort key, which gives the same order faster.
//! - `hash_code.rs` is Java's hash of a version, which the resolution of the scheme `maven` needs.

mod constraint;
mod fast_key;
mod hash_code;
mod item;
mod key;
mod order;
mod parse;
mod quirks;
mod release;
mod rule_texts;
mod rules;
#[cfg(test)]
mod tests;
mod version;

pub use constraint::Constraint;
pub use release::Release;
pub use version::Version;

use crate::any_scheme::erase_quirky;
use crate::{Family, Truth};

pub(crate) static FAMILY: Family = Family {
    name: "maven-resolver",
    aliases: &[],
    summary: "Maven Resolver's GenericVersion, which a Maven build orders by",
    releases: &[("2.0.26", Truth::RealTool), ("1.9.27", Truth::RealTool)],
    rule_codes: rule_texts::CODES,
    sample_arguments: &[],
    build: |release, _| Ok(erase_quirky(RELEASES[release])),
};

/// In the order of `FAMILY.releases`.
const RELEASES: [Release; 2] = [Release::V2_0_26, Release::V1_9_27];

release_names!(Release: FAMILY => RELEASES);
