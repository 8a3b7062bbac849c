//! Every scheme by name.

use std::fmt;

use crate::Scheme;

/// One line for each scheme, in the order in which they are shown.
static FAMILIES: &[&Family] = &[
    &crate::coursier::FAMILY,
    &crate::maven::FAMILY,
    &crate::maven_resolver::FAMILY,
    &crate::gradle::FAMILY,
    &crate::ivy::FAMILY,
    &crate::ivy::LEXICO_FAMILY,
    &crate::ivy::TIME_FAMILY,
    &crate::npm::FAMILY,
    &crate::pep440::FAMILY,
    &crate::rubygems::FAMILY,
    &crate::cargo::FAMILY,
    &crate::semver::FAMILY,
    &crate::pub_dart::FAMILY,
    &crate::calver::FAMILY,
];

/// What a release's answers are held to.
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
    /// Builds the release at an index of `releases`, with an argument if the scheme takes one.
    pub(crate) build: fn(usize, &str) -> Result<crate::scheme::Erased, String>,
}

impl Family {
    /// Every scheme.
    pub const fn all() -> &'static [&'static Self] {
        FAMILIES
    }

    /// The scheme with this name or alias.
    pub fn named(name: &str) -> Option<&'static Self> {
        FAMILIES
            .iter()
            .copied()
            .find(|family| family.name == name || family.aliases.contains(&name))
    }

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

    /// Every release, the default first; with a few sample arguments if it takes one.
    pub fn releases(&'static self) -> Vec<Scheme> {
        let arguments = if self.takes_argument() { self.sample_arguments } else { &[""] };
        (0..self.releases.len())
            .flat_map(|release| arguments.iter().map(move |argument| (release, argument)))
            .filter_map(|(release, argument)| Scheme::build(self, release, argument).ok())
            .collect()
    }
}

/// Finds the scheme written as `NAME`, `NAME@RELEASE` or `NAME:ARGUMENT`.
pub(crate) fn look_up(written: &str) -> Result<Scheme, SchemeError> {
    let (name, rest) = written.split_at(written.find(['@', ':']).unwrap_or(written.len()));
    let family = Family::named(name).ok_or_else(|| SchemeError::UnknownName(name.to_owned()))?;
    let bad_argument = |reason: String| SchemeError::BadArgument { name: family.name, reason };
    match (rest.strip_prefix(':'), family.sample_arguments.first()) {
        (Some(argument), Some(_)) => Scheme::build(family, 0, argument).map_err(bad_argument),
        (Some(_), None) => Err(bad_argument("it takes no argument; a release follows `@`".into())),
        (None, Some(sample)) => Err(bad_argument(format!("write it like {name}:{sample}"))),
        (None, None) => {
            let wanted = rest.strip_prefix('@').unwrap_or(family.releases[0].0);
            let release = family.releases.iter().position(|(release, _)| *release == wanted);
            let unknown = || SchemeError::UnknownRelease { family, release: wanted.to_owned() };
            Scheme::build(family, release.ok_or_else(unknown)?, "").map_err(bad_argument)
        }
    }
}

/// A scheme name that leads nowhere.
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

impl fmt::Display for SchemeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownName(name) => {
                let names: Vec<_> = FAMILIES.iter().map(|family| family.name).collect();
                write!(f, "no scheme is named {name:?}")?;
                if let Some(meant) = crate::suggest::family_like(name) {
                    write!(f, " (did you mean {:?}?)", meant.name)?;
                }
                write!(f, "; the schemes are {}", names.join(", "))
            }
            Self::UnknownRelease { family, release } => {
                let releases: Vec<_> = family.releases.iter().map(|(name, _)| *name).collect();
                let (name, releases) = (family.name, releases.join(", "));
                write!(f, "{name} has no release {release:?}; its releases are {releases}")
            }
            Self::BadArgument { name, reason } => write!(f, "{name}: {reason}"),
        }
    }
}

impl std::error::Error for SchemeError {}
