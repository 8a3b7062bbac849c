//! Precedence by meaning: year, month or week, day, major, minor, patch, modifier.

use super::calendar;
use super::layout::Meaning::{self, Day, Major, Minor, Month, Patch, Week, Year};
use super::parts::Reading;
use super::rule_texts;
use crate::byte_key::{ByteKey, KeyWriter};
use crate::digits::{self, shortest};
use crate::scanner::Piece;
use crate::shared_rules;
use crate::{Decision, Token, TokenKind};

/// What each value of [`date`] comes from, if not from a week, and its rule.
const DATE_RULES: [(Meaning, &str); 4] = [
    (Year, rule_texts::YEAR_FIRST),
    (Month, rule_texts::MONTH_AFTER_YEAR),
    (Day, rule_texts::DAY_AFTER_MONTH),
    (Day, rule_texts::WEEK_BELOW_ITS_DAYS),
];

/// The year, month and day on which a version's period starts, and whether it is a single day.
fn date(reading: &Reading) -> [Option<u16>; 4] {
    let [year, month, week, day] = [Year, Month, Week, Day].map(|one| reading.date_value(one));
    match week.map(|week| calendar::start_of_week(year, week)) {
        Some((month, day)) => [year, Some(month), Some(day), Some(0)],
        None => [year, month, day, day.map(|_| 1)],
    }
}

fn identifiers<'a>(reading: &Reading<'a>) -> impl Iterator<Item = Piece<'a>> + use<'a> {
    reading.modifier.into_iter().flat_map(|modifier| modifier.split(b"."))
}

pub(super) fn tokens(reading: &Reading) -> Vec<Token> {
    let mut components: Vec<_> = reading.components().collect();
    components.sort_unstable_by_key(|component| component.index);
    let numbers = components.into_iter().map(|one| match one.date_value {
        Some(value) => one.digits.token(TokenKind::Number, value.to_string()),
        None => one.digits.token(TokenKind::Number, shortest(one.digits.text)),
    });
    let modifier = identifiers(reading).map(|one| {
        if one.is_digits() {
            one.token(TokenKind::Number, shortest(one.text))
        } else {
            one.token(TokenKind::Word, one.text)
        }
    });
    numbers.chain(modifier).collect()
}

pub(super) fn decide(left: &Reading, right: &Reading) -> Decision {
    let sides = [left, right];
    by_date(sides)
        .or_else(|| [Major, Minor, Patch].into_iter().find_map(|one| by_number(sides, one)))
        .or_else(|| by_modifier(sides))
        .unwrap_or(Decision::TIE)
}

fn by_date(sides: [&Reading; 2]) -> Option<Decision> {
    let [left, right] = sides.map(date);
    let at = (0..DATE_RULES.len()).find(|&at| left[at] != right[at])?;
    let (meaning, rule) = DATE_RULES[at];
    let [a, b] = sides.map(|side| {
        let week = side.component(Week).filter(|_| meaning != Year);
        side.component(meaning).or(week).map(|component| component.index)
    });
    let rule = if a.and(b).is_some() { rule } else { rule_texts::MISSING_COMPONENT_LOWEST };
    Some(Decision::at(left[at].cmp(&right[at]), a, b, rule))
}

fn by_number(sides: [&Reading; 2], meaning: Meaning) -> Option<Decision> {
    let components = sides.map(|side| side.component(meaning));
    let (ordering, rule) = match components {
        [Some(a), Some(b)] => {
            (digits::compare(a.digits.text, b.digits.text), rule_texts::NUMBERS_AFTER_DATE)
        }
        [a, b] => (a.is_some().cmp(&b.is_some()), rule_texts::MISSING_COMPONENT_LOWEST),
    };
    let [a, b] = components.map(|component| component.map(|it| it.index));
    ordering.is_ne().then_some(Decision::at(ordering, a, b, rule))
}

fn by_modifier(sides: [&Reading; 2]) -> Option<Decision> {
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

pub(super) fn key(reading: &Reading) -> ByteKey {
    const ABSENT: u8 = 0;
    const MODIFIED: u8 = 0;
    const PLAIN: u8 = 1;
    let mut key = KeyWriter::default();
    for value in date(reading) {
        match value {
            Some(value) => key.number(value.into()),
            None => key.mark(ABSENT),
        }
    }
    for meaning in [Major, Minor, Patch] {
        match reading.component(meaning) {
            Some(number) => key.digits(number.digits.text),
            None => key.mark(ABSENT),
        }
    }
    key.mark(if reading.modifier.is_some() { MODIFIED } else { PLAIN });
    for identifier in identifiers(reading) {
        if identifier.is_digits() {
            key.digits(identifier.text);
        } else {
            key.ceiling();
            key.word(identifier.text.bytes());
        }
    }
    key.finish()
}
