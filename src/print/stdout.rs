//! Writes results to standard output.

use std::io::{self, BufWriter, IsTerminal, Write};

use verdiff_reports::text::visible;

/// Prints a result for people to read. Colours are dropped unless it goes to a terminal.
pub fn text(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::new(anstream::stdout().lock());
    ignore_closed_pipe(write(&mut out).and_then(|()| out.flush()))
}

/// Prints a result that another program may read, byte for byte.
pub fn raw(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    ignore_closed_pipe(write(&mut out).and_then(|()| out.flush()))
}

/// Prints each of `lines` unchanged, except that on a terminal control characters are spelled out.
pub fn lines(lines: impl IntoIterator<Item = impl AsRef<str>>) -> io::Result<()> {
    let is_terminal = io::stdout().is_terminal();
    raw(|out| {
        lines.into_iter().try_for_each(|line| {
            let line = if is_terminal { visible(line.as_ref()) } else { line.as_ref().into() };
            out.write_all(line.as_bytes()).and_then(|()| out.write_all(b"\n"))
        })
    })
}

/// A closed pipe, as in `verdiff sort | head`, is not an error: the command keeps its exit status.
fn ignore_closed_pipe(written: io::Result<()>) -> io::Result<()> {
    written.or_else(
        |error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) },
    )
}
