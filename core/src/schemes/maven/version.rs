//! The public `Version`, which mirrors Maven's `ComparableVersion`.

use std::cmp::Ordering;
use std::iter;

use compact_str::CompactString;

use super::item::{Part, Parts};
use super::key::Key;
use super::{Release, fast_key, order, parse};
use crate::{Decision, ParseError, Token, java};

/// A Maven version. It prints as it was from_writer.
///
/// Maven's order has cycles, such as `1 < 1-a < 1-0RC < 1`, so this type offers
/// [`compare`](Self::compare) instead of `Ord`. Sort with [`merge_sort_by`](crate::merge_sort_by).
#[derive(Clone)]
pub struct Version {
    // The items are not stored: the key settles nearly every comparison. They are parsed again on
    // demand.
    key: Key,
    text: CompactString,
    release: Release,
}

impl Version {
    #[inline(always)]
    pub(super) fn parse(release: Release, text: &str) -> Result<Self, ParseError> {
        let key = match Key::of_dotted(text) {
            Some(key) => key,
            None => general_key(release, text)?,
        };
        Ok(Self { key, text: text.into(), release })
    }

    /// Compares two versions as the release that parsed them does.
    #[inline]
    pub fn compare(&self, other: &Self) -> Ordering {
        self.key
            .compare(&other.key, self.release.padding)
            .unwrap_or_else(|| self.decide(other).ordering)
    }

    pub(super) fn decide(&self, other: &Self) -> Decision {
        self.with_parts(|left| {
            other.with_parts(|right| order::decide(self.release.padding, left, right))
        })
    }

    pub(super) fn is_regular(&self) -> bool {
        self.with_parts(|parts| order::is_regular(self.release.padding, parts))
    }

    pub(super) fn tokens(&self) -> Vec<Token> {
        let offsets = original_offsets(&self.text);
        self.with_parts(|parts| {
            let token =
                |part: &Part<'_>| part.item.token(offsets[part.span.start]..offsets[part.span.end]);
            parts.iter().map(token).collect()
        })
    }

    /// Parses the text again, and passes its items to `inspect`.
    fn with_parts<T>(&self, inspect: impl FnOnce(&Parts<'_>) -> T) -> T {
        let lowered = lower_case(&self.text);
        let mut parts = Parts::new();
        let read = parse::read(self.release, lowered.as_ref().unwrap_or(&self.text), &mut parts);
        debug_assert!(read.is_ok(), "the same release has read the same text before");
        inspect(&parts)
    }
}

/// The key of a text that is more than small numbers and dots.
fn general_key(release: Release, text: &str) -> Result<Key, ParseError> {
    ParseError::check_length(text)?;
    match fast_key::key(release, text) {
        Some(key) => Ok(key),
        None => key_from_full_parse(release, text),
    }
}

#[inline(never)]
pub(super) fn key_from_full_parse(release: Release, text: &str) -> Result<Key, ParseError> {
    let lowered = lower_case(text);
    let mut parts = Parts::new();
    parse::read(release, lowered.as_deref().unwrap_or(text), &mut parts).map_err(|error| {
        ParseError::new(text, original_offsets(text)[error.offset], error.reason)
    })?;
    Ok(Key::of(&parts))
}

/// Java's `toLowerCase`; `None` for ASCII text that is in lower case already.
#[inline]
fn lower_case(text: &str) -> Option<CompactString> {
    if text.bytes().all(|byte| byte.is_ascii() && !byte.is_ascii_uppercase()) {
        None
    } else if text.is_ascii() {
        Some(CompactString::from(text).to_ascii_lowercase())
    } else {
        Some(java::to_lowercase(text).into())
    }
}

/// Maps each byte offset in the lower-case form of `text` to the offset in `text` itself. They can
/// differ, because lower-casing changes the length of some characters, such as `İ`.
fn original_offsets(text: &str) -> Vec<usize> {
    let lowered = text.char_indices().flat_map(|(offset, character)| {
        iter::repeat_n(offset, java::to_lowercase(character.encode_utf8(&mut [0; 4])).len())
    });
    lowered.chain([text.len()]).collect()
}

text_conversions!(Version, |text| Version::parse(Release::default(), text));
prints_as_written!(Version);
debug_as_text!(Version);
