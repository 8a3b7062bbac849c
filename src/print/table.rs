//! A table of plain text, with its columns lined up.

use std::io::{self, Write};

use anstream::adapter::strip_str;
use unicode_width::UnicodeWidthStr;

use super::STRONG;

/// Rows of cells, which may be styled.
#[derive(Default)]
pub struct TextTable {
    rows: Vec<Vec<String>>,
    right_aligned: Vec<usize>,
}

impl TextTable {
    pub fn right_aligning(columns: impl IntoIterator<Item = usize>) -> Self {
        Self { rows: Vec::new(), right_aligned: columns.into_iter().collect() }
    }

    pub fn push(&mut self, cells: impl IntoIterator<Item = impl Into<String>>) {
        self.rows.push(cells.into_iter().map(Into::into).collect());
    }

    pub fn write(&self, out: &mut dyn Write, indent: &str) -> io::Result<()> {
        let columns = self.rows.iter().map(Vec::len).max().unwrap_or(0);
        let widest = |column: usize| {
            self.rows.iter().filter_map(|row| row.get(column)).map(|it| width(it)).max()
        };
        let widths: Vec<_> = (0..columns).filter_map(widest).collect();
        for row in &self.rows {
            let padded = row.iter().enumerate().map(|(column, cell)| {
                let padding = " ".repeat(widths[column] - width(cell));
                if self.right_aligned.contains(&column) {
                    padding + cell
                } else {
                    format!("{cell}{padding}")
                }
            });
            writeln!(out, "{indent}{}", padded.collect::<Vec<_>>().join("  ").trim_end())?;
        }
        Ok(())
    }
}

/// The first row of a table.
pub fn headings<const N: usize>(names: [&str; N]) -> [String; N] {
    names.map(|name| format!("{STRONG}{name}{STRONG:#}"))
}

fn width(cell: &str) -> usize {
    strip_str(cell).map(UnicodeWidthStr::width).sum()
}
