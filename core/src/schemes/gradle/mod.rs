//! Gradle's versions, selectors and conflict resolution.
//!
//! ```
//! use verdiff_core::gradle::{Constraint, Release, Version};
//! use verdiff_core::{Outcome, Request, Rules};
//!
//! let candidate: Version = "2.0-rc1".parse()?;
//! assert!(candidate.compare(&"2.0".parse()?).is_lt());
//! assert!(!"[1.0,2.0)".parse::<Constraint>()?.accepts(&candidate));
//!
//! let request = Request::new(["[1.0,2.0)", "{reject 1.6}"]).among(["1.4", "1.6", "2.0"]);
//! assert_eq!(Release::default().resolve(&request)?.outcome, Outcome::Selected("1.4".into()));
//! # Ok::<(), verdiff_core::Error>(())
//! ```
//!
//! # Source files
//!
//! - Releases: `release.rs` has their settings, `quirks.rs` switches those one at a time, and
//!   `rules.rs` implements [`Rules`](crate::Rules).
//! - Order: `version.rs` has the type, `parts.rs` splits and compares versions, and `key.rs` is the
//!   fast path.
//! - Constraints: a `Constraint` (`constraint.rs`) holds a rich version (`declaration.rs`), which
//!   is made of selectors (`selector.rs`). `intervals.rs` converts it for the algebra.
//! - Resolution: `resolution/mod.rs` lists the steps.
//! - `rule_texts.rs` has the reasons that explanations give.

mod constraint;
mod declaration;
mod intervals;
mod key;
mod parts;
mod quirks;
mod release;
mod resolution;
mod rule_texts;
mod rules;
mod selector;
#[cfg(test)]
mod tests;
mod version;

pub use constraint::Constraint;
pub use release::Release;
pub use version::Version;

use crate::any_scheme::erase_quirky;
use crate::{Family, Truth};

pub(crate) static FAMILY: Family = Family {
    name: "gradle",
    aliases: &[],
    summary: "Gradle's versions, selectors and conflict resolution",
    releases: &[("8.11.1", Truth::RealTool), ("6.4.1", Truth::RealTool)],
    rule_codes: rule_texts::CODES,
    sample_arguments: &[],
    build: |release, _| Ok(erase_quirky(RELEASES[release].behaviours())),
};

/// In the order of `FAMILY.releases`.
const RELEASES: [Release; 2] = [Release::V8_11_1, Release::V6_4_1];

release_names!(Release: FAMILY => RELEASES);
