//! The parts of Java 17's standard library that decide how the JVM tools treat versions.
//!
//! Java compares text by UTF-16 unit, and takes its digits, letters and cases from Unicode 13, so
//! Rust's own functions would give other answers. This file has the simple `Character` and `String`
//! methods.
//!
//! - `case.rs` changes letter case, and uses `words.rs` to find where a word ends.
//! - `tables.rs` has the Unicode data. `core/tools/UnicodeTables.java` generates it.
//! - `hash_map.rs` has hash codes, and the iteration order of a `HashMap`.
//! - `sort.rs` sorts with the same comparisons as Java.

mod case;
mod hash_map;
mod sort;
mod tables;
mod words;

use std::cmp::Ordering;

pub(crate) use case::{fold, to_lowercase};
pub(crate) use hash_map::{bucket, bucket_of_hash, hash_code, mix_hashes};
pub(crate) use sort::sort_by;

/// The one of the sorted, inclusive `ranges` of code points that contains `character`.
fn range_of(ranges: &[(u32, u32)], character: char) -> Option<(u32, u32)> {
    let point = u32::from(character);
    let range = ranges.get(ranges.partition_point(|(_, last)| *last < point))?;
    (range.0 <= point).then_some(*range)
}

fn is_in(ranges: &[(u32, u32)], character: char) -> bool {
    range_of(ranges, character).is_some()
}

/// `Character.digit(char, 10)`. A character outside the BMP is two surrogates, and so no digit.
#[inline]
pub(crate) fn digit(character: char) -> Option<u8> {
    if character.is_ascii() {
        return character.is_ascii_digit().then(|| character as u8 - b'0');
    }
    (character.len_utf16() == 1).then(|| code_point_digit(character))?
}

/// `Character.digit(int, 10)`.
pub(crate) fn code_point_digit(character: char) -> Option<u8> {
    let (zero, _) = range_of(tables::DIGITS, character)?;
    Some(((u32::from(character) - zero) % 10) as u8)
}

/// `Character.isLetter(char)`.
#[inline]
pub(crate) fn is_letter(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_alphabetic();
    }
    character.len_utf16() == 1 && is_in(tables::LETTERS, character)
}

/// `String.compareTo`, which puts characters outside the BMP below U+E000.
#[inline]
pub(crate) fn compare(left: &str, right: &str) -> Ordering {
    left.encode_utf16().cmp(right.encode_utf16())
}

/// `String.trim`, which drops control characters as well as spaces.
pub(crate) fn trim(text: &str) -> &str {
    text.trim_matches(|character| character <= ' ')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_are_those_of_the_basic_plane() {
        assert_eq!(
            ['7', '٣', '９', '𝟤', '²', 'a'].map(digit),
            [Some(7), Some(3), Some(9), None, None, None]
        );
        assert_eq!(code_point_digit('𝟤'), Some(2));
    }

    #[test]
    fn text_compares_by_utf16_unit() {
        assert!(compare("𝟤", "９").is_lt());
    }
}
