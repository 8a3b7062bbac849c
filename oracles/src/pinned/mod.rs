//! What a subject answered to each recorded request, kept so that a later run can be held to it.
//!
//! The recorded answers are kept too. Without them, a corrected recording could not be told from a
//! regression in the same matrix.

mod change;
mod encoding;

use std::collections::{BTreeMap, HashSet};

use sha2::{Digest, Sha256};
use verdiff_core::{Matrix, Outcome};
use verdiff_corpus::Question;

pub use self::change::CaseChange;
pub use self::change::{ChangedCase, Changes};
use crate::protocol::{Answer, request_line};

/// The answer to a case that was lost with a crash, or was never put. As a recorded answer, it marks
/// a case outside the limits of the run.
pub const UNANSWERED: u8 = b'?';

/// Names a request by its content, so that it is found again wherever a recording has it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct RequestId([u8; 6]);

/// Gives out the ids of one recording's requests, in order. A repeated request gets another.
#[derive(Default)]
pub struct RequestIds(HashSet<RequestId>);

impl RequestIds {
    pub fn next_id(&mut self, question: &Question) -> RequestId {
        let mut digest = Sha256::digest(request_line(question));
        loop {
            let id = RequestId(std::array::from_fn(|at| digest[at]));
            if self.0.insert(id) {
                return id;
            }
            digest = Sha256::digest(digest);
        }
    }
}

type Shape = (Option<usize>, usize);

/// The right answers to one request, beside those that a subject gave.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Answers {
    /// The width of a matrix, whose cases are a byte each. A resolution has none, and is one case.
    pub width: Option<usize>,
    pub expected: Vec<u8>,
    pub given: Vec<u8>,
}

impl Answers {
    /// For a subject that has yet to answer.
    pub fn unanswered(expected: &Answer) -> Self {
        match expected {
            Answer::Matrix(matrix) => Self {
                width: Some(matrix.width()),
                expected: cell_bytes(matrix),
                given: vec![UNANSWERED; matrix.cells().len()],
            },
            other => Self { width: None, expected: text(other), given: vec![UNANSWERED] },
        }
    }

    /// For a resolution.
    pub fn with_outcome(self, answer: &Answer) -> Self {
        Self { given: text(answer), ..self }
    }

    pub fn cases(&self) -> usize {
        if self.width.is_some() { self.expected.len() } else { 1 }
    }

    /// Its width, if it is a matrix, and its number of cases.
    pub fn shape(&self) -> Shape {
        (self.width, self.cases())
    }

    pub fn is_answered(&self, at: usize) -> bool {
        self.case(at)[1] != [UNANSWERED]
    }

    /// Whether a case was within the limits of the run.
    pub fn is_included(&self, at: usize) -> bool {
        self.case(at)[0] != [UNANSWERED]
    }

    /// The `cells` of a matrix, as a matrix of another `width`.
    pub fn only(&self, cells: &[usize], width: Option<usize>) -> Self {
        let pick = |all: &[u8]| cells.iter().map(|at| all[*at]).collect();
        Self { width, expected: pick(&self.expected), given: pick(&self.given) }
    }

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

    /// The same, with each wrong answer taken for no answer.
    pub fn right_ones(mut self) -> Self {
        if self.width.is_some() {
            let cells = self.given.iter_mut().zip(&self.expected);
            cells.filter(|(given, right)| *given != *right).for_each(|(it, _)| *it = UNANSWERED);
        } else if self.given != self.expected {
            self.given = vec![UNANSWERED];
        }
        self
    }

    /// For each text of `question`, whether its whole row or column is unanswered.
    pub fn lost_texts(&self, question: &Question) -> Vec<bool> {
        let (height, width) = question.shape();
        let is_lost = |row, column| self.given[row * width + column] == UNANSWERED;
        let row = |row| (0..width).all(|column| is_lost(row, column));
        let column = |column| (0..height).all(|row| is_lost(row, column));
        match question {
            Question::Order { .. } => (0..width).map(|at| row(at) && column(at)).collect(),
            _ => (0..height).map(row).chain((0..width).map(column)).collect(),
        }
    }

