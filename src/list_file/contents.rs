//! What was read from a file: its versions with their line numbers, and its bad entries.

use super::error::ListError;
use super::text::{trim, unquote};

/// The versions of a file, in its order. They are trimmed, and none is empty or spans lines.
#[derive(Debug, Clone, Default)]
pub struct ListFile {
    /// All versions joined together. A `String` for each would triple the memory of a long list.
    text: String,
    entries: Vec<StoredVersion>,
    bad_entries: Vec<ListError>,
    pub(super) is_encoding_guessed: bool,
}

#[derive(Debug, Clone, Copy)]
struct StoredVersion {
    /// Where the version ends in `ListFile::text`. It starts where the one before it ends.
    end: usize,
    line: usize,
}

impl ListFile {
    pub fn versions(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.entries.len()).map(|index| self.version(index))
    }

    /// The version at `index`. Panics if there is none.
    pub fn version(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.entries[before].end);
        &self.text[start..self.entries[index].end]
    }

    /// The line of the version at `index`, counted from 1. Panics if there is none.
    pub fn line(&self, index: usize) -> usize {
        self.entries[index].line
    }

    /// The entries that hold no usable version, such as a row whose cell is empty.
    pub fn bad_entries(&self) -> &[ListError] {
        &self.bad_entries
    }

    /// Whether the file was only guessed to be Windows-1252, and a version depends on that guess.
    pub fn is_encoding_guessed(&self) -> bool {
        self.is_encoding_guessed
    }

    pub(super) fn push_lines(&mut self, text: &str, is_entry: impl Fn(&str) -> bool) {
        for (line, text) in (1..).zip(text.lines().map(trim)) {
            if !text.is_empty() && is_entry(text) {
                self.push(unquote(text), line);
            }
        }
    }

    pub(super) fn push_bad_entry(&mut self, line: usize, reason: impl Into<String>) {
        self.bad_entries.push(ListError::new(line, reason));
    }

    pub(super) fn push(&mut self, version: &str, line: usize) {
        match trim(version) {
            "" => self.push_bad_entry(line, "the version is missing"),
            text if text.contains(['\n', '\r']) => {
                self.push_bad_entry(line, "the version spans several lines");
            }
            text => {
                self.text.push_str(text);
                self.entries.push(StoredVersion { end: self.text.len(), line });
            }
        }
    }
}
