//! Reads versions from CSV and TSV, after detecting the delimiter, the header row and the column.

use std::cmp::Reverse;

use csv::{ReaderBuilder, StringRecord};

use super::contents::ListFile;
use super::error::ListError;
use super::text::{LineCounter, trim, unquote};

const DELIMITERS: [u8; 3] = [b',', b';', b'\t'];
/// The header is looked for in this many rows, not counting blank ones.
const FIRST_ROWS: usize = 25;

/// Where a table keeps its versions.
pub(super) struct TableLayout {
    delimiter: u8,
    column: usize,
    /// The header, or in a table without one the first row of data.
    first: CsvRow,
    has_header: bool,
}

impl TableLayout {
    /// Detects the layout. Returns `None` if the text is not a table.
    pub fn find(text: &str, column: Option<&str>) -> Result<Option<Self>, ListError> {
        let samples = DELIMITERS.map(|delimiter| FirstRows::of(text, delimiter));
        let header_candidates = samples.iter().flat_map(|sample| sample.header_candidates(column));
        if let Some(header) =
            header_candidates.min_by_key(|it| Reverse((it.quality, it.row.filled_cells())))
        {
            return header.layout().map(Some);
        }
        let tabular = samples.iter().filter(|sample| sample.is_tabular());
        let tabular = tabular.min_by_key(|sample| Reverse(sample.rows_of_several_cells()));
        let sample = tabular.unwrap_or(&samples[0]);
        let widest = sample.rows.iter().min_by_key(|row| Reverse(row.filled_cells()));
        let Some(widest) = widest else { return Ok(None) };
        let reason = match column.map(|name| (name, name.parse::<usize>())) {
            None if tabular.is_none() => return Ok(None),
            None => {
                "no column is headed `version`; choose one with --column NAME or --column NUMBER"
                    .to_owned()
            }
            Some((_, Ok(number))) if (1..=widest.cells.len()).contains(&number) => {
                return Ok(sample.layout_for_column(number - 1));
            }
            Some((name, _)) => format!("there is no column `{name}`"),
        };
        Err(ListError::new(
            widest.line,
            format!("{reason}; this row has {}", widest.describe(|_| true)),
        ))
    }

    pub fn read(&self, text: &str, list: &mut ListFile) -> Result<(), ListError> {
        let width = if self.has_header { self.first.cells.len() } else { usize::MAX };
        for row in rows(text, self.delimiter).skip_while(|row| row.line < self.first.line) {
            if row.has_open_quote {
                return Err(ListError::new(row.line, "a quote in this row is never closed"));
            }
            // Files that were concatenated repeat their header.
            if self.has_header && row.cell(self.column) == self.first.cell(self.column) {
                continue;
            }
            if row.texts().skip(width).any(|cell| !cell.is_empty()) {
                list.push_bad_entry(row.line, "this row has more cells than the header");
            } else if has_decimal_comma(row.cell(self.column)) {
                let reason = "a spreadsheet has made this version a number with a decimal comma";
                list.push_bad_entry(row.line, reason);
            } else {
                list.push(row.cell(self.column), row.line);
            }
        }
        Ok(())
    }
}

/// The first rows of a text, read with one delimiter.
struct FirstRows {
    delimiter: u8,
    rows: Vec<CsvRow>,
}

impl FirstRows {
    fn of(text: &str, delimiter: u8) -> Self {
        Self { delimiter, rows: rows(text, delimiter).take(FIRST_ROWS).collect() }
    }

    fn header_candidates<'a>(
        &'a self,
        wanted: Option<&'a str>,
    ) -> impl Iterator<Item = HeaderCandidate<'a>> {
        // A row of one cell can be the header only if no version stands above it. Otherwise a stray
        // line `version` in a plain list would hide all the lines before it.
        let titles = self.rows.iter().take_while(|row| !looks_like_a_version(row.cell(0))).count();
        let rows = self.rows.iter().enumerate();
        let rows = rows.filter(move |(index, row)| *index < titles || row.filled_cells() > 1);
        rows.filter_map(move |(_, row)| {
            let quality = row.texts().filter_map(|cell| HeadingMatch::of(cell, wanted)).max()?;
            let is_possible =
                quality == HeadingMatch::Exact || row.filled_cells() > 1 || !self.is_tabular();
            is_possible.then_some(HeaderCandidate {
                delimiter: self.delimiter,
                row,
                quality,
                wanted,
            })
        })
    }

    fn rows_of_several_cells(&self) -> usize {
        self.rows.iter().filter(|row| row.filled_cells() > 1).count()
    }

    fn is_tabular(&self) -> bool {
        2 * self.rows_of_several_cells() > self.rows.len()
    }

    /// The layout for `--column NUMBER`. Title rows are skipped. The next row is the header, unless
    /// its cell in that column has a digit.
    fn layout_for_column(&self, column: usize) -> Option<TableLayout> {
        let is_title = |row: &CsvRow| {
            self.is_tabular() && row.filled_cells() == 1 && !looks_like_a_version(row.cell(column))
        };
        let first = self.rows.iter().find(|row| !is_title(row))?.clone();
        let has_header = !first.cell(column).contains(|c: char| c.is_ascii_digit());
        Some(TableLayout { delimiter: self.delimiter, column, first, has_header })
    }
}

