//! Maven's `ComparableVersion` and `VersionRange`, and the version that a Maven build selects.
//!
//! ```
//! use verdiff_core::Rules;
//! use verdiff_core::maven::{Constraint, Release, Version};
//!
//! let candidate: Version = "2.0-RC1".parse()?;
//! assert!(candidate.compare(&"2.0".parse()?).is_lt());
//! assert!("[1.0,2.0)".parse::<Constraint>()?.accepts(&candidate));
//!
//! // Maven 3.6.3 still told these two apart.
//! let old = Release::V3_6_3;
//! assert!(old.parse_version("1.x")?.compare(&old.parse_version("1-x")?).is_lt());
//! # Ok::<(), verdiff_core::Error>(())
//! ```
//!
//! # Files
//!
//! - `release.rs` has the settings of each release, and `quirks.rs` switches them one at a time.
//! - `version.rs` and `constraint.rs` are the public types, and `rules.rs` implements `Rules`.
//! - `parse.rs` splits a text into the items of `item.rs`. `order.rs` compares two lists of items,
//!   and gives a reason from `rule_texts.rs`.
//! - `key.rs` and `fast_key.rs` build a sort key, which settles most comparisons faster.
//! - `resolution/` selects one version for several requests.
//!
//! Qualifiers, numbers and the range notation are in `../maven_common`.

mod constraint;
mod fast_key;
mod item;
mod key;
mod order;
mod parse;
mod quirks;
mod release;
mod resolution;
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
    name: "maven",
    aliases: &[],
    summary: "Maven's ComparableVersion and VersionRange",
    releases: &[
        ("3.9.16", Truth::RealTool),
        ("3.10.2", Truth::RealTool),
        ("4.0.0-rc-6", Truth::RealTool),
        ("3.8.6", Truth::RealTool),
        ("3.6.3", Truth::RealTool),
        ("docs", Truth::PublishedRules),
    ],
    rule_codes: rule_texts::CODES,
    sample_arguments: &[],
    build: |release, _| Ok(erase_quirky(Release::ALL[release])),
};

release_names!(Release: FAMILY => Release::ALL);
