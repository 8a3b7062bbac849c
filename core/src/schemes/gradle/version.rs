//! The public version type, and the base version that conflict resolution compares.

use std::cmp::Ordering;

use compact_str::CompactString;

use super::parts::{self, Part, Parts};
use super::release::{Behaviours, Keywords};
use super::{Release, key};
use crate::byte_key::Head;
use crate::{Decision, ParseError, Token};

/// A Gradle version. Every text is one.
///
/// The order is not transitive (`1-ga-1 = 1-GA = 1-ga-2`), so there is [`compare`](Self::compare)
/// in place of `Ord`. `==` compares the texts, as Gradle itself does.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Version {
    key: Head,
    text: CompactString,
    keywords: Keywords,
}

text_conversions!(Version, |text| Version::parse(Release::default().behaviours(), text));
prints_as_written!(Version);

impl Version {
    #[inline(always)]
    pub(super) fn parse(behaviours: Behaviours, text: &str) -> Result<Self, ParseError> {
        ParseError::check_length(text)?;
        Ok(Self::new(behaviours, text))
    }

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

    pub(super) fn tokens(&self) -> Vec<Token> {
        self.parts().map(Part::to_token).collect()
    }

    /// Whether the version meets the total-order condition.
    ///
    /// The order breaks when one keyword is in two letter cases and parts follow it. So the
    /// keywords that are often followed by a number must be in lower case, and the others must come
    /// last.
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

    /// The leading parts that are joined by dots: `1.2` for both `1.2-rc1` and `1.2b`.
    pub(super) fn base_version(&self) -> BaseVersion<'_> {
        let mut base = BaseVersion { version: self, text: &self.text, part_count: 0 };
        for part in self.parts() {
            base.part_count += 1;
            let end = part.span().end;
            // Gradle uses offset 0 to mean "the base has not ended", so the base of `-a-b` is `-a`.
            if end > 0 && self.text.as_bytes().get(end).is_some_and(|&next| next != b'.') {
                base.text = &self.text[..end];
                break;
            }
        }
        base
    }
}

/// A version without its qualifier: `1.2` of `1.2-rc1`. Conflict resolution compares these first.
#[derive(Debug, Clone, Copy)]
pub(super) struct BaseVersion<'a> {
    version: &'a Version,
    pub(super) text: &'a str,
    part_count: usize,
}

impl BaseVersion<'_> {
    pub(super) fn is_whole_version(&self) -> bool {
        self.text.len() == self.version.text.len()
    }

    pub(super) fn compare(&self, other: &Self) -> Ordering {
        if self.text == other.text {
            return Ordering::Equal;
        }
        let [left, right] = [self, other].map(|base| base.version.parts().take(base.part_count));
        parts::decide(left, right).ordering
    }
}
