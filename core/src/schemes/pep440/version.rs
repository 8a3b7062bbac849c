//! The public version type: the original text, with a sort key for fast comparison.

use std::fmt;
use std::num::ParseIntError;

use compact_str::{CompactString, ToCompactString};

use super::parts::Parts;
use super::{fast_key, order};
use crate::byte_key::ByteKey;
use crate::{Decision, ParseError, Token};

/// A PEP 440 version. It prints in the normal form, and its order is total.
#[derive(Clone)]
pub struct Version {
    key: ByteKey,
    text: CompactString,
    is_prerelease: bool,
    is_local: bool,
}

impl Version {
    #[inline(always)]
    fn parse(text: &str) -> Result<Self, ParseError> {
        let (key, is_prerelease, is_local) = match order::key_of_short_release(text) {
            Some(key) => (key, false, false),
            None => key_and_flags_of_any(text)?,
        };
        Ok(Self { key, text: text.into(), is_prerelease, is_local })
    }

    pub(super) fn from_parts(parts: &Parts) -> Self {
        let (key, is_prerelease, is_local) = key_and_flags(parts);
        Self { key, text: parts.to_compact_string(), is_prerelease, is_local }
    }

    /// The text that was parsed, which is what `===` compares.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The `2` of `2!1.0`, and 0 where there is none. Fails only if it does not fit a `u64`.
    pub fn epoch(&self) -> Result<u64, ParseIntError> {
        self.parts().epoch.map_or(Ok(0), |epoch| epoch.text.parse())
    }

    /// The release numbers: `[1, 4, 0]` for `1.4.0rc1`. Fails only if one does not fit a `u64`.
    pub fn release(&self) -> Result<Vec<u64>, ParseIntError> {
        self.parts().release.text.split('.').map(str::parse).collect()
    }

    /// Whether it has a pre-release or a dev part.
    pub fn is_prerelease(&self) -> bool {
        self.is_prerelease
    }

    /// Whether it has a local part, as `1.0+cpu` does.
    pub fn is_local(&self) -> bool {
        self.is_local
    }

    pub(super) fn tokens(&self) -> Vec<Token> {
        order::tokens(&self.parts())
    }

    pub(super) fn decide(&self, other: &Self) -> Decision {
        order::decide(&self.parts(), &other.parts())
    }

    pub(super) fn is_lowest(&self) -> bool {
        Self::parse("0.dev0").is_ok_and(|lowest| lowest == *self)
    }

    pub(super) fn key(&self) -> &ByteKey {
        &self.key
    }

    pub(super) fn parts(&self) -> Parts<'_> {
        Parts::parse(&self.text).expect("a version's text is well formed")
    }
}

/// The key, and whether the version is a pre-release and is local.
type KeyAndFlags = (ByteKey, bool, bool);

#[inline(always)]
fn key_and_flags(parts: &Parts) -> KeyAndFlags {
    (order::key(parts), parts.is_prerelease(), parts.local.is_some())
}

fn key_and_flags_of_any(text: &str) -> Result<KeyAndFlags, ParseError> {
    ParseError::check_length(text)?;
    match fast_key::key(text) {
        Some((key, is_prerelease)) => Ok((key, is_prerelease, false)),
        None => key_and_flags_via_parts(text),
    }
}

#[inline(never)]
fn key_and_flags_via_parts(text: &str) -> Result<KeyAndFlags, ParseError> {
    let parts = Parts::parse(text)?;
    parts.check_digit_limit(text)?;
    Ok(key_and_flags(&parts))
}

text_conversions!(Version, Version::parse);
debug_as_text!(Version);
total_order_by_key!(Version);

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.parts().to_compact_string())
    }
}
