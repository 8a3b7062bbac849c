//! coursier, the resolver behind sbt, Mill and Scala CLI.
//!
//! Any text is a version. A constraint that is neither an interval nor `latest.*` asks for the
//! version with that spelling.
//!
//! ```
//! use verdiff_core::coursier::{Constraint, Release, Version};
//! use verdiff_core::{Outcome, Request, Rules};
//!
//! let candidate: Version = "2.0-RC1".parse()?;
//! assert!(candidate < "2.0".parse()?);
//! assert!("[1.0,2.0)".parse::<Constraint>()?.accepts(&candidate));
//!
//! let request = Request::new(["[1.0,2.0)", "1.4", "0.9"]).among(["0.9", "1.4", "1.6"]);
//! assert_eq!(Release::default().resolve(&request)?.outcome, Outcome::Selected("1.4".into()));
//! # Ok::<(), verdiff_core::Error>(())
//! ```
//!
//! # Source files
//!
//! - Releases: `release.rs` has their settings, `quirks.rs` switches those one at a time, and
//!   `rules.rs` implements [`Rules`](crate::Rules).
//! - Order: `tokenizer.rs` splits a text into items (`item.rs`), which a `Version` (`version.rs`)
//!   holds. `order.rs` compares versions, and `key.rs` is the fast path.
//! - Constraints: `constraint.rs` parses them, and `bounds.rs` tests and intersects intervals.
//! - Resolution: `resolution.rs` runs it, `reconcile.rs` merges the requests, and `fate.rs` says
//!   what became of each.
//! - `rule_texts.rs` has the reasons that explanations give.

mod bounds;
mod constraint;
mod fate;
mod item;
mod key;
mod order;
mod quirks;
mod reconcile;
mod release;
mod resolution;
mod rule_texts;
mod rules;
#[cfg(test)]
mod tests;
mod tokenizer;
mod version;

pub use constraint::Constraint;
pub use release::Release;
pub use version::Version;

use crate::any_scheme::erase_quirky;
use crate::{Family, Truth};

pub(crate) static FAMILY: Family = Family {
    name: "coursier",
    aliases: &[],
    summary: "coursier, the resolver of sbt, Mill and Scala CLI",
    releases: &[
        ("2.1.25", Truth::RealTool),
        ("2.0.16", Truth::RealTool),
        ("2.0.0-RC2-6", Truth::RealTool),
        ("docs", Truth::PublishedRules),
    ],
    rule_codes: rule_texts::CODES,
    sample_arguments: &[],
    build: |index, _| Ok(erase_quirky(Release::ALL[index].behaviours().clone())),
};

release_names!(Release: FAMILY => Release::ALL);
