//! The order of versions: by year, month or week, day, major, minor, patch and modifier, wherever
//! each is written.
//!
//! The order is implemented twice: `decide` gives the reason, and `key` builds a sort key for
//! speed. Tests check that the two agree.

use super::calendar;
use super::layout::ComponentKind::{self, Day, Major, Minor, Month, Patch, Week, Year};
use super::parts::Parts;
use super::rule_texts;
use crate::byte_key::{ByteKey, KeyWriter};
use crate::digits::{self, shortest};
use crate::scanner::Substring;
use crate::shared_rules;
use crate::{Decision, Token, TokenKind};

/// For each value of [`date`]: the component that it comes from (unless a week gives it), and the
/// rule to report when it decides.
const DATE_RULES: [(ComponentKind, &str); 4] = [
    (Year, rule_texts::YEAR_FIRST),
    (Month, rule_texts::MONTH_AFTER_YEAR),
    (Day, rule_texts::DAY_AFTER_MONTH),
    (Day, rule_texts::WEEK_BELOW_ITS_DAYS),
];

/// The year, month and day on which a version's period starts. The fourth value is 0 for a week and
/// 1 for a day, which puts a week just below its first day.
fn date(parts: &Parts) -> [Option<u16>; 4] {
    let [year, month, week, day] = [Year, Month, Week, Day].map(|one| parts.date_value(one));
    match week.map(|week| calendar::start_of_week(year, week)) {
        Some((month, day)) => [year, Some(month), Some(day), Some(0)],
        None => [year, month, day, day.map(|_| 1)],
    }
}

fn identifiers<'a>(parts: &Parts<'a>) -> impl Iterator<Item = Substring<'a>> + use<'a> {
    parts.modifier.into_iter().flat_map(|modifier| modifier.split(b"."))
}

pub(super) fn tokens(parts: &Parts) -> Vec<Token> {
    let mut components: Vec<_> = parts.components().collect();
    components.sort_unstable_by_key(|component| component.index);
    let numbers = components.into_iter().map(|one| match one.date_value {
        Some(value) => one.digits.token(TokenKind::Number, value.to_string()),
        None => one.digits.token(TokenKind::Number, shortest(one.digits.text)),
    });
    let modifier = identifiers(parts).map(|one| {
        if one.is_digits() {
            one.token(TokenKind::Number, shortest(one.text))
        } else {
            one.token(TokenKind::Word, one.text)
        }
    });
    numbers.chain(modifier).collect()
}

pub(super) fn decide(left: &Parts, right: &Parts) -> Decision {
    let sides = [left, right];
    by_date(sides)
        .or_else(|| [Major, Minor, Patch].into_iter().find_map(|one| by_number(sides, one)))
        .or_else(|| by_modifier(sides))
        .unwrap_or(Decision::TIE)
}

fn by_date(sides: [&Parts; 2]) -> Option<Decision> {
    let [left, right] = sides.map(date);
    let at = (0..DATE_RULES.len()).find(|&at| left[at] != right[at])?;
    let (kind, rule) = DATE_RULES[at];
    let [a, b] = sides.map(|side| {
        let week = side.component(Week).filter(|_| kind != Year);
        side.component(kind).or(week).map(|component| component.index)
    });
    let rule = if a.and(b).is_some() { rule } else { rule_texts::MISSING_COMPONENT_LOWEST };
    Some(Decision::at(left[at].cmp(&right[at]), a, b, rule))
}

fn by_number(sides: [&Parts; 2], kind: ComponentKind) -> Option<Decision> {
    let components = sides.map(|side| side.component(kind));
    let (ordering, rule) = match components {
        [Some(a), Some(b)] => {
            (digits::compare(a.digits.text, b.digits.text), rule_texts::NUMBERS_AFTER_DATE)
        }
        [a, b] => (a.is_some().cmp(&b.is_some()), rule_texts::MISSING_COMPONENT_LOWEST),
    };
    let [a, b] = components.map(|component| component.map(|it| it.index));
    ordering.is_ne().then_some(Decision::at(ordering, a, b, rule))
}

fn by_modifier(sides: [&Parts; 2]) -> Option<Decision> {
    let [left_is_plain, right_is_plain] = sides.map(|side| side.modifier.is_none());
    let [mut lefts, mut rights] = sides.map(|it| (it.components().count()..).zip(identifiers(it)));
    loop {
        let next = [lefts.next(), rights.next()];
        let (ordering, rule) = match next.map(|side| side.map(|(_, identifier)| identifier)) {
            [None, None] => return None,
            _ if left_is_plain != right_is_plain => {
                (left_is_plain.cmp(&right_is_plain), rule_texts::MODIFIER_LOWERS)
            }
            [Some(a), Some(b)] => match (a.is_digits(), b.is_digits()) {
                (true, true) => (digits::compare(a.text, b.text), shared_rules::NUMBERS_BY_VALUE),
                (false, false) => (a.text.cmp(b.text), shared_rules::WORDS_BY_ASCII),
                (a, b) => (b.cmp(&a), shared_rules::NUMBER_BELOW_WORD),
            },
            [a, b] => (a.is_some().cmp(&b.is_some()), rule_texts::LONGER_MODIFIER_HIGHER),
        };
        if ordering.is_ne() {
            let [a, b] = next.map(|side| side.map(|(index, _)| index));
            return Some(Decision::at(ordering, a, b, rule));
        }
    }
}

pub(super) fn key(parts: &Parts) -> ByteKey {
    const ABSENT: u8 = 0;
    const MODIFIED: u8 = 0;
    const PLAIN: u8 = 1;
    let mut key = KeyWriter::default();
    for value in date(parts) {
        match value {
            Some(value) => key.number(value.into()),
            None => key.mark(ABSENT),
        }
    }
    for kind in [Major, Minor, Patch] {
        match parts.component(kind) {
            Some(number) => key.digits(number.digits.text),
            None => key.mark(ABSENT),
        }
    }
    key.mark(if parts.modifier.is_some() { MODIFIED } else { PLAIN });
    for identifier in identifiers(parts) {
        if identifier.is_digits() {
            key.digits(identifier.text);
        } else {
            key.ceiling();
            key.word(identifier.text.bytes());
        }
    }
    key.finish()
}
