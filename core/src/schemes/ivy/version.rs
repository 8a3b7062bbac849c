//! The public `Version`, which Ivy calls a revision.

use std::borrow::Cow;
use std::cmp::Ordering;

use compact_str::CompactString;

use super::notation::{RevisionNotation, unbracketed};
use super::order;
use super::parts::Key;
use crate::{ParseError, ToolFailure};

/// An Ivy revision. Any text is one.
///
/// Ivy's order is not total, so there is no `Ord`, and `==` compares the spelling.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Version {
    text: CompactString,
    key: Key,
    /// Its position in publication order. Only latest-time uses it.
    place: usize,
}

impl Version {
    pub(super) fn new(text: &str) -> Self {
        let revision = unbracketed(text);
        let is_static = RevisionNotation::of(revision) == RevisionNotation::Exact;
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
        match self.key.compare(other.key) {
            Some(ordering) => Ok(ordering),
            None => self.compare_without_key(other),
        }
    }

    fn compare_without_key(&self, other: &Self) -> Result<Ordering, ToolFailure> {
        order::by_revision(self.revision(), other.revision()).map(|decision| decision.ordering)
    }

    /// The revision that the text names: `1.0` for `[1.0]`.
    #[inline]
    pub(super) fn revision(&self) -> &str {
        unbracketed(&self.text)
    }

    /// [`revision`](Self::revision) as a `Version`. Comparing that removes a second pair of
    /// brackets, if there is one: `[[1]]` then counts as `1`.
    #[inline]
    pub(super) fn unbracketed(&self) -> Cow<'_, Self> {
        match self.revision() {
            same if same.len() == self.text.len() => Cow::Borrowed(self),
            inner => Cow::Owned(Self::new(inner)),
        }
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
