//! The text of one alternative after node-semver's deletions, with a map back to the original
//! offsets for errors and explanations.

use std::ops::Range;

use crate::npm::version::is_white_space;
use crate::semantic::{SemverReader, SyntaxError, is_identifier_byte};

/// An ASCII text from which bytes can be deleted.
pub(super) struct CleanedText {
    text: String,
    /// The offset in the whole range of each byte of `text`, and then of its end.
    origins: Vec<usize>,
}

impl CleanedText {
    /// Cleans the alternative that begins at byte `start` of the range. White space is trimmed and
    /// collapsed first, and build metadata is deleted second, so `1 +a 2` keeps two spaces in a
    /// row.
    pub(super) fn new(alternative: &str, start: usize) -> Self {
        let trimmed = alternative.trim_end_matches(is_white_space);
        let mut cleaned = Self { text: String::new(), origins: Vec::new() };
        for (offset, character) in trimmed.char_indices() {
            let plain = match character {
                _ if is_white_space(character) => ' ',
                _ if character.is_ascii() => character,
                // Other non-ASCII characters are invalid in a range. So is `?`, which is one byte.
                _ => '?',
            };
            if plain != ' ' || !(cleaned.text.is_empty() || cleaned.text.ends_with(' ')) {
                cleaned.text.push(plain);
                cleaned.origins.push(start + offset);
            }
        }
        cleaned.origins.push(start + trimmed.len());
        cleaned.delete(&build_metadata(&cleaned.text));
        cleaned
    }

    pub(super) fn text(&self) -> &str {
        &self.text
    }

    /// Deletes `spans`, which are in ascending order and do not overlap.
    pub(super) fn delete(&mut self, assert_intervals: &[Range<usize>]) {
        if assert_intervals.is_empty() {
            return;
        }
        let mut is_kept = vec![true; self.origins.len()];
        for span in assert_intervals {
            is_kept[span.clone()].fill(false);
        }
        let mut flags = is_kept.iter();
        self.text.retain(|_| flags.next() == Some(&true));
        let mut flags = is_kept.iter();
        self.origins.retain(|_| flags.next() == Some(&true));
    }

    /// Maps `span` of the cleaned text to a span of the whole range. It must not end in a space.
    pub(super) fn origin_of(&self, span: Range<usize>) -> Range<usize> {
        let start = self.origins[span.start];
        start..span.last().map_or(start, |last| self.origins[last] + 1)
    }

    /// Maps an error's offset from the cleaned text to the whole range.
    pub(super) fn locate(&self, error: SyntaxError) -> SyntaxError {
        SyntaxError { offset: self.origins[error.offset], ..error }
    }
}

/// The spans of everything that looks like build metadata, wherever it is. Deleting them turns
/// `1+a.b.2` into `1`, and `>+a=1` into `>=1`.
fn build_metadata(text: &str) -> Vec<Range<usize>> {
    let span_at = |(plus, _)| {
        let mut reader = SemverReader::new(text, plus + 1);
        skip_identifiers(&mut reader);
        (reader.offset() > plus + 1).then(|| plus..reader.offset())
    };
    text.match_indices('+').filter_map(span_at).collect()
}

/// Steps over identifiers and the dots between them.
pub(super) fn skip_identifiers(reader: &mut SemverReader) {
    let mut ahead = *reader;
    while !ahead.take_while(is_identifier_byte).text.is_empty() {
        *reader = ahead;
        if !ahead.eat(".") {
            break;
        }
    }
}
