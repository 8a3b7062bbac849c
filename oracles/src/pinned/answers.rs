//! The recorded answers to one request, beside a subject's answers to it.

use verdiff_core::{Matrix, Outcome};
use verdiff_corpus::Question;

use crate::protocol::Answer;

/// In [`Answers::given`], marks a case that was lost in a mishap or was never sent. In
/// [`Answers::expected`], it marks a case outside the limits of the run.
pub const UNANSWERED: u8 = b'?';

/// The width, for a matrix, and the number of cases.
pub(super) type Dimensions = (Option<usize>, usize);

/// The recorded answers to one request, and those that a subject gave.
///
/// For a matrix, both hold one byte for each cell, row by row. For a resolution, both hold the
/// outcome as text, such as `selected 1.4`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Answers {
    /// The width of the matrix, or `None` for a resolution, which is a single case.
    pub width: Option<usize>,
    /// The recorded answers.
    pub expected: Vec<u8>,
    /// The subject's answers.
    pub given: Vec<u8>,
}

impl Answers {
    /// The recorded answer `expected`, with every case still unanswered by the subject.
    pub fn unanswered(expected: &Answer) -> Self {
        match expected {
            Answer::Matrix(matrix) => Self {
                width: Some(matrix.width()),
                expected: cell_bytes(matrix),
                given: vec![UNANSWERED; matrix.cells().len()],
            },
            other => Self { width: None, expected: outcome_text(other), given: vec![UNANSWERED] },
        }
    }

    /// Sets the subject's answer to a resolution.
    pub fn with_outcome(self, answer: &Answer) -> Self {
        Self { given: outcome_text(answer), ..self }
    }

    pub fn cases(&self) -> usize {
        if self.width.is_some() { self.expected.len() } else { 1 }
    }

    /// Its width, if it is a matrix, and its number of cases.
    pub fn dimensions(&self) -> Dimensions {
        (self.width, self.cases())
    }

    pub fn is_answered(&self, at: usize) -> bool {
        self.case(at)[1] != [UNANSWERED]
    }

    /// Whether a case was within the limits of the run.
    pub fn is_included(&self, at: usize) -> bool {
        self.case(at)[0] != [UNANSWERED]
    }

    /// The cases at the indices `cells`, as a matrix of the new `width`.
    pub fn only(&self, cells: &[usize], width: Option<usize>) -> Self {
        let pick = |all: &[u8]| cells.iter().map(|at| all[*at]).collect();
        Self { width, expected: pick(&self.expected), given: pick(&self.given) }
    }

    /// Whether the subject answered at least one case.
    pub fn is_answered_at_all(&self) -> bool {
        self.given.iter().any(|byte| *byte != UNANSWERED)
    }

    /// The expected and the given answer to one case.
    #[inline]
    pub fn case(&self, at: usize) -> [&[u8]; 2] {
        match self.width {
            Some(_) => [&self.expected[at..=at], &self.given[at..=at]],
            None => [&self.expected, &self.given],
        }
    }

    /// Keeps the right answers, and marks each wrong one as unanswered.
    pub fn without_wrong_answers(mut self) -> Self {
        if self.width.is_some() {
            let cells = self.given.iter_mut().zip(&self.expected);
            cells.filter(|(given, right)| *given != *right).for_each(|(it, _)| *it = UNANSWERED);
        } else if self.given != self.expected {
            self.given = vec![UNANSWERED];
        }
        self
    }

    /// For each constraint and then each version of `question`, whether all of its cases are
    /// unanswered.
    pub fn unanswered_texts(&self, question: &Question) -> Vec<bool> {
        let (height, width) = question.dimensions();
        let is_lost = |row, column| self.given[row * width + column] == UNANSWERED;
        let row = |row| (0..width).all(|column| is_lost(row, column));
        let column = |column| (0..height).all(|row| is_lost(row, column));
        match question {
            Question::Order { .. } => (0..width).map(|at| row(at) && column(at)).collect(),
            _ => (0..height).map(row).chain((0..width).map(column)).collect(),
        }
    }

    /// Overwrites the cases at the indices `cells` with those of `part`.
    pub(super) fn set(&mut self, cells: &[usize], part: &Self) {
        for (from, to) in cells.iter().enumerate() {
            (self.expected[*to], self.given[*to]) = (part.expected[from], part.given[from]);
        }
    }

    pub(super) fn differences(&self) -> usize {
        (0..self.cases()).map(|at| self.case(at)).filter(|[right, given]| right != given).count()
    }
}

/// The cells of `matrix`, row by row, as their characters in the protocol.
pub fn cell_bytes(matrix: &Matrix) -> Vec<u8> {
    matrix.cells().iter().map(|cell| *cell as u8).collect()
}

/// The answer to a resolution as text. The prefixes keep a version named `conflict` apart from a
/// conflict.
fn outcome_text(answer: &Answer) -> Vec<u8> {
    match answer {
        Answer::Outcome(Outcome::Selected(version)) => format!("selected {version}"),
        Answer::Outcome(Outcome::Reconciled(constraint)) => format!("reconciled {constraint}"),
        other => other.brief(),
    }
    .into_bytes()
}
