//! Small functions that the planted faults are written with.

use std::cmp::Ordering;

use verdiff_core::{Cell, Outcome, Request, Scheme};
use verdiff_corpus::lexeme::{self, LexemeKind};

pub fn lexemes(text: &str, change: impl Fn(&str) -> Option<String>) -> String {
    lexeme::split(text).map(|lexeme| change(lexeme).unwrap_or_else(|| lexeme.into())).collect()
}

pub fn word(text: &str, known: &str, taken_for: &str) -> String {
    let is_status = text.starts_with("latest.") || text == "RELEASE";
    lexemes(text, |lexeme| {
        (!is_status && lexeme.eq_ignore_ascii_case(known)).then(|| taken_for.into())
    })
}

/// Leaves the spelling of every number whose value stays.
pub fn numbers(text: &str, change: fn(u128) -> u128) -> String {
    lexemes(text, |lexeme| {
        lexeme.parse().ok().filter(|n| change(*n) != *n).map(|n| change(n).to_string())
    })
}

pub fn unpadded(text: &str) -> String {
    lexemes(text, |lexeme| lexeme.parse::<u128>().ok().map(|n| n.to_string()))
}

pub fn first_parts(text: &str, count: usize) -> String {
    text.split('.').take(count).collect::<Vec<_>>().join(".")
}

pub fn before(text: &str, separator: char) -> String {
    text.split(separator).next().unwrap_or(text).into()
}

pub fn end(text: &str, suffix: &str, taken_for: &str) -> String {
    text.strip_suffix(suffix).map_or(text.into(), |rest| format!("{rest}{taken_for}"))
}

pub fn drop_mode(request: &mut Request, mode: &str) {
    request.mode.take_if(|chosen| chosen == mode);
}

pub fn reverse_requests(request: &mut Request) {
    request.constraints.reverse();
    request.depths.iter_mut().for_each(|depths| depths.reverse());
}

pub fn octal(text: &str) -> String {
    lexemes(text, |lexeme| {
        Some(u64::from_str_radix(lexeme.strip_prefix('0')?, 8).ok()?.to_string())
    })
}

pub fn dots(text: &str) -> usize {
    text.bytes().filter(|byte| *byte == b'.').count()
}

pub fn is_capitals(lexeme: &str) -> bool {
    lexeme.bytes().all(|byte| byte.is_ascii_uppercase())
}

/// Maven ranks no word that starts with one of these.
pub fn is_unknown_word(lexeme: &str) -> bool {
    lexeme.starts_with(['e', 'j', 'n', 'p', 'q', 'x', 'y', 'z'])
}

/// The numbers of a semantic version.
pub fn stem(version: &str) -> &str {
    &version[..version.bytes().position(|byte| b"-+".contains(&byte)).unwrap_or(version.len())]
}

pub fn is_pre_release(version: &str) -> bool {
    version[stem(version).len()..].starts_with('-')
}

/// The first lexemes that differ; an empty one where a text has ended.
pub fn fork<'a>(left: &'a str, right: &'a str) -> [&'a str; 2] {
    lexeme::fork(left, right).1
}

/// The first pre-release identifiers that differ, if nothing before them does.
pub fn identifiers<'a>(left: &'a str, right: &'a str) -> Option<[&'a str; 2]> {
    let after =
        |version: &'a str| version.strip_prefix(stem(left))?.strip_prefix('-')?.split('+').next();
    Some(first_unequal([after(left)?, after(right)?].map(|it| it.split('.'))))
}

fn first_unequal<'a>(mut sides: [impl Iterator<Item = &'a str>; 2]) -> [&'a str; 2] {
    loop {
        match sides.each_mut().map(Iterator::next) {
            [Some(left), Some(right)] if left == right => {}
            parts => return parts.map(Option::unwrap_or_default),
        }
    }
}

pub fn shared_dots(left: &str, right: &str) -> usize {
    let shared = left.bytes().zip(right.bytes()).take_while(|(one, other)| one == other);
    shared.filter(|(byte, _)| *byte == b'.').count()
}

fn is_all(part: &str, kind: LexemeKind) -> bool {
    lexeme::split(part).map(LexemeKind::of).eq([kind])
}

pub fn as_text([left, right]: [&str; 2], kind: LexemeKind) -> Option<Cell> {
    (is_all(left, kind) && is_all(right, kind)).then(|| left.cmp(right).into())
}

pub fn is_word_against_number([left, right]: [&str; 2]) -> bool {
    let is_pair =
        |word, number| is_all(word, LexemeKind::Word) && is_all(number, LexemeKind::Number);
    is_pair(left, right) || is_pair(right, left)
}

pub fn reversed(cell: Cell) -> Cell {
    cell.ordering().map_or(cell, |ordering| ordering.reverse().into())
}

type ChooseVersion = for<'a> fn(&Scheme, &[&'a str]) -> Option<&'a str>;

pub fn highest<'a>(scheme: &Scheme, all: &[&'a str]) -> Option<&'a str> {
    all.iter().copied().reduce(|best, it| {
        if scheme.compare(it, best) == Ok(Ordering::Greater) { it } else { best }
    })
}

pub fn lowest<'a>(scheme: &Scheme, all: &[&'a str]) -> Option<&'a str> {
    all.iter()
        .copied()
        .reduce(|best, it| if scheme.compare(it, best) == Ok(Ordering::Less) { it } else { best })
}

/// Chooses among the requests, if each is an available version.
pub fn plain_request(scheme: &Scheme, request: &Request, choose: ChooseVersion) -> Option<Outcome> {
    let available = request.available.as_ref()?;
    let plain = request.constraints.iter().map(|one| available.contains(one).then_some(&**one));
    choose(scheme, &plain.collect::<Option<Vec<_>>>()?).map(|it| Outcome::Selected(it.into()))
}

/// Chooses among the available versions that meet every constraint, if one is to be selected.
pub fn matching(
    scheme: &Scheme,
    request: &Request,
    right: &Outcome,
    choose: ChooseVersion,
) -> Option<Outcome> {
    let (Outcome::Selected(_), Some(available)) = (right, &request.available) else { return None };
    let meets_all = |version: &&str| {
        request.constraints.iter().all(|one| scheme.accepts(one, version) == Ok(true))
    };
    let candidates: Vec<_> = available.iter().map(String::as_str).filter(meets_all).collect();
    choose(scheme, &candidates).map(|it| Outcome::Selected(it.into()))
}
