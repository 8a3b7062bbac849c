//! [`Family`]: the name and the releases that each scheme declares in its `mod.rs`.

use super::Erased;
use crate::shared_rules::RuleCodes;

/// What a release's answers are checked against.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Truth {
    /// A tool that can be run.
    RealTool,
    /// A published page, and nothing else.
    PublishedRules,
}

/// A scheme with all its releases.
#[derive(Debug)]
pub struct Family {
    pub(crate) name: &'static str,
    pub(crate) aliases: &'static [&'static str],
    pub(crate) summary: &'static str,
    /// The default comes first.
    pub(crate) releases: &'static [(&'static str, Truth)],
    /// For a scheme that is written `NAME:ARGUMENT`, the arguments that listings and tests use.
    pub(crate) sample_arguments: &'static [&'static str],
    /// The scheme's own rule texts, each after its code.
    pub(crate) rule_codes: RuleCodes,
    /// Builds the release at an index of `releases`, with an argument if the scheme takes one.
    pub(crate) build: fn(usize, &str) -> Result<Erased, String>,
}

impl Family {
    /// Its name: `maven`.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// Other names for it.
    pub fn aliases(&self) -> &'static [&'static str] {
        self.aliases
    }

    /// What it reproduces, in a few words.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// Whether it is written `NAME:ARGUMENT`, as in `calver:YYYY.0M`.
    pub fn takes_argument(&self) -> bool {
        !self.sample_arguments.is_empty()
    }

    pub(crate) fn is_named(&self, name: &str) -> bool {
        self.name == name || self.aliases.contains(&name)
    }

    /// `NAME@RELEASE`, for the release at an index of `releases`.
    pub(crate) fn release_name(&self, index: usize) -> String {
        format!("{}@{}", self.name, self.releases[index].0)
    }

    /// The index in `releases` of the named release, or of the default one for `None`.
    pub(crate) fn release_index(&'static self, wanted: Option<&str>) -> Result<usize, SchemeError> {
        let Some(wanted) = wanted else { return Ok(0) };
        let index = self.releases.iter().position(|(release, _)| *release == wanted);
        index
            .ok_or_else(|| SchemeError::UnknownRelease { family: self, release: wanted.to_owned() })
    }
}

/// Why a name such as `maven@3.6.3` was not recognised.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum SchemeError {
    /// No scheme has this name.
    UnknownName(String),
    /// The scheme exists, but the core does not model this release.
    UnknownRelease {
        /// The scheme.
        family: &'static Family,
        /// The release that was asked for.
        release: String,
    },
    /// The part after `:` is missing, unwanted or wrong.
    BadArgument {
        /// The scheme.
        name: &'static str,
        /// What is wrong.
        reason: String,
    },
}
