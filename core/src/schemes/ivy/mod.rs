//! Apache Ivy, under each of its three ways to order versions, which it calls *latest strategies*.
//!
//! Ivy calls a version a *revision*, and any text is one. A constraint is *dynamic* if it is a
//! range, a prefix such as `1.+`, or `latest.<status>`. Any other constraint is *static*: it asks
//! for the revision with exactly that spelling.
//!
//! ```
//! use verdiff_core::ivy::{Constraint, Release, Version};
//! use verdiff_core::{Outcome, Request, Rules};
//!
//! let candidate: Version = "2.0-rc1".parse()?;
//! assert!(candidate.compare(&"2.0".parse()?)?.is_lt());
//! assert!("[1.0,2.0[".parse::<Constraint>()?.accepts(&candidate)?);
//!
//! let request = Request::new(["[1.0,1.6]", "[1.1,1.4]"]).among(["1.0", "1.4", "1.6"]);
//! let ivy = Release::default();
//! assert_eq!(ivy.resolve(&request)?.outcome, Outcome::Selected("1.6".into()));
//! let request = request.in_mode("latest-compatible");
//! assert_eq!(ivy.resolve(&request)?.outcome, Outcome::Selected("1.4".into()));
//! # Ok::<(), verdiff_core::Error>(())
//! ```
//!
//! # Files
//!
//! - `release.rs` has the one setting, a strategy from `strategy.rs`. `rules.rs` implements
//!   `Rules`.
//! - `version.rs` and `constraint.rs` are the public types. Both use `notation.rs` to tell whether
//!   a text is dynamic.
//! - `order.rs` compares two texts, and gives a reason from `rule_texts.rs`. `parts.rs` has the
//!   comparison part by part that latest-revision uses for static revisions.
//! - `intervals.rs` turns a constraint into a `VersionSet`.
//! - `resolution/` selects one revision for several requests.

mod constraint;
mod intervals;
mod notation;
mod order;
mod parts;
mod release;
mod resolution;
mod rule_texts;
mod rules;
mod strategy;
#[cfg(test)]
mod tests;
mod version;

pub use constraint::Constraint;
pub use release::Release;
pub use version::Version;

use crate::any_scheme::erase;
use crate::{Family, Truth};

pub(crate) static FAMILY: Family = Family {
    name: "ivy",
    aliases: &[],
    summary: "Apache Ivy's latest-revision strategy",
    releases: &[("2.6.0", Truth::RealTool)],
    rule_codes: rule_texts::CODES,
    sample_arguments: &[],
    build: |_, _| Ok(erase(Release::LATEST_REVISION)),
};

pub(crate) static LEXICO_FAMILY: Family = Family {
    name: "ivy-lexico",
    summary: "Apache Ivy's latest-lexico strategy: plain text order",
    build: |_, _| Ok(erase(Release::LATEST_LEXICO)),
    ..FAMILY
};

pub(crate) static TIME_FAMILY: Family = Family {
    name: "ivy-time",
    summary: "Apache Ivy's latest-time strategy: publication order",
    build: |_, _| Ok(erase(Release::LATEST_TIME)),
    ..FAMILY
};

release_names!(Release:
    FAMILY => [Release::LATEST_REVISION],
    LEXICO_FAMILY => [Release::LATEST_LEXICO],
    TIME_FAMILY => [Release::LATEST_TIME]
);
