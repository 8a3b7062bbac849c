//! Parses a version into its parts, and orders them. The order is implemented twice: `decide` gives
//! the reason, and `key` builds a sort key for speed. Tests check that the two agree.

use std::cmp::Ordering::{self, Greater, Less};

use super::rule_texts;
use crate::byte_key::{ByteKey, KeyWriter};
use crate::scanner::{Scanner, Substring};
use crate::shared_rules;
use crate::{Decision, ParseError, Token, TokenKind};

const NUMBER_NAMES: [&str; 3] = ["major", "minor", "patch"];

/// A version, cut into its three numbers and two suffixes.
#[derive(Debug, Clone, Copy)]
pub(super) struct Parts<'a> {
    pub(super) numbers: [i64; 3],
    written_numbers: [Substring<'a>; 3],
    pub(super) pre: Option<Substring<'a>>,
    pub(super) build: Option<Substring<'a>>,
}

/// One dot-separated part of a suffix. Numbers sort first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Identifier<'a> {
    Number(i64),
    Word(&'a str),
}

impl<'a> Identifier<'a> {
    fn new(substring: Substring<'a>) -> Self {
        dart_integer(substring.text).map_or(Self::Word(substring.text), Self::Number)
    }
}

/// Dart's `int.tryParse` on the VM. Unlike SemVer, it reads negative and hexadecimal numbers, and
/// only up to 64 bits: `1.0.0--1 < 1.0.0-0`, and `1.0.0+0x1F = 1.0.0+31`.
fn dart_integer(text: &str) -> Option<i64> {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let Some(hex) = unsigned.strip_prefix("0x").or_else(|| unsigned.strip_prefix("0X")) else {
        return text.parse().ok();
    };
    let magnitude = u64::from_str_radix(hex, 16).ok()?;
    if text.starts_with('-') {
        0_i64.checked_sub_unsigned(magnitude)
    } else {
        Some(magnitude.cast_signed())
    }
}

fn identifiers(suffix: Option<Substring<'_>>) -> impl Iterator<Item = Substring<'_>> {
    suffix.into_iter().flat_map(|suffix| suffix.split(b"."))
}

impl<'a> Parts<'a> {
    /// Reads a version, and leaves the scanner at whatever follows it.
    #[inline]
    pub(super) fn scan(scanner: &mut Scanner<'a>) -> Result<Self, ParseError> {
        let mut numbers = [0; 3];
        let mut written_numbers = [Substring::standalone(""); 3];
        for (index, name) in NUMBER_NAMES.into_iter().enumerate() {
            if index > 0 && !scanner.eat(".") {
                return Err(scanner.refuse(format!("expected a dot and the {name} number")));
            }
            let start = *scanner;
            let digits = scanner.take_while(u8::is_ascii_digit);
            written_numbers[index] = digits;
            numbers[index] = digits.text.parse().map_err(|_| match digits.text {
                "" => start.refuse(format!("expected the {name} number")),
                _ => start.refuse(format!("the {name} number is 2^63 or more")),
            })?;
        }
        let mut suffix = |sign, reason| {
            let is_allowed = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'-';
            scanner.eat(sign).then(|| scanner.take_runs(is_allowed, b".", reason)).transpose()
        };
        let pre = suffix("-", "expected a pre-release identifier")?;
        let build = suffix("+", "expected a build identifier")?;
        Ok(Self { numbers, written_numbers, pre, build })
    }

    pub(super) fn tokens(&self) -> Vec<Token> {
        let substrings = self.written_numbers.into_iter().chain(identifiers(self.pre));
        let token = |substring: Substring| match Identifier::new(substring) {
            Identifier::Number(value) => substring.token(TokenKind::Number, value.to_string()),
            Identifier::Word(word) => substring.token(TokenKind::Word, word),
        };
        substrings.chain(identifiers(self.build)).map(token).collect()
    }

    pub(super) fn decide(&self, other: &Self) -> Decision {
        let by_numbers = (0..3).find_map(|at| {
            let ordering = self.numbers[at].cmp(&other.numbers[at]);
            let rule = rule_texts::MAJOR_MINOR_PATCH_BY_VALUE;
            ordering.is_ne().then_some(Decision::at(ordering, Some(at), Some(at), rule))
        });
        let by_pre = || {
            let sides = [self, other].map(|parts| (3, parts.pre));
            by_suffix(sides, Less, shared_rules::PRE_RELEASE_BELOW_RELEASE)
        };
        let by_build = || {
            let sides =
                [self, other].map(|parts| (3 + identifiers(parts.pre).count(), parts.build));
            by_suffix(sides, Greater, rule_texts::BUILD_SUFFIX_RAISES)
        };
        by_numbers.or_else(by_pre).or_else(by_build).unwrap_or(Decision::TIE)
    }

    #[inline]
    pub(super) fn key(&self) -> ByteKey {
        const PRERELEASE: u8 = 0;
        const RELEASE: u8 = 1;
        let mut key = KeyWriter::default();
        self.numbers.iter().for_each(|number| key.number(number.cast_unsigned()));
        key.mark(if self.pre.is_some() { PRERELEASE } else { RELEASE });
        [self.pre, self.build].into_iter().flatten().for_each(|one| write_suffix(&mut key, one));
        key.finish()
    }
}

fn write_suffix(key: &mut KeyWriter, suffix: Substring) {
    const END: u8 = 0;
    const NEGATIVE: u8 = 1;
    for identifier in suffix.split(b".").map(Identifier::new) {
        match identifier {
            Identifier::Number(value @ 0..) => key.number(value.cast_unsigned()),
            Identifier::Number(value) => {
                key.mark(NEGATIVE);
                key.number(value.abs_diff(i64::MIN));
            }
            Identifier::Word(word) => {
                key.ceiling();
                key.word(word.bytes());
            }
        }
    }
    key.mark(END);
}

/// Compares two pre-release suffixes, or two build suffixes. Each comes with the index of its first
/// token. `with_suffix` is how a version that has the suffix compares with one that lacks it, and
/// `presence_rule` is the rule to give in that case.
fn by_suffix(
    [(left_index, left), (right_index, right)]: [(usize, Option<Substring>); 2],
    with_suffix: Ordering,
    presence_rule: &'static str,
) -> Option<Decision> {
    let mut lefts = (left_index..).zip(identifiers(left).map(Identifier::new));
    let mut rights = (right_index..).zip(identifiers(right).map(Identifier::new));
    loop {
        let sides = [lefts.next(), rights.next()];
        let [a, b] = sides.map(|side| side.map(|(_, identifier)| identifier));
        let (ordering, rule) = match (a, b) {
            (None, None) => return None,
            _ if right.is_none() => (with_suffix, presence_rule),
            _ if left.is_none() => (with_suffix.reverse(), presence_rule),
            (None, _) | (_, None) => (a.cmp(&b), rule_texts::LONGER_SUFFIX_HIGHER),
            _ => (a.cmp(&b), rule_texts::SUFFIX_IDENTIFIER_ORDER),
        };
        if ordering.is_ne() {
            let [a, b] = sides.map(|side| side.map(|(index, _)| index));
            return Some(Decision::at(ordering, a, b, rule));
        }
    }
}
