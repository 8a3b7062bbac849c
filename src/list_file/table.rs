//! CSV and TSV: which delimiter, which row is the header, and which column has the versions.

use std::cmp::Reverse;

use csv::{ReaderBuilder, StringRecord};

use super::{Error, LineCounter, List, trim, unquote};

const DELIMITERS: [u8; 3] = [b',', b';', b'\t'];
/// How far down, in rows that are not blank, a header is looked for.
const OPENING_ROWS: usize = 25;

/// Where a table keeps its versions.
pub(super) struct Layout {
    delimiter: u8,
    column: usize,
    /// The header, or in a table without one the first row of data.
    first: Row,
    has_header: bool,
}

impl Layout {
    /// `None` for a text that is no table.
    pub fn find(text: &str, column: Option<&str>) -> Result<Option<Self>, Error> {
        let readings = DELIMITERS.map(|delimiter| Opening::of(text, delimiter));
        let headers = readings.iter().flat_map(|opening| opening.headers(column));
        if let Some(header) = headers.min_by_key(|it| Reverse((it.fit, it.row.filled()))) {
            return header.layout().map(Some);
        }
        let tabular = readings.iter().filter(|opening| opening.is_tabular());
        let tabular = tabular.min_by_key(|opening| Reverse(opening.rows_of_several_cells()));
        let opening = tabular.unwrap_or(&readings[0]);
        let widest = opening.rows.iter().min_by_key(|row| Reverse(row.filled()));
        let Some(widest) = widest else { return Ok(None) };
        let reason = match column.map(|name| (name, name.parse::<usize>())) {
            None if tabular.is_none() => return Ok(None),
            None => {
                "no column is headed `version`; choose one with --column NAME or --column NUMBER"
                    .to_owned()
            }
            Some((_, Ok(number))) if (1..=widest.cells.len()).contains(&number) => {
                return Ok(opening.by_number(number - 1));
            }
            Some((name, _)) => format!("there is no column `{name}`"),
        };
        Err(Error::new(
            widest.line,
            format!("{reason}; this row has {}", widest.describe(|_| true)),
        ))
    }

    pub fn read(&self, text: &str, list: &mut List) -> Result<(), Error> {
        let width = if self.has_header { self.first.cells.len() } else { usize::MAX };
        for row in rows(text, self.delimiter).skip_while(|row| row.line < self.first.line) {
            if row.has_open_quote {
                return Err(Error::new(row.line, "a quote in this row is never closed"));
            }
            // Joined files repeat their header.
            if self.has_header && row.cell(self.column) == self.first.cell(self.column) {
                continue;
            }
            if row.texts().skip(width).any(|cell| !cell.is_empty()) {
                list.gaps.push(Error::new(row.line, "this row has more cells than the header"));
            } else if has_decimal_comma(row.cell(self.column)) {
                let reason = "a spreadsheet has made this version a number with a decimal comma";
                list.gaps.push(Error::new(row.line, reason));
            } else {
                list.push(row.cell(self.column), row.line);
            }
        }
        Ok(())
    }
}

/// The first rows of a text, read with one delimiter.
struct Opening {
    delimiter: u8,
    rows: Vec<Row>,
}

impl Opening {
    fn of(text: &str, delimiter: u8) -> Self {
        Self { delimiter, rows: rows(text, delimiter).take(OPENING_ROWS).collect() }
    }

    fn headers<'a>(&'a self, wanted: Option<&'a str>) -> impl Iterator<Item = Header<'a>> {
        // In a plain list, a stray `version` must not turn the lines above it into titles.
        let titles = self.rows.iter().take_while(|row| !looks_like_a_version(row.cell(0))).count();
        let rows = self.rows.iter().enumerate();
        let rows = rows.filter(move |(index, row)| *index < titles || row.filled() > 1);
        rows.filter_map(move |(_, row)| {
            let fit = row.texts().filter_map(|cell| Fit::of(cell, wanted)).max()?;
            let is_possible = fit == Fit::Exact || row.filled() > 1 || !self.is_tabular();
            is_possible.then_some(Header { delimiter: self.delimiter, row, fit, wanted })
        })
    }

    fn rows_of_several_cells(&self) -> usize {
        self.rows.iter().filter(|row| row.filled() > 1).count()
    }

    fn is_tabular(&self) -> bool {
        2 * self.rows_of_several_cells() > self.rows.len()
    }

    /// Passes over the titles, and takes the next row for a header if its cell has no digit.
    fn by_number(&self, column: usize) -> Option<Layout> {
        let is_title = |row: &Row| {
            self.is_tabular() && row.filled() == 1 && !looks_like_a_version(row.cell(column))
        };
        let first = self.rows.iter().find(|row| !is_title(row))?.clone();
        let has_header = !first.cell(column).contains(|c: char| c.is_ascii_digit());
        Some(Layout { delimiter: self.delimiter, column, first, has_header })
    }
}

/// A row that may be the header.
struct Header<'a> {
    delimiter: u8,
    row: &'a Row,
    fit: Fit,
    wanted: Option<&'a str>,
}

impl Header<'_> {
    fn layout(&self) -> Result<Layout, Error> {
        let fits = |cell: &str| Fit::of(cell, self.wanted) == Some(self.fit);
        let mut columns = (0..self.row.cells.len()).filter(|index| fits(self.row.cell(*index)));
        let (Some(column), None) = (columns.next(), columns.next()) else {
            let reason = format!(
                "the versions could be in {}; choose with --column NAME or --column NUMBER",
                self.row.describe(fits)
            );
            return Err(Error::new(self.row.line, reason));
        };
        Ok(Layout { delimiter: self.delimiter, column, first: self.row.clone(), has_header: true })
    }
}

/// How well a cell serves as the heading of the versions.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    /// `Version Number`, `packageVersion`
    Mention,
    Exact,
}

impl Fit {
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
struct Row {
    line: usize,
    cells: StringRecord,
    /// The CSV reader takes the rest of the file for one cell then, and does not complain.
    has_open_quote: bool,
}

impl Row {
    fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", unquote)
    }

    fn texts(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(unquote)
    }

    fn filled(&self) -> usize {
        self.texts().filter(|cell| !cell.is_empty()).count()
    }

    /// Some of the cells with their numbers: ``1 `name`, 2 `date` ``.
    fn describe(&self, is_shown: impl Fn(&str) -> bool) -> String {
        let shown = (1..).zip(self.texts()).filter(|(_, cell)| is_shown(cell)).take(20);
        shown.map(|(number, cell)| format!("{number} `{cell:.40}`")).collect::<Vec<_>>().join(", ")
    }
}

/// The rows that are not blank.
fn rows(text: &str, delimiter: u8) -> impl Iterator<Item = Row> {
    let mut builder = ReaderBuilder::new();
    builder.delimiter(delimiter).has_headers(false).flexible(true);
    let mut reader = builder.from_reader(text.as_bytes());
    let mut lines = LineCounter::new(text);
    let every_row = std::iter::from_fn(move || {
        let start = reader.position().byte() as usize;
        let mut cells = StringRecord::new();
        // Text in memory, cut at ASCII delimiters into rows of any length, cannot fail to read.
        reader.read_record(&mut cells).ok().filter(|has_read| *has_read)?;
        let end = reader.position().byte() as usize;
        let written = text.get(start..end)?.trim_start_matches('\n');
        let has_open_quote = end == text.len()
            && written.trim_end().contains('\n')
            && written.matches('"').count() % 2 == 1;
        Some(Row { line: lines.line_at(end - written.len()), cells, has_open_quote })
    });
    every_row.filter(|row| row.filled() > 0)
}
