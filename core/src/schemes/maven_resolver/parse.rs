//! Splits the text of a version into items.

use compact_str::CompactString;

use super::Release;
use super::item::{Item, Part, Parts};
use crate::java;
use crate::schemes::maven_common::{Number, Qualifier};

const SEPARATORS: [char; 3] = ['.', '-', '_'];

/// The items of `text`, without the `0` and `ga` that do not affect the order. There is always at
/// least one. An empty token is read as `0`.
pub(super) fn read(release: Release, text: &str) -> Parts {
    let is_digit = |next: char| {
        next.is_ascii_digit() || release.reads_any_digits && java::digit(next).is_some()
    };
    let mut parts = Parts::new();
    let mut start = 0;
    loop {
        let rest = &text[start..];
        let is_word = rest.starts_with(|first| !is_digit(first) && !SEPARATORS.contains(&first));
        let length = rest.find(|next| SEPARATORS.contains(&next) || is_digit(next) == is_word);
        let (token, after) = rest.split_at(length.unwrap_or(rest.len()));
        let next_start = start + token.len() + usize::from(after.starts_with(SEPARATORS));
        let is_last = next_start == text.len();
        let item = if is_word {
            word(release, token, after.starts_with(is_digit), is_last)
        } else {
            Item::Number(Number::of(token))
        };
        if parts.last().is_some_and(|last| last.item.is_numeric() != item.is_numeric()) {
            trim_last_run(&mut parts);
        }
        parts.push(Part { item, span: start..start + token.len() });
        if is_last {
            break;
        }
        start = next_start;
    }
    while parts.len() > 1 && parts.last().is_some_and(|last| last.item.is_padding()) {
        parts.pop();
    }
    parts
}

/// Drops each `0` or `ga` from the end of the last run of numbers or of words, but keeps the first
/// item of that run.
#[inline]
fn trim_last_run(parts: &mut Parts) {
    while let [.., previous, last] = &parts[..]
        && previous.item.is_numeric() == last.item.is_numeric()
        && last.item.is_padding()
    {
        parts.pop();
    }
}

fn word(release: Release, token: &str, before_digit: bool, is_last: bool) -> Item {
    if token.is_ascii() {
        let lower = CompactString::from(token).to_ascii_lowercase();
        let known = min_or_max(&lower, is_last).or_else(|| qualifier(&lower, before_digit));
        return known.unwrap_or(Item::Word(lower));
    }
    let fold = |text: &str| text.chars().map(java::fold).collect::<CompactString>();
    let folded = fold(token);
    min_or_max(&folded, is_last)
        .or_else(|| qualifier(&folded, before_digit).filter(|_| release.folds_qualifiers))
        .unwrap_or_else(|| Item::Word(fold(&java::to_lowercase(token))))
}

/// `min` and `max` are special only as the last token.
fn min_or_max(word: &str, is_last: bool) -> Option<Item> {
    match word {
        "min" if is_last => Some(Item::Min),
        "max" if is_last => Some(Item::Max),
        _ => None,
    }
}

fn qualifier(word: &str, before_digit: bool) -> Option<Item> {
    Qualifier::named(word.as_bytes(), before_digit).map(Item::Qualifier)
}
