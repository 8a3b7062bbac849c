//! Writes notes, warnings and errors to standard error.

use std::io::Write;

use anstyle::Style;
use verdiff_reports::text::visible;

use super::{BAD, FAINT, NOTABLE};

pub fn note(message: &str) {
    labelled(FAINT, "note", message);
}

pub fn warning(message: &str) {
    labelled(NOTABLE, "warning", message);
}

pub fn error(message: &str) {
    labelled(BAD, "error", message);
}

fn labelled(style: Style, label: &str, message: &str) {
    let lines: Vec<_> = message.lines().map(visible).collect();
    // There is nowhere left to report that standard error is closed.
    let _ = writeln!(anstream::stderr(), "{style}{label}:{style:#} {}", lines.join("\n"));
}
