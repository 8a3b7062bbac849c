//! Reads a line of limited length, so that the other side cannot use up our memory.

use std::io::{self, BufRead, Read};

pub(crate) enum Line {
    Whole(Vec<u8>),
    /// The rest of the line is still unread.
    TooLong,
    End,
}

pub(crate) fn read_line(input: &mut impl BufRead, limit: usize) -> io::Result<Line> {
    let mut line = Vec::new();
    input.take(limit as u64 + 1).read_until(b'\n', &mut line)?;
    if line.is_empty() {
        return Ok(Line::End);
    }
    line.pop_if(|last| *last == b'\n');
    Ok(if line.len() > limit { Line::TooLong } else { Line::Whole(line) })
}
