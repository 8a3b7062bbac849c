//! Reads verdiff's stored JSON files: recordings, known findings and reports.
//!
//! serde's errors speak of Rust types. They are reworded here for someone who edits the file by
//! hand.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::error::Category;
use serde_path_to_error::{Path, Segment};

/// Pairs of how serde starts to describe an expected value, and our description of that value.
const EXPECTED_VALUES: [(&str, &str); 11] = [
    ("a sequence", "a list in [ ]"),
    ("a tuple", "a list in [ ]"),
    ("a map", "an object in { }"),
    ("struct", "an object in { }"),
    ("internally tagged", "an object in { }"),
    ("a string", "text in quotes"),
    ("variant", "text in quotes"),
    ("a boolean", "true or false"),
    ("u32", "a whole number"),
    ("u64", "a whole number"),
    ("usize", "a whole number"),
];

/// A JSON object with a `format` that this release reads.
pub struct StoredJson<'a>(Cow<'a, str>);

impl<'a> StoredJson<'a> {
    /// Decodes a file, and refuses it if its format is above `newest`.
    ///
    /// A byte order mark may say that the file is in UTF-16, as PowerShell writes redirected
    /// output.
    pub fn open(bytes: &'a [u8], newest: u32) -> Result<Self, String> {
        #[derive(Deserialize)]
        struct FormatField {
            format: u32,
        }

        let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((UTF_8, 0));
        let (text, is_malformed) = encoding.decode_without_bom_handling(&bytes[mark..]);
        if is_malformed {
            let line = text.lines().take_while(|it| !it.contains('\u{fffd}')).count() + 1;
            return Err(format!("line {line} is not {}; save the file as UTF-8", encoding.name()));
        }
        match text.trim_start().chars().next() {
            None => return Err("it is empty".to_owned()),
            Some('{') => {}
            Some(_) => {
                let other = || "it must be a JSON object, which starts with {".to_owned();
                return Err(describe_merge_conflict(&text).unwrap_or_else(other));
            }
        }
        let document = Self(text);
        match document.read::<FormatField>()?.format {
            format if (1..=newest).contains(&format) => Ok(document),
            0 => Err("there is no format 0".to_owned()),
            format => Err(format!(
                "it has format {format}, and this verdiff reads up to format {newest}; upgrade verdiff"
            )),
        }
    }

    /// Parses the file as a `T`. The error says where the file does not fit.
    pub fn read<T: DeserializeOwned>(&self) -> Result<T, String> {
        // Tracking the path is slow, so only a faulty file is parsed again with it.
        serde_json::from_str(&self.0).map_err(|error| match error.classify() {
            Category::Data => {
                let mut parser = serde_json::Deserializer::from_str(&self.0);
                let located = serde_path_to_error::deserialize::<_, T>(&mut parser).err();
                describe_data_error(
                    &error,
                    &located.map_or_else(|| "it".to_owned(), |it| describe_path(it.path())),
                )
            }
            Category::Eof => format!("it is cut off: line {} ends too early", error.line()),
            _ => describe_merge_conflict(&self.0).unwrap_or_else(|| describe_syntax_error(&error)),
        })
    }
}

fn describe_merge_conflict(text: &str) -> Option<String> {
    let line = text.lines().position(|line| line.starts_with("<<<<<<<"))? + 1;
    Some(format!("line {line} starts a merge conflict; keep either side, and write the file again"))
}

fn describe_syntax_error(error: &serde_json::Error) -> String {
    let advice = match &*message(error) {
        "trailing comma" => "remove the comma before it",
        "trailing characters" => "nothing may follow the last }",
        "invalid escape" => r"write a backslash as \\",
        other if other.starts_with("control character") => {
            r"close the quotes, or write a line break as \n"
        }
        _ => "check the commas, quotes and brackets there",
    };
    format!("line {} is not valid JSON at column {}; {advice}", error.line(), error.column())
}

fn describe_data_error(error: &serde_json::Error, place: &str) -> String {
    let message = message(error).replace('`', "\"");
    let (found, expected) = message.rsplit_once(", expected ").unwrap_or((&message, ""));
    let fault = if let Some(field) = message.strip_prefix("missing field ") {
        format!("{place} has no {field}")
    } else if let Some(field) = message.strip_prefix("duplicate field ") {
        format!("{place} has {field} twice")
    } else if let Some(word) = found.strip_prefix("unknown variant ") {
        format!("{place} is {word}, and must be {expected}")
    } else if message.starts_with("invalid ") {
        match EXPECTED_VALUES.iter().find(|(start, _)| expected.starts_with(start)) {
            Some((_, kind)) => format!("{place} must be {kind}"),
            None => format!("{place} has the wrong kind of value"),
        }
    } else {
        format!("{place} {message}")
    };
    format!("{fault} (line {})", error.line())
}

/// The parser's message without its position.
fn message(error: &serde_json::Error) -> String {
    let whole = error.to_string();
    whole.rsplit_once(" at line ").map_or(&*whole, |(message, _)| message).to_owned()
}

/// A position in a JSON document, in words: `"answers" of entry 2 of "known"`.
fn describe_path(path: &Path) -> String {
    let step = |segment: &Segment| match segment {
        Segment::Seq { index } => Some(format!("entry {}", index + 1)),
        Segment::Map { key } => Some(format!("\"{key}\"")),
        _ => None,
    };
    let steps: Vec<_> = path.iter().rev().filter_map(step).collect();
    if steps.is_empty() { "it".to_owned() } else { steps.join(" of ") }
}
