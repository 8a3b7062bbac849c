//! Prints `--json` output, and builds the JSON for errors, which several commands share.

use std::io;

use serde::Serialize;
use serde_json::{Value, json};
use verdiff_core::{Error, ParseError};

pub fn document(value: &impl Serialize) -> io::Result<()> {
    super::raw(|out| {
        serde_json::to_writer_pretty(&mut *out, value)?;
        writeln!(out)
    })
}

pub fn refusal(error: &ParseError) -> Value {
    json!({"text": error.text(), "position": error.position(), "reason": error.reason()})
}

pub fn error(error: &Error) -> Value {
    match error {
        Error::Parse(error) => refusal(error),
        other => json!({"reason": other.to_string()}),
    }
}
