//! How a version splits into parts, and how two lists of parts compare.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::ops::Range;

use super::release::Keywords;
use super::rule_texts;
use crate::shared_rules;
use crate::{Decision, Token, TokenKind, digits, java};

/// The one keyword that ranks below all other words.
pub(super) const LOWEST_KEYWORD: &str = "dev";

/// The kind of a part, and its place in the order. The variants are ascending.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    /// [`LOWEST_KEYWORD`].
    LowKeyword,
    Word,
    /// See [`Keywords::high_rank`].
    HighKeyword(u8),
    Number(u64),
}

/// A run of ASCII digits, or a run of other characters that are not separators. `1..2` has an empty
/// part in the middle.
#[derive(Debug, Clone, Copy)]
pub(super) struct Part<'a> {
    pub(super) text: &'a str,
    pub(super) start: usize,
    pub(super) rank: Rank,
}

impl Part<'_> {
    pub(super) fn span(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    pub(super) fn is_number(&self) -> bool {
        matches!(self.rank, Rank::Number(_))
    }

    pub(super) fn is_keyword(&self) -> bool {
        matches!(self.rank, Rank::LowKeyword | Rank::HighKeyword(_))
    }

    pub(super) fn to_token(self) -> Token {
        let (kind, meaning) = match self.rank {
            Rank::Number(value) => (TokenKind::Number, value.to_string()),
            Rank::Word => (TokenKind::Word, self.text.to_owned()),
            _ => (TokenKind::Keyword, self.text.to_ascii_lowercase()),
        };
        Token::new(kind, meaning, self.span())
    }
}

#[inline]
pub(super) fn is_separator(byte: u8) -> bool {
    matches!(byte, b'.' | b'-' | b'_' | b'+')
}

/// The parts of a version, read on demand.
#[derive(Debug, Clone)]
pub(super) struct Parts<'a> {
    keywords: Keywords,
    text: &'a str,
    position: usize,
}

impl<'a> Parts<'a> {
    #[inline]
    pub(super) fn new(keywords: Keywords, text: &'a str) -> Self {
        Self { keywords, text, position: 0 }
    }

    #[inline(always)]
    fn read_number(&mut self) -> Rank {
        let start = self.position;
        let value;
        (value, self.position) = digits::scan(self.text.as_bytes(), start);
        if self.position - start < digits::ALWAYS_FIT {
            return Rank::Number(value);
        }
        // A number too large for a Java `long` counts as a word: `9223372036854775808 < 0`.
        let long = self.text[start..self.position].parse::<i64>();
        long.map_or(Rank::Word, |value| Rank::Number(value.cast_unsigned()))
    }

    #[inline(always)]
    fn read_word(&mut self) -> Rank {
        let rest = &self.text.as_bytes()[self.position..];
        let length = rest.iter().position(|&byte| byte.is_ascii_digit() || is_separator(byte));
        let word = &rest[..length.unwrap_or(rest.len())];
        self.position += word.len();
        let is_word = |keyword: &str| word.eq_ignore_ascii_case(keyword.as_bytes());
        match self.keywords.high_rank(is_word) {
            Some(rank) => Rank::HighKeyword(rank),
            None if is_word(LOWEST_KEYWORD) => Rank::LowKeyword,
            None => Rank::Word,
        }
    }
}

impl<'a> Iterator for Parts<'a> {
    type Item = Part<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Part<'a>> {
        let start = self.position;
        let is_digit = self.text.as_bytes().get(start)?.is_ascii_digit();
        let rank = if is_digit { self.read_number() } else { self.read_word() };
        // Slicing in a way that cannot panic lets the compiler skip it where the text is not used.
        let text = self.text.get(start..self.position).unwrap_or_default();
        if self.text.as_bytes().get(self.position).is_some_and(|&byte| is_separator(byte)) {
            self.position += 1;
        }
        Some(Part { text, start, rank })
    }
}

/// Compares two lists of parts.
#[inline]
pub(super) fn decide<'a>(
    mut left: impl Iterator<Item = Part<'a>>,
    mut right: impl Iterator<Item = Part<'a>>,
) -> Decision {
    let mut index = 0;
    loop {
        match (left.next(), right.next()) {
            (None, None) => return Decision::TIE,
            (Some(extra), None) => return by_extra_part(&extra, index),
            (None, Some(extra)) => return by_extra_part(&extra, index).reverse(),
            (Some(left), Some(right)) => {
                if let Some((ordering, rule)) = compare_parts(&left, &right) {
                    return Decision::at(ordering, Some(index), Some(index), rule);
                }
            }
        }
        index += 1;
    }
}

/// The decision when the left version has the part `extra` and the right one has ended.
fn by_extra_part(extra: &Part, index: usize) -> Decision {
    if extra.is_number() {
        Decision::at(Greater, Some(index), None, rule_texts::EXTRA_NUMBER_RAISES)
    } else {
        Decision::at(Less, Some(index), None, rule_texts::EXTRA_WORD_LOWERS)
    }
}

/// The order of two parts and the rule for it, or `None` if the next pair of parts must decide.
#[inline]
fn compare_parts(left: &Part, right: &Part) -> Option<(Ordering, &'static str)> {
    let by_rank = left.rank.cmp(&right.rank);
    match (left.rank, right.rank) {
        (Rank::Number(_), Rank::Number(_)) => {
            by_rank.is_ne().then_some((by_rank, shared_rules::NUMBERS_BY_VALUE))
        }
        (Rank::Number(_), _) | (_, Rank::Number(_)) => {
            Some((by_rank, shared_rules::NUMBER_ABOVE_WORD))
        }
        _ if left.text == right.text => None,
        (Rank::Word, Rank::Word) => {
            Some((java::compare(left.text, right.text), rule_texts::WORDS_UPPER_CASE_FIRST))
        }
        // One keyword in two letter cases ends the comparison in a tie: `1-rc-1 = 1-RC-2`.
        _ if by_rank.is_eq() => Some((Equal, rule_texts::KEYWORD_SPELLINGS_TIE)),
        (Rank::LowKeyword, _) | (_, Rank::LowKeyword) => Some((by_rank, rule_texts::DEV_LOWEST)),
        (Rank::Word, _) | (_, Rank::Word) => Some((by_rank, rule_texts::KEYWORD_ABOVE_WORD)),
        _ => Some((by_rank, rule_texts::KEYWORDS_BY_RANK)),
    }
}
