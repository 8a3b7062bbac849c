//! Reads a user's list of versions: one a line, JSON, `maven-metadata.xml`, CSV or TSV.
//!
//! [`read`] turns the bytes into text (`decode`), detects the format, and lets `json`, `xml` or
//! `table` fill a [`ListFile`] (`contents`).
//!
//! The `lists` fuzz target compiles this folder by its path, so the folder must not import from the
//! rest of `src/`.

mod contents;
mod decode;
mod error;
mod json;
#[cfg(test)]
mod property;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod xml;

use std::str::FromStr;

pub use self::contents::ListFile;
use self::error::ListError;
use self::text::{is_comment_or_fence, trim, without_leading_comments};

/// How a file lays out its versions.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ListFormat {
    /// One version a line. With `--format lines`, even a line that looks like a comment is a
    /// version.
    Lines,
    /// An array of strings or of objects, or an object with `versions`.
    Json,
    /// `maven-metadata.xml`.
    Xml,
    /// Columns separated by commas, semicolons or tabs.
    Table,
}

impl FromStr for ListFormat {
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

/// The user's choices. What is `None` is detected from the contents.
#[derive(Debug, Clone, Default)]
pub struct ReadOptions {
    pub format: Option<ListFormat>,
    /// The heading or number of a table's column, or the field of a JSON object.
    pub column: Option<String>,
}

/// Reads the contents of a file.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<ListFile, ListError> {
    let decoded = decode::decode(bytes)?;
    let keeps_comments = options.format == Some(ListFormat::Lines);
    let text = if keeps_comments { decoded.text } else { without_leading_comments(decoded.text) };
    let (text, column) = (text.as_ref(), options.column.as_deref());
    let mut list = ListFile::default();
    let format = options.format.or_else(|| match trim(text).chars().next() {
        None => Some(ListFormat::Lines),
        Some('[' | '{') => Some(ListFormat::Json),
        Some('<') => Some(ListFormat::Xml),
        Some(_) => None,
    });
    match format {
        Some(ListFormat::Json) => json::read(text, column, &mut list)?,
        Some(ListFormat::Xml) => xml::read(text, &mut list)?,
        Some(ListFormat::Lines) => list.push_lines(text, |_| true),
        Some(ListFormat::Table) | None => match table::TableLayout::find(text, column)? {
            Some(layout) => layout.read(text, &mut list)?,
            None => list.push_lines(text, |line| !is_comment_or_fence(line)),
        },
    }
    list.is_encoding_guessed = decoded.is_guess && !list.versions().all(str::is_ascii);
    Ok(list)
}
