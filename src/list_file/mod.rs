//! Version lists as people have them: one a line, JSON, `maven-metadata.xml`, CSV or TSV.

mod decode;
mod json;
#[cfg(test)]
mod property;
mod table;
#[cfg(test)]
mod tests;
mod xml;

use std::borrow::Cow;
use std::str::FromStr;

/// How a file lays out its versions.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// One a line. If it is asked for by name, comments are versions too.
    Lines,
    /// An array of strings or of objects, or an object with `versions`.
    Json,
    /// `maven-metadata.xml`.
    Xml,
    /// Columns separated by commas, semicolons or tabs.
    Table,
}

impl FromStr for Format {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        Ok(match name {
            "lines" => Self::Lines,
            "json" => Self::Json,
            "xml" => Self::Xml,
            "table" | "csv" | "tsv" => Self::Table,
            _ => return Err("the formats are lines, json, xml and table"),
        })
    }
}

/// What the reader would otherwise work out from the contents.
#[derive(Debug, Clone, Default)]
pub struct Options {
    /// The layout.
    pub format: Option<Format>,
    /// The heading or number of a table's column, or the field of a JSON object.
    pub column: Option<String>,
}

/// Why a file, or one entry of it, cannot be read.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {reason}")]
#[non_exhaustive]
pub struct Error {
    /// Where, counted from 1.
    pub line: usize,
    /// What is wrong there.
    pub reason: String,
}

impl Error {
    fn new(line: usize, reason: impl Into<String>) -> Self {
        Self { line, reason: reason.into() }
    }
}

/// The versions of a file, in its order. They are trimmed, and none is empty or spans lines.
#[derive(Debug, Clone, Default)]
pub struct List {
    /// All versions end to end, as a string for each would triple the memory of a long list.
    text: String,
    entries: Vec<Entry>,
    gaps: Vec<Error>,
    is_encoding_guessed: bool,
}

#[derive(Debug, Clone, Copy)]
struct Entry {
    end: usize,
    line: usize,
}

impl List {
    /// Reads the contents of a file.
    pub fn read(bytes: &[u8], options: &Options) -> Result<Self, Error> {
        let decoded = decode::decode(bytes)?;
        let is_literal = options.format == Some(Format::Lines);
        let text = if is_literal { decoded.text } else { without_remarks(decoded.text) };
        let (text, column) = (text.as_ref(), options.column.as_deref());
        let mut list = Self::default();
        let format = options.format.or_else(|| match trim(text).chars().next() {
            None => Some(Format::Lines),
            Some('[' | '{') => Some(Format::Json),
            Some('<') => Some(Format::Xml),
            Some(_) => None,
        });
        match format {
            Some(Format::Json) => json::read(text, column, &mut list)?,
            Some(Format::Xml) => xml::read(text, &mut list)?,
            Some(Format::Lines) => list.push_lines(text, |_| true),
            Some(Format::Table) | None => match table::Layout::find(text, column)? {
                Some(layout) => layout.read(text, &mut list)?,
                None => list.push_lines(text, |line| !is_remark(line)),
            },
        }
        list.is_encoding_guessed = decoded.is_guess && !list.text.is_ascii();
        Ok(list)
    }

    /// The versions.
    pub fn versions(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.entries.len()).map(|place| self.version(place))
    }

    /// The version at `place`. Panics if there is none.
    pub fn version(&self, place: usize) -> &str {
        let start = place.checked_sub(1).map_or(0, |before| self.entries[before].end);
        &self.text[start..self.entries[place].end]
    }

    /// The line of the version at `place`, counted from 1. Panics if there is none.
    pub fn line(&self, place: usize) -> usize {
        self.entries[place].line
    }

    /// The entries that hold no version, such as a row whose cell is empty.
    pub fn gaps(&self) -> &[Error] {
        &self.gaps
    }

    /// Whether a version's spelling rests on taking a file that is not UTF-8 for Windows-1252.
    pub fn is_encoding_guessed(&self) -> bool {
        self.is_encoding_guessed
    }

    fn push_lines(&mut self, text: &str, is_entry: impl Fn(&str) -> bool) {
        for (line, text) in (1..).zip(text.lines().map(trim)) {
            if !text.is_empty() && is_entry(text) {
                self.push(unquote(text), line);
            }
        }
    }

    fn push(&mut self, version: &str, line: usize) {
        match trim(version) {
            "" => self.gaps.push(Error::new(line, "the version is missing")),
            text if text.contains(['\n', '\r']) => {
                self.gaps.push(Error::new(line, "the version spans several lines"));
            }
            text => {
                self.text.push_str(text);
                self.entries.push(Entry { end: self.text.len(), line });
            }
        }
    }
}

/// Also drops what copying and joining files leave behind: byte order marks, zero-width spaces,
/// and the end-of-file mark of DOS.
fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| {
        c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}')
    })
}

/// A comment, or the fence of a block of Markdown.
fn is_remark(line: &str) -> bool {
    ["# ", "//", "```"].iter().any(|start| line.starts_with(start))
}

/// Blanks the remarks that open a text, which would hide its format, and drops a closing fence.
fn without_remarks(text: Cow<'_, str>) -> Cow<'_, str> {
    if !is_remark(trim(&text)) {
        return text;
    }
    let lines = text.split_inclusive('\n');
    let opening = lines.take_while(|line| trim(line).is_empty() || is_remark(trim(line)));
    let (count, bytes) = opening.fold((0, 0), |(count, bytes), it| (count + 1, bytes + it.len()));
    let rest = text[bytes..].trim_end();
    ("\n".repeat(count) + rest.strip_suffix("\n```").unwrap_or(rest)).into()
}

/// Undoes `"1.10"`, and the `="1.10"` that keeps a spreadsheet from making it a number.
fn unquote(text: &str) -> &str {
    let text = trim(text);
    let opened = text.strip_prefix('"').or_else(|| text.strip_prefix("=\""));
    opened.and_then(|rest| rest.strip_suffix('"')).map_or(text, trim)
}

/// Turns ascending offsets into line numbers, reading the text once.
struct LineCounter<'a> {
    text: &'a [u8],
    offset: usize,
    line: usize,
}

impl<'a> LineCounter<'a> {
    fn new(text: &'a str) -> Self {
        Self { text: text.as_bytes(), offset: 0, line: 1 }
    }

    fn line_at(&mut self, offset: usize) -> usize {
        let offset = offset.clamp(self.offset, self.text.len());
        self.line += self.text[self.offset..offset].iter().filter(|byte| **byte == b'\n').count();
        self.offset = offset;
        self.line
    }
}
