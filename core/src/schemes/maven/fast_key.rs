//! The fast path from the text of an ordinary version to its sort key, which builds no list of
//! items. It must give the same key as `parse.rs` followed by `key.rs`.

use super::Release;
use super::item::INT_DIGITS;
use super::key::{HYPHEN, Key, WORD};
use super::release::Trimming;
use crate::byte_key::KeyWriter;
use crate::digits;
use crate::schemes::maven_common::Qualifier;

/// The key of an ASCII text whose numbers fit an `int`, if `release` parses as Maven 3 does.
/// Otherwise `None`.
#[inline(always)]
pub(super) fn key(release: Release, text: &str) -> Option<Key> {
    let reads_as_maven_3 = release.release_means_ga && !release.number_attaches_to_qualifier;
    if release.trimming != Trimming::BeforeHyphen || !reads_as_maven_3 {
        return None;
    }
    let bytes = text.as_bytes();
    let mut writer = TrimmingWriter::default();
    let mut start = 0;
    while let Some(&first) = bytes.get(start) {
        let end = if ends_word(first) {
            let (value, end) = digits::scan(bytes, start);
            if end - start > INT_DIGITS {
                return None;
            }
            writer.key.number(value);
            writer.keep_unless(value == 0);
            end
        } else {
            writer.word(release, bytes, start)?
        };
        start = match bytes.get(end) {
            None => break,
            Some(b'.') => end + 1,
            Some(next) => {
                writer.hyphen();
                end + usize::from(*next == b'-')
            }
        };
    }
    writer.key.truncate(writer.kept_at_end);
    Some(Key::from_writer(writer.key))
}

#[inline(always)]
fn ends_word(byte: u8) -> bool {
    matches!(byte, b'0'..=b'9' | b'.' | b'-')
}

/// Writes a key, and takes back the last items when a hyphen or the end shows that Maven trims
/// them.
#[derive(Default)]
struct TrimmingWriter {
    key: KeyWriter,
    /// The length of the key without its trailing `0` and `ga`.
    kept_before_hyphen: usize,
    /// The length of the key without its trailing `0`, `ga` and hyphens.
    kept_at_end: usize,
}

impl TrimmingWriter {
    #[inline(always)]
    fn keep_unless(&mut self, is_null: bool) {
        if !is_null {
            self.kept_before_hyphen = self.key.length();
            self.kept_at_end = self.key.length();
        }
    }

    #[inline(always)]
    fn hyphen(&mut self) {
        self.key.truncate(self.kept_before_hyphen);
        self.key.mark(HYPHEN);
        self.kept_before_hyphen = self.key.length();
    }

    /// Writes the word at `start` and returns its end; `None` if the word is not ASCII.
    #[inline(always)]
    fn word(&mut self, release: Release, bytes: &[u8], start: usize) -> Option<usize> {
        let (before, rest) = bytes.split_at(start);
        let length = rest.iter().position(|byte| ends_word(*byte));
        let (word, after) = rest.split_at(length.unwrap_or(rest.len()));
        let before_digit = after.first().is_some_and(u8::is_ascii_digit);
        let is_last_or_numbered = before_digit || after.is_empty();
        if release.qualifier_implies_hyphen && before.ends_with(b".") && is_last_or_numbered {
            self.hyphen();
        }
        let qualifier = Qualifier::named(word, before_digit);
        match qualifier {
            Some(qualifier) => self.key.mark(qualifier as u8),
            None if word.is_ascii() => {
                self.key.mark(WORD);
                self.key.text(word.iter().map(|letter| letter.to_ascii_lowercase().into()));
            }
            None => return None,
        }
        self.keep_unless(qualifier == Some(Qualifier::Release));
        Some(start + word.len())
    }
}
