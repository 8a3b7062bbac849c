//! Java's `toLowerCase`, and the case folding of its comparisons that ignore case.

use std::ops::Range;

use super::{is_in, tables, words};

/// `String.toLowerCase` in the root or English locale.
pub(crate) fn to_lowercase(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let mut final_sigmas = final_sigmas(text).into_iter().peekable();
    let mut lower = String::with_capacity(text.len());
    for (offset, character) in text.char_indices() {
        if final_sigmas.next_if_eq(&offset).is_some() {
            lower.push('ς');
        } else if is_in(tables::CASED, character) {
            lower.extend(character.to_lowercase());
        } else {
            // Rust's newer Unicode may know a lower case that Java's does not.
            lower.push(character);
        }
    }
    lower
}

/// The byte offset of each `Σ` whose lower case is the final form `ς`, and not `σ`.
///
/// In Java, that is a `Σ` which is the last cased character of its word, and not the only one.
/// Unicode's own rule looks only at neighbouring characters, so the two differ on `a1Σ`.
fn final_sigmas(text: &str) -> Vec<usize> {
    if !text.contains('Σ') {
        return Vec::new();
    }
    let final_sigma = |word: Range<usize>| {
        let mut cased = text[word.clone()].char_indices().filter(|(_, c)| is_in(tables::CASED, *c));
        let (offset, last) = cased.next().and(cased.next_back())?;
        (last == 'Σ').then_some(word.start + offset)
    };
    words::split(text).into_iter().filter_map(final_sigma).collect()
}

/// What `equalsIgnoreCase` and `compareToIgnoreCase` compare in place of `character`.
#[inline]
pub(crate) fn fold(character: char) -> char {
    if character.is_ascii() {
        return character.to_ascii_lowercase();
    }
    match tables::UNUSUAL_FOLDS.iter().find(|(unusual, _)| *unusual == character) {
        Some((_, folded)) => *folded,
        None if is_in(tables::CASED, character) => {
            character.to_lowercase().next().unwrap_or(character)
        }
        None => character,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lower_case_is_that_of_unicode_13() {
        for (text, lower) in [("RC-É", "rc-é"), ("İ", "i\u{307}"), ("Ⓐ𐐀", "ⓐ𐐨"), ("Ⱟ", "Ⱟ")]
        {
            assert_eq!(to_lowercase(text), lower);
        }
    }

    #[test]
    fn a_sigma_is_final_if_it_ends_a_word_as_java_finds_words() {
        for (text, lower) in [
            ("Σ", "σ"),
            ("ΣΣΣ", "σσς"),
            ("a1Σ", "a1ς"),
            ("aΣ1a", "aσ1a"),
            ("a-Σ", "a-ς"),
            ("a--Σ", "a--σ"),
            ("a:Σ", "a:σ"),
            ("aΣ.a", "aσ.a"),
            ("aΣ.1a", "aς.1a"),
            ("a1.1Σ", "a1.1ς"),
            ("a1-1Σ", "a1-1σ"),
            ("a\u{301}\u{200d}Σ", "a\u{301}\u{200d}ς"),
            ("a।1Σ", "a।1ς"),
            ("a漢Σ", "a漢σ"),
            ("𐐀Σ", "𐐨ς"),
            ("a𐐀Σ", "a𐐨σ"),
            ("a\u{ffff}𐐀Σ", "a\u{ffff}𐐨ς"),
        ] {
            assert_eq!(to_lowercase(text), lower);
        }
    }

    #[test]
    fn folding_goes_through_upper_case() {
        assert_eq!("AÉıİſµς𐐀ß".chars().map(fold).collect::<String>(), "aéiisμσ𐐨ß");
    }
}
