//! A cursor for parsers that read ASCII syntax from left to right. It tracks byte offsets, so that
//! errors and tokens can point into the text.

use std::borrow::Cow;
use std::ops::Range;

use crate::{ParseError, Token, TokenKind, digits};

/// A part of a scanned text, with the byte offset at which it starts.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Substring<'a> {
    pub(crate) text: &'a str,
    pub(crate) start: usize,
}

impl<'a> Substring<'a> {
    /// A substring at offset 0: a whole text, or one that the code made up.
    pub(crate) const fn standalone(text: &'a str) -> Self {
        Self { text, start: 0 }
    }

    pub(crate) fn span(self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    pub(crate) fn token(self, kind: TokenKind, meaning: impl Into<String>) -> Token {
        Token::new(kind, meaning, self.span())
    }

    /// Whether it holds nothing but ASCII digits.
    #[inline]
    pub(crate) fn is_digits(self) -> bool {
        self.text.bytes().all(|byte| byte.is_ascii_digit())
    }

    /// Splits at each of the ASCII `separators`.
    #[inline]
    pub(crate) fn split(self, separators: &'static [u8]) -> impl Iterator<Item = Self> + Clone {
        let mut from = 0;
        self.text.as_bytes().split(|byte| is_any_of(separators, *byte)).map(move |bytes| {
            let text = &self.text[from..from + bytes.len()];
            let start = self.start + from;
            from += bytes.len() + 1;
            Self { text, start }
        })
    }

    /// Removes the characters that `is_space` matches from both ends.
    #[inline]
    pub(crate) fn trim(self, is_space: impl Fn(char) -> bool) -> Self {
        let from_start = self.text.trim_start_matches(&is_space);
        let start = self.start + self.text.len() - from_start.len();
        Self { text: from_start.trim_end_matches(&is_space), start }
    }
}

/// Like `contains`, which would call `memchr` and be slower for so few choices.
#[inline]
fn is_any_of(choices: &[u8], byte: u8) -> bool {
    choices.iter().fold(false, |found, choice| found | (*choice == byte))
}

/// A text and the byte offset reached in it. To backtrack, keep a copy.
#[derive(Clone, Copy)]
pub(crate) struct Scanner<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Scanner<'a> {
    #[inline]
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text, offset: 0 }
    }

    #[inline]
    pub(crate) fn offset(&self) -> usize {
        self.offset
    }

    #[inline]
    pub(crate) fn is_done(&self) -> bool {
        self.offset == self.text.len()
    }

    /// The bytes not yet read.
    #[inline]
    pub(crate) fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.offset..]
    }

    /// What has been read from `start` on.
    #[inline]
    pub(crate) fn since(&self, start: usize) -> Substring<'a> {
        Substring { text: &self.text[start..self.offset], start }
    }

    /// Skips `count` bytes, which the caller has checked are ASCII.
    #[inline]
    pub(crate) fn advance(&mut self, count: usize) {
        self.offset += count;
    }

    /// Reads a run of digits, and returns its value (see [`digits::scan`]) and its length.
    #[inline(always)]
    pub(crate) fn digits(&mut self) -> (u64, usize) {
        let (value, end) = digits::scan(self.text.as_bytes(), self.offset);
        (value, end - std::mem::replace(&mut self.offset, end))
    }

    /// Reads `count` bytes, which the caller has checked are ASCII.
    #[inline]
    pub(crate) fn take(&mut self, count: usize) -> Substring<'a> {
        self.advance(count);
        self.since(self.offset - count)
    }

    /// Reads bytes while `is_allowed` holds, possibly none. It must hold only for ASCII.
    #[inline(always)]
    pub(crate) fn take_while(&mut self, is_allowed: impl Fn(&u8) -> bool) -> Substring<'a> {
        let rest = self.rest();
        self.take(rest.iter().position(|byte| !is_allowed(byte)).unwrap_or(rest.len()))
    }

    /// Reads one byte if it is any of the ASCII `choices`.
    #[inline]
    pub(crate) fn eat_any(&mut self, choices: &[u8]) -> bool {
        let found = self.rest().first().is_some_and(|byte| is_any_of(choices, *byte));
        self.offset += usize::from(found);
        found
    }

    /// Reads `expected` if it comes next.
    #[inline]
    pub(crate) fn eat(&mut self, expected: &str) -> bool {
        let found = self.rest().starts_with(expected.as_bytes());
        self.offset += if found { expected.len() } else { 0 };
        found
    }

    /// Skips the characters that `is_space` matches. It must match no visible ASCII character.
    #[inline]
    pub(crate) fn skip(&mut self, is_space: impl Fn(char) -> bool) {
        if self.rest().first().is_some_and(|next| !next.is_ascii_graphic()) {
            self.offset =
                self.text.len() - self.text[self.offset..].trim_start_matches(is_space).len();
        }
    }

    /// Reads one or more runs of allowed ASCII bytes, joined by single `separators`, as in `rc.1`.
    /// An empty run, as in `rc..1`, is refused with `reason`.
    #[inline(always)]
    pub(crate) fn take_runs(
        &mut self,
        is_allowed: impl Fn(&u8) -> bool,
        separators: &[u8],
        reason: &'static str,
    ) -> Result<Substring<'a>, ParseError> {
        let start = self.offset;
        while !self.take_while(&is_allowed).text.is_empty() {
            if !self.eat_any(separators) {
                return Ok(self.since(start));
            }
        }
        Err(self.refuse(reason))
    }

    /// A parse error at the current offset.
    #[cold]
    pub(crate) fn refuse(&self, reason: impl Into<Cow<'static, str>>) -> ParseError {
        ParseError::new(self.text, self.offset, reason)
    }
}
