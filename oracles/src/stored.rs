//! Reads stored JSON files, and says what is wrong with one in terms of the file.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::error::Category;
use serde_path_to_error::{Path, Segment};

/// How the parser's description of an expected value starts, and what that value is in JSON.
const KINDS: [(&str, &str); 11] = [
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
    /// Refuses a format above `newest`. A byte order mark may say that the file is in UTF-16, which
    /// is what PowerShell makes of redirected output.
    pub fn open(bytes: &'a [u8], newest: u32) -> Result<Self, String> {
        #[derive(Deserialize)]
        struct Header {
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
                return Err(merge_conflict(&text).unwrap_or_else(other));
            }
        }
        let document = Self(text);
        match document.read::<Header>()?.format {
            format if (1..=newest).contains(&format) => Ok(document),
            0 => Err("there is no format 0".to_owned()),
            format => Err(format!(
                "it has format {format}, and this verdiff reads up to format {newest}; upgrade verdiff"
            )),
        }
    }

    /// Its contents, or where they differ from a `T`.
    pub fn read<T: DeserializeOwned>(&self) -> Result<T, String> {
        // Tracking the path is slow, so it is left to a second reading of a faulty file.
        serde_json::from_str(&self.0).map_err(|error| match error.classify() {
            Category::Data => {
                let mut parser = serde_json::Deserializer::from_str(&self.0);
                let located = serde_path_to_error::deserialize::<_, T>(&mut parser).err();
                misshapen(&error, &located.map_or_else(|| "it".to_owned(), |it| place(it.path())))
            }
            Category::Eof => format!("it is cut off: line {} ends too early", error.line()),
            _ => merge_conflict(&self.0).unwrap_or_else(|| not_json(&error)),
        })
    }
}

fn merge_conflict(text: &str) -> Option<String> {
    let line = text.lines().position(|line| line.starts_with("<<<<<<<"))? + 1;
    Some(format!("line {line} starts a merge conflict; keep either side, and write the file again"))
}

fn not_json(error: &serde_json::Error) -> String {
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

fn misshapen(error: &serde_json::Error, place: &str) -> String {
    let message = message(error).replace('`', "\"");
    let (found, expected) = message.rsplit_once(", expected ").unwrap_or((&message, ""));
    let fault = if let Some(field) = message.strip_prefix("missing field ") {
        format!("{place} has no {field}")
    } else if let Some(field) = message.strip_prefix("duplicate field ") {
        format!("{place} has {field} twice")
    } else if let Some(word) = found.strip_prefix("unknown variant ") {
        format!("{place} is {word}, and must be {expected}")
    } else if message.starts_with("invalid ") {
        match KINDS.iter().find(|(start, _)| expected.starts_with(start)) {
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

/// `"answers" of entry 2 of "known"`
fn place(path: &Path) -> String {
    let step = |segment: &Segment| match segment {
        Segment::Seq { index } => Some(format!("entry {}", index + 1)),
        Segment::Map { key } => Some(format!("\"{key}\"")),
        _ => None,
    };
    let steps: Vec<_> = path.iter().rev().filter_map(step).collect();
    if steps.is_empty() { "it".to_owned() } else { steps.join(" of ") }
}
