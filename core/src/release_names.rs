//! The names of typed releases, so that a `maven::Release` prints and parses as `maven@3.6.3`.

use std::fmt;

use crate::{Family, SchemeError};

/// Each family of a `Release` type, with its values in the order of the family's `releases`.
pub(crate) type Releases<'a, R> = &'a [(&'static Family, &'a [R])];

/// Implements `Display`, `FromStr` and serde's traits, given `FAMILY => releases` for each family.
macro_rules! release_names {
    ($type:ty: $($family:ident => $releases:expr),+) => {
        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                $crate::release_names::write(&[$((&$family, &$releases)),+], self, f)
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::SchemeError;

            fn from_str(written: &str) -> Result<Self, Self::Err> {
                $crate::release_names::parse(&[$((&$family, &$releases)),+], written)
            }
        }

        serde_as_text!($type);
    };
}

/// Writes `NAME@RELEASE`.
pub(crate) fn write<R: PartialEq>(
    all: Releases<R>,
    release: &R,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let name = all.iter().find_map(|(family, values)| {
        let index = values.iter().position(|value| value == release)?;
        Some(family.release_name(index))
    });
    // Only the rules inside a `Scheme` can have a switched quirk, and so no name.
    f.pad(name.as_deref().unwrap_or(all[0].0.name))
}

/// Reads `NAME@RELEASE`, or `NAME` for the default release.
pub(crate) fn parse<R: Copy>(all: Releases<R>, written: &str) -> Result<R, SchemeError> {
    let (name, release) = written.split_once('@').map_or((written, None), |(a, b)| (a, Some(b)));
    let Some((family, values)) = all.iter().find(|(family, _)| family.is_named(name)) else {
        let family = all[0].0;
        let example = family.release_name(0);
        let reason = format!("{written:?} is not one of its releases; write it like {example}");
        return Err(SchemeError::BadArgument { name: family.name, reason });
    };
    Ok(values[family.release_index(release)?])
}
