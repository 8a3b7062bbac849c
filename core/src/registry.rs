//! Finds a scheme by its name, among those that `schemes/mod.rs` lists.

use std::fmt;
use std::str::FromStr;

use crate::schemes::FAMILIES;
use crate::{Family, Scheme, SchemeError};

impl Family {
    /// Every scheme.
    pub const fn all() -> &'static [&'static Self] {
        FAMILIES
    }

    /// The scheme with this name or alias.
    pub fn named(name: &str) -> Option<&'static Self> {
        FAMILIES.iter().copied().find(|family| family.is_named(name))
    }
}

impl Scheme {
    /// Every release of every scheme.
    pub fn all() -> Vec<Self> {
        Family::all().iter().flat_map(|family| family.releases()).collect()
    }

    /// The default release of every scheme that takes no argument.
    pub fn defaults() -> Vec<Self> {
        let plain = Family::all().iter().filter(|family| !family.takes_argument());
        plain.filter_map(|family| Self::build(family, 0, "").ok()).collect()
    }
}

impl FromStr for Scheme {
    type Err = SchemeError;

    fn from_str(written: &str) -> Result<Self, SchemeError> {
        look_up(written)
    }
}

serde_as_text!(Scheme);

/// Finds the scheme written as `NAME`, `NAME@RELEASE` or `NAME:ARGUMENT`.
fn look_up(written: &str) -> Result<Scheme, SchemeError> {
    let (name, rest) = written.split_at(written.find(['@', ':']).unwrap_or(written.len()));
    let family = Family::named(name).ok_or_else(|| SchemeError::UnknownName(name.to_owned()))?;
    let bad_argument = |reason: String| SchemeError::BadArgument { name: family.name, reason };
    match (rest.strip_prefix(':'), family.sample_arguments.first()) {
        (Some(argument), Some(_)) => Scheme::build(family, 0, argument).map_err(bad_argument),
        (Some(_), None) => Err(bad_argument("it takes no argument; a release follows `@`".into())),
        (None, Some(sample)) => Err(bad_argument(format!("write it like {name}:{sample}"))),
        (None, None) => {
            let release = family.release_index(rest.strip_prefix('@'))?;
            Scheme::build(family, release, "").map_err(bad_argument)
        }
    }
}

impl fmt::Display for SchemeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownName(name) => {
                let names: Vec<_> = FAMILIES.iter().map(|family| family.name).collect();
                write!(f, "no scheme is named {name:?}")?;
                if let Some(meant) = crate::suggest::family_like(FAMILIES, name) {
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
