//! A revision of a module.

use std::borrow::Cow;
use std::cmp::Ordering;

use compact_str::CompactString;

use super::notation::{Notation, unbracketed};
use super::parts::Key;
use super::strategy::Strategy;
use crate::{ParseError, ToolFailure};

/// An Ivy revision. Any text is one.
///
/// Ivy's order is not total, so there is no `Ord`, and `==` asks for the same spelling.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Version {
    text: CompactString,
    key: Key,
    /// Its place in publication order, which latest-time alone looks at.
    place: usize,
}

impl Version {
    pub(super) fn new(text: &str) -> Self {
        let revision = unbracketed(text);
        let is_static = Notation::of(revision) == Notation::Exact;
        let key = if is_static { Key::of(revision) } else { Key::UNKNOWN };
        Self { text: text.into(), key, place: 0 }
    }

    #[inline]
    pub(super) fn parse(text: &str) -> Result<Self, ParseError> {
        ParseError::check_length(text)?;
        Ok(Self::new(text))
    }

    /// Compares under the latest-revision strategy, which fails on numbers from 2^63 up.
    #[inline]
    pub fn compare(&self, other: &Self) -> Result<Ordering, ToolFailure> {
        Strategy::Revision.compare(self, other)
    }

    /// The revision that the text names: `1.0` for `[1.0]`.
    #[inline]
    pub(super) fn revision(&self) -> &str {
        unbracketed(&self.text)
    }

    /// The same as a version of its own, which may shed another pair of brackets in its turn.
    #[inline]
    pub(super) fn unbracketed(&self) -> Cow<'_, Self> {
        match self.revision() {
            same if same.len() == self.text.len() => Cow::Borrowed(self),
            inner => Cow::Owned(Self::new(inner)),
        }
    }

    #[inline]
    pub(super) fn key(&self) -> Key {
        self.key
    }

    #[inline]
    pub(super) fn place(&self) -> usize {
        self.place
    }

    #[inline]
    pub(super) fn published_at(self, place: usize) -> Self {
        Self { place, ..self }
    }
}

text_conversions!(Version, Version::parse);
prints_as_written!(Version);
