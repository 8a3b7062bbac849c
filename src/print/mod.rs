//! Text for a terminal. Results go to standard output, and everything else to standard error.

pub mod audit;
mod changes;
pub mod explanation;
pub mod fates;
mod findings;
pub mod json;
mod progress;
mod refusal;
mod sections;
mod table;

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::PathBuf;

use anstyle::{AnsiColor, Style};
use verdiff_reports::text::{shown, visible};
pub use verdiff_reports::words::{counted, thousands};

pub use self::findings::{Detail, report};
pub use self::progress::ProgressBar;
pub use self::refusal::pointer;
pub use self::table::Table;

pub const STRONG: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();
pub const GOOD: Style = AnsiColor::Green.on_default().bold();
pub const BAD: Style = AnsiColor::Red.on_default().bold();
pub const NOTABLE: Style = AnsiColor::Yellow.on_default().bold();

/// Prints a result for people to read. Styles are dropped, unless a terminal wants them.
pub fn text(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::new(anstream::stdout().lock());
    unless_closed(write(&mut out).and_then(|()| out.flush()))
}

/// Prints a result that another program may read, byte for byte.
pub fn raw(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    unless_closed(write(&mut out).and_then(|()| out.flush()))
}

/// Prints each of `lines` as it is, except on a terminal, which might act on it.
pub fn lines(lines: impl IntoIterator<Item = impl AsRef<str>>) -> io::Result<()> {
    let is_terminal = io::stdout().is_terminal();
    raw(|out| {
        lines.into_iter().try_for_each(|line| {
            let line = if is_terminal { visible(line.as_ref()) } else { line.as_ref().into() };
            out.write_all(line.as_bytes()).and_then(|()| out.write_all(b"\n"))
        })
    })
}

/// Lets a command keep its own exit status when its reader has left.
fn unless_closed(written: io::Result<()>) -> io::Result<()> {
    written.or_else(
        |error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) },
    )
}

/// Prints the files that a command has written.
pub fn written(paths: &[PathBuf], as_json: bool) -> io::Result<()> {
    let paths: Vec<_> = paths.iter().map(|path| path.display().to_string()).collect();
    if as_json { json::document(&serde_json::json!({"written": paths})) } else { lines(paths) }
}

pub fn note(message: &str) {
    diagnose(FAINT, "note", message);
}

pub fn warning(message: &str) {
    diagnose(NOTABLE, "warning", message);
}

pub fn error(message: &str) {
    diagnose(BAD, "error", message);
}

fn diagnose(style: Style, label: &str, message: &str) {
    let lines: Vec<_> = message.lines().map(visible).collect();
    // There is nowhere left to report that standard error is closed.
    let _ = writeln!(anstream::stderr(), "{style}{label}:{style:#} {}", lines.join("\n"));
}

/// A version or constraint among other words, with the middle of a very long one left out.
pub fn brief(text: &str) -> String {
    const KEPT_AT_EACH_END: usize = 40;
    if text.len() <= 3 * KEPT_AT_EACH_END {
        return shown(text).into_owned();
    }
    let start = &text[..text.floor_char_boundary(KEPT_AT_EACH_END)];
    let end = &text[text.ceil_char_boundary(text.len() - KEPT_AT_EACH_END)..];
    shown(&format!("{start}...{end}")).into_owned()
}

/// The first row of a table.
pub fn headings<const N: usize>(names: [&str; N]) -> [String; N] {
    names.map(|name| format!("{STRONG}{name}{STRONG:#}"))
}
