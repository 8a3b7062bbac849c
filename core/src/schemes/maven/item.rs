//! The items that Maven splits a version into. `1.2-rc` has four: `1`, `2`, a hyphen and `rc`.
//!
//! Maven nests a new list at each hyphen. A nested list always comes last in its parent, so a flat
//! sequence with a marker for each hyphen holds the same information and needs no recursion.

use std::cmp::Ordering;
use std::ops::Range;

use smallvec::SmallVec;

use crate::schemes::maven_common::{Number, Qualifier};
use crate::{Token, TokenKind, java};

/// One item of a version. The variants ascend, so the derived `Ord` is Maven's order.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Item<'a> {
    Qualifier(Qualifier),
    Word(Word<'a>),
    Hyphen,
    Number(Width, Number),
    /// In Maven 4, a number that belongs to the qualifier or word before it: the `1` of `rc1`.
    Attached(Width, Number),
}

/// An unknown qualifier in lower case, ordered as Java orders strings.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Word<'a>(pub(super) &'a str);

impl Ord for Word<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        java::compare(self.0, other.0)
    }
}

impl PartialOrd for Word<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The Java type that Maven keeps a number in.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Width {
    Int,
    Long,
    BigInteger,
}

/// The most digits that Maven keeps in an `int`.
pub(super) const INT_DIGITS: usize = 9;

impl Width {
    /// The type that Maven picks by counting `digits`. It skips leading ASCII zeros, unless the
    /// number consists of nothing else: `0000000000` is a `long`.
    #[inline]
    pub(super) fn of(digits: &str) -> Self {
        const LONG_DIGITS: usize = 18;
        if digits.len() <= INT_DIGITS {
            return Self::Int;
        }
        let counted = Some(digits.trim_start_matches('0')).filter(|rest| !rest.is_empty());
        match counted.unwrap_or(digits).chars().filter_map(java::digit).count() {
            count if count <= INT_DIGITS => Self::Int,
            count if count <= LONG_DIGITS => Self::Long,
            _ => Self::BigInteger,
        }
    }
}

impl Item<'_> {
    #[inline]
    pub(super) fn is_zero(&self) -> bool {
        matches!(self, Self::Number(_, number) if number.is_zero())
    }

    /// Whether it is `0` or `ga`. Maven calls these null items: `1.0` and `1-ga` equal `1`.
    #[inline]
    pub(super) fn is_null(&self) -> bool {
        self.is_zero() || matches!(self, Self::Qualifier(Qualifier::Release))
    }

    #[inline]
    pub(super) fn is_hyphen(&self) -> bool {
        matches!(self, Self::Hyphen)
    }

    pub(super) fn is_text(&self) -> bool {
        matches!(self, Self::Qualifier(_) | Self::Word(_))
    }

    pub(super) fn is_attached(&self) -> bool {
        matches!(self, Self::Attached(..))
    }

    pub(super) fn token(&self, span: Range<usize>) -> Token {
        match self {
            Self::Qualifier(qualifier) => Token::new(TokenKind::Keyword, qualifier.name(), span),
            Self::Word(word) => Token::new(TokenKind::Word, word.0, span),
            Self::Hyphen => Token::new(TokenKind::Marker, "-", span),
            Self::Number(_, number) | Self::Attached(_, number) => {
                Token::new(TokenKind::Number, number.to_string(), span)
            }
        }
    }
}

/// An item, and its byte range in the lower-case text.
#[derive(Debug, Clone)]
pub(super) struct Part<'a> {
    pub(super) item: Item<'a>,
    pub(super) span: Range<usize>,
}

pub(super) type Parts<'a> = SmallVec<[Part<'a>; 12]>;