/// A row that may be the header.
struct HeaderCandidate<'a> {
    delimiter: u8,
    row: &'a CsvRow,
    quality: HeadingMatch,
    wanted: Option<&'a str>,
}

impl HeaderCandidate<'_> {
    fn layout(&self) -> Result<TableLayout, ListError> {
        let is_best_match = |cell: &str| HeadingMatch::of(cell, self.wanted) == Some(self.quality);
        let mut columns =
            (0..self.row.cells.len()).filter(|index| is_best_match(self.row.cell(*index)));
        let (Some(column), None) = (columns.next(), columns.next()) else {
            let reason = format!(
                "the versions could be in {}; choose with --column NAME or --column NUMBER",
                self.row.describe(is_best_match)
            );
            return Err(ListError::new(self.row.line, reason));
        };
        Ok(TableLayout {
            delimiter: self.delimiter,
            column,
            first: self.row.clone(),
            has_header: true,
        })
    }
}

/// How well a cell matches the wanted column heading, which is `version` by default.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum HeadingMatch {
    /// The cell only contains the word, as in `Version Number` or `packageVersion`.
    Mention,
    Exact,
}

impl HeadingMatch {
    fn of(cell: &str, wanted: Option<&str>) -> Option<Self> {
        let cell = cell.to_lowercase();
        let has_digit = cell.contains(|c: char| c.is_ascii_digit());
        match wanted {
            Some(name) if name.parse::<usize>().is_ok() => None,
            Some(name) => (cell == trim(name).to_lowercase()).then_some(Self::Exact),
            None if cell == "version" => Some(Self::Exact),
            None => (cell.contains("version") && !has_digit).then_some(Self::Mention),
        }
    }
}

fn has_decimal_comma(cell: &str) -> bool {
    let is_number = |part: &str| !part.is_empty() && part.bytes().all(|it| it.is_ascii_digit());
    cell.split_once(',').is_some_and(|(whole, fraction)| is_number(whole) && is_number(fraction))
}

fn looks_like_a_version(cell: &str) -> bool {
    cell.contains(|c: char| c.is_ascii_digit()) && !cell.contains(' ')
}

#[derive(Clone)]
struct CsvRow {
    line: usize,
    cells: StringRecord,
    /// A quote is never closed. The CSV reader then silently reads the rest of the file as one
    /// cell.
    has_open_quote: bool,
}

impl CsvRow {
    fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", unquote)
    }

    fn texts(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(unquote)
    }

    fn filled_cells(&self) -> usize {
        self.texts().filter(|cell| !cell.is_empty()).count()
    }

    /// Some of the cells with their numbers: ``1 `name`, 2 `date` ``.
    fn describe(&self, is_shown: impl Fn(&str) -> bool) -> String {
        let shown = (1..).zip(self.texts()).filter(|(_, cell)| is_shown(cell)).take(20);
        shown.map(|(number, cell)| format!("{number} `{cell:.40}`")).collect::<Vec<_>>().join(", ")
    }
}

/// The rows that are not blank.
fn rows(text: &str, delimiter: u8) -> impl Iterator<Item = CsvRow> {
    let mut builder = ReaderBuilder::new();
    builder.delimiter(delimiter).has_headers(false).flexible(true);
    let mut reader = builder.from_reader(text.as_bytes());
    let mut lines = LineCounter::new(text);
    let every_row = std::iter::from_fn(move || {
        let start = reader.position().byte() as usize;
        let mut cells = StringRecord::new();
        // This cannot fail: the text is valid UTF-8 in memory, and rows may have any length.
        reader.read_record(&mut cells).ok().filter(|has_read| *has_read)?;
        let end = reader.position().byte() as usize;
        let written = text.get(start..end)?.trim_start_matches('\n');
        let has_open_quote = end == text.len()
            && written.trim_end().contains('\n')
            && written.matches('"').count() % 2 == 1;
        Some(CsvRow { line: lines.line_at(end - written.len()), cells, has_open_quote })
    });
    every_row.filter(|row| row.filled_cells() > 0)
}
