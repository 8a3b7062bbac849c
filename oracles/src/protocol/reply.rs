//! [`Answer`], which is what any subject returns, and its JSON form in the protocol.

use std::io::{self, Write};

use serde::{Deserialize, Deserializer};
use serde_json::json;
use verdiff_core::{Cell, Failure, Matrix, Outcome};
use verdiff_corpus::{Op, Question};

/// The word that stands for a declined request among the answers to a case.
pub const DECLINED: &str = "declined";

/// A subject's response to a [`Question`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Answer {
    /// The cells of an `order` or `match`.
    Matrix(Matrix),
    /// The outcome of a `resolve`.
    Outcome(Outcome),
    /// The tool threw during a `resolve`: the counterpart of an `E` cell.
    Failed(String),
    /// The subject does not serve such a request. Nothing is compared.
    Declined(String),
    /// The subject misbehaved on this question, although it answers others.
    Mishap(Mishap),
}

/// A crash, timeout or bad reply on one question.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Mishap {
    /// Which kind.
    pub kind: MishapKind,
    /// What came in place of an answer.
    pub detail: String,
}

/// The ways in which a program can misbehave.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum MishapKind {
    /// It exited.
    Crash,
    /// It did not reply in time.
    Hang,
    /// Its reply was not in the protocol's form.
    BadReply,
    /// It replied with an error to a whole matrix, where it should have marked single cells.
    Error,
}

impl MishapKind {
    /// Every kind.
    pub const ALL: [Self; 4] = [Self::Crash, Self::Hang, Self::BadReply, Self::Error];

    /// The word that stands for it among the answers of a finding.
    pub fn name(self) -> &'static str {
        match self {
            Self::Crash => "crash",
            Self::Hang => "hang",
            Self::BadReply => "bad reply",
            Self::Error => "error",
        }
    }
}

impl Answer {
    /// Whether the subject really answered, so that there is something to compare.
    pub fn is_given(&self) -> bool {
        !matches!(self, Self::Declined(_) | Self::Mishap(_))
    }

    /// The answer to a single case in a word: a cell, a version, or why there is none.
    ///
    /// For `order`, that is the first version against the last.
    pub fn brief(&self) -> String {
        match self {
            Self::Matrix(matrix) if matrix.cells().is_empty() => String::new(),
            Self::Matrix(matrix) => matrix.at(0, matrix.width() - 1).to_string(),
            Self::Outcome(Outcome::Selected(text) | Outcome::Reconciled(text)) => text.clone(),
            Self::Outcome(Outcome::Failed(failure)) => failure.to_string(),
            Self::Failed(_) => Cell::Failed.to_string(),
            Self::Declined(_) => DECLINED.to_owned(),
            Self::Mishap(mishap) => mishap.kind.name().to_owned(),
        }
    }

    /// Writes the reply to `question`. `gap` goes before each row of a matrix and after the last:
    /// nothing in the protocol, and a line break in a recording.
    pub(crate) fn write(
        &self,
        question: &Question,
        gap: &str,
        out: &mut impl Write,
    ) -> io::Result<()> {
        let selects = matches!(question, Question::Resolve(request) if request.available.is_some());
        let reply = match self {
            Self::Matrix(matrix) => return write_rows(matrix, gap, out),
            Self::Outcome(Outcome::Selected(version)) => json!({"selected": version}),
            Self::Outcome(Outcome::Reconciled(text)) => json!({"reconciled": text}),
            Self::Outcome(Outcome::Failed(why)) if selects => {
                json!({"selected": null, "reason": why.name()})
            }
            Self::Outcome(Outcome::Failed(why)) => {
                json!({"reconciled": null, "reason": why.name()})
            }
            Self::Failed(message) => json!({"error": message, "failed": true}),
            Self::Declined(message) | Self::Mishap(Mishap { detail: message, .. }) => {
                json!({"error": message})
            }
        };
        Ok(serde_json::to_writer(out, &reply)?)
    }
}

