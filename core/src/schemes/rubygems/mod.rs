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

mod constraint;
mod rule_texts;
mod segments;
mod selection;
#[cfg(test)]
mod tests;
mod version;

pub use constraint::Constraint;
pub use version::Version;

use crate::any_scheme::erase;
use crate::rules::Sealed;
use crate::{
    Abilities, Decision, Error, Family, Law, Request, Resolution, Rules, Token, ToolFailure, Truth,
};

pub(crate) static FAMILY: Family = Family {
    name: "rubygems",
    aliases: &[],
    summary: "RubyGems' Gem::Version and Gem::Requirement",
    releases: &[("3.3.15", Truth::RealTool)],
    rule_codes: rule_texts::CODES,
    sample_arguments: &[],
    build: |_, _| Ok(erase(Release::default())),
};

/// A release of RubyGems.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Release {
    /// 3.3.15.
    #[default]
    V3_3_15,
}

release_names!(Release: FAMILY => [Release::default()]);

impl Sealed for Release {}

impl Rules for Release {
    type Version = Version;
    type Constraint = Constraint;

    forward!(parse_version, parse_constraint, compare_by_ord, admit, accepts, version_set);

    fn abilities(&self) -> Abilities {
        Abilities::SELECT
    }

    fn tokens(&self, version: &Version) -> Vec<Token> {
        segments::tokens(version.text())
    }

    fn decide(&self, left: &Version, right: &Version) -> Result<Decision, ToolFailure> {
        Ok(segments::decide(left.text(), right.text()))
    }

    fn resolve(&self, request: &Request) -> Result<Resolution, Error> {
        selection::resolve(self, request)
    }

    fn broken_laws(&self, _mode: &str) -> &'static [Law] {
        selection::BROKEN_LAWS
    }
}
