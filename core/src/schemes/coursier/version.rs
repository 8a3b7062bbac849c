//! A parsed version.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use compact_str::CompactString;

use super::item::{Item, Rank, ascii_digits};
use super::key::Key;
use super::release::{Behaviours, Metadata, Zeros};
use super::tokenizer::{self, Items};
use super::{Release, order};
use crate::{Rules, Token, TokenKind, digits, java};

/// A coursier version. Any text is one, and it prints as it was written.
///
/// `Ord` is the order of 2.1.25, whichever release parsed it. That order is total, and only equal
/// texts are equal in it. For another release's order, use [`Rules::compare`].
#[derive(Clone)]
pub struct Version {
    text: CompactString,
    items: Items,
    /// How many items belong to the run of leading numbers, where a release pads that run.
    leading: u32,
    key: Key,
    release: Release,
    ignores_metadata: bool,
}

impl Version {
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
            let is_leading = |item: &&Item| item.rank.is_number() || item.rank.is_extreme();
            version.leading = version.items.iter().take_while(is_leading).count() as u32;
            // The key has no place for an item that is above numbers and yet not a leading one.
            if behaviours.metadata != Metadata::AboveNumbers {
                let (leading, trailing) = version.compared_items();
                version.key = Key::new(leading, trailing);
            }
        }
        version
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

    /// Whether every item is as good as none, as in `0.0`.
    pub(super) fn is_zero(&self) -> bool {
        let (leading, trailing) = self.compared_items();
        leading.iter().chain(trailing).all(|item| item.rank.against_the_end().is_eq())
    }

    /// Whether the first two items are the same, which is all that the `semver` mode asks.
    pub(super) fn starts_like(&self, other: &Self, behaviours: &Behaviours) -> bool {
        let identities = |version: &Self| -> Vec<_> {
            version.items.iter().take(2).map(|item| version.identity(item, behaviours)).collect()
        };
        identities(self) == identities(other)
    }

    /// What makes two items the same rather than merely tied: `cr` is not `rc`, and a number
    /// written with ten digits or more is never one written with fewer.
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

impl Ord for Version {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let release = Release::V2_1_25;
        let behaviours = release.behaviours();
        if self.release == release && other.release == release {
            return order::compare(behaviours, self, other);
        }
        let reread = |version: &Self| Self::new(&version.text, behaviours);
        order::compare(behaviours, &reread(self), &reread(other))
    }
}

equality_from_ord!(Version);
prints_as_written!(Version);
debug_as_text!(Version);

impl Hash for Version {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text.hash(state);
    }
}

text_conversions!(Version, |text| Release::default().parse_version(text));
