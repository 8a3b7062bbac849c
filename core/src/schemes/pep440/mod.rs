//! Python's versions and specifiers, as the `packaging` library that pip uses reads them.
//!
//! ```
//! use verdiff_core::pep440::{Constraint, Version};
//!
//! let candidate: Version = "V1.4-Preview.2".parse()?;
//! assert_eq!(candidate.to_string(), "1.4rc2");
//! assert!(candidate < "1.4".parse()?);
//!
//! assert_eq!("~=1.3".parse::<Constraint>()?.accepts(&candidate), Ok(true));
//! assert_eq!("<1.4".parse::<Constraint>()?.accepts(&candidate), Ok(false));
//! # Ok::<(), verdiff_core::ParseError>(())
//! ```
//!
//! # Source files
//!
//! - `parts` parses a version, `order` compares parts and builds sort keys, and `version` is the
//!   public type. `fast_key` is a faster way to the key of a version in the normal form.
//! - `clause` is one specifier, and `constraint` a list of them. Both build their intervals with
//!   `bound_order`.
//! - `resolution` selects a version by pip's policy on pre-releases.
//! - `release` lists the releases, and `rules` implements [`Rules`](crate::Rules) for them.
//! - `rule_texts` has the reasons that explanations give.

mod bound_order;
mod clause;
mod constraint;
mod fast_key;
mod order;
mod parts;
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

use crate::any_scheme::erase;
use crate::{Family, Truth};

pub(crate) static FAMILY: Family = Family {
    name: "pep440",
    aliases: &["pip"],
    summary: "Python's packaging library, as used by pip",
    releases: &[("26.4", Truth::RealTool)],
    rule_codes: rule_texts::CODES,
    sample_arguments: &[],
    build: |_, _| Ok(erase(Release::default())),
};

release_names!(Release: FAMILY => [Release::default()]);
