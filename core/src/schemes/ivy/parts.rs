//! How latest-revision splits a static revision into parts and compares them. `1.0-rc1` has four:
//! `1`, `0`, `rc` and `1`.

use std::cmp::Ordering;
use std::iter;

use super::rule_texts;
use crate::shared_rules;
use crate::{Decision, ToolFailure, java};

const OVERFLOW: ToolFailure = ToolFailure("a number of 2^63 or more meets another number");

/// The kinds of part, in ascending order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    Dev,
    Word,
    Rc,
    Final,
    /// The end of a revision, where the other one has more parts.
    End,
    Number,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Part<'a> {
    pub(super) text: &'a str,
    pub(super) start: usize,
}

impl Part<'_> {
    #[inline]
    pub(super) fn rank(self) -> Rank {
        let is = |keyword| self.text.eq_ignore_ascii_case(keyword);
        match self.text {
            "" => Rank::Word,
            digits if digits.bytes().all(|byte| byte.is_ascii_digit()) => Rank::Number,
            _ if is("dev") => Rank::Dev,
            _ if is("rc") => Rank::Rc,
            _ if is("final") => Rank::Final,
            _ => Rank::Word,
        }
    }

    #[inline]
    fn value(self) -> Result<i64, ToolFailure> {
        self.text.parse().map_err(|_| OVERFLOW)
    }

    #[inline]
    fn has_leading_zero(self) -> bool {
        self.text.len() > 1 && self.text.starts_with('0')
    }
}

#[inline]
fn is_separator(byte: u8) -> bool {
    matches!(byte, b'.' | b'_' | b'-' | b'+')
}

/// Cuts at each separator, and between an ASCII letter and a digit.
///
/// As with Java's `split`, empty parts count everywhere but at the end: `.` has no part at all,
/// while the empty revision has one.
#[inline]
pub(super) fn split(revision: &str) -> impl Iterator<Item = Part<'_>> {
    let trailing = revision.bytes().rev().take_while(|byte| is_separator(*byte)).count();
    let bytes = &revision.as_bytes()[..revision.len() - trailing];
    let mut next_start = (!bytes.is_empty() || revision.is_empty()).then_some(0);
    iter::from_fn(move || {
        let start = next_start?;
        let changes_kind = |index: usize| {
            let pair = [bytes[index - 1], bytes[index]];
            pair.iter().any(u8::is_ascii_digit) && pair.iter().any(u8::is_ascii_alphabetic)
        };
        let end = (start..bytes.len())
            .find(|&index| is_separator(bytes[index]) || (index > start && changes_kind(index)));
        next_start = end.map(|end| end + usize::from(is_separator(bytes[end])));
        Some(Part { text: &revision[start..end.unwrap_or(bytes.len())], start })
    })
}

/// The first parts that are *spelled* differently decide, even if they tie: `1.01 = 1.1.1`.
pub(super) fn decide(left: &str, right: &str) -> Result<Decision, ToolFailure> {
    let (mut left, mut right) = (split(left), split(right));
    let mut index = 0;
    loop {
        let (ordering, rule, sides) = match (left.next(), right.next()) {
            (None, None) => return Ok(Decision::TIE),
            (Some(left), Some(right)) if left.text == right.text => {
                index += 1;
                continue;
            }
            (left, right) => {
                let (ordering, rule) = compare_parts(left, right)?;
                (ordering, rule, [left, right].map(|part| part.map(|_| index)))
            }
        };
        return Ok(Decision::at(ordering, sides[0], sides[1], rule));
    }
}

fn compare_parts(
    left: Option<Part>,
    right: Option<Part>,
) -> Result<(Ordering, &'static str), ToolFailure> {
    let [left_rank, right_rank] = [left, right].map(|part| part.map_or(Rank::End, Part::rank));
    let (Some(left), Some(right)) = (left, right) else {
        let rule = rule_texts::EXTRA_NUMBER_RAISES_WORD_LOWERS;
        return Ok((left_rank.cmp(&right_rank), rule));
    };
    let (ordering, rule) = match (left_rank, right_rank) {
        (Rank::Number, Rank::Number) => {
            (left.value()?.cmp(&right.value()?), shared_rules::NUMBERS_BY_VALUE)
        }
        (Rank::Word, Rank::Word) => {
            (java::compare(left.text, right.text), rule_texts::WORDS_CAPITALS_FIRST)
        }
        (Rank::Number, _) | (_, Rank::Number) => {
            (left_rank.cmp(&right_rank), shared_rules::NUMBER_ABOVE_WORD)
        }
        _ => (left_rank.cmp(&right_rank), rule_texts::SPECIAL_WORDS_BY_RANK),
    };
    let early_tie = rule_texts::PART_SPELLINGS_TIE;
    Ok((ordering, if ordering.is_eq() { early_tie } else { rule }))
}

/// Whether the parts avoid what breaks the order: a number that overflows, and a part that can tie
/// with another spelling (`01`, `RC`) and so hide a difference in later parts.
pub(super) fn are_regular(revision: &str) -> bool {
    let mut parts = split(revision).peekable();
    iter::from_fn(|| Some((parts.next()?, parts.peek().is_none()))).all(
        |(part, is_last)| match part.rank() {
            Rank::Number => !part.has_leading_zero() && part.value().is_ok(),
            Rank::Dev => part.text == "dev",
            Rank::Rc => part.text == "rc",
            Rank::Final => is_last,
            Rank::Word | Rank::End => true,
        },
    )
}

/// A sort key that settles most comparisons. It holds the first four parts, each in a *lane* of 16
/// bits: the rank of the part, plus its value if it is a number.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Key {
    lanes: u64,
    /// How many leading bits of `lanes` are valid. They end after the first part that its lane does
    /// not identify exactly (a word, or a number that is large or has a leading zero), or before a
    /// number that overflows.
    known_bits: u8,
}

impl Key {
    /// A key that settles no comparison.
    pub(super) const UNKNOWN: Self = Self { lanes: 0, known_bits: 0 };

    #[inline]
    pub(super) fn of(revision: &str) -> Self {
        let mut key = Self::UNKNOWN;
        let mut parts = split(revision);
        for shift in [48, 32, 16, 0] {
            let part = parts.next();
            let rank = part.map_or(Rank::End, Part::rank);
            let (lane, is_exact) = match part.filter(|_| rank == Rank::Number) {
                None => (rank as u16, false),
                Some(number) => {
                    let Ok(value) = number.value() else { break };
                    let lane = (rank as u16).saturating_add(value.try_into().unwrap_or(u16::MAX));
                    (lane, lane < u16::MAX && !number.has_leading_zero())
                }
            };
            key.lanes |= u64::from(lane) << shift;
            key.known_bits += 16;
            if !is_exact {
                break;
            }
        }
        key
    }

    /// The order of two revisions; `None` if their keys do not differ within the valid bits.
    #[inline]
    pub(super) fn compare(self, other: Self) -> Option<Ordering> {
        let shared_bits = (self.lanes ^ other.lanes).leading_zeros();
        let known_bits = self.known_bits.min(other.known_bits);
        (shared_bits < known_bits.into()).then(|| self.lanes.cmp(&other.lanes))
    }
}
