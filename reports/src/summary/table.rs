//! Tables that both HTML and Markdown can draw. Control characters in their text are already
//! [escaped](crate::text::visible); markup is not.

use crate::text::visible;
use crate::{Finding, Run};

#[derive(Debug, Clone)]
pub(crate) struct SummaryTable {
    pub caption: String,
    /// A sentence that says how to read the table; may be empty.
    pub legend: String,
    pub headings: Vec<String>,
    /// The first cell of each row is its heading.
    pub rows: Vec<Vec<SummaryCell>>,
    /// Whether it is collapsed until the reader opens it.
    pub is_folded: bool,
    /// The colour key: a label for each level of [`SummaryCell::heat`]. Only the tool matrix has
    /// one.
    pub heat_labels: &'static [&'static str],
}

impl SummaryTable {
    pub fn new<'a>(caption: &str, headings: impl IntoIterator<Item = &'a str>) -> Self {
        Self {
            caption: visible(caption).into_owned(),
            legend: String::new(),
            headings: headings.into_iter().map(|heading| visible(heading).into_owned()).collect(),
            rows: Vec::new(),
            is_folded: false,
            heat_labels: &[],
        }
    }

    pub fn with_rows(self, rows: impl IntoIterator<Item = Vec<SummaryCell>>) -> Self {
        Self { rows: rows.into_iter().collect(), ..self }
    }

    pub fn is_numeric(&self, column: usize) -> bool {
        self.rows.iter().any(|row| row.get(column).is_some_and(|it| it.style == CellStyle::Number))
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum CellStyle {
    #[default]
    Plain,
    /// Plain text, with code in backticks.
    Sentence,
    Code,
    Number,
}

/// The findings that the HTML page shows when a cell is clicked.
#[derive(Debug, Clone)]
pub(crate) enum CellLink {
    Finding { id: String },
    Run { subjects: Vec<String>, kind: Option<&'static str> },
}

#[derive(Debug, Clone, Default)]
pub(crate) struct SummaryCell {
    pub text: String,
    pub style: CellStyle,
    pub link: Option<CellLink>,
    /// From 0, for no disagreement, to 5.
    pub heat: Option<usize>,
    /// Equal answers in a row have the same group number, and so the same colour.
    pub answer_group: Option<usize>,
    /// A full sentence for a cell whose text is a bare figure. Screen readers get it too.
    pub tooltip: String,
    /// Whether the cell across the diagonal says the same. The Tab key skips such a cell.
    pub is_duplicate: bool,
}

impl SummaryCell {
    pub fn plain(text: impl AsRef<str>) -> Self {
        Self { text: visible(text.as_ref()).into_owned(), ..Self::default() }
    }

    pub fn sentence(text: &str) -> Self {
        // An odd number of backticks means that an input has one.
        let style = if text.matches('`').count().is_multiple_of(2) {
            CellStyle::Sentence
        } else {
            CellStyle::Plain
        };
        Self { style, ..Self::plain(text) }
    }

    /// Its text split at backticks. Each part comes with whether it was inside them.
    pub fn segments(&self) -> impl Iterator<Item = (&str, bool)> {
        self.text
            .split(|c| c == '`' && self.style == CellStyle::Sentence)
            .zip([false, true].into_iter().cycle())
    }

    pub fn code(text: impl AsRef<str>) -> Self {
        Self { style: CellStyle::Code, ..Self::plain(text) }
    }

    pub fn number(text: impl AsRef<str>) -> Self {
        Self { style: CellStyle::Number, ..Self::plain(text) }
    }

    pub fn linked_to_finding(self, finding: &Finding) -> Self {
        Self { link: Some(CellLink::Finding { id: visible(&finding.id).into_owned() }), ..self }
    }

    /// Links to the findings of `run`, or only to those of one `kind`, unless nothing diverged.
    pub fn linked_to_run(self, run: &Run, kind: Option<&'static str>) -> Self {
        let link = CellLink::Run { subjects: run.subjects.clone(), kind };
        Self { link: (run.tally.total().diverged > 0).then_some(link), ..self }
    }
}
