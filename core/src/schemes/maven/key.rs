//! The sort key: a version's items, encoded as bytes that sort as the items do.

use std::cmp::Ordering;

use super::item::{Item, Part, Width};
use super::release::Padding;
use crate::byte_key::{ByteKey, Dotted, KeyWriter};
use crate::schemes::maven_common::{Number, Qualifier};

// The ranks for `KeyWriter::mark`. A well-known qualifier uses its discriminant, and these follow.
const GA: u8 = Qualifier::Release as u8;
pub(super) const WORD: u8 = Qualifier::ServicePack as u8 + 1;
pub(super) const HYPHEN: u8 = WORD + 1;

/// A version's items as bytes.
///
/// The key needs its length, because a version that has ended can rank above or below a longer one:
/// `1-rc < 1 < 1-sp`. So only the bytes that both keys have can be compared directly.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Key {
    bytes: ByteKey,
    length: u32,
}

impl Key {
    pub(super) fn of(parts: &[Part<'_>]) -> Self {
        let mut key = KeyWriter::default();
        for part in parts {
            match &part.item {
                Item::Qualifier(qualifier) => key.mark(*qualifier as u8),
                Item::Word(word) => {
                    key.mark(WORD);
                    key.text(word.0.encode_utf16().map(u32::from));
                }
                Item::Hyphen => key.mark(HYPHEN),
                Item::Number(width, number) => write_number(&mut key, *width, number),
                Item::Attached(width, number) => {
                    key.ceiling();
                    key.ceiling();
                    write_number(&mut key, *width, number);
                }
            }
        }
        Self::from_writer(key)
    }

    /// The fastest path, for a text of only small numbers and dots. `None` for any other text.
    #[inline(always)]
    pub(super) fn of_dotted(text: &str) -> Option<Self> {
        let numbers = Dotted::read(text, ByteKey::ZERO)?.without_trailing_zeros();
        Some(Self { bytes: numbers.between([], []), length: numbers.length() })
    }

    #[inline(always)]
    pub(super) fn from_writer(key: KeyWriter) -> Self {
        Self { length: key.length() as u32, bytes: key.finish() }
    }

    /// The order of two versions; `None` if the keys cannot tell, and the items must be compared.
    #[inline]
    pub(super) fn compare(&self, other: &Self, padding: Padding) -> Option<Ordering> {
        let shorter = self.length.min(other.length) as usize;
        self.bytes
            .difference_within(&other.bytes, shorter)
            .or_else(|| self.compare_with_prefix(other, padding))
    }

    /// The order of two versions when one key is a prefix of the other.
    #[inline(never)]
    fn compare_with_prefix(&self, other: &Self, padding: Padding) -> Option<Ordering> {
        match self.length.cmp(&other.length) {
            Ordering::Equal => Some(Ordering::Equal),
            _ if padding == Padding::BySeparator => None,
            Ordering::Greater => self.rest_against_end(other.length, padding),
            Ordering::Less => other.rest_against_end(self.length, padding).map(Ordering::reverse),
        }
    }

    /// Compares the bytes from `end` on with the end of a shorter version. The first item that is
    /// not `0`, `ga` or a hyphen decides. Those three take one byte each, so the loop can step by
    /// bytes.
    fn rest_against_end(&self, end: u32, padding: Padding) -> Option<Ordering> {
        let mut after_hyphen = false;
        for byte in (end..self.length).map(|at| self.bytes.byte(at as usize)) {
            let is_null = byte == ByteKey::ZERO || byte == ByteKey::mark(GA);
            let is_hyphen = byte == ByteKey::mark(HYPHEN);
            if is_null && after_hyphen && padding == Padding::UpToFirstHyphen {
                break;
            } else if !is_null && !is_hyphen {
                // `CEILING` starts a wide or attached number. That may be zero, so the key cannot
                // tell.
                return (byte != ByteKey::CEILING).then(|| byte.cmp(&ByteKey::mark(GA)));
            }
            after_hyphen = is_hyphen;
        }
        Some(Ordering::Equal)
    }
}

#[inline]
fn write_number(key: &mut KeyWriter, width: Width, number: &Number) {
    if width != Width::Int {
        key.ceiling();
        key.mark(width as u8);
    }
    number.write(key);
}
