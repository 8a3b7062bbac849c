//! Tables that any rendering can draw. Their text is already [visible](crate::text::visible).

use crate::text::visible;
use crate::{Finding, Run};

#[derive(Debug, Clone)]
pub(crate) struct Table {
    pub caption: String,
    /// How to read it.
    pub legend: String,
    pub headings: Vec<String>,
    /// The first cell of each row is its heading.
    pub rows: Vec<Vec<Cell>>,
    /// Whether it is there to be looked up, rather than read.
    pub is_folded: bool,
    /// What each level of [`Cell::heat`] stands for, if it sets every subject against every other.
    pub scale: &'static [&'static str],
}

impl Table {
    pub fn new<'a>(caption: &str, headings: impl IntoIterator<Item = &'a str>) -> Self {
        Self {
            caption: visible(caption).into_owned(),
            legend: String::new(),
            headings: headings.into_iter().map(|heading| visible(heading).into_owned()).collect(),
            rows: Vec::new(),
            is_folded: false,
            scale: &[],
        }
    }

    pub fn with_rows(self, rows: impl IntoIterator<Item = Vec<Cell>>) -> Self {
        Self { rows: rows.into_iter().collect(), ..self }
    }

    pub fn is_numeric(&self, column: usize) -> bool {
        self.rows.iter().any(|row| row.get(column).is_some_and(|it| it.style == Style::Number))
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Style {
    #[default]
    Words,
    /// Words, with code in backticks.
    Sentence,
    Code,
    Number,
}

/// The findings that a cell leads to.
#[derive(Debug, Clone)]
pub(crate) enum Link {
    Finding { id: String },
    Run { subjects: Vec<String>, kind: Option<&'static str> },
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Cell {
    pub text: String,
    pub style: Style,
    pub link: Option<Link>,
    /// From 0, for no disagreement, to 5.
    pub heat: Option<usize>,
    /// Among the answers of a row, those that are alike have the same side.
    pub side: Option<usize>,
    /// What it says in full, where its text is a bare figure.
    pub label: String,
    /// Whether another cell says the same.
    pub is_mirror: bool,
}

impl Cell {
    pub fn words(text: impl AsRef<str>) -> Self {
        Self { text: visible(text.as_ref()).into_owned(), ..Self::default() }
    }

    pub fn sentence(text: &str) -> Self {
        // An odd number of backticks means that an input has one.
        let style = if text.matches('`').count().is_multiple_of(2) {
            Style::Sentence
        } else {
            Style::Words
        };
        Self { style, ..Self::words(text) }
    }

    /// Its text in stretches, each with whether it is quoted code.
    pub fn stretches(&self) -> impl Iterator<Item = (&str, bool)> {
        self.text
            .split(|c| c == '`' && self.style == Style::Sentence)
            .zip([false, true].into_iter().cycle())
    }

    pub fn code(text: impl AsRef<str>) -> Self {
        Self { style: Style::Code, ..Self::words(text) }
    }

    pub fn number(text: impl AsRef<str>) -> Self {
        Self { style: Style::Number, ..Self::words(text) }
    }

    pub fn leading_to(self, finding: &Finding) -> Self {
        Self { link: Some(Link::Finding { id: visible(&finding.id).into_owned() }), ..self }
    }

    /// Leads to the findings of `run`, or to those of one `kind`, if it has any.
    pub fn leading_into(self, run: &Run, kind: Option<&'static str>) -> Self {
        let link = Link::Run { subjects: run.subjects.clone(), kind };
        Self { link: (run.tally.total().diverged > 0).then_some(link), ..self }
    }
}
