//! The public `Version`, which mirrors the resolver's `GenericVersion`.

use std::cmp::Ordering;

use compact_str::CompactString;

use super::item::{Part, Parts};
use super::order::{self, StartKind};
use super::{Release, fast_key, hash_code, key, parse};
use crate::byte_key::ByteKey;
use crate::{Decision, ParseError, Token};

/// A version of Maven Resolver. Any text is one, and it prints as it was written.
///
/// `Ord` is the order of 2.0.26, which is total. For that of 1.9.27, which is not, use
/// [`Rules::compare`](crate::Rules::compare).
#[derive(Clone)]
pub struct Version {
    // The items are not stored: the key gives the order of 2.0.26. They are parsed again on demand.
    key: ByteKey,
    text: CompactString,
    start: StartKind,
    release: Release,
}

impl Version {
    #[inline(always)]
    pub(super) fn parse(release: Release, text: &str) -> Result<Self, ParseError> {
        let (key, start) = match key::of_dotted(text) {
            Some(key) => key,
            None => general_key(release, text)?,
        };
        Ok(Self { key, text: text.into(), start, release })
    }

    #[inline]
    pub(super) fn start(&self) -> StartKind {
        self.start
    }

    /// Compares two versions as `release` does.
    #[inline]
    pub(crate) fn compare_in(&self, release: Release, other: &Self) -> Ordering {
        if release.pads_a_leading_word && self.start.releases_may_disagree(other.start) {
            return self.decide(release, other).ordering;
        }
        self.cmp(other)
    }

    /// Whether 1.9.27 orders all of `versions` as `Ord` does.
    pub(crate) fn are_in_total_order<'a>(versions: impl Iterator<Item = &'a Self>) -> bool {
        let mut unusual =
            versions.map(Self::start).filter(|start| *start != StartKind::PositiveNumber);
        unusual.next().is_none_or(|first| !unusual.any(|other| first.releases_may_disagree(other)))
    }

    pub(crate) fn java_hash_code(&self) -> u32 {
        hash_code::of(&self.text, &self.parts())
    }

    pub(super) fn decide(&self, release: Release, other: &Self) -> Decision {
        order::decide(release, &self.parts(), &other.parts())
    }

    pub(super) fn tokens(&self) -> Vec<Token> {
        self.parts().iter().map(Part::token).collect()
    }

    fn parts(&self) -> Parts {
        parse::read(self.release, &self.text)
    }
}

/// The key of a text that is more than small numbers and dots.
fn general_key(release: Release, text: &str) -> Result<(ByteKey, StartKind), ParseError> {
    ParseError::check_length(text)?;
    match fast_key::key(text) {
        Some(key) => Ok(key),
        None => Ok(key::of(&parse::read(release, text))),
    }
}

total_order_by_key!(Version);
prints_as_written!(Version);
debug_as_text!(Version);

text_conversions!(Version, |text| Version::parse(Release::default(), text));
