//! The items that a version is split into, and their ranks.

use std::cmp::Ordering;
use std::ops::Range;

use crate::java;

/// The place of an item in the order, ascending. This one list serves all releases, and each
/// release's settings say which word gets which rank.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    Min,
    Dev,
    /// An unknown word, in a release that takes it for a pre-release.
    EarlyWord,
    Alpha,
    Beta,
    Pre,
    Milestone,
    Rc,
    Snapshot,
    /// `ga` and `final`, in a release where `1-final < 1`.
    EarlyFinal,
    /// `sp`, in a release where `1-sp < 1`.
    EarlySp,
    /// `ga` and `final`, in a release where `1-final = 1`.
    Release,
    Zero,
    /// A `+` with nothing after it.
    EmptyMetadata,
    Ga,
    Final,
    Sp,
    /// An unknown word, in a release where `1-foo > 1`.
    Word,
    /// Any number but zero.
    Number,
    /// The text from a `+` on.
    Metadata,
    Max,
}

impl Rank {
    /// How an item compares with the end of a shorter version.
    ///
    /// `Release`, `Zero` and `EmptyMetadata` tie with the end but not with each other. That is why
    /// some of coursier's orders are not transitive: `1-0 = 1 = 1.final`, yet `1-0 > 1.final`.
    #[inline]
    pub(super) fn compare_with_end(self) -> Ordering {
        match self {
            Self::Release | Self::EmptyMetadata => Ordering::Equal,
            _ => self.cmp(&Self::Zero),
        }
    }

    #[inline]
    pub(super) fn is_number(self) -> bool {
        matches!(self, Self::Zero | Self::Number)
    }

    #[inline]
    pub(super) fn is_min_or_max(self) -> bool {
        matches!(self, Self::Min | Self::Max)
    }

    #[inline]
    pub(super) fn is_word(self) -> bool {
        matches!(self, Self::EarlyWord | Self::Word)
    }

    #[inline]
    pub(super) fn is_metadata(self) -> bool {
        matches!(self, Self::EmptyMetadata | Self::Metadata)
    }
}

/// The character before an item.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Separator {
    None,
    Dot,
    Hyphen,
    Underscore,
    Plus,
}

/// One number or word of a version. `start..end` is its byte range in the version's text.
#[derive(Debug, Clone, Copy)]
pub(super) struct Item {
    pub rank: Rank,
    pub separator: Separator,
    /// The value of a number, up to [`Item::HUGE`].
    pub value: u32,
    pub start: u32,
    pub end: u32,
}

impl Item {
    /// The `value` of every number from 2^32 - 1 up. Two of these are compared by their digits.
    pub(super) const HUGE: u32 = u32::MAX;

    /// The zero that stands in for a missing leading number.
    pub(super) const PADDING: Self =
        Self { rank: Rank::Zero, separator: Separator::Dot, value: 0, start: 0, end: 0 };

    #[inline]
    pub(super) fn span(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// Converts digits of any script to ASCII digits.
pub(super) fn ascii_digits(number: &str) -> String {
    number.chars().filter_map(java::digit).map(|digit| char::from(b'0' + digit)).collect()
}

/// Compares words as coursier does: `toLowerCase` on each, and then `compareToIgnoreCase`.
pub(super) fn compare_words(left: &str, right: &str) -> Ordering {
    if left.is_ascii() && right.is_ascii() {
        let [left, right] = [left, right].map(|word| word.bytes().map(|b| b.to_ascii_lowercase()));
        return left.cmp(right);
    }
    let (left, right) = (java::to_lowercase(left), java::to_lowercase(right));
    left.chars().map(java::fold).cmp(right.chars().map(java::fold))
}
