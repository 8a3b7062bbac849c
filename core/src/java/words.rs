//! Finds word boundaries as Java's `BreakIterator` reports them to `String.toLowerCase`.
//!
//! They matter for one thing: the lower case of `Σ` depends on whether it ends a word.

use std::ops::Range;

use super::{is_in, tables};

/// What the text that has been read so far ends in.
#[derive(Clone, Copy, PartialEq, Eq)]
enum WordState {
    NoWord,
    Letter,
    Digit,
    /// Punctuation that belongs to the word if a letter follows: `a-b`.
    JoinsLetter,
    /// Punctuation that belongs to the word if a digit follows: `1,5`, or a Devanagari full stop
    /// after a letter.
    JoinsDigit,
}

impl WordState {
    /// The state after one more character, and whether that character belongs to the current word.
    fn after(self, next: char) -> (Self, bool) {
        let is_in_word = matches!(self, Self::Letter | Self::Digit);
        match self {
            _ if is_in(tables::WORD_IGNORED, next) => (self, true),
            _ if is_in(tables::WORD_LETTERS, next) => {
                (Self::Letter, is_in_word || self == Self::JoinsLetter)
            }
            _ if is_in(tables::WORD_DIGITS, next) => {
                (Self::Digit, is_in_word || self == Self::JoinsDigit)
            }
            _ if is_in_word && is_in(tables::WORD_MARKS, next) => (self, true),
            Self::Letter if is_in(tables::BETWEEN_LETTERS, next) => (Self::JoinsLetter, true),
            Self::Letter if matches!(next, '।' | '॥') => (Self::JoinsDigit, true),
            Self::Digit if is_in(tables::BETWEEN_DIGITS, next) => (Self::JoinsDigit, true),
            _ => (Self::NoWord, false),
        }
    }
}

/// Splits `text` into byte ranges. Two letters or digits are in one range exactly if Java puts them
/// in one word. Other characters may be grouped differently.
pub(super) fn split(text: &str) -> Vec<Range<usize>> {
    let mut pieces: Vec<Range<usize>> = Vec::new();
    let (mut state, mut follows_surrogate_pair) = (WordState::NoWord, false);
    for (offset, character) in text.char_indices() {
        let (next_state, continues) = state.after(character);
        match pieces.last_mut() {
            Some(word) if continues && !follows_surrogate_pair => word.end += character.len_utf8(),
            _ => pieces.push(offset..offset + character.len_utf8()),
        }
        state = next_state;
        // A word also ends after a surrogate pair, because Java steps back by one UTF-16 unit and
        // takes half of the pair for punctuation. That does not happen if the pair starts the text,
        // or follows U+FFFF, which Java's iterator uses to signal the start of the text.
        let is_first = offset == 0 || text[..offset].ends_with('\u{FFFF}');
        follows_surrogate_pair = character.len_utf16() == 2 && !is_first;
    }
    pieces
}
