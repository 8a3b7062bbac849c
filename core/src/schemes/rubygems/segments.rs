//! Splits a version into numbers and words, and orders them. The order is implemented twice:
//! `decide` gives the reason, and `key` builds a sort key for speed. Tests check that the two
//! agree.

use std::cmp::Ordering;
use std::iter;

use super::rule_texts;
use crate::byte_key::{ByteKey, KeyWriter};
use crate::digits::{self, shortest};
use crate::scanner::{Scanner, Substring};
use crate::{Decision, Token, TokenKind};

#[derive(Debug, Clone, Copy)]
enum Segment<'a> {
    Number(Substring<'a>),
    Word(Substring<'a>),
}

impl<'a> Segment<'a> {
    #[inline]
    fn is_zero(self) -> bool {
        matches!(self, Self::Number(number) if number.text.bytes().all(|digit| digit == b'0'))
    }

    #[inline]
    fn number(self) -> Option<&'a str> {
        match self {
            Self::Number(number) => Some(number.text),
            Self::Word(_) => None,
        }
    }
}

/// A hyphen is the word `pre`: `1-2 = 1.pre.2`.
#[inline]
fn spelling(word: Substring<'_>) -> &str {
    if word.text == "-" { "pre" } else { word.text }
}

#[inline]
fn segments(text: &str) -> impl Iterator<Item = Segment<'_>> {
    let mut scanner = Scanner::new(text);
    iter::from_fn(move || {
        scanner.take_while(|byte| !byte.is_ascii_alphanumeric() && *byte != b'-');
        Some(match scanner.rest().first()? {
            b'-' => Segment::Word(scanner.take(1)),
            b'0'..=b'9' => Segment::Number(scanner.take_while(u8::is_ascii_digit)),
            _ => Segment::Word(scanner.take_while(u8::is_ascii_alphabetic)),
        })
    })
}

/// The numbers before the first word.
pub(super) fn release_numbers(text: &str) -> impl Iterator<Item = &str> {
    segments(text).map_while(Segment::number)
}

pub(super) fn tokens(text: &str) -> Vec<Token> {
    let token = |segment| match segment {
        Segment::Number(number) => number.token(TokenKind::Number, shortest(number.text)),
        Segment::Word(word) => word.token(TokenKind::Word, spelling(word)),
    };
    segments(text).map(token).collect()
}

/// The segments to compare, with their token indices. Zeros just before the first word are dropped:
/// `1.0.a = 1.a`.
fn canonical(text: &str) -> Vec<(usize, Segment<'_>)> {
    let mut all: Vec<_> = segments(text).enumerate().collect();
    let end = release_numbers(text).count();
    let zeros = all[..end].iter().rev().take_while(|(_, segment)| segment.is_zero()).count();
    all.drain(end - zeros..end);
    all
}

pub(super) fn decide(left: &str, right: &str) -> Decision {
    let (left, right) = (canonical(left), canonical(right));
    let decide_at = |at: usize| {
        let sides = [left.get(at), right.get(at)];
        let padding = Segment::Number(Substring::standalone("0"));
        let [a, b] = sides.map(|side| side.map_or(padding, |(_, segment)| *segment));
        let (ordering, rule) = compare(a, b);
        let [a, b] = sides.map(|side| side.map(|(index, _)| *index));
        ordering.is_ne().then_some(Decision::at(ordering, a, b, rule))
    };
    (0..left.len().max(right.len())).find_map(decide_at).unwrap_or(Decision::TIE)
}

fn compare(left: Segment, right: Segment) -> (Ordering, &'static str) {
    match (left, right) {
        (Segment::Number(a), Segment::Number(b)) => {
            (digits::compare(a.text, b.text), rule_texts::SEGMENTS_BY_VALUE)
        }
        (Segment::Word(a), Segment::Word(b)) => {
            (spelling(a).cmp(spelling(b)), rule_texts::WORD_SEGMENTS_BY_ASCII)
        }
        (Segment::Word(_), Segment::Number(_)) => (Ordering::Less, rule_texts::WORD_BELOW_NUMBER),
        (Segment::Number(_), Segment::Word(_)) => {
            (Ordering::Greater, rule_texts::WORD_BELOW_NUMBER)
        }
    }
}

// The ranks of the marks in a key. A version compares as if padded with zeros, so a run of zeros is
// below the end of a key if a word follows it, and above if a number does:
// `1.a.0.b < 1.a < 1.a.0.1`.
const WORD: u8 = 0;
const ZERO_BEFORE_WORD: u8 = 1;
const END: u8 = 2;

/// The key of a version, and whether it has a word.
#[inline]
pub(super) fn key(text: &str) -> (ByteKey, bool) {
    let mut key = KeyWriter::default();
    let mut zeros = 0;
    let mut has_word = false;
    for segment in segments(text) {
        if segment.is_zero() {
            zeros += 1;
            continue;
        }
        match segment {
            Segment::Number(number) => {
                (0..zeros).for_each(|_| key.number(0));
                key.digits(number.text);
            }
            Segment::Word(word) => {
                if has_word {
                    (0..zeros).for_each(|_| key.mark(ZERO_BEFORE_WORD));
                }
                key.mark(WORD);
                key.word(spelling(word).bytes());
                has_word = true;
            }
        }
        zeros = 0;
    }
    key.mark(END);
    (key.finish(), has_word)
}

/// A key just below every pre-release of `release`, whose last number must not be zero.
pub(super) fn key_below_prereleases(release: &str) -> ByteKey {
    let mut key = KeyWriter::default();
    release_numbers(release).for_each(|number| key.digits(number));
    key.finish()
}
