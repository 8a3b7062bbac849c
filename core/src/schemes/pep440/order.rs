//! The order of versions, implemented twice: `decide` compares part by part and gives the reason,
//! and `key` builds a sort key for speed. Tests check that the two agree.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::parts::{Parts, Phase, Suffix, normal_segment};
use super::rule_texts;
use crate::byte_key::{ByteKey, Dotted, KeyWriter};
use crate::digits::{self, shortest};
use crate::scanner::{Scanner, Substring};
use crate::shared_rules;
use crate::{Decision, Token, TokenKind};

pub(super) fn tokens(parts: &Parts) -> Vec<Token> {
    let number =
        |substring: Substring| substring.token(TokenKind::Number, shortest(substring.text));
    let mut tokens = Vec::new();
    tokens.extend(
        parts
            .epoch
            .map(|epoch| epoch.token(TokenKind::Marker, format!("{}!", shortest(epoch.text)))),
    );
    tokens.extend(parts.release_numbers().map(number));
    let pre = parts.pre.map(|(phase, pre)| (phase.label(), pre));
    let suffixes = [pre, parts.post.map(|post| ("post", post)), parts.dev.map(|dev| ("dev", dev))];
    for (label, suffix) in suffixes.into_iter().flatten() {
        tokens.extend([suffix.label.token(TokenKind::Keyword, label), number(suffix.number)]);
    }
    tokens.extend(parts.local_segments().map(|segment| {
        let kind = if segment.is_digits() { TokenKind::Number } else { TokenKind::Word };
        segment.token(kind, normal_segment(segment))
    }));
    tokens
}

