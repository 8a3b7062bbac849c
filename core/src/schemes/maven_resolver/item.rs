//! The items that Maven Resolver splits a version into. `1.0-rc` has three: `1`, `0` and `rc`.
//! Unlike in `maven`, a separator is not an item.

use std::cmp::Ordering;
use std::ops::Range;

use compact_str::CompactString;
use smallvec::SmallVec;

use crate::schemes::maven_common::{Number, Qualifier};
use crate::{Token, TokenKind};

/// One item of a version. The variants ascend, so the derived `Ord` is the resolver's order.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Item {
    Min,
    Qualifier(Qualifier),
    /// An unknown qualifier, with its case folded.
    Word(CompactString),
    Number(Number),
    Max,
}

impl Item {
    /// `min` and `max` count as numbers.
    #[inline]
    pub(super) fn is_numeric(&self) -> bool {
        !matches!(self, Self::Qualifier(_) | Self::Word(_))
    }

    /// How the item compares with *padding*: the `0` or `ga` that stands in for a missing item.
    #[inline]
    pub(super) fn against_padding(&self) -> Ordering {
        match self {
            Self::Min => Ordering::Less,
            Self::Qualifier(qualifier) => qualifier.cmp(&Qualifier::Release),
            Self::Number(number) if number.is_zero() => Ordering::Equal,
            Self::Word(_) | Self::Number(_) | Self::Max => Ordering::Greater,
        }
    }

    #[inline]
    pub(super) fn is_padding(&self) -> bool {
        self.against_padding().is_eq()
    }
}

/// An item, and its byte range in the text.
#[derive(Debug, Clone)]
pub(super) struct Part {
    pub(super) item: Item,
    pub(super) span: Range<usize>,
}

impl Part {
    pub(super) fn token(&self) -> Token {
        let span = self.span.clone();
        match &self.item {
            Item::Min => Token::new(TokenKind::Keyword, "min", span),
            Item::Qualifier(qualifier) => Token::new(TokenKind::Keyword, qualifier.name(), span),
            Item::Word(word) => Token::new(TokenKind::Word, word.as_str(), span),
            Item::Number(number) => Token::new(TokenKind::Number, number.to_string(), span),
            Item::Max => Token::new(TokenKind::Keyword, "max", span),
        }
    }
}

pub(super) type Parts = SmallVec<[Part; 8]>;
