//! A version: any text at all.

use std::cmp::Ordering;

use compact_str::CompactString;

use super::parts::{self, Part, Parts};
use super::release::{Behaviours, Keywords};
use super::{Release, key};
use crate::byte_key::Head;
use crate::{Decision, Rules};

/// A Gradle version. Every text is one.
///
/// The order is not transitive (`1-ga-1 = 1-GA = 1-ga-2`), so there is [`compare`](Self::compare)
/// in place of `Ord`. `==` is the identity that Gradle itself uses, which is that of the text.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Version {
    key: Head,
    text: CompactString,
    keywords: Keywords,
}

text_conversions!(Version, |text| Release::default().parse_version(text));
prints_as_written!(Version);

impl Version {
    #[inline(always)]
    pub(super) fn new(behaviours: Behaviours, text: &str) -> Self {
        let keywords = behaviours.keywords;
        Self { key: key::of(keywords, text), text: CompactString::new(text), keywords }
    }

    /// Compares two versions as the release that parsed them does.
    #[inline]
    pub fn compare(&self, other: &Self) -> Ordering {
        match self.key.compare(other.key) {
            Ordering::Equal if self.text != other.text => self.decide(other).ordering,
            settled => settled,
        }
    }

    pub(super) fn decide(&self, other: &Self) -> Decision {
        parts::decide(self.parts(), other.parts())
    }

    #[inline]
    pub(super) fn parts(&self) -> Parts<'_> {
        Parts::new(self.keywords, &self.text)
    }

    /// A respelled keyword is harmless if it has one spelling only, or if nothing ever follows it.
    pub(super) fn is_regular(&self) -> bool {
        const OFTEN_NUMBERED: [&str; 3] = ["dev", "rc", "sp"];
        let mut parts = self.parts();
        while let Some(keyword) = parts.find(Part::is_keyword) {
            match OFTEN_NUMBERED.iter().find(|word| word.eq_ignore_ascii_case(keyword.text)) {
                Some(lower_case) if *lower_case == keyword.text => {}
                Some(_) => return false,
                None => return parts.next().is_none(),
            }
        }
        true
    }

    /// The version up to its first break that is not a dot: `1.2` of `1.2-rc1` and of `1.2b`.
    pub(super) fn base(&self) -> Base<'_> {
        let mut base = Base { version: self, text: &self.text, parts: 0 };
        for part in self.parts() {
            base.parts += 1;
            let end = part.span().end;
            // Gradle marks "no break yet" with offset 0, and so misses the first one of `-a-b`.
            if end > 0 && self.text.as_bytes().get(end).is_some_and(|&next| next != b'.') {
                base.text = &self.text[..end];
                break;
            }
        }
        base
    }
}

/// The leading parts of a version, which conflict resolution looks at before the rest.
#[derive(Debug, Clone, Copy)]
pub(super) struct Base<'a> {
    version: &'a Version,
    pub(super) text: &'a str,
    parts: usize,
}

impl Base<'_> {
    pub(super) fn is_whole_version(&self) -> bool {
        self.text.len() == self.version.text.len()
    }

    pub(super) fn compare(&self, other: &Self) -> Ordering {
        if self.text == other.text {
            return Ordering::Equal;
        }
        let [left, right] = [self, other].map(|base| base.version.parts().take(base.parts));
        parts::decide(left, right).ordering
    }
}
