//! The public version type, and its tokens. `order.rs` has its comparisons, including `Ord`.

use std::hash::{Hash, Hasher};

use compact_str::CompactString;

use super::item::{Item, Rank, ascii_digits};
use super::key::Key;
use super::release::{Behaviours, Metadata, Release, Zeros};
use super::tokenizer::{self, Items};
use crate::{ParseError, Token, TokenKind, digits, java};

/// A coursier version. Any text is one, and it prints as it was written.
///
/// `Ord` is the order of 2.1.25, whichever release parsed it. That order is total, and only equal
/// texts are equal in it. For another release's order, use
/// [`Rules::compare`](crate::Rules::compare).
#[derive(Clone)]
pub struct Version {
    text: CompactString,
    items: Items,
    /// How many of `items` are leading numbers. It is 0 in a release that does not pad those.
    leading: u32,
    key: Key,
    release: Release,
    ignores_metadata: bool,
}

impl Version {
    #[inline(always)]
    pub(super) fn parse(text: &str, behaviours: &Behaviours) -> Result<Self, ParseError> {
        ParseError::check_length(text)?;
        Ok(Self::new(text, behaviours))
    }

    pub(super) fn new(text: &str, behaviours: &Behaviours) -> Self {
        let items = tokenizer::split(text, behaviours);
        let mut version = Self {
            text: text.into(),
            items,
            leading: 0,
            key: Key::NONE,
            release: behaviours.release,
            ignores_metadata: behaviours.metadata == Metadata::Ignored,
        };
        if behaviours.zeros == Zeros::Padded {
            let is_leading = |item: &&Item| item.rank.is_number() || item.rank.is_min_or_max();
            version.leading = version.items.iter().take_while(is_leading).count() as u32;
            // The key cannot represent metadata that ranks above numbers.
            if behaviours.metadata != Metadata::AboveNumbers {
                let (leading, trailing) = version.compared_items();
                version.key = Key::new(leading, trailing);
            }
        }
        version
    }

    /// The release that parsed it.
    #[inline]
    pub(super) fn release(&self) -> Release {
        self.release
    }

    #[inline]
    pub(super) fn key(&self) -> Key {
        self.key
    }

    #[inline]
    pub(super) fn text_of(&self, item: &Item) -> &str {
        &self.text[item.span()]
    }

    /// The items that take part in a comparison: the leading numbers, and those after them.
    #[inline]
    pub(super) fn compared_items(&self) -> (&[Item], &[Item]) {
        let compared = match self.items.split_last() {
            Some((last, others)) if self.ignores_metadata && last.rank.is_metadata() => others,
            _ => &self.items,
        };
        compared.split_at(self.leading as usize)
    }

    /// Whether every item ties with the end of a version, as in `0.0`.
    pub(super) fn is_zero(&self) -> bool {
        let (leading, trailing) = self.compared_items();
        leading.iter().chain(trailing).all(|item| item.rank.compare_with_end().is_eq())
    }

    /// Whether the first two items are the same, which is all that the `semver` mode asks.
    pub(super) fn shares_first_two_items(&self, other: &Self, behaviours: &Behaviours) -> bool {
        let identities = |version: &Self| -> Vec<_> {
            version.items.iter().take(2).map(|item| version.identity(item, behaviours)).collect()
        };
        identities(self) == identities(other)
    }

    /// A key that is equal for items that coursier takes for the same, which is stricter than a
    /// tie: `cr` is not `rc`, and a number written with ten digits or more differs from any with
    /// fewer.
    fn identity(&self, item: &Item, behaviours: &Behaviours) -> (Rank, String, bool) {
        let text = self.text_of(item);
        match item.rank {
            Rank::Zero | Rank::Number => {
                (item.rank, self.meaning(item, behaviours), text.chars().count() >= 10)
            }
            Rank::Rc => (item.rank, text.to_ascii_lowercase(), false),
            _ => (item.rank, self.meaning(item, behaviours), false),
        }
    }

    pub(super) fn tokens(&self, behaviours: &Behaviours) -> Vec<Token> {
        let (leading, trailing) = self.compared_items();
        let token = |item: &Item| {
            let kind = match item.rank {
                rank if rank.is_number() => TokenKind::Number,
                rank if rank.is_word() => TokenKind::Word,
                rank if rank.is_metadata() => TokenKind::Marker,
                _ => TokenKind::Keyword,
            };
            Token::new(kind, self.meaning(item, behaviours), item.span())
        };
        leading.iter().chain(trailing).map(token).collect()
    }

    /// The item as explanations show it: `7` for `007`, and `alpha` for the `A` of `A1`.
    fn meaning(&self, item: &Item, behaviours: &Behaviours) -> String {
        let text = self.text_of(item);
        if item.rank.is_number() {
            return digits::shortest(&ascii_digits(text)).to_owned();
        }
        if item.rank.is_metadata() {
            return format!("+{text}");
        }
        let keyword = behaviours.keywords.iter().find(|(_, r)| *r == item.rank);
        keyword.map_or_else(|| java::to_lowercase(text), |(name, _)| (*name).to_owned())
    }
}

prints_as_written!(Version);
debug_as_text!(Version);

impl Hash for Version {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text.hash(state);
    }
}

text_conversions!(Version, |text| Version::parse(text, Release::default().behaviours()));