    fn set(&mut self, cells: &[usize], part: &Self) {
        for (from, to) in cells.iter().enumerate() {
            (self.expected[*to], self.given[*to]) = (part.expected[from], part.given[from]);
        }
    }

    fn differences(&self) -> usize {
        (0..self.cases()).map(|at| self.case(at)).filter(|[right, given]| right != given).count()
    }
}

pub fn cell_bytes(matrix: &Matrix) -> Vec<u8> {
    matrix.cells().iter().map(|cell| *cell as u8).collect()
}

/// The prefixes keep a version named `conflict` apart from a conflict.
fn text(answer: &Answer) -> Vec<u8> {
    match answer {
        Answer::Outcome(Outcome::Selected(version)) => format!("selected {version}"),
        Answer::Outcome(Outcome::Reconciled(constraint)) => format!("reconciled {constraint}"),
        other => other.brief(),
    }
    .into_bytes()
}

/// One subject's answers to the requests of one recording.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Pinned {
    requests: BTreeMap<RequestId, Answers>,
}

impl Pinned {
    /// Adds the cases of `later`, which replace those that both have.
    pub fn absorb(&mut self, later: Self) {
        for (id, mut answers) in later.requests {
            if let Some(earlier) = self.get(id, answers.shape()) {
                let left_out: Vec<_> =
                    (0..answers.cases()).filter(|at| !answers.is_included(*at)).collect();
                answers.set(&left_out, &earlier.only(&left_out, None));
            }
            self.requests.insert(id, answers);
        }
    }

    /// How many cases have another answer than the recorded one, or none.
    pub fn differences(&self) -> u64 {
        self.requests.values().map(|answers| answers.differences() as u64).sum()
    }

    /// How many cases have a wrong answer, and not just none.
    pub fn wrong_answers(&self) -> u64 {
        self.differences() - self.unanswered()
    }

    /// How many cases were lost with a mishap, or were never put.
    pub fn unanswered(&self) -> u64 {
        let of_request = |it: &Answers| {
            (0..it.cases()).filter(|at| it.is_included(*at) && !it.is_answered(*at)).count()
        };
        self.requests.values().map(|answers| of_request(answers) as u64).sum()
    }

    /// How its answers stand against `earlier` ones, in counts alone.
    pub fn changes_since(&self, earlier: &Self) -> Changes {
        let mut changes = Changes::default();
        for (id, answers) in &self.requests {
            changes
                .count(&CaseChange::of_each(answers, earlier.get(*id, answers.shape()).as_slice()));
        }
        changes
    }

    /// The same, with each wrong answer taken for no answer.
    pub fn right_ones(self) -> Self {
        Self { requests: self.requests.into_iter().map(|(id, it)| (id, it.right_ones())).collect() }
    }

    /// The answers to the request `id`, unless they have another `shape`.
    pub fn get(&self, id: RequestId, shape: Shape) -> Option<&Answers> {
        self.requests.get(&id).filter(|it| it.shape() == shape)
    }

    pub fn has(&self, id: RequestId) -> bool {
        self.requests.contains_key(&id)
    }

    pub fn insert(&mut self, id: RequestId, answers: Answers) {
        self.requests.insert(id, answers);
    }

    /// Pins `part` as these `cells` of the answer `whole`.
    pub fn insert_part(&mut self, id: RequestId, whole: &Matrix, cells: &[usize], part: &Answers) {
        let nothing = || vec![UNANSWERED; whole.cells().len()];
        let blank =
            || Answers { width: Some(whole.width()), expected: nothing(), given: nothing() };
        self.requests.entry(id).or_insert_with(blank).set(cells, part);
    }
}