/// A version's parts, each with the index of its token.
struct IndexedParts<'a> {
    epoch: Option<(usize, Substring<'a>)>,
    release: Vec<(usize, Substring<'a>)>,
    pre: Option<(usize, Suffix<'a>)>,
    post: Option<(usize, Suffix<'a>)>,
    dev: Option<(usize, Suffix<'a>)>,
    local: Vec<(usize, Substring<'a>)>,
}

impl<'a> IndexedParts<'a> {
    fn new(parts: &Parts<'a>) -> Self {
        let mut count = 0;
        let mut next = |tokens: usize| {
            count += tokens;
            count - tokens
        };
        Self {
            epoch: parts.epoch.map(|epoch| (next(1), epoch)),
            release: parts.release_numbers().map(|number| (next(1), number)).collect(),
            pre: parts.pre.map(|(_, pre)| (next(2), pre)),
            post: parts.post.map(|post| (next(2), post)),
            dev: parts.dev.map(|dev| (next(2), dev)),
            local: parts.local_segments().map(|segment| (next(1), segment)).collect(),
        }
    }
}

/// A part with the index of its token; `None` if the version lacks the part.
type IndexedPart<T> = Option<(usize, T)>;

pub(super) fn decide(left_parts: &Parts, right_parts: &Parts) -> Decision {
    let (left, right) = (IndexedParts::new(left_parts), IndexedParts::new(right_parts));
    let by_release = || {
        let rule = rule_texts::RELEASE_NUMBERS_BY_VALUE;
        side_by_side(&left.release, &right.release).find_map(|(a, b)| by_number(a, b, rule))
    };
    let by_phase = || {
        let ordering = left_parts.phase().cmp(&right_parts.phase());
        let [a, b] = [&left, &right].map(|side| side.pre.or(side.post).or(side.dev));
        unless_tied(ordering, a, b, rule_texts::PHASE_ORDER)
    };
    let by_local = || side_by_side(&left.local, &right.local).find_map(|(a, b)| by_segment(a, b));
    by_number(left.epoch, right.epoch, rule_texts::EPOCH_FIRST)
        .or_else(by_release)
        .or_else(by_phase)
        .or_else(|| by_suffix(left.pre, right.pre, Less, shared_rules::PRE_RELEASE_BELOW_RELEASE))
        .or_else(|| by_suffix(left.post, right.post, Greater, rule_texts::POST_PART_RAISES))
        .or_else(|| by_suffix(left.dev, right.dev, Less, rule_texts::DEV_PART_LOWERS))
        .or_else(by_local)
        .unwrap_or(Decision::TIE)
}

fn side_by_side<T: Copy>(left: &[T], right: &[T]) -> impl Iterator<Item = (Option<T>, Option<T>)> {
    (0..left.len().max(right.len())).map(|at| (left.get(at).copied(), right.get(at).copied()))
}

fn unless_tied<T>(
    ordering: Ordering,
    left: IndexedPart<T>,
    right: IndexedPart<T>,
    rule: &'static str,
) -> Option<Decision> {
    let [left, right] = [left, right].map(|part| part.map(|(index, _)| index));
    ordering.is_ne().then_some(Decision::at(ordering, left, right, rule))
}

fn by_number(
    left: IndexedPart<Substring>,
    right: IndexedPart<Substring>,
    rule: &'static str,
) -> Option<Decision> {
    let [a, b] = [left, right].map(|part| part.map_or("", |(_, number)| number.text));
    unless_tied(digits::compare(a, b), left, right, rule)
}

/// `with_suffix` is how a version that has the suffix compares with one that lacks it.
fn by_suffix(
    left: IndexedPart<Suffix>,
    right: IndexedPart<Suffix>,
    with_suffix: Ordering,
    rule: &'static str,
) -> Option<Decision> {
    let ordering = match (left, right) {
        (Some(a), Some(b)) => {
            let [a, b] = [a, b].map(|(label, suffix)| Some((label + 1, suffix.number)));
            return by_number(a, b, rule_texts::LABEL_NUMBERS_BY_VALUE);
        }
        (Some(_), None) => with_suffix,
        (None, Some(_)) => with_suffix.reverse(),
        (None, None) => Equal,
    };
    unless_tied(ordering, left, right, rule)
}

fn by_segment(left: IndexedPart<Substring>, right: IndexedPart<Substring>) -> Option<Decision> {
    let (Some((_, a)), Some((_, b))) = (left, right) else {
        let ordering = left.is_some().cmp(&right.is_some());
        return unless_tied(ordering, left, right, rule_texts::LONGER_LOCAL_HIGHER);
    };
    let (ordering, rule) = match (a.is_digits(), b.is_digits()) {
        (true, true) => (digits::compare(a.text, b.text), rule_texts::LOCAL_NUMBERS_BY_VALUE),
        (false, false) => {
            (normal_segment(a).cmp(&normal_segment(b)), rule_texts::LOCAL_WORDS_IN_LOWER_CASE)
        }
        (a, b) => (a.cmp(&b), rule_texts::LOCAL_NUMBER_ABOVE_WORD),
    };
    unless_tied(ordering, left, right, rule)
}

/// The rank of the mark that stands for a missing post part.
pub(super) const NO_POST: u8 = 0;
/// The rank of the mark before a word in the local part, which puts words below numbers.
const LOCAL_WORD: u8 = 0;

#[inline(always)]
pub(super) fn key(parts: &Parts) -> ByteKey {
    let mut key = key_up_to_phase(parts);
    match parts.post {
        Some(post) => key.digits(post.number.text),
        None => key.mark(NO_POST),
    }
    match parts.dev {
        Some(dev) => key.digits(dev.number.text),
        None => key.ceiling(),
    }
    for segment in parts.local_segments() {
        if segment.is_digits() {
            key.digits(segment.text);
        } else {
            key.mark(LOCAL_WORD);
            key.word(segment.text.bytes().map(|letter| letter.to_ascii_lowercase()));
        }
    }
    key.finish()
}

#[inline(always)]
pub(super) fn key_of_short_release(text: &str) -> Option<ByteKey> {
    let numbers = Dotted::of_short_release(text, ByteKey::ZERO)?.without_trailing_zeros();
    let no_suffix = [ByteKey::mark(Phase::Final as u8), ByteKey::mark(NO_POST), ByteKey::CEILING];
    Some(numbers.between([ByteKey::ZERO], no_suffix))
}

/// A key just above every post-release of `parts`. No version has this key.
pub(super) fn key_above_posts(parts: &Parts) -> ByteKey {
    let mut key = key_up_to_phase(parts);
    key.ceiling();
    key.finish()
}

#[inline(always)]
fn key_up_to_phase(parts: &Parts) -> KeyWriter {
    let mut key = KeyWriter::default();
    key.digits(parts.epoch_digits());
    // Trailing zeros do not count.
    let mut kept = key.length();
    let mut release = Scanner::new(parts.release.text);
    while !release.is_done() {
        release.eat_any(b".");
        let digits = release.take_while(u8::is_ascii_digit).text;
        key.digits(digits);
        if digits.bytes().any(|digit| digit != b'0') {
            kept = key.length();
        }
    }
    key.truncate(kept);
    key.mark(parts.phase() as u8);
    if let Some((_, pre)) = parts.pre {
        key.digits(pre.number.text);
    }
    key
}