// Cells need no escaping, and passing millions of them through a serializer would dominate `serve`.
fn write_rows(matrix: &Matrix, gap: &str, out: &mut impl Write) -> io::Result<()> {
    out.write_all(br#"{"rows":["#)?;
    let mut bytes = Vec::with_capacity(matrix.width());
    for row in 0..matrix.height() {
        bytes.clear();
        bytes.extend(matrix.row(row).iter().map(|cell| *cell as u8));
        write!(out, "{}{gap}\"", if row == 0 { "" } else { "," })?;
        out.write_all(&bytes)?;
        out.write_all(b"\"")?;
    }
    write!(out, "{gap}]}}")
}

/// Any reply, before it is checked against its question.
#[derive(Debug, Deserialize)]
pub(crate) struct Reply {
    rows: Option<Vec<String>>,
    #[serde(default, deserialize_with = "present")]
    selected: Option<Option<String>>,
    #[serde(default, deserialize_with = "present")]
    reconciled: Option<Option<String>>,
    reason: Option<String>,
    error: Option<String>,
    #[serde(default)]
    failed: bool,
}

/// Tells a `null` from a missing field.
fn present<'de, D: Deserializer<'de>>(field: D) -> Result<Option<Option<String>>, D::Error> {
    Option::deserialize(field).map(Some)
}

impl Reply {
    /// Converts the reply to an answer, or says why it does not fit `question`.
    pub fn into_answer(self, question: &Question) -> Result<Answer, String> {
        match (self.error, question.op()) {
            (Some(message), Op::Resolve) if self.failed => Ok(Answer::Failed(message)),
            (Some(message), Op::Resolve) => Ok(Answer::Declined(message)),
            (Some(detail), _) => Ok(Answer::Mishap(Mishap { kind: MishapKind::Error, detail })),
            (None, Op::Resolve) => {
                outcome(self.selected, self.reconciled, self.reason).map(Answer::Outcome)
            }
            (None, _) => matrix(&self.rows.ok_or("no `rows`")?, question).map(Answer::Matrix),
        }
    }

    /// The form of a proper reply, for error messages.
    pub fn expected_for(question: &Question) -> String {
        let (rows, columns) = question.dimensions();
        match question.op() {
            Op::Resolve => {
                r#"{"selected":"VERSION"} or {"selected":null,"reason":"conflict"}"#.into()
            }
            op => format!(
                r#"{{"rows":[...]}} with {rows} strings of {columns} characters from {}"#,
                alphabet(op)
            ),
        }
    }
}

fn alphabet(op: Op) -> &'static str {
    if op == Op::Order { "<=>!E" } else { "10!E" }
}

fn outcome(
    selected: Option<Option<String>>,
    reconciled: Option<Option<String>>,
    reason: Option<String>,
) -> Result<Outcome, String> {
    match (selected, reconciled) {
        (Some(Some(version)), _) => Ok(Outcome::Selected(version)),
        (_, Some(Some(text))) => Ok(Outcome::Reconciled(text)),
        (None, None) => Err("neither `selected` nor `reconciled`".to_owned()),
        _ => [Failure::Conflict, Failure::Unavailable, Failure::Invalid]
            .into_iter()
            .find(|failure| reason.as_deref() == Some(failure.name()))
            .map(Outcome::Failed)
            .ok_or_else(|| "a `reason` other than conflict, unavailable or invalid".to_owned()),
    }
}

fn matrix(rows: &[String], question: &Question) -> Result<Matrix, String> {
    let (height, width) = question.dimensions();
    if rows.len() != height {
        return Err(format!("{} rows in place of {height}", rows.len()));
    }
    let mut cells = [None; 256];
    alphabet(question.op())
        .bytes()
        .for_each(|byte| cells[usize::from(byte)] = Cell::from_byte(byte));
    for row in rows {
        if let Some(at) = row.bytes().position(|byte| cells[usize::from(byte)].is_none()) {
            return Err(format!("the cell {:?}", &row[at..row.ceil_char_boundary(at + 1)]));
        }
        if row.len() != width {
            return Err(format!("a row of {} cells in place of {width}", row.len()));
        }
    }
    let cell = |row: usize, column: usize| cells[usize::from(rows[row].as_bytes()[column])];
    Ok(Matrix::from_fn(height, width, |row, column| cell(row, column).unwrap_or(Cell::Failed)))
}
