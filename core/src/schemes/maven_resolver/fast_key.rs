//! The fast path from the text of an ordinary version to its sort key, which builds no list of
//! items. It must give the same key as `parse.rs` followed by `key.rs`.

use super::item::Item;
use super::key::KeyBuilder;
use super::order::StartKind;
use crate::byte_key::ByteKey;
use crate::digits;
use crate::schemes::maven_common::{Number, Qualifier};

/// The key of an ASCII text that starts with a digit and has no huge number, `min` or `max`. Every
/// release reads such a text in the same way. `None` for any other text.
#[inline(always)]
pub(super) fn key(text: &str) -> Option<(ByteKey, StartKind)> {
    let bytes = text.as_bytes();
    bytes.first().filter(|first| first.is_ascii_digit())?;
    let mut builder = KeyBuilder::starting_with(&Item::Number(Number::Small(0)));
    let mut start = 0;
    while let Some(&first) = bytes.get(start) {
        let end = if ends_word(first) {
            let (value, end) = digits::scan(bytes, start);
            if end - start > digits::ALWAYS_FIT {
                return None;
            }
            builder.push(&Item::Number(Number::Small(value)));
            end
        } else {
            start + word(&mut builder, &bytes[start..])?
        };
        let Some(&next) = bytes.get(end) else { break };
        start = end + usize::from(is_separator(next));
    }
    Some(builder.finish())
}

/// Pushes the word that `rest` starts with, and returns its length.
#[inline(always)]
fn word(builder: &mut KeyBuilder, rest: &[u8]) -> Option<usize> {
    let length = rest.iter().position(|byte| ends_word(*byte));
    let (word, after) = rest.split_at(length.unwrap_or(rest.len()));
    let is_min_or_max = || word.eq_ignore_ascii_case(b"min") || word.eq_ignore_ascii_case(b"max");
    match Qualifier::named(word, after.first().is_some_and(u8::is_ascii_digit)) {
        Some(qualifier) => builder.push(&Item::Qualifier(qualifier)),
        None if !word.is_ascii() || is_min_or_max() => return None,
        None => builder.push_word(word.iter().map(|letter| letter.to_ascii_lowercase().into())),
    }
    Some(word.len())
}

#[inline(always)]
fn is_separator(byte: u8) -> bool {
    matches!(byte, b'.' | b'-' | b'_')
}

#[inline(always)]
fn ends_word(byte: u8) -> bool {
    byte.is_ascii_digit() || is_separator(byte)
}

#[cfg(test)]
mod tests {
    use super::super::{Release, key, parse};
    use crate::test_tables::combinations;

    #[test]
    fn gives_the_same_key_as_the_full_parser() {
        let part = ["", ".", "-", "_0", ".300", "a", "-M", ".GA", ".Rc", "-Long+Word", "-sp", "7"];
        let texts = combinations(&[&["0", "1"], &part, &part, &part, &["", ".final", ".0", "-b2"]]);
        for release in [Release::V2_0_26, Release::V1_9_27] {
            for text in &texts {
                assert_eq!(super::key(text), Some(key::of(&parse::read(release, text))), "{text}");
            }
        }
    }
}
