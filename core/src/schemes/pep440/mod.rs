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

mod clause;
mod constraint;
mod order;
mod parts;
mod rule_texts;
mod selection;
mod shortcut;
#[cfg(test)]
mod tests;
mod version;

pub use constraint::Constraint;
pub use version::Version;

use crate::any_scheme::erase;
use crate::rules::Sealed;
use crate::{
    Abilities, Admission, Decision, Error, Family, Request, Resolution, Rules, Token, ToolFailure,
    Truth,
};

pub(crate) static FAMILY: Family = Family {
    name: "pep440",
    aliases: &["pip"],
    summary: "Python's packaging library, as used by pip",
    releases: &[("26.4", Truth::RealTool)],
    rule_codes: rule_texts::CODES,
    sample_arguments: &[],
    build: |_, _| Ok(erase(Release::default())),
};

/// A release of `packaging`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Release {
    /// 26.4.
    #[default]
    V26_4,
}

release_names!(Release: FAMILY => [Release::default()]);

impl Sealed for Release {}

impl Rules for Release {
    type Version = Version;
    type Constraint = Constraint;

    forward!(parse_version, parse_constraint, compare_by_ord, version_set);

    fn abilities(&self) -> Abilities {
        Abilities::SELECT
    }

    fn tokens(&self, version: &Version) -> Vec<Token> {
        order::tokens(&version.parts())
    }

    fn decide(&self, left: &Version, right: &Version) -> Result<Decision, ToolFailure> {
        Ok(order::decide(&left.parts(), &right.parts()))
    }

    fn admit(&self, constraint: &Constraint, version: &Version) -> Result<Admission, ToolFailure> {
        constraint.admit(version)
    }

    #[inline]
    fn accepts(&self, constraint: &Constraint, version: &Version) -> Result<bool, ToolFailure> {
        constraint.accepts(version)
    }

    fn nothing_between(&self, lower: Option<&Version>, upper: Option<&Version>) -> bool {
        lower.is_none() && upper.is_some_and(Version::is_lowest)
    }

    fn resolve(&self, request: &Request) -> Result<Resolution, Error> {
        selection::resolve(self, request)
    }
}
