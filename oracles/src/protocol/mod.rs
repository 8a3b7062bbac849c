//! The protocol between verdiff and an adapter: JSON lines, with one reply for each request.
//!
//! docs/formats.md specifies it. A request is a `verdiff_corpus::Question`, whose JSON is defined
//! there. This file writes it as a line, and has the greeting and the limits. `reply` has the
//! answers, and `lines` reads a line without exceeding the limit.

mod lines;
mod reply;

use serde::{Deserialize, Serialize};
use verdiff_core::MAX_TEXT_BYTES;
use verdiff_corpus::{Op, Question};

pub(crate) use lines::{Line, read_line};
pub(crate) use reply::Reply;
pub use reply::{Answer, DECLINED, Mishap, MishapKind};

/// The protocol that this release speaks.
pub const VERSION: u32 = 1;
/// The longest request line.
pub const MAX_LINE_BYTES: usize = 64 * 1024 * 1024;
/// The most answers that one request may ask for.
pub const MAX_CELLS: u64 = 100_000_000;

pub(crate) const HELLO: &str = r#"{"op":"hello","protocol":1}"#;

/// The reply to `hello`.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Greeting {
    pub protocol: u32,
    #[serde(default)]
    pub name: String,
    #[serde(default)]
    pub release: String,
    /// Kept as text, so that an adapter may list operations of a later protocol.
    pub ops: Vec<String>,
}

impl Greeting {
    pub fn supports(&self, op: Op) -> bool {
        self.ops.iter().any(|name| name == op.name())
    }
}

/// A question as one line of the protocol, without the line break.
pub fn request_line(question: &Question) -> String {
    let line = serde_json::to_string(question).expect("a question holds only strings and numbers");
    // JSON allows these as they are, but some languages' line readers would split at them.
    let breaks = ['\u{85}', '\u{2028}', '\u{2029}'];
    let escape =
        |line: String, odd: &char| line.replace(*odd, &format!("\\u{:04x}", u32::from(*odd)));
    if line.is_ascii() { line } else { breaks.iter().fold(line, escape) }
}

/// Says which limit a question is past, if any.
pub fn check_limits(question: &Question) -> Result<(), String> {
    if question.cases() > MAX_CELLS {
        return Err(format!(
            "{} cells are past the limit of 100 million a matrix",
            question.cases()
        ));
    }
    match question.texts().find(|text| text.len() > MAX_TEXT_BYTES) {
        Some(text) => Err(format!("a string of {} bytes is past the limit of 64 KiB", text.len())),
        None => Ok(()),
    }
}
